//! Where an output path leads, as a shell's redirection would follow it.

use std::fs::Metadata;
use std::io;
use std::path::{Path, PathBuf};

pub use system::keep_owner;

/// Linux gives up after as many.
const LINK_LIMIT: usize = 40;

pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that a descriptor holds open. It is added to, and never replaced.
    Stream(PathBuf),
    /// A regular file, by its own name.
    Existing(PathBuf),
    /// Where a file is to be made, which may be the end of a dangling link.
    New(PathBuf),
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        let metadata = match path.metadata() {
            _ if path == Path::new("-") => return Ok(Self::StandardOutput),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        let ends_as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        if ends_as_folder || metadata.as_ref().is_some_and(Metadata::is_dir) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let identity = metadata.as_ref().and_then(system::identity);
        let [_, output, error] = system::standard_identities();
        Ok(match (metadata, followed(path)?) {
            _ if identity.is_some() && identity == output => Self::StandardOutput,
            _ if identity.is_some() && identity == error => Self::StandardError,
            (Some(metadata), Some(place)) if metadata.is_file() => Self::Existing(place),
            (None, Some(place)) => Self::New(place),
            _ => Self::Stream(path.into()),
        })
    }
}

/// The name at the end of any links, in its real folder. None if they pass through an open descriptor.
fn followed(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..LINK_LIMIT {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::IsADirectory)?;
        let folder = folder.canonicalize()?;
        if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev")) {
            return Ok(None);
        }
        match path.read_link() {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(folder.join(name))),
        }
    }
    Err(io::Error::other("it leads through too many links"))
}

/// What tells files apart: the device and the number on it, or else the name.
#[derive(PartialEq)]
enum Key {
    Identity([u64; 2]),
    Name(PathBuf),
}

/// None for a device or a pipe, which holds nothing to lose.
fn key(path: &Path) -> Option<Key> {
    match path.metadata() {
        Ok(metadata) if !metadata.is_file() => None,
        found => found
            .ok()
            .as_ref()
            .and_then(system::identity)
            .map(Key::Identity)
            .or_else(|| followed(path).ok()?.map(Key::Name)),
    }
}

/// Refuses outputs that would change an input or replace each other.
pub fn check_distinct(inputs: &[Option<&PathBuf>], outputs: &[Option<&PathBuf>]) -> Result<(), String> {
    let [standard_input, ..] = system::standard_identities();
    let input_key =
        |path: &&PathBuf| if path.as_os_str() == "-" { standard_input.map(Key::Identity) } else { key(path) };
    let mut taken: Vec<Key> = inputs.iter().flatten().filter_map(input_key).collect();
    for path in outputs.iter().flatten().filter(|path| path.as_os_str() != "-") {
        let Some(key) = key(path) else { continue };
        if taken.contains(&key) {
            return Err(format!(
                "{} is already an input or output of this run; name another file",
                path.display()
            ));
        }
        if matches!(Destination::of(path), Ok(Destination::Existing(_) | Destination::New(_))) {
            taken.push(key);
        }
    }
    Ok(())
}

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, fchown};

    pub fn identity(metadata: &Metadata) -> Option<[u64; 2]> {
        Some([metadata.dev(), metadata.ino()])
    }

    /// Those of standard input, output and error.
    pub fn standard_identities() -> [Option<[u64; 2]>; 3] {
        [io::stdin().as_fd(), io::stdout().as_fd(), io::stderr().as_fd()]
            .map(|descriptor| identity(&File::from(descriptor.try_clone_to_owned().ok()?).metadata().ok()?))
    }

    /// Gives a new file the owner of an old one. False if it cannot, or if the old one has other names.
    pub fn keep_owner(old: &Metadata, new: &File) -> bool {
        old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata};

    pub fn identity(_: &Metadata) -> Option<[u64; 2]> {
        None
    }

    pub fn standard_identities() -> [Option<[u64; 2]>; 3] {
        [None; 3]
    }

    pub fn keep_owner(_: &Metadata, _: &File) -> bool {
        true
    }
}
