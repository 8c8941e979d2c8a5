//! From a loaded plan to the heap that phase 1 is to leave.

use super::loading::{Loading, Side};
use super::plan::{LARGE, Role, SMALL};
use crate::crafted::claims::{BARRED, claim_starts};

/// A min-heap of distinct values. Where the order is free, it makes phase 2 sift far.
pub fn embed(loading: &Loading) -> Vec<u32> {
    let (plan, [small, large]) = (loading.plan, &loading.sides);
    let [small_len, large_len] = plan.lens;
    let n = (small_len + large_len) as u32;
    // More than the number of any node that needs a value of its own within a class.
    let width = plan.room(SMALL) as u32 + 1;
    // Values ascend: filler of S, keys of L, the classes of payload, keys of S, filler of L.
    let first_payload = n + width + loading.strengths();
    let small_keys = first_payload + 4 * plan.blocks as u32 * width;
    let large_filler = small_keys + loading.strengths();
    // In one class, every value for the small heap is less than every one for the large.
    let payload = |heap: usize, class: usize, node: usize| {
        first_payload + (2 * class + heap) as u32 * width + node as u32
    };

    let mut heap = Vec::from_iter(0..n);
    let (small_values, large_values) = heap.split_at_mut(small_len);
    let (owners, keys) = (owners(loading), unbuilt(large, plan.room(LARGE)));
    // The highest class that each small node may have, if any.
    let mut ceilings = vec![Some(usize::MAX); small_len + 1];
    for (node, value) in (1..).zip(large_values) {
        let ceiling = &mut ceilings[plan.facing(LARGE, node.min(small_len))[0]];
        *value = if node > plan.room(LARGE) {
            large_filler + n + node as u32
        } else if keys[node] != 0 {
            *ceiling = None;
            first_payload - keys[node]
        } else if let Some(owner) = owners[node]
            && let Some(class) = class(loading, LARGE, node)
        {
            *ceiling = Some(class).min(*ceiling);
            payload(LARGE, class, owner)
        } else {
            large_filler + n - node as u32
        };
    }
    let keys = unbuilt(small, plan.room(SMALL));
    for node in 1..plan.room(SMALL) + 1 {
        let class = class(loading, SMALL, node).min(ceilings[node]);
        small_values[small_len - node] = match (keys[node], class) {
            (0, None) => n + node as u32,
            (0, Some(class)) => payload(SMALL, class, node),
            (key, _) => small_keys + key,
        };
    }
    heap
}

/// The class that the plan wants for a node of payload.
#[inline(always)]
fn class(loading: &Loading, heap: usize, node: usize) -> Option<usize> {
    match (loading.sides[heap].roles[node], heap) {
        (Role::Payload(block), SMALL) => Some(2 * (loading.plan.blocks - usize::from(block)) - 1),
        (Role::Payload(block), _) => Some(2 * usize::from(block)),
        _ => None,
    }
}

/// The keys in the same nodes, so arranged that phase 2 sifts each along the longest path of keys.
fn unbuilt(side: &Side, room: usize) -> Vec<u32> {
    let (mut keys, mut heights) = (side.keys.clone(), vec![0_u8; side.keys.len()]);
    let nodes = Vec::from_iter((1..room + 1).filter(|&node| keys[node] != 0));
    for &node in nodes.iter().rev() {
        heights[node] = 1 + heights[2 * node].max(heights[2 * node + 1]);
    }
    for node in nodes {
        let mut below = node;
        while heights[below] > 1 {
            below = 2 * below + usize::from(heights[2 * below + 1] > heights[2 * below]);
            keys.swap(node, below);
        }
    }
    keys
}

/// For each large node that starts with payload, the node to which phase 2 lifts it.
fn owners(loading: &Loading) -> Vec<Option<usize>> {
    let (plan, room) = (loading.plan, loading.plan.room(LARGE));
    let mut owners = vec![None; room + 1];
    let harm = |node| Some(harm(loading, node, class(loading, LARGE, node)?));
    let claim = |owner, start: usize| owners[start] = Some(owner);
    claim_starts(room, plan.room(SMALL), harm, claim);
    owners
}

/// The trades that the small node facing `node` misses, if it must be below payload of `class`.
#[inline(always)]
fn harm(loading: &Loading, node: usize, class: usize) -> u32 {
    let [facing, _] = loading.plan.facing(LARGE, node);
    if loading.sides[SMALL].keys[facing] != 0 {
        return BARRED;
    }
    let wanted = self::class(loading, SMALL, facing).filter(|_| facing <= loading.plan.room(SMALL));
    wanted.map_or(0, |wanted| {
        wanted.saturating_sub(class).min(wanted.div_ceil(2)) as u32
    })
}
