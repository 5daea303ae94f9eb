//! Cases for `Fit`, with every option.

use exact_minmax::{BigRational, Fit, Format, Outcome};
use num_traits::{Signed, Zero};

use super::check::assert_same;
use super::generate::{Bytes, nudged, scaled, simpler_numbers};
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{self, Answer, Row, nearest, order, value_at, whole};
use super::{Case, Decisions};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Errors {
    Absolute,
    Relative,
    Tolerances,
    Intervals,
}

#[derive(Clone, Debug)]
pub struct Fitting {
    /// Each has its values of x, then y, then a number that gives a tolerance or the other end of an
    /// interval.
    pub points: Vec<Vec<f64>>,
    /// Empty for a linear model.
    pub powers: Vec<usize>,
    pub has_constant: bool,
    pub errors: Errors,
    /// Each has a coefficient, and its two ends.
    pub limits: Vec<(usize, f64, f64)>,
    /// The type of x.
    pub x_lift: Lift,
    /// The type of the other numbers.
    pub lift: Lift,
    /// The points are given this many times over, which changes no answer.
    pub copies: usize,
}

/// A point as the oracle has it: its terms, its target, and its tolerance.
struct Exactly {
    terms: Row,
    target: BigRational,
    tolerance: BigRational,
}

impl Exactly {
    fn error(&self, coefficients: &[BigRational]) -> BigRational {
        value_at(&[&self.terms[..], &[-&self.target]].concat(), coefficients)
    }
}

impl Fitting {
    fn columns(&self) -> usize {
        self.points[0].len() - 2
    }

    fn terms(&self, x: Row) -> Row {
        if self.powers.is_empty() {
            return x.into_iter().chain(self.has_constant.then(|| whole(1))).collect();
        }
        let kept = self.powers.iter().filter(|&&power| power > 0 || self.has_constant);
        kept.map(|&power| {
            BigRational::new_raw(x[0].numer().pow(power as u32), x[0].denom().pow(power as u32))
        })
        .collect()
    }

    fn check_as<X: Lifted, Y: Lifted>(&self) -> Decisions {
        let columns = self.columns();
        let mut x = Vec::new();
        let mut y = Vec::new();
        let mut third = Vec::new();
        for point in self.points.iter().cycle().take(self.copies * self.points.len()) {
            x.extend(point[..columns].iter().map(|&value| X::lift(value, self.x_lift)));
            let mut ends = [point[columns], point[columns + 1]].map(|value| Y::lift(value, self.lift));
            if self.errors == Errors::Intervals {
                ends.sort_by(|left, right| order(&left.exact(), &right.exact()));
            } else if ends[1].exact().is_negative() {
                ends[1] = Y::lift(0.0, self.lift);
            }
            y.push(ends[0].clone());
            third.push(ends[1].clone());
        }
        let mut fit = Fit::columns(&x, columns, &y);
        fit = if self.powers.is_empty() { fit } else { fit.powers(&self.powers) };
        fit = if self.has_constant { fit } else { fit.without_constant() };
        fit =
            self.limits.iter().fold(fit, |fit, &(coefficient, low, high)| fit.bound(coefficient, low, high));
        fit = match self.errors {
            Errors::Absolute => fit,
            Errors::Relative => fit.relative(),
            Errors::Tolerances => fit.tolerances(&third),
            Errors::Intervals => fit.up_to(&third),
        };
        let exactly = |index: usize| {
            let y = y[index].exact();
            let third = third[index].exact();
            let (target, tolerance) = match self.errors {
                Errors::Absolute => (y, whole(1)),
                Errors::Relative => (y.clone(), y.abs()),
                Errors::Tolerances => (y, third),
                Errors::Intervals => ((&third + &y) / whole(2), (third - y) / whole(2)),
            };
            Exactly {
                terms: self.terms(x[index * columns..][..columns].iter().map(X::exact).collect()),
                target,
                tolerance,
            }
        };
        self.compare(&fit, &(0..self.points.len()).map(exactly).collect::<Vec<_>>())
    }

    /// The same problem in plain rows and half-spaces. A row of zeros keeps the value from being negative.
    fn by_oracle(&self, points: &[Exactly]) -> Answer {
        let unknowns = points[0].terms.len();
        let mut rows = vec![vec![whole(0); unknowns + 1]];
        let mut half_spaces = Vec::new();
        for (point, sign) in points.iter().flat_map(|point| [(point, 1), (point, -1)]) {
            let row = point.terms.iter().cloned().chain([-&point.target]).map(|entry| entry * whole(sign));
            match point.tolerance.is_zero() {
                true => half_spaces.push(row.collect()),
                false => rows.push(row.map(|entry| entry / &point.tolerance).collect()),
            }
        }
        for &(coefficient, low, high) in &self.limits {
            for (slope, end) in [(-1, low), (1, -high)].into_iter().filter(|(_, end)| end.is_finite()) {
                let slopes = (0..unknowns).map(|column| whole(if column == coefficient { slope } else { 0 }));
                half_spaces.push(slopes.chain([end.exact()]).collect());
            }
        }
        oracle::simplex::solve(&rows, &half_spaces)
    }

    fn compare(&self, fit: &Fit<'_>, points: &[Exactly]) -> Decisions {
        let problem = fit.problem().unwrap();
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        fit.verify(&outcome).unwrap();
        assert_eq!(problem.least_loosening().unwrap().is_zero(), outcome.optimum().is_some());
        match (&outcome, self.by_oracle(points)) {
            (Outcome::Optimal(best), Answer::Optimal(expected)) => {
                assert_same(&[best.exact_point(), vec![best.exact_value()]].concat(), &expected);
                if best.point().iter().all(|float| float.is_finite()) {
                    self.check_curve(&fit.best().unwrap().unwrap(), points);
                }
            }
            (Outcome::Infeasible(_), Answer::Infeasible) => {}
            (_, expected) => panic!("got {outcome:?}, expected {expected:?}"),
        }
        if points[0].terms.len() < 4 && self.copies == 1 {
            let format = [Format::F64, Format::F32, Format::F16, Format::FixedPoint(7)][points.len() % 4];
            fit.stored(format).unwrap().inspect(|curve| self.check_stored(curve, format, points));
        }
        super::decisions(&statistics)
    }

    fn check_curve(&self, curve: &exact_minmax::Curve<'_>, points: &[Exactly]) {
        let coefficients: Row = curve.coefficients().iter().map(f64::exact).collect();
        let errors = curve.errors();
        let scaled_errors = curve.errors_in_tolerances();
        let mut largest = Some(whole(0));
        for (index, point) in points.iter().enumerate() {
            let error = point.error(&coefficients);
            assert_eq!(errors[index].to_bits(), nearest(&error).to_bits());
            let scaled = if error.is_zero() {
                Some(whole(0))
            } else {
                (!point.tolerance.is_zero()).then(|| error / &point.tolerance)
            };
            assert_eq!(
                scaled_errors[index].abs(),
                scaled.as_ref().map_or(f64::INFINITY, |scaled| nearest(scaled).abs())
            );
            largest =
                largest.zip(scaled).map(|(largest, scaled)| std::cmp::max_by(largest, scaled.abs(), order));
        }
        let covers = |float: f64| {
            float == f64::INFINITY
                || largest.as_ref().is_some_and(|error| order(&float.exact(), error).is_ge())
        };
        assert!(covers(curve.error_bound()) && !covers(curve.error_bound().next_down()));
        let x = vec![0.3; self.columns()];
        let terms = self.terms(x.iter().map(f64::exact).collect());
        let expected = nearest(&value_at(&[&terms[..], &[whole(0)]].concat(), &coefficients));
        assert_eq!(curve.evaluate_columns(&x).map(f64::to_bits), Ok(expected.to_bits()));
    }

    fn check_stored(&self, curve: &exact_minmax::Curve<'_>, format: Format, points: &[Exactly]) {
        self.check_curve(curve, points);
        for &value in curve.coefficients() {
            let is_multiple = |places: i32| value.abs() > 1e20 || scaled(value, places).fract() == 0.0;
            assert!(match format {
                Format::F32 => f64::from(value as f32) == value,
                Format::F16 =>
                    value.abs() <= 65_504.0 && is_multiple(24) && value.to_bits().trailing_zeros() >= 42,
                Format::FixedPoint(places) => is_multiple(places.into()),
                _ => value.is_finite(),
            });
        }
        assert!(
            self.limits.iter().all(|&(index, low, high)| (low..=high).contains(&curve.coefficients()[index]))
        );
        let coefficients: Row = curve.coefficients().iter().map(f64::exact).collect();
        assert!(
            points.iter().all(|point| !point.tolerance.is_zero() || point.error(&coefficients).is_zero())
        );
    }
}

impl Case for Fitting {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let mut powers: Vec<usize> = match bytes.below(4) {
            0 => vec![],
            1 => (0..2 + bytes.below(5)).collect(),
            2 => (0..2 + bytes.below(5)).rev().collect(),
            _ => (0..1 + bytes.below(4)).map(|_| bytes.below(9)).collect(),
        };
        let mut seen = std::collections::HashSet::new();
        powers.retain(|&power| seen.insert(power));
        let columns = if powers.is_empty() { bytes.pick(&[1, 2, 3, 4, 6]) } else { 1 };
        let has_constant = !bytes.one_in(4) || powers == [0];
        let unknowns = match powers.len() {
            0 => columns + usize::from(has_constant),
            len => len - usize::from(!has_constant && powers.contains(&0)),
        };
        let offset = bytes.pick(&[0.0, 0.0, 0.0, 5.0, 1.7e9]);
        let step = bytes.pick(&[1.0, 1.0, 0.1, 0.25, 1e-14, 1e14]);
        let style = bytes.below(5);
        let shape = bytes.below(4);
        let spread = bytes.below(6);
        let point = |_| {
            let mut point: Vec<f64> =
                (0..columns).map(|_| offset + step * f64::from(bytes.within(6))).collect();
            let x = (point[0] - offset) / step;
            let y = match shape {
                0 => x * x - 3.0 * x,
                1 => (x / 64.0).sin(),
                _ => bytes.number(style),
            };
            let third = match spread {
                0 => 0.0,
                1 => nudged(y, bytes.within(2)),
                2 => f64::from(bytes.within(2)),
                _ => bytes.number(style).abs(),
            };
            point.extend([y, third]);
            point
        };
        let points = (0..[1, 2, 3, 5, 8, 12][(style + shape + spread) % 6]).map(point).collect();
        let mut limits = Vec::new();
        for _ in 0..bytes.pick(&[0, 0, 1, 2, 4]) {
            let low = bytes.pick(&[0.0, 1.0, -0.1, -1e9, f64::NEG_INFINITY]);
            limits.push((bytes.below(unknowns), low, bytes.pick(&[low.max(-2.0), 1.0, 1e9, f64::INFINITY])));
        }
        // Powers of long exponents would take the oracle minutes.
        let tamed =
            |lift| if matches!(lift, Lift::Rational(..-25 | 26..)) { Lift::Rational(-2) } else { lift };
        Self {
            points,
            powers,
            has_constant,
            errors: bytes.pick(&[Errors::Absolute, Errors::Relative, Errors::Tolerances, Errors::Intervals]),
            limits,
            x_lift: tamed(Lift::decode(bytes)),
            lift: tamed(Lift::decode(bytes)),
            copies: bytes.pick(&[1, 1, 1, 1, 1, 2, 14, 30]),
        }
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.x_lift, X => with_scalar!(self.lift, Y => self.check_as::<X, Y>()))
    }

    fn simpler(&self) -> Vec<Self> {
        let mut all = Vec::new();
        all.extend((self.copies > 1).then(|| Self { copies: 1, ..self.clone() }));
        all.extend(
            self.limits.split_last().map(|(_, fewer)| Self { limits: fewer.to_vec(), ..self.clone() }),
        );
        let without = |index: usize| [&self.points[..index], &self.points[index + 1..]].concat();
        let fewer = (0..self.points.len()).map(without).filter(|points| !points.is_empty());
        all.extend(fewer.chain(simpler_numbers(&self.points)).map(|points| Self { points, ..self.clone() }));
        all
    }
}
