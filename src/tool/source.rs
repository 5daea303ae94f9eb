//! Opening the files that a command reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::output::note;
use crate::read::{self, Mesh, Options, Program, Syntax, Table};

/// Bytes after which a read is long enough to show its progress.
const LONG_READ: u64 = 16 << 20;

pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`. A long read shows its progress, on a terminal only.
pub fn open(path: &Path) -> Result<impl Read + use<>, String> {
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
        let before = self.bar.position();
        let count = self.source.read(buffer)?;
        self.bar.inc(count as u64);
        if before < LONG_READ && self.bar.position() >= LONG_READ {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        Ok(count)
    }
}

/// A file whose first bytes have shown what it holds.
pub struct Opened {
    pub name: String,
    /// None for a table.
    pub syntax: Option<Syntax>,
    mesh: Option<Mesh>,
    start: Vec<u8>,
    rest: Box<dyn Read>,
}

impl Opened {
    pub fn new(path: &Path) -> Result<Self, String> {
        let name = display_name(path);
        let mut rest = Box::new(open(path)?);
        let start = read::read_start(&mut rest).map_err(|fault| format!("{name}: {fault}"))?;
        Ok(Self { name, syntax: Syntax::of(path, &start), mesh: Mesh::of(path, &start), start, rest })
    }

    /// Says on standard error what was skipped or assumed.
    fn read<T>(
        self,
        read: impl FnOnce(&mut dyn Read, &[u8], &mut Vec<String>) -> Result<T, String>,
    ) -> Result<T, String> {
        let mut notes = Vec::new();
        let content = read(&mut self.start.as_slice().chain(self.rest), &self.start, &mut notes);
        notes.iter().for_each(|text| note(&format!("{}: {text}", self.name)));
        content.map_err(|fault| format!("{}: {fault}", self.name))
    }

    pub fn table(self, options: &Options<'_>) -> Result<Table, String> {
        if self.syntax.is_some() {
            return Err(format!(
                "{}: this is a linear program, not a table; give it alone to solve",
                self.name
            ));
        }
        if let Some(mesh) = self.mesh {
            return Err(format!(
                "{}: this is {}, not a table; only enclose reads meshes",
                self.name,
                mesh.name()
            ));
        }
        self.read(|source, _, notes| read::read(source, options, notes))
    }

    /// A table, or the vertices of a mesh.
    pub fn points(self, options: &Options<'_>) -> Result<Table, String> {
        match self.mesh {
            Some(mesh) => self.read(|source, _, notes| mesh.read(source, options, notes)),
            None => self.table(options),
        }
    }

    pub fn program(self, syntax: Syntax, exact: bool) -> Result<Program, String> {
        self.read(|source, start, notes| read::read_program(source, start, syntax, exact, notes))
    }
}
