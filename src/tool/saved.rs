//! Answers as JSON: format 1, which `docs/cli.md` describes. Later releases must still read it.

use std::io::Read;

use exact_minmax::{BigInt, BigRational, Constraint, DynCertificate, Term, round_up};
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize};

use crate::format_name::FormatName;
use crate::read::{decode, parse, quoted};

pub const FORMAT: u32 = 1;
/// An answer in two unknowns to input at the limits of `--exact-input` has numbers of under 100,000 digits.
const DIGIT_LIMIT: usize = 200_000;
/// An answer in 32 unknowns has 132 integers, and this has room for that many of the longest.
const BYTE_LIMIT: u64 = 32 << 20;

/// The floats of an answer. One past the range of `f64` is `null`.
type Floats = Vec<Option<f64>>;

#[derive(Debug, Serialize, Deserialize)]
pub struct Saved {
    pub format: u32,
    /// Whether the rows are the points of `fit`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub fit: bool,
    /// That of a fitted polynomial, unless it is a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<usize>,
    /// Those of a fit that chose them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub powers: Vec<usize>,
    /// How a fit's errors count, unless as they are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub errors: Option<Errors>,
    /// What a fit has taken from each x, if anything.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub origin: Vec<Exact>,
    #[serde(flatten)]
    pub answer: Answer,
    #[serde(flatten)]
    pub program: ProgramFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stored: Option<Stored>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistics: Option<serde_json::Value>,
}

/// What only the answer to a linear program from a file has.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProgramFields {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sense: Option<Sense>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prices: Option<Vec<Price>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<Vec<NamedLimit>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sense {
    Minimize,
    Maximize,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Price {
    #[serde(flatten)]
    pub limit: NamedLimit,
    pub price: Option<f64>,
    pub exact: Exact,
}

/// One end of a constraint, or of the bounds of an unknown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NamedLimit {
    pub kind: LimitKind,
    pub name: String,
    pub relation: Relation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LimitKind {
    Constraint,
    Bound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    #[serde(rename = ">=")]
    AtLeast,
    #[serde(rename = "<=")]
    AtMost,
    #[serde(rename = "=")]
    Equal,
}

/// Each is named after its flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Errors {
    Relative,
    Tolerance,
    Between,
}

/// Coefficients that fit a number format.
#[derive(Debug, Serialize, Deserialize)]
pub struct Stored {
    pub format: FormatName,
    pub point: Vec<f64>,
    pub error_bound: Option<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Answer {
    Optimal {
        point: Floats,
        value: Option<f64>,
        unique: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        error_bound: Option<f64>,
        exact: ExactOptimum,
        certificate: Support,
    },
    Unbounded {
        point: Floats,
        direction: Floats,
        certificate: ExactRay,
    },
    Infeasible {
        loosening: Option<f64>,
        exact: ExactLoosening,
        certificate: Conflict,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ExactOptimum {
    pub point: Vec<Exact>,
    pub value: Exact,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ExactRay {
    pub point: Vec<Exact>,
    pub direction: Vec<Exact>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ExactLoosening {
    pub loosening: Exact,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Support {
    pub support: Vec<SavedTerm>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Conflict {
    pub conflict: Vec<SavedTerm>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct SavedTerm {
    kind: Kind,
    index: usize,
    weight: Exact,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Row,
    NegatedRow,
    HalfPlane,
}

impl From<&Term> for SavedTerm {
    fn from(term: &Term) -> Self {
        let (kind, index) = match term.constraint {
            Constraint::Row(index) => (Kind::Row, index),
            Constraint::NegatedRow(index) => (Kind::NegatedRow, index),
            Constraint::HalfPlane(index) => (Kind::HalfPlane, index),
        };
        Self { kind, index, weight: Exact(term.weight.clone()) }
    }
}

impl SavedTerm {
    fn term(&self) -> Term {
        let constraint = match self.kind {
            Kind::Row => Constraint::Row(self.index),
            Kind::NegatedRow => Constraint::NegatedRow(self.index),
            Kind::HalfPlane => Constraint::HalfPlane(self.index),
        };
        Term { constraint, weight: self.weight.0.clone() }
    }
}

/// A fraction, written as the string "-4/9" or "3".
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Exact(pub BigRational);

impl Exact {
    pub fn rounded(&self) -> Option<f64> {
        self.0.to_f64().filter(|float| float.is_finite())
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        // That of `BigRational` recurses, and long operands would overflow the stack.
        self.0.numer() * other.0.denom() == other.0.numer() * self.0.denom()
    }
}

impl From<Exact> for String {
    fn from(exact: Exact) -> Self {
        exact.0.to_string()
    }
}

impl TryFrom<String> for Exact {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        if above.len().max(below.len()) > DIGIT_LIMIT {
            return Err(format!("a number has more than the limit of {DIGIT_LIMIT} digits"));
        }
        match (above.parse::<BigInt>(), below.parse::<BigInt>()) {
            (Ok(above), Ok(below)) if below.is_positive() => Ok(Self(BigRational::new_raw(above, below))),
            _ => Err(format!("{} is not an integer, or one over a positive integer", quoted(&text))),
        }
    }
}

impl Saved {
    pub fn load(source: impl Read) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
            shape: Option<String>,
        }
        let mut bytes = Vec::new();
        source.take(BYTE_LIMIT + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        if bytes.len() as u64 > BYTE_LIMIT {
            return Err("this is larger than the limit of 32 MiB for a saved answer".into());
        }
        // Windows shells redirect output as UTF-16, with a mark.
        let text = decode(&bytes);
        let damaged = |error: serde_json::Error| {
            format!("this is not an answer saved by solve --json or fit --json: {error}")
        };
        let Version { format, shape } = serde_json::from_str(&text).map_err(damaged)?;
        if let Some(shape) = shape {
            let shape = quoted(&shape);
            return Err(format!(
                "this is an answer of enclose, for the shape {shape}; verify checks only solve and fit"
            ));
        }
        match format {
            FORMAT => serde_json::from_str(&text).map_err(damaged),
            other => Err(format!(
                "this answer has format {other}, and this release reads format {FORMAT}; use a newer one"
            )),
        }
    }
}

/// The decimal number that is printed for a float.
pub fn as_printed(float: f64) -> Option<BigRational> {
    Some(parse(&format!("{float:?}"), true).ok()?.0.rational())
}

/// A float that is not below the value, and neither is the decimal printed for it.
pub fn printed_above(value: &BigRational) -> Option<f64> {
    let float = round_up(value);
    let is_short = (as_printed(float)? - value).is_negative();
    Some(if is_short { float.next_up() } else { float }).filter(|float| float.is_finite())
}

pub fn rounded(numbers: &[Exact]) -> Floats {
    numbers.iter().map(Exact::rounded).collect()
}

fn exact(numbers: &[BigRational]) -> Vec<Exact> {
    numbers.iter().cloned().map(Exact).collect()
}

impl Answer {
    pub fn optimal(point: &[BigRational], value: BigRational, support: &[Term], unique: bool) -> Self {
        let exact = ExactOptimum { point: exact(point), value: Exact(value) };
        let certificate = Support { support: support.iter().map(SavedTerm::from).collect() };
        let point = rounded(&exact.point);
        let value = exact.value.rounded();
        Self::Optimal { point, value, unique, error_bound: None, exact, certificate }
    }

    pub fn unbounded(point: &[BigRational], direction: &[BigRational]) -> Self {
        let certificate = ExactRay { point: exact(point), direction: exact(direction) };
        Self::Unbounded {
            point: rounded(&certificate.point),
            direction: rounded(&certificate.direction),
            certificate,
        }
    }

    pub fn infeasible(conflict: &[Term], loosening: BigRational) -> Self {
        Self::Infeasible {
            loosening: printed_above(&loosening),
            exact: ExactLoosening { loosening: Exact(loosening) },
            certificate: Conflict { conflict: conflict.iter().map(SavedTerm::from).collect() },
        }
    }

    pub fn is_optimal(&self) -> bool {
        matches!(self, Self::Optimal { .. })
    }

    /// The constraints that decide an optimum, or that are in conflict, with their weights.
    pub fn terms(&self) -> Vec<Term> {
        let terms: &[SavedTerm] = match self {
            Self::Optimal { certificate, .. } => &certificate.support,
            Self::Unbounded { .. } => &[],
            Self::Infeasible { certificate, .. } => &certificate.conflict,
        };
        terms.iter().map(SavedTerm::term).collect()
    }

    pub fn constraints(&self) -> Vec<Constraint> {
        self.terms().iter().map(|term| term.constraint).collect()
    }

    /// The length of each of its exact points.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        match self {
            Self::Optimal { exact, .. } => vec![exact.point.len()],
            Self::Unbounded { certificate, .. } => vec![certificate.point.len(), certificate.direction.len()],
            Self::Infeasible { .. } => vec![],
        }
        .into_iter()
    }

    pub fn certificate(&self) -> DynCertificate {
        let numbers = |list: &[Exact]| list.iter().map(|exact| exact.0.clone()).collect();
        match self {
            Self::Optimal { exact, .. } => DynCertificate::Optimal {
                point: numbers(&exact.point),
                value: exact.value.0.clone(),
                support: self.terms(),
            },
            Self::Unbounded { certificate, .. } => DynCertificate::Unbounded {
                point: numbers(&certificate.point),
                direction: numbers(&certificate.direction),
            },
            Self::Infeasible { .. } => DynCertificate::Infeasible { conflict: self.terms() },
        }
    }
}
