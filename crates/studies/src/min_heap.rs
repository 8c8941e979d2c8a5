//! Phase 1, forwards and backwards.
//!
//! Undoing the construction of a heap means choosing, for each node, the descendant at which its
//! value came to rest. Every choice is possible whatever the values, and the cost depends on the
//! choices alone. So phase 1 can be studied apart from the heap that it leaves.

use dualheap::{NoProbe, Slots, algorithms};
use dualheap_harness::catalog::problem::Problem;

/// The name of the algorithm whose first phase this is, and that of its variant without it.
pub const DUALHEAP: &str = "dualheap";
pub const NO_PHASE1: &str = "dualheap-no-phase1";

/// Whether phase 1 can be set aside.
pub fn is_dualheap(problem: &Problem) -> bool {
    problem.algorithm.name() == DUALHEAP
}

/// Makes `values` a min-heap, as phase 1 does.
pub fn build(values: &mut [u32]) {
    // With an empty small heap, all that remains is to build the large one.
    algorithms::dualheap_no_phase1(&mut Slots::new(values, NoProbe), 0);
}

/// Turns a heap of distinct values into an input from which it is built with the most
/// comparisons and the most moves: every value sinks along the leftmost path, the longest.
pub fn unbuild<T>(heap: &mut [T]) {
    for node in 1..=heap.len() / 2 {
        let mut below = 2 * node;
        while below <= heap.len() {
            heap.swap(node - 1, below - 1);
            below *= 2;
        }
    }
}

/// The slots of the children of `slot`, in a heap of `len`.
pub fn children(slot: usize, len: usize) -> std::ops::Range<usize> {
    (2 * slot + 1).min(len)..(2 * slot + 3).min(len)
}

/// The slot of the parent of `slot`.
pub fn parent(slot: usize) -> Option<usize> {
    Some(slot.checked_sub(1)? / 2)
}

/// Lets the value at `slot` sink to its place in the heaps below it.
pub fn sink(heap: &mut [u32], mut slot: usize) {
    while let Some(below) = children(slot, heap.len())
        .min_by_key(|&child| heap[child])
        .filter(|&child| heap[child] < heap[slot])
    {
        heap.swap(below, slot);
        slot = below;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dualheap_harness::Random;

    #[test]
    fn building_undoes_unbuilding() {
        let mut random = Random::new(1);
        for n in 1..200 {
            let mut heap: Vec<u32> = (0..n).collect();
            random.shuffle(&mut heap);
            build(&mut heap);
            let mut input = heap.clone();
            unbuild(&mut input);
            build(&mut input);
            assert_eq!(input, heap);
        }
    }
}
