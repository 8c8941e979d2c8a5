//! The exact maxima and totals over all N! permutations.
//!
//! Permutations that give the same answers to an algorithm's comparisons cost the same. So it is
//! enough to run it once for each sequence of answers, and to count the permutations that agree
//! with it. For dualheap the runs start from a heap, and phase 1 is added by formula.

mod order;
mod phase1;
mod tally;

use dualheap::{Counter, Counts, Slots, algorithms};
use order::{Extensions, KnownOrder, MAX_SIZE};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use tally::Tally;

use crate::min_heap;
use dualheap_harness::Random;
use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::error::{Error, Result};
use dualheap_harness::progress::Progress;
use dualheap_harness::text::grouped;
use dualheap_harness::witness::Witness;

/// About an hour's work for one core.
const MAX_RUNS: f64 = 1e9;
/// Random runs from which the number of all runs is estimated.
const PROBES: u32 = 4_000;
/// The first open comparisons, whose answers divide the work into tasks.
const TASK_BITS: usize = 12;

/// The exact results for one problem. Counts that the algorithm does not have are `None`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exact {
    pub algorithm: String,
    pub n: usize,
    pub k: usize,
    /// N!.
    pub permutations: u128,
    /// The sequences of answers that were run.
    pub runs: u64,
    pub max_comparisons: u64,
    pub max_moves: Option<u64>,
    pub max_rounds: Option<u64>,
    pub max_tree_swaps: Option<u64>,
    pub total_comparisons: u128,
    pub mean_comparisons: f64,
    pub mean_moves: Option<f64>,
    pub mean_rounds: Option<f64>,
    pub mean_tree_swaps: Option<f64>,
}

impl Exact {
    /// The maximum and the mean of one count.
    pub fn of(&self, objective: Objective) -> Option<(u64, f64)> {
        match objective {
            Objective::Comparisons => Some((self.max_comparisons, self.mean_comparisons)),
            Objective::Moves => self.max_moves.zip(self.mean_moves),
            Objective::Rounds => self.max_rounds.zip(self.mean_rounds),
            _ => self.max_tree_swaps.zip(self.mean_tree_swaps),
        }
    }
}

/// The exact results, and a witness for each maximum. A size that cannot finish is refused.
pub fn exhaust(problem: &Problem, progress: &dyn Progress) -> Result<(Exact, Vec<Witness>)> {
    let expected = expected_runs(problem)?;
    let label = format!("all inputs of N={}", problem.n);
    progress.start(&label, expected as u64, 0);
    let tally = (0..tasks(problem.n))
        .into_par_iter()
        .map_init(Extensions::default, |extensions, task| {
            let tally = explore(problem, task, extensions)?;
            progress.advance(tally.runs);
            Ok::<_, Error>(tally)
        })
        .try_reduce(Tally::default, |a, b| Ok(a.merged(b)))?;
    tally.concluded(problem)
}

/// No run has more open comparisons than there are pairs.
fn tasks(n: usize) -> u32 {
    1 << TASK_BITS.min(n * (n - 1) / 2)
}

/// Knuth's estimate of a tree's size: the mean of 2^depth over random descents.
pub(crate) fn expected_runs(problem: &Problem) -> Result<f64> {
    let refusal = |why: String| {
        Error::invalid(format!(
            "{problem} cannot finish: {why}. Choose a smaller N, or use `dualheap search`"
        ))
    };
    if problem.n > MAX_SIZE {
        return Err(refusal(format!("no algorithm can above N={MAX_SIZE}")));
    }
    let (mut random, mut sum) = (Random::new(0), 0.0);
    let probes = PROBES.min(tasks(problem.n));
    for _ in 0..probes {
        let (mut order, mut paths) = (known_at_start(problem), 1.0);
        run(problem, |a, b| {
            order.is_less(a, b).unwrap_or_else(|| {
                paths *= 2.0;
                order.decide(a, b, random.below(2) == 1)
            })
        })?;
        sum += paths;
    }
    let runs = sum / f64::from(probes);
    if runs > MAX_RUNS {
        let most = grouped(MAX_RUNS);
        return Err(refusal(format!(
            "it needs about {runs:.0e} runs, and the limit is {most}"
        )));
    }
    Ok(runs)
}

fn known_at_start(problem: &Problem) -> KnownOrder {
    let mut order = KnownOrder::new(problem.n);
    if min_heap::is_dualheap(problem) {
        for slot in 1..problem.n {
            order.decide((slot - 1) / 2, slot, true);
        }
    }
    order
}

/// The items 0 to N − 1, in the slots where a run left them.
type Arrangement = [u32; MAX_SIZE];

/// One run, without phase 1 if it is dualheap's.
fn run(
    problem: &Problem,
    mut is_less: impl FnMut(usize, usize) -> bool,
) -> Result<(Counts, Arrangement)> {
    let mut arrangement = std::array::from_fn(|item| item as u32);
    let items = &mut arrangement[..problem.n];
    let mut is_less = |a: &u32, b: &u32| is_less(*a as usize, *b as usize);
    let counts = if min_heap::is_dualheap(problem) {
        let mut slots = Slots::by(items, is_less, Counter::default());
        algorithms::dualheap_no_phase1(&mut slots, problem.index());
        slots.probe().counts()
    } else {
        problem.judged(items, &mut is_less)?
    };
    Ok((counts, arrangement))
}

/// Fails unless the answers so far prove the partition. If they do not, some input agrees with
/// them and is left unpartitioned, and an ordinary run reports it.
fn check_partition(
    problem: &Problem,
    arrangement: &Arrangement,
    mut order: KnownOrder,
) -> Result<()> {
    let index = problem.index();
    for slot in (0..problem.n).filter(|&slot| slot != index) {
        let [lesser, greater] =
            [slot.min(index), slot.max(index)].map(|slot| arrangement[slot] as usize);
        let known = order.is_less(lesser, greater);
        if !known.unwrap_or_else(|| order.decide(lesser, greater, false)) {
            problem.counts(&order.linear_extension())?;
        }
    }
    Ok(())
}

/// Every run whose first open comparisons are answered by the bits of `task`.
fn explore(problem: &Problem, task: u32, extensions: &mut Extensions) -> Result<Tally> {
    let (mut tally, mut answers) = (Tally::default(), Vec::new());
    // Open comparisons that have been answered "no", and have yet to be answered "yes". Each has how
    // many comparisons came before it, how many of those and it were open, and what "yes" makes known.
    let mut forks = Vec::new();
    let (mut order, mut depth) = (known_at_start(problem), 0);
    loop {
        let mut place = 0;
        let (counts, arrangement) = run(problem, |a, b| {
            if place == answers.len() {
                answers.push(order.is_less(a, b).unwrap_or_else(|| {
                    depth += 1;
                    if depth <= TASK_BITS {
                        return order.decide(a, b, task >> (depth - 1) & 1 == 1);
                    }
                    let mut if_yes = order;
                    if_yes.decide(a, b, true);
                    forks.push((place, depth, if_yes));
                    order.decide(a, b, false)
                }));
            }
            place += 1;
            answers[place - 1]
        })?;
        // A run that leaves bits unused is shared by several tasks. The first counts it.
        if task >> depth.min(TASK_BITS) == 0 {
            check_partition(problem, &arrangement, order)?;
            tally.add(&counts, &order, extensions.count(&order));
        }
        let Some(fork) = forks.pop() else {
            return Ok(tally);
        };
        (place, depth, order) = fork;
        answers.truncate(place);
        answers.push(true);
    }
}
