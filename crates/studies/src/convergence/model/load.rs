//! How many misplaced values each subtree of a heap can expect.

use std::ops::Range;

/// Nodes, numbered from 1, that each hold a misplaced value with the same chance.
pub(super) struct Stretch {
    pub nodes: Range<u64>,
    pub chance: f64,
}

impl Stretch {
    /// A heap of `len` nodes that are all alike, with its last level packed or spread.
    pub fn whole_heap(len: u64, chance: f64, is_spread: bool) -> Vec<Self> {
        let width = 1 << len.ilog2();
        let last = if is_spread {
            (width..2 * width, (len + 1 - width) as f64 / width as f64)
        } else {
            (width..len + 1, 1.0)
        };
        let stretch = |(nodes, present): (Range<u64>, f64)| Self {
            nodes,
            chance: chance * present,
        };
        [(1..width, 1.0), last].map(stretch).into()
    }
}

/// The number of misplaced values in a subtree.
pub(super) struct Load {
    pub mean: f64,
    pub variance: f64,
    /// `None` if each level of the subtree is the same from end to end.
    pub halves: Option<Box<[Load; 2]>>,
}

impl Load {
    pub fn of(heap: &[Stretch]) -> Self {
        Self::under(1, heap)
    }

    fn under(node: u64, heap: &[Stretch]) -> Self {
        let (mut mean, mut variance, mut is_even) = (0.0, 0.0, true);
        for Stretch { nodes, chance } in heap {
            let levels = (0..).map(|down| node << down..(node + 1) << down);
            for level in levels.take_while(|level| level.start < nodes.end) {
                let shared = level
                    .end
                    .min(nodes.end)
                    .saturating_sub(level.start.max(nodes.start));
                mean += shared as f64 * chance;
                variance += shared as f64 * chance * (1.0 - chance);
                is_even &= shared == 0 || shared == level.end - level.start;
            }
        }
        let halves = || Box::new([2 * node, 2 * node + 1].map(|child| Self::under(child, heap)));
        Self {
            mean,
            variance,
            halves: (!is_even).then(halves),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loads_are_the_sizes_of_the_subtrees_times_the_chance() {
        fn size(node: u64, len: u64) -> f64 {
            if node > len {
                return 0.0;
            }
            1.0 + size(2 * node, len) + size(2 * node + 1, len)
        }
        fn check(load: &Load, node: u64, len: u64) {
            assert_eq!(load.mean, size(node, len) / 4.0);
            match load.halves.as_deref() {
                Some([left, right]) => {
                    check(left, 2 * node, len);
                    check(right, 2 * node + 1, len);
                }
                None => assert_eq!(size(2 * node, len), size(2 * node + 1, len)),
            }
        }
        for len in 1..200 {
            check(&Load::of(&Stretch::whole_heap(len, 0.25, false)), 1, len);
            let spread = Load::of(&Stretch::whole_heap(len, 0.25, true));
            assert!(spread.halves.is_none() && spread.mean == len as f64 / 4.0);
        }
    }
}
