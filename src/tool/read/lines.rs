//! Cutting a text file into lines.

use std::io::{BufRead, BufReader, Read};

use super::encoding::decoder;
use super::kind::is_spreadsheet_error;
use super::signature::NUL_BYTES;

/// A row of 15 numbers at the limit of `--exact-input` takes 60 KB.
const LINE_LIMIT: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// From 1.
    pub number: u64,
    pub bytes: Vec<u8>,
    /// Whether a quoted cell runs on to further lines.
    pub runs_on: bool,
    /// Whether `#` and its like start comments.
    pub allows_comments: bool,
}

impl Line {
    #[inline]
    pub fn is_comment(&self) -> bool {
        self.allows_comments && is_comment(&self.bytes)
    }
}

/// A part of a line, which is UTF-8 and is cut only at ASCII.
pub fn as_text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or("\u{fffd}")
}

pub struct Lines<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    count: u64,
    after_return: bool,
    allows_comments: bool,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a, allows_comments: bool) -> Result<Self, String> {
        let text: Box<dyn Read> = Box::new(decoder(source).map_err(|error| error.to_string())?);
        Ok(Self {
            reader: BufReader::with_capacity(1 << 16, text),
            count: 0,
            after_return: false,
            allows_comments,
        })
    }

    /// The next line of a linear program, with its number. Quotes mean nothing there.
    pub fn read_code(&mut self) -> Result<Option<(usize, String)>, String> {
        let mut line = Line { number: self.count + 1, ..Line::default() };
        let has_line = self.append(&mut line);
        if line.bytes.contains(&0) {
            return Err(format!("line {}: {NUL_BYTES}", line.number));
        }
        // 0x1a is the end-of-file mark of DOS.
        let text = as_text(&line.bytes).trim_end().trim_end_matches('\u{1a}');
        Ok(has_line?.then(|| (line.number as usize, text.to_owned())))
    }

    /// Reads the next line of a table, with those that a quoted cell runs on to. False at the end.
    pub fn read(&mut self, line: &mut Line) -> Result<bool, String> {
        line.number = self.count + 1;
        line.bytes.clear();
        line.runs_on = false;
        line.allows_comments = self.allows_comments;
        if !self.append(line)? {
            return Ok(false);
        }
        if memchr::memchr(b'"', &line.bytes).is_some() && !line.is_comment() {
            let mut open = ends_in_quotes(&line.bytes, false);
            while open {
                let start = line.bytes.len();
                line.bytes.push(b' ');
                line.runs_on = true;
                if !self.append(line)? {
                    let number = line.number;
                    return Err(format!(
                        "line {number}: a quote opens here and never closes; close or remove it"
                    ));
                }
                open = ends_in_quotes(&line.bytes[start..], true);
            }
        }
        Ok(true)
    }

    /// Appends the bytes up to the next LF, CR or CRLF.
    fn append(&mut self, line: &mut Line) -> Result<bool, String> {
        let before = line.bytes.len();
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| format!("line {}: {error}", line.number))?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let taken = end.unwrap_or(buffer.len());
            let at_end = buffer.is_empty();
            line.bytes.extend_from_slice(&buffer[..taken]);
            self.after_return = buffer.get(taken) == Some(&b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            if line.bytes.len() > LINE_LIMIT {
                let number = line.number;
                return Err(format!(
                    "line {number} is longer than the limit of 1 MiB; \
                     give each row a line, and close each quote"
                ));
            }
            if end.is_some() || at_end {
                self.count += 1;
                return Ok(end.is_some() || line.bytes.len() > before);
            }
        }
    }
}

/// Whether a quoted cell is open at the end. A quote opens one only at the start of a cell.
fn ends_in_quotes(bytes: &[u8], mut open: bool) -> bool {
    let mut closed_at = None;
    for place in memchr::memchr_iter(b'"', bytes) {
        if open {
            open = false;
            closed_at = Some(place + 1);
        } else {
            open = place == 0 || closed_at == Some(place) || b",;\t|".contains(&bytes[place - 1]);
        }
    }
    open
}

/// A spreadsheet's `#N/A`, `#REF!` or `#####` is a cell, and no comment.
pub fn is_comment(bytes: &[u8]) -> bool {
    let bytes = bytes.trim_ascii_start();
    match bytes {
        [b'#', b'#', b'#', rest @ ..] => {
            !rest.iter().find(|&&byte| byte != b'#').is_some_and(|byte| b",;".contains(byte))
        }
        [b'#', ..] => {
            !is_spreadsheet_error(bytes.split(|byte| b",;| \t".contains(byte)).next().unwrap_or(bytes))
        }
        _ => bytes.starts_with(b"%") || bytes.starts_with(b"//"),
    }
}
