//! What the search knows of dualheap alone.

mod heaps;
mod polish;
mod record;
mod structure;

use dualheap::{NoProbe, Slots, algorithms};
use dualheap_harness::Random;
use dualheap_harness::catalog::landscape::{Height, Landscape, Pursuit};
use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::error::Result;
use dualheap_harness::permutation::ranks;
use dualheap_harness::search::moves::{Change, change, rerank};
use heaps::Heaps;

use crate::min_heap::{self, children, is_dualheap, parent, sink};

pub fn specialist(problem: Problem, objective: Objective) -> Option<Box<dyn Landscape>> {
    is_dualheap(&problem).then(|| Box::new(Heaps { problem, objective }) as _)
}

impl Landscape for Heaps {
    fn random_point(&self, random: &mut Random) -> Vec<u32> {
        let n = self.problem.n;
        // Values in preorder keep each parent just below its children, so the two halves overlap
        // as much as a heap allows. The small heap's leaves can never be exchanged, and go lowest.
        let (mut values, mut pending) = (vec![0; n], vec![0]);
        for value in n.. {
            let Some(slot) = pending.pop() else { break };
            values[slot] = if slot < self.problem.index() / 2 {
                slot
            } else {
                value
            };
            let siblings = pending.len();
            pending.extend(children(slot, n));
            random.shuffle(&mut pending[siblings..]);
        }
        ranks(&values)
    }

    /// `heap` stays a heap.
    fn perturb(&self, heap: &mut [u32], random: &mut Random) {
        let slot = self.some_slot(random);
        match change(heap, slot, random) {
            Change::Swapped(other) => restore(heap, slot, other),
            Change::Reranked { drags } => {
                if drags {
                    drag(heap, slot);
                }
                restore(heap, slot, slot);
            }
        }
    }

    /// What phase 1 makes of `input`, as ranks.
    fn point_of(&self, input: &[u32]) -> Vec<u32> {
        let mut heap = ranks(input);
        min_heap::build(&mut heap);
        heap
    }

    /// The costliest input from which phase 1 makes `heap`.
    fn input_at(&self, heap: &[u32]) -> Vec<u32> {
        let mut input = heap.to_vec();
        min_heap::unbuild(&mut input);
        input
    }

    fn height(&self, heap: &[u32], scratch: &mut [u32]) -> Result<Height> {
        scratch.copy_from_slice(heap);
        Ok(self.measure(scratch))
    }

    /// Calls `is_less` on each parent and child, and then as phases 2 and 3 compare.
    fn replay(&self, heap: &[u32], is_less: &mut dyn FnMut(&u32, &u32) -> bool) -> Result<()> {
        for slot in 1..heap.len() {
            is_less(&heap[(slot - 1) / 2], &heap[slot]);
        }
        let mut values = heap.to_vec();
        let mut slots = Slots::by(&mut values, is_less, NoProbe);
        algorithms::dualheap_no_phase1(&mut slots, self.problem.index());
        Ok(())
    }

    fn construct(&self, hunt: &mut dyn Pursuit) -> Result<()> {
        structure::run(*self, hunt)
    }

    fn polish(&self, hunt: &mut dyn Pursuit) -> Result<()> {
        polish::run(*self, hunt)
    }
}

/// Restores a heap whose values at `a` and `b` have changed.
fn restore(heap: &mut [u32], a: usize, b: usize) {
    // Only the subtrees that hold `a` or `b` can be out of order. Deepest first, as in phase 1.
    let mut pending = [Some(a), Some(b)];
    while let Some(slot) = pending[0].max(pending[1]) {
        sink(heap, slot);
        pending = pending.map(|at| if at == Some(slot) { parent(slot) } else { at });
    }
}

/// Restores a heap by taking the ancestors or descendants of `slot` along with its new value.
fn drag(heap: &mut [u32], slot: usize) {
    for relative in parent(slot).into_iter().chain(children(slot, heap.len())) {
        if (relative < slot) != (heap[relative] < heap[slot]) {
            rerank(heap, relative, heap[slot]);
            drag(heap, relative);
        }
    }
}
