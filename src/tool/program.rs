//! A linear program from a file, as the library's, and its answer in the file's own names.

use std::sync::OnceLock;

use exact_minmax::{BigRational, DynProblem, DynProgram, Error, Limit, LinearProgram};

use crate::read::{End, Limits, Number, Numbers, Program, Table};
use crate::saved::{Answer, Exact, LimitKind, NamedLimit, Price, ProgramFields, Relation, Sense};
use crate::with_list;

/// One end of a limit. Each is a constraint of the library's program, and so a half-space of that number.
struct Side {
    kind: LimitKind,
    /// Among those of its kind.
    limit: usize,
    end: End,
}

/// What is needed to translate an answer.
pub struct Translation {
    pub sense: Sense,
    program: DynProgram<'static>,
    /// Only pictures need them as a list.
    half_spaces: OnceLock<Numbers>,
    exact: bool,
    names: Vec<String>,
    sides: Vec<Side>,
    /// These lack their slopes.
    constraints: Limits,
    bounds: Limits,
}

/// The objective as it is written, and the program with the way back.
pub fn translate(program: Program, exact: bool) -> (Table, Translation) {
    let Program { names, maximizes, objective, constant, mut constraints, mut bounds } = program;
    let unknowns = names.len();
    let mut slopes = vec![Number::from_integer(0, exact).0; unknowns];
    for (unknown, slope) in objective {
        slopes[unknown] = slope;
    }
    let objective = list_of(slopes.into_iter().chain([constant]), exact);
    let mut program = with_list!(&objective, list => {
        let start = if maximizes { LinearProgram::maximize_slice } else { LinearProgram::minimize_slice };
        start(&list[..unknowns]).with_constant(list[unknowns].to_owned())
    });
    let mut sides = Vec::new();
    for (kind, limits) in [(LimitKind::Constraint, &mut constraints), (LimitKind::Bound, &mut bounds)] {
        for limit in 0..limits.len() {
            for end in End::BOTH {
                let Some(right) = limits.end(limit, end) else { continue };
                let left = (0..unknowns).map(|unknown| limits.slope(limit, unknown));
                let relation = match end {
                    End::Lower => exact_minmax::Relation::AtLeast,
                    End::Upper => exact_minmax::Relation::AtMost,
                };
                program = with_list!(&list_of(left.chain([right]), exact), list => {
                    program.constraint(&list[..unknowns], relation, list[unknowns].to_owned())
                });
                sides.push(Side { kind, limit, end });
            }
        }
        limits.drop_slopes();
    }
    let table = Table::of_row(&[&names[..], &["constant".into()]].concat(), objective);
    let sense = if maximizes { Sense::Maximize } else { Sense::Minimize };
    let half_spaces = OnceLock::new();
    (table, Translation { sense, program, half_spaces, exact, names, sides, constraints, bounds })
}

fn list_of(numbers: impl Iterator<Item = Number>, exact: bool) -> Numbers {
    let mut list = Numbers::new(exact);
    numbers.for_each(|number| list.push(number));
    list
}

impl Translation {
    pub fn problem(&self) -> Result<&DynProblem<'static>, Error> {
        self.program.problem()
    }

    pub fn half_space_count(&self) -> usize {
        self.sides.len()
    }

    /// The slopes of a half-space, then its constant.
    pub fn half_space(&self, index: usize) -> Vec<Number> {
        let numbers = self.problem().ok().and_then(|problem| problem.half_space(index));
        let number = if self.exact { Number::from } else { Number::from_exact };
        numbers.unwrap_or_default().into_iter().map(number).collect()
    }

    pub fn half_spaces(&self) -> &Numbers {
        let numbers = (0..self.half_space_count()).flat_map(|index| self.half_space(index));
        self.half_spaces.get_or_init(|| list_of(numbers, self.exact))
    }

    /// The limit that a half-space is an end of, and both ends of that.
    fn limit(&self, index: usize) -> (NamedLimit, [Option<Number>; 2]) {
        let Side { kind, limit, end } = self.sides[index];
        let limits = if kind == LimitKind::Constraint { &self.constraints } else { &self.bounds };
        let ends = End::BOTH.map(|end| limits.end(limit, end));
        let relation = match (&ends, end) {
            ([Some(lower), Some(upper)], _) if lower.equals(upper) => Relation::Equal,
            (_, End::Lower) => Relation::AtLeast,
            (_, End::Upper) => Relation::AtMost,
        };
        (NamedLimit { kind, name: limits.name(limit).into(), relation }, ends)
    }

    /// A half-space as the report calls it. A constraint goes by its name alone, unless it is a range.
    pub fn label(&self, index: usize) -> Option<String> {
        let end = self.sides.get(index)?.end;
        let (NamedLimit { kind, name, relation }, ends) = self.limit(index);
        let is_range = ends.iter().all(Option::is_some) && relation != Relation::Equal;
        if kind == LimitKind::Constraint && !is_range {
            return Some(name);
        }
        let sign = match relation {
            Relation::AtLeast => '≥',
            Relation::AtMost => '≤',
            Relation::Equal => '=',
        };
        // Adding zero turns −0 into 0.
        Some(format!("{name} {sign} {}", Number::Float(ends[end as usize].as_ref()?.approximate() + 0.0)))
    }

    /// From a least value of the cost to a value of the objective, or back.
    pub fn value(&self, value: BigRational) -> BigRational {
        if self.sense == Sense::Maximize { -value } else { value }
    }

    /// The half-spaces of an answer's certificate, in the order of the file. Each comes with its price, if the
    /// answer is an optimum.
    fn certified(&self, answer: &Answer) -> impl Iterator<Item = (usize, Exact)> {
        self.program.prices_in(&answer.terms()).into_iter().filter_map(|(limit, price)| match limit {
            Limit::Constraint(index) => Some((index, Exact(price))),
            _ => None,
        })
    }

    /// The half-spaces that have a price, each with it.
    pub fn prices(&self, answer: &Answer) -> Vec<(usize, Exact)> {
        if answer.is_optimal() { self.certified(answer).collect() } else { Vec::new() }
    }

    /// What a saved answer says beyond that of a table.
    pub fn fields(&self, answer: &Answer) -> ProgramFields {
        let limit = |index: usize| self.limit(index).0;
        let price =
            |(index, exact): (usize, Exact)| Price { limit: limit(index), price: exact.rounded(), exact };
        let conflict = || self.certified(answer).map(|(index, _)| limit(index)).collect();
        ProgramFields {
            names: Some(self.names.clone()),
            sense: Some(self.sense),
            prices: answer.is_optimal().then(|| self.prices(answer).into_iter().map(price).collect()),
            conflict: matches!(answer, Answer::Infeasible { .. }).then(conflict),
        }
    }
}
