//! Stored CSV files.

use std::io;
use std::path::Path;

use csv::StringRecord;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::StagedFile;
use crate::error::{Error, Result};

/// A CSV file on its way to being replaced.
pub struct Table(csv::Writer<StagedFile>);

impl Table {
    pub fn create(path: &Path) -> Result<Self> {
        Ok(Self(csv::Writer::from_writer(StagedFile::create(path)?)))
    }

    pub fn path(&self) -> &Path {
        &self.0.get_ref().path
    }

    pub fn push(&mut self, row: impl Serialize) -> Result<()> {
        let cause = |error: csv::Error| match error.kind() {
            csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
            _ => error.into(),
        };
        let written = self.0.serialize(row).map_err(cause);
        written.map_err(Error::writing(self.path()))
    }

    pub fn staged(self) -> Result<StagedFile> {
        let path = self.path().to_owned();
        let flushed = self.0.into_inner().map_err(|error| error.into_error());
        flushed.map_err(Error::writing(&path))
    }
}

pub fn stage_rows(path: &Path, rows: impl IntoIterator<Item: Serialize>) -> Result<StagedFile> {
    let mut table = Table::create(path)?;
    rows.into_iter().try_for_each(|row| table.push(row))?;
    table.staged()
}

pub fn read_rows<T: DeserializeOwned>(path: &Path) -> Result<Vec<T>> {
    rows_by(path, by_header)?.collect()
}

pub fn by_header<T: DeserializeOwned>(row: &StringRecord, header: &StringRecord) -> csv::Result<T> {
    row.deserialize(Some(header))
}

/// The rows of a table, each read by `parse` from its cells and the header's.
pub fn rows_by<T>(
    path: &Path,
    parse: fn(&StringRecord, &StringRecord) -> csv::Result<T>,
) -> Result<impl Iterator<Item = Result<T>> + use<T>> {
    let place = path.display().to_string();
    let damaged = move |error| {
        let mend = "restore the file, or run the experiment again";
        Error::at(&place, format!("{error}; {mend}"))
    };
    let mut reader = csv::Reader::from_path(path).map_err(&damaged)?;
    let header = reader.headers().map_err(&damaged)?.clone();
    let rows = reader.into_records();
    Ok(rows.map(move |row| row.and_then(|row| parse(&row, &header)).map_err(&damaged)))
}
