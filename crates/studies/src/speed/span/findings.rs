//! What the study of work and span comes to, over all its sizes and ranks.

use itertools::Itertools;

use super::{Costs, Part, Split, Study, processor_counts};
use crate::speed::bench::{PAPER, QUICKSELECT};
use dualheap_harness::stats::{Estimate, Extent};
use dualheap_harness::{InOrder, Rank};

impl Study {
    /// Dualheap's row for each rank and size.
    pub fn dualheap(&self) -> impl Iterator<Item = &Costs> {
        self.all_rows().filter(|row| row.algorithm == PAPER)
    }

    /// Ascending, where they are shares of N.
    pub fn ranks(&self) -> Vec<Rank> {
        let n = self.dualheap().map(|row| row.n).max().unwrap_or(1);
        let ranks = self.dualheap().map(|row| row.k);
        ranks.in_order_of(|k| k.of(n)).dedup().collect()
    }

    /// Quickselect on the same cases as `row`.
    pub fn quickselect_beside(&self, row: &Costs) -> Option<Part> {
        let is_rival =
            |other: &&Costs| other.algorithm == QUICKSELECT && (other.n, other.k) == (row.n, row.k);
        self.all_rows().find(is_rival).map(Costs::whole)
    }

    /// The time of `row` over quickselect's, on the number of processors that suits it best.
    pub fn best_time_against_quickselect(&self, row: &Costs) -> Option<Estimate> {
        let (ours, theirs) = (row.whole(), self.quickselect_beside(row)?);
        processor_counts()
            .skip(1)
            .filter_map(|processors| ours.time_against(&theirs, processors))
            .min_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The most elements per processor at which dualheap is surely quicker than quickselect, at
    /// any size and rank. `None` if it never is.
    pub fn largest_share_with_a_lead(&self) -> Option<usize> {
        let share = |row: &Costs| {
            let (ours, theirs) = (row.whole(), self.quickselect_beside(row)?);
            let leads = |&count: &_| {
                ours.time_against(&theirs, count)
                    .is_some_and(|ratio| ratio.high < 1.0)
            };
            Some(row.n.div_ceil(processor_counts().find(leads)?))
        };
        self.dualheap().filter_map(share).max()
    }

    /// Of dualheap's speed-up, over the sizes and ranks.
    pub fn speed_ups(&self, processors: usize) -> Option<Extent> {
        let speed_up = |row: &Costs| Some(row.whole().speed_up(processors)?.value);
        Extent::of(self.dualheap().filter_map(speed_up))
    }

    /// The balance of one of dualheap's phases, counted from 0, at each size.
    pub fn balances(
        &self,
        k: Rank,
        phase: usize,
        split: Split,
        processors: usize,
    ) -> Vec<(usize, Estimate)> {
        let at_size =
            |row: &Costs| Some((row.n, row.phases().get(phase)?.balance(split, processors)?));
        let own = self.dualheap().filter(|row| row.k == k);
        own.filter_map(at_size).collect()
    }

    /// The first and last size of the doubling that has the most sizes.
    pub fn fullest_doubling(&self) -> Option<(usize, usize)> {
        let sizes = self.rows.iter().map(|row| row.n).dedup().collect_vec();
        let from = |&n: &usize| sizes.iter().filter(move |&size| (n..=2 * n).contains(size));
        let first = sizes.iter().max_by_key(|first| from(first).count())?;
        Some((*first, *from(first).max()?))
    }
}
