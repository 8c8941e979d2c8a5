//! The extreme of so few numbers that ordinary registers are quicker than vectors.

use core::hint::select_unpredictable;

use crate::fast::Number;
use crate::fast::number::sealed::Encoding;

/// The most numbers for [`extreme`]. Floats are dear to compare, and so go to vectors once they
/// fill one. Lanes of 64 bits have no instruction for a minimum, and so pay late.
pub(super) const fn most<T: Number>() -> usize {
    match (T::ENCODING, size_of::<T>()) {
        (Encoding::Float, size) => 32 / size - 1,
        (_, 8) => 48,
        _ => 15,
    }
}

/// Puts a maximum of `values` last if `GREATEST`, or else a minimum first.
///
/// It notes the best pair and not the best slot, which saves a step on every second number.
#[inline]
pub(super) fn extreme<T: Number, const GREATEST: bool>(values: &mut [T]) {
    let beats = |a: T, b: T| {
        if GREATEST {
            b.precedes(&a)
        } else {
            a.precedes(&b)
        }
    };
    let better = |a, b| select_unpredictable(beats(b, a), b, a);
    let Some(&[a, b]) = values.last_chunk() else {
        return;
    };
    let (mut best, mut start) = (better(a, b), values.len() - 2);
    // With a bound that it knows, the compiler leaves no loop.
    for pair in 0..most::<T>() / 2 {
        let Some(&[a, b, _]) = values.get(2 * pair..2 * pair + 3) else {
            break;
        };
        let next = better(a, b);
        (best, start) = select_unpredictable(beats(next, best), (next, 2 * pair), (best, start));
    }
    let slot = start + usize::from(beats(best, values[start]));
    values.swap(slot, if GREATEST { values.len() - 1 } else { 0 });
}
