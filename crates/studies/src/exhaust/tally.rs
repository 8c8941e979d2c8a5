//! Adds up the runs, and turns the sums into checked results.

use dualheap::Counts;

use super::order::KnownOrder;
use super::{Exact, phase1};
use crate::min_heap;
use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::error::{Error, Result};
use dualheap_harness::witness::Witness;

/// What a set of runs adds up to. The arrays are in the order of [`Objective::ALL`].
#[derive(Default)]
pub struct Tally {
    pub runs: u64,
    inputs: u128,
    totals: [u128; 4],
    maxima: [Option<(u64, KnownOrder)>; 4],
}

impl Tally {
    pub fn add(&mut self, counts: &Counts, order: &KnownOrder, inputs: u128) {
        self.runs += 1;
        self.inputs += inputs;
        for (place, objective) in Objective::ALL.into_iter().enumerate() {
            if let Some(count) = objective.of(counts) {
                self.totals[place] += inputs * u128::from(count);
                self.raise(place, count, order);
            }
        }
    }

    fn raise(&mut self, place: usize, count: u64, order: &KnownOrder) {
        if Some(count) > self.maxima[place].as_ref().map(|most| most.0) {
            self.maxima[place] = Some((count, *order));
        }
    }

    pub fn merged(mut self, other: Self) -> Self {
        self.runs += other.runs;
        self.inputs += other.inputs;
        for (place, maximum) in other.maxima.iter().enumerate() {
            self.totals[place] += other.totals[place];
            if let Some((count, order)) = maximum {
                self.raise(place, *count, order);
            }
        }
        self
    }

    /// Adds phase 1, and checks the count of inputs and every maximum by independent means.
    pub fn concluded(self, problem: &Problem) -> Result<(Exact, Vec<Witness>)> {
        let permutations = (1..=problem.n as u128).product();
        // Other algorithms' runs were made in full.
        let heap_len = usize::from(min_heap::is_dualheap(problem)) * problem.n;
        let mut is_sound = true;
        let (mut witnesses, mut maxima, mut totals) = (Vec::new(), [None; 4], [None; 4]);
        for (place, objective) in Objective::ALL.into_iter().enumerate() {
            let Some((count, order)) = self.maxima[place] else {
                continue;
            };
            let mut input = order.linear_extension();
            min_heap::unbuild(&mut input[..heap_len]);
            let witness = Witness::of(problem, objective, &input, "exhaust")?;
            let (per_heap, most, total) = phase1::costs(heap_len, objective);
            maxima[place] = Some(count + most);
            totals[place] = Some(self.totals[place] * per_heap + self.inputs * total);
            is_sound &= self.inputs * per_heap == permutations;
            is_sound &= witness.count(objective) == maxima[place];
            witnesses.push(witness);
        }
        if !is_sound {
            return Err(Error::invalid(format!(
                "{problem} did not repeat its own runs; make it depend on the answers to its comparisons alone, and keep the name `dualheap` for the paper's algorithm"
            )));
        }
        let means = totals.map(|total| total.map(|total| total as f64 / permutations as f64));
        let exact = Exact {
            algorithm: problem.algorithm.name().to_owned(),
            n: problem.n,
            k: problem.k,
            permutations,
            runs: self.runs,
            max_comparisons: maxima[0].unwrap_or(0),
            max_moves: maxima[1],
            max_rounds: maxima[2],
            max_tree_swaps: maxima[3],
            total_comparisons: totals[0].unwrap_or(0),
            mean_comparisons: means[0].unwrap_or(0.0),
            mean_moves: means[1],
            mean_rounds: means[2],
            mean_tree_swaps: means[3],
        };
        Ok((exact, witnesses))
    }
}
