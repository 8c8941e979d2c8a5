//! Figures for any spec: one view for each thing that it varies.

pub mod metric;
mod view;

use dualheap_harness::error::Result;
use dualheap_harness::sweep::results::{Group, Spread};
use dualheap_harness::sweep::spec::Cases;
use dualheap_harness::text::{counted, grouped};
use dualheap_harness::{InOrder, Rank, Results, Spec};
use dualheap_studies::BUILT_IN;
use itertools::Itertools;

use self::metric::{COSTS, share_of_rank};
use self::view::{Variable, View};
use crate::chapter::Chapter;
use crate::chart::{Axis, Figure};
use crate::markdown::{Table, algorithm, escaped};
use crate::scene::palette;

/// A table with more rows shows only the largest size and one rank.
const MOST_ROWS: usize = 60;

/// The names of the figures that the results of `spec`, or else of any spec, may call for.
pub fn possible_figures(spec: Option<&Spec>) -> Result<Vec<&'static str>> {
    let cases = spec.map(Cases::of).transpose()?;
    let by_size = cases.is_none_or(|cases| cases.size_count() > 1);
    let may = |is_so: fn(&Spec) -> bool| spec.is_none_or(is_so);
    let figures = [
        ("by-size", by_size),
        ("by-size-moves", by_size),
        ("by-rank", may(|spec| spec.k.len() > 1)),
        ("by-rank-moves", may(|spec| spec.k.len() > 1)),
        (
            "by-pattern",
            may(|spec| spec.patterns.len() > 1) || !by_size,
        ),
        ("heaps", may(|spec| spec.illustrate.is_some())),
    ];
    let possible = figures.into_iter().filter(|&(_, is_possible)| is_possible);
    Ok(possible.map(|(name, _)| name).collect())
}

pub fn chapter(results: &Results) -> Result<Chapter> {
    let (name, spec) = (&results.name, &results.summary.spec);
    let is_own = BUILT_IN.iter().all(|(known, _)| known != name);
    let command = format!("dualheap run {name}{}", if is_own { ".toml" } else { "" });
    let mut chapter = Chapter::new(&escaped(&spec.title), name, &command);
    (chapter.is_own, chapter.experiments) = (is_own, vec![name.clone()]);
    chapter.body.push(outcome(results));
    table(&mut chapter, results);
    if results.cases.size_count() > 1 {
        chapter.figures = by_size(results);
    }
    if spec.patterns.len() > 1 || chapter.figures.is_empty() {
        chapter.figures.push(by_pattern(results));
    }
    if spec.k.len() > 1 {
        chapter.figures.extend(by_rank(results));
    }
    // Our own experiments ask about comparisons, and a panel for each algorithm answers nothing.
    let is_idle = |figure: &Figure| {
        figure.name.ends_with("-moves") || name == "patterns" && figure.name == "by-rank"
    };
    chapter.figures.retain(|figure| is_own || !is_idle(figure));
    if let Some(trace) = results.illustration()? {
        let figure = Figure::of_rounds(&trace).captioned("The case that the spec illustrates.");
        chapter.figures.push(figure);
    }
    Ok(chapter)
}

fn outcome(Results { summary, .. }: &Results) -> String {
    let stopped = || summary.statistics.iter().filter(|group| group.stopped > 0);
    let algorithms = stopped().map(|group| &group.algorithm).in_order().dedup();
    let mut stopped = algorithms.map(|algorithm| {
        let own = stopped().filter(|group| group.algorithm == *algorithm);
        let patterns = own.map(|group| escaped(&group.pattern)).unique().join(", ");
        format!("`{algorithm}` on {patterns}")
    });
    let budget = grouped(summary.spec.budget);
    let budget = format!("the budget of {budget} operations per element");
    let outcome = match stopped.join("; ").as_str() {
        "" => format!("No run reached {budget}."),
        stopped => format!("Stopped by {budget}: {stopped}."),
    };
    let cases = counted(summary.cases, "case");
    let algorithms = counted(summary.spec.algorithms.len(), "algorithm");
    format!("{cases} of {algorithms}, each answer checked. {outcome}")
}

fn table(chapter: &mut Chapter, results: &Results) {
    let (mut groups, mut scope) = (Vec::from_iter(&results.summary.statistics), "");
    if groups.len() > MOST_ROWS {
        (groups, _) = largest(results);
        groups.retain(|group| group.k == middle_rank(results));
        scope = ", at the largest size and one rank; `summary.json` has the rest";
    }
    let mut table = Table::of(groups)
        .column("Algorithm", |group| algorithm(&group.algorithm))
        .column("Pattern", |group| escaped(&group.pattern))
        .column("N", |group| sizes_of(group))
        .column("Rank", |group| group.k.to_string());
    for metric in COSTS {
        table = table.column(metric.label(), |group| {
            let Spread { mean, interval, .. } = metric.of(group)?;
            let interval = interval.filter(|(low, high)| low < high && group.stopped == 0);
            let interval = interval.map(|(low, high)| format!(" ({low:.2} to {high:.2})"));
            let bound = if group.stopped > 0 { "over " } else { "" };
            Some(format!("{bound}{mean:.2}{}", interval.unwrap_or_default()))
        });
    }
    chapter.table(&format!("The mean costs{scope}:"), table);
}

fn sizes_of(group: &Group) -> String {
    let ends = [group.n_min, group.n_max].map(grouped);
    ends.iter().dedup().join(" to ")
}

/// Cost against N, at the rank nearest to half.
pub fn by_size(results: &Results) -> Vec<Figure> {
    let (cases, rank) = (&results.cases, middle_rank(results));
    let (sizes, groups) = (cases.size_count(), &results.summary.statistics);
    let is_geometric = cases.size((sizes - 1) / 2) * 4 < cases.size(sizes - 1);
    let axis = if is_geometric { Axis::log } else { Axis::whole };
    let fixed = match groups.iter().any(|group| group.n_min < group.n_max) {
        true => format!("{rank}, neighbouring sizes pooled"),
        false => rank.to_string(),
    };
    let view = View {
        spec: results.spec(),
        groups: groups.iter().filter(|group| group.k == rank).collect(),
        x: (axis("Elements, N"), Group::n),
    };
    view.figures("size", &fixed)
}

/// Cost against K, at the largest size.
fn by_rank(results: &Results) -> Vec<Figure> {
    let (spec, (groups, fixed)) = (results.spec(), largest(results));
    let x: Variable = match spec.k.iter().all(|rank| matches!(rank, Rank::Absolute(_))) {
        true => (Axis::log("Rank, K"), |group| group.k.of(group.n_max) as f64),
        false => (Axis::amount("K / N"), share_of_rank),
    };
    View { spec, groups, x }.figures("rank", &fixed)
}

/// A table of patterns and algorithms, at the largest size and the rank nearest to half.
fn by_pattern(results: &Results) -> Figure {
    let (spec, rank) = (&results.summary.spec, middle_rank(results));
    let (mut groups, sizes) = largest(results);
    groups.retain(|group| group.k == rank);
    let cases = counted(groups.first().map_or(0, |group| group.cases), "case");
    let mut subtitle = format!("{sizes}, {rank}. Means of {cases}.");
    if groups.iter().any(|group| group.stopped > 0) {
        subtitle += " In the cells in bold, the budget stopped a run.";
    }
    let place = |group: &Group| [group.pattern.clone(), palette::label(&group.algorithm)];
    let matrices = COSTS.map(|metric| metric.matrix(&groups, place));
    let title = format!("{}: cost by pattern", spec.title);
    Figure::new("by-pattern", &title, &subtitle, Vec::from(matrices))
}

fn largest_size(results: &Results) -> usize {
    results.cases.size(results.cases.size_count() - 1)
}

fn middle_rank(results: &Results) -> Rank {
    let (n, ranks) = (largest_size(results), results.summary.spec.k.iter());
    let nearest = ranks.min_by_key(|rank| rank.of(n).abs_diff(n.div_ceil(2)));
    nearest.copied().unwrap_or(Rank::HALF)
}

/// The groups of the largest size, and the sizes that they pool.
fn largest(results: &Results) -> (Vec<&Group>, String) {
    let (n, groups) = (largest_size(results), results.summary.statistics.iter());
    let groups = groups.filter(|group| group.n_max == n).collect_vec();
    let sizes = groups.first().map_or(grouped(n), |group| sizes_of(group));
    (groups, format!("N = {sizes}"))
}
