//! A stored run: one JSON file in a folder of `results/`, and the files that it lists.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::ours::{check_writable, is_ours};
use super::{Lock, StagedFile, disk, folder, read_json, read_whole, results_folder, stage_json};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// What a command stores of one run.
pub trait Record: Serialize + DeserializeOwned {
    /// Its name within its folder.
    const FILE: &str;

    /// What a user would lose with it, such as "1,044 rows".
    fn holds(&self) -> String;

    /// Whether the run was interrupted or failed. Most commands store nothing then.
    fn is_partial(&self) -> bool {
        false
    }

    /// The files that it stores beside itself in `folder`.
    fn files(&self, _folder: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    /// How an `earlier` run differs from this one, beyond what each [holds](Self::holds).
    fn difference(&self, _earlier: &Self) -> Option<String> {
        None
    }
}

/// The record in `out/results/NAME`, if there is one.
pub fn load<R: Record>(out: &Path, name: &str) -> Result<Option<R>> {
    let folder = results_folder(out, name);
    let path = folder.join(R::FILE);
    read_whole(&folder, &|| {
        path.exists().then(|| read_json(&path)).transpose()
    })
}

/// Fails unless a record and its `files` can be stored in `out/results/NAME` with nothing of the
/// user's lost. Returns the record that is there.
pub fn check<R: Record>(out: &Path, name: &str, files: &[PathBuf]) -> Result<Option<R>> {
    let folder = results_folder(out, name);
    read_whole(&folder, &|| claim(&folder, files))
}

fn readable<R: Record>(path: &Path) -> Option<R> {
    path.is_file().then(|| read_json(path).ok()).flatten()
}

fn claim<R: Record>(folder: &Path, files: &[PathBuf]) -> Result<Option<R>> {
    let path = folder.join(R::FILE);
    let earlier = readable::<R>(&path);
    check_writable(&path, earlier.is_some() || is_ours(&path))?;
    let listed = earlier.as_ref().map(|earlier| earlier.files(folder));
    for file in files {
        // What the record does not list is the user's, even if it is a copy of ours.
        let is_listed = listed.as_ref().map(|listed| listed.contains(file));
        check_writable(file, is_listed.unwrap_or_else(|| is_ours(file)))?;
    }
    Ok(earlier)
}

/// Replaces the run in `out/results/NAME` with `record` and its `files`, all at once, and returns
/// the record's path. A partial run goes beside a complete one instead, without its files.
pub fn save<R: Record>(
    out: &Path,
    name: &str,
    record: &R,
    mut files: Vec<StagedFile>,
    progress: &dyn Progress,
) -> Result<PathBuf> {
    let folder = results_folder(out, name);
    let main = folder.join(R::FILE);
    let aside = folder.join(R::FILE.replace(".json", "-partial.json"));
    disk::create_folder(&folder).map_err(Error::writing(&folder))?;
    let _no_report = Lock::on_results(out);
    let (mut path, mut notes) = (&main, Vec::new());
    let plan = || {
        let paths = Vec::from_iter(files.iter().map(|file| file.path.clone()));
        let (mut earlier, partial) = (claim::<R>(&folder, &paths)?, readable::<R>(&aside));
        let mut outdated = Vec::from_iter(earlier.iter().flat_map(|old| old.files(&folder)));
        if record.is_partial() && main.exists() && !earlier.as_ref().is_some_and(R::is_partial) {
            check_writable(&aside, partial.is_some())?;
            let (kept, held) = (main.display(), describe(earlier.as_ref()));
            let beside = aside.display();
            notes.push(format!(
                "Kept {kept}, which holds {held}. This partial run is in {beside}"
            ));
            (path, earlier, files, outdated) = (&aside, partial, Vec::new(), Vec::new());
        } else if let Some(partial) = &partial {
            let (aside_name, held) = (aside.display(), describe(Some(partial)));
            notes.push(format!("Removed {aside_name}, which held {held}"));
            outdated.push(aside.clone());
        }
        if path.metadata().is_ok_and(|old| old.len() > 0) {
            notes.push(succession(path, earlier.as_ref(), record));
        }
        outdated.retain(|file| file.is_file());
        // The first to go and the last to come, so that no program finds it beside other files.
        files.push(stage_json(path, record)?);
        Ok((files, outdated))
    };
    folder::change(&folder, Box::new(plan))?;
    notes.iter().for_each(|note| progress.note(note));
    Ok(path.clone())
}

fn succession<R: Record>(path: &Path, old: Option<&R>, new: &R) -> String {
    // In the form that is stored, so that no second writer is compiled.
    let json = |record: &R| serde_json::to_string_pretty(record).ok();
    if old.and_then(json) == json(new) {
        return format!("{} already held the same {}", path.display(), new.holds());
    }
    let difference = old.and_then(|old| new.difference(old)).unwrap_or_default();
    replaced(path, &describe(old), &(describe(Some(new)) + &difference))
}

fn describe<R: Record>(record: Option<&R>) -> String {
    match record {
        Some(record) if record.is_partial() => format!("a partial run of {}", record.holds()),
        Some(record) => record.holds(),
        None => "a run that this release cannot read".to_owned(),
    }
}

/// Does `work`, which may replace the one file `path`, and says what that held if it did.
pub fn replacing<T>(
    path: &Path,
    describe: &dyn Fn(&Path) -> String,
    progress: &dyn Progress,
    work: impl FnOnce() -> T,
) -> T {
    let contents = || path.is_file().then(|| fs::read(path).ok()).flatten();
    let before = contents().filter(|bytes| !bytes.is_empty());
    let (held, outcome) = (before.as_ref().map(|_| describe(path)), work());
    if let Some(held) = held.filter(|_| contents() != before) {
        progress.note(&replaced(path, &held, &describe(path)));
    }
    outcome
}

fn replaced(path: &Path, held: &str, holds: &str) -> String {
    let path = path.display();
    format!("Replaced {path}, which held {held}. It now holds {holds}")
}
