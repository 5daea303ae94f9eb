//! What the rows of a table stand for, and how many unknowns that makes.

pub use exact_minmax::MOST_UNKNOWNS;

use crate::read::counted;
use crate::saved::Errors;

pub fn too_many(unknowns: usize) -> String {
    format!("that makes {unknowns} unknowns, and the limit is {MOST_UNKNOWNS}")
}

#[derive(Clone, PartialEq, Eq)]
pub enum Model {
    /// Each row is a linear function of the unknowns.
    Rows { unknowns: usize },
    /// Each row is a point x,y. A line has degree 1.
    Polynomial { degree: usize },
    /// Each row is a point x,y, and the polynomial has just these powers.
    Powers(Vec<usize>),
    /// Each row is a point with two values of x or more, and then y.
    Linear { variables: usize },
}

/// The terms of a polynomial.
#[derive(Clone, PartialEq, Eq)]
pub enum Terms {
    Degree(usize),
    Powers(Vec<usize>),
}

impl Terms {
    /// Those of a line, or of a plane and its like.
    pub const LINEAR: Self = Self::Degree(1);

    pub fn given(degree: Option<usize>, powers: &[usize]) -> Option<Self> {
        if powers.is_empty() { degree.map(Self::Degree) } else { Some(Self::Powers(powers.into())) }
    }

    fn check(&self) -> Result<(), String> {
        match self {
            Self::Degree(degree @ MOST_UNKNOWNS..) => Err(too_many(degree.saturating_add(1))),
            Self::Degree(_) => Ok(()),
            Self::Powers(powers) if powers.len() > MOST_UNKNOWNS => {
                Err(format!("--powers names {}; {}", counted(powers.len(), "power"), too_many(powers.len())))
            }
            Self::Powers(powers) => match (1..powers.len()).find(|&at| powers[..at].contains(&powers[at])) {
                Some(at) => Err(format!("--powers names {} twice", powers[at])),
                None => Ok(()),
            },
        }
    }
}

/// What the command and its flags say about the model, before the table is read.
pub enum Request<'a> {
    Solve {
        unknowns: Option<usize>,
    },
    Prune,
    /// With the columns that the errors need.
    Fit {
        terms: Terms,
        errors: Option<Errors>,
        appended: &'a [String],
        /// The values of `--fix`.
        fixed: &'a [String],
    },
}

impl Request<'_> {
    /// The row lengths to accept, less the appended columns, given how many `--columns` names.
    pub fn widths(&self, columns: usize) -> Result<Vec<usize>, String> {
        let named = counted(columns, "column");
        let within_limit = |unknowns| match unknowns {
            ..=MOST_UNKNOWNS => Ok(vec![columns]),
            _ => Err(format!("--columns names {named}; {}", too_many(unknowns))),
        };
        let (terms, has_y) = match self {
            Self::Prune => return Ok(vec![3]),
            Self::Solve { unknowns: Some(unknowns) } => return Ok(vec![unknowns + 1]),
            Self::Solve { .. } if columns <= 3 => return Ok(vec![2, 3]),
            Self::Solve { .. } => return within_limit(columns - 1),
            Self::Fit { terms, errors, .. } => (terms, *errors != Some(Errors::Between)),
        };
        terms.check()?;
        let variables = columns.saturating_sub(has_y.into());
        if variables <= 1 {
            return Ok(vec![1 + usize::from(has_y)]);
        }
        if *terms == Terms::LINEAR {
            return within_limit(variables + 1);
        }
        let flag = if let Terms::Degree(_) = terms { "--degree" } else { "--powers" };
        let target = if has_y { "one y" } else { "the intervals of --between" };
        Err(format!("{flag} fits a polynomial to one x and {target}, but --columns names {named}"))
    }

    pub fn model(&self, width: usize) -> Model {
        match self {
            Self::Solve { .. } | Self::Prune => Model::Rows { unknowns: width - 1 },
            Self::Fit { .. } if width > 2 => Model::Linear { variables: width - 1 },
            Self::Fit { terms: Terms::Degree(degree), .. } => Model::Polynomial { degree: *degree },
            Self::Fit { terms: Terms::Powers(powers), .. } => Model::Powers(powers.clone()),
        }
    }
}

impl Model {
    pub const LINE: Self = Self::Polynomial { degree: 1 };

    pub fn is_fit(&self) -> bool {
        !matches!(self, Self::Rows { .. })
    }

    pub fn unknowns(&self) -> usize {
        match self {
            Self::Rows { unknowns } => *unknowns,
            Self::Polynomial { degree: count } | Self::Linear { variables: count } => count + 1,
            Self::Powers(powers) => powers.len(),
        }
    }

    /// The power of x that each coefficient goes with, if this is a polynomial.
    pub fn powers(&self) -> Option<Vec<usize>> {
        match self {
            Self::Polynomial { degree } => Some((0..=*degree).rev().collect()),
            Self::Powers(powers) => Some(powers.clone()),
            Self::Rows { .. } | Self::Linear { .. } => None,
        }
    }

    /// What each coefficient of a fit is multiplied by, given the names of its x. The constant has nothing.
    pub fn factors(&self, variables: &[String]) -> Vec<Option<String>> {
        let factor = |power| match power {
            0 => None,
            1 => Some(variables[0].clone()),
            _ => Some(format!("{}^{power}", variables[0])),
        };
        match self.powers() {
            Some(powers) => powers.into_iter().map(factor).collect(),
            None => variables.iter().cloned().map(Some).chain([None]).collect(),
        }
    }

    /// The names of the unknowns, given those of a fit's x.
    pub fn names(&self, variables: &[String], has_origin: bool) -> Vec<String> {
        let name = |factor: Option<String>| {
            factor.map_or("constant".into(), |factor| format!("coefficient of {factor}"))
        };
        match *self {
            Self::Rows { unknowns: count @ ..=2 } => ["x", "y"].map(String::from)[..count].into(),
            Self::Rows { unknowns } => (1..=unknowns).map(|number| format!("x{number}")).collect(),
            Self::LINE => {
                vec!["slope".into(), if has_origin { "value at the origin" } else { "intercept" }.into()]
            }
            _ => self.factors(variables).into_iter().map(name).collect(),
        }
    }

    /// What a fit finds.
    pub fn noun(&self) -> String {
        match *self {
            Self::Polynomial { degree: 0 } => "constant".into(),
            Self::LINE => "line".into(),
            Self::Polynomial { degree } => format!("polynomial of degree {degree}"),
            Self::Powers(ref powers) => format!("polynomial with {}", counted(powers.len(), "chosen power")),
            Self::Linear { variables: 2 } => "plane".into(),
            Self::Linear { .. } | Self::Rows { .. } => "linear model".into(),
        }
    }
}
