//! The kernels as compiled for AVX2, each in the lanes that suit the size of `T`.

use super::avx2::{Avx2, are_ordinary};
use super::lanes::{is_narrow, is_unsigned};
use super::short::{Bytes, Words};
use super::{extreme, guess, network, split};
use crate::fast::Number;
use crate::fast::number::sealed::Encoding;
use crate::fast::partition::Ties;

/// Calls `kernel` with lanes, and then these arguments. The constant tests spare the compiler the
/// lanes of other sizes.
macro_rules! in_lanes {
    ($kernel:path, $($argument:expr),*) => {
        if const { size_of::<T>() == 1 } {
            $kernel(Bytes::new(), $($argument),*)
        } else if const { size_of::<T>() == 2 } {
            $kernel(Words::new(), $($argument),*)
        } else if const { is_narrow::<T>() && is_unsigned::<T>() } {
            $kernel(Avx2::<T, true>::new(), $($argument),*)
        } else {
            $kernel(Avx2::<T>::new(), $($argument),*)
        }
    };
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn split<T: Number>(values: &mut [T], pivot: T, ties: Ties) -> usize {
    in_lanes!(split::split, values, pivot, ties)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn sort<T: Number>(values: &mut [T]) {
    if const { matches!(T::ENCODING, Encoding::Float) && !is_narrow::<T>() } && are_ordinary(values)
    {
        return network::sort(Avx2::<T, true>::new(), values);
    }
    in_lanes!(network::sort, values);
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn guess_pivot<T: Number>(values: &[T], index: usize) -> Option<(T, Ties)> {
    in_lanes!(guess::guess_pivot, values, index)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn extreme<T: Number, const GREATEST: bool, const MANY: bool>(values: &mut [T]) {
    let slot = in_lanes!(extreme::extreme::<T, _, GREATEST, MANY>, values);
    values.swap(slot, if GREATEST { values.len() - 1 } else { 0 });
}
