//! From the text of a cell to a number.

use std::ops::Neg;

use clap::ValueEnum;
use exact_minmax::{BigInt, BigRational, Scalar};
use num_traits::{ToPrimitive, Zero};

/// The limits of `--exact-input`. Any `f64` written out in full is inside them.
const DIGIT_LIMIT: usize = 2000;
const EXPONENT_LIMIT: u32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

/// A well-formed number in ASCII: `-12.5e3` or `-1/3`.
pub struct Spelling {
    text: String,
    pub mark: Option<Mark>,
    /// Whether the mark could also separate thousands, as in 1,234.
    pub ambiguous: bool,
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    !digits.is_empty() && all_digits(digits)
}

impl Spelling {
    pub fn new(cell: &str) -> Option<Self> {
        let plain = |letter| match letter {
            '−' | '–' | '‐' | '‑' | '‒' | '－' => '-',
            'E' | 'd' | 'D' => 'e',
            ',' => '.',
            other => other,
        };
        let text: String = cell.trim().chars().map(plain).collect();
        if let Some((above, below)) = text.split_once('/') {
            return (is_integer(above) && is_integer(below)).then_some(Self {
                text,
                mark: None,
                ambiguous: false,
            });
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let valid = all_digits(whole)
            && all_digits(fraction)
            && whole.len() + fraction.len() > 0
            && is_integer(exponent);
        let ambiguous = (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && mantissa == text;
        let mark = text.contains('.').then(|| if cell.contains(',') { Mark::Comma } else { Mark::Point });
        valid.then_some(Self { text, mark, ambiguous })
    }
}

pub fn is_number(cell: &str) -> bool {
    Spelling::new(cell).is_some()
}

pub fn is_missing(cell: &str) -> bool {
    let words = [
        "", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "#nv", "#n/d", "null", "none", "<na>", "missing",
        "n.d.", "?", "-", ".",
    ];
    words.iter().any(|word| cell.trim().eq_ignore_ascii_case(word))
}

pub fn is_infinity(cell: &str) -> bool {
    let word = cell.trim().trim_start_matches(['-', '+', '−']);
    ["inf", "infinity", "∞"].iter().any(|infinity| word.eq_ignore_ascii_case(infinity))
}

/// A number, or what a typo, a gap or a spreadsheet's error would leave of one.
pub fn looks_numeric(cell: &str) -> bool {
    let count = |test: fn(char) -> bool| cell.chars().filter(|&letter| test(letter)).count();
    let (digits, letters) = (count(|letter| letter.is_ascii_digit()), count(char::is_alphabetic));
    let mistyped =
        digits > 0 && letters <= digits && (!cell.starts_with(char::is_alphabetic) || cell.contains('.'));
    mistyped || is_infinity(cell) || (cell.len() > 1 && (is_missing(cell) || cell.starts_with('#')))
}

/// A number from anywhere but a table, and whether reading it lost what a reader would not expect.
pub fn parse<T: Number>(text: &str) -> Result<(T, bool), String> {
    T::from_spelling(&Spelling::new(text).ok_or("is not a number")?)
}

/// What a table is read into.
pub trait Number: Scalar + Neg<Output = Self> + Sized {
    /// Reads the usual forms quickly. It may pass on any cell, and does on all that need a second look.
    fn from_plain(_cell: &[u8]) -> Option<Self> {
        None
    }

    /// The number, and whether an integer was changed or a nonzero number became zero.
    fn from_spelling(spelling: &Spelling) -> Result<(Self, bool), String>;

    /// As `from_spelling`.
    fn from_integer(integer: i128) -> (Self, bool);

    fn from_float(float: f64) -> Option<Self>;

    fn nearest(&self) -> f64;

    /// Text that reads back as the same number.
    fn show(&self) -> String;
}

impl Number for f64 {
    #[inline]
    fn from_plain(cell: &[u8]) -> Option<Self> {
        let value: f64 = str::from_utf8(cell).ok()?.parse().ok()?;
        (value.abs() < 9e15 && (value != 0.0 || cell.len() < "1e-400".len())).then_some(value)
    }

    fn from_spelling(Spelling { text, .. }: &Spelling) -> Result<(Self, bool), String> {
        let value: f64 = text.parse().map_err(|_| "is a fraction; read it with --exact-input")?;
        if !value.is_finite() {
            return Err("is too large for f64; read it with --exact-input".into());
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = whole.trim_start_matches(['-', '+', '0']);
        let lost = if value == 0.0 {
            text.bytes().take_while(|&byte| byte != b'e').any(|byte| (b'1'..=b'9').contains(&byte))
        } else {
            all_digits(digits)
                && fraction.bytes().all(|byte| byte == b'0')
                && format!("{:.0}", value.abs()) != digits
        };
        Ok((value, lost))
    }

    fn from_integer(integer: i128) -> (Self, bool) {
        (integer as f64, integer as f64 as i128 != integer)
    }

    fn from_float(float: f64) -> Option<Self> {
        float.is_finite().then_some(float)
    }

    fn nearest(&self) -> f64 {
        *self
    }

    fn show(&self) -> String {
        format!("{self:?}")
    }
}

impl Number for BigRational {
    fn from_spelling(Spelling { text, .. }: &Spelling) -> Result<(Self, bool), String> {
        let integer = |text: &str| {
            let too_long = format!("has more than the limit of {DIGIT_LIMIT} digits; round it");
            let digits = text.trim_start_matches(['-', '+']).len();
            (digits <= DIGIT_LIMIT).then(|| text.parse::<BigInt>().ok()).flatten().ok_or(too_long)
        };
        if let Some((above, below)) = text.split_once('/') {
            let (above, below) = (integer(above)?, integer(below)?);
            return if below.is_zero() {
                Err("divides by zero; correct it".into())
            } else {
                Ok((Self::new(above, below), false))
            };
        }
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let exponent =
            exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= EXPONENT_LIMIT);
        let exponent = exponent
            .ok_or_else(|| format!("has an exponent past the limit of ±{EXPONENT_LIMIT}; rescale it"))?;
        let digits = integer(&mantissa.replace('.', ""))?;
        let exponent = exponent - mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
        let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0).unsigned_abs());
        // Unreduced: a gcd for each cell would be most of the reading time.
        Ok((Self::new_raw(digits * power(exponent), power(-exponent)), false))
    }

    fn from_integer(integer: i128) -> (Self, bool) {
        (BigInt::from(integer).into(), false)
    }

    fn from_float(float: f64) -> Option<Self> {
        BigRational::from_float(float)
    }

    fn nearest(&self) -> f64 {
        self.to_f64().unwrap_or(f64::NAN)
    }

    fn show(&self) -> String {
        self.reduced().to_string()
    }
}
