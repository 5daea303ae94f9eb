//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

use crate::read::{Delimiter, Mark, Options};

/// Exact linear min-max problems, minimax fits and geometric predicates.
///
/// Exits with 0 for any answer, 1 when `verify` refuses, and 2 for bad input or usage.
#[derive(Parser)]
#[command(
    name = "exact-minmax",
    version,
    after_help = "Examples:
  exact-minmax solve rows.csv --over square
  exact-minmax fit points.csv --columns time,level --plot fit.svg
  exact-minmax prune rows.csv --over triangle
  exact-minmax sign orient2d triples.csv
  exact-minmax verify rows.csv answer.json --over square"
)]
pub enum Command {
    /// Minimise the largest of the rows a,b (a·x + b) or a,b,c (a·x + b·y + c)
    #[command(after_help = "Example:\n  exact-minmax solve rows.csv --abs --over -1:1,0:inf --json")]
    Solve(Task),
    /// Find the line with the least largest error through the points x,y
    #[command(after_help = "Example:\n  exact-minmax fit points.csv --columns time,level --plot fit.svg")]
    Fit(Task),
    /// Discard the rows a,b,c that cannot matter on the domain
    #[command(after_help = "Example:\n  exact-minmax prune rows.csv --over triangle --output kept.csv")]
    Prune(Task),
    /// Print -1, 0 or 1 for each row of coordinates, given point by point
    #[command(after_help = "Example:\n  echo 2,0,0,2,0.4,1.6 | exact-minmax sign orient2d - --exact-input")]
    Sign {
        predicate: Predicate,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        printing: Printing,
    },
    /// Check an answer saved by `solve --json` or `fit --json`, given the same file and flags
    #[command(after_help = "Example:\n  exact-minmax verify rows.csv answer.json --abs --over square")]
    Verify {
        #[command(flatten)]
        source: Source,
        /// The saved answer; - for standard input
        answer: PathBuf,
        #[command(flatten)]
        form: Form,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

impl Command {
    pub fn source(&self) -> &Source {
        match self {
            Self::Solve(task) | Self::Fit(task) | Self::Prune(task) => &task.source,
            Self::Sign { source, .. } | Self::Verify { source, .. } => source,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Predicate {
    Orient2d,
    Orient3d,
    Incircle,
    Insphere,
}

#[derive(Args)]
pub struct Task {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub form: Form,
    #[command(flatten)]
    pub printing: Printing,
    /// Draw the problem and its answer
    #[arg(long, value_name = "OUT.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Args)]
pub struct Source {
    /// A table of numbers, as text or NumPy's .npy; - for standard input
    pub file: PathBuf,
    /// The columns to use, in order: names in any letter case, or numbers from 1
    #[arg(long, value_delimiter = ',', value_name = "A,B", help_heading = "Reading")]
    pub columns: Vec<String>,
    /// Drop rows with missing values, and say how many
    #[arg(long, help_heading = "Reading")]
    pub skip_missing: bool,
    /// Read 0.1, 1e-400 and 1/3 as the numbers they spell, not as the nearest f64
    #[arg(long, help_heading = "Reading")]
    pub exact_input: bool,
    /// Take the first N lines as title and header, and all after them as data
    #[arg(long, value_name = "N", help_heading = "Reading")]
    pub skip_lines: Option<u64>,
    /// What separates the cells, if the guess is wrong
    #[arg(long, help_heading = "Reading")]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark, if the file does not show it
    #[arg(long, help_heading = "Reading")]
    pub decimal: Option<Mark>,
}

impl Source {
    /// How to read a table for a command that takes rows of these widths.
    pub fn options<'a>(&'a self, widths: &'a [usize]) -> Options<'a> {
        let Self { skip_missing, skip_lines, delimiter, decimal, .. } = *self;
        Options { widths, columns: &self.columns, skip_missing, skip_lines, delimiter, decimal }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct Form {
    /// Minimise the largest magnitude
    #[arg(long)]
    pub abs: bool,
    /// The domain: square, triangle, or X0:X1[,Y0:Y1], where an end may be inf or left out
    #[arg(long, value_name = "DOMAIN", allow_hyphen_values = true)]
    pub over: Option<String>,
    /// More half-planes a·x + b·y + c ≤ 0 (or a·x + b ≤ 0), a row each
    #[arg(long, value_name = "FILE")]
    pub subject_to: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Also print scans, rows pruned and decisions per tier
    #[arg(long)]
    pub stats: bool,
    /// Write to this file, which is replaced only if all goes well
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}
