//! What phase 1 costs, by formula.
//!
//! Among the inputs that give any one heap, each node's value comes to rest equally often at
//! every node of its subtree, independently of the others.

use dualheap_harness::Objective;

use crate::min_heap::children;

/// For a heap of `n`: the inputs that give it, their highest count, and the sum of their counts.
pub fn costs(n: usize, objective: Objective) -> (u128, u64, u128) {
    (0..n / 2).fold((1, 0, 0), |(inputs, most, total), slot| {
        let sifts = sifts(slot, n, objective);
        let (ends, sum) = (sifts.len() as u128, u128::from(sifts.iter().sum::<u64>()));
        let longest = sifts.into_iter().max().unwrap_or(0);
        (inputs * ends, most + longest, total * ends + inputs * sum)
    })
}

/// The count of a DownHeap from `slot`, for each place where it can end.
fn sifts(slot: usize, n: usize, objective: Objective) -> Vec<u64> {
    let [to_pass, to_stay] = match objective {
        // A node costs one comparison for each child that it has.
        Objective::Comparisons => [children(slot, n).len() as u64; 2],
        Objective::Moves => [1, 2],
        _ => [0, 0],
    };
    let deeper = children(slot, n).flat_map(|child| sifts(child, n, objective));
    deeper.map(|rest| to_pass + rest).chain([to_stay]).collect()
}
