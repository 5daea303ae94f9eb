//! The lines of a program, read as they are needed, so that a fault is met before the rest takes any room.

use std::io::Read;

use super::model::Fault;
use crate::read::lines::{Line, Lines, as_text};
use crate::read::signature::NUL_BYTES;

pub(super) struct Text<'a> {
    source: Lines<'a>,
    line: Line,
}

impl<'a> Text<'a> {
    pub(super) fn new(source: impl Read + 'a) -> Result<Self, String> {
        Ok(Self { source: Lines::new(source, false)?, line: Line::default() })
    }

    /// The next line, with its number.
    pub(super) fn next_line(&mut self) -> Result<Option<(usize, String)>, Fault> {
        let read = self.source.read_plain(&mut self.line);
        let number = self.line.number as usize;
        if self.line.bytes.contains(&0) {
            return Err(Fault::new(number, NUL_BYTES));
        }
        if !read.map_err(Fault::placed)? {
            return Ok(None);
        }
        // 0x1a is the end-of-file mark of DOS.
        Ok(Some((number, as_text(&self.line.bytes).trim_end().trim_end_matches('\u{1a}').to_owned())))
    }
}
