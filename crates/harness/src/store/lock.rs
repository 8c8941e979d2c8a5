//! Keeping two runs apart.

use std::fs::{self, File};
use std::io::ErrorKind::{AlreadyExists, NotFound, PermissionDenied};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::{disk, results_folder};

pub(super) const LOCK: &str = ".dualheap-lock";

/// A lock on a regular file, which exists only while it is held. A lock on a folder would bind
/// only one client of NFS, and Windows has none.
pub struct Lock {
    path: PathBuf,
    _file: Handle,
}

impl Lock {
    /// Waits for the lock of the folder that `file` is in. `None` if none can be had there.
    pub fn beside(file: &Path) -> Option<Self> {
        Self::take(file.with_file_name(LOCK))
    }

    /// The same for all results under `out`, so that a report shows them as of one moment.
    pub fn on_results(out: &Path) -> Option<Self> {
        Self::take(results_folder(out, ".dualheap-lock-all"))
    }

    pub(super) fn take(path: PathBuf) -> Option<Self> {
        // Bounded, since some file systems give one file a new number each time it is opened.
        for _ in 0..1_000 {
            // Only its maker removes a file that cannot be locked, so no other step may make one.
            let made = File::create_new(&path)
                .map(drop)
                .map_err(|error| error.kind());
            // NFS locks only what is open for writing, but another user's file may be closed to that.
            let writable = File::options().read(true).write(true).open(&path);
            let file = match (
                made,
                writable
                    .or_else(|_| File::open(&path))
                    .map_err(|error| error.kind()),
            ) {
                // It has just been removed. On Windows that takes a moment.
                (Ok(()) | Err(AlreadyExists), Err(NotFound)) => continue,
                (_, Err(PermissionDenied)) if cfg!(windows) => continue,
                (_, opened) => opened.ok()?,
            };
            let file = Handle::from_file(file).ok()?;
            if disk::LOCK_FILE.get()(file.as_file()).is_err() {
                let _ = made.map(|()| fs::remove_file(&path));
                return None;
            }
            // Whoever held it before has removed it, and a third run may have made another.
            if Handle::from_path(&path).is_ok_and(|named| named == file) {
                return Some(Self { path, _file: file });
            }
        }
        None
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
