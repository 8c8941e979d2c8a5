//! The counts on the two crafted patterns, kept apart by the version of the patterns.

use std::cmp::Reverse;
use std::path::Path;

use dualheap_harness::error::Result;
use dualheap_harness::stats::Extent;
use dualheap_harness::{InOrder, Rank};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::tables::{Growth, PATTERNS, RANDOM, SLOWEST, exponent, read};
use crate::crafted::VERSION;
use crate::min_heap::DUALHEAP;

/// The version whose rows are in `growth.csv` and `nearby.csv`. It was built for K in half alone.
const FIRST_VERSION: u32 = 1;

/// One run on a crafted pattern, or on a random input to set beside it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub version: u32,
    pub pattern: String,
    pub algorithm: String,
    pub n: usize,
    pub k: usize,
    pub comparisons: u64,
    pub rounds: u64,
}

/// A row of `nearby.csv`, which only the first version wrote: its format, pattern, N, K,
/// comparisons and rounds.
type Nearby = (u32, String, usize, usize, u64, u64);

impl Member {
    /// Of the rows for one case, the first. They come out in the order of the stored table.
    pub(super) fn distinct(rows: impl Iterator<Item = Self>) -> impl Iterator<Item = Self> {
        fn case(row: &Member) -> (u32, &str, &str, usize, usize) {
            (row.version, &row.pattern, &row.algorithm, row.n, row.k)
        }
        rows.in_order_by(|a, b| case(a).cmp(&case(b)))
            .dedup_by(|a, b| case(a) == case(b))
    }

    pub fn per_element(&self) -> f64 {
        self.comparisons as f64 / self.n as f64
    }

    /// Its comparisons over N^1.5 / √lg N.
    pub fn coefficient(&self) -> f64 {
        self.per_element() * ((self.n as f64).log2() / self.n as f64).sqrt()
    }
}

/// Rows of one version, by size and then by rank.
pub struct Family {
    pub members: Vec<Member>,
}

impl Family {
    /// The newest first. `growth` may have rows of the first version.
    pub(super) fn load(folder: &Path, growth: &[Growth]) -> Result<Vec<Self>> {
        let in_half = growth
            .iter()
            .filter(|row| row.pattern != RANDOM)
            .map(|row| {
                let (k, [cost, rounds]) = (Rank::HALF.of(row.n), [row.comparisons, row.rounds]);
                (0, row.pattern.clone(), row.n, k, cost as u64, rounds as u64)
            });
        let first = in_half.chain(read::<Nearby>(&folder.join("nearby.csv"))?);
        let first = first.map(|(_, pattern, n, k, comparisons, rounds)| Member {
            version: FIRST_VERSION,
            pattern,
            algorithm: DUALHEAP.to_owned(),
            n,
            k,
            comparisons,
            rounds,
        });
        let members = Member::distinct(first.chain(read(&folder.join(PATTERNS))?));
        let members = members.in_order_of(|row| (Reverse(row.version), row.n, row.k));
        let members = members.collect();
        Ok(Self { members }.groups(|row| row.version as usize))
    }

    /// Cut wherever the `group` of its rows changes.
    pub fn groups(&self, group: fn(&Member) -> usize) -> Vec<Self> {
        let groups = self.members.chunk_by(|a, b| group(a) == group(b));
        let members = groups.map(<[_]>::to_vec);
        members.map(|members| Self { members }).collect()
    }

    /// Whether `dualheap generate` makes these very inputs.
    pub fn is_current(&self) -> bool {
        self.members.iter().all(|row| row.version == VERSION)
    }

    fn only(&self, is_wanted: impl Fn(&Member) -> bool) -> Self {
        let members = self.members.iter().filter(|row| is_wanted(row));
        let members = members.cloned().collect();
        Self { members }
    }

    /// The rows with K in half.
    pub fn in_half(&self) -> Self {
        self.only(|row| row.k == Rank::HALF.of(row.n))
    }

    /// The rows of the largest size that has other ranks too.
    pub fn across_ranks(&self) -> Self {
        let mut rows = self.members.iter();
        let n = rows.rfind(|row| row.k != Rank::HALF.of(row.n));
        self.only(|row| Some(row.n) == n.map(|row| row.n))
    }

    /// The rows of one algorithm on one pattern.
    pub fn of(&self, pattern: &str, algorithm: &str) -> impl Iterator<Item = &Member> {
        let is_wanted = move |row: &&Member| row.pattern == pattern && row.algorithm == algorithm;
        self.members.iter().filter(is_wanted)
    }

    /// The range of a count over those rows.
    pub fn extent(
        &self,
        pattern: &str,
        algorithm: &str,
        count: fn(&Member) -> f64,
    ) -> Option<Extent> {
        Extent::of(self.of(pattern, algorithm).map(count))
    }

    /// The power of N that the rounds of [`SLOWEST`] grow as, in half.
    pub fn rounds_exponent(&self) -> Option<f64> {
        let in_half = self.in_half();
        let rows = in_half.of(SLOWEST, DUALHEAP);
        exponent(rows.map(|row| (row.n, row.rounds as f64)))
    }
}
