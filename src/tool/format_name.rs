//! The names of number formats, in flags and in saved answers.

use std::fmt;
use std::str::FromStr;

use exact_minmax::Format;
use serde::{Deserialize, Serialize};

const FLOATS: [(&str, Format); 3] = [("f64", Format::F64), ("f32", Format::F32), ("f16", Format::F16)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct FormatName(pub Format);

impl FromStr for FormatName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.to_lowercase();
        let float = FLOATS.iter().find(|(name, _)| *name == text).map(|&(_, format)| format);
        let fixed_point = || text.strip_prefix('q')?.parse().ok().map(Format::FixedPoint);
        let advice = "give f64, f32, f16, or qN for N binary places, from 0 to 255";
        float.or_else(fixed_point).map(Self).ok_or_else(|| advice.into())
    }
}

impl fmt::Display for FormatName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Format::FixedPoint(places) = self.0 {
            return write!(out, "q{places}");
        }
        FLOATS.iter().filter(|(_, format)| *format == self.0).try_for_each(|(name, _)| out.write_str(name))
    }
}

impl TryFrom<String> for FormatName {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<FormatName> for String {
    fn from(name: FormatName) -> Self {
        name.to_string()
    }
}
