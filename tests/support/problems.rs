//! Cases for the solvers and the pruning.

pub mod rationed;

use exact_minmax::{Domain, DynProblem, Fit, Problem, RowOf, Statistics};

use super::generate::{Bytes, finite, nudged, simpler_numbers};
use super::lift::{Lift, Lifted, exact_rows, lifted, with_scalar};
use super::{Case, Decisions, check, oracle};

pub const SQUARE: [[f64; 3]; 4] = [[-1.0, 0.0, 0.0], [1.0, 0.0, -1.0], [0.0, -1.0, 0.0], [0.0, 1.0, -1.0]];
pub const TRIANGLE: [[f64; 3]; 3] = [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [1.0, 1.0, -1.0]];

/// The longest row that the oracle takes in good time.
const WIDEST_FOR_THE_ORACLE: usize = 13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    Absolute,
    /// The last but one number of each row is left out, and the others are a point.
    Fit,
    /// Only the first and last number of each row count, as a point.
    Polynomial,
}

/// A problem with rows of any one length.
pub type Wide = Solve<0>;

/// A problem with rows of `K` numbers, or of any one length if `K` is 0.
#[derive(Clone, Debug)]
pub struct Solve<const K: usize> {
    pub rows: Vec<Vec<f64>>,
    pub half_spaces: Vec<Vec<f64>>,
    pub form: Form,
    pub lift: Lift,
    /// The rows are hidden among this many that change nothing: repeats, and repeats set lower.
    pub padding: usize,
}

/// What a check is given: the library's problem, and the same as exact numbers for the oracle.
pub struct Built<'a, const N: usize> {
    pub problem: Problem<'a, N>,
    /// With both signs if the problem is absolute, and without the padding.
    pub rows: Vec<oracle::Row>,
    pub half_spaces: Vec<oracle::Row>,
}

#[allow(unexpected_cfgs, reason = "`cargo fuzz` sets it")]
const SHORT_PATHS: bool = cfg!(fuzzing);

/// Evaluates an expression with the length of a case's rows, and the number of unknowns, as constants.
macro_rules! by_width {
    ($case:expr, $width:ident, $unknowns:ident => $body:expr) => {
        by_width!(@ $case, $width, $unknowns, $body, 1 2 3 4 5 6 7 8 9 10 11 12)
    };
    (@ $case:expr, $width:ident, $unknowns:ident, $body:expr, $($count:literal)*) => {
        match $case.rows[0].len() - 1 {
            $($count => {
                const $width: usize = $count + 1;
                const $unknowns: usize = $count;
                $body
            })*
            _ => unreachable!(),
        }
    };
}

impl<const K: usize> Solve<K> {
    pub fn new(rows: &[[f64; K]], half_spaces: &[[f64; K]]) -> Self {
        let vectors = |rows: &[[f64; K]]| rows.iter().map(|row| row.to_vec()).collect();
        Self {
            rows: vectors(rows),
            half_spaces: vectors(half_spaces),
            form: Form::Plain,
            lift: Lift::F64,
            padding: 0,
        }
    }

    pub fn padded_rows(&self) -> Vec<Vec<f64>> {
        let mut random = fastrand::Rng::with_seed(self.padding as u64);
        let can_lower = self.form == Form::Plain && self.lift == Lift::F64;
        let last = self.rows[0].len() - 1;
        // Repeating only some rows leaves the others for the scan to find.
        let repeated = random.usize(1..=self.rows.len());
        let mut rows: Vec<Vec<f64>> =
            (0..self.padding).map(|_| self.rows[random.usize(..repeated)].clone()).collect();
        if can_lower && !self.padding.is_multiple_of(3) {
            rows.iter_mut()
                .for_each(|row| row[last] = finite(row[last] - (row[last].abs() + 1.0) * random.f64()));
        }
        for row in &self.rows {
            rows.insert(
                if self.padding == 0 { rows.len() } else { random.usize(..=rows.len()) },
                row.clone(),
            );
        }
        rows
    }

    /// The exact rows, before any doubling.
    pub fn exact<T: Lifted>(&self, rows: &[Vec<f64>]) -> Vec<oracle::Row> {
        let mut rows = exact_rows::<T>(rows, self.lift);
        for row in rows.iter_mut().filter(|_| matches!(self.form, Form::Fit | Form::Polynomial)) {
            let unknowns = row.len() - 1;
            let (above, below) = row[0].clone().into_raw();
            if self.form == Form::Polynomial {
                let power = |degree| exact_minmax::BigRational::new_raw(above.pow(degree), below.pow(degree));
                (0..unknowns).for_each(|column| row[column] = power((unknowns - 1 - column) as u32));
            }
            (row[unknowns - 1], row[unknowns]) = (oracle::whole(1), -&row[unknowns]);
        }
        rows
    }

    fn built<'a, const N: usize>(&self, problem: Problem<'a, N>) -> Built<'a, N> {
        let (mut rows, half_spaces) = with_scalar!(self.lift, T => (self.exact::<T>(&self.rows), exact_rows::<T>(&self.half_spaces, self.lift)));
        if self.form != Form::Plain {
            rows.extend(rows.clone().iter().map(|row| row.iter().map(|value| -value).collect::<Vec<_>>()));
        }
        Built { problem, rows, half_spaces }
    }

    /// Plain floats that all nearly meet: the paper's turn decides a few, and the vector test more.
    fn nearly_concurrent(bytes: &mut Bytes<'_>, width: usize) -> Self {
        let count = width + 1 + bytes.below(if width == 2 { 7 } else { 16 });
        let shape = bytes.below(2);
        let rows = shaped_rows(bytes, shape, count, width);
        let form = if K == 0 && width == 2 { Form::Fit } else { Form::Plain };
        Self { rows, half_spaces: vec![], form, lift: Lift::F64, padding: 0 }
    }

    fn generate(bytes: &mut Bytes<'_>) -> Self {
        let width =
            if K == 0 { bytes.pick(&[4, 4, 4, 4, 4, 5, 5, 5, 6, 7, 8, 9, 10, 11, 12, 13, 2, 3]) } else { K };
        Self::of_width(bytes, width)
    }

    fn of_width(bytes: &mut Bytes<'_>, width: usize) -> Self {
        if bytes.one_in(3) {
            return Self::nearly_concurrent(bytes, width);
        }
        let lift = Lift::decode(bytes);
        let fit = if K == 2 { Form::Plain } else { Form::Fit };
        let mut form = bytes.pick(&[Form::Plain, Form::Plain, Form::Absolute, fit]);
        // Past 512 rows a guess keeps to a short list, and past 16,384 they are sampled. Fuzzers and unit
        // tests get there with 64.
        let padding = match bytes.below(64) {
            63 if !SHORT_PATHS => 16_400 + bytes.below(64),
            52.. => 1 + bytes.below(if SHORT_PATHS { 200 } else { 700 }),
            _ => 0,
        };
        let count =
            if bytes.one_in(16) && width < 6 { 60 + bytes.below(60) } else { 1 + bytes.below(6 + width) };
        let mut rows = hard_rows(bytes, count, width);
        // Plain rows in one unknown have cases of their own.
        if K == 0 && width == 2 {
            form = Form::Fit;
        }
        if K == 0 && bytes.one_in(5) {
            // Powers of long exponents would take the oracle minutes.
            let offset = bytes.pick(&[0.0, 0.0, 5.0, 1.7e9]);
            let step = bytes.pick(&[1.0, 0.1, 0.25]);
            rows.iter_mut().for_each(|row| row[0] = offset + step * f64::from(bytes.within(9)));
            form = Form::Polynomial;
        }
        let bound = |index: usize| {
            (0..width)
                .map(|column| {
                    SQUARE[index % 2][if column == index / 2 {
                        0
                    } else if column + 1 == width {
                        2
                    } else {
                        1
                    }]
                })
                .collect()
        };
        let half_spaces = match bytes.below(8) {
            0..=2 => vec![],
            3 => (0..2 * (width - 1)).map(bound).collect(),
            4 if K == 3 => TRIANGLE.map(Vec::from).to_vec(),
            _ => {
                let count = if bytes.one_in(16) && width < 6 { 70 } else { 1 + bytes.below(2 + width) };
                let mut half_spaces = hard_rows(bytes, count, width);
                if bytes.one_in(2) {
                    half_spaces
                        .iter_mut()
                        .for_each(|half_space| half_space[width - 1] = -half_space[width - 1].abs());
                }
                half_spaces
            }
        };
        let lift = if width > 5 && matches!(lift, Lift::Rational(_)) { Lift::Rational(-1) } else { lift };
        Self { rows, half_spaces, form, lift, padding }
    }

    /// Builds the problem in one of the ways that the library has, as the lengths happen to choose.
    fn build<T: Lifted, R, const W: usize, const N: usize>(
        &self,
        run: &mut dyn FnMut(Problem<'_, N>) -> R,
    ) -> R
    where
        [T; W]: RowOf<N>,
    {
        let rows = lifted::<T, W>(&self.padded_rows(), self.lift);
        let half_spaces = lifted::<T, W>(&self.half_spaces, self.lift);
        let pick =
            |row: &[T; W], column: usize, len: usize| row[if column + 1 == len { N } else { column }].clone();
        let (points, pairs): (Vec<[T; N]>, Vec<[T; 2]>);
        let (x, y): (Vec<T>, Vec<T>);
        let problem = match self.form {
            Form::Plain => Problem::rows(&rows),
            Form::Absolute => Problem::rows(&rows).absolute(),
            Form::Fit if N != 2 || !rows.len().is_multiple_of(3) => {
                points = rows.iter().map(|row| std::array::from_fn(|column| pick(row, column, N))).collect();
                Problem::linear_fit(&points)
            }
            Form::Polynomial if !rows.len().is_multiple_of(3) => {
                pairs = rows.iter().map(|row| [0, 1].map(|column| pick(row, column, 2))).collect();
                Problem::polynomial_fit(&pairs)
            }
            _ => {
                (x, y) = rows.iter().map(|row| (row[0].clone(), row[N].clone())).unzip();
                Problem::polynomial_fit_xy(&x, &y)
            }
        };
        let (owned, borrowed) = half_spaces.split_at(if half_spaces.len() % 2 == 1 {
            half_spaces.len() / 3
        } else {
            half_spaces.len()
        });
        let problem = problem.over(Domain::half_spaces(owned));
        run(if borrowed.is_empty() { problem } else { problem.subject_to(borrowed) })
    }

    /// Solves with the size chosen at run time, and has `verify` check the answer.
    pub fn verified(&self) -> Statistics {
        with_scalar!(self.lift, T => self.verified_as::<T>())
    }

    fn verified_as<T: Lifted>(&self) -> Statistics {
        let width = self.rows[0].len();
        // The leading numbers of each row that count, and its last.
        let flat = |rows: &[Vec<f64>], leading: usize| -> Vec<T> {
            let numbers = rows.iter().flat_map(|row| row[..leading].iter().chain(row.last()));
            numbers.map(|&value| T::lift(value, self.lift)).collect()
        };
        let leading = match self.form {
            Form::Plain | Form::Absolute => width - 1,
            Form::Fit => (width - 2).max(1),
            Form::Polynomial => 1,
        };
        let rows = flat(&self.padded_rows(), leading);
        let half_spaces = flat(&self.half_spaces, width - 1);
        let fit = Fit::flat_points(&rows, leading);
        let fit = if leading == 1 { fit.degree(width - 2) } else { fit };
        let problem: DynProblem<'_> = match self.form {
            Form::Plain => Problem::flat_rows(&rows, width).unwrap(),
            Form::Absolute => Problem::flat_rows(&rows, width).unwrap().absolute(),
            Form::Fit | Form::Polynomial => fit.problem().unwrap(),
        };
        let problem = problem.subject_to_flat(&half_spaces).unwrap();
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        statistics
    }

    fn shrunk(&self) -> Vec<Self> {
        let without = |rows: &[Vec<f64>], index: usize| [&rows[..index], &rows[index + 1..]].concat();
        let mut all = Vec::new();
        if self.padding > 0 {
            all.push(Self { padding: self.padding / 2, ..self.clone() });
        }
        let rows =
            (0..self.rows.len()).map(|index| without(&self.rows, index)).filter(|rows| !rows.is_empty());
        all.extend(rows.chain(simpler_numbers(&self.rows)).map(|rows| Self { rows, ..self.clone() }));
        let half_spaces = (0..self.half_spaces.len()).map(|index| without(&self.half_spaces, index));
        all.extend(
            half_spaces
                .chain(simpler_numbers(&self.half_spaces))
                .map(|half_spaces| Self { half_spaces, ..self.clone() }),
        );
        all
    }
}

/// Rows that are random, or concurrent, or repeated, or flat along an axis; then scaled and nudged.
fn hard_rows(bytes: &mut Bytes<'_>, count: usize, width: usize) -> Vec<Vec<f64>> {
    let shape = bytes.below(8);
    shaped_rows(bytes, shape, count, width)
}

fn shaped_rows(outer: &mut Bytes<'_>, shape: usize, count: usize, width: usize) -> Vec<Vec<f64>> {
    // Many unknowns with exponents all over the range would take the oracle minutes.
    let style = outer.below(if width > 4 { 5 } else { 8 });
    let mut random = fastrand::Rng::with_seed(outer.bits(2));
    let stream: Vec<u8> =
        (0..if count * width > 27 { 17 * width * count } else { 0 }).map(|_| random.u8(..)).collect();
    let mut rows: Vec<Vec<f64>> = if count * width > 27 {
        let mut bytes = Bytes::new(&stream);
        (0..count).map(|_| bytes.numbers(style, width)).collect()
    } else {
        (0..count).map(|_| outer.numbers(style, width)).collect()
    };
    match shape {
        0..=2 => {
            let point = outer.numbers(style % 5, width);
            for row in &mut rows {
                let rise: f64 = (0..width - 1).map(|axis| row[axis] * point[axis]).sum();
                row[width - 1] =
                    nudged(finite(point[width - 1] - rise), if shape == 0 { random.i32(-1..=1) } else { 0 });
            }
        }
        3 => (1..count).for_each(|row| rows[row] = rows[random.usize(..=row)].clone()),
        4 => {
            let axis = outer.below(width - 1);
            let slope = outer.number(0);
            rows.iter_mut().for_each(|row| row[axis] = finite(slope * row[(axis + 1) % (width - 1)]));
        }
        _ => {}
    }
    if outer.one_in(if width > 3 { 6 } else { 2 }) && width < 8 {
        outer.rescale(&mut rows);
    }
    outer.nudge(&mut rows);
    rows
}

macro_rules! narrow_case {
    ($width:literal, $unknowns:literal) => {
        impl Solve<$width> {
            pub fn with<R>(&self, mut run: impl FnMut(&Built<'_, $unknowns>) -> R) -> R {
                with_scalar!(self.lift, T => self.build::<T, R, $width, $unknowns>(&mut |problem| run(&self.built(problem))))
            }
        }
    };
}

narrow_case!(2, 1);
narrow_case!(3, 2);

macro_rules! solve_case {
    ($width:literal, $check:expr) => {
        impl Case for Solve<$width> {
            fn decode(bytes: &mut Bytes<'_>) -> Self {
                Self::generate(bytes)
            }

            fn check(&self) -> Decisions {
                $check(self)
            }

            fn simpler(&self) -> Vec<Self> {
                self.shrunk()
            }
        }
    };
}

solve_case!(2, |case: &Self| {
    with_scalar!(case.lift, T => check::envelope(&lifted::<T, 2>(&case.rows[..case.rows.len().min(12)], case.lift)));
    case.with(check::solve)
});
solve_case!(3, |case: &Self| case.with(check::solve));
solve_case!(0, |case: &Self| {
    by_width!(case, W, N => {
        let run = &mut |problem: Problem<'_, N>| check::solve(&case.built(problem));
        with_scalar!(case.lift, T => case.build::<T, _, W, N>(run))
    })
});

/// A 3D problem to prune.
#[derive(Clone, Debug)]
pub struct Prune(pub Solve<3>);

impl Case for Prune {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let mut case = Solve::generate(bytes);
        case.half_spaces.truncate(8);
        case.padding = case.padding.min(1100);
        Self(case)
    }

    fn check(&self) -> Decisions {
        // Padding would swamp the shares of the tiers.
        Some(check::prune(&self.0)).filter(|_| self.0.padding == 0).unwrap_or_default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.shrunk().into_iter().map(Self).collect()
    }
}
