//! Sizes and indices.

use std::ops::RangeInclusive;

use dualheap_harness::{InOrder, Random};
use itertools::Itertools;

/// An index, for any size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// This many slots from the start.
    Low(usize),
    High(usize),
    /// The index with this share of the slots before it.
    Share(f64),
}

impl Place {
    pub const HALF: Self = Self::Share(0.5);

    pub fn index(self, n: usize) -> usize {
        match self {
            Self::Low(slots) => slots.min(n - 1),
            Self::High(slots) => (n - 1).saturating_sub(slots),
            Self::Share(share) => ((share * n as f64) as usize).min(n - 1),
        }
    }

    pub fn draw(n: usize, random: &mut Random) -> Self {
        let from_an_end = match random.below(16) {
            0..6 => return Self::Share(random.fraction()),
            6 => return Self::Share(pick(&[0.25, 0.5, 0.5, 0.75, 0.9, 0.99], random)),
            7 => (n / 2 + random.below(3) as usize).saturating_sub(1),
            8..10 => 0,
            10..12 => random.below(5) as usize,
            12 => draw_size(1..=n, random),
            _ => spread(1..=n, random) - 1,
        };
        pick(&[Self::Low, Self::High], random)(from_an_end.min(n - 1))
    }

    /// Places a little and much further from the nearer end, which keep their share at any size.
    pub fn further_in(self, n: usize) -> [Self; 3] {
        let share = (self.index(n) as f64 + 0.5) / n as f64;
        [1.0, 1.3, 2.5].map(|factor| match share < 0.5 {
            true => Self::Share((share * factor).min(0.95)),
            false => Self::Share((1.0 - (1.0 - share) * factor).max(0.05)),
        })
    }

    /// Which of a few stretches it lies in: an end, the parts beside an end, or the middle.
    pub fn stretch(self, n: usize) -> usize {
        let index = self.index(n);
        let starts = [1, n / 8, n * 3 / 8, n - n * 3 / 8, n - n / 8, n - 1];
        starts.into_iter().filter(|&start| index >= start).count()
    }
}

pub fn pick<T: Copy>(choices: &[T], random: &mut Random) -> T {
    choices[random.below(choices.len() as u32) as usize]
}

/// Each doubling is as likely as any other.
pub(super) fn spread(range: RangeInclusive<usize>, random: &mut Random) -> usize {
    let (least, most) = range.into_inner();
    let ratio = (most + 1) as f64 / least as f64;
    ((least as f64 * ratio.powf(random.fraction())) as usize).clamp(least, most)
}

/// Any size, but often a round one in binary or decimal, or one beside that.
pub fn draw_size(range: RangeInclusive<usize>, random: &mut Random) -> usize {
    let n = spread(range.clone(), random);
    let unit = match random.below(10) {
        0..2 => 1 << n.ilog2(),
        2 => 1 << random.below(n.ilog2() + 1),
        3 => 10_usize.pow(n.ilog10()),
        4 => 10_usize.pow(random.below(n.ilog10() + 1)),
        _ => return n,
    };
    let round = (n + unit / 2) / unit * unit + pick(&[0, 1, 1, 2], random) - 1;
    if range.contains(&round) { round } else { n }
}

/// The roundest sizes with their neighbours, and `max_n`. Ascending.
pub fn landmarks(max_n: usize) -> Vec<usize> {
    let binary = (1..30).flat_map(|power| [(1 << power) - 1, 1 << power, (1 << power) + 1]);
    let decimal = (0..9).map(|power| 10_usize.pow(power));
    let decimal = decimal.flat_map(|round| [round, round + 1, 2 * round, 5 * round]);
    let below = binary.chain(decimal).filter(|&n| n < max_n);
    below.chain([max_n]).in_order().dedup().collect()
}

/// Several indices that include `index`: close together, or anywhere.
pub fn draw_indices(index: usize, n: usize, random: &mut Random) -> Vec<usize> {
    // A routine may take as long for each of them as for one.
    let count = spread(1..=n.min(1 + 20_000 / n).max(2), random);
    let widest_step = pick(&[1, 2, 4, n as u32], random);
    let others = (0..count).scan(index, |last, _| {
        *last = (*last + 1 + random.below(widest_step) as usize) % n;
        Some(*last)
    });
    others.chain([index]).in_order().dedup().collect()
}
