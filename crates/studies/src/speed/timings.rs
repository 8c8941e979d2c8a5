//! What a benchmark measured, and the ratios within it.

use std::fmt;
use std::iter::zip;
use std::path::Path;

use serde::{Deserialize, Serialize};
use statrs::distribution::{Binomial, DiscreteCDF};

use super::{Machine, half, load};
use dualheap_harness::error::Result;
use dualheap_harness::stats::Estimate;
use dualheap_harness::store::Record;
use dualheap_harness::text::counted;
use dualheap_harness::{InOrder, Rank};

/// One run of the benchmark.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Timings {
    pub format: u32,
    pub machine: Machine,
    /// Whether it was interrupted, so that inputs are missing and the last may have few samples.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub partial: bool,
    /// The rank that was selected.
    #[serde(default = "half", skip_serializing_if = "is_half")]
    pub k: Rank,
    pub rows: Vec<Timing>,
    /// Each of these names its own rank.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_ranks: Vec<Timing>,
}

fn is_half(k: &Rank) -> bool {
    *k == Rank::HALF
}

/// One contestant on one kind of input.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Timing {
    pub algorithm: String,
    pub element: String,
    pub pattern: String,
    pub n: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rank: Option<String>,
    /// Those that it was given. It used them only if it has been timed `alone`.
    pub threads: usize,
    /// The median of `samples`.
    pub ns_per_element: f64,
    /// Its 95% interval, which takes six samples.
    pub interval: Option<[f64; 2]>,
    /// On several threads, the median speed-up of perfectly parallel work between the same runs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub control: Option<f64>,
    /// Whether that shows that the threads did not get a core each.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unreliable: bool,
    /// In the order taken. Rows of one kind of input had the same inputs in the same order.
    pub samples: Vec<f64>,
    /// The same code on the same inputs, with all threads but one held.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub alone: Vec<f64>,
}

/// An algorithm, and its threads.
pub type Entrant<'a> = (&'a str, usize);

/// A median, with its interval if the sample allows one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Median {
    pub value: f64,
    pub interval: Option<[f64; 2]>,
}

impl Median {
    /// The interval runs between two order statistics, so it assumes no distribution.
    pub(super) fn of(sample: impl IntoIterator<Item = f64>) -> Self {
        let sample = Vec::from_iter(sample.into_iter().in_order_by(f64::total_cmp));
        let (below, above) = (sample[(sample.len() - 1) / 2], sample[sample.len() / 2]);
        let value = below + (above - below) / 2.0;
        let below_median = Binomial::new(0.5, sample.len() as u64).expect("a valid probability");
        let trimmed = (0..sample.len())
            .take_while(|&count| below_median.cdf(count as u64) <= 0.025)
            .last();
        let interval = trimmed.map(|count| [sample[count], sample[sample.len() - 1 - count]]);
        Self { value, interval }
    }

    pub fn estimate(self) -> Option<Estimate> {
        let value = self.value;
        self.interval
            .map(|[low, high]| Estimate { value, low, high })
    }
}

impl fmt::Display for Median {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.estimate() {
            Some(estimate) => write!(f, "{estimate:.2}"),
            None => write!(f, "{:.2} (too few runs for an interval)", self.value),
        }
    }
}

impl Timing {
    /// How many times as fast as `other` this is: the median ratio on the same inputs.
    pub fn speed_against(&self, other: &Self) -> Median {
        Median::of(zip(&self.samples, &other.samples).map(|(ours, theirs)| theirs / ours))
    }

    pub fn entrant(&self) -> Entrant<'_> {
        (&self.algorithm, self.threads)
    }

    pub fn is_random_u32(&self) -> bool {
        self.element == "u32" && self.pattern == "random"
    }

    pub fn has_input_of(&self, other: &Self) -> bool {
        (self.n, &self.rank) == (other.n, &other.rank)
            && (&self.element, &self.pattern) == (&other.element, &other.pattern)
    }
}

impl Record for Timings {
    const FILE: &str = "timings.json";

    fn holds(&self) -> String {
        counted(self.rows.len(), "row")
    }

    fn is_partial(&self) -> bool {
        self.partial
    }
}

impl Timings {
    /// `None` if `out` has no timings.
    pub fn load(out: &Path) -> Result<Option<Self>> {
        let is_sound = |row: &Timing| {
            !row.samples.is_empty() && row.samples.iter().chain(&row.alone).all(|time| *time > 0.0)
        };
        let flaw = "a row lacks positive samples; make the file again with `dualheap bench --out`";
        load(out, |all: &Self| all.all_rows().all(is_sound), flaw)
    }

    /// Those at the rank `k` first.
    pub fn all_rows(&self) -> impl Iterator<Item = &Timing> + Clone {
        self.rows.iter().chain(&self.other_ranks)
    }

    /// The row of `algorithm` with `threads` that had the same inputs as `row`.
    pub fn beside(&self, row: &Timing, algorithm: &str, threads: usize) -> Option<&Timing> {
        self.all_rows()
            .find(|other| other.has_input_of(row) && other.entrant() == (algorithm, threads))
    }

    /// The row for random `u32` at the largest size.
    pub fn headline(&self, algorithm: &str, threads: usize) -> Option<&Timing> {
        let random = self.rows.iter().filter(|row| row.is_random_u32());
        self.beside(random.max_by_key(|row| row.n)?, algorithm, threads)
    }

    /// What `row` gained from its threads. `None` if it stayed on one.
    pub fn speed_up(&self, row: &Timing) -> Option<Median> {
        let gains = zip(&row.samples, &row.alone).map(|(shared, alone)| alone / shared);
        (!row.alone.is_empty()).then(|| Median::of(gains))
    }

    /// The speed of `row` against the standard library.
    pub fn against_std(&self, row: &Timing) -> Option<Median> {
        Some(row.speed_against(self.beside(row, "std", 1)?))
    }

    /// The speed of `ours` against `theirs`, on each input that both had.
    pub fn speeds(&self, ours: Entrant, theirs: Entrant) -> Vec<(&Timing, Median)> {
        let speed = |row| {
            Some((
                row,
                Timing::speed_against(row, self.beside(row, theirs.0, theirs.1)?),
            ))
        };
        let own = self.rows.iter().filter(|row| row.entrant() == ours);
        own.filter_map(speed).collect()
    }

    /// The rows that did use more threads than one.
    pub fn threaded(&self) -> impl Iterator<Item = &Timing> {
        self.rows.iter().filter(|row| !row.alone.is_empty())
    }

    /// The most threads that were timed with a core for each, if that is more than one.
    pub fn most_threads(&self) -> Option<usize> {
        let threads = self.rows.iter().map(|row| row.threads);
        threads
            .filter(|threads| (2..=self.machine.cores).contains(threads))
            .max()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_of_a_median_has_the_tabulated_ranks() {
        let ranks = |count: u32| Median::of((1..=count).rev().map(f64::from));
        assert_eq!(
            ranks(5),
            Median {
                value: 3.0,
                interval: None
            }
        );
        assert_eq!(ranks(6).interval, Some([1.0, 6.0]));
        assert_eq!(ranks(15).interval, Some([4.0, 12.0]));
        assert_eq!(ranks(100).interval, Some([40.0, 61.0]));
    }
}
