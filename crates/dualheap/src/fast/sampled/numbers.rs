//! The hybrid's form for vector kernels. Dualheap has no part in it: a sorting network finishes.
//!
//! A number can be copied, so the pivot is a value and takes no slot.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::budget::{Budget, narrow_down};
use super::equal::all_equal;
use super::sample::{Aim, gather};
use super::{pairs, sampled_with};
use crate::fast::cpu::Vectors;
use crate::fast::partition::{Splitter, Ties};
use crate::fast::{Number, Numeric};
use crate::probe::{NoProbe, Slots};

type Numbers<'a, T> = Slots<'a, T, Numeric, NoProbe>;

/// Without its type, so that the serial and the threaded form share their code.
type AnySplitter<'a, T> = &'a dyn Splitter<T, Numeric, NoProbe>;

/// Up to this many times what the network sorts, a guess does for a pivot.
const FOR_GUESSES: usize = 64;

const SMALLEST_SAMPLE: usize = 16;

/// The hybrid, with vector kernels where the processor has them.
#[inline(always)]
pub(crate) fn sampled_numbers<T: Number>(
    splitter: AnySplitter<T>,
    slots: &mut Numbers<T>,
    index: usize,
) {
    let (meter, values) = slots.parts();
    let len = values.len();
    let (is_few, is_last) = (len <= pairs::most::<T>(), index + 1 == len);
    if is_few && is_last {
        return pairs::extreme::<T, true>(values);
    } else if is_few && index == 0 {
        return pairs::extreme::<T, false>(values);
    }
    match Vectors::detect(meter) {
        Some(vectors) if is_last => vectors.extreme::<true>(values),
        Some(vectors) if index == 0 => vectors.extreme::<false>(values),
        Some(vectors) if len <= vectors.for_length(len).sortable() => {
            vectors.for_length(len).sort(values);
        }
        _ => select(splitter, values, index),
    }
}

/// It takes the bare slice, so that its caller can keep that in registers.
#[inline(never)]
fn select<T: Number>(splitter: AnySplitter<T>, values: &mut [T], index: usize) {
    if all_equal(values) {
        return;
    }
    let slots = &mut Slots::with_order(values, Numeric, NoProbe);
    let Some(vectors) = Vectors::detect(slots.parts().0).map(|all| all.for_length(slots.len()))
    else {
        let split = |meter: &mut _, values: &mut _, pivot: &_, ties| {
            splitter.split_slice(meter, values, pivot, ties)
        };
        return sampled_with(&split, slots, index);
    };
    // A guess sees a few runs of neighbours, so patterns can mislead it. It gets one mistake.
    let mut guesses = true;
    let rest = narrow_down(slots, index, vectors.sortable(), |slots, range, budget| {
        let part = &mut slots.parts().1[range.clone()];
        let guess = (guesses && range.len() <= FOR_GUESSES * vectors.sortable())
            .then(|| vectors.guess_pivot(part, index - range.start));
        let Some((pivot, ties)) = guess.flatten() else {
            return narrow(vectors, splitter, slots, range, index, budget);
        };
        budget.spend(range.len())?;
        let boundary = range.start + vectors.split(part, pivot, ties);
        let rest = side_with(index, range.clone(), boundary);
        guesses = rest.len() < range.len() - range.len() / 8;
        Some(rest)
    });
    if let Some(range) = rest {
        vectors.sort(&mut slots.parts().1[range]);
    }
}

/// Partitions `range`, and returns what is left to search, unless the budget runs out.
fn narrow<T: Number>(
    vectors: Vectors<T>,
    splitter: AnySplitter<T>,
    slots: &mut Numbers<T>,
    range: Range<usize>,
    index: usize,
    budget: &mut Budget,
) -> Option<Range<usize>> {
    // Fetching one element of the sample costs as much as a pass over dozens.
    let size = SMALLEST_SAMPLE.max(1 << ((range.len().ilog2() - 1) / 2));
    let aim = Aim::new(range.len(), index - range.start, size);
    let sample = gather(slots, range.clone(), size);
    let mut rest = sample.clone();
    while rest.len() > vectors.sortable() {
        rest = narrow(
            vectors,
            splitter,
            slots,
            rest,
            sample.start + aim.pivot,
            budget,
        )?;
    }
    let (meter, values) = slots.parts();
    vectors.sort(&mut values[rest]);
    let pivot = values[sample.start + aim.pivot];
    let ties = side_for_ties(&values[sample], pivot, aim.target);
    if ties.is_none() && all_equal(&values[range.clone()]) {
        return Some(index..index + 1);
    }

    let mut cut = |range: Range<usize>, ties| {
        budget.spend(range.len())?;
        let part = &mut values[range.clone()];
        let boundary = range.start + splitter.split_slice(meter, part, &pivot, ties);
        Some(side_with(index, range, boundary))
    };
    if let Some(ties) = ties {
        return cut(range, ties);
    }
    // Most values equal the pivot, and two cuts set those apart.
    let rest = cut(range.clone(), Ties::Right)?;
    if rest.end < range.end {
        return Some(rest);
    }
    let last = cut(rest.clone(), Ties::Left)?;
    Some(if last.start > rest.start {
        last
    } else {
        index..index + 1
    })
}

#[inline]
fn side_with(index: usize, range: Range<usize>, boundary: usize) -> Range<usize> {
    select_unpredictable(index < boundary, range.start..boundary, boundary..range.end)
}

/// Where the pivot's equals should go, so as to leave the least of `sample` with its `target`.
/// `None` if it holds nothing else.
#[inline]
fn side_for_ties<T: Number>(sample: &[T], pivot: T, target: usize) -> Option<Ties> {
    let (mut below, mut above) = (0u32, 0u32);
    for value in sample {
        below += u32::from(value.precedes(&pivot));
        above += u32::from(pivot.precedes(value));
    }
    let left_by = |cut| {
        if target < cut {
            cut
        } else {
            sample.len() - cut
        }
    };
    let left_is_better = left_by(sample.len() - above as usize) < left_by(below as usize);
    (below + above > 0).then_some(if left_is_better {
        Ties::Left
    } else {
        Ties::Right
    })
}
