//! Turning a column of dates into Unix seconds, and settling whether day or month comes first.

use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Timestamp};

use super::cells::Cell;
use super::clock::DECIMAL_LIMIT;
use super::date::{Form, Order, USUAL_YEARS, Written};
use super::kind::Kind;
use super::numbers::Number;
use super::spelling::parse;
use super::table::{Quantity, Table};
use super::{Options, mostly, quoted};

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
const HOUR: i32 = 3600;
const NO_SUCH_DAY: &str = "is a day that does not exist; correct it";

pub fn unix_seconds(time: DateTime) -> i64 {
    time.duration_since(EPOCH).as_secs()
}

/// The time in UTC, if it is within the calendar's years.
pub fn civil_time(seconds: f64) -> Option<DateTime> {
    EPOCH.checked_add(SignedDuration::try_from_secs_f64(seconds).ok()?).ok()
}

/// Whole Unix seconds.
fn seconds(written: &Written, order: Order) -> Result<i64, &'static str> {
    let date = written.day(order).and_then(|(year, month, day)| Date::new(year, month, day).ok());
    let date = date.ok_or(NO_SUCH_DAY)?;
    let time = written.clock.unwrap_or_default().seconds(written.form == Form::Absent);
    Ok(unix_seconds(date.into()) + time.ok_or("is a time that does not exist; correct it")?)
}

/// Unix seconds, and whether a float is too coarse for their last decimal.
fn number(written: &Written, order: Order, exact: bool) -> Result<(Number, bool), String> {
    let seconds = i128::from(seconds(written, order)?);
    let clock = written.clock.unwrap_or_default();
    if clock.decimals == 0 {
        return Ok(Number::from_integer(seconds, exact));
    }
    if clock.decimals > DECIMAL_LIMIT {
        return Err(format!("has more than the limit of {DECIMAL_LIMIT} decimals of a second; round it"));
    }
    let scale = 10_i128.pow(clock.decimals.into());
    let (number, _) =
        parse(&format!("{}e-{}", seconds * scale + i128::from(clock.fraction), clock.decimals), exact)?;
    let size = number.approximate().abs();
    Ok((number, !exact && (size.next_up() - size) * scale as f64 > 1.0))
}

/// A date from anywhere but a table, as `parse` gives a number. None if it has not the shape of one.
pub fn parse_date(text: &str, order: Option<Order>, exact: bool) -> Option<Result<(Number, bool), String>> {
    let written = Written::new(text).or_else(|| Written::from_digits(text, order?).filter(is_usual))?;
    let is_unclear = order.is_none() && (written.form == Form::Unordered || written.has_short_year);
    let read = number(&written, order.unwrap_or(Order::Ymd), exact);
    Some(if is_unclear { Err("is unclear; write it like 2024-12-31".into()) } else { read })
}

fn is_usual(written: &Written) -> bool {
    written.day(Order::Ymd).is_some_and(|(year, ..)| USUAL_YEARS.contains(&year))
        && seconds(written, Order::Ymd).is_ok()
}

/// Whether cells like 2023/11 are surely no fractions: a month has a leading zero, or follows another after
/// its year.
fn are_surely_months(sample: &[String]) -> bool {
    let months: Vec<_> =
        sample.iter().filter_map(|cell| Some((cell, Written::new(cell)?.day(Order::Ymd)?))).collect();
    let is_followed = |(year, month, _)| months.iter().any(|(_, next)| *next == (year, month + 1, 1));
    months.iter().any(|&(cell, month)| {
        cell.starts_with('0')
            || cell.contains("/0")
            || (months.len() == sample.len() && cell.find('/') == Some(4) && is_followed(month))
    })
}

/// A column of dates or of times of day, as far as it has been read.
#[derive(Default)]
pub struct Calendar {
    given: Option<Order>,
    exact: bool,
    /// Whether cells like 20231231 are dates here.
    takes_digits: bool,
    /// The orders that all cells so far allow, and the cell that last ruled one out.
    orders: Vec<Order>,
    witness: String,
    /// The cells read while several orders were left: their index in the table, their line, and their fields.
    waiting: Vec<(usize, u64, Written)>,
    /// The first cell whose day depends on the order.
    first_in_doubt: Option<String>,
    /// The first cell: its text and its fields.
    first: Option<(String, Written)>,
    /// Where first there was a time without an offset, and one with.
    zones: [Option<String>; 2],
    /// The least and the greatest offset.
    offsets: Option<[i32; 2]>,
    /// Where first there was one that no time zone has.
    odd_offset: Option<String>,
    short_year: Option<String>,
    /// The last time of day, and where first one fell by more than half a day.
    latest: f64,
    past_midnight: Option<String>,
}

impl Calendar {
    /// None if the column's first cells, which are not missing, are to be read as numbers.
    pub fn for_column(
        name: &str,
        sample: &[String],
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Option<Self> {
        let given = options.dates;
        let example = quoted(sample.first()?);
        let are_digits =
            |order| mostly(sample, |cell| Written::from_digits(cell, order).as_ref().is_some_and(is_usual));
        let is_month =
            |cell: &String| cell.contains('/') && Written::new(cell).as_ref().is_some_and(is_usual);
        if given == Some(Order::None) {
            return None;
        } else if mostly(sample, |cell| Kind::of(cell) == Some(Kind::Time)) || given.is_some_and(are_digits) {
            // These can only be dates.
        } else if !mostly(sample, is_month) {
            let flags: Vec<&str> =
                Order::ALL.into_iter().filter(|&order| are_digits(order)).map(Order::flag).collect();
            notes.extend((!flags.is_empty()).then(|| {
                let flags = flags.join(" or --dates ");
                format!(
                    "warning: {name} is read as plain numbers; \
                     if {example} is a date, give --dates {flags} (if not, --dates none)"
                )
            }));
            return None;
        } else if options.exact && given.is_none() {
            if !are_surely_months(sample) {
                notes.push(format!(
                    "warning: {name} is read as fractions; \
                     if {example} is a year and a month, give --dates ymd (if not, --dates none)"
                ));
                return None;
            }
            notes.push(format!(
                "warning: {name} is read as years and months; \
                 if {example} is a fraction, give --dates none (if not, --dates ymd)"
            ));
        }
        Some(Self {
            given,
            exact: options.exact,
            takes_digits: given.is_some_and(are_digits),
            orders: given.map_or(Order::ALL.to_vec(), |order| vec![order]),
            witness: given.map_or(String::new(), |order| format!("--dates {}", order.flag())),
            ..Self::default()
        })
    }

    /// `finish` may still replace the number.
    pub fn read(&mut self, cell: &Cell<'_>) -> Result<(Number, bool), String> {
        let &Cell { text, index, line, place } = cell;
        let digits =
            self.given.filter(|_| self.takes_digits).and_then(|order| Written::from_digits(text, order));
        let is_no_decimal = |date: &Written| {
            date.form != Form::Month || !text.contains('.') || text.contains(char::is_alphabetic)
        };
        let written = digits.or_else(|| Written::new(text).filter(is_no_decimal)).ok_or(
            "is not a date like the others in its column; correct it, or make the line a comment with #",
        )?;
        self.check_form(text, &written)?;
        if let Some(clock) = written.clock {
            self.zones[usize::from(clock.offset.is_some())].get_or_insert_with(place);
        }
        if let Some(offset) = written.clock.and_then(|clock| clock.offset) {
            let [least, greatest] = self.offsets.unwrap_or([offset; 2]);
            self.offsets = Some([least.min(offset), greatest.max(offset)]);
            if offset % (HOUR / 4) != 0 || offset.abs() > 14 * HOUR {
                self.odd_offset.get_or_insert_with(place);
            }
        }
        if written.has_short_year {
            self.short_year.get_or_insert_with(place);
        }
        if written.form != Form::Unordered {
            let read = number(&written, self.given.unwrap_or(Order::Dmy), self.exact)?;
            let before = std::mem::replace(&mut self.latest, read.0.approximate());
            if written.form == Form::Absent && before - self.latest > 43_200.0 {
                self.past_midnight.get_or_insert_with(place);
            }
            return Ok(read);
        }
        self.narrow(&written, place)?;
        if let [order] = self.orders[..] {
            return number(&written, order, self.exact);
        }
        if self.orders.iter().any(|&order| written.day(order) != written.day(self.orders[0])) {
            self.first_in_doubt.get_or_insert_with(place);
        }
        self.waiting.push((index, line, written));
        Ok(Number::from_integer(0, self.exact))
    }

    fn check_form(&mut self, cell: &str, written: &Written) -> Result<(), String> {
        let (text, first) = self.first.get_or_insert_with(|| (cell.to_owned(), *written));
        let bare_time =
            |date: &Written| date.clock.filter(|_| date.form == Form::Absent).map(|clock| clock.is_pair);
        if bare_time(first) != bare_time(written) {
            return Err(format!("has other fields than {} above it; write them alike", quoted(text)));
        }
        if written.form == Form::NameAndPair && self.given.is_none() {
            return Err("has a year or a day, but not both; if the number is the year, give --dates mdy, \
                and if not, add the year"
                .into());
        }
        Ok(())
    }

    /// Keeps the orders that this cell allows.
    fn narrow(&mut self, written: &Written, place: &dyn Fn() -> String) -> Result<(), String> {
        let allows = |order: &Order| written.day(*order).is_some();
        if !Order::ALL.iter().any(allows) {
            return Err(NO_SUCH_DAY.into());
        }
        if !self.orders.iter().any(allows) {
            let flags = self.orders.iter().map(|order| order.flag()).collect::<Vec<_>>().join(" or ");
            let advice = "correct it, or give the right order with --dates";
            return Err(format!("is no day in the order {flags}, which {} sets; {advice}", self.witness));
        }
        if !self.orders.iter().all(allows) {
            self.witness = place();
            self.orders.retain(allows);
        }
        Ok(())
    }

    pub fn has_bare_clock(&self) -> bool {
        self.first.as_ref().and_then(|(_, first)| first.clock).is_some_and(|clock| clock.is_bare())
    }

    /// A warning if the offsets may be the values of another column: one is that of no time zone, or they
    /// were joined from cells of their own and differ by more than summer time does.
    pub fn offset_warning(&self, is_joined: bool) -> Option<String> {
        let varies = is_joined && self.offsets.is_some_and(|[least, greatest]| greatest - least > HOUR);
        let place = self.odd_offset.as_ref().or(self.zones[1].as_ref().filter(|_| varies))?;
        Some(format!(
            "warning: {place} is read with an offset from UTC at its end, but the offsets are unusual; \
             if they are values, give each column a name in a header"
        ))
    }

    /// Forgets the cells from this index on, whose row is dropped.
    pub fn truncate(&mut self, index: usize) {
        self.waiting.truncate(self.waiting.partition_point(|cell| cell.0 < index));
    }

    /// Puts the waiting cells into the table, and says how the column was read.
    pub fn finish(self, name: &str, table: &mut Table, notes: &mut Vec<String>) -> Result<Quantity, String> {
        let order = self.orders[0];
        if let Some(place) = self.first_in_doubt.as_ref().filter(|_| self.orders.len() > 1) {
            let choice =
                |order: &Order| format!("--dates {} if the {} comes first", order.flag(), order.first());
            let choices = self.orders.iter().map(choice).collect::<Vec<_>>().join(", or ");
            return Err(format!(
                "{place} could be several days, and no date in the column shows which; give {choices}"
            ));
        }
        for (index, line, written) in &self.waiting {
            let place = || format!("line {line}, {name}");
            let (number, lost) = number(written, order, self.exact)
                .map_err(|fault| format!("{}: the date {fault}", place()))?;
            table.numbers.set(*index, number);
            table.note_rounding(lost, place);
        }
        let Some((text, first)) = &self.first else { return Ok(Quantity::Number) };
        let is_unordered = first.form == Form::Unordered;
        let start =
            seconds(first, if is_unordered { order } else { self.given.unwrap_or(Order::Dmy) }).unwrap_or(0);
        let clock = first.clock.unwrap_or_default();
        let text = quoted(text);
        if first.form == Form::Absent {
            notes.push(match clock.is_pair {
                true => format!(
                    "warning: {name} is read as hours and minutes, so {text} is {start} seconds; \
                     write minutes and seconds as 0:MM:SS"
                ),
                false => format!(
                    "{name} is read as times of day, in seconds after midnight: {text} is in second {start}"
                ),
            });
            notes.extend(self.past_midnight.map(|place| {
                format!(
                    "warning: {place} is taken to be on the \
                     same day as the time before it; if it is not, give the dates too, as in --columns DATE+TIME,Y"
                )
            }));
            return Ok(Quantity::TimeOfDay);
        }
        let sequence =
            if is_unordered { format!(" with the {} first", order.first()) } else { String::new() };
        let zone = if self.zones[1].is_some() { "" } else { ", taken as UTC" };
        let nanoseconds = u128::from(clock.fraction) * 1_000_000_000
            / 10_u128.pow(clock.decimals.min(DECIMAL_LIMIT).into());
        let example = Timestamp::new(start, nanoseconds as i32)
            .map_or(String::new(), |time| format!(": {text} is {time}"));
        notes.push(format!("{name} is read as dates{sequence}{zone}, and counted in Unix seconds{example}"));
        if let [Some(without), Some(with)] = &self.zones {
            notes.push(format!(
                "warning: {without} is taken as UTC, though {with} has an offset; give each time its offset"
            ));
        }
        notes.extend(self.short_year.map(|place| {
            format!(
                "warning: {place} has no century, so such \
                 years are taken from 1969 to 2068; write others with four digits"
            )
        }));
        Ok(Quantity::Date)
    }
}
