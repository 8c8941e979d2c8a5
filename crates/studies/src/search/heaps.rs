//! Dualheap's landscape: a point is the heap that phase 1 leaves. That phase is then skipped, and
//! is made to cost its maximum at the end.

use dualheap::{Exchange, Phase, Probe, Slots, algorithms};
use dualheap_harness::Random;
use dualheap_harness::catalog::landscape::{Height, weight};
use dualheap_harness::catalog::problem::{Objective, Problem};

/// What a value that stays misplaced for one more round is worth, in rounds. Found by trial.
const LINGERING_WEIGHT: f64 = 0.2;

#[derive(Clone, Copy)]
pub struct Heaps {
    pub problem: Problem,
    pub objective: Objective,
}

impl Heaps {
    /// A slot to change.
    pub fn some_slot(&self, random: &mut Random) -> usize {
        let n = self.problem.n as u32;
        let mut slot = random.below(n) as usize;
        // The small heap's leaves matter little, so they get fewer turns.
        while slot < self.problem.index() / 2 && random.below(4) > 0 {
            slot = random.below(n) as usize;
        }
        slot
    }

    /// Runs phases 2 and 3 on `heap`.
    pub fn measure(&self, heap: &mut [u32]) -> Height {
        let is_rounds = self.objective == Objective::Rounds;
        let gauge = Gauge {
            watched: if is_rounds { self.problem.index() } else { 0 },
            ..Gauge::default()
        };
        let mut slots = Slots::new(heap, gauge);
        algorithms::dualheap_no_phase1(&mut slots, self.problem.index());
        slots.probe().height(self.objective)
    }
}

/// Counts phases 2 and 3.
#[derive(Default)]
struct Gauge {
    /// By objective.
    counts: [u64; 4],
    /// The same when phase 3 began.
    construction: [u64; 4],
    /// The size of the small heap, if `lingering` is wanted.
    watched: usize,
    /// The misplaced values after each round, summed. It grows well before the rounds do.
    lingering: usize,
}

impl Gauge {
    fn height(&self, objective: Objective) -> Height {
        let score = self.counts[objective as usize];
        let guide = match objective {
            Objective::Rounds => self.lingering as f64 * LINGERING_WEIGHT,
            // Phase 2 is easy to improve late, and only gets in the way early.
            _ => (score - self.construction[objective as usize]) as f64,
        };
        Height {
            score,
            exact: score as f64 * weight(objective),
            guide: guide * weight(objective),
        }
    }
}

impl Probe<u32> for Gauge {
    fn compared(&mut self, count: u64) {
        self.counts[Objective::Comparisons as usize] += count;
    }

    fn moved(&mut self, count: u64) {
        self.counts[Objective::Moves as usize] += count;
    }

    fn phase_started(&mut self, _: Phase, _: &[u32]) {
        self.construction = self.counts;
    }

    fn exchanging(&mut self, _: &Exchange<'_, u32>) {
        self.counts[Objective::TreeSwaps as usize] += 1;
    }

    fn round_ended(&mut self, values: &[u32]) {
        self.counts[Objective::Rounds as usize] += 1;
        let is_misplaced = |value: &&u32| **value >= self.watched as u32;
        self.lingering += values[..self.watched].iter().filter(is_misplaced).count();
    }
}
