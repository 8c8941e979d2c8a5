//! Rounds against the rank, the share of duplicates and the pattern.

use dualheap_harness::Results;
use dualheap_harness::sweep::results::Group;
use dualheap_harness::text::grouped;
use itertools::iproduct;

use super::means::{METHOD, mean_lines};
use crate::chapters::any_spec::metric::{Metric, share_of_rank};
use crate::chart::{Axis, Figure, Panel};

const METRICS: [Metric; 2] = [Metric::Rounds, Metric::Calls];

pub fn rank_and_duplicates(rank: Option<&Results>, duplicates: Option<&Results>) -> Option<Figure> {
    let n = grouped(rank.or(duplicates)?.cases.size(0));
    let share: fn(&Group) -> Option<f64> = |group| Some(share_of_rank(group));
    // The shares that matter crowd up against 1, so the axis shows what they leave.
    let distinct = |group: &Group| {
        let share: f64 = group.pattern.strip_prefix("duplicates:")?.parse().ok()?;
        Some(group.n() * (1.0 - share))
    };
    let views = [
        (rank, Axis::share("K / N"), share),
        (duplicates, Axis::log("Distinct values"), distinct),
    ];
    let panels = iproduct!(views, METRICS).filter_map(|((results, axis, x), metric)| {
        let lines = mean_lines(&[results?], metric, x);
        Some(Panel::new(axis, Axis::amount(metric.label()), lines))
    });
    let title = "Convergence against the rank and against duplicates";
    let subtitle = format!("Random order, N = {n}; with duplicates, in half. {METHOD}");
    Some(Figure::new(
        "rank-and-duplicates",
        title,
        &subtitle,
        Vec::from_iter(panels),
    ))
}

pub fn patterns(Results { summary, cases, .. }: &Results) -> Figure {
    let groups = Vec::from_iter(&summary.statistics);
    let place = |group: &Group| [group.algorithm.clone(), group.pattern.clone()];
    let matrices = METRICS.map(|metric| metric.matrix(&groups, place));
    let (n, repeats) = (grouped(cases.size(0)), summary.spec.repeats);
    let title = "Convergence against the input pattern";
    let subtitle = format!("N = {n}, in half. Means of {repeats} cases.");
    Figure::new("patterns", title, &subtitle, Vec::from(matrices))
}
