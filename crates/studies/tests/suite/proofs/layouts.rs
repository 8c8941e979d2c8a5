//! The layouts of `dualheap-killer` play as planned, and there is a good one for every N.

use std::collections::HashMap;
use std::iter::{successors, zip};
use std::path::Path;

use dualheap_studies::crafted::embed::{embed, room};
use dualheap_studies::crafted::keys::preorder;
use dualheap_studies::crafted::layout::Layout;
use dualheap_studies::worst_case::evidence::{Evidence, KILLER};
use itertools::{Itertools, iproduct};

use crate::proofs::run::{Pair, Run};

/// The sizes that `docs/worst-case.md` speaks of, and its two factors.
const SIZES: [usize; 2] = [100_000, 1 << 24];
const LEAST_PROMISE: f64 = 0.014;
const LEAST_COMPARISONS_PER_PROMISE: f64 = 8.9;

/// The pairs on the paths of `round`.
fn planned(layout: Layout, round: usize) -> Vec<Pair> {
    let [small, large] = [0, 1].map(|heap| {
        let terminals = layout.terminals(heap, round).into_iter();
        preorder(&terminals.map(|terminal| terminal.0).collect_vec())
    });
    zip(small, large).map(Pair::from).sorted().collect()
}

#[test]
fn the_keys_alone_make_the_planned_calls_and_payload_only_adds_to_them() {
    let mut kinds = Vec::new();
    for (step, tenths) in iproduct!(0..36, [1, 5, 8]) {
        let n = (70.0 * 1.22_f64.powi(step)) as usize;
        let k = n * tenths / 10;
        let (layout, keys) = Layout::best(n, k).unwrap();
        let rounds = |payload| {
            let rounds = Run::of(&embed(n, k, &keys, &payload), k, true).rounds;
            rounds
                .into_iter()
                .update(|calls| calls.sort())
                .collect_vec()
        };
        let plan = (0..layout.carousel.blocks()).map(|round| planned(layout, round));
        let plan = plan.collect_vec();
        assert_eq!(rounds(Default::default()), plan, "{layout:?}");
        let loaded = rounds(layout.payload(&keys[0]));
        for (calls, pairs) in loaded[..plan.len()].iter().zip(&plan) {
            let is_made = |pair| calls.binary_search(pair).is_ok();
            assert!(pairs.iter().all(is_made), "{layout:?}");
        }
        kinds.push((layout.keeps_to_the_room(), layout.leaves_out_blocks()));
    }
    // Within the room, beyond it, and beyond it with blocks left out.
    assert_eq!(kinds.iter().unique().count(), 3);
}

/// A layout in the room's whole levels fits at the next sizes too, where it promises no less. So each
/// size stands for all up to the next, and the pattern takes that layout or a more promising one.
#[test]
fn at_every_size_a_layout_fits_that_promises_enough() {
    let sizes = successors(Some(SIZES[0]), |n| Some(n + n / 500));
    let mut fits = HashMap::new();
    for (n, next) in sizes.tuple_windows().take_while(|&(n, _)| n <= SIZES[1]) {
        let (k, next) = (n.div_ceil(2), next as f64);
        let needed = LEAST_PROMISE * next.powf(1.5) / next.log2().sqrt();
        let enough = Layout::all(n, k).take_while(|layout| layout.promise() as f64 >= needed);
        let mut safe = enough.filter(|layout| layout.levels == (room(n, k) + 1).ilog2());
        let is_fitting = |layout: Layout| {
            let shape = (layout.carousel.bits, layout.carousel.spine, layout.levels);
            *fits.entry(shape).or_insert_with(|| layout.keys().is_some())
        };
        assert!(safe.any(is_fitting), "N={n}");
    }
}

#[test]
fn the_stored_runs_keep_the_promise() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let in_half = Evidence::load(&repository).unwrap().unwrap().families[0].in_half();
    let rows = in_half
        .of(KILLER, "dualheap")
        .filter(|row| row.n >= SIZES[0]);
    let rows = rows.collect_vec();
    assert_eq!(rows.last().unwrap().n, SIZES[1]);
    for row in rows {
        let is_enough = |layout: Layout| {
            row.comparisons as f64 >= LEAST_COMPARISONS_PER_PROMISE * layout.promise() as f64
        };
        // The pattern takes the first layout whose keys fit, and the later ones promise no more.
        let mut too_promising = Layout::all(row.n, row.k).take_while(|&layout| !is_enough(layout));
        assert!(Layout::all(row.n, row.k).any(is_enough), "{row:?}");
        assert!(
            too_promising.all(|layout| layout.keys().is_none()),
            "{row:?}"
        );
    }
}
