//! The half-spaces that `--over` stands for.

use crate::output::note;
use crate::read::{Number, Numbers, parse, quoted};

/// Half-spaces, each with a name for messages.
pub struct Bounds {
    pub numbers: Numbers,
    pub labels: Vec<String>,
    exact: bool,
}

/// A number of a flag. It warns where one of a table would.
pub fn flag_number(text: &str, read: Result<(Number, bool), String>) -> Result<Number, String> {
    let (number, lost) = read.map_err(|fault| format!("{} {fault}", quoted(text)))?;
    if lost {
        note(&format!("warning: {text} cannot be held exactly in f64; --exact-input reads every digit"));
    }
    Ok(number)
}

impl Bounds {
    pub fn new(over: Option<&str>, unknowns: &[String], exact: bool) -> Result<Self, String> {
        let mut bounds = Self { numbers: Numbers::new(exact), labels: Vec::new(), exact };
        if let Some(over) = over {
            bounds.add_all(over, unknowns).map_err(|fault| format!("--over {over}: {fault}"))?;
        }
        Ok(bounds)
    }

    fn add(&mut self, slopes: impl Iterator<Item = i128>, constant: Number, label: String) {
        slopes.for_each(|slope| self.numbers.push(Number::from_integer(slope, self.exact).0));
        self.numbers.push(constant);
        self.labels.push(label);
    }

    fn add_all(&mut self, over: &str, unknowns: &[String]) -> Result<(), String> {
        let (name, count) = (over.to_lowercase(), unknowns.len());
        let ranges: Vec<&str> = match name.as_str() {
            "square" | "triangle" if count > 2 => {
                return Err(format!(
                    "this bounds 2 unknowns, but there are {count}; give a range LOW:HIGH for each"
                ));
            }
            "square" => vec!["0:1", "0:1"],
            "triangle" => vec!["0:", "0:"],
            _ => over.split(',').collect(),
        };
        if ranges.len() > count {
            return Err(format!("this bounds {} unknowns, but the rows have {count}", ranges.len()));
        }
        if count > 2 && ranges.len() < count {
            let free = unknowns[ranges.len()..].join(", ");
            note(&format!("--over has fewer ranges than there are unknowns, and leaves these free: {free}"));
        }
        for (axis, range) in ranges.into_iter().enumerate() {
            let (low, high) = range.split_once(':').ok_or("write square, triangle, or X0:X1[,Y0:Y1…]")?;
            for (end, slope, relation, open) in
                [(low, -1, "≥", ["-inf", "-infinity"]), (high, 1, "≤", ["inf", "infinity"])]
            {
                let word = end.trim().trim_start_matches('+').to_lowercase().replace('−', "-");
                if word.is_empty() || open.contains(&word.as_str()) {
                    continue;
                }
                let number = flag_number(end, parse(end, self.exact))?;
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
