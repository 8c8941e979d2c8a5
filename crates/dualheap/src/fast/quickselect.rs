use core::ops::Range;

use super::partition::{InChunks, Splitter, Ties, by_masks, default_chunk};
use super::scatter::scatter;
use crate::baselines::{heapselect_within, median_of_three, side_of};
use crate::probe::{Order, Probe, Slots};

/// From this length on the pivot is a median of three medians.
const NINTHER_THRESHOLD: usize = 128;

/// The ranges of all passes may add up to this many times the first; about 2.3 is usual.
const LENGTHS_ALLOWED: usize = 12;

/// Quickselect with a partition made of independent, branch-free chunks, here run one after the
/// other: the arrangement and the counts are those of the run on threads.
///
/// The pivot is a median of three medians of three. If the pivots keep failing, heapselect
/// finishes, so the worst case is O(N log N).
#[track_caller]
pub fn quickselect_parallel<T>(slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
    slots.assert_index(index);
    let splitter = InChunks::serial(by_masks, default_chunk(slots.len()));
    quickselect_with(&splitter, slots, index, heapselect_within);
}

/// `finish` takes over if the pivots keep failing, and takes the last two elements.
pub(crate) fn quickselect_with<T, O: Order<T>, P: Probe<T>>(
    splitter: &impl Splitter<T, O, P>,
    slots: &mut Slots<T, O, P>,
    index: usize,
    finish: impl FnOnce(&mut Slots<T, O, P>, Range<usize>, usize),
) {
    let mut range = 0..slots.len();
    let mut allowance = range.len().saturating_mul(LENGTHS_ALLOWED);
    while range.len() > 1 {
        if range.len() < 3 || allowance < range.len() {
            return finish(slots, range, index);
        }
        allowance -= range.len();
        let (first, others) = (range.start, range.start + 1..range.end);
        let pivot = choose_pivot(slots, range.clone());
        slots.swap(first, pivot);
        // The slot before the range holds a lower bound of it. A pivot equal to that is the least
        // value left, and one pass can then settle all its equals.
        if first > 0 && !slots.less(first - 1, first) {
            range.start = splitter.split(slots, others, first, Ties::Left);
            if index < range.start {
                return;
            }
        } else {
            let settled = splitter.split(slots, others, first, Ties::Right) - 1;
            slots.swap(first, settled);
            range = side_of(index, range, settled);
        }
    }
}

fn choose_pivot<T>(
    slots: &mut Slots<T, impl Order<T>, impl Probe<T>>,
    range: Range<usize>,
) -> usize {
    let ninther = range.len() >= NINTHER_THRESHOLD;
    let mut sample = scatter(range, if ninther { 9 } else { 3 });
    let mut next_median = || {
        let three = [(); 3].map(|()| sample.next().expect("the sample has whole threes"));
        median_of_three(slots, three)
    };
    if ninther {
        let medians = [(); 3].map(|()| next_median());
        median_of_three(slots, medians)
    } else {
        next_median()
    }
}
