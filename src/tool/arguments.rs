//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use exact_minmax::HIGHEST_POWER;

use crate::format_name::FormatName;
use crate::model::{MOST_UNKNOWNS, Terms, too_many};
use crate::read::{Delimiter, Mark, Options, Order};
use crate::saved::Errors;

/// Exact linear min-max problems, minimax fits and geometric predicates.
///
/// Exits with 0 for any answer, 1 when `verify` refuses, and 2 for bad input or usage.
#[derive(Parser)]
#[command(
    name = "exact-minmax",
    version,
    after_help = "Examples:
  exact-minmax solve rows.csv --over square
  exact-minmax solve model.lp --exact-input
  exact-minmax fit points.csv --columns time,level --plot fit.svg
  exact-minmax fit plate.csv --columns x,y,height
  exact-minmax fit sine.csv --powers 1,3,5 --relative --coefficients f32
  exact-minmax enclose ball points.csv
  exact-minmax prune rows.csv --over triangle
  exact-minmax sign orient2d triples.csv
  exact-minmax verify rows.csv answer.json --over square"
)]
pub enum Command {
    /// Solve a linear program from an .lp or .mps file, or minimise the largest of the rows a,b (a·x + b),
    /// a,b,c (a·x + b·y + c), or longer ones
    #[command(after_help = "Example:
  exact-minmax solve model.lp --exact-input
  exact-minmax solve rows.csv --abs --over -1:1,0:inf --json

A linear program is best written in the CPLEX LP format, in its own signs:
  Maximize 3 chairs + 5 tables
  Subject To
    wood: chairs + 3 tables <= 10
    hours: 3 chairs + 2 tables <= 12
  End")]
    Solve {
        #[command(flatten)]
        task: Task,
        #[command(flatten)]
        size: Size,
    },
    /// Find the line, polynomial or plane with the least largest vertical error through the points x,y
    #[command(
        after_help = "Example:\n  exact-minmax fit points.csv --columns time,level --degree 2 --plot fit.svg"
    )]
    Fit {
        #[command(flatten)]
        task: Task,
        #[command(flatten)]
        flags: FitFlags,
    },
    /// Find the hull, or the smallest circle, sphere, strip, slab or rectangle, around the points x,y or x,y,z
    #[command(after_help = "Example:
  exact-minmax enclose strip edge.csv --plot edge.svg
  exact-minmax enclose hull scan.csv --columns x,y,z --output hull.obj")]
    Enclose(Enclosing),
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
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        flags: FitFlags,
        /// Print JSON
        #[arg(long, help_heading = "Output")]
        json: bool,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Predicate {
    Orient2d,
    Orient3d,
    Incircle,
    Insphere,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Shape {
    /// The convex hull, with its area or volume
    Hull,
    /// The smallest circle or sphere
    Ball,
    /// The narrowest strip, whose width is the straightness
    Strip,
    /// The narrowest slab around points x,y,z, whose width is the flatness
    Slab,
    /// The rectangle of least area
    Rectangle,
}

#[derive(Args)]
pub struct Enclosing {
    pub shape: Shape,
    #[command(flatten)]
    pub source: Source,
    /// Print JSON
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Write to this file, which is replaced only if all goes well; a name in .obj gets a hull in space as a
    /// mesh
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Draw points in the plane, and their shape
    #[arg(long, value_name = "OUT.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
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
    /// A table of numbers, as text or NumPy's .npy, or for solve and verify a linear program; - for standard
    /// input
    pub file: PathBuf,
    /// The columns to use, in order: names in any letter case, or numbers from 1; DATE+TIME joins two.
    /// A fit gives the last in terms of the others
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
    /// Read lines that start with #, % or // as data
    #[arg(long, help_heading = "Reading")]
    pub no_comments: bool,
    /// What separates the cells, if the guess is wrong
    #[arg(long, help_heading = "Reading")]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark, if the file does not show it; numbers in flags follow it too
    #[arg(long, help_heading = "Reading")]
    pub decimal: Option<Mark>,
    /// The order within dates, if the file does not show it; it also makes 20231231 a date
    #[arg(long, value_name = "ORDER", help_heading = "Reading")]
    pub dates: Option<Order>,
}

impl Source {
    /// How to read a table for a command that takes rows of these widths.
    pub fn options<'a>(&'a self, widths: &'a [usize]) -> Options<'a> {
        Options {
            widths,
            columns: &self.columns,
            exact: self.exact_input,
            no_comments: self.no_comments,
            skip_missing: self.skip_missing,
            skip_lines: self.skip_lines,
            delimiter: self.delimiter,
            decimal: self.decimal,
            dates: self.dates,
            ..Options::default()
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct Form {
    /// Minimise the largest magnitude
    #[arg(long)]
    pub abs: bool,
    /// The domain: square, triangle, or a range LOW:HIGH for each unknown, with commas or semicolons between;
    /// an end may be inf or left out
    #[arg(long, value_name = "DOMAIN", allow_hyphen_values = true)]
    pub over: Option<String>,
    /// Constraints such as a·x + b·y + c ≤ 0, a row each: a number for each unknown, then the constant
    #[arg(long, value_name = "FILE")]
    pub subject_to: Option<PathBuf>,
}

#[derive(Args)]
pub struct Size {
    /// The number of unknowns, from 1 to 32; each row has one number more
    #[arg(long, value_name = "N", value_parser = unknowns, help_heading = "Problem")]
    pub unknowns: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct FitFlags {
    /// Fit a polynomial of this degree, from 0 to 31, in place of a line
    #[arg(long, value_name = "D", value_parser = degree)]
    pub degree: Option<usize>,
    /// Fit a polynomial with just these powers of x, each from 0 to 63; the coefficients come in this order
    #[arg(long, value_name = "P,Q", value_delimiter = ',', value_parser = power, conflicts_with = "degree")]
    pub powers: Vec<usize>,
    /// Fit in x − X, which keeps rounded coefficients useful far from zero: a number or a date for each x
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub origin: Vec<String>,
    /// Fix the coefficient of x^P at V; it may be repeated
    #[arg(long, value_name = "P=V")]
    pub fix: Vec<String>,
    /// Minimise the largest relative error
    #[arg(long, conflicts_with_all = ["tolerance", "between"])]
    pub relative: bool,
    /// Measure each error in the tolerance that this column gives its point
    #[arg(long, value_name = "COLUMN", conflicts_with = "between")]
    pub tolerance: Option<String>,
    /// Aim at the intervals between these two columns, in place of y; --columns then names only x
    #[arg(long, value_name = "LOW,HIGH", value_parser = two_columns)]
    pub between: Option<[String; 2]>,
    /// Also find coefficients that fit f64, f32, f16, or qN, the multiples of 2^-N
    #[arg(long, value_name = "FORMAT")]
    pub coefficients: Option<FormatName>,
}

impl FitFlags {
    /// None unless a flag chooses them.
    pub fn terms(&self) -> Option<Terms> {
        Terms::given(self.degree, &self.powers)
    }

    /// None unless a flag chooses how errors count.
    pub fn errors(&self) -> Option<Errors> {
        let flags = [
            (self.relative, Errors::Relative),
            (self.tolerance.is_some(), Errors::Tolerance),
            (self.between.is_some(), Errors::Between),
        ];
        flags.into_iter().find(|&(is_given, _)| is_given).map(|(_, errors)| errors)
    }

    /// The columns that `--tolerance` or `--between` names.
    pub fn appended(&self) -> &[String] {
        self.between.as_ref().map_or(self.tolerance.as_slice(), |ends| ends)
    }
}

fn two_columns(text: &str) -> Result<[String; 2], String> {
    let names: Vec<String> = text.split(',').map(String::from).collect();
    names.try_into().map_err(|_| "give two columns, that of the low ends and that of the high ends".into())
}

fn power(text: &str) -> Result<usize, String> {
    let power = text.trim().parse().ok().filter(|&power| power <= HIGHEST_POWER);
    power.ok_or_else(|| format!("give whole numbers from 0 to {HIGHEST_POWER}"))
}

fn unknowns(text: &str) -> Result<usize, String> {
    match text.parse() {
        Ok(count @ 1..=MOST_UNKNOWNS) => Ok(count),
        Ok(count @ 1..) => Err(too_many(count)),
        _ => Err(format!("give a whole number from 1 to the limit of {MOST_UNKNOWNS}")),
    }
}

fn degree(text: &str) -> Result<usize, String> {
    let advice = || format!("give a whole number from 0 to {}", MOST_UNKNOWNS - 1);
    match text.parse::<usize>() {
        Ok(degree @ ..MOST_UNKNOWNS) => Ok(degree),
        Ok(degree) => Err(format!("{}; {}", too_many(degree.saturating_add(1)), advice())),
        Err(_) => Err(advice()),
    }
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
