//! The candidates for phase 3.

use dualheap::{Counter, Order, Probe, Slots};

use crate::heaps::Array;

/// A node of the small heap and one of the large.
pub type Pair = [usize; 2];

/// What phase 3 needs of its two heaps.
pub trait Heaps {
    /// Whether both nodes have a child.
    fn have_children(&self, pair: Pair) -> bool;
    /// The stronger child of each.
    fn greedy_children(&mut self, pair: Pair) -> Pair;
    /// Whether both exist, and the small heap's is the greater.
    fn are_out_of_order(&mut self, pair: Pair) -> bool;
    /// Swaps the two, and restores the heaps below them.
    fn exchange(&mut self, pair: Pair);
}

/// How TreeSwap pairs the children.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Greedy,
    Repeating,
    Crossing,
    Counting,
    GreedyThenCoins,
    Coins,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub name: &'static str,
    pub about: &'static str,
    rule: Rule,
    /// After this many rounds, times lg N, the roots alone are exchanged.
    limit: Option<usize>,
    /// 0 gives the coins of `dualheap-repaired`.
    seed: u64,
}

#[rustfmt::skip]
pub const CANDIDATES: [Candidate; 8] = [
    Candidate::new("greedy", "The paper's", Rule::Greedy, None),
    Candidate::new("repeating", "Repeat at each pair until it is in order", Rule::Repeating, None),
    Candidate::new("crossing", "Try the crossed pairing too", Rule::Crossing, None),
    Candidate::new("greedy-limited", "Greedy, with roots alone after lg N rounds", Rule::Greedy, Some(1)),
    Candidate::new("counting", "At depth d, pair by bit d of the round's number", Rule::Counting, None),
    Candidate::new("greedy-then-coins", "One greedy round, then coins", Rule::GreedyThenCoins, None),
    Candidate::new("coins", "Coins, with no limit", Rule::Coins, None),
    Candidate::new("coins-limited", "Coins, with roots alone after 4 lg N rounds", Rule::Coins, Some(4)),
];
/// These two make the comparisons of `dualheap` and `dualheap-repaired`.
pub const PAPER: Candidate = CANDIDATES[0];
pub const REPAIR: Candidate = CANDIDATES[7];

impl Candidate {
    const fn new(
        name: &'static str,
        about: &'static str,
        rule: Rule,
        limit: Option<usize>,
    ) -> Self {
        Self {
            name,
            about,
            rule,
            limit,
            seed: 0,
        }
    }

    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub fn select<T>(self, slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
        let rounds = self.descending_rounds(slots.len());
        let heaps = &mut Array::after_phase2(slots, index);
        if !self.separates(heaps, rounds) {
            while heaps.are_out_of_order([1, 1]) {
                heaps.exchange([1, 1]);
            }
        }
    }

    pub fn descending_rounds(self, n: usize) -> usize {
        (self.limit).map_or(usize::MAX, |factor| factor * n.ilog2() as usize)
    }

    pub fn comparisons(self, input: &[u32], k: usize) -> u64 {
        let mut values = input.to_vec();
        let mut slots = Slots::new(&mut values, Counter::default());
        self.select(&mut slots, input.len() - k);
        slots.probe().counts().comparisons
    }

    /// Makes up to `rounds` rounds of TreeSwap, and says whether one found the heaps in order.
    pub fn separates(self, heaps: &mut impl Heaps, rounds: usize) -> bool {
        (0..rounds).any(|round| !self.enters(heaps, round, [1, 1], false))
    }

    /// Calls TreeSwap if the pair is out of order, and says whether it was.
    fn enters(self, heaps: &mut impl Heaps, round: usize, pair: Pair, may_repeat: bool) -> bool {
        let mut has_entered = false;
        while (may_repeat || !has_entered) && heaps.are_out_of_order(pair) {
            if heaps.have_children(pair) {
                self.swap_children(heaps, round, pair);
            }
            heaps.exchange(pair);
            has_entered = true;
        }
        has_entered
    }

    fn swap_children(self, heaps: &mut impl Heaps, round: usize, pair: Pair) {
        let toss = match self.rule {
            Rule::Greedy | Rule::Repeating | Rule::Crossing => None,
            Rule::GreedyThenCoins if round == 0 => None,
            Rule::Counting => Some(round >> pair[0].ilog2()),
            Rule::GreedyThenCoins | Rule::Coins => Some(self.coin(round, pair[0])),
        };
        let [small, large] = match toss {
            Some(toss) => [2 * pair[0], 2 * pair[1] + toss % 2],
            None => heaps.greedy_children(pair),
        };
        let mut enters = |pair| self.enters(heaps, round, pair, self.rule == Rule::Repeating);
        // If the greedy children are in order, so is every pairing of the children.
        if enters([small, large]) || toss.is_some() {
            enters([small ^ 1, large ^ 1]);
            if self.rule == Rule::Crossing && !enters([small, large ^ 1]) {
                enters([small ^ 1, large]);
            }
        }
    }

    fn coin(self, round: usize, node: usize) -> usize {
        hash(hash(self.seed << 32 | round as u64).wrapping_add(node as u64)) as usize
    }
}

/// The first output of SplitMix64.
fn hash(seed: u64) -> u64 {
    let steps = [
        (30, 0xBF58_476D_1CE4_E5B9),
        (27, 0x94D0_49BB_1331_11EB),
        (31, 1),
    ];
    let mix =
        |bits: u64, (shift, factor): (u32, u64)| (bits ^ (bits >> shift)).wrapping_mul(factor);
    (steps.into_iter()).fold(seed.wrapping_add(0x9E37_79B9_7F4A_7C15), mix)
}
