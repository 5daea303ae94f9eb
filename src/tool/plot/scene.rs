//! A problem and its answer, in the floats that pictures are drawn in.

use exact_minmax::{BigRational, Constraint};
use num_traits::Zero;

use super::axis::{drawable, extent, short};
use crate::input::Input;
use crate::read::Number;
use crate::saved::{Answer, Exact};

/// More tight constraints than this would only hide each other.
const TIGHT_SHOWN: usize = 12;

pub struct Scene<'a> {
    pub input: &'a Input,
    pub answer: &'a Answer,
    /// The optimum, or the start of the ray, or else the origin.
    pub point: Vec<f64>,
    /// The least value, if there is one.
    pub value: Option<f64>,
    /// That of the ray, if there is one.
    pub direction: Option<Vec<f64>>,
}

pub fn float(number: &BigRational) -> f64 {
    drawable(Number::Long(number.clone()).approximate())
}

fn floats(numbers: &[Exact]) -> Vec<f64> {
    numbers.iter().map(|number| float(&number.0)).collect()
}

impl<'a> Scene<'a> {
    pub fn new(input: &'a Input, answer: &'a Answer) -> Self {
        let (point, value, direction) = match answer {
            Answer::Optimal { exact, .. } => (floats(&exact.point), Some(float(&exact.value.0)), None),
            Answer::Unbounded { certificate: ray, .. } => {
                (floats(&ray.point), None, Some(floats(&ray.direction)))
            }
            Answer::Infeasible { .. } => (vec![0.0; input.model.unknowns()], None, None),
        };
        Self { input, answer, point, value, direction }
    }

    pub fn headline(&self) -> String {
        let tuple =
            |numbers: &[f64]| numbers.iter().map(|&number| short(number)).collect::<Vec<_>>().join(", ");
        match (self.value, &self.direction) {
            (Some(value), _) => format!("least value {} at ({})", short(value), tuple(&self.point)),
            (_, Some(direction)) => {
                format!("unbounded from ({}) in direction ({})", tuple(&self.point), tuple(direction))
            }
            _ => "infeasible: no point satisfies these constraints together".into(),
        }
    }

    /// Whether there is one row, the cost of a linear program.
    pub fn is_program(&self) -> bool {
        self.input.rows.len() == 1 && !self.input.absolute
    }

    /// The rows and, if the problem is absolute, their negatives after them.
    pub fn signed_rows<const WIDTH: usize>(&self) -> Vec<[f64; WIDTH]> {
        let (table, signs) = (&self.input.rows, if self.input.absolute { &[1.0, -1.0][..] } else { &[1.0] });
        let signed = |sign: f64| {
            (0..table.len())
                .map(move |row| std::array::from_fn(|column| sign * drawable(table.approximate(row, column))))
        };
        signs.iter().copied().flat_map(signed).collect()
    }

    /// Where a constraint is among `signed_rows`, if it is a row.
    pub fn signed_index(&self, constraint: Constraint) -> Option<usize> {
        match constraint {
            Constraint::Row(row) => Some(row),
            Constraint::NegatedRow(row) => Some(self.input.rows.len() + row),
            Constraint::HalfPlane(_) => None,
        }
    }

    /// The rows that decide the optimum, among `signed_rows`.
    pub fn deciding(&self) -> Vec<usize> {
        self.answer.constraints().into_iter().filter_map(|constraint| self.signed_index(constraint)).collect()
    }

    pub fn half_space(&self, index: usize) -> Vec<f64> {
        self.input.half_space(index).map(|number| drawable(number.approximate())).collect()
    }

    /// The half-spaces of the certificate.
    pub fn certified(&self) -> Vec<usize> {
        let index =
            |constraint| if let Constraint::HalfPlane(index) = constraint { Some(index) } else { None };
        self.answer.constraints().into_iter().filter_map(index).collect()
    }

    /// The half-spaces that have the optimum on their boundary: those of the certificate, then others.
    pub fn tight(&self) -> Vec<usize> {
        let Answer::Optimal { exact, .. } = self.answer else { return Vec::new() };
        let mut tight = self.certified();
        // Floats only spare most of the exact sums.
        let is_near = |&index: &usize| {
            let terms: Vec<f64> = self
                .half_space(index)
                .iter()
                .zip(self.point.iter().chain(&[1.0]))
                .map(|(slope, x)| slope * x)
                .collect();
            terms.iter().sum::<f64>().abs() <= 1e-9 * terms.iter().map(|term| term.abs()).sum::<f64>()
        };
        let is_tight = |&index: &usize| {
            let mut slopes = self.input.half_space(index).take(exact.point.len());
            slopes.any(|slope| !slope.rational().is_zero())
                && self.input.excess(index, exact.point.iter().map(|x| &x.0)).is_zero()
        };
        let near = (0..self.input.half_space_count())
            .filter(|index| !tight.contains(index))
            .filter(is_near)
            .take(1000);
        let others: Vec<usize> =
            near.filter(is_tight).take(TIGHT_SHOWN.saturating_sub(tight.len())).collect();
        tight.extend(others);
        tight
    }

    pub fn name(&self, half_space: usize) -> String {
        self.input.describe(Constraint::HalfPlane(half_space))
    }
}

/// How far along an axis the order of the rows changes much: the spread of the constants over the slopes'.
pub fn reach<const WIDTH: usize>(rows: &[[f64; WIDTH]], axis: usize) -> Option<f64> {
    let spread = |column: usize| {
        let [low, high] = extent(rows.iter().map(|row| row[column]));
        high - low
    };
    Some(2.0 * spread(WIDTH - 1) / spread(axis)).filter(|reach| reach.is_normal()).map(drawable)
}
