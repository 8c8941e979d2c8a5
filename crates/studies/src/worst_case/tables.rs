//! The tables of `results/worst-case`.

use std::path::Path;

use dualheap_harness::error::{Error, Result};
use dualheap_harness::stats::fit::Law;
use dualheap_harness::store::{self, read_rows};
use dualheap_harness::text::counted;
use dualheap_harness::{Progress, Strategy};
use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The folder's name, under `results/` and `plots/`.
pub const FOLDER: &str = "worst-case";
/// The pattern of random permutations, and those that are built against dualheap.
pub const RANDOM: &str = "random";
pub const KILLER: &str = "dualheap-killer";
pub const SLOWEST: &str = "dualheap-rounds";

/// Below this size, even the cost per element of random input is still rising.
pub(super) const GROWTH_FROM: usize = 10_000;

/// The names of the tables.
pub const TABLES: [&str; 4] = [EXACT, GROWTH, PATTERNS, CONTROLS];
pub(super) const EXACT: &str = "exact.csv";
pub(super) const GROWTH: &str = "growth.csv";
pub(super) const PATTERNS: &str = "patterns.csv";
pub(super) const CONTROLS: &str = "controls.csv";

/// No rows if there is no file.
pub(super) fn read<T: DeserializeOwned>(path: &Path) -> Result<Vec<T>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    for Format { format } in read_rows(path)? {
        store::check_format(format).map_err(|error| Error::at(path.display(), error))?;
    }
    read_rows(path)
}

/// Stores what `merge` makes of the stored rows.
pub(super) fn update<T: Serialize + DeserializeOwned>(
    path: &Path,
    progress: &dyn Progress,
    merge: impl FnOnce(Vec<T>) -> Vec<T>,
) -> Result<()> {
    let _alone = store::Lock::beside(path);
    let (rows, format) = (merge(read(path)?), store::FORMAT);
    let staged = store::stage_rows(path, rows.iter().map(|row| (Format { format }, row)))?;
    let describe = |path: &Path| counted(read::<T>(path).map_or(0, |rows| rows.len()), "row");
    store::replacing(path, &describe, progress, || staged.commit())
}

/// The first column of every table.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Format {
    format: u32,
}

/// Dualheap's mean counts on one pattern, with K in half.
#[derive(Clone, Serialize, Deserialize)]
pub struct Growth {
    pub pattern: String,
    pub n: usize,
    pub runs: usize,
    pub comparisons: f64,
    pub moves: f64,
    pub rounds: f64,
    pub tree_swaps: f64,
}

/// What one strategy does to one algorithm, with K in half.
#[derive(Clone, Serialize, Deserialize)]
pub struct Control {
    pub algorithm: String,
    pub strategy: Strategy,
    pub n: usize,
    pub evaluations: u64,
    pub comparisons: u64,
    /// The true maximum, where the size is small enough to know it.
    pub exact: Option<u64>,
}

/// The power of N that the counts of the larger sizes grow as. Constructed inputs are no random
/// sample, so the fit's interval would mean nothing.
pub(super) fn exponent(points: impl Iterator<Item = (usize, f64)>) -> Option<f64> {
    let large = points.filter(|&(n, _)| n >= GROWTH_FROM);
    let observations = large.map(|(n, count)| (n as f64, count)).collect_vec();
    Some(Law::Power.fit(&observations)?.b.value)
}
