//! The benchmark's figures.

use dualheap_harness::stats::Extent;
use dualheap_studies::speed::bench::{ELEMENTS, HYBRID, PAPER, QUICKSELECT, TUNED};
use dualheap_studies::speed::timings::{Median, Timing, Timings};
use itertools::Itertools;

use crate::chart::{Axis, Datum, Figure, Panel, Series};
use crate::scene::palette;

const THREADED: [&str; 4] = [PAPER, TUNED, HYBRID, QUICKSELECT];

type Measure<'a> = &'a dyn Fn(&Timing) -> Option<Median>;

pub fn random(timings: &Timings) -> impl Iterator<Item = &Timing> {
    timings.rows.iter().filter(|row| row.pattern == "random")
}

pub fn figures(timings: &Timings) -> impl Iterator<Item = Figure> {
    let (k, processor) = (timings.k, timings.machine.processor.as_deref());
    let processor = processor.unwrap_or("one machine");
    let subtitle = format!("Random input, {k}, on {processor}. Medians, with their 95% intervals.");
    let figures = [against_std(timings, &subtitle), threads(timings, &subtitle)];
    figures.into_iter().flatten()
}

/// Only of the runs that did fork, each against the same code on one thread.
fn threads(timings: &Timings, subtitle: &str) -> Option<Figure> {
    let threads = timings.most_threads()?;
    let speed_up = |row: &Timing| timings.speed_up(row).filter(|_| row.threads == threads);
    let panels = ELEMENTS.iter().filter_map(|element| {
        let lines = THREADED.map(|name| {
            Series::of_algorithm(name, medians(timings, name, element, &speed_up)).with_bars()
        });
        lines.iter().find(|line| !line.is_empty())?;
        let unreliable = |row: &Timing| speed_up(row).filter(|_| row.unreliable);
        let doubtful = THREADED.map(|name| medians(timings, name, element, &unreliable));
        let doubtful = doubtful.into_iter().flatten().map(|datum| datum.0);
        let doubtful = Series::doubtful("unreliable: the machine was busy", doubtful);
        let y = Axis::amount("Speed-up over one thread");
        let panel = Panel::new(Axis::log("Elements, N"), y, lines).titled(element);
        let panel = panel.and(doubtful);
        Some(panel.with_level("a perfect speed-up", threads as f64))
    });
    let panels = Some(panels.collect_vec()).filter(|panels| !panels.is_empty())?;
    let title = format!("Measured speed-up on {threads} threads");
    Some(Figure::new("threads", &title, subtitle, panels).captioned(
        "Each point divides two times of the same code. Sizes at which it stays on one thread are \
         left out.",
    ))
}

/// The paper's algorithm and the hybrid on one scale, at every size and for every element.
fn against_std(timings: &Timings, subtitle: &str) -> Option<Figure> {
    let speed = |row: &Timing| timings.against_std(row).filter(|_| row.threads == 1);
    let sides = [
        (PAPER, "The paper's algorithm"),
        (HYBRID, "The hybrid, not the paper's"),
    ];
    let shown = random(timings).filter(|row| sides.iter().any(|side| side.0 == row.algorithm));
    let Extent { least, most } = Extent::of(shown.filter_map(|row| Some(speed(row)?.value)))?;
    let y = Axis::log("Speed over std").covering([least / 1.5, most * 1.5]);
    let panels = sides.map(|(algorithm, title)| {
        let lines = ELEMENTS.into_iter().enumerate().map(|(place, element)| {
            let speeds = medians(timings, algorithm, element, &speed);
            Series::line(element, palette::other(place), speeds).with_bars()
        });
        let panel = Panel::new(Axis::log("Elements, N"), y.clone(), lines);
        panel.with_level("as fast as std", 1.0).titled(title)
    });
    let title = "Speed against Rust's standard library, on one thread";
    Some(Figure::new("hybrid", title, subtitle, Vec::from(panels)))
}

/// `measure` against N, on random input.
fn medians(timings: &Timings, algorithm: &str, element: &str, measure: Measure) -> Vec<Datum> {
    let own = random(timings).filter(|row| row.algorithm == algorithm && row.element == element);
    let datum = |row: &Timing| {
        let Median { value, interval } = measure(row)?;
        Some(Datum((row.n as f64, value), interval.map(Into::into)))
    };
    own.filter_map(datum).collect()
}
