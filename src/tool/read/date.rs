//! Dates as people write them. This reads the fields; `calendar` decides which day they mean.

use std::ops::RangeInclusive;

use clap::ValueEnum;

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

    /// As `--dates` takes it.
    pub fn flag(self) -> &'static str {
        ["dmy", "mdy", "ymd", "none"][self as usize]
    }
}

/// What the three fields of a date are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Year, month and day, with no doubt.
    Certain,
    /// Year and month, then 1.
    Month,
    /// Day and month in either order, then the year.
    YearLast,
    /// 01/02/03, in any order.
    Pairs,
    /// 01-Feb-03, where the day comes first unless the user says otherwise.
    PairsAroundName,
    /// Feb-03 as 3, 2 and 1. Only the user can say that the number is a year.
    NameAndPair,
    /// A time of day alone.
    Absent,
}

#[derive(Clone, Copy, Debug)]
pub struct Written {
    fields: [i16; 3],
    pub form: Form,
    pub has_short_year: bool,
    pub clock: Option<Clock>,
}

#[derive(Clone, Copy)]
enum Part {
    /// One or two digits.
    Pair(i16),
    Year(i16),
    Name(i16),
}

fn part(scanner: &mut Scanner<'_>) -> Option<Part> {
    if let Some(month) = scanner.name("%b", "%B") {
        return Some(Part::Name(month.month()?.into()));
    }
    let digits = scanner.digits();
    match digits.len() {
        4 => digits.parse().ok().map(Part::Year),
        // Before a colon they are the hour.
        1 | 2 if !scanner.0.starts_with(':') => {
            if scanner.one_of(&["st", "nd", "rd", "th"]) {
                scanner.attempt(|ahead| (ahead.spaces() && ahead.one_of(&["of"])).then_some(()));
            }
            digits.parse().ok().map(Part::Pair)
        }
        _ => None,
    }
}

/// The part after a gap, and the marks in that gap.
fn next_part<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, Part)> {
    scanner.attempt(|ahead| {
        let gap = ahead.run(|letter| {
            matches!(letter, '-' | '/' | '.' | ',' | '‐' | '‑' | '–') || letter.is_whitespace()
        });
        Some((gap.trim(), part(ahead)?))
    })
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
    fn of(form: Form, fields: [i16; 3]) -> Self {
        let has_short_year = matches!(form, Form::Pairs | Form::PairsAroundName | Form::NameAndPair);
        Self { fields, form, has_short_year, clock: None }
    }

    /// A cell that has the shape of a date or a time, whether or not there is such a day.
    pub fn new(cell: &str) -> Option<Self> {
        [Self::spelled, Self::compact_with_time, Self::time_alone].into_iter().find_map(|read| {
            let mut scanner = Scanner(cell.trim());
            read(&mut scanner).filter(|_| scanner.0.is_empty())
        })
    }

    fn time_alone(scanner: &mut Scanner<'_>) -> Option<Self> {
        let clock = Clock::read(scanner, false).filter(|clock| clock.offset.is_none());
        clock.map(|_| Self { clock, ..Self::of(Form::Absent, [1970, 1, 1]) })
    }

    /// 20231231T235959.
    fn compact_with_time(scanner: &mut Scanner<'_>) -> Option<Self> {
        let date = Self::eight_digits(scanner.digits(), Order::Ymd)?;
        Some(Self { clock: Some(clock_after(scanner, true)?), ..date })
    }

    fn spelled(scanner: &mut Scanner<'_>) -> Option<Self> {
        use Part::{Name, Pair, Year};
        if scanner.name("%a", "%A").is_some() {
            scanner.run(|letter| matches!(letter, ',' | '.' | ' '));
        }
        let first = part(scanner)?;
        let (gap, second) = next_part(scanner)?;
        let mut third = next_part(scanner);
        let clock = clock_after(scanner, false);
        let is_named = matches!((first, second), (Name(_), _) | (_, Name(_)));
        if is_named && third.is_none() && clock.is_some() {
            // C and Unix put the year after the time.
            third = next_part(scanner).filter(|(_, part)| matches!(part, Year(_)));
        }
        if !is_named
            && (gap.chars().count() != 1 || gap == "," || third.is_some_and(|(other, _)| other != gap))
        {
            return None;
        }
        let date = match (first, second, third.map(|(_, part)| part)) {
            (Year(year), Pair(month) | Name(month), Some(Pair(day)))
            | (Pair(day), Name(month), Some(Year(year)))
            | (Name(month), Pair(day), Some(Year(year))) => Self::of(Form::Certain, [year, month, day]),
            (Name(month), Pair(day), Some(Pair(year))) => {
                Self { has_short_year: true, ..Self::of(Form::Certain, [year, month, day]) }
            }
            (Pair(first), Pair(second), Some(Year(year))) => Self::of(Form::YearLast, [first, second, year]),
            (Pair(first), Pair(second), Some(Pair(third))) => Self::of(Form::Pairs, [first, second, third]),
            (Pair(first), Name(month), Some(Pair(third))) => {
                Self::of(Form::PairsAroundName, [first, month, third])
            }
            _ if clock.is_some() => return None,
            (Year(year), Pair(month) | Name(month), None) | (Pair(month) | Name(month), Year(year), None) => {
                Self::of(Form::Month, [year, month, 1])
            }
            (Name(month), Pair(year), None) => Self::of(Form::NameAndPair, [year, month, 1]),
            _ => return None,
        };
        Some(Self { clock, ..date })
    }

    fn eight_digits(digits: &str, order: Order) -> Option<Self> {
        let number: i32 = digits.parse().ok().filter(|_| digits.len() == 8)?;
        let fields = match order {
            Order::Dmy => [number % 10_000, number / 10_000 % 100, number / 1_000_000],
            Order::Mdy => [number % 10_000, number / 1_000_000, number / 10_000 % 100],
            _ => [number / 10_000, number / 100 % 100, number % 100],
        };
        Some(Self::of(Form::Certain, fields.map(|field| field as i16)))
    }

    /// A number taken as a date: 20231231 with up to six digits of the time, 202312, or 2023.12.
    pub fn from_digits(cell: &str, order: Order) -> Option<Self> {
        // A column with a gap comes out of pandas as floats.
        let digits = cell.strip_suffix(".0").unwrap_or(cell);
        if !all_digits(digits) {
            let (first, second) = cell.split_once('.')?;
            let is_month = if order == Order::Ymd {
                [first.len(), second.len()] == [4, 2]
            } else {
                second.len() == 4 && first.len() == 2
            };
            return Self::new(cell).filter(|_| is_month);
        }
        match digits.len() {
            6 if order == Order::Ymd => {
                Some(Self { form: Form::Month, ..Self::eight_digits(&format!("{digits}01"), order)? })
            }
            // A spreadsheet drops the leading zero.
            7 if order != Order::Ymd => Self::eight_digits(&format!("0{digits}"), order),
            8 => Self::eight_digits(digits, order),
            10 | 12 | 14 => {
                let clock = Clock::read(&mut Scanner(&digits[8..]), true);
                Some(Self { clock, ..Self::eight_digits(&digits[..8], order)? })
            }
            _ => None,
        }
    }

    /// Whether the order of the column decides which day this is.
    pub fn needs_order(&self) -> bool {
        matches!(self.form, Form::YearLast | Form::Pairs)
    }

    /// Year, month and day in this order, if month and day are within 12 and 31.
    pub fn day(&self, order: Order) -> Option<[i16; 3]> {
        let [first, second, third] = self.fields;
        let [year, month, day] = match (self.form, order) {
            (Form::YearLast, Order::Ymd) => return None,
            (Form::YearLast | Form::Pairs, Order::Mdy) => [third, first, second],
            (Form::Pairs | Form::PairsAroundName, Order::Ymd) => self.fields,
            (Form::YearLast | Form::Pairs | Form::PairsAroundName, _) => [third, second, first],
            _ => self.fields,
        };
        // The centuries are those of POSIX.
        let century = if !self.has_short_year {
            0
        } else if year < 69 {
            2000
        } else {
            1900
        };
        ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some([century + year, month, day])
    }
}
