//! From the journals of all shards to the files of one run.

use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::journal::{EXTENSION, FOLDER, Header, JournalReader};
use super::results;
use super::spec::Spec;
use super::{Shard, schedule};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::text::{counted, grouped};

/// Well under the number of open files that any system allows.
const MOST_OPEN_FILES: usize = 128;
const MOST_NAMED_SHARDS: usize = 20;

/// Merges the shards found in `folders` into `out/results`, and returns the experiment's name.
/// `check` sees their spec before anything is written.
pub fn merge(
    folders: &[PathBuf],
    out: &Path,
    check: &dyn Fn(&Spec) -> Result<()>,
    progress: &dyn Progress,
) -> Result<String> {
    let mut paths = Vec::new();
    for folder in folders {
        let (shards, before) = (folder.join(FOLDER), paths.len());
        let root = if shards.is_dir() { &shards } else { folder };
        for entry in WalkDir::new(root).sort_by_file_name() {
            let path = entry.map_err(Error::reading(root))?.into_path();
            if path.is_file() && path.extension() == Some(EXTENSION.as_ref()) {
                paths.push(path);
            }
        }
        if paths.len() == before {
            let problem = "there is no shard here; name the --out folders of `run --shard`";
            return Err(Error::at(folder.display(), problem));
        }
    }
    merge_files(&paths, &|path| File::open(path), out, check, progress)
}

pub(super) fn merge_files(
    paths: &[PathBuf],
    open: &dyn Fn(&Path) -> io::Result<File>,
    out: &Path,
    check: &dyn Fn(&Spec) -> Result<()>,
    progress: &dyn Progress,
) -> Result<String> {
    let read = |path: &Path| {
        let reader = JournalReader::new(path, open(path).map_err(Error::reading(path))?)?;
        reader.ok_or_else(|| Error::at(path.display(), "this shard is truncated; run it again"))
    };
    let headers = paths.iter().map(|path| Ok(read(path)?.header));
    let headers = headers.collect::<Result<Vec<_>>>()?;
    let (paths, spec) = (one_of_each(paths, &headers)?, &headers[0].run.spec);
    let cases = spec.check_stored(paths[0])?;
    results::check_folder(out, spec)?;
    check(spec)?;

    // The shard and offset of each case, so that memory does not grow with what they measured.
    // The header is at offset 0, so that offset means "not found".
    let mut places = vec![(0, 0); cases.count() as usize];
    for (shard, path) in paths.iter().enumerate() {
        read(path)?.scan(&mut |case, offset| {
            if let Some(place) = places.get_mut((case as usize).wrapping_sub(1)) {
                *place = (shard, offset);
            }
        })?;
    }
    let of = paths.len() as u32;
    let mut gaps = schedule::deal(&cases, of).filter(|&(case, _)| places[case as usize - 1].1 == 0);
    if let Some((_, index)) = gaps.next() {
        let lacking = counted(1 + gaps.filter(|gap| gap.1 == index).count(), "case");
        let shard = Shard { index, of };
        let problem = format!(
            "shard {shard} is truncated or unfinished: it lacks {lacking}; run --shard {shard} again to complete it"
        );
        return Err(Error::at(paths[index as usize - 1].display(), problem));
    }

    let mut readers = HashMap::new();
    let mut results = places.iter().map(|&(shard, offset)| {
        let kept_open = readers.remove(&shard);
        let mut reader = kept_open.map_or_else(|| read(paths[shard]), Ok)?;
        let result = reader.result_at(offset);
        if readers.len() < MOST_OPEN_FILES {
            readers.insert(shard, reader);
        }
        result
    });
    results::write(out, spec, &cases, &mut results, progress).map(|()| spec.name.clone())
}

/// The paths in shard order, if they are each shard of one run exactly once.
fn one_of_each<'a>(paths: &'a [PathBuf], headers: &[Header]) -> Result<Vec<&'a Path>> {
    let run_of = |header: &Header| (header.shard.of, serde_json::to_string(&header.run).ok());
    let runs = headers.iter().map(run_of).collect_vec();
    // The odd one out gets the blame.
    let counts = runs.iter().counts();
    let usual = (0..runs.len()).rev().max_by_key(|&at| counts[&runs[at]]);
    let usual = usual.expect("there is a shard");
    let of = headers[usual].shard.of;
    let mut ordered: Vec<Option<&Path>> = vec![None; of as usize];
    for (path, Header { shard, .. }, run) in itertools::izip!(paths, headers, &runs) {
        let problem = if *run != runs[usual] {
            format!(
                "foreign: its spec, input, release, revision of an algorithm or a pattern, or number of shards differs from {}; leave one of them out",
                paths[usual].display()
            )
        } else if let Some(twin) = ordered[shard.index as usize - 1].replace(path) {
            format!("repeated, also as {}; give it once", twin.display())
        } else {
            continue;
        };
        let problem = format!("shard {shard} is {problem}");
        return Err(Error::at(path.display(), problem));
    }
    let gaps = ordered.iter().positions(Option::is_none);
    let mut missing = gaps.map(|at| format!("{}/{of}", at + 1));
    let named = missing.by_ref().take(MOST_NAMED_SHARDS).join(", ");
    let more = match missing.count() {
        0 if named.is_empty() => return Ok(ordered.into_iter().flatten().collect()),
        0 => String::new(),
        more => format!(" and {} more", grouped(more)),
    };
    let mend = "run each with --shard, and name its --out folder here";
    let name = &headers[usual].run.spec.name;
    let problem = format!("missing shard {named}{more}; {mend}");
    Err(Error::at(name, problem))
}
