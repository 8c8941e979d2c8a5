//! Timings, and the model of work and span.

pub mod bench;
pub mod claims;
mod machine;
pub mod span;
pub mod timings;

use std::path::Path;

pub use machine::Machine;

use dualheap_harness::error::{Error, Result};
use dualheap_harness::limits::check_size;
use dualheap_harness::store::{self, Record, results_folder};
use dualheap_harness::{InOrder, Rank};
use itertools::Itertools;

/// Under `results/`, and under `plots/`.
pub const FOLDER: &str = "performance";

/// `None` if there is no such file. One that is not sound is refused for its `flaw`.
fn load<T: Record>(out: &Path, is_sound: impl Fn(&T) -> bool, flaw: &str) -> Result<Option<T>> {
    let path = results_folder(out, FOLDER).join(T::FILE);
    match store::load(out, FOLDER)? {
        Some(stored) if !is_sound(&stored) => Err(Error::at(path.display(), flaw)),
        stored => Ok(stored),
    }
}

/// The distinct `sizes`, if each is allowed and has all the `ranks`.
fn checked_sizes(sizes: &[usize], ranks: &[Rank]) -> Result<Vec<usize>> {
    for &n in sizes {
        check_size(n)?;
        for rank in ranks {
            dualheap::index_of_kth_largest(n, rank.of(n))?;
        }
    }
    Ok(distinct(sizes.iter().copied()))
}

/// The rank of a stored file that names none.
fn half() -> Rank {
    Rank::HALF
}

/// Sorted, and each once.
fn distinct(values: impl IntoIterator<Item = usize>) -> Vec<usize> {
    values.into_iter().in_order().dedup().collect()
}
