//! Every comparison and move of a short run, each with the line of the listing that made it.

use std::cell::RefCell;

use dualheap::{Exchange, Phase, Probe, Slots};
use dualheap_harness::{Scalar, Traceable};
use serde::Serialize;

use super::Tally;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Line {
    Input,
    Phase,
    /// `Phase3` compares the roots.
    Roots,
    /// `TreeSwap` picks a greedy child, compares both greedy children, and then the other two.
    Greedy,
    FirstPair,
    SecondPair,
    Exchange,
    /// `DownHeap` picks a greedy child, compares it with the sinking value, and moves it up.
    Child,
    Sinks,
    Promote,
    Done,
}

#[derive(Serialize)]
pub struct Step {
    line: Line,
    /// The two slots that it compares or swaps. A sinking value is shown in the slot that is empty.
    slots: Vec<usize>,
    swaps: bool,
    /// Whether a comparison found the first of them less than the second.
    is_less: bool,
    #[serde(flatten)]
    tally: Tally,
}

/// The items are the slots in which their values started.
pub fn record(algorithm: Traceable, values: &[Scalar], index: usize) -> Vec<Step> {
    let mut items = Vec::from_iter(0..values.len());
    let log = RefCell::new(Log {
        index,
        slot_of: items.clone(),
        ..Log::default()
    });
    log.borrow_mut().push(Line::Input, Vec::new(), false);
    let is_less = |&a: &usize, &b: &usize| log.borrow_mut().compare([a, b], values[a] < values[b]);
    algorithm.select(&mut Slots::by(&mut items, is_less, Watcher(&log)), index);
    let mut log = log.into_inner();
    log.push(Line::Done, vec![index], false);
    log.steps
}

#[derive(Default)]
struct Log {
    index: usize,
    slot_of: Vec<usize>,
    steps: Vec<Step>,
    tally: Tally,
    /// The move that has been decided on, and its two items.
    due: Option<(Line, [usize; 2])>,
    is_in_down_heap: bool,
    /// The small heap's nodes that this round has compared with the large heap's.
    met: Vec<usize>,
}

impl Log {
    fn node(&self, slot: usize) -> usize {
        match self.tally.phase {
            1 => slot + 1,
            _ if slot < self.index => self.index - slot,
            _ => slot - self.index + 1,
        }
    }

    /// The line follows from where the two values are.
    fn compare(&mut self, items: [usize; 2], is_less: bool) -> bool {
        let [a, b] = items.map(|item| self.slot_of[item]);
        let line = if self.tally.phase == 3 && (a < self.index) != (b < self.index) {
            let node = self.node(a.min(b));
            self.is_in_down_heap = false;
            self.met.push(node);
            match node {
                1 => Line::Roots,
                _ if self.met.contains(&(node ^ 1)) => Line::SecondPair,
                _ => Line::FirstPair,
            }
        } else if self.node(a) ^ 1 != self.node(b) {
            Line::Sinks
        } else if self.is_in_down_heap {
            Line::Child
        } else {
            Line::Greedy
        };
        self.due = (line == Line::Sinks && is_less).then_some((Line::Promote, items));
        self.tally.comparisons += 1;
        self.push(line, vec![a, b], is_less);
        is_less
    }

    fn push(&mut self, line: Line, slots: Vec<usize>, is_less: bool) {
        let (swaps, tally) = (matches!(line, Line::Exchange | Line::Promote), self.tally);
        self.steps.push(Step {
            line,
            slots,
            swaps,
            is_less,
            tally,
        });
    }
}

struct Watcher<'a>(&'a RefCell<Log>);

impl Probe<usize> for Watcher<'_> {
    fn moved(&mut self, count: u64) {
        let log = &mut *self.0.borrow_mut();
        log.tally.moves += count;
        // The only move that nothing announces is DownHeap lifting its value out.
        let Some((line, [a, b])) = log.due.take() else {
            log.is_in_down_heap = true;
            return;
        };
        log.slot_of.swap(a, b);
        log.push(line, vec![log.slot_of[a], log.slot_of[b]], false);
    }

    fn phase_started(&mut self, phase: Phase, _: &[usize]) {
        let mut log = self.0.borrow_mut();
        log.tally.phase = phase as u8 + 1;
        log.push(Line::Phase, Vec::new(), false);
    }

    fn exchanging(&mut self, exchange: &Exchange<'_, usize>) {
        let items = [*exchange.from_small, *exchange.from_large];
        self.0.borrow_mut().due = Some((Line::Exchange, items));
    }

    fn round_ended(&mut self, _: &[usize]) {
        let mut log = self.0.borrow_mut();
        log.met.clear();
        log.tally.rounds += 1;
    }
}
