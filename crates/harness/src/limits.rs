//! The sizes past which a request is refused, before anything is allocated for it.

use crate::error::{Error, Result};

/// Cases in one spec.
pub const MAX_CASES: u64 = 100_000_000;
/// Entries in a spec's list of patterns or ranks, each of which becomes a part of a figure.
pub const MAX_CHOICES: usize = 64;
/// Shards of one run.
pub const MAX_SHARDS: u32 = 100_000;
/// Worker threads.
pub const MAX_THREADS: usize = 1_024;
/// Bytes in a data file.
pub const MAX_DATA_BYTES: u64 = 4 << 30;
/// Bytes in a spec.
pub const MAX_SPEC_BYTES: u64 = 16 << 20;

/// Accepts `n` as the size of an input.
pub fn check_size(n: usize) -> Result<()> {
    dualheap_numbers::limits::check_size(n).map_err(Error::Invalid)
}
