//! The two heaps as trees, with their roots facing each other across the partition.

use dualheap_harness::text::{counted, ordinal};
use dualheap_harness::{InOrder, Scalar, Snapshot, Trace};
use itertools::Itertools;

use super::Content;
use crate::scene::palette::{ALERT, Colour, DUALHEAP, GRID, INK, MUTED, PALE_ALERT, PAPER};
use crate::scene::{Align, MARGIN, Pen, Point, Scene};

const LEVEL_HEIGHT: f64 = 40.0;
const GAP_BETWEEN_ROOTS: f64 = 52.0;
const LARGEST_RADIUS: f64 = 14.0;
/// The width of a node's label, in radii.
const LABEL_ROOM: f64 = 1.7;
const SMALLEST_LABEL: f64 = 10.0;
const VALUE: Pen = Pen::TICK.aligned(Align::Centre);
const ANSWER: Pen = Pen::new(14.0, PAPER).bold().aligned(Align::Centre);
const TAG: Pen = Pen::new(10.5, PAPER).bold().aligned(Align::Centre);

/// Moments of one run, each under a heading.
pub struct Heaps {
    /// The slot of the large heap's root.
    index: usize,
    k: usize,
    stages: Vec<(String, Snapshot)>,
}

impl Heaps {
    /// One picture for each round, and one for the end.
    pub fn rounds(trace: &Trace) -> Self {
        let stages = trace.snapshots.iter().zip(1..).map(|(snapshot, round)| {
            let exchanges = counted(snapshot.exchanges.len(), "exchange");
            let heading = match snapshot.exchanges.len() {
                0 => format!("Done: the {} largest is {}", ordinal(trace.k), trace.value),
                _ => format!(
                    "Round {round}: {} misplaced, {exchanges}",
                    snapshot.misplaced.len()
                ),
            };
            (heading, snapshot.clone())
        });
        Self {
            index: trace.n.saturating_sub(trace.k),
            k: trace.k,
            stages: stages.collect(),
        }
    }

    /// The heaps before and after phase 3.
    pub fn before_and_after(trace: &Trace) -> Self {
        let stage = |snapshot: Option<&Snapshot>, moment: &str| {
            let mut snapshot = snapshot?.clone();
            snapshot.exchanges.clear();
            let misplaced = counted(snapshot.misplaced.len(), "value");
            Some((format!("{moment}: {misplaced} in the wrong heap"), snapshot))
        };
        let after = format!("After {}", counted(trace.rounds.len(), "round"));
        let mut heaps = Self::rounds(trace);
        heaps.stages = Vec::from_iter(stage(trace.snapshots.first(), "Before phase 3"));
        heaps.stages.extend(stage(trace.snapshots.last(), &after));
        heaps
    }

    /// A subtitle for either.
    pub fn setting(trace: &Trace) -> String {
        let (algorithm, values, k) = (&trace.algorithm, counted(trace.n, "value"), trace.k);
        format!(
            "{algorithm} on {values}, K = {k}. Values rise up the page: a min-heap above, a \
             max-heap below."
        )
    }
}

/// A node's rim, the width of that, and its fill.
type Look = (Colour, f64, Colour);

const SETTLED: Look = (MUTED, 1.0, PAPER);
const MISPLACED: Look = (ALERT, 1.0, PALE_ALERT);
const SELECTED: Look = (DUALHEAP, 1.0, DUALHEAP);
const EXCHANGED: Look = (INK, 3.0, PAPER);

impl Content for Heaps {
    fn draw(&self, scene: &mut Scene) {
        let snapshots = || self.stages.iter().map(|(_, snapshot)| snapshot);
        let mut keys = vec![
            ("in the right heap", SETTLED),
            ("in the wrong heap", MISPLACED),
            ("the K-th largest", SELECTED),
        ];
        if snapshots().any(|snapshot| !snapshot.exchanges.is_empty()) {
            let label = "about to be exchanged; the tags pair and order the exchanges";
            keys.push((label, EXCHANGED));
        }
        let span = (MARGIN, scene.width - MARGIN);
        scene.legend(&keys, span, |scene, look, at| node(scene, at, 7.0, *look));

        let levels = |len: usize| f64::from(usize::BITS - len.leading_zeros());
        let (small_levels, large_levels) = (levels(self.index), levels(self.k));
        let levels = small_levels.max(large_levels);
        let columns =
            1 + usize::from(levels <= 4.0 && self.stages.len() > 1 && scene.width > 600.0);
        let width = (scene.width - MARGIN) / columns as f64 - MARGIN;
        let radius = LARGEST_RADIUS.min(0.4 * width / (levels - 1.0).exp2());
        let labels = Labels::fitting(snapshots().flat_map(|at| &at.values), radius);
        let above = 60.0 + (large_levels - 1.0) * LEVEL_HEIGHT + GAP_BETWEEN_ROOTS / 2.0;
        let below = GAP_BETWEEN_ROOTS / 2.0 + (small_levels - 1.0).max(0.0) * LEVEL_HEIGHT + 30.0;
        for row in self.stages.chunks(columns) {
            let top = scene.extend(above + below);
            for ((heading, snapshot), column) in row.iter().zip(0..) {
                let left = MARGIN + f64::from(column) * (width + MARGIN);
                scene.line(&[(left, top + 8.0), (left + width, top + 8.0)], GRID, 1.0);
                scene.fit(heading, (left, top + 24.0), Pen::HEADING, width);
                let trees = Trees {
                    index: self.index,
                    origin: (left, top + above),
                    width,
                    radius,
                };
                trees.draw(scene, snapshot, &labels);
            }
        }
        labels.explain(scene);
    }
}

/// What stands in the nodes: the values, or else their places among these, which ascend.
struct Labels(Option<Vec<Scalar>>);

impl Labels {
    /// The values themselves, if they can all be read in nodes of this `radius`.
    fn fitting<'a>(values: impl Iterator<Item = &'a Scalar>, radius: f64) -> Self {
        let distinct = values.copied().in_order().dedup().collect_vec();
        let pen = |value: &Scalar| VALUE.fitted(&value.to_string(), LABEL_ROOM * radius);
        let is_cramped = distinct
            .iter()
            .any(|value| pen(value).size < SMALLEST_LABEL);
        Self(is_cramped.then_some(distinct))
    }

    fn of(&self, value: &Scalar) -> String {
        match &self.0 {
            None => value.to_string(),
            Some(distinct) => format!("#{}", distinct.partition_point(|other| other <= value)),
        }
    }

    fn explain(&self, scene: &mut Scene) {
        const WHY: &str =
            "The values are too long for the nodes, which show their places in ascending order:";
        if let Some(distinct) = &self.0 {
            let entry = |value| format!("{}\u{A0}=\u{A0}{value}", self.of(value));
            scene.paragraph(WHY, Pen::NOTE);
            scene.paragraph(&distinct.iter().map(entry).join("; "), Pen::TICK);
            scene.extend(MARGIN);
        }
    }
}

struct Trees {
    index: usize,
    /// The left end of the line between the heaps.
    origin: Point,
    width: f64,
    radius: f64,
}

impl Trees {
    /// A slot's node number, and which way its heap grows on the page.
    fn node_of(&self, slot: usize) -> (usize, f64) {
        if slot < self.index {
            (self.index - slot, 1.0)
        } else {
            (slot - self.index + 1, -1.0)
        }
    }

    fn position(&self, (node, direction): (usize, f64)) -> Point {
        let (level, first) = (node.ilog2(), 1 << node.ilog2());
        let across = self.width * ((node - first) as f64 + 0.5) / first as f64;
        let away = GAP_BETWEEN_ROOTS / 2.0 + f64::from(level) * LEVEL_HEIGHT;
        (self.origin.0 + across, self.origin.1 + direction * away)
    }

    fn draw(&self, scene: &mut Scene, snapshot: &Snapshot, labels: &Labels) {
        let ((left, partition), radius) = (self.origin, self.radius);
        scene.dashed(&[self.origin, (left + self.width, partition)], MUTED, 1.0);
        scene.text("large heap", (left, partition - 11.0), Pen::NOTE);
        scene.text("small heap", (left, partition + 12.0), Pen::NOTE);
        let nodes = (0..snapshot.values.len()).map(|slot| self.node_of(slot));
        for (child, direction) in nodes.filter(|&(node, _)| node > 1) {
            let edge = [child, child / 2].map(|node| self.position((node, direction)));
            scene.line(&edge, MUTED, 1.0);
        }
        for (slot, value) in snapshot.values.iter().enumerate() {
            let (x, y) = self.position(self.node_of(slot));
            let takes_part = |&(small, large): &(usize, usize)| slot == small || slot == large;
            let exchange = snapshot.exchanges.iter().position(takes_part);
            if exchange.is_some() {
                scene.disc((x, y), radius + 3.0, INK);
            }
            let (look, pen) = match &snapshot.misplaced[..] {
                [] if slot == self.index => (SELECTED, ANSWER),
                misplaced if misplaced.contains(&slot) => (MISPLACED, VALUE),
                _ => (SETTLED, VALUE),
            };
            node(scene, (x, y), radius, look);
            scene.fit(&labels.of(value), (x, y), pen, LABEL_ROOM * radius);
            if let Some(order) = exchange {
                let tag = (x + radius + 3.0, y - radius + 1.0);
                scene.disc(tag, 7.5, INK);
                scene.text(&(order + 1).to_string(), tag, TAG);
            }
        }
    }
}

fn node(scene: &mut Scene, at: Point, radius: f64, (rim, rim_width, fill): Look) {
    scene.disc(at, radius + rim_width / 2.0, rim);
    scene.disc(at, radius - rim_width / 2.0, fill);
}
