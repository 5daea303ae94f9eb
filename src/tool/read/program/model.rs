//! A linear program as its file states it, and what both formats need to build one.

use std::collections::HashSet;

use exact_minmax::MOST_UNKNOWNS;

use super::limits::{End, Limits};
use crate::read::budget::Budget;
use crate::read::numbers::Number;
use crate::read::spelling::parse;
use crate::read::table::Tally;
use crate::read::{is_among, quoted};

/// Files write this for an infinite bound, by a custom of MPS.
const CUSTOMARY_INFINITY: f64 = 1e30;
/// CPLEX and HiGHS take every bound of this size or more as infinite.
const OTHERS_INFINITY: f64 = 1e20;

#[derive(Debug, Default)]
pub struct Program {
    /// The unknowns, in the order of their first appearance.
    pub names: Vec<String>,
    pub maximizes: bool,
    pub objective: Terms,
    pub constant: Number,
    pub constraints: Limits,
    /// One for each unknown.
    pub bounds: Limits,
}

/// Unknowns by their numbers, each at most once, with their coefficients.
pub type Terms = Vec<(usize, Number)>;

/// A number where an infinity may stand.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Finite(Number),
    /// The end that it leaves open.
    Infinite(End),
}

impl Value {
    /// Refuses what cannot be the right side of an equality, since one of its ends would vanish.
    pub(super) fn check_equality(&self, line: usize) -> Result<(), Fault> {
        let is_infinite =
            matches!(self, Self::Finite(number) if number.approximate().abs() == CUSTOMARY_INFINITY);
        let fault = "1e30 stands for infinity, which nothing can equal; rescale the program";
        if is_infinite { Err(Fault::new(line, fault)) } else { Ok(()) }
    }

    pub(super) fn infinite(is_negative: bool) -> Self {
        Self::Infinite(if is_negative { End::Lower } else { End::Upper })
    }
}

/// An error that starts with its place.
pub(super) struct Fault(pub(super) String);

impl Fault {
    pub(super) fn new(line: usize, message: impl Into<String>) -> Self {
        Self(format!("line {line}: {}", message.into()))
    }

    pub(super) fn with_hint(self, hint: &str) -> Self {
        Self(format!("{}; {hint}", self.0))
    }

    /// A part of a model that a linear program cannot have.
    pub(super) fn not_linear(line: usize, what: &str) -> Self {
        Self::new(line, format!("{what}, and only linear programs in continuous unknowns are solved"))
    }
}

/// Whether a word in lower case asks for a maximum. None if it names no sense.
pub(super) fn sense(word: &str) -> Option<bool> {
    let (start, rest) = word.split_at_checked(3)?;
    let is_word = ["min", "max"].contains(&start) && ["", "imize", "imise", "imum"].contains(&rest);
    is_word.then_some(start == "max")
}

pub(super) fn is_infinity(word: &str) -> bool {
    is_among(word, &["inf", "infinity"])
}

/// A program as far as it has been read.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) program: Program,
    pub(super) notes: Vec<String>,
    exact: bool,
    /// For each unknown and each end, whether the file has given that bound.
    is_bounded: Vec<[bool; 2]>,
    budget: Budget,
    rounded: Tally,
    infinite: Tally,
    huge: Tally,
    replaced: Tally,
}

impl Builder {
    pub(super) fn new(exact: bool) -> Self {
        let [constraints, bounds] = [exact; 2].map(Limits::new);
        let constant = Number::from_integer(0, exact).0;
        Self {
            program: Program { constant, constraints, bounds, ..Program::default() },
            exact,
            ..Self::default()
        }
    }

    pub(super) fn integer(&self, value: i128) -> Number {
        Number::from_integer(value, self.exact).0
    }

    /// These formats have no decimal commas and no groups of digits.
    pub(super) fn number(&mut self, text: &str, line: usize) -> Result<Number, Fault> {
        if text.contains('/') && !self.exact {
            return Err(Fault::new(line, format!("{} is a fraction; give --exact-input", quoted(text))));
        }
        let is_plain = text.chars().all(|letter| letter.is_ascii_digit() || "+-./eEdD".contains(letter));
        let is_hexadecimal = text.contains(['x', 'X']);
        let read = if (is_plain || is_hexadecimal) && text.matches('.').count() < 2 {
            parse(text, self.exact)
        } else {
            Err("is not a number".into())
        };
        let placed = |fault| Fault::new(line, format!("{} {fault}", quoted(text)));
        let (number, lost) = read.map_err(placed)?;
        self.spend(&number).map_err(placed)?;
        if lost {
            self.rounded.add(|| format!("line {line}: {}", quoted(text)));
        }
        Ok(number)
    }

    fn spend(&mut self, number: &Number) -> Result<(), String> {
        self.budget.spend(number)?;
        self.budget.hold(self.program.constraints.len() * self.program.names.len())
    }

    pub(super) fn sum(&mut self, left: &Number, right: &Number, line: usize) -> Result<Number, Fault> {
        let sum = left.plus(right);
        self.spend(&sum).map_err(|fault| Fault::new(line, format!("this sum {fault}")))?;
        Ok(sum)
    }

    /// Adds a term, to an earlier one of the same unknown if there is one.
    pub(super) fn add_term(
        &mut self,
        terms: &mut Terms,
        term: (usize, Number),
        line: usize,
    ) -> Result<(), Fault> {
        match terms.iter_mut().find(|(known, _)| *known == term.0) {
            Some((_, sum)) => *sum = self.sum(sum, &term.1, line)?,
            None => terms.push(term),
        }
        Ok(())
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.program.names.iter().position(|known| known == name)
    }

    /// The number of an unknown, which may be new. It is then nonnegative.
    pub(super) fn unknown(&mut self, name: &str, line: usize) -> Result<usize, Fault> {
        if let Some(unknown) = self.find(name) {
            return Ok(unknown);
        }
        if name.contains('\u{fffd}') {
            let fault = format!("{} is in another encoding; save the file as UTF-8", quoted(name));
            return Err(Fault::new(line, fault));
        }
        let unknown = self.program.names.len();
        if unknown == MOST_UNKNOWNS {
            let excess =
                format!("{} makes {} unknowns, and the limit is {MOST_UNKNOWNS}", quoted(name), unknown + 1);
            return Err(Fault::new(line, excess));
        }
        let [zero, one] = [0, 1].map(|integer| self.integer(integer));
        self.program.bounds.push(name, line);
        self.program.bounds.set_slope(unknown, unknown, one);
        self.program.bounds.set_end(unknown, End::Lower, Some(zero));
        self.program.names.push(name.into());
        self.is_bounded.push([false; 2]);
        Ok(unknown)
    }

    /// What a value leaves of one end of a limit.
    pub(super) fn end(&mut self, end: End, value: Value, line: usize) -> Result<Option<Number>, Fault> {
        let number = match value {
            Value::Finite(number) => number,
            Value::Infinite(open) if open == end => return Ok(None),
            Value::Infinite(_) => {
                return Err(Fault::new(line, "no number can meet this infinite limit; check its sign"));
            }
        };
        let outwards = if end == End::Upper { number.approximate() } else { -number.approximate() };
        if outwards == CUSTOMARY_INFINITY {
            self.infinite.add(|| format!("line {line}"));
            return Ok(None);
        }
        if outwards >= OTHERS_INFINITY {
            self.huge.add(|| format!("line {line}"));
        }
        Ok(Some(number))
    }

    /// A later bound takes the place of an earlier one. True if that was given as infinite, and this is not.
    pub(super) fn bound(
        &mut self,
        unknown: usize,
        end: End,
        value: Value,
        line: usize,
    ) -> Result<bool, Fault> {
        let number = self.end(end, value, line)?;
        let was_given = std::mem::replace(&mut self.is_bounded[unknown][end as usize], true);
        let bounds = &mut self.program.bounds;
        let was_finite = bounds.end(unknown, end).is_some();
        if was_given && was_finite {
            self.replaced.add(|| format!("line {line}"));
        }
        let closes = was_given && !was_finite && number.is_some();
        bounds.set_end(unknown, end, number);
        bounds.set_line(unknown, line);
        Ok(closes)
    }

    pub(super) fn finish(self, notes: &mut Vec<String>) -> Result<Program, String> {
        notes.extend(self.notes);
        notes.extend(self.rounded.rounding_warning());
        notes.extend(self.infinite.note("limit", "of 1e30 taken as infinite, as is the custom"));
        let huge = "of 1e20 or more taken as written, where other solvers see infinity";
        notes.extend(self.huge.warning("limit", huge, ""));
        notes.extend(self.replaced.warning("bound", "taken in place of an earlier one on the same side", ""));
        let mut names = HashSet::new();
        let Program { constraints, bounds, .. } = &self.program;
        if let Some(twin) = (0..constraints.len()).find(|&limit| !names.insert(constraints.name(limit))) {
            notes.push(format!(
                "warning: line {}: an earlier constraint is named {} too",
                constraints.line(twin),
                quoted(constraints.name(twin))
            ));
        }
        for (unknown, [has_lower, _]) in self.is_bounded.into_iter().enumerate() {
            if !has_lower && bounds.end(unknown, End::Upper).as_ref().is_some_and(Number::is_negative) {
                notes.push(format!(
                    "warning: line {}: {} has a negative upper bound, and is still nonnegative; \
                     give it a lower bound too, which may be minus infinity",
                    bounds.line(unknown),
                    quoted(bounds.name(unknown))
                ));
            }
        }
        if self.program.names.is_empty() {
            Err("the program has no unknowns".into())
        } else {
            Ok(self.program)
        }
    }
}
