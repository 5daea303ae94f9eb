//! From the text of a cell to a number.

use clap::ValueEnum;
use exact_minmax::{BigInt, BigRational};
use num_traits::Zero;

use super::numbers::{Number, short_decimal};

/// The limits of `--exact-input`. Any `f64` written out in full is inside them.
const DIGIT_LIMIT: usize = 2000;
const EXPONENT_LIMIT: u32 = 2000;

pub const MINUS_SIGNS: [char; 7] = ['-', '−', '–', '‐', '‑', '‒', '－'];
pub const GROUP_SEPARATORS: [char; 9] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Mark {
    fn of(letter: char) -> Option<Self> {
        match letter {
            '.' => Some(Self::Point),
            ',' => Some(Self::Comma),
            _ => None,
        }
    }

    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}

/// A well-formed number.
#[derive(Default)]
pub struct Spelling<'a> {
    /// In ASCII, without groups or unit: `-12.5e3` or `-1/3`.
    text: String,
    /// The decimal mark that the number has, or that its groups leave.
    pub mark: Option<Mark>,
    /// Whether that mark could also separate thousands, as in 1,234. The text takes it as decimal.
    pub is_ambiguous: bool,
    pub is_grouped: bool,
    /// Whether it is negative for its brackets alone, with no unit to show that it is an amount.
    pub is_bracketed: bool,
    /// A currency or percent sign, or nothing.
    pub unit: &'a str,
}

pub fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    !digits.is_empty() && all_digits(digits)
}

/// Whether these digits could be the first group of a longer number.
fn is_first_group(digits: &[u8]) -> bool {
    matches!(digits, [b'1'..=b'9', rest @ ..] if rest.len() < 3 && rest.iter().all(u8::is_ascii_digit))
}

/// Whether the text is like `-12.345`, whose point could also separate thousands.
#[inline]
pub fn has_ambiguous_point(text: &[u8]) -> bool {
    let ([b'-' | b'+', unsigned @ ..] | unsigned) = text;
    matches!(unsigned, [whole @ .., b'.', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] if is_first_group(whole))
}

/// Whether the separator cuts the digits into threes or, as in India, into twos and a last three.
fn is_grouped(whole: &str, separator: char) -> bool {
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let middle_has = |len: usize| middle.iter().all(|group| group.len() == len);
    GROUP_SEPARATORS.contains(&separator)
        && groups.iter().all(|group| all_digits(group))
        && is_first_group(first.as_bytes())
        && last.len() == 3
        && (middle_has(3) || (separator == ',' && first.len() < 3 && middle_has(2)))
}

fn bracketed(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// Takes a currency or percent sign off a number: the sign before it, the unit, and the rest.
fn split_unit(cell: &str) -> (&str, &str, &str) {
    let is_currency = |letter: char| matches!(letter, '$' | '¢'..='¥' | '\u{20a0}'..='\u{20c0}' | '฿' | '￥');
    let Some((place, letter)) =
        cell.char_indices().find(|&(_, letter)| is_currency(letter) || matches!(letter, '%' | '‰' | '％'))
    else {
        return bracketed(cell)
            .filter(|inner| !inner.contains('/'))
            .map_or(("", "", cell), |inner| ("-", "", inner));
    };
    // Accountants put a negative amount in brackets, and countries their letters before a dollar.
    let is_country = |before: char| letter == '$' && before.is_ascii_uppercase();
    let before = cell[..place].trim_end_matches(is_country);
    let end = place + letter.len_utf8();
    let unit = &cell[before.len()..end];
    let before = before.trim();
    let after = cell[end..].trim();
    match (before, after) {
        ("(", _) if after.ends_with(')') => ("-", unit, &after[..after.len() - 1]),
        (_, ")") if before.starts_with('(') => ("-", unit, &before[1..]),
        (number, "") | ("", number) => {
            bracketed(number).map_or(("", unit, number), |inner| ("-", unit, inner))
        }
        (sign, number) if sign == "+" || sign.strip_prefix(MINUS_SIGNS) == Some("") => (sign, unit, number),
        _ => ("", "", cell),
    }
}

/// The decimal that equals a float like `-0x1.8p-3`. Without its exponent it is more likely a label.
fn from_hexadecimal(cell: &str) -> Option<String> {
    let unsigned = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    let sign = &cell[..cell.len() - unsigned.len()];
    let (mantissa, exponent) =
        unsigned.strip_prefix('0')?.strip_prefix(['x', 'X'])?.split_once(['p', 'P'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    (digits.len() <= DIGIT_LIMIT && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(())?;
    let digits = BigInt::parse_bytes(digits.as_bytes(), 16)?;
    let exponent =
        exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= EXPONENT_LIMIT)?;
    let exponent = exponent - 4 * fraction.len() as i32;
    Some(match u32::try_from(exponent) {
        Ok(places) => format!("{sign}{}", digits << places),
        // A half is five tenths.
        Err(_) => format!("{sign}{}e{exponent}", digits * BigInt::from(5).pow(exponent.unsigned_abs())),
    })
}

/// Whether a decimal has more digits than any program prints for an `f64`.
pub fn is_long_decimal(cell: &str) -> bool {
    /// NumPy's `savetxt` prints 19.
    const PRINTED_DIGITS: usize = 19;
    let mantissa = cell.split(['e', 'E']).next().unwrap_or_default();
    let digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
    let exact = |float: f64| Some(Spelling::new(cell)?.exact().ok()?.equals(&Number::Float(float)));
    digits.trim_matches('0').len() > PRINTED_DIGITS && cell.trim().parse().ok().and_then(exact) != Some(true)
}

impl<'a> Spelling<'a> {
    pub fn new(cell: &'a str) -> Option<Self> {
        if let Some(text) = from_hexadecimal(cell.trim()) {
            let mark = cell.contains('.').then_some(Mark::Point);
            return Some(Self { text, mark, ..Self::default() });
        }
        let (sign, unit, number) = split_unit(cell.trim());
        let plain = |letter| match letter {
            'E' | 'd' | 'D' => 'e',
            minus if MINUS_SIGNS.contains(&minus) => '-',
            other => other,
        };
        let mut text: String = sign.chars().chain(number.trim().chars()).map(plain).collect();
        if let Some((above, below)) = text.split_once('/') {
            let is_fraction = is_integer(above) && is_integer(below);
            return is_fraction.then_some(Self { text, unit, ..Self::default() });
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        // The last mark is the decimal one, unless it comes twice.
        let last = unsigned.chars().rfind(|&letter| Mark::of(letter).is_some());
        let decimal = last.filter(|&letter| unsigned.matches(letter).count() == 1);
        let (whole, fraction) =
            decimal.and_then(|letter| unsigned.split_once(letter)).unwrap_or((unsigned, ""));
        let separator = whole.chars().find(|letter| !letter.is_ascii_digit());
        let is_valid = separator.is_none_or(|separator| is_grouped(whole, separator) && mantissa == text)
            && all_digits(fraction)
            && whole.len() + fraction.len() > 0
            && is_integer(exponent);
        if !is_valid {
            return None;
        }
        text.retain(|letter| Some(letter) != separator);
        if decimal == Some(',') {
            text = text.replace(',', ".");
        }
        Some(Self {
            mark: decimal.and_then(Mark::of).or(separator.and_then(Mark::of).map(Mark::other)),
            is_ambiguous: has_ambiguous_point(text.as_bytes()),
            is_grouped: separator.is_some(),
            is_bracketed: unit.is_empty() && !sign.is_empty(),
            text,
            unit,
        })
    }

    /// The number, and whether an integer was changed or a nonzero number became zero.
    pub fn number(&self, exact: bool) -> Result<(Number, bool), String> {
        if exact { Ok((self.exact()?, false)) } else { self.nearest() }
    }

    fn nearest(&self) -> Result<(Number, bool), String> {
        let text = &self.text;
        let value: f64 = text.parse().map_err(|_| {
            let division = text.replace('/', " ÷ ");
            format!(
                "is no decimal number; a date needs its year and month, and if it means {division}, \
                 give --exact-input"
            )
        })?;
        if !value.is_finite() {
            return Err("is too large for f64; read it with --exact-input".into());
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = whole.trim_start_matches(['-', '+', '0']);
        let lost = if value == 0.0 {
            text.bytes().take_while(|&byte| byte != b'e').any(|byte| (b'1'..=b'9').contains(&byte))
        } else {
            value.abs() >= 9e15
                && all_digits(digits)
                && fraction.bytes().all(|byte| byte == b'0')
                && format!("{:.0}", value.abs()) != digits
        };
        Ok((Number::Float(value), lost))
    }

    fn exact(&self) -> Result<Number, String> {
        let text = &self.text;
        if let Some(short) = short_decimal(text.as_bytes()) {
            return Ok(Number::Short(short));
        }
        let integer = |text: &str| {
            let too_long = || format!("has more than the limit of {DIGIT_LIMIT} digits; round it");
            let digits = text.trim_start_matches(['-', '+']).len();
            (digits <= DIGIT_LIMIT).then(|| text.parse::<BigInt>().ok()).flatten().ok_or_else(too_long)
        };
        if let Some((above, below)) = text.split_once('/') {
            let (above, below) = (integer(above)?, integer(below)?);
            return if below.is_zero() {
                Err("divides by zero; correct it".into())
            } else {
                Ok(BigRational::new(above, below).into())
            };
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let exponent =
            exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= EXPONENT_LIMIT);
        let exponent = exponent
            .ok_or_else(|| format!("has an exponent past the limit of ±{EXPONENT_LIMIT}; rescale it"))?;
        // Zeros that only pad the decimals must not make a short number long.
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let padding = fraction.bytes().skip(1).rev().take_while(|&byte| byte == b'0').count();
        let fraction = &fraction[..fraction.len() - padding];
        let digits = integer(&format!("{whole}{fraction}"))?;
        let exponent = exponent - fraction.len() as i32;
        let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0).unsigned_abs());
        Ok(BigRational::new_raw(digits * power(exponent), power(-exponent)).into())
    }
}

/// A number from anywhere but a table, and whether reading it lost what a reader would not expect.
pub fn parse(text: &str, exact: bool) -> Result<(Number, bool), String> {
    parse_with(text, exact, None)
}

/// The same where a decimal mark may be given, which settles what `1.234` and `1,234` mean.
pub fn parse_with(text: &str, exact: bool, decimal: Option<Mark>) -> Result<(Number, bool), String> {
    let is_bare = |spelling: &Spelling<'_>| spelling.unit.is_empty() && !spelling.is_bracketed;
    let mut spelling = Spelling::new(text).filter(is_bare).ok_or("is not a number")?;
    if spelling.is_ambiguous && spelling.mark == decimal.map(Mark::other) {
        spelling.text.retain(|letter| letter != '.');
    }
    spelling.number(exact)
}

/// Whether a text is a number whose mark could be a decimal one or group thousands.
pub fn is_ambiguous(text: &str) -> bool {
    Spelling::new(text).is_some_and(|spelling| spelling.is_ambiguous)
}
