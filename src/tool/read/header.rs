//! Finding the names of the columns in the lines above the data.

use std::ops::Range;

use super::cells::Delimiter;
use super::kind::is_number;
use super::lines::{Line, as_text};
use super::mostly;

const UNITS: &str = "\
    s ms us ns sec secs second seconds min minutes h hr hours d day days yr years utc m mm cm km um nm in \
    ft meter meters metre metres g kg mg lb n kn pa kpa hpa mpa bar mbar psi v mv kv volts a ma w kw kwh j \
    kj k c f degc degf deg degrees celsius rad hz khz mhz l ml mol ppm ppb db rpm ohm m2 m3 ts rn usd eur \
    unit units percent count counts yyyy-mm-dd";

/// A line that may name the columns.
pub struct Header {
    pub line: u64,
    pub is_comment: bool,
    /// A name for each column, which may be empty.
    pub names: Vec<String>,
    /// If it is one name short and nothing shows which: the column guessed to lack it, "first" or "last".
    pub doubt: Option<&'static str>,
}

/// What the first rows show about where names belong.
pub struct Shape {
    pub delimiter: Delimiter,
    /// The number of cells in a row.
    pub width: usize,
    /// From the first column that holds anything to the last.
    pub filled: Range<usize>,
    /// The cells that make up one date, between spaces.
    pub date: Option<Range<usize>>,
    /// Whether each row starts with a quoted cell and has bare ones too, as R writes its labels.
    pub has_quoted_labels: bool,
    /// Whether the last of the filled columns is mostly empty, as one of remarks is.
    pub ends_in_remarks: bool,
}

impl Header {
    /// None if the line has no name for each column. It may be a comment.
    pub fn new(line: &Line, shape: &Shape) -> Option<Self> {
        let text = as_text(&line.bytes);
        let is_comment = line.is_comment();
        let text = if is_comment { text.trim_start().trim_start_matches(['#', '%', '/']) } else { text };
        // Single quotes can keep a delimiter inside a name.
        let is_single_quoted =
            text.trim_start().starts_with('\'') && text.trim_end().ends_with('\'') && !text.contains('"');
        let cells = |text: &str| shape.delimiter.texts(&Line { bytes: text.into(), ..*line });
        let mut readings = vec![cells(text)];
        readings.extend(is_single_quoted.then(|| cells(&text.replace('\'', "\""))));
        if shape.delimiter == Delimiter::Space {
            // Aligned names may hold single spaces.
            let names = text.split("  ").flat_map(|part| part.split('\t')).map(str::trim);
            readings.push(names.filter(|name| !name.is_empty()).map(str::to_owned).collect());
        }
        let may_be_longer = shape.delimiter != Delimiter::Space && !is_comment;
        let is_quoted = text.starts_with('"');
        let placed = readings.into_iter().filter_map(|names| shape.place(names, may_be_longer, is_quoted));
        let (names, doubt) =
            placed.min_by_key(|(names, doubt)| (names.len() > shape.width, doubt.is_some()))?;
        let is_old_row = is_comment && names.iter().any(|name| is_number(name));
        (!is_old_row && text.chars().any(char::is_alphanumeric)).then_some(Self {
            line: line.number,
            is_comment,
            names,
            doubt,
        })
    }

    /// A title that a spreadsheet has padded with delimiters has only one.
    pub fn has_several_names(&self) -> bool {
        self.names.iter().filter(|name| !name.is_empty()).count() > 1
    }

    /// Whether the line gives units, or other details under the names.
    pub fn is_details(&self, above: &Self) -> bool {
        let is_unit = |name: &String| {
            name.is_empty()
                || name.starts_with(['(', '['])
                || (name.contains(['/', '°', '%', 'µ', '²', '³', '^', '$', '€'])
                    && !name.contains([' ', '(', '[']))
                || UNITS.split(' ').any(|unit| name.eq_ignore_ascii_case(unit))
        };
        above.line + 1 == self.line
            && (self.is_comment || !above.is_comment)
            && above.doubt.is_none()
            && mostly(
                self.names
                    .iter()
                    .zip(&above.names)
                    .filter(|(name, over)| !name.is_empty() || !over.is_empty()),
                |(name, _)| is_unit(name),
            )
    }
}

impl Shape {
    /// Puts each name at its column, and tells if that took a guess.
    fn place(
        &self,
        mut names: Vec<String>,
        may_be_longer: bool,
        is_quoted: bool,
    ) -> Option<(Vec<String>, Option<&'static str>)> {
        let count = names.iter().rposition(|name| !name.is_empty())? + 1;
        if names.len() >= self.width {
            return (count <= self.width || may_be_longer).then_some((names, None));
        }
        names.truncate(count);
        let (unnamed, doubt) = match &self.date {
            Some(date) if count + date.len() - 1 == self.width => (date.start + 1..date.end, None),
            // The rows only end in a delimiter, or start with one.
            _ if count >= self.filled.end => (0..0, None),
            _ if count == self.filled.len() && !names[0].is_empty() => (0..self.filled.start, None),
            _ if count + 1 != self.filled.end || count == 1 => return None,
            _ if is_quoted && self.has_quoted_labels => (0..1, None),
            _ if self.ends_in_remarks || names[0].is_empty() => (0..0, Some("last")),
            _ => (0..1, Some("first")),
        };
        names.splice(unnamed.start..unnamed.start, unnamed.map(|_| String::new()));
        Some((names, doubt))
    }
}
