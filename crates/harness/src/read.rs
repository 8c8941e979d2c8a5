//! Reading a file whole, within a limit. `-` is standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use dualheap_numbers::{Dataset, ReadOptions, decode, parse, refuse_binary};

use crate::error::{Error, Result};
use crate::limits::MAX_DATA_BYTES;
use crate::text::grouped;

/// The numbers in a user's file.
pub fn numbers(path: &Path, options: &ReadOptions) -> Result<Dataset> {
    let name = path.to_string_lossy();
    let name = if name == "-" { "standard input" } else { &name };
    parse(name, bytes(path, MAX_DATA_BYTES)?, options).map_err(Error::Invalid)
}

/// Text in any encoding that can be recognised.
pub(crate) fn text(path: &Path, limit: u64) -> Result<String> {
    let decoded = decode(bytes(path, limit)?, None);
    Ok(decoded.map_err(|error| Error::at(path.display(), error))?.0)
}

fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(Error::reading(path))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        (Box::new(file), size)
    };
    let (mut source, mut bytes) = (source.take(limit + 1), Vec::new());
    // A look at the start refuses an endless binary stream at once.
    for most in [4_096, u64::MAX] {
        let read = source.by_ref().take(most).read_to_end(&mut bytes);
        read.map_err(Error::reading(path))?;
        refuse_binary(&bytes).map_err(|error| Error::at(path.display(), error))?;
        if size.max(bytes.len() as u64) > limit {
            let limit = grouped(limit);
            let problem = format!("larger than the limit of {limit} bytes; use a part of it");
            return Err(Error::at(path.display(), problem));
        }
    }
    Ok(bytes)
}
