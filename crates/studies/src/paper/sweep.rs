//! The rows of a sweep like the paper's, and what they add up to.

use dualheap_harness::error::Result;
use dualheap_harness::stats::Estimate;
use dualheap_harness::sweep::results::{CaseRow, PhaseColumns, Results};
use dualheap_harness::{InOrder, Rank};
use itertools::Itertools;

use crate::min_heap::{DUALHEAP, NO_PHASE1};

/// Something that is counted in each run.
pub type Count<'a> = &'a dyn Fn(&CaseRow) -> u64;

pub const COMPARISONS: Count = &|row| row.comparisons;
pub const MOVES: Count = &|row| row.moves.unwrap_or_default();
pub const OPERATIONS: Count = &|row| COMPARISONS(row) + MOVES(row);

/// Dualheap and its rivals on random input, case for case.
pub struct Sweep {
    /// Each algorithm's name and rows.
    pub runs: Vec<(&'static str, Vec<CaseRow>)>,
    /// Each case's size and rank.
    cases: Vec<(usize, Rank)>,
}

impl Sweep {
    /// `None` unless `results` have all these algorithms on random input, with no run stopped.
    pub(super) fn of(results: &Results, algorithms: &[&'static str]) -> Result<Option<Self>> {
        let (spec, groups) = (results.spec(), &results.summary.statistics);
        let was_run = |name: &&str| spec.algorithms.iter().any(|run| run == name);
        let is_whole =
            algorithms.iter().all(was_run) && groups.iter().all(|group| group.stopped == 0);
        if !is_whole || spec.patterns != ["random"] {
            return Ok(None);
        }
        let runs = algorithms
            .iter()
            .map(|&name| Ok((name, results.rows(name)?)));
        let cases = (1..=results.cases.count()).map(|number| results.cases.get(number));
        Ok(Some(Self {
            runs: runs.collect::<Result<_>>()?,
            cases: cases.map(|case| (case.n, spec.k[case.rank])).collect(),
        }))
    }

    pub fn rows(&self, algorithm: &str) -> &[CaseRow] {
        let own = self.runs.iter().find(|(name, _)| *name == algorithm);
        own.map_or(&[], |(_, rows)| rows)
    }

    /// The cases of the sizes and ranks that are wanted.
    pub fn only(&self, is_wanted: &dyn Fn(usize, Rank) -> bool) -> Self {
        let places = Vec::from_iter(self.cases.iter().positions(|&(n, k)| is_wanted(n, k)));
        let chosen = |rows: &[CaseRow]| places.iter().map(|&at| rows[at].clone()).collect();
        Self {
            runs: self
                .runs
                .iter()
                .map(|run| (run.0, chosen(&run.1)))
                .collect(),
            cases: places.iter().map(|&at| self.cases[at]).collect(),
        }
    }

    /// Each size with each of its ranks.
    pub(super) fn settings(&self) -> impl Iterator<Item = (usize, Rank)> {
        self.cases.iter().copied().dedup()
    }

    pub fn each(&self, algorithm: &str, count: Count) -> Vec<f64> {
        Vec::from_iter(self.rows(algorithm).iter().map(|row| count(row) as f64))
    }

    /// The total over all the cases, divided by their elements.
    pub fn per_element(&self, algorithm: &str, count: Count) -> f64 {
        let total = |count: Count| self.rows(algorithm).iter().map(count).sum::<u64>() as f64;
        total(count) / total(&|row| row.n as u64)
    }

    /// The mean operations per element of phases 1, 2 and 3.
    pub fn phase_costs(&self) -> [f64; 3] {
        [0, 1, 2].map(|at| self.per_element(DUALHEAP, &|row| phases(row).operations()[at]))
    }

    /// How many cases took each number of rounds, in pools of `width` sizes: the cases, and then
    /// the middle of the pool and the rounds.
    pub fn rounds_histogram(&self, width: usize) -> Vec<(usize, (usize, u64))> {
        let middle = |n: usize| (n - 1) / width * width + width.div_ceil(2);
        let cell = |row: &CaseRow| (middle(row.n), phases(row).rounds);
        let cells = self.rows(DUALHEAP).iter().map(cell);
        cells.in_order().dedup_with_count().collect()
    }

    pub(super) fn dearest_over_cheapest_phase(&self) -> Option<Estimate> {
        let (least, most) = self.phase_costs().iter().position_minmax().into_option()?;
        let costs = |phase: usize| self.each(DUALHEAP, &|row| phases(row).operations()[phase]);
        Estimate::ratio(&costs(most), &costs(least))
    }

    pub fn percent_saved_by_phase1(&self) -> Option<Estimate> {
        let ratio = self.ratio(DUALHEAP, NO_PHASE1)?;
        Some(ratio.map(|ratio| 100.0 * (1.0 - ratio)))
    }

    /// All the operations of one algorithm over those of another.
    pub(super) fn ratio(&self, ours: &str, theirs: &str) -> Option<Estimate> {
        Estimate::ratio(&self.each(ours, OPERATIONS), &self.each(theirs, OPERATIONS))
    }
}

pub fn phases(row: &CaseRow) -> PhaseColumns {
    row.phases.unwrap_or_default()
}
