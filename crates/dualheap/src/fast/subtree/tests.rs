//! A handle reaches all its own nodes, and refuses every other.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::SmallTree;
use crate::probe::{Meter, NoProbe};

const LEN: usize = 20;

fn is_below(node: usize, root: usize) -> bool {
    node == root || (node > root && is_below(node / 2, root))
}

/// Asks `tree`, which is at `root` of a heap that holds its nodes' numbers, for every run of nodes.
fn check(mut tree: SmallTree<usize>, root: usize) {
    for nodes in (0..12).flat_map(|start| (start + 1..13).map(move |end| start..end)) {
        let is_own = nodes
            .clone()
            .all(|node| is_below(node, root) && node.ilog2() == nodes.start.ilog2());
        let runs = catch_unwind(AssertUnwindSafe(|| {
            tree.with_their_children(nodes.clone())
                .map(|run| run.to_vec())
        }));
        let expected =
            [nodes.clone(), 2 * nodes.start..2 * nodes.end].map(|run| Vec::from_iter(run.rev()));
        let have_two_children = 2 * (nodes.end - 1) < LEN;
        assert_eq!(runs.ok(), (is_own && have_two_children).then_some(expected));

        // Under this order the numbers are a heap already, so nothing moves.
        let mut meter = Meter {
            order: |a: &usize, b: &usize| a > b,
            probe: NoProbe,
        };
        let sifted = catch_unwind(AssertUnwindSafe(|| tree.down_heap_each(&mut meter, nodes)));
        assert_eq!(sifted.is_ok(), is_own);
    }
    if root < 4 {
        let [first, second] = tree.children();
        check(first, 2 * root);
        check(second, 2 * root + 1);
    }
}

#[test]
fn only_nodes_of_the_subtree_are_reached() {
    let mut numbers = Vec::from_iter((1..=LEN).rev());
    check(SmallTree::new(&mut numbers), 1);
}
