//! The worst known counts, against N and against K.

use dualheap_harness::Objective;
use dualheap_harness::text::grouped;
use dualheap_studies::min_heap::DUALHEAP;
use dualheap_studies::worst_case::evidence::{Evidence, KILLER, RANDOM, SLOWEST};
use dualheap_studies::worst_case::family::{Family, Member};

use super::families::dated;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::scene::Point;
use crate::scene::palette::{self, ALERT, COMPARISONS, INK, Marker, Style};

const TYPICAL: Style = (Marker::Square, COMPARISONS);
const CRAFTED: Style = (Marker::Circle, ALERT);
const PER_ELEMENT: &str = "Comparisons per element";
const ROUNDS: &str = "Rounds of phase 3";

/// The worst input that any source has, against the typical one.
pub fn comparisons(evidence: &Evidence) -> Option<Figure> {
    let known = evidence.costliest();
    let cost = |&(n, count): &(usize, u64)| (n as f64, count as f64 / n as f64);
    let doublings = known.chunk_by(|a, b| a.0.next_power_of_two() == b.0.next_power_of_two());
    let worst = doublings.filter_map(|own| own.iter().map(cost).max_by(|a, b| a.1.total_cmp(&b.1)));
    let typical = evidence
        .random
        .iter()
        .map(|row| (row.n as f64, row.comparisons / row.n as f64));
    let line = |name: &str, style, points: Vec<Point>| {
        let &(n, cost) = points.last()?;
        let label = format!("{name}: {cost:.1} at N = {}", grouped(n));
        Some(Series::line(&label, style, points))
    };
    let lines = [
        Some(line("worst input found", CRAFTED, worst.collect())?),
        line("random input", TYPICAL, typical.collect()),
    ];
    let (x, y) = (Axis::log("Elements, N"), Axis::amount(PER_ELEMENT));
    let panels = vec![Panel::new(x, y, lines.into_iter().flatten())];
    let title = "Dualheap's worst case against its typical case";
    let subtitle = "Selecting the median. A linear algorithm would level off on every input.";
    Some(Figure::new("comparisons", title, subtitle, panels).captioned(
        "The upper line has the costliest known input within each doubling of N. The true worst \
         case may be higher.",
    ))
}

pub fn rounds(evidence: &Evidence) -> Option<Figure> {
    let exact = evidence.exact.iter().filter(|row| row.n >= 4);
    let exact = exact.filter_map(|row| Some((row.n as f64, row.of(Objective::Rounds)?.0 as f64)));
    let found = evidence.best_found(Objective::Rounds).into_iter();
    let found = found.filter_map(|best| Some((best.n as f64, best.rounds? as f64)));
    let random = evidence.random.iter().map(|row| (row.n as f64, row.rounds));

    let label = "exact maximum, over all inputs";
    let mut series = vec![Series::line(label, (Marker::Square, INK), exact)];
    for family in &evidence.families {
        let (rows, label) = (family.in_half(), format!("{SLOWEST}{}", dated(family)));
        let points = rows
            .of(SLOWEST, DUALHEAP)
            .map(|row| (row.n as f64, row.rounds as f64));
        let style = family.is_current().then_some(CRAFTED);
        series.push(Series::line(
            &label,
            style.unwrap_or(palette::other(3)),
            points,
        ));
    }
    series.extend([
        Series::line("random input", TYPICAL, random),
        Series::line("found by search", palette::other(2), found).unjoined(),
    ]);
    series.iter().find(|series| !series.is_empty())?;
    let panel = Panel::new(Axis::log("Elements, N"), Axis::log(ROUNDS), series);
    let title = "Dualheap's rounds: worst known and typical";
    let subtitle = "K in half. Both axes are logarithmic, so a power of N is a straight line.";
    Some(Figure::new("rounds", title, subtitle, vec![panel]))
}

pub fn by_rank(across: &Family) -> Figure {
    let n = grouped(across.members[0].n);
    let panel = |pattern, y, count: fn(&Member) -> f64| {
        let lines = [
            ("the pattern, built for each K", CRAFTED, pattern),
            ("one random input", TYPICAL, RANDOM),
        ];
        let lines = lines.map(|(label, style, pattern)| {
            let point = |row: &Member| (row.k as f64 / row.n as f64, count(row));
            Series::line(label, style, across.of(pattern, DUALHEAP).map(point))
        });
        Panel::new(Axis::share("Rank, K / N"), y, lines).titled(pattern)
    };
    let panels = vec![
        panel(KILLER, Axis::amount(PER_ELEMENT), Member::per_element),
        panel(SLOWEST, Axis::log(ROUNDS), |row| row.rounds as f64),
    ];
    let title = "The crafted patterns at every rank";
    let subtitle = format!("N = {n}. Each is a lower bound on the worst case.");
    Figure::new("ranks", title, &subtitle, panels)
}
