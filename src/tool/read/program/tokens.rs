//! Cutting a file in the LP format into tokens.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::model::Fault;
use crate::read::lines::Lines;
use crate::read::quoted;
use crate::read::scanner::Scanner;
use crate::read::spelling::MINUS_SIGNS;
use crate::read::table::Tally;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Colon,
    /// How the left side may differ from the right. The format has no strict relations.
    Relation(Ordering),
}

pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) line: usize,
    /// Whether nothing stands before it on its line, not even a space.
    pub(super) is_flush_left: bool,
}

/// How many tokens the parser may look at.
const LOOKAHEAD: usize = 5;
/// A `\*` that is not closed within so many lines starts a plain comment.
const LONGEST_BLOCK: usize = 1000;

/// Longer spellings come before their beginnings.
const SYMBOLS: [(&[&str], Kind); 6] = [
    (&["<=", "=<", "<", "≤"], Kind::Relation(Ordering::Less)),
    (&[">=", "=>", ">", "≥"], Kind::Relation(Ordering::Greater)),
    (&["==", "="], Kind::Relation(Ordering::Equal)),
    (&["+"], Kind::Plus),
    (&["*"], Kind::Times),
    (&[":"], Kind::Colon),
];

const SEMICOLON: &str = "the CPLEX LP format ends no statement with a semicolon; \
                         a file in lp_solve's format must be converted, for example to MPS";

/// The tokens that are yet to be read.
pub(super) struct Tokens<'a> {
    text: Lines<'a>,
    /// Lines that were read in search of the end of a comment.
    lines: VecDeque<(usize, String)>,
    ahead: VecDeque<Token>,
    /// What ended the tokens early.
    pub(super) fault: Option<Fault>,
    /// GLPK keeps the objective's constant in a comment. These are such, with their lines.
    pub(super) constants: Vec<(usize, String)>,
    pub(super) after_comments: Tally,
    pub(super) hashes: Tally,
    /// Lines with a `*\` that closes no comment.
    pub(super) stray_ends: Tally,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: Lines<'a>) -> Self {
        let mut tokens = Self {
            text,
            lines: VecDeque::new(),
            ahead: VecDeque::new(),
            fault: None,
            constants: Vec::new(),
            after_comments: Tally::default(),
            hashes: Tally::default(),
            stray_ends: Tally::default(),
        };
        tokens.fill();
        tokens
    }

    pub(super) fn get(&self, ahead: usize) -> Option<&Token> {
        debug_assert!(ahead < LOOKAHEAD);
        self.ahead.get(ahead)
    }

    pub(super) fn pop(&mut self) -> Option<Token> {
        let token = self.ahead.pop_front();
        self.fill();
        token
    }

    fn fill(&mut self) {
        while self.ahead.len() < LOOKAHEAD && self.fault.is_none() {
            match self.cut_line() {
                Ok(true) => {}
                Ok(false) => return,
                Err(fault) => self.fault = Some(fault),
            }
        }
    }

    /// False at the end of the file.
    fn cut_line(&mut self) -> Result<bool, Fault> {
        if !self.has_line(0)? {
            return Ok(false);
        }
        let (line, text) = self.lines.pop_front().unwrap_or_default();
        let (code, comment) = text.split_once('\\').unwrap_or((&text, ""));
        if code.trim_start().starts_with('#') {
            self.hashes.add(|| format!("line {line}"));
        }
        if text.contains("*\\") && !text.contains("\\*") {
            self.stray_ends.add(|| format!("line {line}"));
        }
        let mut scanner = Scanner(code.trim_start());
        while !scanner.0.is_empty() {
            let is_flush_left = scanner.0.len() == code.len();
            let (kind, text) = token(&mut scanner, line)?;
            self.ahead.push_back(Token { kind, text: text.into(), line, is_flush_left });
            scanner.spaces();
        }
        comment.strip_prefix('*').map_or(Ok(()), |starred| self.starred_comment(starred, line))?;
        Ok(true)
    }

    fn has_line(&mut self, ahead: usize) -> Result<bool, Fault> {
        if self.lines.len() == ahead {
            self.lines.extend(self.text.read_code().map_err(Fault)?);
        }
        Ok(ahead < self.lines.len())
    }

    /// A comment ends with its line. But one that starts with `\*` runs on if the next backslash is that of a
    /// `*\` on a later line.
    fn starred_comment(&mut self, comment: &str, line: usize) -> Result<(), Fault> {
        if let Some((inside, after)) = comment.split_once('\\') {
            let constant = inside.strip_prefix(" constant term = ").and_then(|rest| rest.strip_suffix(" *"));
            self.constants.extend(constant.map(|constant| (line, constant.into())));
            if inside.ends_with('*') && !after.is_empty() && !after.trim_start().starts_with('\\') {
                self.after_comments.add(|| format!("line {line}"));
            }
            return Ok(());
        }
        for further in 0..LONGEST_BLOCK {
            if !self.has_line(further)? {
                break;
            }
            let text = &mut self.lines[further].1;
            let Some(end) = text.find('\\') else { continue };
            if text[..end].ends_with('*') {
                text.drain(..=end);
                self.lines.drain(..further);
            }
            break;
        }
        Ok(())
    }
}

fn token<'a>(scanner: &mut Scanner<'a>, line: usize) -> Result<(Kind, &'a str), Fault> {
    let start = scanner.0;
    if let Some(fault) = refusal(start, line) {
        return Err(fault);
    }
    let after = |symbols: &[&str]| symbols.iter().find_map(|symbol| start.strip_prefix(symbol));
    let kind = if let Some((rest, kind)) =
        SYMBOLS.iter().find_map(|(symbols, kind)| Some((after(symbols)?, kind)))
    {
        scanner.0 = rest;
        *kind
    } else if scanner.letter(&MINUS_SIGNS).is_some() {
        Kind::Minus
    } else if scanner.attempt(hexadecimal).or_else(|| scanner.attempt(number)).is_some() {
        Kind::Number
    } else {
        name(scanner, line)?;
        Kind::Name
    };
    Ok((kind, &start[..start.len() - scanner.0.len()]))
}

/// What is wrong with a text that starts with something of another format, or of another kind of model.
fn refusal(text: &str, line: usize) -> Option<Fault> {
    if text.starts_with(['[', '^', '²', '³']) || text.starts_with("**") {
        Some(Fault::not_linear(line, "this is a quadratic term"))
    } else if text.starts_with("->") || text.starts_with("<->") {
        Some(Fault::not_linear(line, "this is an indicator constraint, which needs an integer unknown"))
    } else if text.starts_with(';') && !text[1..].starts_with(char::is_alphanumeric) {
        Some(Fault::new(line, SEMICOLON))
    } else if ["# ", "/*", "//"].iter().any(|start| text.starts_with(start)) {
        Some(Fault::new(line, "in the CPLEX LP format a comment starts with a backslash"))
    } else {
        None
    }
}

/// A float like `0x1.8p1` or `0x1p+1`. With no point and no sign, it is zero times an unknown like `x1p1`.
fn hexadecimal(scanner: &mut Scanner<'_>) -> Option<()> {
    scanner.letter(&['0'])?;
    scanner.letter(&['x', 'X'])?;
    let mantissa = scanner.run(|letter| letter.is_ascii_hexdigit() || letter == '.');
    scanner.letter(&['p', 'P'])?;
    let has_sign = scanner.letter(&['+', '-']).is_some();
    let is_whole = !scanner.digits().is_empty() && !scanner.0.starts_with(char::is_alphabetic);
    (is_whole && !mantissa.is_empty() && (has_sign || mantissa.contains('.'))).then_some(())
}

/// A decimal or a fraction, without its sign.
fn number(scanner: &mut Scanner<'_>) -> Option<()> {
    let some_digits = |ahead: &mut Scanner<'_>| (!ahead.digits().is_empty()).then_some(());
    let mantissa = scanner.run(|letter| letter.is_ascii_digit() || letter == '.');
    scanner.attempt(|ahead| {
        ahead.letter(&['e', 'E'])?;
        ahead.letter(&['+', '-']);
        some_digits(ahead)
    });
    scanner.attempt(|ahead| ahead.letter(&['/']).and_then(|_| some_digits(ahead)));
    mantissa.contains(|letter: char| letter.is_ascii_digit()).then_some(())
}

/// The format lets names have brackets, commas and slashes. Those that look like arithmetic are refused,
/// since they would silently become unknowns.
fn name(scanner: &mut Scanner<'_>, line: usize) -> Result<(), Fault> {
    let start = scanner.0;
    let text = scanner.run(|letter| {
        letter.is_alphanumeric() && !"²³".contains(letter) || "!\"#$%&(),./;?@_`'{}|~[]".contains(letter)
    });
    if text.ends_with(';') && !scanner.0.starts_with(':') {
        return Err(Fault::new(line, SEMICOLON));
    }
    let is_balanced = |[open, close]: [char; 2]| text.matches(open).count() == text.matches(close).count();
    let is_quotient =
        text.rsplit_once('/').is_some_and(|(_, below)| below.is_empty() || below.parse::<f64>().is_ok());
    let is_not_equal_sign = text.ends_with('!') && scanner.0.starts_with('=');
    let is_like_a_number = text.starts_with(char::is_numeric) && !scanner.0.trim_start().starts_with(':');
    let is_name = !text.is_empty()
        && !is_like_a_number
        && !text.starts_with(['(', ',', '.', '/', '|'])
        && !text.ends_with(',')
        && !is_not_equal_sign
        && [['(', ')'], ['[', ']']].into_iter().all(is_balanced)
        && !is_quotient;
    let word = || quoted(start.split_whitespace().next().unwrap_or_default());
    let advice = "write each term like 2.5 x, without brackets or commas";
    is_name
        .then_some(())
        .ok_or_else(|| Fault::new(line, format!("{} is no name or number; {advice}", word())))
}
