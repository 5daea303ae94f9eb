//! Where an output path leads, as a shell's redirection would follow it.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use system::keep_access;

/// Linux gives up after as many.
const LINK_LIMIT: usize = 40;
/// How far into a file its first element is looked for.
const PROLOGUE_LIMIT: u64 = 1 << 16;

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

/// The extension of a file's name, in lower case.
pub fn extension(path: Option<&PathBuf>) -> Option<String> {
    Some(path?.extension()?.to_str()?.to_lowercase())
}

/// Refuses, before any work is done, to write where something would be lost.
pub fn check_destinations(
    inputs: &[Option<&PathBuf>],
    output: Option<&PathBuf>,
    plot: Option<&PathBuf>,
) -> Result<(), String> {
    if let Some(other @ ("png" | "jpg" | "jpeg" | "pdf")) = extension(plot).as_deref() {
        return Err(format!("--plot writes SVG, not {other}; name the file OUT.svg"));
    }
    check_distinct(inputs, &[output, plot])?;
    plot.map_or(Ok(()), |path| check_picture(path))
}

/// Refuses outputs that would change an input or replace each other.
fn check_distinct(inputs: &[Option<&PathBuf>], outputs: &[Option<&PathBuf>]) -> Result<(), String> {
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

/// Refuses to draw over a file that is not a picture, as `--plot *.csv` would.
fn check_picture(path: &Path) -> Result<(), String> {
    let Ok(Destination::Existing(place)) = Destination::of(path) else { return Ok(()) };
    let mut start = Vec::new();
    let read = File::open(place).and_then(|file| file.take(PROLOGUE_LIMIT).read_to_end(&mut start));
    let text = crate::read::decode(&start);
    // Declarations and comments may stand before the first element.
    let root = text.split('<').skip(1).find(|tag| !tag.starts_with(['?', '!']));
    let is_picture = text.trim_start().starts_with('<') && root.is_some_and(|tag| tag.starts_with("svg"));
    if read.is_ok() && (start.is_empty() || is_picture) {
        return Ok(());
    }
    Err(format!(
        "--plot would replace {}, which is not an SVG picture; name another file, or remove it",
        path.display()
    ))
}

#[cfg(unix)]
mod system {
    use std::collections::BTreeMap;
    use std::ffi::OsString;
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    pub fn identity(metadata: &Metadata) -> Option<[u64; 2]> {
        Some([metadata.dev(), metadata.ino()])
    }

    /// Those of standard input, output and error.
    pub fn standard_identities() -> [Option<[u64; 2]>; 3] {
        [io::stdin().as_fd(), io::stdout().as_fd(), io::stderr().as_fd()]
            .map(|descriptor| identity(&File::from(descriptor.try_clone_to_owned().ok()?).metadata().ok()?))
    }

    /// Gives a new file the owner, the mode and the extended attributes of an old one, which include its ACL.
    /// It fails if it cannot, or if the old one has other names.
    pub fn keep_access(old: &File, new: &File) -> io::Result<()> {
        let metadata = old.metadata()?;
        if metadata.nlink() != 1 {
            return Err(io::ErrorKind::Unsupported.into());
        }
        fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
        let wanted = attributes(old)?;
        // A folder's default ACL gives the new file one of its own.
        let inherited = attributes(new)?;
        for name in inherited.keys().filter(|&name| !wanted.contains_key(name)) {
            new.remove_xattr(name)?;
        }
        for (name, value) in wanted.iter().filter(|&(name, value)| inherited.get(name) != Some(value)) {
            new.set_xattr(name, value)?;
        }
        new.set_permissions(metadata.permissions())
    }

    fn attributes(file: &File) -> io::Result<BTreeMap<OsString, Vec<u8>>> {
        let with_value = |name: OsString| {
            let value = file.get_xattr(&name)?;
            Ok((name, value.unwrap_or_default()))
        };
        match file.list_xattr() {
            Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(BTreeMap::new()),
            names => names?.map(with_value).collect(),
        }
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

    /// Only writing in place is sure to keep a file's access list here.
    pub fn keep_access(_: &File, _: &File) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}
