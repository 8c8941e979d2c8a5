//! The misplaced values of one heap: one at each node near the root, and counts below.

use super::load::Load;
use dualheap_harness::Random;

const EMPTY: f32 = f32::INFINITY;
/// Stands in for a variance of 0, so that values always have somewhere to go.
const TINY: f64 = 1e-9;

/// Nodes are numbered from 1. Those of the last level are buckets, each a whole subtree.
pub(super) struct Tree {
    /// How far each node's value is from the most extreme possible, so the least is the greedy one.
    gaps: Vec<f32>,
    /// The values in each bucket.
    counts: Vec<u32>,
}

impl Tree {
    /// `count` values, shared out by `load` over the buckets at `depth`, and made a heap.
    pub fn deal(count: u32, load: &Load, depth: u32, scatter: f64, random: &mut Random) -> Self {
        let mut tree = Self {
            gaps: vec![EMPTY; 2 << depth],
            counts: vec![0; 1 << depth],
        };
        tree.fill(1, count, load, scatter, random);
        tree
    }

    fn fill(&mut self, node: usize, count: u32, load: &Load, scatter: f64, random: &mut Random) {
        if let Some(bucket) = node.checked_sub(self.counts.len()) {
            // Taking one more than there is draws the bucket's first value.
            (self.counts[bucket], self.gaps[node]) = (count + 1, 0.0);
            return self.take(node, 1, random);
        }
        let half = Load {
            mean: load.mean / 2.0,
            variance: load.variance / 2.0,
            halves: None,
        };
        let [left, right] = load
            .halves
            .as_deref()
            .map_or([&half; 2], <[_; 2]>::each_ref);
        // The normal law of the left load, given the sum of both.
        let weight = (left.variance + TINY) / (left.variance + right.variance + 2.0 * TINY);
        let expected = left.mean + weight * (f64::from(count) - left.mean - right.mean);
        let normal = 2.0 * (random.fraction() + random.fraction() + random.fraction() - 1.5);
        let drawn = expected + normal * scatter * (weight * right.variance).sqrt();
        let to_left = ((drawn + random.fraction()) as u32).min(count);
        self.fill(2 * node, to_left, left, scatter, random);
        self.fill(2 * node + 1, count - to_left, right, scatter, random);
        self.pop(node, random);
    }

    #[inline]
    pub fn holds(&self, node: usize) -> bool {
        self.gaps[node] < EMPTY
    }

    /// `None` above the buckets.
    #[inline]
    pub fn count(&self, node: usize) -> Option<u32> {
        Some(self.counts[node.checked_sub(self.counts.len())?])
    }

    #[inline]
    pub fn greedy_child(&self, node: usize) -> usize {
        2 * node + usize::from(self.gaps[2 * node + 1] < self.gaps[2 * node])
    }

    /// DownHeap, after `node` has lost its value: those on the greedy path move up.
    pub fn pop(&mut self, mut node: usize, random: &mut Random) {
        while node < self.counts.len() {
            let child = self.greedy_child(node);
            self.gaps[node] = self.gaps[child];
            if !self.holds(child) {
                return;
            }
            node = child;
        }
        self.take(node, 1, random);
    }

    /// Removes the `taken` most extreme values of the bucket at `node`.
    #[inline]
    pub fn take(&mut self, node: usize, taken: u32, random: &mut Random) {
        let bucket = node - self.counts.len();
        self.counts[bucket] -= taken;
        let (left, taken) = (self.counts[bucket] as f32, taken as f32);
        // Among c random values, the next is an exponential step of mean 1/c further on.
        let step = -(1.0 - random.fraction()).ln() as f32;
        let steps = taken + (step - 1.0) * taken.sqrt();
        self.gaps[node] = if left == 0.0 {
            EMPTY
        } else {
            self.gaps[node] + steps / (left + (taken - 1.0) / 2.0)
        };
    }
}

#[cfg(test)]
mod tests {
    use super::super::load::Stretch;
    use super::*;

    #[test]
    fn every_value_dealt_comes_out_in_order() {
        let random = &mut Random::new(1);
        let load = Load::of(&Stretch::whole_heap(1_365, 0.5, false));
        for (count, depth) in [(0, 2), (3, 5), (700, 0), (700, 5), (1_365, 7)] {
            let mut tree = Tree::deal(count, &load, depth, 1.0, random);
            let mut gaps = Vec::new();
            while tree.holds(1) {
                gaps.push(tree.gaps[1]);
                tree.pop(1, random);
            }
            assert!(gaps.len() == count as usize && gaps.is_sorted());
        }
    }
}
