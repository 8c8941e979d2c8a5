//! The single steps by which stored files change. Tests make each of them fail in turn.

use std::cell::Cell;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};
use std::time::Duration;

// Only tests set these, each for its own thread.
thread_local! {
    pub static BEFORE_STEP: Cell<fn() -> io::Result<()>> = const { Cell::new(|| Ok(())) };
    pub static LOCK_FILE: Cell<fn(&File) -> io::Result<()>> = const { Cell::new(File::lock) };
    /// How long a run that has no lock waits for another's change to end.
    pub static PATIENCE: Cell<Duration> = const { Cell::new(Duration::from_secs(3)) };
}

/// Where `path` leads through all its symbolic links, whether or not anything is there yet.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    let path: PathBuf = path::absolute(path)?.components().collect();
    let missing = match fs::canonicalize(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => error,
        outcome => return outcome,
    };
    let (Some(parent), Some(name)) = (path.parent(), path.components().next_back()) else {
        return Err(missing);
    };
    match fs::read_link(&path) {
        Ok(target) => destination(&parent.join(target)),
        Err(_) => Ok(destination(parent)?.join(name)),
    }
}

/// Whether two paths lead to one place.
pub fn is_same_place(a: &Path, b: &Path) -> bool {
    matches!((destination(a), destination(b)), (Ok(a), Ok(b)) if a == b)
}

/// The folder of a file, by a path that [`destination`] gave.
pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// Makes a folder and those above it, durably.
pub fn create_folder(path: &Path) -> io::Result<()> {
    let path = destination(path)?;
    let missing = path.ancestors().take_while(|path| !path.exists()).count();
    step()?;
    fs::create_dir_all(&path)?;
    let mut parents = path.ancestors().skip(1).take(missing);
    parents.try_for_each(sync_folder)
}

pub(super) fn write(mut file: &File, bytes: &[u8]) -> io::Result<usize> {
    step()?;
    file.write(bytes)
}

pub(super) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    step()?;
    fs::rename(from, to)
}

/// Removes a file that may not exist.
pub fn remove(path: &Path) -> io::Result<()> {
    step()?;
    let is_missing = |error: &io::Error| error.kind() == ErrorKind::NotFound;
    unless(fs::remove_file(path), is_missing)
}

/// Waits until the file's contents would survive a power cut, where the file system can say.
pub fn sync(file: &File) -> io::Result<()> {
    step()?;
    settle_for_less(file, file.sync_all())
}

/// On macOS a full sync asks more than some file systems can do, such as an SMB share.
#[cfg(unix)]
pub fn settle_for_less(file: &File, full: io::Result<()>) -> io::Result<()> {
    use rustix::io::Errno as E;
    let is_unsupported = |error: &io::Error| {
        let unsupported = [E::NOTSUP, E::OPNOTSUPP, E::NOSYS, E::NOTTY, E::INVAL];
        E::from_io_error(error).is_some_and(|code| unsupported.contains(&code))
    };
    match full {
        Err(error) if is_unsupported(&error) => {
            unless(rustix::fs::fsync(file).map_err(Into::into), is_unsupported)
        }
        full => full,
    }
}

#[cfg(not(unix))]
pub fn settle_for_less(_: &File, full: io::Result<()>) -> io::Result<()> {
    // Windows's codes: invalid function, not supported, invalid parameter, not implemented.
    unless(full, |error| {
        matches!(error.raw_os_error(), Some(1 | 50 | 87 | 120))
    })
}

/// The same for the names in a folder. Some systems cannot open one.
pub fn sync_folder(path: &Path) -> io::Result<()> {
    File::open(path).map_or(Ok(()), |folder| sync(&folder))
}

fn unless(outcome: io::Result<()>, is_harmless: fn(&io::Error) -> bool) -> io::Result<()> {
    match outcome {
        Err(error) if is_harmless(&error) => Ok(()),
        outcome => outcome,
    }
}

fn step() -> io::Result<()> {
    BEFORE_STEP.get()()
}
