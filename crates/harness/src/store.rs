//! Stored files, written without leaving half a file or losing one of the user's.

pub mod disk;
mod folder;
mod lock;
mod ours;
mod record;
mod staged;
mod table;

use std::path::{Path, PathBuf};

pub use disk::is_same_place;
pub use dualheap_numbers::limits::FORMAT;
pub use folder::read_whole;
pub use lock::Lock;
pub(crate) use ours::check_writable;
pub use ours::{MARK, check_replaceable, is_ours};
pub use record::{Record, check, load, replacing, save};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
pub use staged::{StagedFile, clear_unfinished};
pub(crate) use table::{Table, by_header, rows_by};
pub use table::{read_rows, stage_rows};

use crate::error::{Error, Result};
use crate::limits::MAX_DATA_BYTES;
use crate::read;

/// The folder that holds the results called `name`, under the output folder `out`.
pub fn results_folder(out: &Path, name: &str) -> PathBuf {
    out.join("results").join(name)
}

/// Accepts `format` as a version that this release reads.
pub fn check_format(format: u32) -> Result<()> {
    dualheap_numbers::limits::check_format(format.into()).map_err(Error::Invalid)
}

/// Replaces `path` atomically, whoever wrote it. If the harness chose the name, call
/// [`check_replaceable`] first. What cannot be drawn again goes through [`save`] or [`replacing`].
pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    StagedFile::holding(path, bytes)?.commit()
}

/// Replaces `path` atomically with `value` as JSON.
pub fn write_json(path: &Path, value: &impl Serialize) -> Result<()> {
    stage_json(path, value)?.commit()
}

pub fn stage_json(path: &Path, value: &impl Serialize) -> Result<StagedFile> {
    let pretty = serde_json::to_string_pretty(value).map_err(Error::writing(path))?;
    StagedFile::holding(path, folded(&pretty))
}

/// Each field, and each object in a list, has a line to itself, which keeps the file small and its
/// diffs readable.
fn folded(pretty: &str) -> String {
    let mut text = String::new();
    for line in pretty.lines() {
        let content = line.trim_start();
        let starts_line = match line.len() - content.len() {
            0 => true,
            2 => !content.starts_with([']', '}']),
            4 => content == "{",
            _ => false,
        };
        if starts_line && !text.is_empty() {
            text.push('\n');
        }
        text.push_str(if starts_line { line } else { content });
    }
    text + "\n"
}

/// Reads a stored JSON file, after checking its `format`.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    parse_json(&read::text(path, MAX_DATA_BYTES)?).map_err(|error| Error::at(path.display(), error))
}

/// Parses stored JSON, after checking its `format`.
pub fn parse_json<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    check_version(text)?;
    serde_json::from_str(text).map_err(damaged)
}

fn check_version(text: &str) -> Result<()> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }
    let Versioned { format } = serde_json::from_str(text).map_err(damaged)?;
    check_format(format)
}

fn damaged(error: serde_json::Error) -> Error {
    let mend = "the file is damaged or of another kind, so restore it or make it again";
    Error::Invalid(format!("{error}; {mend}"))
}
