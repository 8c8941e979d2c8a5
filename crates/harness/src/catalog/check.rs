//! Every run's answer is checked here, in linear time.

mod shrink;

pub use shrink::small_inputs;

use std::cell::Cell;
use std::hash::{BuildHasher, Hash};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use dualheap::{Counts, Order, Slots};

use crate::catalog::budget::{Budget, Spent};
use crate::error::Fault;

/// A run that was right, or was stopped before it could be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The work done. A lower bound on the whole, if the run was stopped.
    pub counts: Counts,
    /// Whether the operation budget ended the run.
    pub stopped: bool,
}

/// Runs `select` on `values`, then checks that they are the same values, partitioned at `index`.
/// Together those two make the value at `index` the right one.
pub fn checked<T: Ord + Hash>(
    values: &mut [T],
    index: usize,
    select: impl FnOnce(&mut [T]) -> Result<Run, Fault>,
) -> Result<Run, Fault> {
    let before = fingerprint(values);
    let run = select(values)?;
    if fingerprint(values) != before {
        return Err(Fault::ElementsChanged);
    }
    if !run.stopped {
        check_partition(values, index)?;
    }
    Ok(run)
}

/// The same check, of an `output` that was selected elsewhere.
pub fn selected(input: &[u32], output: &[u32], index: usize) -> Result<(), Fault> {
    if fingerprint(input) != fingerprint(output) {
        return Err(Fault::ElementsChanged);
    }
    check_partition(output, index)
}

pub fn check_partition<T: Ord>(values: &[T], index: usize) -> Result<(), Fault> {
    let (lesser, rest) = values.split_at(index);
    let nth = &rest[0];
    // Without an early exit, this runs in vector lanes.
    let are_lesser = lesser.iter().fold(true, |all, value| all & (value <= nth));
    if rest
        .iter()
        .fold(are_lesser, |all, value| all & (value >= nth))
    {
        return Ok(());
    }
    let is_in_place =
        |&(slot, value): &(usize, &T)| value == nth || (value < nth) == (slot < index);
    let slot = values.iter().enumerate().take_while(is_in_place).count();
    Err(Fault::NotPartitioned { slot, index })
}

/// Far beyond what any quadratic algorithm needs, so that it stops only one that never ends.
pub fn endless_budget(n: usize) -> u64 {
    let n = n as u64;
    n.saturating_mul(n)
        .saturating_mul(64)
        .saturating_add(1_000_000)
}

thread_local!(static GUARDED: Cell<bool> = const { Cell::new(false) });

/// Runs `select`, and catches both a spent budget and a panic.
pub(super) fn guarded<'a, T, O: Order<T>>(
    values: &'a mut [T],
    order: O,
    budget: u64,
    index: usize,
    select: impl FnOnce(&mut Slots<'a, T, O, Budget>, usize),
) -> Result<Run, Fault> {
    // Shrinking a failing input repeats the panic thousands of times, and the fault reports it.
    static QUIET_WHEN_GUARDED: Once = Once::new();
    QUIET_WHEN_GUARDED.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !GUARDED.get() {
                report(info);
            }
        }));
    });
    let mut slots = Slots::with_order(values, order, Budget::new(budget));
    GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| select(&mut slots, index)));
    GUARDED.set(false);
    match outcome {
        Err(payload) if !payload.is::<Spent>() => {
            let owned = payload.downcast_ref::<String>().map(String::as_str);
            let message = owned.or(payload.downcast_ref::<&str>().copied());
            Err(Fault::Panicked(message.unwrap_or("no message").to_owned()))
        }
        outcome => Ok(Run {
            counts: slots.probe().counts(),
            stopped: outcome.is_err(),
        }),
    }
}

/// A 64-bit hash of the values that ignores their order.
fn fingerprint<T: Hash>(values: &[T]) -> u64 {
    // The standard hasher would cost as much as the selection.
    let hasher = foldhash::quality::FixedState::default();
    let hashes = values.iter().map(|value| hasher.hash_one(value));
    hashes.fold(0, u64::wrapping_add)
}
