//! Choosing the columns that a command uses.

use std::borrow::Cow;
use std::ops::Range;

use super::header::Header;
use super::kind::{is_missing, is_number};
use super::spelling::all_digits;
use super::{Options, counted, quoted};

/// The end of a message about constraints that have one column more than the cost.
pub const NO_CONSTANT: &str = "; if the cost has no constant, add a last column of zeros to it";

/// The columns of a file.
#[derive(Default)]
pub struct Columns {
    /// For each, whether it holds anything.
    pub filled: Vec<bool>,
    /// The lines that may name them, the likeliest first.
    pub headers: Vec<Header>,
    /// The columns that make up one date, between spaces.
    pub date: Option<Range<usize>>,
}

/// A column to use.
pub struct Choice {
    /// One column of the file, or several that make up a date.
    pub cells: Vec<usize>,
    pub name: Option<String>,
}

impl Choice {
    /// For equations and pictures.
    pub fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.title())
    }

    /// For messages.
    pub fn title(&self) -> String {
        format!("column {}", self.name.as_deref().map_or((self.cells[0] + 1).to_string(), quoted))
    }

    /// The texts in some rows, less those that are missing.
    pub fn texts(&self, rows: &[Vec<String>]) -> Vec<String> {
        let text =
            |row: &Vec<String>| self.text(|column| row.get(column).map_or("", String::as_str)).into_owned();
        rows.iter().map(text).filter(|text| !is_missing(text)).collect()
    }

    /// The text in a row, given that of each cell. If a part is missing, the whole is.
    pub fn text<'a>(&self, cell: impl Fn(usize) -> &'a str) -> Cow<'a, str> {
        let mut text = Cow::from(cell(self.cells[0]));
        let mut is_after_digits = None;
        for part in self.cells[1..].iter().map(|&column| cell(column)) {
            if is_missing(&text) || is_missing(part) {
                return "".into();
            }
            // Year, month and day may each have a column.
            let is_dash = is_after_digits.unwrap_or(all_digits(&text) && text.len() <= 4) && all_digits(part);
            text = format!("{text}{}{part}", if is_dash { '-' } else { ' ' }).into();
            is_after_digits = Some(is_dash);
        }
        text
    }
}

/// A warning if a column of `--tolerance` or `--between` has another use, or seems to be x.
fn double_use(chosen: &[Choice], appended: &[Choice], are_guessed: bool) -> Option<String> {
    let flag = if appended.len() == 1 { "--tolerance" } else { "--between" };
    for (place, own) in appended.iter().enumerate() {
        let title = own.title();
        if chosen.iter().chain(&appended[..place]).any(|other| other.cells == own.cells) {
            return Some(format!(
                "warning: {flag} names {title}, which the fit also uses otherwise; check the columns"
            ));
        }
        let is_called_x = own.name.as_ref().map_or(own.cells[0] == 0, |name| name.eq_ignore_ascii_case("x"));
        if are_guessed && is_called_x && appended.len() == 1 {
            let x = chosen[0].title();
            return Some(format!(
                "warning: {flag} names {title}, so x is {x}; if that is right, give --columns"
            ));
        }
    }
    None
}

impl Columns {
    pub fn choose(&self, options: &Options<'_>, notes: &mut Vec<String>) -> Result<Vec<Choice>, String> {
        let find_appended = |name: &String| {
            self.find(name.trim(), false, notes).map_err(|fault| match is_number(name) {
                true => format!(
                    "{fault}; --tolerance and --between take columns, not values, \
                                 and one tolerance for all points would not change the fit"
                ),
                false => fault,
            })
        };
        let appended: Vec<Choice> = options.appended.iter().map(find_appended).collect::<Result<_, _>>()?;
        let is_free = |choice: &Choice| appended.iter().all(|taken| !taken.cells.contains(&choice.cells[0]));
        let mut chosen: Vec<Choice> = match options.columns {
            [] => self.all(notes)?.into_iter().filter(is_free).collect(),
            wanted => {
                // Beside a name like 0 or 1960, other numbers are names too.
                let by_name = wanted.iter().any(|name| all_digits(name) && self.numbered(name).is_none());
                wanted.iter().map(|name| self.find(name.trim(), by_name, notes)).collect::<Result<_, _>>()?
            }
        };
        if options.widths.contains(&chosen.len()) {
            notes.extend(double_use(&chosen, &appended, options.columns.is_empty()));
            chosen.extend(appended);
            return Ok(chosen);
        }
        let takes = options.widths.iter().map(usize::to_string).collect::<Vec<_>>().join(" or ");
        let mut count = counted(chosen.len(), "column");
        let list = self.list();
        if !appended.is_empty() {
            count +=
                &format!(" besides {}", appended.iter().map(Choice::title).collect::<Vec<_>>().join(" and "));
        }
        Err(if !options.columns.is_empty() {
            format!("--columns names {count}, but this takes {takes}")
        } else if options.widths.first().is_some_and(|&least| chosen.len() < least) {
            let constant =
                if options.ends_in_constant { "each row ends with a constant, which may be 0; " } else { "" };
            format!(
                "there is too little here: {count} ({list}), but this takes {takes}; \
                 {constant}if cells were not told apart, give --delimiter"
            )
        } else if options.like.is_some() {
            let is_one_more = options.widths.contains(&(chosen.len() - 1));
            format!(
                "there are {count} ({list}), but this takes {takes}{}",
                if is_one_more { NO_CONSTANT } else { "" }
            )
        } else {
            let wider = match options.widest {
                0 => String::new(),
                widest if chosen.len() > widest => format!("; the limit is {} unknowns", widest - 1),
                _ => format!("; or, if none is an index or a label, give --unknowns {}", chosen.len() - 1),
            };
            format!("there are {count}, but this takes {takes}; choose with --columns from {list}{wider}")
        })
    }

    /// The numbers of the columns that have these names, as `--columns` would give them. The last is a
    /// constant, which may have any name if just one column is left for it. None unless all are found.
    pub fn matching(&self, names: &[String]) -> Option<Vec<String>> {
        let find = |name: &String| {
            let (column, header) = self.named(name).ok()??;
            header.doubt.is_none().then_some(column)
        };
        let (constant, unknowns) = names.split_last()?;
        let mut found: Vec<usize> = unknowns.iter().map(find).collect::<Option<_>>()?;
        let left: Vec<usize> =
            (0..self.filled.len()).filter(|column| self.filled[*column] && !found.contains(column)).collect();
        found.push(find(constant).or_else(|| left.first().copied().filter(|_| left.len() == 1))?);
        let are_distinct = (0..found.len()).all(|place| !found[..place].contains(&found[place]));
        are_distinct.then(|| found.iter().map(|column| (column + 1).to_string()).collect())
    }

    /// The labels of those of these columns that hold anything.
    pub fn labels(&self, columns: &[usize]) -> Vec<String> {
        let filled = columns.iter().filter(|&&column| self.filled[column]);
        filled.map(|&column| self.choice(column, self.name(column)).label()).collect()
    }

    /// Each column that holds anything.
    fn all(&self, notes: &mut Vec<String>) -> Result<Vec<Choice>, String> {
        let is_inside_date =
            |column: usize| self.date.as_ref().is_some_and(|date| date.start < column && column < date.end);
        let columns = (0..self.filled.len()).filter(|&column| self.filled[column] && !is_inside_date(column));
        let chosen: Vec<Choice> = columns.map(|column| self.choice(column, self.name(column))).collect();
        if let [Choice { cells, name: None }, others @ ..] = &chosen[..]
            && cells[0] == 0
            && others.len() > 1
            && others.iter().all(|choice| choice.name.is_some())
        {
            return Err(self.refusal("the unnamed first column may only label the rows", "with --columns"));
        }
        if let Some(header) =
            self.headers.first().filter(|header| header.doubt.is_some() && !header.is_comment)
        {
            notes.push(format!(
                "warning: the header on line {} is one name short; if a column only labels the rows, choose \
                 the others with --columns by number, and if a cell holds the delimiter, quote that cell",
                header.line
            ));
        }
        Ok(chosen)
    }

    fn choice(&self, column: usize, name: Option<&str>) -> Choice {
        let cells = self.date.clone().filter(|date| date.start == column).unwrap_or(column..column + 1);
        Choice { cells: cells.collect(), name: name.map(str::to_owned) }
    }

    pub fn name(&self, column: usize) -> Option<&str> {
        let certain = self.headers.iter().take_while(|header| header.doubt.is_none());
        certain
            .filter_map(|header| header.names.get(column))
            .map(String::as_str)
            .find(|name| !name.is_empty())
    }

    fn list(&self) -> String {
        let label = |column: usize| {
            let name = self.name(column).map_or(String::new(), |name| format!(" {}", quoted(name)));
            format!("{}{name}", column + 1)
        };
        let mut columns = (0..self.filled.len()).filter(|&column| self.filled[column]);
        let labels: Vec<String> = columns.by_ref().take(40).map(label).collect();
        labels.join(", ") + if columns.next().is_some() { ", …" } else { "" }
    }

    /// Whether `wanted` is the number or the name of a column.
    pub fn has(&self, wanted: &str) -> bool {
        self.numbered(wanted).is_some() || !matches!(self.named(wanted), Ok(None))
    }

    fn numbered(&self, wanted: &str) -> Option<usize> {
        wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.filled.len())
    }

    /// An error with the columns to choose from.
    fn refusal(&self, fault: &str, how: &str) -> String {
        format!("{fault}; choose {how} from {}", self.list())
    }

    fn named(&self, wanted: &str) -> Result<Option<(usize, &Header)>, String> {
        for fold in [str::to_owned, str::to_lowercase] {
            for header in &self.headers {
                let columns = 0..header.names.len().min(self.filled.len());
                let mut matching = columns.filter(|&column| fold(&header.names[column]) == fold(wanted));
                let Some(column) = matching.next() else { continue };
                if matching.next().is_some() {
                    return Err(
                        self.refusal(&format!("several columns are named {}", quoted(wanted)), "by number")
                    );
                }
                return Ok(Some((column, header)));
            }
        }
        Ok(None)
    }

    fn find(&self, wanted: &str, by_name: bool, notes: &mut Vec<String>) -> Result<Choice, String> {
        let named = self.named(wanted);
        let namesake = named.as_ref().ok().copied().flatten().map(|(column, _)| column);
        if let Some(column) = self.numbered(wanted).filter(|_| !by_name || namesake.is_none()) {
            if let Some(other) = namesake.filter(|&other| other != column) {
                notes.push(format!(
                    "warning: {wanted} is taken as a column's number; for the column of that name, give {}",
                    other + 1
                ));
            }
            return Ok(self.choice(column, self.name(column)));
        }
        if let Some((column, header)) = named? {
            if let Some(lacking) = header.doubt {
                notes.push(format!(
                    "warning: the header on line {} is one name short; \
                     supposing that the {lacking} column lacks one, {} is column {}; \
                     if it is not, give --columns by number",
                    header.line,
                    quoted(wanted),
                    column + 1
                ));
            }
            return Ok(self.choice(column, Some(&header.names[column])));
        }
        let parts: Vec<&str> = wanted.split('+').map(str::trim).collect();
        if parts.len() == 1 || !parts.iter().all(|part| self.has(part)) {
            return Err(self.refusal(&format!("there is no column {}", quoted(wanted)), "with --columns"));
        }
        let parts: Vec<Choice> =
            parts.iter().map(|part| self.find(part, by_name, notes)).collect::<Result<_, _>>()?;
        // A date with its time is still the date, but a year with its month and day is no longer the year.
        let name = parts[0].name.clone().map(|first| if parts.len() > 2 { wanted.to_owned() } else { first });
        Ok(Choice { cells: parts.iter().map(|part| part.cells[0]).collect(), name })
    }
}
