//! A static split of dualheap by subtree size, laid over the tree of forks that a run made.
//!
//! Each phase goes level by level, and all processors finish a level before any starts the next.
//! The nodes of a level are dealt out beforehand, from N and K alone: the largest subtree first,
//! each to the processor that has the fewest elements so far. In phase 3, which nodes meet depends
//! on the data, so a call of TreeSwap goes to whoever was dealt its node in the shorter heap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dualheap::{Exchange, ForkProbe, Phase, Probe};
use dualheap_harness::InOrder;
use itertools::Itertools;

use super::cost::{Cost, DEALT_TO};

/// Deeper forks stay within one task, which bounds the memory at any grain.
const LEVELS: u32 = 13;

/// The work at one node, and the forks below it.
#[derive(Default)]
struct Task {
    /// Those outside `forks`.
    operations: u64,
    /// In phase 3, the nodes of the small and the large heap, unless they were in order.
    nodes: Option<[usize; 2]>,
    forks: Vec<[Task; 2]>,
}

/// Follows the threaded code as it forks and joins, and keeps dualheap's tasks. It yields a [`Cost`]
/// for each of dualheap's phases, or a single one for another algorithm.
#[derive(Default)]
pub struct TaskProbe {
    /// Apart from `forks`, so that an operation costs one addition.
    own_operations: u64,
    forks: Cost,
    earlier_phases: Vec<Cost>,
    task: Task,
    /// How many more levels of forks are kept apart. None are for an algorithm without phases.
    levels: u32,
    /// Phases 1 and 2, and then each round.
    finished: Vec<Task>,
}

impl TaskProbe {
    /// The cost of each phase of selecting the `k`-th largest of `n`.
    pub fn into_phases(mut self, n: usize, k: usize) -> Vec<Cost> {
        self.earlier_phases.push(self.cost());
        let mut costs = self.earlier_phases;
        self.finished.push(self.task);
        if let ([first, second, third], [whole, split, rounds @ ..]) =
            (&mut costs[..], &self.finished[..])
        {
            first.dealt = Some(DEALT_TO.map(|processors| building(&[(whole, n)], processors)));
            second.dealt = Some(DEALT_TO.map(|processors| match &split.forks[..] {
                [[small, large]] => building(&[(small, n - k), (large, k)], processors),
                _ => split.operations,
            }));
            third.dealt =
                Some(DEALT_TO.map(|processors| exchanging(rounds, [n - k, k], processors)));
        }
        costs
    }

    fn cost(&self) -> Cost {
        Cost::serial(self.own_operations).then(self.forks)
    }
}

impl<T> Probe<T> for TaskProbe {
    #[inline(always)]
    fn compared(&mut self, count: u64) {
        self.own_operations += count;
        self.task.operations += count;
    }

    #[inline(always)]
    fn moved(&mut self, count: u64) {
        Probe::<T>::compared(self, count);
    }

    fn phase_started(&mut self, _: Phase, _: &[T]) {
        if self.levels > 0 {
            self.earlier_phases.push(self.cost());
            (self.own_operations, self.forks) = Default::default();
            self.finished.push(std::mem::take(&mut self.task));
        }
        self.levels = LEVELS;
    }

    // A call exchanges its own nodes last.
    #[inline(always)]
    fn exchanging(&mut self, exchange: &Exchange<'_, T>) {
        self.task.nodes = Some([exchange.small_node, exchange.large_node]);
    }

    fn round_ended(&mut self, _: &[T]) {
        self.finished.push(std::mem::take(&mut self.task));
    }
}

impl<T> ForkProbe<T> for TaskProbe {
    fn fork(&self) -> Self {
        Self {
            levels: self.levels.saturating_sub(1),
            ..Self::default()
        }
    }

    fn join(&mut self, [first, second]: [Self; 2]) {
        self.forks = self.forks.then(first.cost().beside(second.cost()));
        if self.levels > 0 {
            self.task.forks.push([first.task, second.task]);
        } else {
            self.task.operations += first.task.operations + second.task.operations;
        }
    }
}

/// The time to build these heaps together, each given as its root's task and its length.
fn building(heaps: &[(&Task, usize)], processors: usize) -> u64 {
    /// By height, the size and the operations of each task.
    type Levels = [Vec<(usize, u64)>; LEVELS as usize + 1];
    /// Files `task` under its height, and returns that.
    fn visit(task: &Task, node: usize, len: usize, levels: &mut Levels) -> usize {
        let children = task.forks.iter().flatten().zip(2 * node..);
        let heights = children.map(|(child, node)| visit(child, node, len, levels) + 1);
        let height = heights.max().unwrap_or(0);
        levels[height].push((subtree_size(node, len), task.operations));
        height
    }
    let mut levels = Levels::default();
    for &(root, len) in heaps {
        visit(root, 1, len, &mut levels);
    }
    let time = |level: Vec<(usize, u64)>| {
        let (sizes, operations): (Vec<_>, Vec<_>) = level.into_iter().unzip();
        longest(
            deal(&sizes, processors).into_iter().zip(operations),
            processors,
        )
    };
    levels.into_iter().map(time).sum()
}

/// The time for these rounds, between a small and a large heap of lengths `lens`.
fn exchanging(rounds: &[Task], lens: [usize; 2], processors: usize) -> u64 {
    let shorter = usize::from(lens[1] < lens[0]);
    let mut owners: Vec<Vec<usize>> = Vec::new();
    let mut time = 0;
    for round in rounds {
        let (mut level, mut depth) = (vec![(round, 1)], 0);
        while !level.is_empty() {
            let first = 1 << depth;
            if owners.len() == depth {
                let sizes = (first..2 * first).map(|node| subtree_size(node, lens[shorter]));
                owners.push(deal(&sizes.collect_vec(), processors));
            }
            let owned =
                |&(task, node): &(&Task, usize)| (owners[depth][node - first], task.operations);
            time += longest(level.iter().map(owned), processors);
            let forks = level.iter().flat_map(|(task, _)| &task.forks);
            let children = forks.flat_map(|[greedy, other]| {
                let node = greedy.nodes.expect("a fork's greedy pair is out of order")[shorter];
                [(greedy, node), (other, node ^ 1)]
            });
            (level, depth) = (children.collect(), depth + 1);
        }
    }
    time
}

/// The processor that gets each of these subtrees.
fn deal(sizes: &[usize], processors: usize) -> Vec<usize> {
    let mut loads: BinaryHeap<_> = (0..processors).map(|owner| Reverse((0, owner))).collect();
    let mut owners = vec![0; sizes.len()];
    for place in (0..sizes.len()).in_order_of(|&place| Reverse(sizes[place])) {
        let Reverse((load, owner)) = &mut *loads.peek_mut().expect("there is a processor");
        *load += sizes[place];
        owners[place] = *owner;
    }
    owners
}

/// The operations of the busiest processor, from each task's processor and operations.
fn longest(tasks: impl Iterator<Item = (usize, u64)>, processors: usize) -> u64 {
    let mut loads = vec![0; processors];
    tasks.for_each(|(owner, operations)| loads[owner] += operations);
    loads.into_iter().max().unwrap_or(0)
}

/// The nodes at and below `node`, in a heap of `len`.
fn subtree_size(node: usize, len: usize) -> usize {
    (0..)
        .take_while(|depth| node << depth <= len)
        .map(|depth| (len + 1 - (node << depth)).min(1 << depth))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn task(operations: u64, nodes: Option<[usize; 2]>, fork: Option<[Task; 2]>) -> Task {
        Task {
            operations,
            nodes,
            forks: Vec::from_iter(fork),
        }
    }

    #[test]
    fn subtrees_are_dealt_by_their_sizes() {
        assert_eq!(
            [1, 2, 3, 5, 11].map(|node| subtree_size(node, 10)),
            [10, 6, 3, 2, 0]
        );
        assert_eq!(deal(&[3, 7, 3, 1], 2), [1, 0, 1, 1]);

        // Nodes 4 to 7 of 9 have sizes 3, 1, 1 and 1, so node 4 gets a processor to itself.
        let pair = |a, b| Some([task(a, None, None), task(b, None, None)]);
        let root = task(
            1,
            None,
            Some([task(2, None, pair(30, 10)), task(3, None, pair(11, 12))]),
        );
        assert_eq!(
            [1, 2, 4].map(|p| building(&[(&root, 9)], p)),
            [69, 33 + 3 + 1, 30 + 3 + 1]
        );
    }

    #[test]
    fn a_call_stays_with_its_node_in_the_shorter_heap() {
        // On two processors the even nodes share one. The long calls are at nodes 4 and 6 of the
        // small heap, and at 4 and 7 of the large.
        let fork = |nodes| Some([task(10, Some(nodes), None), task(1, None, None)]);
        let children = [
            task(2, Some([2, 2]), fork([4, 4])),
            task(2, Some([3, 3]), fork([6, 7])),
        ];
        let round = [task(5, Some([1, 1]), Some(children))];
        assert_eq!(exchanging(&round, [7, 15], 2), 5 + 2 + 20);
        assert_eq!(exchanging(&round, [15, 7], 2), 5 + 2 + 11);
    }
}
