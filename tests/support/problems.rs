//! Cases for the solvers and the pruning.

use exact_minmax::{Domain, Problem};

use super::generate::{Bytes, finite, nudged, simpler_numbers};
use super::lift::{Lift, Lifted, exact_rows, lifted, with_scalar};
use super::{Case, Decisions, check, oracle};

pub const SQUARE: [[f64; 3]; 4] = [[-1.0, 0.0, 0.0], [1.0, 0.0, -1.0], [0.0, -1.0, 0.0], [0.0, 1.0, -1.0]];
pub const TRIANGLE: [[f64; 3]; 3] = [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [1.0, 1.0, -1.0]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    Absolute,
    /// Only the first and last number of each row count, as a point.
    Fit,
}

/// A problem with rows of `K` numbers.
#[derive(Clone, Debug)]
pub struct Solve<const K: usize> {
    pub rows: Vec<Vec<f64>>,
    pub walls: Vec<Vec<f64>>,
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
    pub walls: Vec<oracle::Row>,
}

impl<const K: usize> Solve<K> {
    pub fn new(rows: &[[f64; K]], walls: &[[f64; K]]) -> Self {
        let vectors = |rows: &[[f64; K]]| rows.iter().map(|row| row.to_vec()).collect();
        Self { rows: vectors(rows), walls: vectors(walls), form: Form::Plain, lift: Lift::F64, padding: 0 }
    }

    pub fn padded_rows(&self) -> Vec<Vec<f64>> {
        let mut random = fastrand::Rng::with_seed(self.padding as u64);
        let can_lower = self.form == Form::Plain && self.lift == Lift::F64;
        // Repeating only some rows leaves the others for the scan to find.
        let repeated = random.usize(1..=self.rows.len());
        let mut rows: Vec<Vec<f64>> =
            (0..self.padding).map(|_| self.rows[random.usize(..repeated)].clone()).collect();
        if can_lower && !self.padding.is_multiple_of(3) {
            rows.iter_mut()
                .for_each(|row| row[K - 1] = finite(row[K - 1] - (row[K - 1].abs() + 1.0) * random.f64()));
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
        if self.form == Form::Fit {
            rows.iter_mut().for_each(|row| *row = vec![row[0].clone(), oracle::whole(1), -&row[2]]);
        }
        rows
    }

    fn built<'a, T: Lifted, const N: usize>(&self, problem: Problem<'a, N>) -> Built<'a, N> {
        let mut rows = self.exact::<T>(&self.rows);
        if self.form != Form::Plain {
            rows.extend(rows.clone().iter().map(|row| row.iter().map(|value| -value).collect::<Vec<_>>()));
        }
        let problem = if self.form == Form::Absolute { problem.absolute() } else { problem };
        Built { problem, rows, walls: exact_rows::<T>(&self.walls, self.lift) }
    }

    fn generate(bytes: &mut Bytes<'_>) -> Self {
        let lift = Lift::decode(bytes);
        let form = bytes.pick(&[
            Form::Plain,
            Form::Plain,
            Form::Absolute,
            if K == 3 { Form::Fit } else { Form::Plain },
        ]);
        // Past 64 constraints a problem may be sampled, and past 8,192 it is.
        let padding = match bytes.below(64) {
            63 => 8200 + bytes.below(64),
            52.. => 1 + bytes.below(200),
            _ => 0,
        };
        let count = if bytes.one_in(12) { 60 + bytes.below(60) } else { 1 + bytes.below(9) };
        let rows = hard_rows(bytes, count, K);
        let walls = match bytes.below(8) {
            0..=2 => vec![],
            3 => SQUARE[..2 * (K - 1)].iter().map(|wall| [&wall[..K - 1], &wall[2..]].concat()).collect(),
            4 if K == 3 => TRIANGLE.map(Vec::from).to_vec(),
            _ => {
                let count = if bytes.one_in(16) { 70 } else { 1 + bytes.below(5) };
                let mut walls = hard_rows(bytes, count, K);
                if bytes.one_in(2) {
                    walls.iter_mut().for_each(|wall| wall[K - 1] = -wall[K - 1].abs());
                }
                walls
            }
        };
        Self { rows, walls, form, lift, padding }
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
        let walls = (0..self.walls.len()).map(|index| without(&self.walls, index));
        all.extend(walls.chain(simpler_numbers(&self.walls)).map(|walls| Self { walls, ..self.clone() }));
        all
    }
}

/// Rows that are random, or concurrent, or repeated, or flat along an axis; then scaled and nudged.
fn hard_rows(outer: &mut Bytes<'_>, count: usize, width: usize) -> Vec<Vec<f64>> {
    let (shape, style) = (outer.below(8), outer.below(8));
    let mut random = fastrand::Rng::with_seed(outer.bits(2));
    let stream: Vec<u8> = (0..if count > 9 { 50 * count } else { 0 }).map(|_| random.u8(..)).collect();
    let mut rows: Vec<Vec<f64>> = if count > 9 {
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
            let (axis, slope) = (outer.below(width - 1), outer.number(0));
            rows.iter_mut().for_each(|row| row[axis] = finite(slope * row[(axis + 1) % (width - 1)]));
        }
        _ => {}
    }
    if outer.one_in(2) {
        outer.rescale(&mut rows);
    }
    outer.nudge(&mut rows);
    rows
}

impl Solve<2> {
    pub fn with<R>(&self, run: impl FnOnce(&Built<'_, 1>) -> R) -> R {
        with_scalar!(self.lift, T => {
            let rows = lifted::<T, 2>(&self.padded_rows(), self.lift);
            let domain = Domain::half_lines(&lifted::<T, 2>(&self.walls, self.lift));
            run(&self.built::<T, 1>(Problem::lines(&rows).over(domain)))
        })
    }
}

impl Solve<3> {
    pub fn with<R>(&self, run: impl FnOnce(&Built<'_, 2>) -> R) -> R {
        with_scalar!(self.lift, T => {
            let rows = lifted::<T, 3>(&self.padded_rows(), self.lift);
            let points: Vec<[T; 2]> = rows.iter().map(|row| [0, 2].map(|column| Clone::clone(&row[column]))).collect();
            let problem = if self.form == Form::Fit { Problem::line_fit(&points) } else { Problem::planes(&rows) };
            run(&self.built::<T, 2>(problem.over(Domain::half_planes(&lifted::<T, 3>(&self.walls, self.lift)))))
        })
    }
}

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

/// A 3D problem to prune.
#[derive(Clone, Debug)]
pub struct Prune(pub Solve<3>);

impl Case for Prune {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let mut case = Solve::generate(bytes);
        case.walls.truncate(8);
        case.padding = case.padding.min(1100);
        Self(case)
    }

    fn check(&self) -> Decisions {
        check::prune(&self.0)
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.shrunk().into_iter().map(Self).collect()
    }
}
