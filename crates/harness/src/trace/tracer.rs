//! The probe behind a [`Trace`]. It does constant work for each exchange and each round.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use dualheap::{Exchange, Phase, Probe, Slots};

use super::{Detail, Round, Separation, Snapshot, Trace, Traceable, misplaced, wrong_sided};
use crate::InOrder;
use crate::scalar::Scalar;
use crate::store::FORMAT;

/// A value that remembers where in the input it stood.
#[derive(Clone, Copy)]
struct Tagged<T> {
    value: T,
    origin: u32,
}

struct Tracer<T> {
    index: usize,
    answer: T,
    detail: Detail,
    /// The values of the small heap that are above the answer.
    too_large: u64,
    /// The values of the large heap that are below it.
    too_small: u64,
    crossings: Vec<u32>,
    exchanges_by_depth: Vec<u64>,
    /// Since the last round.
    work: Work,
    /// The first stands for phases 1 and 2. Their overlaps are counted at the end.
    rounds: Vec<Round>,
    /// From the large heap's root to the small one's, after each round that leaves them overlapping.
    overlaps: Vec<RangeInclusive<T>>,
    snapshots: Vec<Snapshot>,
}

#[derive(Default)]
struct Work {
    comparisons: u64,
    moves: u64,
    tree_swaps: u64,
    depth: u32,
}

pub(super) fn trace<T: Ord + Copy + Into<Scalar>>(
    algorithm: Traceable,
    input: &[T],
    index: usize,
    detail: Detail,
) -> Trace {
    let tag = |(&value, origin)| Tagged { value, origin };
    let tracer = Tracer {
        index,
        // Knowing it beforehand lets each exchange be judged as it happens.
        answer: *input.to_vec().select_nth_unstable(index).1,
        detail,
        too_large: 0,
        too_small: 0,
        crossings: vec![0; input.len()],
        exchanges_by_depth: Vec::new(),
        work: Work::default(),
        rounds: Vec::new(),
        overlaps: Vec::new(),
        snapshots: Vec::new(),
    };
    let mut tagged = Vec::from_iter(input.iter().zip(0..).map(tag));
    let mut slots = Slots::by(&mut tagged, |a, b| a.value < b.value, tracer);
    algorithm.select(&mut slots, index);
    slots.into_probe().into_trace(algorithm, input)
}

impl<T: Ord + Copy + Into<Scalar>> Tracer<T> {
    /// Among equal values, those nearest the root are the ones taken to have to go.
    fn misplaced_slots(&self, data: &[Tagged<T>]) -> Vec<usize> {
        let small = (0..self.index)
            .rev()
            .in_order_of(|&slot| Reverse(data[slot].value));
        let large = (self.index..data.len()).in_order_of(|&slot| data[slot].value);
        let pairs = self.too_large.max(self.too_small) as usize;
        small.take(pairs).chain(large.take(pairs)).collect()
    }

    fn into_trace(self, algorithm: Traceable, input: &[T]) -> Trace {
        let mut rounds = self.rounds;
        // The test that ends phase 3.
        rounds.last_mut().expect("phase 3 began").comparisons += self.work.comparisons;
        // The overlaps are nested, so one pass finds for each value the round that it drops out at.
        let mut dropping_out = vec![0; rounds.len() + 1];
        for value in input {
            dropping_out[self.overlaps.partition_point(|range| range.contains(value))] += 1;
        }
        let mut inside = input.len() as u64;
        for (round, dropped) in rounds.iter_mut().zip(dropping_out) {
            inside -= dropped;
            round.after.overlap = inside;
        }
        let start = rounds.remove(0).after;
        let mut transfers = Vec::new();
        for times in self.crossings {
            tally(&mut transfers, times as usize);
        }
        Trace {
            format: FORMAT,
            algorithm: algorithm.name().to_owned(),
            n: input.len(),
            k: input.len() - self.index,
            value: self.answer.into(),
            start,
            wasted_exchanges: rounds.iter().map(|round| round.wasted).sum(),
            rounds,
            transfers,
            exchanges_by_depth: self.exchanges_by_depth,
            reshuffled: Vec::new(),
            snapshots: self.snapshots,
        }
    }
}

fn tally(histogram: &mut Vec<u64>, bin: usize) {
    if histogram.len() <= bin {
        histogram.resize(bin + 1, 0);
    }
    histogram[bin] += 1;
}

impl<T: Ord + Copy + Into<Scalar>> Probe<Tagged<T>> for Tracer<T> {
    fn compared(&mut self, count: u64) {
        self.work.comparisons += count;
    }

    fn moved(&mut self, count: u64) {
        self.work.moves += count;
    }

    fn phase_started(&mut self, phase: Phase, data: &[Tagged<T>]) {
        if phase == Phase::Exchange {
            (self.too_large, self.too_small) =
                wrong_sided(data, self.index, self.answer, |tagged| tagged.value);
            self.round_ended(data);
        }
    }

    fn exchanging(&mut self, exchange: &Exchange<'_, Tagged<T>>) {
        self.work.tree_swaps += 1;
        let (higher, lower) = (exchange.from_small, exchange.from_large);
        self.too_large -= u64::from(higher.value > self.answer && lower.value <= self.answer);
        self.too_small -= u64::from(lower.value < self.answer && higher.value >= self.answer);
        self.crossings[higher.origin as usize] += 1;
        self.crossings[lower.origin as usize] += 1;
        self.work.depth = self.work.depth.max(exchange.depth());
        tally(&mut self.exchanges_by_depth, exchange.depth() as usize - 1);
        if let Some(snapshot) = self.snapshots.last_mut() {
            snapshot.exchanges.push((
                self.index - exchange.small_node,
                self.index + exchange.large_node - 1,
            ));
        }
    }

    fn round_ended(&mut self, data: &[Tagged<T>]) {
        let work = std::mem::take(&mut self.work);
        let misplaced = misplaced(self.too_large, self.too_small);
        let small_max = data[..self.index].last().map(|root| root.value);
        let large_min = data[self.index].value;
        let overlap = small_max
            .filter(|_| misplaced > 0)
            .map(|end| large_min..=end);
        self.overlaps.extend(overlap);
        let before = self
            .rounds
            .last()
            .map_or(misplaced, |last| last.after.misplaced);
        self.rounds.push(Round {
            tree_swaps: work.tree_swaps,
            comparisons: work.comparisons,
            moves: work.moves,
            depth: work.depth,
            wasted: work.tree_swaps - (before - misplaced) / 2,
            after: Separation {
                misplaced,
                small_max: small_max.map(Into::into),
                large_min: large_min.into(),
                overlap: 0,
            },
        });
        if self.detail == Detail::Snapshots {
            self.snapshots.push(Snapshot {
                values: data.iter().map(|tagged| tagged.value.into()).collect(),
                misplaced: self.misplaced_slots(data),
                exchanges: Vec::new(),
            });
        }
    }
}
