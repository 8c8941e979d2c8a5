//! Inside phase 3: the decay of misplaced values, transfers, depths, and the reshuffled control.

use dualheap_harness::stats::Extent;
use dualheap_harness::text::grouped;
use dualheap_harness::{Rank, Results};
use dualheap_studies::convergence::{Anatomy, Decay, LAST_FITTED, best_law, rounds_by_size};

use super::means::METHOD;
use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::Table;
use crate::scene::palette;

type Arm = (&'static str, fn(&Anatomy) -> &Decay);

const ARMS: [Arm; 2] = [
    ("dualheap", |at| &at.real),
    ("control: heaps reshuffled between rounds", |at| {
        &at.reshuffled
    }),
];

pub fn tell(chapter: &mut Chapter, sizes: &[Anatomy]) -> Option<()> {
    let largest = sizes.last()?;
    let (real, control) = (largest.real.rounds()?, largest.reshuffled.rounds()?);
    let wasted = largest.wasted?;
    let [n, k] = [largest.n, largest.k].map(grouped);
    chapter.body.push(format!(
        "**Reshuffling each heap between rounds takes phase 3 from {:.1} rounds to {:.1},** at N \
         = {n} and K = {k}. That is a control, which moves no value across and only makes the \
         heaps forget their shapes. In the real run {:.1}% of the values cross between the heaps, \
         {:.1}% do so more than once, and {:.0}% of the exchanges are wasted.",
        real.value,
        control.value,
        largest.percent_crossing(1),
        largest.percent_crossing(2),
        100.0 * wasted.value,
    ));
    let fitted = |((label, decay), rounds)| Some((label, rounds, best_law(sizes, decay)?));
    let table = Table::of(ARMS.into_iter().zip([real, control]).filter_map(fitted))
        .column("Run", |(label, ..): &(&str, _, _)| label.to_string())
        .numbers(&format!("Rounds at N = {n}"), 1, |row| Some(row.1))
        .column("Best law", |(.., fit)| fit.law.to_string())
        .numbers("b", 3, |(.., fit)| Some(fit.b.value));
    let introduction = format!(
        "A logarithm, a squared logarithm and a power are fitted to the traced runs and to their \
         control up to N = {}. The best is the one that predicts the rest.",
        grouped(LAST_FITTED)
    );
    chapter.table(&introduction, table);
    if let Some(factor) = largest.visits_per_level() {
        let verdict = if factor.most < 2.0 { "is" } else { "is not" };
        chapter.body.push(format!(
            "There, above the five deepest levels, a node is exchanged {factor:.2} times as often \
             as its child. That {verdict} below 2, under which any constant factor gives a linear \
             cost."
        ));
    }
    chapter.figures.push(against_control(sizes, largest));
    chapter.figures.push(anatomy(sizes));
    Some(())
}

/// The same measurements at other sizes and ranks.
pub fn tell_crossings(
    chapter: &mut Chapter,
    Results { summary, cases, .. }: &Results,
    all: &[Anatomy],
) {
    type Measure = fn(&Anatomy) -> Option<f64>;
    let columns: [(&str, Measure); 5] = [
        ("Values that cross, %", |at| Some(at.percent_crossing(1))),
        ("More than once, %", |at| Some(at.percent_crossing(2))),
        ("Wasted exchanges, %", |at| Some(100.0 * at.wasted?.value)),
        ("Rounds", |at| Some(at.real.rounds()?.value)),
        ("Rounds, reshuffled", |at| {
            Some(at.reshuffled.rounds()?.value)
        }),
    ];
    let extent =
        |k: &Rank, of| Extent::of(all.iter().filter(|at| at.k == k.of(at.n)).filter_map(of));
    let is_measured = |k: &&Rank| columns.iter().all(|column| extent(k, column.1).is_some());
    let mut table =
        Table::of(summary.spec.k.iter().filter(is_measured)).column("Rank", |k| k.to_string());
    for (heading, measure) in columns {
        table = table.numbers(heading, 1, |k| extent(k, measure));
    }
    let [from, to] = [0, cases.size_count() - 1].map(|place| grouped(cases.size(place)));
    let scope = format!("from the least to the most of the means at N = {from} to {to}");
    chapter.table(&format!("At other ranks, {scope}:"), table);
}

/// `values` against their places, counted from `first`.
fn numbered(first: u32, values: Vec<f64>) -> impl Iterator<Item = (f64, f64)> {
    (first..).map(f64::from).zip(values)
}

fn against_control(sizes: &[Anatomy], largest: &Anatomy) -> Figure {
    let styles = [palette::algorithm("dualheap"), palette::other(4)];
    let arms = || ARMS.into_iter().zip(styles);
    let by_size = arms()
        .map(|((label, decay), style)| Series::line(label, style, rounds_by_size(sizes, decay)));
    let cleared = arms().map(|((label, decay), style)| {
        Series::line(label, style, numbered(1, decay(largest).cleared()))
    });
    let rounds = Axis::whole("Rounds").covering([0.0]);
    let round = Axis::whole(&format!("Round, at N = {}", grouped(largest.n))).covering([0.0]);
    let share = Axis::share("Share of misplaced values put right");
    let panels = vec![
        Panel::new(Axis::log("Elements, N"), rounds, by_size),
        Panel::new(round, share, cleared),
    ];
    let title = "Rounds with and without a memory of the heaps' shapes";
    let subtitle = format!("Random input, in half. {METHOD}");
    Figure::new("mechanism", title, &subtitle, panels)
        .captioned("A logarithm is a straight line in the first panel.")
}

fn anatomy(sizes: &[Anatomy]) -> Figure {
    let panel = |x, y, first, values: fn(&Anatomy) -> Vec<f64>| {
        let shown = sizes.iter().rev().step_by(sizes.len().div_ceil(3)).rev();
        let lines = shown.zip(1..).map(|(at, place)| {
            let label = format!("N = {}", grouped(at.n));
            Series::line(&label, palette::other(place), numbered(first, values(at)))
        });
        Panel::new(Axis::whole(x), y, lines)
    };
    let [misplaced, values] = ["Misplaced values", "Share of the values"].map(Axis::log);
    let exchanges = Axis::amount("Share of the exchanges");
    let panels = vec![
        panel("Rounds done", misplaced, 0, |at| at.real.misplaced()).titled("Decay"),
        panel("Crossings", values, 0, |at| at.transfers.clone()).titled("Transfers"),
        panel("Depth (roots at 1)", exchanges, 1, |at| at.depths.clone()).titled("Depths"),
    ];
    let subtitle = "Dualheap on random input, in half. Means over the cases of each size.";
    Figure::new("anatomy", "Inside phase 3", subtitle, panels)
}
