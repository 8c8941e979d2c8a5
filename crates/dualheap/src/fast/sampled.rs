//! A hybrid of sampling and dualheap. It is not the paper's algorithm.

mod budget;
mod equal;
mod numbers;
mod pairs;
mod pass;
mod sample;
mod threes;

use core::ops::Range;

pub(crate) use self::numbers::sampled_numbers;

use self::budget::{Budget, narrow_down};
use self::sample::{Aim, gather};
use self::threes::pivot_from_threes;
use super::partition::{InChunks, Splitter, Ties, by_masks, default_chunk};
use crate::baselines::side_of;
use crate::paper::{self, LargeHeap, SmallHeap};
use crate::probe::{Order, Probe, Slots};

/// Up to this many elements, dualheap is about as quick as another pivot.
const FOR_DUALHEAP: usize = 4;

/// Up to this many elements, the pivot is one of three or nine.
const FOR_THREES: usize = 512;

/// A hybrid, not the paper's algorithm: as in Floyd and Rivest's SELECT, a pivot from a sample
/// lands just beyond `index`, and a branch-free pass cuts off what lies past it. That repeats until
/// four elements or fewer are left, and dualheap finishes.
///
/// If the pivots keep failing, a median of medians finishes, so no input takes more than 20
/// comparisons per element. The sample's positions depend only on the length.
#[track_caller]
pub fn dualheap_sampled<T>(slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
    slots.assert_index(index);
    sampled_with(
        &InChunks::serial(by_masks, default_chunk(slots.len())),
        slots,
        index,
    );
}

#[inline]
pub(crate) fn sampled_with<T, O: Order<T>, P: Probe<T>>(
    splitter: &impl Splitter<T, O, P>,
    slots: &mut Slots<T, O, P>,
    index: usize,
) {
    // On a short slice, setting up for pivots would take a quarter as long as the scan.
    if slots.len() > FOR_DUALHEAP && is_extreme(splitter.chunk(), 0..slots.len(), index) {
        select_extreme(slots, 0..slots.len(), index);
    } else {
        by_pivots(splitter, slots, index);
    }
}

#[inline(never)]
fn by_pivots<T, O: Order<T>, P: Probe<T>>(
    splitter: &impl Splitter<T, O, P>,
    slots: &mut Slots<T, O, P>,
    index: usize,
) {
    pass::fetch_if_few_and_wide(slots.parts().1);
    let rest = narrow_down(slots, index, FOR_DUALHEAP, |slots, range, budget| {
        narrow(splitter, slots, range, index, budget)
    });
    if let Some(range) = rest.filter(|range| range.len() > 1) {
        // Phase 1 does not pay on so few elements.
        let small = SmallHeap::between(range.start, index);
        let large = LargeHeap::between(index, range.end);
        paper::phase2(slots, small, large);
        paper::phase3(slots, small, large);
    }
}

/// Partitions `range` once, and returns what is left to search, unless the budget runs out.
fn narrow<T, O: Order<T>, P: Probe<T>>(
    splitter: &impl Splitter<T, O, P>,
    slots: &mut Slots<T, O, P>,
    range: Range<usize>,
    index: usize,
    budget: &mut Budget,
) -> Option<Range<usize>> {
    let (first, len) = (range.start, range.len());
    if is_extreme(splitter.chunk(), range.clone(), index) {
        budget.spend(len - 1)?;
        select_extreme(slots, range, index);
        return Some(index..index + 1);
    }
    let (pivot, unseen) = if len <= FOR_THREES {
        let pivot = pivot_from_threes(slots, range.clone(), index, budget)?;
        slots.swap(first, pivot);
        (first, first + 1..range.end)
    } else {
        // About a third of len^(2/3).
        let size = 1 << (2 * len.ilog2() / 3 - 1);
        let sample = gather(slots, range.clone(), size);
        let pivot = first + Aim::new(len, index - first, size).pivot;
        let mut rest = sample.clone();
        while rest.len() > 1 {
            rest = narrow(splitter, slots, rest, pivot, budget)?;
        }
        // The sample is partitioned, and need not be compared again.
        let above = pivot + 1..sample.end;
        for (from, to) in above.clone().zip(range.clone().rev()) {
            slots.swap(from, to);
        }
        (pivot, pivot + 1..range.end - above.len())
    };

    budget.spend(unseen.len() + 1)?;
    // The slot before the range holds a lower bound of it. A pivot equal to that is the least
    // value left, and one pass can then settle all its equals.
    if first > 0 && !slots.less(first - 1, pivot) {
        let greater = splitter.split(slots, unseen, pivot, Ties::Left)..range.end;
        return Some(if greater.contains(&index) {
            greater
        } else {
            index..index + 1
        });
    }
    let settled = pass::partition(splitter, slots, pivot..unseen.end);
    Some(side_of(index, range, settled))
}

/// Whether a scan should settle `index`: it ends a range that is too short to be divided.
#[inline(always)]
fn is_extreme(chunk: usize, range: Range<usize>, index: usize) -> bool {
    (index == range.start || index + 1 == range.end) && range.len() <= chunk.max(FOR_DUALHEAP)
}

/// Selects the minimum if `index` is the first slot of `range`, and otherwise the maximum.
#[inline(always)]
fn select_extreme<T>(
    slots: &mut Slots<T, impl Order<T>, impl Probe<T>>,
    range: Range<usize>,
    index: usize,
) {
    let (meter, values) = slots.parts();
    let values = &values[range.clone()];
    let at = if index == range.start {
        first_best(values, |a, b| meter.less(a, b))
    } else {
        first_best(values, |a, b| meter.less(b, a))
    };
    slots.swap(index, range.start + at);
}

/// The first of `values` that no other beats.
#[inline(always)]
fn first_best<T>(values: &[T], mut beats: impl FnMut(&T, &T) -> bool) -> usize {
    let all = values.iter().enumerate();
    let best = all.reduce(|best, next| if beats(next.1, best.1) { next } else { best });
    best.expect("the range holds the index").0
}
