//! How the errors of a fit count: as they are, or each in the tolerance of its point.

use exact_minmax::Fit;

use crate::read::{Number, Numbers, Table, quoted};
use crate::saved::Errors;
use crate::with_list;

pub enum Weighting {
    Absolute,
    Relative,
    /// The name of their column, and the tolerances.
    Tolerances(String, Numbers),
    /// The high ends. The table's y are the low ends.
    Intervals(Numbers),
}

impl Weighting {
    /// Takes its own column, if it has one, from the end of the table.
    pub fn take(errors: Option<Errors>, table: &mut Table) -> Self {
        match errors {
            None => Self::Absolute,
            Some(Errors::Relative) => Self::Relative,
            Some(Errors::Tolerance) => {
                let (name, tolerances) = table.pop_column();
                Self::Tolerances(name, tolerances)
            }
            Some(Errors::Between) => {
                let (name, highs) = table.pop_column();
                let last = table.width() - 1;
                table.names[last] += &format!(" to {name}");
                Self::Intervals(highs)
            }
        }
    }

    pub fn is_absolute(&self) -> bool {
        matches!(self, Self::Absolute)
    }

    pub fn apply<'a>(&'a self, fit: Fit<'a>) -> Fit<'a> {
        match self {
            Self::Absolute => fit,
            Self::Relative => fit.relative(),
            Self::Tolerances(_, tolerances) => with_list!(tolerances, list => fit.tolerances(list)),
            Self::Intervals(highs) => with_list!(highs, list => fit.up_to(list)),
        }
    }

    /// What is minimised, as in "the largest …".
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Absolute => "vertical error",
            Self::Relative => "relative error",
            Self::Tolerances(..) => "error in tolerances",
            Self::Intervals(_) => "error in half-widths",
        }
    }

    /// The error of a point as a formula, given the name of y.
    pub fn formula(&self, y: &str) -> String {
        match self {
            Self::Absolute => format!("{y} − fit"),
            Self::Relative => format!("({y} − fit) ÷ |{y}|"),
            Self::Tolerances(name, _) => format!("({y} − fit) ÷ {}", quoted(name)),
            Self::Intervals(_) => "(middle − fit) ÷ half-width".into(),
        }
    }

    /// About what the fit aims at in a row of the table, and the tolerance there. This is for pictures.
    pub fn target(&self, table: &Table, row: usize) -> (f64, f64) {
        let low = table.numbers.get((row + 1) * table.width() - 1);
        let y = low.approximate();
        match self {
            Self::Absolute => (y, 1.0),
            Self::Relative => (y, y.abs()),
            Self::Tolerances(_, tolerances) => (y, tolerances.get(row).approximate()),
            Self::Intervals(highs) => {
                let width = match highs.get(row) {
                    Number::Float(high) => high - y,
                    high => Number::Long(high.rational() - low.rational()).approximate(),
                };
                (y + width / 2.0, width / 2.0)
            }
        }
    }
}
