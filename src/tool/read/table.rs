//! A table that has been read, and where each row came from.

use fixedbitset::FixedBitSet;

use super::columns::Choice;
use super::counted;
use super::numbers::Numbers;
use super::spelling::Mark;

/// What the numbers of a column stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Number,
    /// Unix seconds.
    Date,
    /// Seconds after midnight.
    TimeOfDay,
}

#[derive(Debug, Default)]
pub struct Table {
    /// Row after row.
    pub numbers: Numbers,
    /// A name for each column in use.
    pub names: Vec<String>,
    pub quantities: Vec<Quantity>,
    /// For each, where it is in the file, and whether its name is from a header.
    pub sources: Vec<(usize, bool)>,
    /// The names of the other columns of the file.
    pub unused: Vec<String>,
    /// The decimal mark, if the file or a flag shows it.
    pub decimal: Option<Mark>,
    /// Whether the first rows have numbers with more digits than a float holds.
    pub has_long_decimals: bool,
    /// What places are counted in: "line", "row" or "vertex".
    pub unit: &'static str,
    /// The places that rows came from.
    places: FixedBitSet,
    dropped: Tally,
    rounded: Tally,
}

/// How often something happened, and where first.
#[derive(Debug, Default)]
pub struct Tally {
    pub count: usize,
    first: String,
}

impl Tally {
    pub fn add(&mut self, place: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = place();
        }
        self.count += 1;
    }

    /// "2 NOUNs WHAT (the first: …)", unless there were none.
    pub fn note(&self, noun: &str, what: &str) -> Option<String> {
        (self.count > 0).then(|| format!("{} {what} (the first: {})", counted(self.count, noun), self.first))
    }

    /// The same as a warning. Any advice starts with a semicolon.
    pub fn warning(&self, noun: &str, what: &str, advice: &str) -> Option<String> {
        self.note(noun, what).map(|note| format!("warning: {note}{advice}"))
    }

    /// For a tally of the numbers that reading them as floats has changed.
    pub fn rounding_warning(&self) -> Option<String> {
        self.warning("number", "cannot be held exactly in f64", "; --exact-input reads every digit")
    }
}

impl Table {
    pub(super) fn new(chosen: &[Choice], unit: &'static str, exact: bool) -> Self {
        Self {
            numbers: Numbers::new(exact),
            names: chosen.iter().map(Choice::label).collect(),
            quantities: vec![Quantity::Number; chosen.len()],
            sources: chosen.iter().map(|choice| (choice.cells[0], choice.name.is_some())).collect(),
            unit,
            ..Self::default()
        }
    }

    /// A table of one row, which is taken to be on the first line.
    pub fn of_row(names: &[String], numbers: Numbers) -> Self {
        let choice =
            |(column, name): (usize, &String)| Choice { cells: vec![column], name: Some(name.clone()) };
        let chosen: Vec<Choice> = names.iter().enumerate().map(choice).collect();
        let mut table = Self { numbers, ..Self::new(&chosen, "line", false) };
        table.keep_row(1);
        table
    }

    /// The names, if a header gives each.
    pub fn header(&self) -> Option<&[String]> {
        self.sources.iter().all(|&(_, is_named)| is_named).then_some(&self.names)
    }

    /// Floats close to the numbers of a column.
    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> + Clone {
        (0..self.len()).map(move |row| self.approximate(row, column))
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    pub fn len(&self) -> usize {
        self.numbers.len() / self.width()
    }

    /// Makes column `order[i]` the i-th.
    pub fn reorder(&mut self, order: &[usize]) {
        fn reorder_rows<T: Clone>(list: &mut [T], order: &[usize]) {
            for row in list.chunks_mut(order.len()) {
                let before = row.to_vec();
                row.iter_mut().zip(order).for_each(|(item, &column)| *item = before[column].clone());
            }
        }
        crate::with_list!(&mut self.numbers, list => reorder_rows(list, order));
        reorder_rows(&mut self.names, order);
        reorder_rows(&mut self.quantities, order);
        reorder_rows(&mut self.sources, order);
    }

    /// Takes the last column out, and gives its name and its numbers.
    pub fn pop_column(&mut self) -> (String, Numbers) {
        let column = self.numbers.split_column(self.width());
        self.quantities.pop();
        self.sources.pop();
        (self.names.pop().unwrap_or_default(), column)
    }

    /// A float close to a number of the table.
    pub fn approximate(&self, row: usize, column: usize) -> f64 {
        self.numbers.get(row * self.width() + column).approximate()
    }

    /// About the least and the greatest number of a column.
    pub fn extent(&self, column: usize) -> [f64; 2] {
        self.column(column)
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
    }

    /// The line or row of the file that each row came from, counting from 1.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        self.places.ones()
    }

    pub fn place(&self, row: usize) -> usize {
        self.places().nth(row).unwrap_or(0)
    }

    #[inline]
    pub(super) fn keep_row(&mut self, place: u64) {
        self.places.grow_and_insert(place as usize);
    }

    pub(super) fn drop_row(&mut self, place: u64) {
        self.dropped.add(|| format!("{} {place}", self.unit));
    }

    pub(super) fn note_rounding(&mut self, lost: bool, place: impl FnOnce() -> String) {
        if lost {
            self.rounded.add(place);
        }
    }

    pub(super) fn finish(self, notes: &mut Vec<String>) -> Result<Self, String> {
        notes.extend(self.dropped.note("row", "with missing values dropped"));
        notes.extend(self.rounded.rounding_warning());
        if self.len() == 0 { Err("there are no rows of numbers".into()) } else { Ok(self) }
    }
}
