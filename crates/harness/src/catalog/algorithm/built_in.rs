//! The built-in algorithms.

use dualheap::algorithms::*;
use dualheap::parallel::{self, Grain};

use crate::algorithm;
use crate::catalog::Algorithm;

#[rustfmt::skip]
pub(crate) const BUILT_IN: &[Algorithm] = &[
    algorithm!("dualheap", "the paper's algorithm", dualheap)
        .or_on_threads(|slots, index| parallel::dualheap(slots, index, Grain::Auto)),
    algorithm!("dualheap-no-phase1", "the paper's algorithm without its first phase", dualheap_no_phase1)
        .or_on_threads(|slots, index| parallel::dualheap_no_phase1(slots, index, Grain::Auto)),
    algorithm!("dualheap-repaired", "not the paper's: phase 3 pairs children by a coin, and is O(N log N) at worst", dualheap_repaired),
    algorithm!("quickselect", "Hoare's algorithm, with the last element as pivot", quickselect),
    algorithm!("quickselect-median3", "quickselect, with the median of three as pivot", quickselect_median3),
    algorithm!("median-of-medians", "quickselect, with the median of medians of five as pivot", median_of_medians),
    algorithm!("median-of-ninthers", "Alexandrescu's adaptive quickselect, linear on every input", median_of_ninthers),
    algorithm!("introselect", "quickselect with the median of three, and the median of medians if that stalls", introselect),
    algorithm!("quickselect-random", "quickselect, with pivots from a generator of fixed seed", quickselect_random),
    algorithm!("floyd-rivest", "pivots chosen from a sample", floyd_rivest),
    algorithm!("heapselect", "one heap, over the shorter side", heapselect),
    algorithm!("std", "Rust's select_nth_unstable; its moves cannot be counted", standard),
    algorithm!("dualheap-tuned", "the paper's comparisons and arrangement, reordered for speed", dualheap_tuned)
        .or_on_threads(|slots, index| parallel::dualheap_tuned(slots, index, Grain::Auto)),
    Algorithm { revision: 1, ..algorithm!("dualheap-sampled", "a hybrid, not the paper's: narrows by sampling, finishes with dualheap", dualheap_sampled) }
        .or_on_threads(|slots, index| parallel::dualheap_sampled(slots, index, Grain::Auto)),
    algorithm!("quickselect-parallel", "quickselect, with a partition that threads can share", quickselect_parallel)
        .or_on_threads(|slots, index| parallel::quickselect(slots, index, Grain::Auto)),
];
