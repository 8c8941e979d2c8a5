//! The explicit inputs on which dualheap is superlinear, with its first phase or without.
//! `docs/proofs.md` has the proofs, in the terms used here.

pub mod carousel;
pub mod chain;
pub mod claims;
pub mod embed;
pub mod keys;
pub mod layout;

use embed::{embed, room};
use keys::Keys;
use layout::Layout;

/// Rises whenever either input changes, so that stored counts say which they are of.
pub const VERSION: u32 = 2;

/// A permutation of 1 to `n` in which the `k`-th largest costs about N^1.5 / √lg N comparisons.
pub fn most_comparisons(n: usize, k: usize) -> Vec<u32> {
    match Layout::best(n, k) {
        Some((layout, keys)) => embed(n, k, &keys, &layout.payload(&keys[0])),
        None => embed(n, k, &[0; 2].map(Keys::none), &Default::default()),
    }
}

/// A permutation of 1 to `n` in which the `k`-th largest takes Ω((N / log N)^0.77) rounds.
pub fn most_rounds(n: usize, k: usize) -> Vec<u32> {
    embed(n, k, &chain::largest(room(n, k)).1, &Default::default())
}
