//! The whole tool on fits that tie or that floats cannot hold, beside a noisy fit of degree 8.

use std::process::Command;

use fastrand::Rng;
use tempfile::NamedTempFile;

use crate::reading::file;
use crate::report::{Report, Result, at_most, duration, pass, race};

/// A run of `fit`.
struct Run {
    points: NamedTempFile,
    flags: String,
}

impl Run {
    fn new(x: &[f64], mut y: impl FnMut(f64) -> f64, flags: &str) -> Result<Self> {
        let lines = x.iter().map(|&x| format!("{x},{}", y(x)));
        Ok(Self { points: file(lines)?, flags: flags.into() })
    }

    fn seconds(&self) -> f64 {
        pass(&[self], |run| {
            let mut tool = Command::new(env!("CARGO_BIN_EXE_exact-minmax"));
            let output = tool.arg("fit").arg(run.points.path()).args(run.flags.split(' ')).output();
            assert!(output.is_ok_and(|output| output.status.success()), "fit {} failed", run.flags);
        })
    }
}

fn spaced(len: u32, first: f64, step: f64) -> Vec<f64> {
    (0..len).map(|index| first + step * f64::from(index)).collect()
}

fn powers(powers: impl Iterator<Item = u32>) -> String {
    format!("--powers {}", powers.map(|power| power.to_string()).collect::<Vec<_>>().join(","))
}

pub fn run(report: &mut Report) -> Result<()> {
    const EPOCH: f64 = 1.7e9;
    const PLAIN: f64 = 10.0;
    const THROUGH: f64 = 30.0;
    const STORED: f64 = 100.0;
    let mut random = Rng::with_seed(1);
    let scattered: Vec<f64> = (0..29).map(|_| random.f64()).collect();
    let mut noise = |_| random.f64();
    let line = |x: f64| (x - EPOCH) / 60.0;
    let unit = spaced(1000, 0.0, 0.001);
    let seconds = spaced(1000, EPOCH, 60.0);
    let symmetric: Vec<f64> = spaced(200, -199.0, 2.0).iter().map(|x| x / 199.0).collect();
    let odd = powers((1..32).step_by(2));
    let rising = format!("{} --relative --coefficients f64", powers(0..17));
    let base = Run::new(&unit, &mut noise, "--degree 8")?;
    report.row("Fit | Time | ÷ a noisy fit");
    let mut compare = |name: &str, target: f64, run: Run| {
        let [ours, base] = race([&|| run.seconds(), &|| base.seconds()]);
        report.row(&format!("{name} | {} | {}", duration(ours), at_most(ours / base, target)));
    };
    compare("A line on 100 Unix times, degree 16", PLAIN, Run::new(&seconds[..100], line, "--degree 16")?);
    compare("exp on 1,000 points, degree 31", PLAIN, Run::new(&unit, f64::exp, "--degree 31")?);
    compare("Noise on 1,000 Unix times, odd powers to 31", PLAIN, Run::new(&seconds, &mut noise, &odd)?);
    compare("A line on the same", PLAIN, Run::new(&seconds, line, &odd)?);
    compare("Degree 29 through 29 random points", THROUGH, Run::new(&scattered, &mut noise, "--degree 29")?);
    compare("The same on Unix times", THROUGH, Run::new(&seconds[..29], &mut noise, "--degree 29")?);
    compare(
        "The same on random points, with `--fix`",
        THROUGH,
        Run::new(&scattered, &mut noise, "--degree 29 --fix 0=1")?,
    );
    compare(
        "1/(1 + 25x²) on 200 points, degree 20, stored as `f32`",
        STORED,
        Run::new(&symmetric, |x| 1.0 / (1.0 + 25.0 * x * x), "--degree 20 --coefficients f32")?,
    );
    compare(
        "ln on 1,000 points, relative, rising powers to 16, stored as `f64`",
        STORED,
        Run::new(&spaced(1000, 1.00001, 0.001), f64::ln, &rising)?,
    );
    compare(
        "exp on 1,000 points, degree 20, stored as `f32`",
        STORED,
        Run::new(&unit, f64::exp, "--degree 20 --coefficients f32")?,
    );
    Ok(())
}
