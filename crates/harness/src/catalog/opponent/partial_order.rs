//! An adversary that keeps a partial order, and decides each open comparison as it is asked.
//!
//! A heap or a scan works on when the answer is "less", so it prefers that answer. Where two
//! neighbouring slots are compared, as siblings are, it adds the fewest relations instead.

use super::Referee;
use crate::permutation::ranks;

pub struct Adversary {
    /// The order so far, transitively closed and stored in both directions.
    at_least: Relation,
    at_most: Relation,
    /// How many times more relations "less" may add than its opposite.
    eagerness: f64,
    n: usize,
    index: usize,
    /// The address of slot 0.
    first_slot: usize,
}

impl Adversary {
    pub fn new(items: &[u32], index: usize, eagerness: f64) -> Self {
        Self {
            at_least: Relation::identity(items.len()),
            at_most: Relation::identity(items.len()),
            eagerness,
            n: items.len(),
            index,
            first_slot: items.as_ptr().addr(),
        }
    }

    /// A value that is held outside the array gets a number far from any slot's.
    fn slot(&self, item: &u32) -> usize {
        let address = std::ptr::from_ref(item).addr();
        address.wrapping_sub(self.first_slot) / size_of::<u32>()
    }

    /// A bound on the relations that `lesser < greater` would add.
    fn price(&self, lesser: usize, greater: usize) -> f64 {
        let below = members(self.at_least.difference(lesser, greater));
        let above = members(self.at_most.difference(greater, lesser));
        f64::from(below) * f64::from(above)
    }

    fn relate(&mut self, lesser: usize, greater: usize) {
        let below: Vec<u64> = self.at_least.difference(lesser, greater).collect();
        let above: Vec<u64> = self.at_most.difference(greater, lesser).collect();
        self.at_least.extend(&above, &below);
        self.at_most.extend(&below, &above);
    }
}

impl Referee for Adversary {
    fn is_less(&mut self, a: &u32, b: &u32) -> bool {
        let [first, second] = [a, b].map(|item| self.slot(item));
        let high = first.max(second);
        let are_neighbours = first.abs_diff(second) == 1 && high < self.n && high != self.index;
        let (a, b) = (*a as usize, *b as usize);
        if self.at_least.holds(a, b) || self.at_most.holds(a, b) {
            return !self.at_least.holds(a, b);
        }
        let allowance = if are_neighbours { 1.0 } else { self.eagerness };
        let is_less = self.price(a, b) <= allowance * self.price(b, a);
        let (lesser, greater) = if is_less { (a, b) } else { (b, a) };
        self.relate(lesser, greater);
        is_less
    }

    /// A linear extension of the order.
    fn input(&self) -> Vec<u32> {
        let below = |item| members(self.at_least.row(item).iter().copied());
        ranks(&Vec::from_iter((0..self.n).map(below)))
    }
}

fn members(row: impl Iterator<Item = u64>) -> u32 {
    row.map(u64::count_ones).sum()
}

/// A square matrix of bits.
struct Relation {
    words: usize,
    bits: Vec<u64>,
}

impl Relation {
    fn identity(n: usize) -> Self {
        let words = n.div_ceil(64);
        let mut bits = vec![0; n * words];
        (0..n).for_each(|item| bits[item * words + item / 64] = 1 << (item % 64));
        Self { words, bits }
    }

    fn row(&self, item: usize) -> &[u64] {
        &self.bits[item * self.words..][..self.words]
    }

    fn holds(&self, a: usize, b: usize) -> bool {
        self.row(a)[b / 64] >> (b % 64) & 1 == 1
    }

    /// What is in the row of `a` and not in that of `b`.
    fn difference(&self, a: usize, b: usize) -> impl Iterator<Item = u64> {
        self.row(a).iter().zip(self.row(b)).map(|(a, b)| a & !b)
    }

    /// Adds all of `added` to the row of each member of `items`.
    fn extend(&mut self, items: &[u64], added: &[u64]) {
        let occupied: Vec<usize> = (0..self.words).filter(|&word| added[word] != 0).collect();
        for (word, mut members) in items.iter().copied().enumerate() {
            while members != 0 {
                let row = (64 * word + members.trailing_zeros() as usize) * self.words;
                occupied
                    .iter()
                    .for_each(|&word| self.bits[row + word] |= added[word]);
                members &= members - 1;
            }
        }
    }
}
