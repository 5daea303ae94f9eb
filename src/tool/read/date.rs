//! Dates as people write them. This finds a date's shape, and `jiff` parses it in each order of day and month.

use std::ops::RangeInclusive;

use clap::ValueEnum;
use jiff::fmt::strtime::BrokenDownTime;

use super::clock::Clock;
use super::scanner::Scanner;
use super::spelling::all_digits;

/// The years in which a cell that is also a number may be a date.
pub const USUAL_YEARS: RangeInclusive<i16> = 1700..=2200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Order {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
    /// The file has no dates
    None,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];

    pub fn first(self) -> &'static str {
        ["day", "month", "year", "none"][self as usize]
    }

    /// As `--dates` takes it.
    pub fn flag(self) -> &'static str {
        ["dmy", "mdy", "ymd", "none"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Day,
    /// A day whose column must show whether the day or the month comes first.
    Unordered,
    Month,
    /// Like Feb-03. Only the user can say that the number is a year.
    NameAndPair,
    /// A time of day alone.
    Absent,
}

/// In a shape, `Y` is four digits, `n` is one or two, and `b` is the name of a month. It has one of `jiff`'s formats,
/// or one for each of [`Order::ALL`]. An empty one is not tried, since a parse that fails allocates its error.
const SHAPES: [(&str, Form, &[&str]); 13] = [
    ("Ynn", Form::Day, &["%Y %m %d"]),
    ("Ybn", Form::Day, &["%Y %b %d"]),
    ("nbY", Form::Day, &["%d %b %Y"]),
    ("bnY", Form::Day, &["%b %d %Y"]),
    ("bnn", Form::Day, &["%b %d %y"]),
    ("nbn", Form::Day, &["%d %b %y", "%d %b %y", "%y %b %d"]),
    ("nnY", Form::Unordered, &["%d %m %Y", "%m %d %Y", ""]),
    ("nnn", Form::Unordered, &["%d %m %y", "%m %d %y", "%y %m %d"]),
    ("Yn", Form::Month, &["%Y %m"]),
    ("Yb", Form::Month, &["%Y %b"]),
    ("nY", Form::Month, &["%m %Y"]),
    ("bY", Form::Month, &["%b %Y"]),
    ("bn", Form::NameAndPair, &["%b %y"]),
];

#[derive(Clone, Copy, Debug)]
pub struct Written {
    /// By order, the year, month and day, if month and day are within 12 and 31.
    days: [Option<(i16, i8, i8)>; 3],
    pub form: Form,
    pub has_short_year: bool,
    pub clock: Option<Clock>,
}

/// The marks before the next part of a date, its letter in a shape, and its text.
fn part<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, u8, &'a str)> {
    let is_mark = |letter| matches!(letter, '-' | '/' | '.' | ',' | '‐' | '‑' | '–');
    let gap = scanner.run(|letter| is_mark(letter) || letter.is_whitespace()).trim();
    let digits = scanner.digits();
    if digits.is_empty() {
        return Some((gap, b'b', scanner.name("%b", "%B")?));
    }
    // Before a colon they are the hour.
    let is_pair = matches!(digits.len(), 1 | 2) && !scanner.0.starts_with(':');
    if is_pair && scanner.one_of(&["st", "nd", "rd", "th"]) {
        scanner.attempt(|ahead| (ahead.spaces() && ahead.one_of(&["of"])).then_some(()));
    }
    (is_pair || digits.len() == 4).then_some((gap, if is_pair { b'n' } else { b'Y' }, digits))
}

/// The time that follows a date.
fn clock_after(scanner: &mut Scanner<'_>, is_compact: bool) -> Option<Clock> {
    scanner.attempt(|ahead| {
        let is_announced = ahead.letter(&['T', 't', '_']).is_some();
        if !is_announced {
            ahead.run(|letter| matches!(letter, ',' | ':' | '.' | '-') || letter.is_whitespace());
            ahead.one_of(&["at"]);
            ahead.spaces();
        }
        Clock::read(ahead, is_announced || (is_compact && ahead.0.len() == 6 && all_digits(ahead.0)))
    })
}

impl Written {
    fn parse(text: &str, form: Form, formats: &[&str], clock: Option<Clock>) -> Self {
        let day = |format: &str| {
            (!format.is_empty()).then_some(())?;
            let fields = BrokenDownTime::parse(format, text).ok()?;
            Some((fields.year()?, fields.month()?, fields.day().unwrap_or(1)))
        };
        let first = day(formats[0]);
        let [second, third] = [1, 2].map(|order| formats.get(order).map_or(first, |format| day(format)));
        Self { days: [first, second, third], form, has_short_year: formats[0].ends_with('y'), clock }
    }

    /// A cell that has the shape of a date or a time, whether or not there is such a day.
    pub fn new(cell: &str) -> Option<Self> {
        [Self::spelled, Self::compact_with_time, Self::time_alone].into_iter().find_map(|read| {
            let mut scanner = Scanner(cell.trim());
            read(&mut scanner).filter(|_| scanner.0.is_empty())
        })
    }

    fn time_alone(scanner: &mut Scanner<'_>) -> Option<Self> {
        let clock = Clock::read(scanner, false).filter(|clock| clock.offset.is_none())?;
        Some(Self::parse("1970 1", Form::Absent, &["%Y %m"], Some(clock)))
    }

    /// 20231231T235959.
    fn compact_with_time(scanner: &mut Scanner<'_>) -> Option<Self> {
        let digits = Some(scanner.digits()).filter(|digits| digits.len() == 8)?;
        Some(Self::parse(digits, Form::Day, &["%Y%m%d"], Some(clock_after(scanner, true)?)))
    }

    fn spelled(scanner: &mut Scanner<'_>) -> Option<Self> {
        if scanner.name("%a", "%A").is_some() {
            scanner.run(|letter| matches!(letter, ',' | '.' | ' '));
        }
        let (_, first, start) = part(scanner).filter(|(gap, ..)| gap.is_empty())?;
        let (gap, second, middle) = part(scanner)?;
        let is_named = first == b'b' || second == b'b';
        let last = scanner.attempt(part);
        let clock = clock_after(scanner, false);
        // C and Unix put the year after the time.
        let last =
            last.or_else(|| scanner.attempt(part).filter(|&(_, letter, _)| is_named && letter == b'Y'));
        let (last_gap, third, end) = last.unwrap_or((gap, b' ', ""));
        let has_one_mark = gap.chars().count() == 1 && gap != "," && last_gap == gap;
        ((is_named || has_one_mark) && (last.is_some() || clock.is_none())).then_some(())?;
        let shape = [first, second, third];
        let &(_, form, formats) = SHAPES.iter().find(|known| known.0.as_bytes() == shape.trim_ascii())?;
        Some(Self::parse([start, middle, end].join(" ").trim_end(), form, formats, clock))
    }

    /// A number taken as a date: 20231231 with up to six digits of the time, 202312, or 2023.12.
    pub fn from_digits(cell: &str, order: Order) -> Option<Self> {
        // A column with a gap comes out of pandas as floats.
        let digits = cell.strip_suffix(".0").unwrap_or(cell);
        if !all_digits(digits) {
            let is_month = cell.len() == 7 && cell.find('.') == Some(if order == Order::Ymd { 4 } else { 2 });
            return Self::new(cell).filter(|_| is_month);
        }
        let format = ["%d%m%Y", "%m%d%Y", "%Y%m%d", "%Y%m%d"][order as usize];
        let day = |digits: &str, clock| Some(Self::parse(digits, Form::Day, &[format], clock));
        match digits.len() {
            6 if order == Order::Ymd => Some(Self::parse(digits, Form::Month, &["%Y%m"], None)),
            // A spreadsheet drops the leading zero.
            7 if order != Order::Ymd => day(&format!("0{digits}"), None),
            8 | 10 | 12 | 14 => day(&digits[..8], Clock::read(&mut Scanner(&digits[8..]), true)),
            _ => None,
        }
    }

    pub fn day(&self, order: Order) -> Option<(i16, i8, i8)> {
        *self.days.get(order as usize).unwrap_or(&self.days[0])
    }
}
