//! Times of day as people write them, with their offsets from UTC. `jiff` would refuse 24:00, a stopwatch's hours
//! and a tenth decimal, and turn a leap second into the one before.

use super::scanner::Scanner;
use super::spelling::MINUS_SIGNS;

/// The most decimals of a second: those that 64 bits hold.
pub const DECIMAL_LIMIT: u8 = 18;

#[derive(Clone, Copy, Debug, Default)]
pub struct Clock {
    /// Hours, minutes and seconds.
    fields: [u16; 3],
    /// The hours to add on a twelve-hour clock: 0 or 12.
    half_day: Option<u16>,
    /// The decimals of the seconds as an integer, and how many they are. Past the limit they are not kept.
    pub fraction: u64,
    pub decimals: u8,
    /// Whether it is like 12:30, which could also be minutes and seconds.
    pub is_pair: bool,
    /// Seconds ahead of UTC, if it says.
    pub offset: Option<i32>,
}

fn two_digits(digits: &str) -> Option<u16> {
    digits.parse().ok().filter(|_| digits.len() == 2)
}

impl Clock {
    /// `is_announced` says that a time must follow, as after a `T`; then it needs no colons.
    pub fn read(scanner: &mut Scanner<'_>, is_announced: bool) -> Option<Self> {
        let mut clock = Self::default();
        let first = scanner.digits();
        let count = if is_announced && matches!(first.len(), 4 | 6) {
            for (field, start) in clock.fields.iter_mut().zip((0..first.len()).step_by(2)) {
                *field = two_digits(&first[start..start + 2])?;
            }
            first.len() / 2
        } else {
            clock.fields[0] = first.parse().ok().filter(|_| first.len() <= 3)?;
            1 + clock.read_minutes_and_seconds(scanner, is_announced)
        };
        if count == 3 && scanner.letter(&['.', ',']).is_some() {
            let decimals = Some(scanner.digits()).filter(|digits| !digits.is_empty())?.trim_end_matches('0');
            clock.decimals = decimals.len().try_into().unwrap_or(u8::MAX);
            clock.fraction = decimals.parse().unwrap_or(0);
        }
        clock.half_day = scanner.attempt(half_day);
        clock.is_pair = count == 2 && clock.half_day.is_none();
        clock.offset = scanner.attempt(offset);
        (count > 1 || is_announced || clock.half_day.is_some()).then_some(clock)
    }

    /// Whether it has neither AM or PM nor an offset.
    pub fn is_bare(&self) -> bool {
        self.half_day.is_none() && self.offset.is_none()
    }

    /// Tells how many of the two there are.
    fn read_minutes_and_seconds(&mut self, scanner: &mut Scanner<'_>, is_announced: bool) -> usize {
        // Names of files have other marks in place of colons.
        let marks = if is_announced { &[':', '-', '.', '_'][..] } else { &[':'] };
        let field = |ahead: &mut Scanner<'_>, marks: &[char]| {
            Some((ahead.letter(marks)?, two_digits(ahead.digits())?))
        };
        let mut ahead = *scanner;
        let Some((mark, minutes)) = field(&mut ahead, marks) else { return 0 };
        let seconds = ahead.attempt(|ahead| field(ahead, &[mark])).map(|(_, seconds)| seconds);
        if seconds.is_none() && mark != ':' {
            return 0;
        }
        *scanner = ahead;
        self.fields = [self.fields[0], minutes, seconds.unwrap_or(0)];
        1 + usize::from(seconds.is_some())
    }

    /// Whole seconds after midnight in UTC, if there is such a time. A stopwatch may pass 24 hours.
    ///
    /// Unix time has no leap seconds, so 23:59:60 is the next midnight, as 24:00 is.
    pub fn seconds(&self, is_stopwatch: bool) -> Option<i64> {
        let [hours, minutes, seconds] = self.fields.map(i64::from);
        let hours = match self.half_day {
            Some(added) => (1..=12).contains(&hours).then_some(hours % 12 + i64::from(added))?,
            None => hours,
        };
        let is_in_day = hours < 24 || (self.fields == [24, 0, 0] && self.fraction == 0);
        let exists =
            (is_in_day || is_stopwatch) && minutes < 60 && (seconds < 60 || [minutes, seconds] == [59, 60]);
        exists.then_some(3600 * hours + 60 * minutes + seconds - i64::from(self.offset.unwrap_or(0)))
    }
}

fn half_day(scanner: &mut Scanner<'_>) -> Option<u16> {
    scanner.spaces();
    let half = scanner.letter(&['a', 'A', 'p', 'P'])?;
    scanner.letter(&['.']);
    scanner.one_of(&["m"]).then(|| scanner.letter(&['.']))?;
    Some(if half.eq_ignore_ascii_case(&'p') { 12 } else { 0 })
}

/// `Z`, `UTC`, `+01:00`, `-0500` or `GMT+1`.
fn offset(scanner: &mut Scanner<'_>) -> Option<i32> {
    let is_apart = scanner.spaces();
    let is_universal = scanner.one_of(&["z", "utc", "gmt", "ut"]);
    let Some(sign) = scanner.letter(&['+']).or_else(|| scanner.letter(&MINUS_SIGNS)) else {
        return is_universal.then_some(0);
    };
    let digits = scanner.digits();
    let (hours, minutes) = match digits.len() {
        4 => digits.split_at(2),
        1 | 2 if scanner.letter(&[':']).is_some() => (digits, scanner.digits()),
        // After a space, -12 is more likely the next cell.
        1 | 2 if is_universal || !is_apart => (digits, "00"),
        _ => return None,
    };
    let (hours, minutes) = (hours.parse::<i32>().ok()?, i32::from(two_digits(minutes)?));
    // The zone's name may follow, and adds nothing.
    scanner.attempt(|ahead| {
        ahead.spaces();
        match ahead.letter(&['[', '(']) {
            Some(_) => Some(ahead.run(|letter| !matches!(letter, ']' | ')')))
                .and(ahead.letter(&[']', ')']))
                .map(drop),
            None => ahead.run(|letter| letter.is_ascii_uppercase()).ends_with(['T', 'C']).then_some(()),
        }
    });
    (hours < 24 && minutes < 60).then_some((3600 * hours + 60 * minutes) * if sign == '+' { 1 } else { -1 })
}
