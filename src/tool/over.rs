//! The half-spaces that `--over` and `--fix` stand for.

use crate::flag_numbers::FlagNumbers;
use crate::model::Model;
use crate::output::note;
use crate::read::{NO_CONSTANT, Number, Numbers};

const USAGE: &str = "write square, triangle, or X0:X1[,Y0:Y1…]; \
                     for decimal commas, give --decimal comma and put semicolons between the ranges";

/// Half-spaces, each with a name for messages unless they are a program's.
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

    fn add(&mut self, slopes: impl Iterator<Item = i128>, constant: Number, label: String) {
        let slopes = slopes.map(|slope| Number::from_integer(slope, self.exact).0);
        slopes.chain([constant]).for_each(|number| self.numbers.push(number));
        self.labels.push(label);
    }

    /// Takes one `POWER=VALUE` of `--fix`.
    pub fn fix(
        &mut self,
        text: &str,
        model: &Model,
        unknowns: &[String],
        flags: FlagNumbers,
    ) -> Result<(), String> {
        let usage = "write POWER=VALUE, such as 0=1 for a constant of 1";
        let (power, value) = text.split_once('=').ok_or(usage)?;
        let power: usize = power.trim().parse().map_err(|_| usage)?;
        let unknown = match model.powers() {
            Some(powers) => {
                powers.iter().position(|&known| known == power).ok_or("the fit has no such power of x")?
            }
            None if power == 0 => unknowns.len() - 1,
            None => {
                return Err(
                    "with several x only the constant has a power, 0; limit the others with --over".into()
                );
            }
        };
        let number = flags.read(value)?;
        let label = format!("{} = {}", unknowns[unknown], value.trim());
        for (slope, constant) in [(-1, number.clone()), (1, -number)] {
            self.add(
                (0..unknowns.len()).map(|column| if column == unknown { slope } else { 0 }),
                constant,
                label.clone(),
            );
        }
        Ok(())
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
