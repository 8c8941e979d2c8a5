//! The slot of a maximum if `GREATEST`, and otherwise of a minimum. No branch depends on a value.

use core::hint::select_unpredictable;

use super::lanes::{Lanes, greatest_signed, is_unsigned, ordinal};
use crate::fast::Number;

/// Vectors in a block. The best number of each block is found, and then the slot in the best block.
const BLOCK_ROWS: usize = 16;

/// Up to so many numbers, a word has a bit for each.
pub(super) const FEW: usize = 64;

/// `MANY` is whether `values` are more than [`FEW`]. Compiled apart, the few save no registers.
#[inline(always)]
pub(super) fn extreme<T: Number, L: Lanes<T>, const GREATEST: bool, const MANY: bool>(
    lanes: L,
    values: &[T],
) -> usize {
    if MANY {
        return in_blocks::<T, L, GREATEST>(lanes, values);
    }
    assert!((L::COUNT..=FEW).contains(&values.len()));
    // Each call is compiled without its loops. A jump through a table would be slower than tests.
    match values.len() {
        len if len <= 2 * L::COUNT => in_rows::<T, L, GREATEST>(lanes, values, 2),
        len if len <= 3 * L::COUNT => in_rows::<T, L, GREATEST>(lanes, values, 3),
        len if len <= 4 * L::COUNT => in_rows::<T, L, GREATEST>(lanes, values, 4),
        len => in_rows::<T, L, GREATEST>(lanes, values, len.div_ceil(L::COUNT)),
    }
}

/// For `values` that end in the last of so many `rows`.
#[inline(always)]
fn in_rows<T: Number, L: Lanes<T>, const GREATEST: bool>(
    lanes: L,
    values: &[T],
    rows: usize,
) -> usize {
    let (whole, last) = (
        &values[..(rows - 1) * L::COUNT],
        &values[values.len() - L::COUNT..],
    );
    let best = best_of::<T, L, GREATEST>(lanes, whole, last);
    let mut found =
        u64::from(beaten::<T, L, GREATEST>(lanes, last, best)) << (values.len() - L::COUNT);
    for (at, row) in whole.chunks_exact(L::COUNT).enumerate() {
        found |= u64::from(beaten::<T, L, GREATEST>(lanes, row, best)) << (at * L::COUNT);
    }
    found.trailing_ones() as usize
}

#[inline(always)]
fn in_blocks<T: Number, L: Lanes<T>, const GREATEST: bool>(lanes: L, values: &[T]) -> usize {
    let (len, block) = (values.len(), BLOCK_ROWS * L::COUNT);
    if len <= 3 * block {
        return in_run::<T, L, GREATEST>(lanes, values);
    }
    let mut best = (ordinal(values[0]), 0);
    for start in (0..len).step_by(block) {
        // The last block is drawn back, so that all have a length that the compiler knows.
        let start = start.min(len - block);
        let (first, rest) = values[start..][..block].split_at(L::COUNT);
        let mut numbers = [values[0]; 16];
        lanes.store(&mut numbers, best_of::<T, L, GREATEST>(lanes, rest, first));
        let next = ordinal(numbers[0]);
        best = select_unpredictable(beats::<GREATEST>(next, best.0), (next, start), best);
    }
    best.1 + in_run::<T, L, GREATEST>(lanes, &values[best.1..][..block])
}

#[inline(always)]
fn in_run<T: Number, L: Lanes<T>, const GREATEST: bool>(lanes: L, values: &[T]) -> usize {
    let last = values.len() - L::COUNT;
    let best = best_of::<T, L, GREATEST>(lanes, values, &values[last..]);
    let mut found = (last, beaten::<T, L, GREATEST>(lanes, &values[last..], best));
    for (at, row) in values.chunks_exact(L::COUNT).enumerate() {
        let mask = beaten::<T, L, GREATEST>(lanes, row, best);
        found = select_unpredictable(mask != (1 << L::COUNT) - 1, (at * L::COUNT, mask), found);
    }
    found.0 + found.1.trailing_ones() as usize
}

#[inline(always)]
fn beats<const GREATEST: bool>(a: i64, b: i64) -> bool {
    if GREATEST { a > b } else { a < b }
}

/// The best of the whole vectors in `rows` and of one `more`, in every lane.
#[inline(always)]
fn best_of<T: Number, L: Lanes<T>, const GREATEST: bool>(
    lanes: L,
    rows: &[T],
    more: &[T],
) -> L::Vector {
    let side = usize::from(GREATEST);
    // Two chains of comparisons take turns, so that neither waits for the other.
    let (mut best, mut other) = (lanes.keys(lanes.load(more)), lanes.keys(lanes.load(rows)));
    for row in rows[L::COUNT..].chunks_exact(L::COUNT) {
        let keys = lanes.keys(lanes.load(row));
        (best, other) = (other, lanes.min_max(best, keys)[side]);
    }
    best = lanes.min_max(best, other)[side];
    for bit in 0..L::COUNT.ilog2() {
        best = lanes.min_max(best, lanes.swap_lanes(best, 1 << bit))[side];
    }
    lanes.keys(best)
}

/// A bit for each slot of `row` that is worse than what every lane of `best` holds.
#[inline(always)]
fn beaten<T: Number, L: Lanes<T>, const GREATEST: bool>(
    lanes: L,
    row: &[T],
    best: L::Vector,
) -> u32 {
    let (row, sign) = (lanes.load(row), lanes.splat(!greatest_signed::<T>()));
    let (row, best) = match is_unsigned::<T>() {
        true => (lanes.xor(row, sign), lanes.xor(best, sign)),
        false => (lanes.keys(row), lanes.keys(best)),
    };
    let mask = if GREATEST {
        lanes.less(row, best)
    } else {
        lanes.less(best, row)
    };
    match size_of::<T>() {
        2 => (mask | mask >> 8) & 0xFFFF,
        _ => mask,
    }
}
