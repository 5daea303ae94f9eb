//! One way to state any fit, with its sizes chosen at run time. It only builds a [`DynProblem`].

mod curve;
mod format;
mod stored;
mod tolerances;

use alloc::vec::Vec;

pub use self::curve::Curve;
pub use self::format::Format;
pub use self::stored::NoCoefficients;
use super::domain::push_bound;
use super::dynamic::{DynOutcome, DynProblem, check_flat, checked_unknowns};
use super::statement::{Statement, check_lengths};
use crate::error::{Error, HIGHEST_POWER};
use crate::number::{Numbers, Scalar, Values};
use crate::rows::{Model, Powers, Role, Source, Tolerance};

/// A minimax fit: the model whose largest vertical error on some points is least.
///
/// Start from the points, which are borrowed. Then choose the terms, how errors count, and any limits on the
/// coefficients. The options combine freely and in any order, and where two choose the same thing the later
/// holds. Without any, the fit is a line, or a plane or its like if each point has several x.
///
/// ```
/// use exact_minmax::{Fit, Format};
///
/// let x: Vec<f64> = (0..=100).map(|step| f64::from(step) / 128.0).collect();
/// let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
/// // x + c₃·x³ + c₅·x⁵, with the least relative error.
/// let fit = Fit::new(&x, &y).powers(&[1, 3, 5]).relative().fix_power(1, 1);
/// let sine = fit.stored(Format::F32)?.expect("the limits can be met");
/// assert!(sine.error_bound() < 2e-6);
/// assert!((sine.evaluate(0.5)? - 0.5_f64.sin()).abs() < 1e-6);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Fit<'a> {
    /// Point after point: each x, and then y unless that is apart.
    values: Values<'a>,
    y: Option<Values<'a>>,
    /// How many x each point has.
    columns: usize,
    terms: Terms,
    has_constant: bool,
    tolerance: Tolerance<'a>,
    /// The coefficient that each end limits, and whether from above.
    limits: Vec<(Coefficient, bool)>,
    ends: Numbers,
    /// For [`Terms::Powers`], the column of each power, with the constant and without it.
    layouts: [Vec<u8>; 2],
    /// Why the powers are of no use, if they are not.
    fault: Option<Error>,
}

/// How a limit names its coefficient. A power is looked up last, since the terms may be chosen after it.
#[derive(Clone, Copy, Debug)]
enum Coefficient {
    At(usize),
    OfPower(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Terms {
    /// Each x as it is.
    Linear,
    Powers,
}

impl<'a> Fit<'a> {
    /// A fit through the points (`x[i]`, `y[i]`).
    pub fn new<X: Scalar, Y: Scalar>(x: &'a [X], y: &'a [Y]) -> Self {
        Self::columns(x, 1, y)
    }

    /// A fit through points that each have `columns` values of x. Those are in `x`, point after point.
    ///
    /// The coefficients are those of the columns in order, and then the constant.
    pub fn columns<X: Scalar, Y: Scalar>(x: &'a [X], columns: usize, y: &'a [Y]) -> Self {
        Self { y: Some(Y::view(y)), ..Self::flat_points(x, columns) }
    }

    /// As [`columns`](Self::columns), where `numbers` holds each point's y after its values of x.
    pub fn flat_points<T: Scalar>(numbers: &'a [T], columns: usize) -> Self {
        Self {
            values: T::view(numbers),
            y: None,
            columns,
            terms: Terms::Linear,
            has_constant: true,
            tolerance: Tolerance::Uniform,
            limits: Vec::new(),
            ends: Numbers::default(),
            layouts: Default::default(),
            fault: None,
        }
    }

    /// Fits a polynomial of this degree in the one x, with exact powers. The coefficients are highest power
    /// first.
    pub fn degree(self, degree: usize) -> Self {
        match checked_unknowns(degree.saturating_add(1)) {
            Ok(_) => self.powers(&(0..=degree).rev().collect::<Vec<_>>()),
            Err(error) => Self { fault: Some(error), ..self },
        }
    }

    /// Fits a polynomial with just these powers of the one x, which are at most 63. The coefficients, and the
    /// tie rule, go in this order.
    pub fn powers(mut self, powers: &[usize]) -> Self {
        let without_constant: Vec<usize> = powers.iter().copied().filter(|&power| power > 0).collect();
        let layouts =
            checked_unknowns(powers.len()).and_then(|_| Ok([layout(powers)?, layout(&without_constant)?]));
        self.terms = Terms::Powers;
        self.fault = layouts.as_ref().err().copied();
        self.layouts = layouts.unwrap_or_default();
        self
    }

    /// Leaves out the constant term, so that the model passes through zero.
    pub fn without_constant(self) -> Self {
        Self { has_constant: false, ..self }
    }

    /// Minimises the largest relative error: the [tolerance](Self::tolerances) of a point is the magnitude of
    /// its y.
    pub fn relative(self) -> Self {
        Self { tolerance: Tolerance::Relative, ..self }
    }

    /// Gives each point a tolerance, and minimises the t ≥ 0 for which each error is at most t times that.
    ///
    /// A point whose tolerance is zero must be met exactly, which may be infeasible. The certificate then
    /// names the rows of such points among the half-spaces that conflict.
    pub fn tolerances<T: Scalar>(self, tolerances: &'a [T]) -> Self {
        Self { tolerance: Tolerance::Given(T::view(tolerances)), ..self }
    }

    /// Makes each y the low end of an interval, and these the high ends. The target is the middle and the
    /// [tolerance](Self::tolerances) is half the width, so a value of at most 1 means that every interval is
    /// met.
    pub fn up_to<T: Scalar>(self, high: &'a [T]) -> Self {
        Self { tolerance: Tolerance::UpTo(T::view(high)), ..self }
    }

    /// Keeps a coefficient, counted from 0, within `low` and `high`. A float end may be infinite.
    ///
    /// Each finite end is a half-space, and certificates number those in the order of the calls.
    pub fn bound<T: Scalar>(self, coefficient: usize, low: T, high: T) -> Self {
        self.limited(Coefficient::At(coefficient), low, high)
    }

    /// As [`bound`](Self::bound), for the coefficient of this power of the one x.
    pub fn bound_power<T: Scalar>(self, power: usize, low: T, high: T) -> Self {
        self.limited(Coefficient::OfPower(power), low, high)
    }

    fn limited<T: Scalar>(mut self, coefficient: Coefficient, low: T, high: T) -> Self {
        for (end, is_upper) in [(low, false), (high, true)] {
            let open_end = if is_upper { f64::INFINITY } else { f64::NEG_INFINITY };
            if end.approximate().0 != open_end {
                self.ends.push(&end, false);
                self.limits.push((coefficient, is_upper));
            }
        }
        self
    }

    /// Fixes a coefficient, counted from 0, by [bounding](Self::bound) it on both sides. Under
    /// [`degree`](Self::degree), coefficient 0 is that of the *highest* power. To name a term by its power,
    /// use [`fix_power`](Self::fix_power).
    pub fn fix<T: Scalar>(self, coefficient: usize, value: T) -> Self {
        self.bound(coefficient, value.clone(), value)
    }

    /// Fixes the coefficient of this power of the one x.
    ///
    /// ```
    /// // The best parabola through (0, 1).
    /// let fit = exact_minmax::Fit::new(&[1, 2, 3], &[2, 5, 10]).degree(2).fix_power(0, 1);
    /// assert_eq!(fit.best()?.unwrap().coefficients(), [1.0, 0.0, 1.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn fix_power<T: Scalar>(self, power: usize, value: T) -> Self {
        self.bound_power(power, value.clone(), value)
    }

    /// Solves the fit exactly. The optimum's point holds the coefficients, and its value is the largest
    /// error, in tolerances if there are any. A fit is never unbounded.
    ///
    /// # Errors
    ///
    /// Those of [`problem`](Self::problem), [`Error::NoRows`] or [`Error::NonFiniteRow`].
    pub fn solve(&self) -> Result<DynOutcome, Error> {
        self.problem()?.solve()
    }

    /// Checks an outcome as [`Problem::verify`](crate::Problem::verify) does.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`], or those of [`solve`](Self::solve).
    pub fn verify(&self, outcome: &DynOutcome) -> Result<(), Error> {
        self.problem()?.verify(outcome)
    }

    /// The fit as a min-max problem, with a row for each point. It copies none of them. Use it to add
    /// half-spaces, to check a stored certificate, or to ask whether an optimum is unique.
    ///
    /// # Errors
    ///
    /// For the terms, [`Error::UnknownsOutOfRange`], [`Error::BadPower`] or [`Error::PowersOfColumns`]. For
    /// the points, [`Error::RaggedRow`], [`Error::LengthMismatch`], [`Error::NegativeTolerance`],
    /// [`Error::ReversedInterval`], or [`Error::NonFiniteRow`] for a tolerance. For the limits,
    /// [`Error::NoSuchUnknown`], [`Error::NoSuchPower`] or [`Error::NonFiniteBound`].
    pub fn problem(&self) -> Result<DynProblem<'_>, Error> {
        let source = self.source()?;
        tolerances::check(&source)?;
        let mut statement = Statement::new(source);
        for (index, &(coefficient, is_upper)) in self.limits.iter().enumerate() {
            let unknown = match coefficient {
                Coefficient::At(unknown) => unknown,
                Coefficient::OfPower(power) => self.column_of(power, &source)?,
            };
            (unknown < source.unknowns).then_some(()).ok_or(Error::NoSuchUnknown { unknown })?;
            self.ends.view().is_finite(index).then_some(()).ok_or(Error::NonFiniteBound { unknown })?;
            match self.ends.view() {
                Values::F64(ends) => {
                    push_bound(&mut statement.owned, source.unknowns, unknown, &ends[index], is_upper)
                }
                ends => push_bound(
                    &mut statement.owned,
                    source.unknowns,
                    unknown,
                    &ends.rational(index),
                    is_upper,
                ),
            };
        }
        Ok(DynProblem::stated(statement))
    }

    fn column_of(&self, power: usize, source: &Source<'_>) -> Result<usize, Error> {
        let column = match source.model {
            _ if self.columns != 1 => return Err(Error::PowersOfColumns { columns: self.columns }),
            Model::Polynomial(powers) => (power <= powers.degree()).then(|| powers.column(power)).flatten(),
            // A line has its slope, and then perhaps its constant.
            _ => 1_usize.checked_sub(power).filter(|&column| column < source.unknowns),
        };
        column.ok_or(Error::NoSuchPower { power })
    }

    fn source(&self) -> Result<Source<'_>, Error> {
        let (unknowns, model) = self.model()?;
        let stored_width = self.columns + usize::from(self.y.is_none());
        check_flat(self.values.len(), stored_width.max(1), 0)?;
        let source = Source::new(self.values, checked_unknowns(unknowns)?, model, Role::Absolute);
        let source = self.y.map_or(source, |y| source.with_last(y));
        check_lengths(&source)?;
        Ok(source.with_tolerance(self.tolerance))
    }

    /// The number of coefficients, and what a point stands for.
    fn model(&self) -> Result<(usize, Model<'_>), Error> {
        self.fault.map_or(Ok(()), Err)?;
        if self.terms == Terms::Linear {
            let unknowns = checked_unknowns(self.columns.saturating_add(self.has_constant.into()))?;
            return Ok((unknowns, if self.has_constant { Model::Linear } else { Model::Proportional }));
        }
        if self.columns != 1 {
            return Err(Error::PowersOfColumns { columns: self.columns });
        }
        let columns = &self.layouts[usize::from(!self.has_constant)];
        let unknowns = checked_unknowns(columns.iter().filter(|&&column| column != Powers::ABSENT).count())?;
        Ok((unknowns, Model::of_powers(Powers(columns))))
    }
}

/// The column of each power up to the highest.
fn layout(powers: &[usize]) -> Result<Vec<u8>, Error> {
    let mut columns = Vec::new();
    for (column, &power) in powers.iter().enumerate() {
        if power > HIGHEST_POWER || columns.get(power).is_some_and(|&known| known != Powers::ABSENT) {
            return Err(Error::BadPower { power });
        }
        columns.resize(columns.len().max(power + 1), Powers::ABSENT);
        columns[power] = column as u8;
    }
    Ok(columns)
}
