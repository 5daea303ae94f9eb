//! Printing, and writing files so that a failed run leaves them as they were.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tempfile::NamedTempFile;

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

impl Output {
    pub fn deliver(self) -> Result<ExitCode, String> {
        let failed = |path: &Path, error: io::Error| format!("cannot write {}: {error}", path.display());
        let (mut staged, mut direct) = (Vec::new(), Vec::new());
        for (path, text) in &self.texts {
            match path.as_deref().filter(|&path| path != Path::new("-")) {
                Some(path) if path.is_dir() => return Err(failed(path, io::ErrorKind::IsADirectory.into())),
                Some(path) if path.is_file() || !path.exists() => {
                    staged.push(stage(path, text).map_err(|error| failed(path, error))?);
                }
                // A device or a pipe cannot be replaced.
                other => direct.push((other, text)),
            }
        }
        for (path, text) in direct {
            let mut out = io::stdout();
            match path.map_or_else(
                || out.write_all(text.as_bytes()).and(out.flush()),
                |path| std::fs::write(path, text),
            ) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    return Err(failed(path.unwrap_or(Path::new("standard output")), error));
                }
                _ => {}
            }
        }
        for (file, path) in staged {
            file.persist(&path).map_err(|error| failed(&path, error.error))?;
        }
        Ok(ExitCode::from(u8::from(self.refused)))
    }
}

/// Writes the text beside its place, ready to be renamed.
fn stage(path: &Path, text: &str) -> io::Result<(NamedTempFile, PathBuf)> {
    let path = resolved(path);
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(Path::new(".")), create)?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok((file, path))
}

/// The file that a path leads to, through any links.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.into())
}

/// Refuses outputs that would replace an input or each other.
pub fn check_distinct(inputs: &[Option<&PathBuf>], outputs: &[Option<&PathBuf>]) -> Result<(), String> {
    let mut seen: Vec<PathBuf> = inputs.iter().flatten().map(|path| resolved(path)).collect();
    for path in outputs.iter().flatten().filter(|path| path.as_os_str() != "-") {
        if seen.contains(&resolved(path)) {
            return Err(format!(
                "{} is already an input or output of this run; name another file",
                path.display()
            ));
        }
        seen.push(resolved(path));
    }
    Ok(())
}
