//! A search for routines on numbers, which learns from the arrangement that comes back.
//!
//! A partition leaves a cut, with no greater value before it than after it, and the side that is
//! not selected from keeps no other. So the last cut shows the first pivot that was any good. That
//! pivot's slot gets the least value that is left, which changes no earlier pass, and so on. It is
//! McIlroy's adversary, at the price of one run for each step.

use std::time::Duration;

use dualheap_harness::error::Result;

use super::trial::{Leash, Trial};
use crate::case::Case;

/// Of the routine's own time, and as a share of what is left of the stage's.
const LONGEST: (Duration, f64) = (Duration::from_secs(3), 0.3);

/// Ranks from 0. It ends early on an input that goes badly.
pub fn learned(trial: &Trial, n: usize, index: usize) -> Result<Vec<u32>> {
    let (random, now) = (&mut trial.random(3), trial.court.elapsed());
    let (until, mut spent) = (now + LONGEST.1 * (trial.until - now), Duration::ZERO);
    // The slot of each rank. The first `settled` stay where they are.
    let (mut slots, mut settled) = (Vec::from_iter(0..n), 0);
    loop {
        random.shuffle(&mut slots[settled..]);
        let mut ranks = vec![0; n];
        for (&slot, rank) in slots.iter().zip(0..) {
            ranks[slot] = rank;
        }
        if settled + 2 > index || spent > LONGEST.0 || trial.court.is_past(until) {
            return Ok(ranks);
        }
        let case = Case::plain(trial.form, &ranks, index);
        let outcome = trial.run(&case, Leash::Glance)?;
        if !outcome.has_returned() {
            return Ok(ranks);
        }
        spent += outcome.time;
        let ordinal = |bits| trial.form.ordinal(bits);
        let mut least_after = u64::MAX;
        let is_cut = |&slot: &usize| {
            least_after = least_after.min(ordinal(outcome.array[slot]));
            least_after == ordinal(trial.form.bits(slot as f64))
        };
        // The pivot is the value on one side of the cut or the other.
        let cut = (index..n).rev().find(is_cut).unwrap_or(index);
        for rank in [cut - 1, cut] {
            slots.swap(settled, rank);
            settled += 1;
        }
    }
}
