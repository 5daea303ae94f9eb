//! Opening the files that a command reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::output::note;
use crate::read::{self, Options, Table};

/// Bytes after which a read is long enough to show its progress.
const LONG_READ: u64 = 16 << 20;

pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`. A long read shows its progress, on a terminal only.
pub fn open(path: &Path) -> Result<impl Read, String> {
    let (source, len): (Box<dyn Read>, _) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), None)
    } else {
        let file = File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let len = file.metadata().ok().map(|metadata| metadata.len()).filter(|&len| len > 0);
        (Box::new(file), len)
    };
    let template = if len.is_some() { "reading {wide_bar} {bytes}/{total_bytes}" } else { "reading {bytes}" };
    let style = ProgressStyle::with_template(template).map_err(|error| error.to_string())?;
    let bar = ProgressBar::with_draw_target(len, ProgressDrawTarget::hidden());
    Ok(Progress { source, bar: bar.with_style(style).with_finish(ProgressFinish::AndClear) })
}

struct Progress {
    source: Box<dyn Read>,
    bar: ProgressBar,
}

impl Read for Progress {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (before, count) = (self.bar.position(), self.source.read(buffer)?);
        self.bar.inc(count as u64);
        if before < LONG_READ && self.bar.position() >= LONG_READ {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        Ok(count)
    }
}

/// Reads a table, and says on standard error what was skipped or assumed.
pub fn table(path: &Path, options: &Options<'_>) -> Result<Table, String> {
    let (name, mut notes) = (display_name(path), Vec::new());
    let table = read::read(open(path)?, options, &mut notes);
    notes.iter().for_each(|text| note(&format!("{name}: {text}")));
    table.map_err(|message| format!("{name}: {message}"))
}
