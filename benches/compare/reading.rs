//! The tool on a large CSV file: beside `numpy.loadtxt`, and with `--exact-input` beside itself without.

use std::io::{BufWriter, Write};

use tempfile::NamedTempFile;

use crate::families::{gaussian, problems};
use crate::peers;
use crate::report::{Report, Result, at_most, count, duration};

const ROWS: usize = 10_000_000;
const DECIMAL_ROWS: usize = 1_000_000;

pub fn file(lines: impl Iterator<Item = String>) -> Result<NamedTempFile> {
    let file = NamedTempFile::new_in(env!("CARGO_TARGET_TMPDIR"))?;
    let mut out = BufWriter::new(file.reopen()?);
    for line in lines {
        writeln!(out, "{line}")?;
    }
    out.flush()?;
    Ok(file)
}

/// The figures that `reading.py` prints for this command.
fn measure<const N: usize>(file: &NamedTempFile, command: &[&str]) -> Result<[f64; N]> {
    let text = peers::python("reading.py", &[&[&*file.path().to_string_lossy()], command].concat(), &[])?;
    let figures = text.split_whitespace().map(str::parse).collect::<std::result::Result<Vec<f64>, _>>()?;
    figures.try_into().map_err(|_| format!("unexpected output: {text}").into())
}

pub fn run(report: &mut Report) -> Result<()> {
    let tool = env!("CARGO_BIN_EXE_exact-minmax");
    let rows = problems::<3>(gaussian, 1, ROWS).remove(0);
    let floats = file(rows.iter().map(|[a, b, c]| format!("{a},{b},{c}")))?;
    let [ours, bytes, value] = measure(&floats, &[tool, "solve"])?;
    let [numpy] = measure(&floats, &[])?;
    if exact_minmax::Problem::planes(&rows).solve()?.optimum().map(|best| best.value()) != Some(value) {
        return Err("the tool and the library disagree".into());
    }
    report.row("Command | Rows | Time | Compared with | Time ratio | Peak memory ratio");
    let time = at_most(ours / numpy, 1.0);
    let memory = at_most(bytes / size_of_val(&rows[..]) as f64, 1.5);
    let peer = "`numpy.loadtxt`, and the size of the numbers";
    report.row(&format!(
        "`solve` | {} at full precision | {} | {peer} | {time} | {memory}",
        count(ROWS),
        duration(ours)
    ));
    for (command, width) in [("solve", 3), ("fit", 2)] {
        let line = |row: &[f64; 3]| row.map(|number| format!("{number:.3}"))[..width].join(",");
        let decimals = file(rows[..DECIMAL_ROWS].iter().map(line))?;
        let [plain, plain_bytes, _] = measure(&decimals, &[tool, command])?;
        let [exact, exact_bytes, _] = measure(&decimals, &[tool, command, "--exact-input"])?;
        report.row(&format!(
            "`{command} --exact-input` | {} with three decimals | {} | `{command}` | {} | {}",
            count(DECIMAL_ROWS),
            duration(exact),
            at_most(exact / plain, 2.0),
            at_most(exact_bytes / plain_bytes, 2.0)
        ));
    }
    Ok(())
}
