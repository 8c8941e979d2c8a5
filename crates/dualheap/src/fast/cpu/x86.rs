//! x86-64: SSE2 always, and AVX2 and AVX-512 behind a proof that they can run.
#![allow(unsafe_code)]

/// Runs instructions that touch no memory, in a method of a [`Lanes`] type that has them.
macro_rules! with_proof {
    ($instructions:expr) => {
        // SAFETY: a value of a `Lanes` type proves that the processor has its instructions.
        unsafe { $instructions }
    };
}

/// [`with_proof`] on the first if `T` has 32 bits, and otherwise on the second.
macro_rules! by_width {
    ($narrow:expr, $wide:expr) => {
        with_proof!(if const { is_narrow::<T>() } {
            $narrow
        } else {
            $wide
        })
    };
}

/// Calls the kernel of this name: in AVX-512 if `T` has lanes there and the condition holds.
/// The constant tests spare the compiler the kernels of other sizes.
macro_rules! dispatch {
    ($has_avx512:expr => $kernel:ident $arguments:tt) => {
        // SAFETY: `Vectors::detect` has seen the features of the kernel that is chosen.
        unsafe {
            if const { size_of::<T>() > 8 } {
                unreachable!("there are no `Vectors` of this size")
            } else if const { has_lanes::<T>() } && $has_avx512 {
                avx512::$kernel $arguments
            } else {
                kernels::$kernel $arguments
            }
        }
    };
}

mod avx2;
mod avx512;
mod extreme;
mod guess;
mod kernels;
mod lanes;
mod network;
mod short;
mod split;
mod width;

use core::arch::x86_64::{_MM_HINT_T0, _mm_loadu_si128, _mm_movemask_epi8, _mm_prefetch};
use core::marker::PhantomData;

use self::avx2::Avx2;
use self::avx512::Avx512;
use self::lanes::{Lanes, has_lanes, is_narrow, is_short};
use self::width::{Widest, widest_vectors};
use crate::fast::partition::Ties;
use crate::fast::{Number, Numeric, Uncounted};
use crate::probe::Meter;

/// Runs `kernel` as compiled for AVX2 if this processor has it, and as compiled for the build's
/// own target if not. Mark the closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub(crate) fn with_best_instructions<S, R>(state: &mut S, kernel: impl FnOnce(&mut S) -> R) -> R {
    // As an argument of its own, `state` is known not to alias the elements.
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn with_avx2<S, R>(state: &mut S, kernel: impl FnOnce(&mut S) -> R) -> R {
        kernel(state)
    }
    if widest_vectors().bits >= 256 {
        // SAFETY: the processor has just been seen to have these features.
        return unsafe { with_avx2(state, kernel) };
    }
    kernel(state)
}

/// Asks for the cache line at `address`, which may be any address at all.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    // SAFETY: this module is built only with SSE, and a prefetch neither reads nor faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

/// The top bit of each byte, the first lowest.
#[inline(always)]
pub(crate) fn top_bits(bytes: &[u8; 64]) -> u64 {
    let mut bits = 0;
    for (at, chunk) in bytes.as_chunks::<16>().0.iter().enumerate() {
        // SAFETY: this module is built only with SSE2, and the load reads the chunk's 16 bytes.
        let mask = unsafe { _mm_movemask_epi8(_mm_loadu_si128(chunk.as_ptr().cast())) };
        bits |= u64::from(mask as u16) << (16 * at);
    }
    bits
}

/// From so many numbers of 32 bits on, AVX-512 beats AVX2 even where it slows the clock. On those
/// of 64 bits it nearly always does.
const WORTH_A_SLOWER_CLOCK: usize = 1_000;

/// Exists only if this processor has vector kernels for `T`, and a run may use them.
#[derive(Clone, Copy)]
pub(crate) struct Vectors<T>(Widest, PhantomData<T>);

impl<T: Number> Vectors<T> {
    /// The kernels know one order and report to no probe, hence the type of the run's meter.
    #[inline]
    pub fn detect(_: &Meter<Numeric, impl Uncounted<T>>) -> Option<Self> {
        let widest = widest_vectors();
        ((has_lanes::<T>() || is_short::<T>()) && widest.bits >= 256)
            .then_some(Self(widest, PhantomData))
    }

    /// The quickest for work on `len` values.
    #[inline]
    pub fn for_length(mut self, len: usize) -> Self {
        let is_short = is_narrow::<T>() && len < WORTH_A_SLOWER_CLOCK;
        if is_short && self.0.slows_the_clock {
            self.0.bits = 256;
        }
        self
    }

    /// How many parents fill a vector in [`step`](Self::step), which takes 32 and 64 bits only.
    pub fn lanes(self) -> usize {
        Avx2::<T>::COUNT
    }

    /// One step of DownHeap at each of `parents`, which fill whole vectors. `children` holds
    /// their pairs in the same order.
    pub fn step<const SMALL: bool>(self, parents: &mut [T], children: &mut [T]) {
        // SAFETY: `detect` has seen AVX2.
        unsafe { avx2::step::<T, SMALL>(parents, children) }
    }

    /// Moves to the front what is less than `pivot`, and returns the boundary.
    #[inline]
    pub fn split(self, values: &mut [T], pivot: T, ties: Ties) -> usize {
        dispatch!(self.0.bits == 512 => split(values, pivot, ties))
    }

    /// As [`guess::guess_pivot`].
    #[inline]
    pub fn guess_pivot(self, values: &[T], index: usize) -> Option<(T, Ties)> {
        dispatch!(self.0.bits == 512 => guess_pivot(values, index))
    }

    /// Puts a maximum of `values` last if `GREATEST`, or else a minimum first. They fill a vector.
    #[inline]
    pub fn extreme<const GREATEST: bool>(self, values: &mut [T]) {
        // SAFETY: `detect` has seen AVX2. Wider vectors would gain little on a mere scan.
        unsafe {
            match values.len() > extreme::FEW {
                true => kernels::extreme::<T, GREATEST, true>(values),
                false => kernels::extreme::<T, GREATEST, false>(values),
            }
        }
    }

    /// The most values that [`sort`](Self::sort) takes.
    #[inline]
    pub fn sortable(self) -> usize {
        if is_short::<T>() {
            return network::MOST_ROWS * short::LANES;
        }
        network::MOST_ROWS * self.0.bits as usize / (8 * size_of::<T>())
    }

    #[inline]
    pub fn sort(self, values: &mut [T]) {
        let lanes = short::LANES.min(256 / (8 * size_of::<T>()));
        if values.len() < lanes {
            return network::sort_few(values);
        }
        dispatch!(self.0.bits == 512 && values.len() > Avx512::<T>::COUNT => sort(values))
    }
}
