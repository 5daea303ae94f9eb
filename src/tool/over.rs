//! The half-spaces that `--over` stands for.

use crate::flag_numbers::FlagNumbers;
use crate::output::note;
use crate::read::{NO_CONSTANT, Number, Numbers};

const USAGE: &str = "write square, triangle, or X0:X1[,Y0:Y1…]; \
                     for decimal commas, give --decimal comma and put semicolons between the ranges";

/// Half-spaces, each with a name for messages.
pub struct Bounds {
    pub numbers: Numbers,
    pub labels: Vec<String>,
    exact: bool,
}

impl Bounds {
    pub fn none(exact: bool) -> Self {
        Self { numbers: Numbers::new(exact), labels: Vec::new(), exact }
    }

    /// `is_cost` says that there is one row, which may lack its constant.
    pub fn new(
        over: Option<&str>,
        unknowns: &[String],
        flags: FlagNumbers,
        is_cost: bool,
    ) -> Result<Self, String> {
        let mut bounds = Self::none(flags.exact);
        if let Some(over) = over {
            bounds
                .add_all(over, unknowns, flags, is_cost)
                .map_err(|fault| format!("--over {over}: {fault}"))?;
        }
        Ok(bounds)
    }

    pub fn push(&mut self, slopes: impl Iterator<Item = Number>, constant: Number, label: String) {
        slopes.chain([constant]).for_each(|number| self.numbers.push(number));
        self.labels.push(label);
    }

    fn add(&mut self, slopes: impl Iterator<Item = i128>, constant: Number, label: String) {
        let exact = self.exact;
        self.push(slopes.map(|slope| Number::from_integer(slope, exact).0), constant, label);
    }

    fn add_all(
        &mut self,
        over: &str,
        unknowns: &[String],
        flags: FlagNumbers,
        is_cost: bool,
    ) -> Result<(), String> {
        let name = over.to_lowercase();
        let count = unknowns.len();
        let ranges: Vec<&str> = match name.as_str() {
            "square" | "triangle" if count > 2 => {
                return Err(format!(
                    "this bounds 2 unknowns, but there are {count}; give a range LOW:HIGH for each"
                ));
            }
            "square" => vec!["0:1", "0:1"],
            "triangle" => vec!["0:", "0:"],
            _ => flags.items(over, over.matches(':').count() == 1),
        };
        if ranges.iter().any(|range| !range.contains(':')) {
            return Err(USAGE.into());
        }
        if ranges.len() > count {
            let advice = if is_cost && ranges.len() == count + 1 { NO_CONSTANT } else { "" };
            return Err(format!("this bounds {} unknowns, but the rows have {count}{advice}", ranges.len()));
        }
        if count > 2 && ranges.len() < count {
            let free = unknowns[ranges.len()..].join(", ");
            note(&format!("--over has fewer ranges than there are unknowns, and leaves these free: {free}"));
        }
        for (axis, range) in ranges.into_iter().enumerate() {
            let (low, high) = range.split_once(':').ok_or(USAGE)?;
            for (end, slope, relation, open) in
                [(low, -1, "≥", ["-inf", "-infinity"]), (high, 1, "≤", ["inf", "infinity"])]
            {
                let word = end.trim().trim_start_matches('+').to_lowercase().replace('−', "-");
                if word.is_empty() || open.contains(&word.as_str()) {
                    continue;
                }
                let number = flags.read(end)?;
                self.add(
                    (0..count).map(|column| if column == axis { slope } else { 0 }),
                    if slope < 0 { number } else { -number },
                    format!("{} {relation} {}", unknowns[axis], end.trim()),
                );
            }
        }
        if name == "triangle" {
            let label = format!("{} ≤ 1", unknowns.join(" + "));
            self.add([1, 1].into_iter(), Number::from_integer(-1, self.exact).0, label);
        }
        Ok(())
    }
}
