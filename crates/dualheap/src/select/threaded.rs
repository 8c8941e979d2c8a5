//! The slice functions that run on rayon's current thread pool.

use core::cmp::Ordering;

use super::serial::{select_nth_sampled, select_nth_sampled_by};
use super::{Parts, run, with_allowance};
use crate::fast::parallel::{self, Grain, threads_pay, threads_pay_for_numbers};
use crate::fast::partition::{Kernel, by_masks, by_vectors};
use crate::fast::{self, InLanes, Number, Numeric, linear};
use crate::probe::{Natural, NoProbe, Order};

/// [`select_nth_unstable`](crate::select_nth_unstable), the paper's algorithm, with all three
/// phases on threads. The result and the guarantees are the same for any number of them.
///
/// Like every `par_` function it uses rayon's current pool, and stays on the calling thread when
/// the slice is too short to gain.
///
/// ```
/// let mut values: Vec<u32> = (0..100_000).rev().collect();
/// assert_eq!(*dualheap::par_select_nth_unstable(&mut values, 7).1, 7);
/// ```
#[track_caller]
pub fn par_select_nth_unstable<T: Ord + Send + Sync>(
    values: &mut [T],
    index: usize,
) -> Parts<'_, T> {
    with_allowance(values, index, Natural, |slots, index| {
        parallel::dualheap(slots, index, Grain::Auto)
    })
}

/// [`par_select_nth_unstable`] under the order that `compare` gives.
#[track_caller]
pub fn par_select_nth_unstable_by<T, F>(values: &mut [T], index: usize, compare: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T, &T) -> Ordering + Sync,
{
    with_allowance(values, index, less_by(&compare), |slots, index| {
        parallel::dualheap(slots, index, Grain::Auto);
    })
}

/// [`par_select_nth_unstable`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn par_select_nth_unstable_by_key<T, K, F>(
    values: &mut [T],
    index: usize,
    key: F,
) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T) -> K + Sync,
    K: Ord,
{
    par_select_nth_unstable_by(values, index, |a, b| key(a).cmp(&key(b)))
}

/// [`select_nth_tuned`](crate::select_nth_tuned) on threads, with the same result and guarantees.
///
/// ```
/// let mut values: Vec<f32> = (0..100_000).map(|v| -v as f32).collect();
/// assert_eq!(*dualheap::par_select_nth_tuned(&mut values, 0).1, -99_999.0);
/// ```
#[track_caller]
pub fn par_select_nth_tuned<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    with_allowance(values, index, Numeric, |slots, index| {
        parallel::tuned_with(InLanes, slots, index, Grain::Auto);
    })
}

/// [`par_select_nth_tuned`] for any type, under the order that `compare` gives.
#[track_caller]
pub fn par_select_nth_tuned_by<T, F>(values: &mut [T], index: usize, compare: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T, &T) -> Ordering + Sync,
{
    with_allowance(values, index, less_by(&compare), |slots, index| {
        parallel::dualheap_tuned(slots, index, Grain::Auto);
    })
}

/// [`par_select_nth_tuned`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn par_select_nth_tuned_by_key<T, K, F>(values: &mut [T], index: usize, key: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T) -> K + Sync,
    K: Ord,
{
    par_select_nth_tuned_by(values, index, |a, b| key(a).cmp(&key(b)))
}

/// [`select_nth_sampled`], the hybrid, on threads. Choose it for the
/// quickest answer from a very long slice. It has the same guarantees, but allocates O(√N) words.
///
/// Vector kernels are so quick that with fewer than four threads it stays on the calling one.
///
/// ```
/// let mut values: Vec<u32> = (0..1_000_000).rev().collect();
/// assert_eq!(*dualheap::par_select_nth_sampled(&mut values, 500_000).1, 500_000);
/// ```
#[inline]
#[track_caller]
pub fn par_select_nth_sampled<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    if threads_pay_for_numbers::<T>(values.len()) {
        numbers_on_threads(values, index)
    } else {
        select_nth_sampled(values, index)
    }
}

/// Out of line, so that a short slice does not pay for its set-up.
#[inline(never)]
#[track_caller]
fn numbers_on_threads<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    run(values, index, Numeric, NoProbe, |slots, index| {
        parallel::with_chunks(
            by_vectors,
            slots,
            index,
            Grain::Auto,
            |splitter, slots, index| fast::sampled_numbers(splitter, slots, index),
        );
    })
}

/// [`par_select_nth_sampled`] for any type, under the order that `compare` gives.
#[inline]
#[track_caller]
pub fn par_select_nth_sampled_by<T, F>(values: &mut [T], index: usize, compare: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T, &T) -> Ordering + Sync,
{
    if !threads_pay::<T>(values.len()) {
        return select_nth_sampled_by(values, index, compare);
    }
    run(values, index, less_by(&compare), NoProbe, |slots, index| {
        parallel::dualheap_sampled(slots, index, Grain::Auto);
    })
}

/// [`par_select_nth_sampled`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn par_select_nth_sampled_by_key<T, K, F>(
    values: &mut [T],
    index: usize,
    key: F,
) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T) -> K + Sync,
    K: Ord,
{
    par_select_nth_sampled_by(values, index, |a, b| key(a).cmp(&key(b)))
}

/// Quickselect with a parallel partition: the opponent against which to hold the others. It has
/// the contract and the guarantees of [`par_select_nth_sampled`], which is the faster
/// of the two.
///
/// ```
/// let mut values: Vec<u32> = (0..1_000_000).rev().collect();
/// assert_eq!(*dualheap::par_quickselect(&mut values, 500_000).1, 500_000);
/// ```
#[track_caller]
pub fn par_quickselect<T: Number>(values: &mut [T], index: usize) -> Parts<'_, T> {
    if threads_pay_for_numbers::<T>(values.len()) {
        return quickselect_on_threads(by_vectors, values, index, Numeric);
    }
    run(values, index, Numeric, NoProbe, |slots, index| {
        fast::quickselect_with(&by_vectors, slots, index, linear::finish);
    })
}

/// [`par_quickselect`] for any type, under the order that `compare` gives.
#[track_caller]
pub fn par_quickselect_by<T, F>(values: &mut [T], index: usize, compare: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T, &T) -> Ordering + Sync,
{
    if threads_pay::<T>(values.len()) {
        return quickselect_on_threads(by_masks, values, index, less_by(&compare));
    }
    run(values, index, less_by(&compare), NoProbe, |slots, index| {
        fast::quickselect_with(&by_masks, slots, index, linear::finish);
    })
}

/// [`par_quickselect`] for any type, under the order of the keys that `key` extracts.
#[track_caller]
pub fn par_quickselect_by_key<T, K, F>(values: &mut [T], index: usize, key: F) -> Parts<'_, T>
where
    T: Send + Sync,
    F: Fn(&T) -> K + Sync,
    K: Ord,
{
    par_quickselect_by(values, index, |a, b| key(a).cmp(&key(b)))
}

/// Nobody sees its counts, so unlike the counted quickselect it can have a linear finish, and
/// chunks only where threads repay their cost.
#[track_caller]
fn quickselect_on_threads<T: Send + Sync, O: Order<T> + Clone + Send>(
    kernel: Kernel<T, O, NoProbe>,
    values: &mut [T],
    index: usize,
    order: O,
) -> Parts<'_, T> {
    run(values, index, order, NoProbe, |slots, index| {
        parallel::with_chunks(
            kernel,
            slots,
            index,
            Grain::Auto,
            |splitter, slots, index| {
                fast::quickselect_with(splitter, slots, index, linear::finish);
            },
        );
    })
}

fn less_by<T>(compare: impl Fn(&T, &T) -> Ordering + Copy) -> impl Fn(&T, &T) -> bool + Copy {
    move |a, b| compare(a, b).is_lt()
}
