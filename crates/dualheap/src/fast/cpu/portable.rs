//! A processor for which there are no kernels.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::fast::partition::Ties;
use crate::fast::{Number, Numeric, Uncounted};
use crate::probe::Meter;

#[inline(always)]
pub(crate) fn with_best_instructions<S, R>(state: &mut S, kernel: impl FnOnce(&mut S) -> R) -> R {
    kernel(state)
}

#[inline(always)]
pub(crate) fn prefetch<T>(_: *const T) {}

/// The top bit of each byte, the first lowest.
#[inline(always)]
pub(crate) fn top_bits(bytes: &[u8; 64]) -> u64 {
    // The product lines the eight top bits of a word up in its highest byte.
    let gather =
        |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    let words = bytes.as_chunks::<8>().0.iter().rev();
    words.fold(0, |bits, word| {
        bits << 8 | gather(u64::from_le_bytes(*word))
    })
}

/// Never exists.
#[derive(Clone, Copy)]
pub(crate) struct Vectors<T>(Infallible, PhantomData<T>);

impl<T: Number> Vectors<T> {
    pub fn detect(_: &Meter<Numeric, impl Uncounted<T>>) -> Option<Self> {
        None
    }

    pub fn for_length(self, _: usize) -> Self {
        self
    }

    pub fn lanes(self) -> usize {
        match self.0 {}
    }

    pub fn step<const SMALL: bool>(self, _: &mut [T], _: &mut [T]) {
        match self.0 {}
    }

    pub fn split(self, _: &mut [T], _: T, _: Ties) -> usize {
        match self.0 {}
    }

    pub fn guess_pivot(self, _: &[T], _: usize) -> Option<(T, Ties)> {
        match self.0 {}
    }

    pub fn extreme<const GREATEST: bool>(self, _: &mut [T]) {
        match self.0 {}
    }

    pub fn sortable(self) -> usize {
        match self.0 {}
    }

    pub fn sort(self, _: &mut [T]) {
        match self.0 {}
    }
}
