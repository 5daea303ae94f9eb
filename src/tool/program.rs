//! A linear program from a file, as a min-max problem, and its answer in the file's own names and signs.

use exact_minmax::{BigRational, Constraint};

use crate::over::Bounds;
use crate::read::{End, Limit, Number, Numbers, Program, Table};
use crate::saved::{Answer, Exact, LimitKind, NamedLimit, Price, ProgramFields, Relation, Sense};

/// What a half-space stands for.
struct Side {
    limit: NamedLimit,
    end: End,
}

/// What is needed to translate an answer.
pub struct Translation {
    pub sense: Sense,
    /// The row that is minimised: the objective, or for a maximum its negative.
    pub cost: Numbers,
    names: Vec<String>,
    sides: Vec<Side>,
}

/// The objective as it is written, the half-spaces, and the way back.
pub fn translate(program: Program, exact: bool) -> (Table, Bounds, Translation) {
    let Program { names, maximizes, objective, constant, constraints, bounds } = program;
    let zero = Number::from_integer(0, exact).0;
    let dense = |terms: &[(usize, Number)], is_negated: bool| {
        let mut slopes = vec![zero.clone(); names.len()];
        for (unknown, coefficient) in terms {
            slopes[*unknown] = signed(coefficient, is_negated);
        }
        slopes
    };
    let row = |is_negated: bool| {
        let mut numbers = Numbers::new(exact);
        dense(&objective, is_negated).into_iter().for_each(|slope| numbers.push(slope));
        numbers.push(signed(&constant, is_negated));
        numbers
    };
    let mut half_spaces = Bounds::none(exact);
    let mut sides = Vec::new();
    for (kind, limits) in [(LimitKind::Constraint, constraints), (LimitKind::Bound, bounds)] {
        for limit in limits {
            for end in End::BOTH {
                let Some(value) = &limit.ends[end as usize] else { continue };
                let relation = relation(&limit, end);
                let slopes = dense(&limit.terms, end == End::Lower);
                half_spaces.push(
                    slopes.into_iter(),
                    signed(value, end == End::Upper),
                    label(&limit, kind, relation, value),
                );
                sides.push(Side { limit: NamedLimit { kind, name: limit.name.clone(), relation }, end });
            }
        }
    }
    let table = Table::of_row(&[&names[..], &["constant".into()]].concat(), row(false));
    let sense = if maximizes { Sense::Maximize } else { Sense::Minimize };
    let cost = row(maximizes);
    (table, half_spaces, Translation { sense, cost, names, sides })
}

fn signed(number: &Number, is_negated: bool) -> Number {
    if is_negated { -number.clone() } else { number.clone() }
}

fn relation(limit: &Limit, end: End) -> Relation {
    match (&limit.ends, end) {
        ([Some(lower), Some(upper)], _) if lower.equals(upper) => Relation::Equal,
        (_, End::Lower) => Relation::AtLeast,
        (_, End::Upper) => Relation::AtMost,
    }
}

/// A constraint goes by its name alone, unless it is a range.
fn label(limit: &Limit, kind: LimitKind, relation: Relation, value: &Number) -> String {
    let is_range = limit.ends.iter().all(Option::is_some) && relation != Relation::Equal;
    if kind == LimitKind::Constraint && !is_range {
        return limit.name.clone();
    }
    let sign = match relation {
        Relation::AtLeast => '≥',
        Relation::AtMost => '≤',
        Relation::Equal => '=',
    };
    // Adding zero turns −0 into 0.
    format!("{} {sign} {}", limit.name, Number::Float(value.approximate() + 0.0))
}

impl Translation {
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
        let limit = |index: usize| self.sides[index].limit.clone();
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
