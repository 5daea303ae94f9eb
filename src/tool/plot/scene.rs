//! A problem and its answer, in the floats that pictures are drawn in.

use exact_minmax::{BigRational, Constraint};
use num_traits::Zero;

use super::axis::{drawable, extent, short};
use super::point::Point;
use crate::input::Input;
use crate::read::Number;
use crate::saved::{Answer, Exact};

pub struct Scene<'a> {
    pub input: &'a Input,
    pub answer: &'a Answer,
    /// The optimum, or the start of the ray, or else the origin.
    pub point: Vec<f64>,
    /// The best value, if there is one.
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
        let best = if self.input.maximizes() { "greatest" } else { "least" };
        let names = self.input.unknowns.join(", ");
        match (self.value, &self.direction) {
            (Some(value), _) => {
                format!("{best} value {} at ({names}) = ({})", short(value), tuple(&self.point))
            }
            (_, Some(direction)) => {
                format!(
                    "unbounded from ({names}) = ({}) in direction ({})",
                    tuple(&self.point),
                    tuple(direction)
                )
            }
            _ => "infeasible: no point satisfies these constraints together".into(),
        }
    }

    /// Whether there is one row, the cost of a linear program.
    pub fn is_program(&self) -> bool {
        self.input.rows.len() == 1 && !self.input.absolute
    }

    /// What the one row is called.
    pub fn objective(&self) -> &'static str {
        if self.input.program.is_some() { "objective" } else { "cost" }
    }

    /// The direction in which a row with these slopes gets better.
    pub fn better(&self, slopes: Point) -> Point {
        if self.input.maximizes() { slopes } else { slopes.map(|slope| -slope) }
    }

    /// The sentence for the caption of a ray.
    pub fn ray_key(&self) -> String {
        format!("Red arrow: a ray along which the value {} without end.", self.input.improves())
    }

    /// The rows and, if the problem is absolute, their negatives after them.
    pub fn signed_rows<const WIDTH: usize>(&self) -> Vec<[f64; WIDTH]> {
        let table = &self.input.rows;
        let signs = if self.input.absolute { &[1.0, -1.0][..] } else { &[1.0] };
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

    /// The half-spaces that have the optimum on their boundary: those of the certificate, then others up to
    /// this many in all. The two halves of an equality count once.
    pub fn tight(&self, limit: usize) -> Vec<usize> {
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
        let near = (0..self.input.half_space_count()).filter(is_near).take(1000);
        for index in near.filter(is_tight) {
            if tight.len() >= limit {
                break;
            }
            let is_known = |&known: &usize| known.abs_diff(index) < 2 && self.name(known) == self.name(index);
            if !tight.iter().any(is_known) {
                tight.push(index);
            }
        }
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
