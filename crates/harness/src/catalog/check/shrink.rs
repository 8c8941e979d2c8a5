//! From an input on which an algorithm fails to a small one.

use std::time::{Duration, Instant};

use itertools::Itertools;

use super::endless_budget;
use crate::catalog::Algorithm;
use crate::error::{Counterexample, Error, Fault};
use crate::scalar::dense_ranks;

/// Every input up to this size is tried, ties included, so a failure among them is the smallest.
const EXHAUSTIVE_SIZE: usize = 6;
/// For shrinking. A routine that hangs takes seconds to fail each time.
const PATIENCE: Duration = Duration::from_secs(10);

/// Every way in which up to six values can compare, ties included, the shortest first.
pub fn small_inputs() -> impl Iterator<Item = Vec<u32>> {
    let skips_no_value =
        |input: &Vec<u32>| input.iter().all(|&v| v == 1 || input.contains(&(v - 1)));
    (1..=EXHAUSTIVE_SIZE)
        .flat_map(move |n| (0..n).map(|_| 1..=n as u32).multi_cartesian_product())
        .filter(skips_no_value)
}

impl Counterexample {
    /// The error for `algorithm` failing at `index` of `input`, with the smallest failing input
    /// that can be found.
    pub fn report(algorithm: &Algorithm, input: Vec<u32>, index: usize, fault: Fault) -> Error {
        if let Fault::NotRun(reason) = fault {
            return Error::Invalid(reason);
        }
        let found = Self::new(algorithm, input, index, fault);
        let smallest = small_inputs()
            .take_while(|input| input.len() <= found.input.len())
            .find_map(|input| (1..=input.len()).find_map(|k| Self::at(algorithm, &input, k)));
        let smallest = smallest.unwrap_or_else(|| found.shrunk(algorithm));
        Error::Wrong(Box::new(smallest))
    }

    fn new(algorithm: &Algorithm, input: Vec<u32>, index: usize, fault: Fault) -> Self {
        Self {
            algorithm: algorithm.name(),
            k: input.len() - index,
            input,
            fault,
        }
    }

    /// The failure at rank `k`, if `input` has that rank and fails there.
    fn at(algorithm: &Algorithm, input: &[u32], k: usize) -> Option<Self> {
        /// A long input gets no more than this, or a hundred operations for each element.
        const AFFORDABLE: u64 = 100_000_000;
        let (n, endless) = (input.len(), endless_budget(input.len()));
        let budget = endless.min(AFFORDABLE.max(100 * n as u64));
        let index = dualheap::index_of_kth_largest(n, k).ok()?;
        let fault = match algorithm.run(&mut input.to_vec(), index, budget) {
            Ok(run) => (run.stopped && budget == endless).then_some(Fault::Endless)?,
            Err(Fault::NotRun(_)) => return None,
            Err(fault) => fault,
        };
        Some(Self::new(algorithm, input.to_vec(), index, fault))
    }

    /// Cuts out ever shorter runs of elements, for as long as the failure stays.
    fn shrunk(mut self, algorithm: &Algorithm) -> Self {
        let (mut cut, began) = (self.input.len() / 2, Instant::now());
        while cut > 0 {
            let (before, mut start) = (self.input.len(), 0);
            while start + cut <= self.input.len() && began.elapsed() < PATIENCE {
                let shorter = [&self.input[..start], &self.input[start + cut..]].concat();
                let in_proportion = (self.k * shorter.len()).div_ceil(self.input.len());
                let ranks = [in_proportion, self.k, self.k.saturating_sub(cut)];
                match ranks.iter().find_map(|&k| Self::at(algorithm, &shorter, k)) {
                    Some(smaller) => self = smaller,
                    None => start += cut,
                }
            }
            if self.input.len() == before {
                cut /= 2;
            }
        }
        Self::at(algorithm, &dense_ranks(&self.input), self.k).unwrap_or(self)
    }
}
