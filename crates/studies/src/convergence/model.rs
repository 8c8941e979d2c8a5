//! A model of the rounds on random input, for any N and K.
//!
//! It holds no array. It deals the misplaced values out over the top levels of the two heaps,
//! where each subtree at the last of those levels is only a count, and runs the recursion on pairs
//! of subtrees there. `docs/convergence.md` gives the reasons and the tests.
//!
//! Three constants were tuned: [`BUCKET`], [`REACH`] and [`PHASE1_SCATTER`]. The unseen studies
//! test these values only, so a change to any of them calls for new ones.

mod load;
mod tree;

use serde::{Deserialize, Serialize};

use self::load::{Load, Stretch};
use self::tree::Tree;
use crate::min_heap;
use dualheap_harness::Random;

/// The misplaced values under a subtree that is only a count, on average.
const BUCKET: f64 = 16.0;
/// Of `few` values that meet `many`, a share of `few / (few + REACH · many)` find no partner.
const REACH: f32 = 4.0;
/// Phase 1 makes neighbours alike, so loads scatter more than those of independent values.
const PHASE1_SCATTER: f64 = 1.35;
/// The levels of the heap that shows what phase 1 leaves at each height.
const SAMPLE_LEVELS: u32 = 18;

/// What the rounds are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Setting {
    pub n: u64,
    pub k: u64,
    /// `None` is the paper's algorithm. The others go without phase 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_levels: Option<Placement>,
}

/// Where the nodes of the heaps' last levels hang.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Placement {
    /// To the left, as in an array.
    Packed,
    /// Evenly over the level.
    Spread,
    /// Packed in the small heap, and spread in the large one.
    Unlike,
}

impl Placement {
    pub const ALL: [Self; 3] = [Self::Packed, Self::Spread, Self::Unlike];

    /// For the small heap, and for the large one.
    pub(super) fn is_spread(self) -> [bool; 2] {
        [self == Self::Spread, self != Self::Packed]
    }
}

impl Setting {
    /// The paper's algorithm.
    pub fn new(n: u64, k: u64) -> Self {
        Self {
            n,
            k,
            last_levels: None,
        }
    }
}

/// The model. Its runs repeat exactly.
pub struct Model {
    /// The ranks in a random heap, by height, and sorted at each.
    sample: Vec<Vec<u32>>,
}

impl Default for Model {
    fn default() -> Self {
        let mut heap = Vec::from_iter(0..(1 << SAMPLE_LEVELS) - 1);
        Random::new(1).shuffle(&mut heap);
        min_heap::build(&mut heap);
        let at_height = |height| {
            let mut level = heap[heap.len() >> (height + 1)..heap.len() >> height].to_vec();
            level.sort_unstable();
            level
        };
        Self {
            sample: (0..SAMPLE_LEVELS).map(at_height).collect(),
        }
    }
}

impl Model {
    /// A function from the number of a run to its rounds.
    pub fn rounds(&self, setting: Setting) -> impl Fn(u64) -> u32 + Sync + use<> {
        let loads = self.stretches(setting).map(|heap| Load::of(&heap));
        let misplaced = loads[1].mean.round();
        let levels = ((misplaced / BUCKET * std::f64::consts::SQRT_2) as u64).max(1);
        let scatter = setting.last_levels.map_or(PHASE1_SCATTER, |_| 1.0);
        move |run| {
            let random = &mut Random::for_case(setting.n ^ (setting.k << 32), run);
            let [mut a, mut b] = loads
                .each_ref()
                .map(|load| Tree::deal(misplaced as u32, load, levels.ilog2(), scatter, random));
            let mut rounds = 0;
            while a.holds(1) {
                tree_swap(&mut a, &mut b, 1, 1, random);
                rounds += 1;
            }
            rounds
        }
    }

    /// The chance of a misplaced value at each node of the small heap, and of the large one.
    fn stretches(&self, Setting { n, k, last_levels }: Setting) -> [Vec<Stretch>; 2] {
        let (edge, share) = (n - k, k as f64 / n as f64);
        if let Some(placement) = last_levels {
            let [small, large] = placement.is_spread();
            return [
                Stretch::whole_heap(edge, share, small),
                Stretch::whole_heap(k, 1.0 - share, large),
            ];
        }
        let [mut small, mut large] = [Vec::new(), Vec::new()];
        for height in 0..=n.ilog2() {
            // The nodes of phase 1's heap that have this height are those after `from`, up to `to`.
            let (from, to) = (n >> (height + 1), n >> height);
            let chance = self.chance_of_large(height, share);
            if from < edge {
                let nodes = edge + 1 - to.min(edge)..edge + 1 - from;
                small.push(Stretch { nodes, chance });
            }
            if to > edge {
                let (nodes, chance) = (from.max(edge) + 1 - edge..to + 1 - edge, 1.0 - chance);
                large.push(Stretch { nodes, chance });
            }
        }
        [small, large]
    }

    /// That phase 1 leaves at `height` a value from the largest `share`.
    fn chance_of_large(&self, height: u32, share: f64) -> f64 {
        let least = (1.0 - share) * f64::from(1 << SAMPLE_LEVELS);
        self.sample.get(height as usize).map_or(0.0, |level| {
            1.0 - level.partition_point(|&rank| f64::from(rank) < least) as f64 / level.len() as f64
        })
    }
}

/// TreeSwap, on the misplaced values alone.
fn tree_swap(a: &mut Tree, b: &mut Tree, in_a: usize, in_b: usize, random: &mut Random) {
    if !(a.holds(in_a) && b.holds(in_b)) {
        return;
    }
    if let Some((ours, theirs)) = a.count(in_a).zip(b.count(in_b)) {
        let (few, many) = (ours.min(theirs) as f32, ours.max(theirs) as f32);
        // The roots always meet.
        let others = (few - 1.0) * REACH * many / (few + REACH * many);
        let met = 1 + (f64::from(others) + random.fraction()) as u32;
        a.take(in_a, met, random);
        b.take(in_b, met, random);
        return;
    }
    let (greedy_a, greedy_b) = (a.greedy_child(in_a), b.greedy_child(in_b));
    tree_swap(a, b, greedy_a, greedy_b, random);
    tree_swap(a, b, greedy_a ^ 1, greedy_b ^ 1, random);
    a.pop(in_a, random);
    b.pop(in_b, random);
}
