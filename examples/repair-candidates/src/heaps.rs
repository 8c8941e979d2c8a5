//! The paper's heaps, from outside the core crate, which keeps its own private.

use dualheap::{Order, Probe, Slots};

use crate::rules::{Heaps, Pair};

/// A max-heap that runs backwards from `edge` if it is small, or else a min-heap that runs forwards.
#[derive(Clone, Copy)]
struct Heap {
    is_small: bool,
    edge: usize,
    len: usize,
}

impl Heap {
    fn slot(self, node: usize) -> usize {
        match self.is_small {
            true => self.edge - node,
            false => self.edge + node - 1,
        }
    }

    fn greedy_child(self, node: usize, mut less: impl FnMut(usize, usize) -> bool) -> usize {
        let mut is_weaker = |a, b| {
            if self.is_small {
                less(a, b)
            } else {
                less(b, a)
            }
        };
        let left = 2 * node;
        left + usize::from(left < self.len && is_weaker(self.slot(left), self.slot(left + 1)))
    }

    fn sift<T>(self, slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, mut node: usize) {
        if 2 * node > self.len {
            return;
        }
        slots.with_hole(self.slot(node), |hole| {
            while 2 * node <= self.len {
                node = self.greedy_child(node, |a, b| hole.less(a, b));
                match (self.is_small, self.slot(node)) {
                    (true, child) if hole.held_is_less(child) => hole.fill_from(child),
                    (false, child) if hole.held_is_greater(child) => hole.fill_from(child),
                    _ => break,
                }
            }
        });
    }
}

/// The small and the large heap in an array.
pub struct Array<'a, 'b, T, O, P> {
    slots: &'a mut Slots<'b, T, O, P>,
    heaps: [Heap; 2],
}

impl<'a, 'b, T, O: Order<T>, P: Probe<T>> Array<'a, 'b, T, O, P> {
    pub fn after_phase2(slots: &'a mut Slots<'b, T, O, P>, index: usize) -> Self {
        let n = slots.len();
        let shapes = [
            (false, 0, n),
            (true, index, index),
            (false, index, n - index),
        ];
        let [_, heaps @ ..] = shapes.map(|(is_small, edge, len)| {
            let heap = Heap {
                is_small,
                edge,
                len,
            };
            (1..=len / 2).rev().for_each(|node| heap.sift(slots, node));
            heap
        });
        Self { slots, heaps }
    }
}

impl<T, O: Order<T>, P: Probe<T>> Heaps for Array<'_, '_, T, O, P> {
    fn have_children(&self, [u, v]: Pair) -> bool {
        2 * u <= self.heaps[0].len && 2 * v <= self.heaps[1].len
    }

    fn greedy_children(&mut self, pair: Pair) -> Pair {
        [0, 1].map(|side| self.heaps[side].greedy_child(pair[side], |a, b| self.slots.less(a, b)))
    }

    fn are_out_of_order(&mut self, [u, v]: Pair) -> bool {
        let [small, large] = self.heaps;
        u <= small.len && v <= large.len && self.slots.less(large.slot(v), small.slot(u))
    }

    fn exchange(&mut self, [u, v]: Pair) {
        let [small, large] = self.heaps;
        self.slots.swap(small.slot(u), large.slot(v));
        small.sift(self.slots, u);
        large.sift(self.slots, v);
    }
}
