//! Reading linear programs in the CPLEX LP format and in MPS. `docs/programs.md` has the rules.
//!
//! The crates `lp_parser_rs` and `mps` do not serve here: they turn each number into a float as they read it,
//! and so cannot give `0.1` as it is spelt.

mod headings;
mod limits;
mod lp;
mod model;
mod mps;
mod slips;
mod tokens;

use std::io::Read;
use std::path::Path;

pub use self::limits::{End, Limits};
pub use self::model::Program;
use super::lines::Lines;
use super::signature;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Lp,
    Mps,
}

impl Syntax {
    /// That of a file with this name and this start, or None for a table. The content goes first, since it
    /// shows a format only where no table could be meant.
    pub fn of(path: &Path, start: &[u8]) -> Option<Self> {
        let by_name = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "lp" => Some(Self::Lp),
            Some(extension) if extension == "mps" => Some(Self::Mps),
            _ => None,
        };
        let mut text = Lines::new(start, false).ok()?;
        let lines: Vec<String> = std::iter::from_fn(|| Some(text.read_code().ok()??.1)).collect();
        Self::shown_by(&lines).or(by_name)
    }

    fn shown_by(lines: &[String]) -> Option<Self> {
        let lines = lines.iter().map(|line| line.trim().to_lowercase());
        let lines: Vec<String> =
            lines.filter(|line| !line.is_empty() && !line.starts_with(['\\', '*'])).collect();
        let first_word = |line: &str| line.split([' ', '\t', ':']).next().unwrap_or_default().to_owned();
        let opening = first_word(lines.first()?);
        let opens_rows =
            |pair: &[String]| pair[0] == "rows" && ["n", "l", "g", "e"].contains(&&first_word(&pair[1])[..]);
        if ["name", "objsense", "rows"].contains(&&opening[..]) && lines.windows(2).any(opens_rows) {
            return Some(Self::Mps);
        }
        let has_relation = lines.iter().any(|line| line.contains(['<', '>', '=', '≤', '≥']));
        let is_heading = |line: &String| {
            let words: Vec<&str> = line.split([' ', '\t', ':']).filter(|word| !word.is_empty()).collect();
            let is_short_heading = |word: &&str| ["st", "s.t.", "bounds"].contains(word);
            words.windows(2).any(|pair| pair == ["subject", "to"] || pair == ["such", "that"])
                || (words.iter().any(is_short_heading) && (words.len() == 1 || has_relation))
        };
        (model::sense(&opening).is_some() && lines.iter().any(is_heading)).then_some(Self::Lp)
    }
}

/// Reads a program, given also the `start` of its file. The notes say what was assumed; neither they nor an
/// error name the file.
pub fn read_program(
    source: impl Read,
    start: &[u8],
    syntax: Syntax,
    exact: bool,
    notes: &mut Vec<String>,
) -> Result<Program, String> {
    if let Some((what, _)) = signature::binary_format(start) {
        return Err(format!("this is {what}, not a program as text; unpack or export it first"));
    }
    let text = Lines::new(source, false)?;
    let builder = match syntax {
        Syntax::Lp => lp::read(text, exact),
        Syntax::Mps => mps::read(text, exact),
    };
    builder.map_err(|fault| fault.0)?.finish(notes)
}
