//! Cutting a file in the LP format into tokens.

use std::cmp::Ordering;

use super::model::Fault;
use crate::read::quoted;
use crate::read::scanner::Scanner;
use crate::read::spelling::MINUS_SIGNS;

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

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) line: usize,
}

/// Longer spellings come before their beginnings.
const SYMBOLS: [(&str, Kind); 13] = [
    ("<=", Kind::Relation(Ordering::Less)),
    ("=<", Kind::Relation(Ordering::Less)),
    ("<", Kind::Relation(Ordering::Less)),
    ("≤", Kind::Relation(Ordering::Less)),
    (">=", Kind::Relation(Ordering::Greater)),
    ("=>", Kind::Relation(Ordering::Greater)),
    (">", Kind::Relation(Ordering::Greater)),
    ("≥", Kind::Relation(Ordering::Greater)),
    ("==", Kind::Relation(Ordering::Equal)),
    ("=", Kind::Relation(Ordering::Equal)),
    ("+", Kind::Plus),
    ("*", Kind::Times),
    (":", Kind::Colon),
];

const SEMICOLON: &str = "the CPLEX LP format ends no statement with a semicolon; \
                         a file in lp_solve's format must be converted, for example to MPS";

/// The tokens of a file, and its comments with their lines.
#[derive(Default)]
pub(super) struct Lexed<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) comments: Vec<(usize, &'a str)>,
}

pub(super) fn lex(lines: &[String]) -> Result<Lexed<'_>, Fault> {
    let mut lexed = Lexed::default();
    let mut index = 0;
    while let Some(text) = lines.get(index) {
        let mut scanner = Scanner(text);
        loop {
            scanner.spaces();
            if scanner.0.is_empty() {
                break;
            }
            let Some(comment) = scanner.0.strip_prefix('\\') else {
                lexed.tokens.push(token(&mut scanner, index + 1)?);
                continue;
            };
            lexed.comments.push((index + 1, comment));
            let Some((further, rest)) = block_end(comment, &lines[index + 1..]) else { break };
            index += further;
            scanner = Scanner(rest);
        }
        index += 1;
    }
    Ok(lexed)
}

/// A comment ends with its line, unless it starts with `\*` and the next backslash is that of a `*\`. This
/// gives how many lines further that is, and the text after it.
fn block_end<'a>(comment: &'a str, below: &'a [String]) -> Option<(usize, &'a str)> {
    let texts = [comment.strip_prefix('*')?].into_iter().chain(below.iter().map(String::as_str));
    let (further, (before, after)) =
        texts.enumerate().find_map(|(further, text)| Some((further, text.split_once('\\')?)))?;
    before.ends_with('*').then_some((further, after))
}

fn token<'a>(scanner: &mut Scanner<'a>, line: usize) -> Result<Token<'a>, Fault> {
    let start = scanner.0;
    if let Some(fault) = refusal(start, line) {
        return Err(fault);
    }
    let kind = if let Some((symbol, kind)) = SYMBOLS.iter().find(|(symbol, _)| start.starts_with(symbol)) {
        scanner.0 = &start[symbol.len()..];
        *kind
    } else if scanner.letter(&MINUS_SIGNS).is_some() {
        Kind::Minus
    } else if scanner.attempt(number).is_some() {
        Kind::Number
    } else {
        name(scanner, line)?;
        Kind::Name
    };
    Ok(Token { kind, text: &start[..start.len() - scanner.0.len()], line })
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
    let is_name = !text.is_empty()
        && !text.starts_with(['(', ',', '.', '/', '|'])
        && !text.ends_with(',')
        && !is_not_equal_sign
        && [['(', ')'], ['[', ']']].into_iter().all(is_balanced)
        && !is_quotient;
    if is_name {
        return Ok(());
    }
    let word = start.split_whitespace().next().unwrap_or_default();
    Err(Fault::new(
        line,
        format!(
            "{} is no name or number; write each term like 2.5 x, without brackets or commas",
            quoted(word)
        ),
    ))
}
