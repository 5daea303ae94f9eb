//! Printing, and writing files so that a failed run leaves them as they were.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tempfile::NamedTempFile;

use crate::destination::{Destination, keep_access};

/// Says something on standard error, which may be closed.
pub fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// All that a command produced.
#[derive(Default)]
pub struct Output {
    /// Each text, and its file unless it is for standard output.
    pub texts: Vec<(Option<PathBuf>, String)>,
    pub refused: bool,
}

/// The last step of writing a text, when all that can be checked beforehand has been.
enum Step {
    Stream(Box<dyn Write>),
    Overwrite(File),
    Rename(NamedTempFile, PathBuf),
}

impl Output {
    pub fn deliver(self) -> Result<ExitCode, String> {
        let failed = |path: Option<&Path>, error: io::Error| {
            format!("cannot write {}: {error}", path.unwrap_or(Path::new("standard output")).display())
        };
        let mut steps = Vec::new();
        for (path, text) in &self.texts {
            let path = path.as_deref();
            steps.push((prepare(path, text).map_err(|error| failed(path, error))?, path, text));
        }
        // What is likeliest to fail goes first, while the files are still as they were.
        steps.sort_by_key(|(step, ..)| match step {
            Step::Stream(_) => 0,
            Step::Overwrite(_) => 1,
            Step::Rename(..) => 2,
        });
        for (step, path, text) in steps {
            let done = match step {
                Step::Stream(mut stream) => stream.write_all(text.as_bytes()).and_then(|()| stream.flush()),
                Step::Overwrite(file) => overwrite(&file, text.as_bytes()),
                Step::Rename(file, place) => file.persist(place).map(drop).map_err(|error| error.error),
            };
            if let Some(error) = done.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
                return Err(failed(path, error));
            }
        }
        Ok(ExitCode::from(u8::from(self.refused)))
    }
}

fn prepare(path: Option<&Path>, text: &str) -> io::Result<Step> {
    let (place, old) = match Destination::of(path.unwrap_or(Path::new("-")))? {
        Destination::StandardOutput => return Ok(Step::Stream(Box::new(io::stdout()))),
        Destination::StandardError => return Ok(Step::Stream(Box::new(io::stderr()))),
        Destination::Stream(path) => {
            return Ok(Step::Stream(Box::new(File::options().append(true).open(path)?)));
        }
        Destination::New(place) => (place, None),
        Destination::Existing(place) => {
            let old = File::options().write(true).open(&place)?;
            if old.metadata()?.permissions().readonly() {
                return Err(io::Error::other("it is read-only; make it writable, or name another file"));
            }
            (place, Some(old))
        }
    };
    let create = |path: &Path| File::create_new(path);
    let beside = tempfile::Builder::new().make_in(place.parent().unwrap_or(Path::new(".")), create);
    let mut new = match (beside, old) {
        (Ok(new), Some(old)) if keep_access(&old, new.as_file()).is_ok() => new,
        // The folder is closed to us, or a new file could not take the old one's place in full.
        (_, Some(old)) => return Ok(Step::Overwrite(old)),
        (beside, None) => beside?,
    };
    new.write_all(text.as_bytes())?;
    new.as_file().sync_all()?;
    Ok(Step::Rename(new, place))
}

/// Writes what goes past the old end first, so that a full disk leaves the old text whole.
fn overwrite(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    let old_len = file.seek(SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(old_len.min(bytes.len() as u64) as usize);
    file.write_all(tail).inspect_err(|_| drop(file.set_len(old_len)))?;
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
