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

/// The section that the tokens from `start` on spell, and how many they are. They may be a name all the same.
pub(super) fn spelt(tokens: &Tokens<'_>, start: usize) -> Option<(Section, usize)> {
    const SEMICONTINUOUS: Section = Section::Refused("this makes unknowns semi-continuous");
    tokens.get(start).filter(|token| token.kind == Kind::Name)?;
    let word = |place: usize| {
        tokens.get(start + place).map_or(String::new(), |token| token.text.to_ascii_lowercase())
    };
    let is_next = |next: &str| word(1) == next;
    Some(match word(0).as_str() {
        "subject" if is_next("to") => (Section::Constraints, 2),
        "such" if is_next("that") => (Section::Constraints, 2),
        "lazy" if is_next("constraints") => (Section::Constraints, 2),
        "st" | "s.t." | "st." => (Section::Constraints, 1),
        "bounds" | "bound" => (Section::Bounds, 1),
        "end" => (Section::End, 1),
        "user" if is_next("cuts") => (Section::Refused("these are cuts for integer unknowns"), 2),
        "general" if is_next("constraints") => (Section::Refused("these constraints are not linear"), 2),
        "generals" | "general" | "gen" | "integers" | "integer" | "int" | "binaries" | "binary" | "bin" => {
            (Section::Refused("this makes unknowns integers"), 1)
        }
        "semi" if is_next("-") && word(2) == "continuous" => (SEMICONTINUOUS, 3),
        "semis" | "semi" => (SEMICONTINUOUS, 1),
        "sos" => (Section::Refused("these are special ordered sets, which need integer choices"), 1),
        "pwlobj" => (Section::Refused("this is a piecewise linear objective"), 1),
        other => (Section::Objective { maximizes: sense(other)? }, 1),
    })
}
