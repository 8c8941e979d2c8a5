//! Partitions with no branch on a comparison. Each is given a slice, and so can reach no more.

mod chunk_counts;
mod chunked;
mod masked;
mod misplaced;

use core::ops::Range;

pub(super) use chunked::{InChunks, default_chunk};
#[cfg(feature = "rayon")]
pub(super) use {chunked::Chunks, misplaced::Misplaced};

use self::masked::split_by_masks;
use super::cpu::Vectors;
use super::{Number, Numeric};
use crate::probe::{Meter, NoProbe, Order, Probe, Slots};

/// The side of a split on which the pivot's equals end up.
#[derive(Clone, Copy)]
pub(crate) enum Ties {
    Left,
    Right,
}

/// A way to partition.
pub(crate) trait Splitter<T, O: Order<T>, P: Probe<T>>: Copy + Send + Sync {
    /// Moves to the front of `values` what is less than `pivot`, and returns the boundary. Each
    /// element is compared exactly once.
    fn split_slice(self, meter: &mut Meter<O, P>, values: &mut [T], pivot: &T, ties: Ties)
    -> usize;

    /// Work on more elements than this is to be left to it, so that it can be divided.
    fn chunk(self) -> usize {
        usize::MAX
    }

    /// [`split_slice`](Self::split_slice) for `range` and the slot `pivot`, which lies outside it.
    fn split(
        self,
        slots: &mut Slots<T, O, P>,
        range: Range<usize>,
        pivot: usize,
        ties: Ties,
    ) -> usize {
        let (meter, values) = slots.parts();
        let (before, rest) = values.split_at_mut(range.start);
        let (values, after) = rest.split_at_mut(range.len());
        let pivot = before
            .get(pivot)
            .unwrap_or_else(|| &after[pivot - range.end]);
        range.start + self.split_slice(meter, values, pivot, ties)
    }
}

/// For any element and comparison, and counted.
#[derive(Clone, Copy)]
pub(crate) struct ByMasks;

impl<T, O: Order<T>, P: Probe<T>> Splitter<T, O, P> for ByMasks {
    fn split_slice(
        self,
        meter: &mut Meter<O, P>,
        values: &mut [T],
        pivot: &T,
        ties: Ties,
    ) -> usize {
        split_by_masks::<T, true>(meter, values, pivot, ties)
    }
}

/// In vector lanes where the processor allows.
#[derive(Clone, Copy)]
pub(crate) struct ByVectors;

impl<T: Number> Splitter<T, Numeric, NoProbe> for ByVectors {
    fn split_slice(
        self,
        meter: &mut Meter<Numeric, NoProbe>,
        values: &mut [T],
        pivot: &T,
        ties: Ties,
    ) -> usize {
        match Vectors::detect(meter) {
            Some(vectors) => vectors.for_length(values.len()).split(values, *pivot, ties),
            // These sizes would have had a kernel if there were AVX2.
            None if const { matches!(size_of::<T>(), 4 | 8) } => {
                split_by_masks::<T, false>(meter, values, pivot, ties)
            }
            None => split_by_masks::<T, true>(meter, values, pivot, ties),
        }
    }
}
