//! A way to make an input of any size: how many values are equal, and in which order they come.

use std::fmt;

use dualheap_harness::error::Result;
use dualheap_harness::{Catalog, Random};

use super::numbers::Palette;
use super::places::{pick, spread};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub ties: Ties,
    pub order: Order,
    /// Whether the answer, the least or the greatest value then moves to a slot that routines look at.
    pub moves_an_extreme: bool,
    pub palette: Palette,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ties {
    None,
    /// At most this many different values, in groups of any size.
    Groups(usize),
    /// Each value comes this often, on average.
    Repeats(usize),
    /// All are equal, but for so many lesser and greater ones.
    Plateau(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    Shuffled,
    Sorted,
    Reversed,
    NearlySorted,
    SortedButItsEnd,
    Rotated,
    OrganPipe,
    Valley,
    Sawtooth,
    /// The catalog's pattern at this place, which has its own ties.
    Pattern(usize),
    /// The decimal digits of this number from its end, over and over.
    Digits(u32),
}

impl Recipe {
    pub fn new(order: Order, seed: u64) -> Self {
        Self {
            ties: Ties::None,
            order,
            moves_an_extreme: false,
            palette: Palette::Plain,
            seed,
        }
    }

    /// The catalog has this many `patterns`.
    pub fn draw(n: usize, patterns: usize, random: &mut Random) -> Self {
        use Order::*;
        let scale = pick(&[1, n], random);
        let pattern = Pattern(random.below(patterns as u32) as usize);
        let mut few = |most: usize| spread(1..=most, random);
        let ties = [
            Ties::Groups(1 + few(4)),
            Ties::Groups(few(300)),
            Ties::Repeats(1 + few(3 * scale)),
            Ties::Plateau(few(6 * scale) - 1, few(6 * scale) - 1),
            Ties::None,
            Ties::None,
        ];
        let nearly = pick(&[NearlySorted, SortedButItsEnd, Rotated], random);
        let shaped = pick(&[OrganPipe, Valley, Sawtooth], random);
        let order = pick(&[Sorted, Reversed, nearly, nearly, shaped, pattern], random);
        Self {
            ties: pick(&ties, random),
            order: pick(&[Shuffled, order], random),
            moves_an_extreme: random.below(5) == 0,
            palette: Palette::draw(random),
            seed: random.below(u32::MAX).into(),
        }
    }

    pub fn ranks(&self, n: usize, index: usize, catalog: &Catalog) -> Result<Vec<u32>> {
        let random = &mut Random::new(self.seed);
        let mut ranks = self.ties.ascending(n, random);
        let (answer, greatest) = (ranks[index], ranks[n - 1]);
        let slot = |random: &mut Random| random.below(n as u32) as usize;
        match self.order {
            Order::Pattern(place) => {
                return catalog.patterns()[place].generate(n, n - index, random);
            }
            Order::Digits(digits) => {
                let digit = |slot| digits / 10_u32.pow(slot % (digits.ilog10() + 1)) % 10;
                return Ok((0..n as u32).map(digit).collect());
            }
            Order::Shuffled => random.shuffle(&mut ranks),
            Order::Sorted => {}
            Order::Reversed => ranks.reverse(),
            Order::NearlySorted => {
                let reach = pick(&[2, n], random);
                for _ in 0..spread(1..=1 + n / 16, random) {
                    let from = slot(random);
                    ranks.swap(from, (from + slot(random) % reach) % n);
                }
            }
            Order::SortedButItsEnd => {
                let start = n - spread(1..=n, random);
                random.shuffle(&mut ranks[start..]);
            }
            Order::Rotated => ranks.rotate_left(pick(&[1, n - 1, slot(random)], random)),
            Order::OrganPipe | Order::Valley => {
                if self.order == Order::Valley {
                    ranks.reverse();
                }
                let (up, down) = (ranks.iter().step_by(2), ranks.iter().skip(1).step_by(2));
                ranks = up.chain(down.rev()).copied().collect();
            }
            Order::Sawtooth => {
                let teeth = (1 + spread(1..=n, random)).min(n);
                let slots = (0..teeth).flat_map(|first| (first..n).step_by(teeth));
                ranks = slots.map(|slot| ranks[slot]).collect();
            }
        }
        if self.moves_an_extreme {
            let wanted = pick(&[1, greatest, answer, answer], random);
            let from = ranks.iter().position(|&rank| rank == wanted).unwrap_or(0);
            ranks.swap(from, pick(&[0, n - 1, n - 1, n / 2, index], random));
        }
        Ok(ranks)
    }
}

impl Ties {
    /// From 1, with no gaps.
    fn ascending(self, n: usize, random: &mut Random) -> Vec<u32> {
        let mut rises = vec![self == Self::None; n];
        match self {
            Self::None => {}
            Self::Groups(count) => {
                (1..count).for_each(|_| rises[(random.fraction() * n as f64) as usize] = true)
            }
            Self::Repeats(times) => rises.fill_with(|| random.below(times as u32) == 0),
            Self::Plateau(lesser, greater) => {
                rises[..n.min(lesser + 1)].fill(true);
                rises[n.saturating_sub(greater)..].fill(true);
            }
        }
        rises[0] = true;
        let mut rank = 0;
        let next = |rises: bool| {
            rank += u32::from(rises);
            rank
        };
        rises.into_iter().map(next).collect()
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.order {
            Order::Shuffled => "random",
            Order::Sorted => "sorted",
            Order::Reversed => "reversed",
            Order::NearlySorted => "nearly sorted",
            Order::SortedButItsEnd => "sorted but for its end",
            Order::Rotated => "rotated",
            Order::OrganPipe => "organ pipe",
            Order::Valley => "valley",
            Order::Sawtooth => "sawtooth",
            Order::Pattern(_) | Order::Digits(_) => "a short pattern",
        })?;
        match self.ties {
            Ties::None => Ok(()),
            Ties::Groups(count) => write!(f, ", {count} values"),
            Ties::Repeats(times) => write!(f, ", each value {times} times"),
            Ties::Plateau(..) => f.write_str(", with a run of equal values"),
        }
    }
}
