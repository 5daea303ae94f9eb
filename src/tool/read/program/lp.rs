//! The CPLEX LP format.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use super::model::{Builder, End, Fault, Limit, Terms, Value, add_term, is_infinity, sense};
use super::tokens::{Kind, Token, lex};
use crate::read::numbers::Number;
use crate::read::quoted;

/// GLPK writes a range as an equality less an unknown whose name starts with this, and bounds that unknown.
const SLACK_PREFIX: &str = "~r_";

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Objective {
        maximizes: bool,
    },
    Constraints,
    Bounds,
    /// One that must be empty, and what it would mean if it were not.
    Refused(&'static str),
    End,
}

const INTEGER: Section = Section::Refused("this makes unknowns integers");
const SEMICONTINUOUS: Section = Section::Refused("this makes unknowns semi-continuous");

/// Longer headings come before their beginnings.
const HEADINGS: [(&[&str], Section); 25] = [
    (&["subject", "to"], Section::Constraints),
    (&["such", "that"], Section::Constraints),
    (&["st"], Section::Constraints),
    (&["s.t."], Section::Constraints),
    (&["st."], Section::Constraints),
    (&["lazy", "constraints"], Section::Constraints),
    (&["user", "cuts"], Section::Refused("these are cuts for integer unknowns")),
    (&["general", "constraints"], Section::Refused("these constraints are not linear")),
    (&["bounds"], Section::Bounds),
    (&["bound"], Section::Bounds),
    (&["generals"], INTEGER),
    (&["general"], INTEGER),
    (&["gen"], INTEGER),
    (&["integers"], INTEGER),
    (&["integer"], INTEGER),
    (&["int"], INTEGER),
    (&["binaries"], INTEGER),
    (&["binary"], INTEGER),
    (&["bin"], INTEGER),
    (&["semi", "-", "continuous"], SEMICONTINUOUS),
    (&["semis"], SEMICONTINUOUS),
    (&["semi"], SEMICONTINUOUS),
    (&["sos"], Section::Refused("these are special ordered sets, which need integer choices")),
    (&["pwlobj"], Section::Refused("this is a piecewise linear objective")),
    (&["end"], Section::End),
];

/// One side of a relation.
struct Sum<'a> {
    terms: Terms,
    constant: Value,
    /// The name of a slack of GLPK's that is subtracted, or that is all the sum.
    slack: Option<&'a str>,
    is_empty: bool,
}

impl Sum<'_> {
    fn is_constant(&self) -> bool {
        self.terms.is_empty() && self.slack.is_none()
    }
}

/// A sum without its constant, and the ends that a statement gives it.
struct Statement<'a> {
    terms: Terms,
    slack: Option<&'a str>,
    ends: Vec<(End, Value)>,
}

struct Parser<'a> {
    /// Those that are yet to be read.
    tokens: &'a [Token<'a>],
    /// That of the last token read.
    line: usize,
    builder: Builder,
    section: Section,
    /// For each slack, its constraint and the right side of that.
    slacks: HashMap<&'a str, (usize, Number)>,
    /// The unknowns that have stood only on right sides, each with its first line. They may be units.
    only_on_the_right: BTreeMap<usize, usize>,
}

pub(super) fn read(lines: &[String], exact: bool) -> Result<Builder, Fault> {
    let lexed = lex(lines)?;
    let builder = Builder::new(exact);
    let mut parser = Parser {
        tokens: &lexed.tokens,
        line: 1,
        builder,
        section: Section::End,
        slacks: HashMap::new(),
        only_on_the_right: BTreeMap::new(),
    };
    parser.objective()?;
    parser.sections()?;
    let mut builder = parser.builder;
    for (unknown, line) in parser.only_on_the_right {
        let name = quoted(&builder.program.names[unknown]);
        builder.notes.push(format!(
            "warning: line {line}: {name} is taken as an unknown, though it stands only on right sides"
        ));
    }
    // GLPK keeps the objective's constant in a comment.
    for (line, comment) in lexed.comments {
        if let Some(text) =
            comment.strip_prefix("* constant term = ").and_then(|rest| rest.strip_suffix(" *\\"))
        {
            let constant = builder.number(text, line)?;
            builder.program.constant = builder.program.constant.plus(&constant);
            builder
                .notes
                .push(format!("line {line}: the constant in this comment is added to the objective"));
        }
    }
    Ok(builder)
}

/// Whether a legal name is like `$3x` or `x,y`.
fn looks_like_more(name: &str) -> bool {
    let is_amount =
        name.strip_prefix('$').is_some_and(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()));
    is_amount || (name.contains(',') && !name.contains(['(', '[', '{']))
}

impl<'a> Parser<'a> {
    fn kind(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(ahead).map(|token| token.kind)
    }

    fn skip(&mut self, count: usize) {
        self.line = self.tokens[count - 1].line;
        self.tokens = &self.tokens[count..];
    }

    fn take(&mut self, kind: Kind) -> Option<Token<'a>> {
        let token = *self.tokens.first().filter(|token| token.kind == kind)?;
        self.skip(1);
        Some(token)
    }

    fn is_on_the_line(&self) -> bool {
        self.tokens.first().is_some_and(|token| token.line == self.line)
    }

    /// Names the last line read, since what is lacking belongs there.
    fn expected(&self, what: &str) -> Fault {
        Fault::new(
            self.line,
            match self.tokens.first() {
                Some(next) if next.line == self.line => {
                    format!("expected {what}, but found {}", quoted(next.text))
                }
                Some(next) => {
                    format!("expected {what}, but found {} on line {}", quoted(next.text), next.line)
                }
                None => format!("expected {what}, but the file ends"),
            },
        )
    }

    /// The section whose heading is next, and the number of its tokens. A word like `end` or `gen` may also
    /// be the name of an unknown, as what follows it on its line shows.
    fn heading(&self) -> Option<(Section, usize)> {
        let first = self.tokens.first().filter(|token| token.kind == Kind::Name)?;
        let is_spelt = |words: &[&str]| {
            let is_word = |(word, token): (&&str, &Token<'_>)| token.text.eq_ignore_ascii_case(word);
            words.len() <= self.tokens.len() && words.iter().zip(self.tokens).all(is_word)
        };
        let known = HEADINGS
            .iter()
            .find(|(words, _)| is_spelt(words))
            .map(|(words, section)| (*section, words.len()));
        let objective =
            || sense(&first.text.to_ascii_lowercase()).map(|maximizes| (Section::Objective { maximizes }, 1));
        let (section, len) = known.or_else(objective)?;
        let Some(next) = self.tokens.get(len).filter(|next| next.line == first.line && len == 1) else {
            return Some((section, len));
        };
        let is_name = match next.kind {
            Kind::Colon | Kind::Relation(_) => true,
            Kind::Plus | Kind::Minus => {
                self.builder.find(first.text).is_some()
                    || !matches!(section, Section::Constraints | Section::Bounds)
            }
            _ => next.text.eq_ignore_ascii_case("free"),
        };
        (!is_name).then_some((section, len))
    }

    /// A heading may end in a colon, where its line does.
    fn take_heading(&mut self) -> Option<Section> {
        let all = self.tokens;
        let ends_in_colon =
            self.kind(1) == Some(Kind::Colon) && all.get(2).is_none_or(|next| next.line > all[0].line);
        if ends_in_colon {
            self.tokens = &all[..1];
        }
        let heading = self.heading();
        self.tokens = all;
        let (section, len) = heading?;
        self.skip(len);
        self.take(Kind::Colon);
        Some(section)
    }

    fn label(&mut self) -> Option<&'a str> {
        let text = self.tokens.first().filter(|_| self.kind(1) == Some(Kind::Colon))?.text;
        matches!(self.kind(0)?, Kind::Name | Kind::Number).then(|| self.skip(2))?;
        Some(text)
    }

    fn objective(&mut self) -> Result<(), Fault> {
        let first = self.tokens.first();
        let Some(maximizes) = first.and_then(|token| sense(&token.text.to_ascii_lowercase())) else {
            self.line = first.map_or(1, |token| token.line);
            return Err(self.expected("Minimize or Maximize"));
        };
        self.skip(1);
        self.take(Kind::Colon);
        self.label();
        self.section = Section::Objective { maximizes };
        let sum = self.sum(false)?;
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
        while let Some(next) = self.tokens.first() {
            if self.section == Section::End {
                return Err(Fault::new(next.line, "this stands after End; remove it, or move End"));
            }
            match (self.take_heading(), self.section) {
                (Some(Section::Objective { .. }), _) => {
                    return Err(Fault::new(self.line, "this is a second objective; keep just one"));
                }
                (Some(section), _) => {
                    self.section = section;
                    heading_line = self.line;
                }
                (None, Section::Constraints) => self.constraint(next.line)?,
                (None, Section::Bounds) => self.bound(next.line)?,
                (None, Section::Refused(what)) => return Err(Fault::not_linear(heading_line, what)),
                (None, _) if matches!(next.kind, Kind::Relation(_)) => {
                    return Err(self
                        .expected("Subject To before any relation, and a colon after the objective's name"));
                }
                (None, _) => return Err(self.expected("+, - or Subject To")),
            }
        }
        if self.section != Section::End {
            self.builder.notes.push("warning: the file has no End, so it may have been cut short".into());
        }
        Ok(())
    }

    /// Whether a name is next that starts something else than a term.
    fn is_at_a_start(&self) -> bool {
        let may_be_heading = |(section, len): (Section, usize)| {
            !self.is_on_the_line() || len > 1 || (section == Section::End && self.tokens.len() == 1)
        };
        self.kind(1) == Some(Kind::Colon) || self.heading().is_some_and(may_be_heading)
    }

    /// Terms with signs between them. A right side ends with its line, since the next statement may start
    /// with a sign.
    fn sum(&mut self, is_right_side: bool) -> Result<Sum<'a>, Fault> {
        let zero = Value::Finite(self.builder.integer(0));
        let mut sum = Sum { terms: Terms::new(), constant: zero, slack: None, is_empty: true };
        loop {
            if is_right_side && !sum.is_empty && !self.is_on_the_line() {
                return Ok(sum);
            }
            let mut is_signed = false;
            let mut is_negative = false;
            while let Some(sign) = self.take(Kind::Plus).or_else(|| self.take(Kind::Minus)) {
                is_signed = true;
                is_negative ^= sign.kind == Kind::Minus;
            }
            let has_term = self.kind(0) == Some(Kind::Number)
                || (self.kind(0) == Some(Kind::Name) && !self.is_at_a_start());
            if is_signed && !has_term {
                return Err(self.expected("a number or an unknown"));
            }
            if !has_term || !(is_signed || sum.is_empty) {
                return Ok(sum);
            }
            self.term(&mut sum, is_negative, is_right_side)?;
            sum.is_empty = false;
        }
    }

    /// A number, a name, or a number and a name.
    fn term(&mut self, sum: &mut Sum<'a>, is_negative: bool, is_right_side: bool) -> Result<(), Fault> {
        let written = self.take(Kind::Number);
        let size = match written {
            Some(token) => self.builder.number(token.text, token.line)?,
            None => self.builder.integer(1),
        };
        let number = if is_negative { -size } else { size };
        let is_product = self.take(Kind::Times).is_some();
        let may_have_name = written.is_none()
            || is_product
            || (!self.is_at_a_start() && (self.is_on_the_line() || !is_right_side));
        match may_have_name.then(|| self.take(Kind::Name)).flatten() {
            None if is_product => return Err(self.expected("an unknown")),
            None => {
                if let Value::Finite(constant) = &mut sum.constant {
                    *constant = constant.plus(&number);
                }
            }
            Some(name) if is_infinity(name.text) => {
                if written.is_some() || !sum.is_empty {
                    return Err(Fault::new(
                        name.line,
                        "infinity must stand alone, and cannot name an unknown",
                    ));
                }
                sum.constant = Value::infinite(is_negative);
            }
            Some(name)
                if written.is_none()
                    && sum.slack.is_none()
                    && self.is_slack(name.text, is_negative, is_right_side) =>
            {
                sum.slack = Some(name.text);
            }
            Some(name) => add_term(&mut sum.terms, self.unknown(name, is_right_side)?, number),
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

    fn unknown(&mut self, name: Token<'a>, is_right_side: bool) -> Result<usize, Fault> {
        let shown = quoted(name.text);
        if self.slacks.contains_key(name.text) {
            return Err(Fault::new(
                name.line,
                format!("{shown} marks a range, and may only be bounded; rename it"),
            ));
        }
        let is_new = self.builder.find(name.text).is_none();
        let unknown = self.builder.unknown(name.text, name.line)?;
        if !is_right_side || self.section == Section::Bounds {
            self.only_on_the_right.remove(&unknown);
        }
        if !is_new {
            return Ok(unknown);
        }
        if self.section == Section::Bounds {
            self.builder.notes.push(format!(
                "warning: line {}: {shown} is in no constraint, nor in the objective",
                name.line
            ));
        } else if looks_like_more(name.text) {
            self.builder
                .notes
                .push(format!("warning: line {}: {shown} is taken as the name of one unknown", name.line));
        } else if is_right_side {
            self.only_on_the_right.insert(unknown, name.line);
        }
        Ok(unknown)
    }

    /// A relation and the sum after it, if a relation is next.
    fn relation(&mut self) -> Result<Option<(Ordering, Sum<'a>)>, Fault> {
        let Some(Kind::Relation(relation)) = self.kind(0) else { return Ok(None) };
        self.skip(1);
        let sum = self.sum(true)?;
        let may_go_on = !sum.is_constant() && matches!(self.kind(0), Some(Kind::Plus | Kind::Minus));
        if may_go_on && self.section == Section::Constraints {
            let doubt = "the next line may go on with this right side, or start a constraint; \
                         join the lines, or give that constraint a name";
            return Err(Fault::new(self.line, doubt));
        }
        if sum.is_empty { Err(self.expected("a number")) } else { Ok(Some((relation, sum))) }
    }

    /// Two sums with a relation between them, or a range such as `1 <= x + y <= 2`.
    fn statement(&mut self, line: usize) -> Result<Statement<'a>, Fault> {
        let left = self.sum(false)?;
        let Some((relation, mut right)) = self.relation()? else {
            let is_free = self.tokens.first().is_some_and(|next| next.text.eq_ignore_ascii_case("free"));
            return Err(self.expected(if is_free {
                "the heading Bounds above this"
            } else {
                "+, -, <=, >= or ="
            }));
        };
        // HiGHS writes a constraint without terms as `>= 1`.
        let (middle, mut others) = if left.is_constant() && !left.is_empty && !right.is_constant() {
            for (unknown, _) in &right.terms {
                self.only_on_the_right.remove(unknown);
            }
            (right, vec![(relation.reverse(), left)])
        } else {
            let mut left = left;
            for (unknown, coefficient) in std::mem::take(&mut right.terms) {
                add_term(&mut left.terms, unknown, -coefficient);
            }
            (left, vec![(relation, right)])
        };
        if let Some((last, end)) = self.relation()? {
            if last != relation || last.is_eq() || others[0].0 == last || !end.is_constant() {
                return Err(Fault::new(
                    line,
                    "write a range like 1 <= x + y <= 2, and each constraint on a line of its own",
                ));
            }
            others.push((last, end));
        }
        let Value::Finite(shift) = middle.constant else {
            return Err(Fault::new(line, "infinity must stand alone, and cannot name an unknown"));
        };
        let mut ends = Vec::new();
        for (relation, sum) in others {
            let value = match sum.constant {
                Value::Finite(number) => Value::Finite(number.plus(&-shift.clone())),
                infinite => infinite,
            };
            ends.extend((!relation.is_lt()).then(|| (End::Lower, value.clone())));
            ends.extend((!relation.is_gt()).then_some((End::Upper, value)));
        }
        Ok(Statement { terms: middle.terms, slack: middle.slack, ends })
    }

    fn constraint(&mut self, line: usize) -> Result<(), Fault> {
        self.line = line;
        let name = self.label().map_or_else(|| format!("line {line}"), String::from);
        let statement = self.statement(line)?;
        let mut ends = [None, None];
        for (end, value) in statement.ends {
            ends[end as usize] = self.builder.end(end, value, line)?;
        }
        let constraints = &mut self.builder.program.constraints;
        // A slack is nonnegative, and has no upper bound until it is given one.
        if let Some(slack) = statement.slack {
            let right = ends[End::Upper as usize]
                .take()
                .ok_or(Fault::new(line, "a range needs a finite right side"))?;
            self.slacks.insert(slack, (constraints.len(), right));
        }
        constraints.push(Limit { name, line, terms: statement.terms, ends });
        Ok(())
    }

    fn bound(&mut self, line: usize) -> Result<(), Fault> {
        self.line = line;
        self.label();
        let statement = match self.tokens {
            [name, word, ..] if name.kind == Kind::Name && word.text.eq_ignore_ascii_case("free") => {
                let sum = self.sum(false)?;
                self.take(Kind::Name);
                let ends = End::BOTH.map(|end| (end, Value::Infinite(end))).into();
                Statement { terms: sum.terms, slack: sum.slack, ends }
            }
            _ => self.statement(line)?,
        };
        for (end, value) in statement.ends {
            match (&statement.terms[..], statement.slack.and_then(|slack| self.slacks.get(slack))) {
                ([(unknown, factor)], None) if factor.equals(&self.builder.integer(1)) => {
                    self.builder.bound(*unknown, end, value, line)?;
                }
                ([], Some((constraint, right))) => {
                    let offset = self.builder.end(end, value, line)?;
                    self.builder.program.constraints[*constraint].ends[end as usize] =
                        offset.map(|offset| right.plus(&offset));
                }
                _ => {
                    return Err(Fault::new(
                        line,
                        "a bound is on one unknown alone; move this under Subject To",
                    ));
                }
            }
        }
        Ok(())
    }
}
