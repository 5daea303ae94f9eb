//! The tool on a large CSV file, beside `numpy.loadtxt`.

use std::io::{BufWriter, Write};

use crate::families::{gaussian, problems};
use crate::peers;
use crate::report::{Report, Result, at_most, count, duration};

const ROWS: usize = 10_000_000;

pub fn run(report: &mut Report) -> Result<()> {
    let file = tempfile::NamedTempFile::new_in(env!("CARGO_TARGET_TMPDIR"))?;
    let (mut out, rows) = (BufWriter::new(file.as_file()), problems::<3>(gaussian, 1, ROWS).remove(0));
    rows.iter().try_for_each(|[a, b, c]| writeln!(out, "{a},{b},{c}"))?;
    out.flush()?;
    let text = peers::python(
        "reading.py",
        &[env!("CARGO_BIN_EXE_exact-minmax"), &file.path().to_string_lossy()],
        &[],
    )?;
    let figures = text.split_whitespace().map(str::parse).collect::<std::result::Result<Vec<f64>, _>>()?;
    let [ours, bytes, value, numpy] = figures[..] else {
        return Err(format!("unexpected output: {text}").into());
    };
    if exact_minmax::Problem::planes(&rows).solve()?.optimum().map(|best| best.value()) != Some(value) {
        return Err("the tool and the library disagree".into());
    }
    report.row("Rows | `exact-minmax solve` | `numpy.loadtxt` | Time ratio | Peak memory ÷ the numbers'");
    let (time, memory) = (at_most(ours / numpy, 1.0), at_most(bytes / size_of_val(&rows[..]) as f64, 1.5));
    report.row(&format!("{} | {} | {} | {time} | {memory}", count(ROWS), duration(ours), duration(numpy)));
    Ok(())
}
