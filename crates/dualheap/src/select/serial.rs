//! The tuned dualheap and the sampled hybrid, on the calling thread.

use core::cmp::Ordering;

use super::{Parts, run, with_allowance};
use crate::fast::partition::{by_masks, by_vectors};
use crate::fast::{self, InLanes, Number, Numeric};
use crate::probe::NoProbe;

/// Leaves `values` exactly as [`select_nth_unstable`](crate::select_nth_unstable) does, several
/// times as fast on long slices. Choose it when you want the paper's result, not just the answer.
///
/// It takes primitive numbers, whose lowest heap levels it builds with vector instructions.
/// Floats are ordered by `total_cmp`. For any other type, call [`select_nth_tuned_by`].
/// It does not allocate, and takes linear time on every input.
///
/// # Panics
///
/// If `index >= values.len()`.
///
/// ```
/// let mut values = [2.5, -1.0, 0.5];
/// assert_eq!(*dualheap::select_nth_tuned(&mut values, 1).1, 0.5);
/// ```
#[track_caller]
pub fn select_nth_tuned<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    with_allowance(values, index, Numeric, |slots, index| {
        fast::tuned_with(InLanes, slots, index);
    })
}

/// [`select_nth_tuned`] for any type, under the order that `compare` gives.
/// It panics, and survives a bad comparison, as [`crate::select_nth_unstable`] does.
///
/// ```
/// let mut words = ["pear", "apple", "fig"];
/// assert_eq!(*dualheap::select_nth_tuned_by(&mut words, 1, Ord::cmp).1, "fig");
/// ```
#[track_caller]
pub fn select_nth_tuned_by<T, F>(values: &mut [T], index: usize, mut compare: F) -> Parts<'_, T>
where
    F: FnMut(&T, &T) -> Ordering,
{
    let is_less = |a: &T, b: &T| compare(a, b).is_lt();
    with_allowance(values, index, is_less, fast::dualheap_tuned)
}

/// [`select_nth_tuned`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn select_nth_tuned_by_key<T, K, F>(values: &mut [T], index: usize, mut key: F) -> Parts<'_, T>
where
    F: FnMut(&T) -> K,
    K: Ord,
{
    select_nth_tuned_by(values, index, |a, b| key(a).cmp(&key(b)))
}

/// Choose this when you simply want the answer fast. It has the contract of
/// [`slice::select_nth_unstable`]: linear time on every input, and no allocation. The order within
/// the two sides may vary with the processor.
///
/// It takes primitive numbers. Floats are ordered by `total_cmp`. For any other type, call
/// [`select_nth_sampled_by`].
///
/// This is not the paper's algorithm. With AVX2 or AVX-512 and numbers of up to 64 bits, dualheap
/// has no part in it at all: pivots from samples narrow the range, and a sorting network finishes.
/// Otherwise it is [`algorithms::dualheap_sampled`](crate::algorithms::dualheap_sampled).
///
/// # Panics
///
/// If `index >= values.len()`.
///
/// ```
/// let mut values: Vec<u32> = (0..10_000).rev().collect();
/// assert_eq!(*dualheap::select_nth_sampled(&mut values, 1_234).1, 1_234);
/// ```
#[inline]
#[track_caller]
pub fn select_nth_sampled<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    run(
        values,
        index,
        Numeric,
        NoProbe,
        #[inline(always)]
        |slots, index| fast::sampled_numbers(&by_vectors, slots, index),
    )
}

/// [`select_nth_sampled`] for any type, under the order that `compare` gives.
///
/// This is [`algorithms::dualheap_sampled`](crate::algorithms::dualheap_sampled). It makes about
/// 1.5 comparisons per element for the median of a long slice, and never more than 20.
/// It panics, and survives a bad comparison, as [`crate::select_nth_unstable`] does.
///
/// ```
/// let mut words = ["pear", "apple", "fig"];
/// assert_eq!(*dualheap::select_nth_sampled_by(&mut words, 1, Ord::cmp).1, "fig");
/// ```
#[track_caller]
pub fn select_nth_sampled_by<T, F>(values: &mut [T], index: usize, mut compare: F) -> Parts<'_, T>
where
    F: FnMut(&T, &T) -> Ordering,
{
    let is_less = |a: &T, b: &T| compare(a, b).is_lt();
    run(values, index, is_less, NoProbe, |slots, index| {
        fast::sampled_with(&by_masks, slots, index);
    })
}

/// [`select_nth_sampled`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn select_nth_sampled_by_key<T, K, F>(
    values: &mut [T],
    index: usize,
    mut key: F,
) -> Parts<'_, T>
where
    F: FnMut(&T) -> K,
    K: Ord,
{
    select_nth_sampled_by(values, index, |a, b| key(a).cmp(&key(b)))
}
