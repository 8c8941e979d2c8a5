//! Several files of one folder, changed all together or not at all.
//!
//! The folder itself cannot be swapped for another, since it may hold the user's files and other
//! experiments. So a change first writes a log of the files that it will touch, then sets the old
//! ones aside, and then puts the new ones in place. Renaming the log is the one step at which the
//! change counts. Whoever gets the folder's lock and finds a log undoes the change, or tidies up
//! after it. Without the lock, a change that was cut short looks like one in progress, and is left.

use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::thread::sleep;
use std::time::Instant;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::disk::PATIENCE;
use super::lock::{LOCK, Lock};
use super::{FORMAT, StagedFile, clear_unfinished, disk};
use crate::error::{Error, Result};

/// The log, before and after the change counts.
const CHANGING: &str = ".dualheap-changing";
const CHANGED: &str = ".dualheap-changed";
/// Starts the name of an old file that is set aside.
const SET_ASIDE: &str = ".dualheap-old-";

/// A folder that is whole, and that no other run changes while this value lives.
struct WholeFolder {
    path: PathBuf,
    lock: Option<Lock>,
}

#[derive(Serialize, Deserialize)]
struct Log {
    format: u32,
    /// By their paths within the folder.
    files: Vec<(PathBuf, Action)>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Create { length: u64 },
    Replace,
    Remove,
}

/// Calls `read` while `folder`, which need not exist, is whole. Ordinarily that writes nothing.
pub fn read_whole<T>(folder: &Path, read: &dyn Fn() -> Result<T>) -> Result<T> {
    let is_quiet = || !has_any(folder, &[LOCK, CHANGING, CHANGED]);
    if is_quiet()
        && let Ok(value) = read()
        && is_quiet()
    {
        return Ok(value);
    }
    WholeFolder::open(folder).and_then(|_whole| read())
}

/// The new files of a folder, in the order in which they come, and the old ones that go.
pub(super) type Plan = (Vec<StagedFile>, Vec<PathBuf>);

/// Changes `folder`, durably. No other run can change it between `plan` and the end.
pub(super) fn change(folder: &Path, plan: Box<dyn FnOnce() -> Result<Plan> + '_>) -> Result<()> {
    disk::create_folder(folder).map_err(Error::writing(folder))?;
    let whole = WholeFolder::open(folder)?;
    // An empty log keeps other runs out even where there are no locks.
    File::create_new(folder.join(CHANGING)).map_err(|cause| match cause.kind() {
        io::ErrorKind::AlreadyExists => whole.busy(),
        _ => Error::writing(folder)(cause),
    })?;
    match plan().and_then(|plan| whole.change(plan)) {
        Ok(()) => whole.tidy(),
        failure => failure.and(whole.undo()),
    }
}

fn has_any(folder: &Path, names: &[&str]) -> bool {
    names.iter().any(|name| folder.join(name).exists())
}

impl WholeFolder {
    /// Waits for a change in progress, and settles one that was cut short.
    fn open(path: &Path) -> Result<Self> {
        let (path, lock) = (path.to_owned(), Lock::take(path.join(LOCK)));
        let (folder, start) = (Self { path, lock }, Instant::now());
        if folder.lock.is_some() {
            folder.tidy()?;
            return folder.undo().map(|()| folder);
        }
        // Some file systems have no locks, which alone is no reason to refuse.
        while has_any(&folder.path, &[CHANGING, CHANGED]) && start.elapsed() < PATIENCE.get() {
            sleep(PATIENCE.get() / 100);
        }
        match has_any(&folder.path, &[CHANGING]) {
            true => Err(folder.busy()),
            false => Ok(folder),
        }
    }

    fn busy(&self) -> Error {
        Error::at(
            self.path.join(CHANGING).display(),
            "another run is changing this folder, or was killed while it did, and there is no lock here to tell which; wait for it, or else run `dualheap plot` where the folder can be locked and written, or else delete this file and repeat that run",
        )
    }

    fn change(&self, (mut staged, old): Plan) -> Result<()> {
        if let Some(twin) = staged.iter().duplicates_by(|file| &file.destination).next() {
            return Err(Error::at(
                twin.path.display(),
                "links make this the same file as another result; remove the link",
            ));
        }
        let is_outdated = |path: &&PathBuf| staged.iter().all(|new| new.path != **path);
        let outdated = old.iter().filter(is_outdated);
        let mut actions = outdated.map(|path| (path, Action::Remove)).collect_vec();
        for file in &staged {
            let length = file.sync()?;
            actions.push(match file.destination.exists() {
                true => (&file.path, Action::Replace),
                false => (&file.path, Action::Create { length }),
            });
        }
        let within = |(path, action): (&PathBuf, _)| {
            Some((path.strip_prefix(&self.path).ok()?.to_owned(), action))
        };
        let files = actions.into_iter().filter_map(within).collect();
        let format = FORMAT;
        let log = &Log { format, files };
        // Only a log that was deleted by hand leaves any, but an undo would bring them back.
        self.for_each(log, |_, aside, _| disk::remove(aside))?;
        super::write_json(&self.path.join(CHANGING), log)?;
        self.for_each(log, |file, aside, action| match action {
            Action::Create { .. } => Ok(()),
            Action::Replace | Action::Remove => disk::rename(file, aside),
        })?;
        staged.iter_mut().try_for_each(StagedFile::put_in_place)?;
        self.for_each(log, |_, _, _| Ok(()))?;
        disk::rename(&self.path.join(CHANGING), &self.path.join(CHANGED))
            .map_err(Error::writing(&self.path))
    }

    fn tidy(&self) -> Result<()> {
        self.settle_log(CHANGED, |_, aside, _| disk::remove(aside))
    }

    /// Any step of this can be cut short too, and repeated.
    fn undo(&self) -> Result<()> {
        self.settle_log(CHANGING, |file, aside, action| match action {
            Action::Create { length } if fs::metadata(file).is_ok_and(|is| is.len() == length) => {
                disk::remove(file)
            }
            Action::Replace | Action::Remove if aside.symlink_metadata().is_ok() => {
                disk::rename(aside, file)
            }
            _ => Ok(()),
        })
    }

    fn settle_log(&self, name: &str, act: Step) -> Result<()> {
        let path = self.path.join(name);
        let Ok(log) = path.metadata() else {
            return Ok(());
        };
        if log.len() > 0 {
            // After a power cut, the log must still have the name that was acted on.
            disk::sync_folder(&self.path).map_err(Error::writing(&self.path))?;
            self.for_each(&super::read_json(&path)?, act)?;
        }
        disk::remove(&path).map_err(Error::writing(&path))
    }

    /// Does `act` for each file, the last one first, and then syncs their folders.
    fn for_each(&self, log: &Log, act: Step) -> Result<()> {
        let mut folders = Vec::new();
        for (name, action) in log.files.iter().rev() {
            let path = self.path.join(name);
            if !(name.components()).all(|part| matches!(part, Component::Normal(_))) {
                return Err(Error::at(
                    self.path.display(),
                    "a file here lists another outside this folder; move the folder away, and run the experiment again",
                ));
            }
            // Of an outdated link, only the link goes.
            let file = match action {
                Action::Remove => path.clone(),
                _ => disk::destination(&path).map_err(Error::writing(&path))?,
            };
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let aside = file.with_file_name(format!("{SET_ASIDE}{name}"));
            act(&file, &aside, *action).map_err(Error::writing(&path))?;
            folders.push(disk::folder_of(&file).to_owned());
        }
        folders.iter().unique().try_for_each(|folder| {
            clear_unfinished(folder);
            disk::sync_folder(folder).map_err(Error::writing(folder))
        })
    }
}

/// Is given the place of a file, and that of its old version.
type Step = fn(&Path, &Path, Action) -> io::Result<()>;
