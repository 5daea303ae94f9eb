//! Timing, and tables of the results.

use std::hint::black_box;
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start").install(work)
}

/// Seconds for one pass over all the inputs, per input.
#[inline(always)]
pub fn pass<I, R>(inputs: &[I], work: impl Fn(&I) -> R) -> f64 {
    let start = Instant::now();
    for input in inputs {
        black_box(&work(black_box(input)));
    }
    start.elapsed().as_secs_f64() / inputs.len() as f64
}

/// The best time of each contender. They take turns, so that a noisy moment costs all alike.
pub fn race<const C: usize>(contenders: [&dyn Fn() -> f64; C]) -> [f64; C] {
    race_for(0.6, contenders)
}

/// The same, for at least this many seconds.
pub fn race_for<const C: usize>(seconds: f64, contenders: [&dyn Fn() -> f64; C]) -> [f64; C] {
    let start = Instant::now();
    let mut best = [f64::INFINITY; C];
    for round in 0.. {
        if round >= 3 && start.elapsed().as_secs_f64() > seconds {
            break;
        }
        best = std::array::from_fn(|index| best[index].min(contenders[index]()));
    }
    best
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 2.0) as usize)
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= *size).unwrap_or((1e-9, "ns"));
    if seconds.is_nan() { "not run".into() } else { format!("{} {unit}", figure(seconds / size)) }
}

/// A ratio that should be at most the target, marked if it is not.
pub fn at_most(ratio: f64, target: f64) -> String {
    if ratio <= target { figure(ratio) } else { format!("{} <missed: {target}>", figure(ratio)) }
}

pub fn at_least(ratio: f64, target: f64) -> String {
    if ratio >= target { figure(ratio) } else { format!("{} <missed: {target}>", figure(ratio)) }
}

pub fn count(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", count(number / 1000), number % 1000) }
}

/// One section's table, in Markdown.
pub struct Report {
    name: &'static str,
    pub recording: bool,
    table: String,
}

impl Report {
    pub fn new(name: &'static str, recording: bool) -> Self {
        println!("\n{name}\n");
        Self { name, recording, table: String::new() }
    }

    /// The first row is the heading.
    pub fn row(&mut self, cells: &str) {
        let mut line = format!("| {cells} |\n");
        if self.table.is_empty() {
            line += &format!("|{}\n", "---|".repeat(cells.split(" | ").count()));
        }
        print!("{line}");
        // The targets are for whoever runs the benchmark, and the manual gets the figures alone.
        self.table.extend(line.split(" <missed: ").enumerate().map(
            |(index, part)| match part.split_once('>') {
                Some((_, rest)) if index > 0 => rest,
                _ => part,
            },
        ));
    }

    pub fn finish(self) -> Result<()> {
        if self.recording {
            let path = format!("{ROOT}/docs/performance.md");
            let opening = format!("<!-- {} -->\n", self.name);
            let page = std::fs::read_to_string(&path)?;
            // Some tables only guard against slow cases, and are not on the page.
            let Some((before, rest)) = page.split_once(&opening) else { return Ok(()) };
            let (_, after) = rest.split_once("<!-- end -->").ok_or("the page's table has no end")?;
            std::fs::write(path, format!("{before}{opening}{}<!-- end -->{after}", self.table))?;
        }
        Ok(())
    }
}
