//! A long run, as a coarse picture of both heaps after each phase and each round.

use dualheap::{Phase, Probe, Slots};
use dualheap_harness::{InOrder, Traceable};
use serde::Serialize;

use super::Tally;

/// The most cells in a row. A longer row pools its values.
const CELLS: usize = 256;
/// A cell is one digit of this base.
const SHADES: u32 = 36;

#[derive(Serialize)]
pub struct Frame {
    #[serde(flatten)]
    tally: Tally,
    /// The values on the wrong side of the answer.
    wrong: usize,
    /// The whole array, then each level of the small heap from its root, then those of the large.
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    /// For each cell, the mean size of its values.
    sizes: String,
    /// For each cell, the share of its values that are on the wrong side.
    wrong: String,
}

/// `ranks` are the values' places among the distinct ones, from 1.
pub fn record(algorithm: Traceable, mut ranks: Vec<u32>, index: usize) -> Vec<Frame> {
    let camera = Camera {
        index,
        answer: ranks.iter().copied().in_order().nth(index).unwrap_or(0),
        greatest: ranks.iter().copied().max().unwrap_or(1),
        ..Camera::default()
    };
    let mut slots = Slots::new(&mut ranks, camera);
    algorithm.select(&mut slots, index);
    let mut camera = slots.into_probe();
    // The comparison that finds the roots in order comes after the last picture.
    let last = camera.frames.last_mut().expect("phase 3 has begun");
    last.tally.comparisons = camera.tally.comparisons;
    camera.frames
}

#[derive(Default)]
struct Camera {
    index: usize,
    answer: u32,
    greatest: u32,
    tally: Tally,
    frames: Vec<Frame>,
}

impl Camera {
    fn shoot(&mut self, ranks: &[u32]) {
        let is_wrong = |slot: usize| match slot < self.index {
            true => ranks[slot] > self.answer,
            false => ranks[slot] < self.answer,
        };
        let shade = |slots: &[usize], share: &dyn Fn(usize) -> f64| {
            let mean = slots.iter().map(|&slot| share(slot)).sum::<f64>() / slots.len() as f64;
            // Rounded up, so that a single wrong value shows.
            char::from_digit((mean * f64::from(SHADES - 1)).ceil() as u32, SHADES).unwrap_or('z')
        };
        let row = |slots: &[usize], width: usize| {
            let cells = slots.chunks(width.div_ceil(CELLS));
            let size = |slot: usize| f64::from(ranks[slot]) / f64::from(self.greatest);
            Row {
                sizes: cells.clone().map(|cell| shade(cell, &size)).collect(),
                wrong: cells
                    .map(|cell| shade(cell, &|slot| is_wrong(slot).into()))
                    .collect(),
            }
        };
        let all = Vec::from_iter(0..ranks.len());
        let small = Vec::from_iter((0..self.index).rev());
        let mut rows = vec![row(&all, all.len())];
        for heap in [&small[..], &all[self.index..]] {
            for width in (0..usize::BITS - heap.len().leading_zeros()).map(|depth| 1 << depth) {
                rows.push(row(&heap[width - 1..heap.len().min(2 * width - 1)], width));
            }
        }
        let wrong = all.into_iter().filter(|&slot| is_wrong(slot)).count();
        self.frames.push(Frame {
            tally: self.tally,
            wrong,
            rows,
        });
    }
}

impl Probe<u32> for Camera {
    fn compared(&mut self, count: u64) {
        self.tally.comparisons += count;
    }

    fn moved(&mut self, count: u64) {
        self.tally.moves += count;
    }

    fn phase_started(&mut self, phase: Phase, ranks: &[u32]) {
        self.shoot(ranks);
        self.tally.phase = phase as u8 + 1;
    }

    fn round_ended(&mut self, ranks: &[u32]) {
        self.tally.rounds += 1;
        self.shoot(ranks);
    }
}
