//! The CPLEX LP format.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use super::headings::{Section, spelt};
use super::limits::End;
use super::model::{Builder, Fault, Terms, Value, is_infinity, sense};
use super::slips;
use super::tokens::{Kind, Token, Tokens};
use crate::read::lines::Lines;
use crate::read::numbers::Number;
use crate::read::quoted;
use crate::read::table::Tally;

/// GLPK writes a range as an equality less an unknown whose name starts with this, and bounds that unknown.
const SLACK_PREFIX: &str = "~r_";

const LONE_INFINITY: &str = "infinity must stand alone, and cannot name an unknown";

/// Where a sum stands in its statement.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Left,
    Right,
    /// The right side of a bound whose unknown has been read. Another bound may follow on the line.
    Value,
}

/// One side of a relation.
struct Sum {
    terms: Terms,
    constant: Value,
    /// The name of a slack of GLPK's that is subtracted, or that is all the sum.
    slack: Option<String>,
    is_empty: bool,
}

impl Sum {
    fn is_constant(&self) -> bool {
        self.terms.is_empty() && self.slack.is_none()
    }
}

/// A sum without its constant, and the ends that a statement gives it.
struct Statement {
    terms: Terms,
    slack: Option<String>,
    ends: Vec<(End, Value)>,
    is_range: bool,
}

struct Parser<'a> {
    /// Those that are yet to be read.
    tokens: Tokens<'a>,
    /// That of the last token read.
    line: usize,
    builder: Builder,
    section: Section,
    /// For each slack, its constraint and the right side of that.
    slacks: HashMap<String, (usize, Number)>,
    /// By unknown, the warnings that an ordinary use would clear.
    suspects: BTreeMap<usize, String>,
    /// The ranges over several lines that have no name.
    joined: Tally,
}

pub(super) fn read(text: Lines<'_>, exact: bool) -> Result<Builder, Fault> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        line: 1,
        builder: Builder::new(exact),
        section: Section::End,
        slacks: HashMap::new(),
        suspects: BTreeMap::new(),
        joined: Tally::default(),
    };
    let parsed = parser.objective().and_then(|()| parser.sections());
    let Parser { tokens, mut builder, suspects, joined, .. } = parser;
    let doubts = [
        joined
            .note("range", "without a name read over several lines; if two constraints are meant, name each"),
        tokens.hashes.note("line", "starting with # read as code, since only a backslash starts a comment"),
        tokens.after_comments.note("comment", "taken to the end of the line, past the closing *\\"),
        tokens.stray_ends.note(
            "line",
            "with a *\\ that closes nothing, since a comment over several lines can hold no backslash",
        ),
    ];
    let doubts = doubts.into_iter().flatten();
    // Tokens that end early mislead the parser, so their fault goes first.
    if let Err(fault) = tokens.fault.map_or(parsed, Err) {
        return Err(doubts.fold(fault, |fault, doubt| fault.with_hint(&doubt)));
    }
    builder.notes.extend(suspects.into_values());
    builder.notes.extend(doubts.map(|doubt| format!("warning: {doubt}")));
    for (line, text) in tokens.constants {
        let constant = builder.number(&text, line)?;
        builder.program.constant = builder.sum(&builder.program.constant.clone(), &constant, line)?;
        builder.notes.push(format!("line {line}: the constant in this comment is added to the objective"));
    }
    Ok(builder)
}

impl Parser<'_> {
    fn kind(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(ahead).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> Option<Token> {
        (self.kind(0) == Some(kind)).then(|| self.pop())?
    }

    fn pop(&mut self) -> Option<Token> {
        self.tokens.pop().inspect(|token| self.line = token.line)
    }

    fn is_on_the_line(&self) -> bool {
        self.tokens.get(0).is_some_and(|token| token.line == self.line)
    }

    /// Names the last line read, since what is lacking belongs there.
    fn expected(&self, what: &str) -> Fault {
        let instead = match self.tokens.get(0) {
            Some(next) if next.line == self.line => format!("found {}", quoted(&next.text)),
            Some(next) => format!("found {} on line {}", quoted(&next.text), next.line),
            None => "the file ends".into(),
        };
        Fault::new(self.line, format!("expected {what}, but {instead}"))
    }

    /// The section whose heading is next, and the number of its tokens. A word like `end` or `gen` may also
    /// be the name of an unknown, as what follows it on its line shows.
    fn heading(&self) -> Option<(Section, usize)> {
        let (section, len) = spelt(&self.tokens, 0)?;
        let first = self.tokens.get(0)?;
        let Some(next) = self.tokens.get(len).filter(|next| next.line == first.line && len == 1) else {
            return Some((section, len));
        };
        let is_name = match next.kind {
            Kind::Colon | Kind::Relation(_) => true,
            Kind::Plus | Kind::Minus => {
                self.builder.find(&first.text).is_some()
                    || !matches!(section, Section::Constraints | Section::Bounds)
            }
            _ => next.text.eq_ignore_ascii_case("free"),
        };
        (!is_name).then_some((section, len))
    }

    /// The same for one word and a colon that end their line. Above a constraint that is its name, except for
    /// a `Bounds:` that is not indented.
    fn heading_with_a_colon(&mut self) -> Option<(Section, usize)> {
        let first = self.tokens.get(0)?;
        let ends_its_line = self.tokens.get(2).is_none_or(|next| next.line > first.line);
        (self.kind(1) == Some(Kind::Colon) && ends_its_line).then_some(())?;
        let (section, len) = spelt(&self.tokens, 0)?;
        let is_last = self.tokens.get(2).is_none()
            || (self.tokens.get(3).is_none() && spelt(&self.tokens, 2).is_some());
        let is_before_a_list = matches!(section, Section::Refused(_))
            && [2, 3].iter().all(|&ahead| self.kind(ahead) == Some(Kind::Name));
        if is_last || is_before_a_list || self.section != Section::Constraints {
            return Some((section, len));
        }
        if section != Section::Bounds {
            return None;
        }
        let meaning = if first.is_flush_left { "a heading" } else { "the name of a constraint" };
        self.builder.notes.push(format!(
            "warning: line {}: {} is taken as {meaning}; write the heading without a colon, or rename the constraint",
            first.line,
            quoted(&first.text)
        ));
        first.is_flush_left.then_some((section, len))
    }

    fn take_heading(&mut self) -> Option<Section> {
        let (section, len) = self.heading_with_a_colon().or_else(|| self.heading())?;
        for _ in 0..len {
            self.pop();
        }
        self.take(Kind::Colon);
        Some(section)
    }

    fn label(&mut self) -> Option<String> {
        (self.kind(1) == Some(Kind::Colon)).then_some(())?;
        let name = self.take(Kind::Name).or_else(|| self.take(Kind::Number))?;
        self.pop();
        Some(name.text)
    }

    fn objective(&mut self) -> Result<(), Fault> {
        let first = self.tokens.get(0);
        let Some(maximizes) = first.and_then(|token| sense(&token.text.to_ascii_lowercase())) else {
            self.line = first.map_or(1, |token| token.line);
            return Err(self.expected("Minimize or Maximize"));
        };
        self.pop();
        self.take(Kind::Colon);
        let may_be_named =
            self.label().is_none() && self.kind(0) == Some(Kind::Name) && self.is_on_the_line();
        let goes_on_below =
            |next: &Token| next.line > self.line && matches!(next.kind, Kind::Plus | Kind::Minus);
        let lone_word = (may_be_named && self.tokens.get(1).is_some_and(goes_on_below)).then_some(self.line);
        self.section = Section::Objective { maximizes };
        let sum = self.sum(Place::Left)?;
        if let (Some(line), Some((unknown, _))) = (lone_word, sum.terms.first()) {
            let name = &self.builder.program.names[*unknown];
            self.suspects.insert(*unknown, slips::of_suspect(name, line, slips::AFTER_THE_SENSE));
        }
        let Value::Finite(constant) = sum.constant else {
            return Err(Fault::new(self.line, "the objective is infinite"));
        };
        let program = &mut self.builder.program;
        program.maximizes = maximizes;
        program.objective = sum.terms;
        program.constant = constant;
        Ok(())
    }

    fn sections(&mut self) -> Result<(), Fault> {
        let mut heading_line = self.line;
        while let Some(&Token { kind, line, .. }) = self.tokens.get(0) {
            if self.section == Section::End {
                return Err(Fault::new(line, "this stands after End; remove it, or move End"));
            }
            match (self.take_heading(), self.section) {
                (Some(Section::Objective { .. }), _) => {
                    return Err(Fault::new(self.line, "this is a second objective; keep just one"));
                }
                (Some(section), _) => {
                    self.section = section;
                    heading_line = self.line;
                }
                (None, Section::Constraints) => self.constraint(line)?,
                (None, Section::Bounds) => self.bound(line)?,
                (None, Section::Refused(what)) => return Err(Fault::not_linear(heading_line, what)),
                (None, _) => {
                    return Err(self.expected(match kind {
                        Kind::Relation(_) => {
                            "Subject To before any relation, and a colon after the objective's name"
                        }
                        _ => "+, - or Subject To, and a colon after any name of the objective",
                    }));
                }
            }
        }
        if self.section != Section::End {
            self.builder.notes.push("warning: the file has no End, so it may have been cut short".into());
        }
        Ok(())
    }

    /// Whether a name is next that starts something else than a term. In mid-line a word like `bounds` is a
    /// heading if it is no unknown yet, and what follows it cannot follow a term.
    fn is_at_a_start(&self, ends_a_constraint: bool) -> bool {
        let is_heading = |(section, len): (Section, usize)| {
            let Some(word) = self.tokens.get(0) else { return false };
            let Some(next) = self.tokens.get(1) else {
                return section == Section::End || !self.is_on_the_line();
            };
            let is_before_a_term = next.line == word.line
                && matches!(next.kind, Kind::Name | Kind::Number)
                && spelt(&self.tokens, 1).is_none();
            let opens_bounds = ends_a_constraint
                && word.text.eq_ignore_ascii_case("bounds")
                && self.kind(2) != Some(Kind::Colon);
            let is_new = self.builder.find(&word.text).is_none();
            !self.is_on_the_line() || len > 1 || (is_new && (is_before_a_term || opens_bounds))
        };
        self.kind(1) == Some(Kind::Colon) || self.heading().is_some_and(is_heading)
    }

    /// Whether a bound is next that starts with its value, as `-2 <= v` does.
    fn is_at_a_bound(&self) -> bool {
        let start = usize::from(matches!(self.kind(0), Some(Kind::Plus | Kind::Minus)));
        let is_value = |token: &Token| token.kind == Kind::Number || is_infinity(&token.text);
        self.section == Section::Bounds
            && self.tokens.get(start).is_some_and(is_value)
            && matches!(self.kind(start + 1), Some(Kind::Relation(_)))
            && self.tokens.get(start + 2).is_some_and(|name| name.kind == Kind::Name && !is_value(name))
    }

    fn is_at_a_term(&self, place: Place) -> bool {
        self.tokens.get(0).is_some_and(|next| match next.kind {
            Kind::Number => true,
            Kind::Name if place == Place::Value => is_infinity(&next.text),
            Kind::Name => !self.is_at_a_start(false),
            _ => false,
        })
    }

    /// Terms with signs between them. A right side ends with its line, since the next statement may start
    /// with a sign.
    fn sum(&mut self, place: Place) -> Result<Sum, Fault> {
        let zero = Value::Finite(self.builder.integer(0));
        let mut sum = Sum { terms: Terms::new(), constant: zero, slack: None, is_empty: true };
        loop {
            let has_left_its_line = !sum.is_empty && !self.is_on_the_line();
            if place != Place::Left && (has_left_its_line || self.is_at_a_bound()) {
                return Ok(sum);
            }
            let mut is_signed = false;
            let mut is_negative = false;
            while let Some(sign) = self.take(Kind::Plus).or_else(|| self.take(Kind::Minus)) {
                is_signed = true;
                is_negative ^= sign.kind == Kind::Minus;
            }
            let has_term = self.is_at_a_term(place);
            if is_signed && !has_term {
                return Err(self.expected("a number or an unknown"));
            }
            if !has_term || !(is_signed || sum.is_empty) {
                return Ok(sum);
            }
            self.term(&mut sum, is_negative, place)?;
            sum.is_empty = false;
        }
    }

    /// A number, a name, or a number and a name.
    fn term(&mut self, sum: &mut Sum, is_negative: bool, place: Place) -> Result<(), Fault> {
        let is_right_side = place != Place::Left;
        let written = self.take(Kind::Number);
        let size = match &written {
            Some(token) => self.builder.number(&token.text, token.line)?,
            None => self.builder.integer(1),
        };
        let number = if is_negative { -size } else { size };
        let is_product = self.take(Kind::Times).is_some();
        let may_have_name = written.is_none()
            || is_product
            || (place != Place::Value
                && !self.is_at_a_start(is_right_side)
                && (self.is_on_the_line() || !is_right_side));
        match may_have_name.then(|| self.take(Kind::Name)).flatten() {
            None if is_product => return Err(self.expected("an unknown")),
            None => {
                if let Value::Finite(constant) = &mut sum.constant {
                    *constant = self.builder.sum(constant, &number, self.line)?;
                }
            }
            Some(name) if is_infinity(&name.text) => {
                if written.is_some() || !sum.is_empty {
                    return Err(Fault::new(name.line, LONE_INFINITY));
                }
                sum.constant = Value::infinite(is_negative);
            }
            Some(name)
                if written.is_none()
                    && sum.slack.is_none()
                    && self.is_slack(&name.text, is_negative, is_right_side) =>
            {
                sum.slack = Some(name.text);
            }
            Some(name) => {
                let unknown = self.unknown(&name, is_right_side)?;
                self.builder.add_term(&mut sum.terms, (unknown, number), self.line)?;
            }
        }
        match (self.kind(0), self.kind(1)) {
            (Some(Kind::Times), Some(Kind::Name)) => {
                Err(Fault::not_linear(self.line, "this is a quadratic term"))
            }
            (Some(Kind::Times), _) => {
                Err(Fault::new(self.line, "write the number before its unknown, as in 2 x"))
            }
            _ => Ok(()),
        }
    }

    fn is_slack(&self, name: &str, is_negative: bool, is_right_side: bool) -> bool {
        let is_known = self.slacks.contains_key(name);
        if self.section == Section::Bounds {
            return is_known && !is_negative;
        }
        let is_new = name.starts_with(SLACK_PREFIX) && !is_known && self.builder.find(name).is_none();
        let ends_an_equality = !is_right_side && self.kind(0) == Some(Kind::Relation(Ordering::Equal));
        self.section == Section::Constraints && is_new && is_negative && ends_an_equality
    }

    fn unknown(&mut self, name: &Token, is_right_side: bool) -> Result<usize, Fault> {
        let Token { text, line, .. } = name;
        if self.slacks.contains_key(text) {
            let fault = format!("{} marks a range, and may only be bounded; rename it", quoted(text));
            return Err(Fault::new(*line, fault));
        }
        let is_new = self.builder.find(text).is_none();
        let unknown = self.builder.unknown(text, *line)?;
        if !is_right_side || self.section == Section::Bounds {
            self.suspects.remove(&unknown);
        }
        if !is_new {
            return Ok(unknown);
        }
        if self.section == Section::Bounds {
            let warning =
                format!("warning: line {line}: {} is in no constraint, nor in the objective", quoted(text));
            self.builder.notes.push(warning);
        } else if let Some(warning) = slips::of_name(text, *line) {
            self.builder.notes.push(warning);
        } else if is_right_side {
            self.suspects.insert(unknown, slips::of_suspect(text, *line, slips::ON_THE_RIGHT));
        }
        Ok(unknown)
    }

    /// A relation and the sum after it, if a relation is next. `before` is the sum before it.
    fn relation(&mut self, before: &Sum) -> Result<Option<(Ordering, Sum)>, Fault> {
        let Some(Kind::Relation(relation)) = self.kind(0) else { return Ok(None) };
        self.pop();
        let is_value = self.section == Section::Bounds && !before.is_constant();
        // After a constant may come the middle of a range, which runs over lines as a left side does.
        let is_middle = self.section == Section::Constraints && before.is_constant() && !before.is_empty;
        let place = if is_middle { Place::Left } else { Place::Right };
        let sum = self.sum(if is_value { Place::Value } else { place })?;
        let may_go_on = !sum.is_constant() && matches!(self.kind(0), Some(Kind::Plus | Kind::Minus));
        if may_go_on && self.section == Section::Constraints {
            let doubt = "the next line may go on with this right side, or start a constraint; \
                         join the lines, or give that constraint a name";
            return Err(Fault::new(self.line, doubt));
        }
        if sum.is_empty {
            return Err(self.expected(if is_value {
                "a number as the value of this bound"
            } else {
                "a number"
            }));
        }
        Ok(Some((relation, sum)))
    }

    /// Two sums with a relation between them, or a range such as `1 <= x + y <= 2`.
    fn statement(&mut self, line: usize) -> Result<Statement, Fault> {
        let left = self.sum(Place::Left)?;
        let Some((relation, mut right)) = self.relation(&left)? else {
            let is_free = self.tokens.get(0).is_some_and(|next| next.text.eq_ignore_ascii_case("free"));
            return Err(self.expected(if is_free {
                "the heading Bounds above this"
            } else if self.section == Section::Bounds {
                "<=, >= or = and the value of this bound, or free"
            } else {
                "+, -, <=, >= or ="
            }));
        };
        // HiGHS writes a constraint without terms as `>= 1`.
        let (middle, mut others) = if left.is_constant() && !left.is_empty && !right.is_constant() {
            for (unknown, _) in &right.terms {
                self.suspects.remove(unknown);
            }
            (right, vec![(relation.reverse(), left)])
        } else {
            let mut left = left;
            for (unknown, coefficient) in std::mem::take(&mut right.terms) {
                self.builder.add_term(&mut left.terms, (unknown, -coefficient), line)?;
            }
            (left, vec![(relation, right)])
        };
        if let Some((last, end)) = self.relation(&middle)? {
            if last != relation || last.is_eq() || others[0].0 == last || !end.is_constant() {
                let advice = "write a range like 1 <= x + y <= 2, and each constraint on a line of its own";
                return Err(Fault::new(line, advice));
            }
            others.push((last, end));
        }
        let Value::Finite(shift) = middle.constant else {
            return Err(Fault::new(line, LONE_INFINITY));
        };
        let is_range = others.len() > 1;
        let mut ends = Vec::new();
        for (relation, sum) in others {
            let value = match sum.constant {
                Value::Finite(number) => Value::Finite(number.plus(&-shift.clone())),
                infinite => infinite,
            };
            if relation.is_eq() {
                value.check_equality(line)?;
            }
            ends.extend((!relation.is_lt()).then(|| (End::Lower, value.clone())));
            ends.extend((!relation.is_gt()).then_some((End::Upper, value)));
        }
        Ok(Statement { terms: middle.terms, slack: middle.slack, ends, is_range })
    }

    fn constraint(&mut self, line: usize) -> Result<(), Fault> {
        self.line = line;
        let is_heading = |word: &Token| word.is_flush_left && word.text.eq_ignore_ascii_case("bounds");
        if self.tokens.get(0).is_some_and(is_heading) && self.kind(1) == Some(Kind::Colon) {
            let warning = "this is taken as a constraint named Bounds; the heading has no colon";
            self.builder.notes.push(format!("warning: line {line}: {warning}"));
        }
        let label = self.label();
        let statement = self.statement(line)?;
        if label.is_none() && statement.is_range && self.line > line {
            self.joined.add(|| format!("line {line}"));
        }
        let name = label.unwrap_or_else(|| format!("line {line}"));
        let mut ends = [None, None];
        for (end, value) in statement.ends {
            ends[end as usize] = self.builder.end(end, value, line)?;
        }
        let constraints = &mut self.builder.program.constraints;
        let constraint = constraints.push(&name, line);
        // A slack is nonnegative, and has no upper bound until it is given one.
        if let Some(slack) = statement.slack {
            let right = ends[End::Upper as usize]
                .take()
                .ok_or(Fault::new(line, "a range needs a finite right side"))?;
            self.slacks.insert(slack, (constraint, right));
        }
        for (unknown, slope) in statement.terms {
            constraints.set_slope(constraint, unknown, slope);
        }
        for (end, number) in End::BOTH.into_iter().zip(ends) {
            constraints.set_end(constraint, end, number);
        }
        Ok(())
    }

    fn bound(&mut self, line: usize) -> Result<(), Fault> {
        self.line = line;
        self.label();
        let statement = match [0, 1].map(|ahead| self.tokens.get(ahead)) {
            [Some(name), Some(word)] if name.kind == Kind::Name && word.text.eq_ignore_ascii_case("free") => {
                let sum = self.sum(Place::Left)?;
                self.take(Kind::Name);
                let ends = End::BOTH.map(|end| (end, Value::Infinite(end))).into();
                Statement { terms: sum.terms, slack: sum.slack, ends, is_range: false }
            }
            _ => self.statement(line)?,
        };
        for (end, value) in statement.ends {
            match (&statement.terms[..], statement.slack.as_ref().and_then(|slack| self.slacks.get(slack))) {
                ([(unknown, factor)], None) if factor.equals(&self.builder.integer(1)) => {
                    self.builder.bound(*unknown, end, value, line)?;
                }
                ([], Some((constraint, right))) => {
                    let offset = self.builder.end(end, value, line)?;
                    let number = offset.map(|offset| right.plus(&offset));
                    self.builder.program.constraints.set_end(*constraint, end, number);
                }
                _ => {
                    let fault = "a bound is on one unknown alone; move this under Subject To";
                    return Err(Fault::new(line, fault));
                }
            }
        }
        Ok(())
    }
}
