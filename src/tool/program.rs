//! A linear program from a file, as a min-max problem, and its answer in the file's own names and signs.

use exact_minmax::{BigRational, Constraint};

use crate::over::Bounds;
use crate::read::{End, Limits, Number, Numbers, Program, Table};
use crate::saved::{Answer, Exact, LimitKind, NamedLimit, Price, ProgramFields, Relation, Sense};

/// What a half-space stands for.
struct Side {
    kind: LimitKind,
    /// Among those of its kind.
    limit: usize,
    end: End,
}

/// What is needed to translate an answer.
pub struct Translation {
    pub sense: Sense,
    /// The row that is minimised: the objective, or for a maximum its negative.
    pub cost: Numbers,
    names: Vec<String>,
    sides: Vec<Side>,
    /// These lack their slopes.
    constraints: Limits,
    bounds: Limits,
}

/// The objective as it is written, the half-spaces, and the way back.
pub fn translate(program: Program, exact: bool) -> (Table, Bounds, Translation) {
    let Program { names, maximizes, objective, constant, mut constraints, mut bounds } = program;
    let mut slopes = vec![Number::from_integer(0, exact).0; names.len()];
    for (unknown, slope) in objective {
        slopes[unknown] = slope;
    }
    let row = |is_negated: bool| {
        let mut numbers = Numbers::new(exact);
        slopes.iter().chain([&constant]).for_each(|number| numbers.push(signed(number.clone(), is_negated)));
        numbers
    };
    let mut half_spaces = Bounds::none(exact);
    let mut sides = Vec::new();
    for (kind, limits) in [(LimitKind::Constraint, &mut constraints), (LimitKind::Bound, &mut bounds)] {
        for limit in 0..limits.len() {
            for end in End::BOTH {
                let Some(value) = limits.end(limit, end) else { continue };
                for unknown in 0..names.len() {
                    half_spaces.numbers.push(signed(limits.slope(limit, unknown), end == End::Lower));
                }
                half_spaces.numbers.push(signed(value, end == End::Upper));
                sides.push(Side { kind, limit, end });
            }
        }
        limits.drop_slopes();
    }
    let table = Table::of_row(&[&names[..], &["constant".into()]].concat(), row(false));
    let sense = if maximizes { Sense::Maximize } else { Sense::Minimize };
    let cost = row(maximizes);
    (table, half_spaces, Translation { sense, cost, names, sides, constraints, bounds })
}

fn signed(number: Number, is_negated: bool) -> Number {
    if is_negated { -number } else { number }
}

impl Translation {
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

    /// The half-spaces of an answer's certificate, in the order of the file, with their weights.
    fn weights(&self, answer: &Answer) -> Vec<(usize, BigRational)> {
        let mut weights = Vec::new();
        for term in answer.terms() {
            if let Constraint::HalfPlane(index) = term.constraint
                && index < self.sides.len()
            {
                weights.push((index, term.weight));
            }
        }
        weights.sort_by_key(|&(index, _)| index);
        weights
    }

    /// The half-spaces that have a price, each with it. Loosening one lowers the least cost by its weight.
    pub fn prices(&self, answer: &Answer) -> Vec<(usize, Exact)> {
        let price = |(index, weight): (usize, BigRational)| {
            let of_cost = if self.sides[index].end == End::Upper { -weight } else { weight };
            (index, Exact(self.value(of_cost)))
        };
        if answer.is_optimal() { self.weights(answer).into_iter().map(price).collect() } else { Vec::new() }
    }

    /// What a saved answer says beyond that of a table.
    pub fn fields(&self, answer: &Answer) -> ProgramFields {
        let limit = |index: usize| self.limit(index).0;
        let price =
            |(index, exact): (usize, Exact)| Price { limit: limit(index), price: exact.rounded(), exact };
        let conflict = || self.weights(answer).into_iter().map(|(index, _)| limit(index)).collect();
        ProgramFields {
            names: Some(self.names.clone()),
            sense: Some(self.sense),
            prices: answer.is_optimal().then(|| self.prices(answer).into_iter().map(price).collect()),
            conflict: matches!(answer, Answer::Infeasible { .. }).then(conflict),
        }
    }
}
