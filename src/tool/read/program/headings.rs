//! The headings of the LP format.

use super::model::sense;
use super::tokens::{Kind, Tokens};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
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

/// The section that the tokens from `start` on spell, and how many they are. They may be a name all the same.
pub(super) fn spelt(tokens: &Tokens<'_>, start: usize) -> Option<(Section, usize)> {
    let first = tokens.get(start).filter(|token| token.kind == Kind::Name)?;
    let is_word = |(place, word): (usize, &&str)| {
        tokens.get(start + place).is_some_and(|token| token.text.eq_ignore_ascii_case(word))
    };
    let known = HEADINGS.iter().find(|(words, _)| words.iter().enumerate().all(is_word));
    match known {
        Some((words, section)) => Some((*section, words.len())),
        None => {
            sense(&first.text.to_ascii_lowercase()).map(|maximizes| (Section::Objective { maximizes }, 1))
        }
    }
}
