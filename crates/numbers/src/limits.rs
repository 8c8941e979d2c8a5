//! The sizes and versions past which a file is refused.

use crate::text::grouped;

/// Elements in one input. They are generated as `u32`, and a run holds two copies: 8 GB.
const MAX_ELEMENTS: usize = 1_000_000_000;
/// The version of every stored format: specs, results, shards, traces and witnesses.
pub const FORMAT: u32 = 1;

/// Accepts `n` as the size of an input.
pub fn check_size(n: usize) -> Result<(), String> {
    if (1..=MAX_ELEMENTS).contains(&n) {
        return Ok(());
    }
    let (n, most) = (grouped(n), grouped(MAX_ELEMENTS));
    Err(format!(
        "N={n} is out of range; choose a size from 1 to {most}"
    ))
}

/// Accepts `format` as a version that this release reads.
pub fn check_format(format: u64) -> Result<(), String> {
    if format == u64::from(FORMAT) {
        return Ok(());
    }
    let mend = "use the release that wrote it, or a later one";
    Err(format!(
        "format {format} is not one that this release reads (it reads format {FORMAT}); {mend}"
    ))
}
