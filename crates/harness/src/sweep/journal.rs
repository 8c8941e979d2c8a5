//! The file in which a run keeps its finished cases.
//!
//! The first line is a [`Header`]. Each further line is `[case,checksum,result]`, written in one
//! piece as soon as the case is done. A line that a kill or a full disk has torn fails its
//! checksum, and its case counts as not done.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use serde::{Deserialize, Serialize};

use super::results::CaseResult;
use super::spec::{Experiment, Spec};
use super::{Earlier, Shard};
use crate::error::{Error, Result};
use crate::limits::MAX_SPEC_BYTES;
use crate::progress::Progress;
use crate::store::{self, FORMAT, disk};
use crate::text::counted;

pub(super) const FOLDER: &str = "shards";
pub(super) const EXTENSION: &str = "jsonl";

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Header {
    format: u32,
    pub shard: Shard,
    pub run: RunIdentity,
}

/// What the shards of one run have in common.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct RunIdentity {
    pub spec: Spec,
    release: String,
    input_checksum: Option<u32>,
    /// Of the algorithms and patterns that have changed since the first release, which wrote none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    revisions: Vec<(String, u32)>,
}

impl Header {
    pub fn new(experiment: &Experiment, shard: Shard) -> Self {
        let input_checksum = experiment.data.as_ref().map(|ranks| {
            let mut hasher = crc32fast::Hasher::new();
            for rank in ranks {
                hasher.update(&rank.to_le_bytes());
            }
            hasher.finalize()
        });
        let run = RunIdentity {
            spec: experiment.spec.clone(),
            release: env!("CARGO_PKG_VERSION").to_owned(),
            input_checksum,
            revisions: experiment.revisions(),
        };
        let format = FORMAT;
        Self { format, shard, run }
    }

    /// Where its journal is. Fails if that cannot be written, or is a file of the user's.
    fn claim(&self, out: &Path) -> Result<PathBuf> {
        let Shard { index, of } = self.shard;
        let folder = out.join(FOLDER).join(&self.run.spec.name);
        let path = folder.join(format!("{index}-of-{of}.{EXTENSION}"));
        // A full disk may have cut the header short anywhere.
        let opening = format!(r#"{{"format":{FORMAT},"shard":""#);
        let is_journal = |file| {
            let mut pairs = BufReader::new(file).bytes().zip(opening.bytes());
            pairs.all(|(found, ours)| found.ok().is_none_or(|found| found == ours))
        };
        let is_ours = path.is_file() && File::open(&path).is_ok_and(is_journal);
        store::check_writable(&path, is_ours).map(|()| path)
    }

    /// Fails if its journal cannot be written, or would replace what should be kept.
    pub fn check(&self, out: &Path, earlier: Earlier) -> Result<()> {
        let path = self.claim(out)?;
        File::open(&path).map_or(Ok(()), |file| self.resume(&path, file, earlier).map(drop))
    }

    /// The finished cases in `file`, ascending, and where they end. Fails if they are another run's.
    fn resume(&self, path: &Path, file: File, earlier: Earlier) -> Result<(Vec<u32>, u64)> {
        let mut finished = Vec::new();
        if earlier == Earlier::Resume
            && let Some(mut reader) = JournalReader::new(path, file)?
        {
            let intact = reader.scan(&mut |case, _| finished.push(case))?;
            if reader.header == *self {
                finished.sort_unstable();
                return Ok((finished, intact));
            }
        }
        if finished.is_empty() {
            return Ok((finished, 0));
        }
        Err(Error::at(
            path.display(),
            "this holds finished cases of a different spec, input or release, or from before a change to an algorithm or a pattern; pass --restart to discard them, or choose another --out",
        ))
    }
}

/// A journal that this process alone may write.
pub struct Journal {
    pub path: PathBuf,
    file: Mutex<File>,
}

impl Journal {
    /// Opens or starts the journal for `header`. Also returns its finished cases, ascending.
    pub(super) fn open(
        out: &Path,
        header: &Header,
        earlier: Earlier,
        progress: &dyn Progress,
    ) -> Result<(Self, Vec<u32>)> {
        let path = header.claim(out)?;
        let folder = path.parent().expect("a journal has a folder");
        let mut options = File::options();
        let mut file = disk::create_folder(folder)
            .and_then(|()| options.read(true).write(true).create(true).open(&path))
            .map_err(Error::writing(&path))?;
        // Some cluster file systems have no locks at all, which is no reason to refuse the run.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(Error::at(
                path.display(),
                "another run is writing this; wait for it, or choose another --out",
            ));
        }
        let source = file.try_clone().map_err(Error::reading(&path))?;
        let (finished, intact) = header.resume(&path, source, earlier)?;
        let lines = || BufReader::new(&file).split(b'\n').map_while(io::Result::ok);
        if earlier == Earlier::Discard
            && let lost @ 1.. = lines().skip(1).count()
        {
            let (lost, path) = (counted(lost, "finished case"), path.display());
            progress.note(&format!("Discarded {lost} in {path}"));
        }
        let mut start = || {
            file.set_len(intact)?;
            file.seek(SeekFrom::End(0))?;
            if intact == 0 {
                file.write_all((serde_json::to_string(header)? + "\n").as_bytes())?;
            }
            // Without its header, what a power cut leaves would not be known as ours.
            disk::sync(&file).and_then(|()| disk::sync_folder(folder))
        };
        start().map_err(Error::writing(&path))?;
        let file = Mutex::new(file);
        Ok((Self { path, file }, finished))
    }

    pub(super) fn append(&self, case: u64, result: &CaseResult) -> Result<()> {
        let json = serde_json::to_string(result).map_err(Error::writing(&self.path))?;
        let line = format!("[{case},{},{json}]\n", checksum(case as u32, &json));
        let written = self.file().write_all(line.as_bytes());
        written.map_err(Error::writing(&self.path))
    }

    /// The handle that holds the lock. Some systems bar all others, even from reading.
    pub fn file(&self) -> MutexGuard<'_, File> {
        self.file.lock().expect("no writer panics")
    }

    /// Removes the journal, and the folders under `out` that held nothing else.
    pub fn delete(self, out: &Path) -> Result<()> {
        let Self { path, file } = self;
        disk::remove(&path).map_err(Error::writing(&path))?;
        drop(file);
        let mut folders = path.ancestors().skip(1).take_while(|folder| *folder != out);
        let _ = folders.try_for_each(fs::remove_dir);
        Ok(())
    }
}

pub(super) struct JournalReader {
    pub header: Header,
    path: PathBuf,
    reader: BufReader<File>,
}

impl JournalReader {
    /// `None` if the file ends before its header does.
    pub fn new(path: &Path, file: File) -> Result<Option<Self>> {
        let (mut reader, mut line) = (BufReader::new(file), Vec::new());
        reader.rewind().map_err(Error::reading(path))?;
        let mut head = reader.by_ref().take(2 * MAX_SPEC_BYTES);
        head.read_until(b'\n', &mut line)
            .map_err(Error::reading(path))?;
        if !line.ends_with(b"\n") {
            return Ok(None);
        }
        let header = store::parse_json(&String::from_utf8_lossy(&line))
            .map_err(|problem| Error::at(path.display(), problem))?;
        Ok(Some(Self {
            header,
            path: path.to_owned(),
            reader,
        }))
    }

    /// Gives `visit` the case and the offset of each whole line. Returns where the last one ends.
    pub fn scan(&mut self, visit: &mut dyn FnMut(u32, u64)) -> Result<u64> {
        let mut scan = || -> io::Result<u64> {
            let mut offset = self.reader.stream_position()?;
            let (mut intact, mut line) = (offset, Vec::new());
            while self.reader.read_until(b'\n', &mut line)? > 0 {
                if let Some((case, _)) = split(&line) {
                    visit(case, offset);
                    intact = offset + line.len() as u64;
                }
                offset += line.len() as u64;
                line.clear();
            }
            Ok(intact)
        };
        scan().map_err(Error::reading(&self.path))
    }

    /// The result on a line that [`scan`](Self::scan) found.
    pub fn result_at(&mut self, offset: u64) -> Result<CaseResult> {
        let mut line = Vec::new();
        self.reader
            .seek(SeekFrom::Start(offset))
            .and_then(|_| self.reader.read_until(b'\n', &mut line))
            .map_err(Error::reading(&self.path))?;
        let damaged = "a case is damaged; run this shard again with --restart";
        split(&line)
            .and_then(|(_, json)| serde_json::from_str::<CaseResult>(json).ok())
            .filter(|result| result.rows.len() == self.header.run.spec.algorithms.len())
            .ok_or_else(|| Error::at(self.path.display(), damaged))
    }
}

/// The case and the result of a line that is whole.
fn split(line: &[u8]) -> Option<(u32, &str)> {
    let line = str::from_utf8(line).ok()?.strip_suffix('\n')?.trim_end();
    let (case, rest) = line.strip_prefix('[')?.strip_suffix(']')?.split_once(',')?;
    let (stored, json) = rest.split_once(',')?;
    let case = case.parse().ok()?;
    (stored.parse() == Ok(checksum(case, json))).then_some((case, json))
}

fn checksum(case: u32, json: &str) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(case);
    hasher.update(json.as_bytes());
    hasher.finalize()
}
