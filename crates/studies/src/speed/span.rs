//! Work and span of the threaded algorithms, counted on random input. These repeat exactly.

mod cost;
mod findings;
mod part;
mod tasks;

use std::path::Path;

pub use cost::{Cost, DEALT_TO, Split, processor_counts};
use dualheap::Slots;
use dualheap::parallel::{self, Grain};
use itertools::Itertools;
pub use part::Part;
use serde::{Deserialize, Serialize};
pub use tasks::TaskProbe;

use super::bench::{HYBRID, PAPER, QUICKSELECT};
use super::{checked_sizes, half, load};
use dualheap_harness::catalog::check;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::progress::Progress;
use dualheap_harness::store::{FORMAT, Record};
use dualheap_harness::text::{counted, grouped};
use dualheap_harness::{Random, Rank};

const SEED: u64 = 2007;
const CASES: u64 = 12;

/// A task of a few microseconds: about the least that is worth handing to another core.
pub const DEFAULT_GRAIN: usize = 1_024;

/// The last is no part of any claim, and is run only in half.
const ALGORITHMS: [&str; 3] = [PAPER, QUICKSELECT, HYBRID];

/// The costs of selecting from random permutations.
#[derive(Serialize, Deserialize)]
pub struct Study {
    pub format: u32,
    pub seed: u64,
    /// Work on more elements than this is forked.
    pub grain: usize,
    /// With K in half.
    pub rows: Vec<Costs>,
    #[serde(default)]
    pub other_ranks: Vec<Costs>,
}

/// One algorithm at one size and rank.
#[derive(Serialize, Deserialize)]
pub struct Costs {
    pub algorithm: String,
    pub n: usize,
    #[serde(default = "half")]
    pub k: Rank,
    /// For each case, the cost of each phase. All algorithms had the same cases.
    pub cases: Vec<Vec<Cost>>,
}

impl Record for Study {
    const FILE: &str = "work-span.json";

    fn holds(&self) -> String {
        counted(self.all_rows().count(), "row")
    }
}

impl Study {
    /// Runs in half and at `ranks`, on rayon's current pool, whose size changes nothing.
    pub fn run(
        sizes: &[usize],
        ranks: &[Rank],
        grain: usize,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let sizes = checked_sizes(sizes, ranks)?;
        let mut entrants = ALGORITHMS.map(|name| (name, Rank::HALF)).to_vec();
        for &k in ranks {
            if entrants.iter().all(|entrant| entrant.1 != k) {
                entrants.extend([(PAPER, k), (QUICKSELECT, k)]);
            }
        }
        let elements: u64 = sizes.iter().map(|&n| n as u64).sum();
        progress.start("counting", CASES * elements, 0);
        let pattern = crate::catalog().pattern("random")?;
        let mut rows = Vec::new();
        for n in sizes {
            let first = rows.len();
            rows.extend(entrants.iter().map(|&(name, k)| Costs {
                algorithm: name.to_owned(),
                n,
                k,
                cases: Vec::new(),
            }));
            for case in 0..CASES {
                let input =
                    pattern.generate(n, Rank::HALF.of(n), &mut Random::for_case(SEED, case))?;
                for row in &mut rows[first..] {
                    row.add_case(&input, grain)?;
                }
                progress.advance(n as u64);
            }
        }
        let (rows, other_ranks) = rows.into_iter().partition(|row| row.k == Rank::HALF);
        Ok(Self {
            format: FORMAT,
            seed: SEED,
            grain,
            rows,
            other_ranks,
        })
    }

    /// `None` if `out` has no such study.
    pub fn load(out: &Path) -> Result<Option<Self>> {
        let is_sound =
            |row: &Costs| row.cases.len() >= 2 && row.cases.iter().map(Vec::len).all_equal();
        let flaw = "a row lacks some of its cases; make the file again with `dualheap span`";
        load(out, |study: &Self| study.all_rows().all(is_sound), flaw)
    }

    /// Those in half first.
    pub fn all_rows(&self) -> impl Iterator<Item = &Costs> + Clone {
        self.rows.iter().chain(&self.other_ranks)
    }

    /// The row of `algorithm` at the largest size, in half.
    pub fn largest(&self, algorithm: &str) -> Option<&Costs> {
        let own = self.rows.iter().filter(|row| row.algorithm == algorithm);
        own.max_by_key(|row| row.n)
    }
}

impl Costs {
    fn add_case(&mut self, input: &[u32], grain: usize) -> Result<()> {
        let (n, k, case) = (self.n, self.k.of(self.n), self.cases.len());
        let (mut values, grain) = (input.to_vec(), Grain::Elements(grain));
        let mut slots = Slots::new(&mut values, TaskProbe::default());
        match &*self.algorithm {
            PAPER => parallel::dualheap(&mut slots, n - k, grain),
            QUICKSELECT => parallel::quickselect(&mut slots, n - k, grain),
            _ => parallel::dualheap_sampled(&mut slots, n - k, grain),
        }
        self.cases.push(slots.into_probe().into_phases(n, k));
        check::selected(input, &values, n - k).map_err(|fault| {
            let (name, n, k) = (&self.algorithm, grouped(n), grouped(k));
            Error::invalid(format!(
                "`{name}` is wrong on case {case} of N={n}, K={k}: {fault}"
            ))
        })
    }

    pub fn whole(&self) -> Part {
        let total = |all: &[Cost]| all.iter().copied().reduce(Cost::then).unwrap_or_default();
        self.part(self.algorithm.clone(), total)
    }

    /// Empty for an algorithm without phases.
    pub fn phases(&self) -> Vec<Part> {
        let count = self.cases.first().map(Vec::len).filter(|&count| count > 1);
        let phase = |at: usize| self.part(format!("phase {}", at + 1), |phases| phases[at]);
        (0..count.unwrap_or(0)).map(phase).collect()
    }

    fn part(&self, name: String, cost: impl Fn(&[Cost]) -> Cost) -> Part {
        let costs = self.cases.iter().map(|phases| cost(phases)).collect();
        Part {
            name,
            n: self.n,
            costs,
        }
    }
}
