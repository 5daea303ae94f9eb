//! What the rows of a table stand for, and how many unknowns that makes.

pub use exact_minmax::MOST_UNKNOWNS;

use crate::read::counted;

pub fn too_many(unknowns: usize) -> String {
    format!("that makes {unknowns} unknowns, and the limit is {MOST_UNKNOWNS}")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// Each row is a linear function of the unknowns.
    Rows { unknowns: usize },
    /// Each row is a point x,y. A line has degree 1.
    Polynomial { degree: usize },
    /// Each row is a point with two values of x or more, and then y.
    Linear { variables: usize },
}

/// What the command and its flags say about the model, before the table is read.
#[derive(Clone, Copy)]
pub enum Request {
    Solve { unknowns: Option<usize> },
    Prune,
    Fit { degree: Option<usize> },
}

impl Request {
    /// The row lengths to accept, given how many columns `--columns` names.
    pub fn widths(self, columns: usize) -> Result<Vec<usize>, String> {
        let named = counted(columns, "column");
        let within_limit = |unknowns| match unknowns {
            ..=MOST_UNKNOWNS => Ok(vec![columns]),
            _ => Err(format!("--columns names {named}; {}", too_many(unknowns))),
        };
        match self {
            Self::Prune => Ok(vec![3]),
            Self::Solve { unknowns: Some(unknowns) } => Ok(vec![unknowns + 1]),
            Self::Solve { .. } if columns <= 3 => Ok(vec![2, 3]),
            Self::Solve { .. } => within_limit(columns - 1),
            Self::Fit { degree: Some(degree @ MOST_UNKNOWNS..) } => Err(too_many(degree.saturating_add(1))),
            Self::Fit { .. } if columns <= 2 => Ok(vec![2]),
            Self::Fit { degree: None | Some(1) } => within_limit(columns),
            Self::Fit { .. } => {
                Err(format!("--degree fits a polynomial to one x and one y, but --columns names {named}"))
            }
        }
    }

    pub fn model(self, width: usize) -> Model {
        match self {
            Self::Solve { .. } | Self::Prune => Model::Rows { unknowns: width - 1 },
            Self::Fit { degree } if width == 2 => Model::Polynomial { degree: degree.unwrap_or(1) },
            Self::Fit { .. } => Model::Linear { variables: width - 1 },
        }
    }
}

impl Model {
    pub const LINE: Self = Self::Polynomial { degree: 1 };

    pub fn is_fit(self) -> bool {
        !matches!(self, Self::Rows { .. })
    }

    pub fn unknowns(self) -> usize {
        match self {
            Self::Rows { unknowns } => unknowns,
            Self::Polynomial { degree: count } | Self::Linear { variables: count } => count + 1,
        }
    }

    /// The names of the unknowns, given those of a fit's x.
    pub fn names(self, variables: &[String], has_origin: bool) -> Vec<String> {
        let terms: Vec<String> = match self {
            Self::Rows { unknowns: count @ ..=2 } => return ["x", "y"].map(String::from)[..count].into(),
            Self::Rows { unknowns } => return (1..=unknowns).map(|number| format!("x{number}")).collect(),
            Self::LINE => {
                return vec![
                    "slope".into(),
                    if has_origin { "value at the origin" } else { "intercept" }.into(),
                ];
            }
            Self::Polynomial { degree } => {
                let power = |power| {
                    if power == 1 { variables[0].clone() } else { format!("{}^{power}", variables[0]) }
                };
                (1..=degree).rev().map(power).collect()
            }
            Self::Linear { .. } => variables.into(),
        };
        terms.iter().map(|term| format!("coefficient of {term}")).chain(["constant".into()]).collect()
    }

    /// What a fit finds.
    pub fn noun(self) -> String {
        match self {
            Self::Polynomial { degree: 0 } => "constant".into(),
            Self::LINE => "line".into(),
            Self::Polynomial { degree } => format!("polynomial of degree {degree}"),
            Self::Linear { variables: 2 } => "plane".into(),
            Self::Linear { .. } | Self::Rows { .. } => "linear model".into(),
        }
    }
}
