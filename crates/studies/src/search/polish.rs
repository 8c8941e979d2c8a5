//! Annealing for a large input of dualheap whose shape is good already. Each trial runs only what
//! its change touches, and one that would touch much is given up: such changes hardly ever gain.

use super::heaps::Heaps;
use super::record::{Patience, Record};
use super::structure;
use crate::min_heap::{children, parent};
use dualheap_harness::Random;
use dualheap_harness::catalog::landscape::{Landscape, Pursuit};
use dualheap_harness::catalog::problem::Objective;
use dualheap_harness::error::Result;
use dualheap_harness::permutation::ranks;
use dualheap_harness::search::moves::nearby;

/// The loss, in comparisons, that is accepted with probability 1/e: at the start and at the end.
const HOT: f64 = 1.1;
const COLD: f64 = 0.35;
/// How far a trial may fall behind what would be accepted, since later rounds may make up for it.
const LEEWAY: i64 = 6;
/// The nodes in which a trial may differ from the record.
const SPREAD: usize = 40;
/// Trials at one slot in a row, which find its part of the record in the cache.
const TRIALS_PER_SLOT: u64 = 16;
/// Trials between two looks at the clock.
const BATCH: u64 = 256;
/// Batches after which the point is offered, and its values are spread out evenly again.
const BATCHES_PER_STAGE: usize = 256;

/// Polishes the best input so far, if this is a search that it suits, while its run can be recorded.
pub fn run(landscape: Heaps, hunt: &mut dyn Pursuit) -> Result<()> {
    let Heaps { problem, objective } = landscape;
    if !structure::suits(&problem) || objective != Objective::Comparisons {
        return Ok(());
    }
    let (began, mut random) = (hunt.clock().used(), hunt.fork());
    let mut point = landscape.point_of(hunt.best_input());
    while !hunt.clock().is_over() {
        let rounds = Objective::Rounds.of(&problem.counts(&point)?).unwrap_or(0);
        let Some(mut walker) = Walker::at(&point, landscape, rounds as usize) else {
            break;
        };
        for _ in 0..BATCHES_PER_STAGE {
            if hunt.clock().is_over() {
                break;
            }
            let age = (hunt.clock().used() - began) / (1.0 - began);
            let trials = hunt.clock().allows(BATCH);
            walker.walk(trials, HOT * (COLD / HOT).powf(age * age), &mut random);
            hunt.spend(trials);
        }
        point = ranks(&walker.heap);
        hunt.offer(&landscape.input_at(&point), "annealing")?;
    }
    Ok(())
}

struct Walker {
    landscape: Heaps,
    /// What phase 1 leaves. The values are far apart, so one can move without moving the others.
    heap: Vec<u32>,
    spacing: u32,
    record: Record,
    /// The slots that this trial has changed, with what they held.
    overwritten: Vec<(usize, u32)>,
}

impl Walker {
    fn at(point: &[u32], landscape: Heaps, rounds: usize) -> Option<Self> {
        let spacing = u32::MAX / (point.len() as u32 + 2);
        let heap = Vec::from_iter(point.iter().map(|rank| (rank + 1) * spacing));
        Some(Self {
            record: Record::of(&heap, landscape.problem.index(), rounds)?,
            landscape,
            heap,
            spacing,
            overwritten: Vec::new(),
        })
    }

    fn walk(&mut self, trials: u64, temperature: f64, random: &mut Random) {
        let mut slot = 0;
        for trial in 0..trials {
            if trial % TRIALS_PER_SLOT == 0 {
                slot = self.landscape.some_slot(random);
            }
            self.perturb(slot, random);
            let tolerance = (-temperature * (1.0 - random.fraction()).ln()) as i64;
            let patience = Patience {
                loss: tolerance + LEEWAY,
                spread: SPREAD,
            };
            if self.record.try_out(patience) >= Some(-tolerance) {
                self.record.accept();
                self.overwritten.clear();
            } else {
                self.record.reject();
                while let Some((slot, value)) = self.overwritten.pop() {
                    self.heap[slot] = value;
                }
            }
        }
    }

    /// Gives `slot` another rank, or now and then swaps it with another slot.
    fn perturb(&mut self, slot: usize, random: &mut Random) {
        let (n, value) = (self.heap.len() as u32, self.heap[slot]);
        if random.below(5) == 0 {
            let other = nearby(slot as u32, n, random) as usize;
            self.drag(slot, self.heap[other], random);
            self.drag(other, value, random);
        } else {
            let rank = nearby((value / self.spacing).clamp(1, n) - 1, n, random);
            let value = (rank + 1) * self.spacing + random.below(self.spacing);
            self.drag(slot, value, random);
        }
    }

    /// Puts `value` in `slot`, and takes along the ancestors or descendants that it passes.
    fn drag(&mut self, slot: usize, value: u32, random: &mut Random) {
        let value = value.clamp(1, u32::MAX - 1);
        self.overwritten.push((slot, self.heap[slot]));
        self.heap[slot] = value;
        self.record.change(slot, value);
        let widest_gap = self.spacing / 64;
        if let Some(above) = parent(slot).filter(|&above| self.heap[above] > value) {
            let less = value.saturating_sub(1 + random.below(widest_gap));
            self.drag(above, less, random);
        }
        for below in children(slot, self.heap.len()) {
            if self.heap[below] < value {
                let more = value.saturating_add(1 + random.below(widest_gap));
                self.drag(below, more, random);
            }
        }
    }
}
