//! Tests of the command-line tool, run as a user runs it.

mod answers;
mod caveats;
mod dates;
mod files;
mod fits;
mod meshes;
mod misreads;
mod names;
mod output;
mod pictures;
mod programs;
mod shapes;
mod unknowns;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A scratch folder to run the tool in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| std::fs::write(folder.path(name), text).unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_exact-minmax"));
        command.current_dir(self.0.path()).args(words.split_whitespace());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, words: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(words).spawn().unwrap();
        // The tool may refuse before it has read everything.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: done.status.code().unwrap(), out: text(done.stdout), errors: text(done.stderr) }
    }
}

fn run(words: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(&[]).run(words, input)
}

fn fit(flags: &str, input: impl AsRef<[u8]>) -> Run {
    run(&format!("fit - --json {flags}"), input)
}

impl Run {
    /// The exact point and value.
    #[track_caller]
    fn exact(&self) -> Value {
        self.json()["exact"].clone()
    }

    /// Exits 0 with one warning, which says all of this.
    #[track_caller]
    fn warns(&self, phrases: &[&str]) {
        let warnings: Vec<&str> = self.errors.lines().filter(|line| line.contains("warning: ")).collect();
        assert!(self.status == 0 && warnings.len() == 1, "{self:?}");
        assert!(phrases.iter().all(|phrase| warnings[0].contains(phrase)), "{phrases:?} in {self:?}");
    }

    #[track_caller]
    fn without_warning(self) -> Self {
        assert!(self.status == 0 && !self.errors.contains("warning"), "{self:?}");
        self
    }

    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{self:?}");
        serde_json::from_str(&self.out).unwrap()
    }

    /// Exits 2, prints nothing, and says all of this.
    #[track_caller]
    fn refuses(&self, phrases: &[&str]) {
        assert!(self.status == 2 && self.out.is_empty(), "{self:?}");
        assert!(phrases.iter().all(|phrase| self.errors.contains(phrase)), "{phrases:?} in {self:?}");
    }
}
