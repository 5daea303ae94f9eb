//! Choosing the columns that a command uses.

use super::{Options, counted, quoted};

/// The columns of a file.
pub struct Columns {
    /// For each, whether it holds anything.
    pub filled: Vec<bool>,
    /// The lines that may name them, nearest to the data first.
    pub headers: Vec<Vec<String>>,
}

impl Columns {
    /// The indices of the columns to use, and their names.
    pub fn choose(&self, options: &Options<'_>) -> Result<(Vec<usize>, Vec<String>), String> {
        let takes = options.widths.iter().map(usize::to_string).collect::<Vec<_>>().join(" or ");
        let chosen: Vec<usize> = match options.columns {
            [] => (0..self.filled.len()).filter(|&column| self.filled[column]).collect(),
            wanted => wanted.iter().map(|name| self.find(name.trim())).collect::<Result<_, _>>()?,
        };
        let is_labelled = self.name(0).is_none()
            && chosen.len() > 2
            && chosen[1..].iter().all(|&column| self.name(column).is_some());
        if options.columns.is_empty() && is_labelled && chosen[0] == 0 {
            return Err(format!(
                "the unnamed first column may only label the rows; choose with --columns from {}",
                self.list()
            ));
        }
        if options.widths.contains(&chosen.len()) {
            let names = chosen
                .iter()
                .map(|&column| self.name(column).map_or(format!("column {}", column + 1), str::to_owned));
            return Ok((chosen.clone(), names.collect()));
        }
        let (count, list) = (counted(chosen.len(), "column"), self.list());
        Err(if !options.columns.is_empty() {
            format!("--columns names {count}, but this takes {takes}")
        } else if options.widths.first().is_some_and(|&least| chosen.len() < least) {
            format!(
                "there is too little here: {count} ({list}), but this takes {takes}; if cells were not told apart, give --delimiter"
            )
        } else {
            format!("there are {count}, but this takes {takes}; choose with --columns from {list}")
        })
    }

    fn name(&self, column: usize) -> Option<&str> {
        self.headers
            .iter()
            .filter_map(|names| names.get(column))
            .map(String::as_str)
            .find(|name| !name.is_empty())
    }

    fn list(&self) -> String {
        let label = |column: usize| {
            format!(
                "{}{}",
                column + 1,
                self.name(column).map_or(String::new(), |name| format!(" {}", quoted(name)))
            )
        };
        let labels: Vec<String> = (0..self.filled.len().min(40)).map(label).collect();
        labels.join(", ") + if labels.len() < self.filled.len() { ", …" } else { "" }
    }

    fn find(&self, wanted: &str) -> Result<usize, String> {
        if let Some(number) =
            wanted.parse::<usize>().ok().filter(|number| (1..=self.filled.len()).contains(number))
        {
            return Ok(number - 1);
        }
        for fold in [str::to_owned, str::to_lowercase] {
            for names in &self.headers {
                let matching = (0..names.len().min(self.filled.len()))
                    .filter(|&column| fold(&names[column]) == fold(wanted));
                match matching.collect::<Vec<_>>()[..] {
                    [] => {}
                    [column] => return Ok(column),
                    _ => {
                        return Err(format!(
                            "several columns are named {}; choose by number from {}",
                            quoted(wanted),
                            self.list()
                        ));
                    }
                }
            }
        }
        Err(format!("there is no column {}; choose with --columns from {}", quoted(wanted), self.list()))
    }
}
