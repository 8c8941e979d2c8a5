//! The benchmark's words and tables.

use dualheap_harness::stats::Extent;
use dualheap_harness::text::{counted, grouped};
use dualheap_studies::speed::bench::{ELEMENTS, HYBRID, MODELLED, TUNED};
use dualheap_studies::speed::timings::{Entrant, Median, Timing, Timings};
use itertools::Itertools;

use super::times::random;
use crate::chapter::Chapter;
use crate::markdown::{Table, algorithm, escaped};

pub fn tell(chapter: &mut Chapter, timings: &Timings) {
    conclude(chapter, timings);
    if timings.partial {
        let warning = "**The timings are partial,** since the benchmark was interrupted.";
        chapter.finding = Some(chapter.finding.take().unwrap_or_default() + " " + warning);
    }
    if let Some(control) = Extent::of(timings.threaded().filter_map(|row| row.control)) {
        let threaded = timings.threaded().count();
        let unreliable = timings.threaded().filter(|row| row.unreliable).count();
        let bold = if unreliable > 0 { "**" } else { "" };
        chapter.body.push(format!(
            "{bold}{unreliable} of the {threaded} timings on threads are unreliable.{bold} Beside \
             each ran a *control* of perfectly parallel work, with a speed-up of {control}. A \
             timing is unreliable if its control did not get a core for each thread."
        ));
    }
    by_element(chapter, timings);
    by_pattern(chapter, timings);
    by_rank(chapter, timings);
}

fn conclude(chapter: &mut Chapter, timings: &Timings) -> Option<()> {
    let (machine, k) = (escaped(&timings.machine.to_string()), timings.k);
    chapter.body.push(format!(
        "Timed on: {machine}. Every run has a fresh input and {k}, unless a table says otherwise, \
         and its answer is checked. `std` is Rust's `select_nth_unstable`. `{TUNED}` makes the \
         paper's comparisons in an order that suits the processor. `{HYBRID}`, *the hybrid*, is \
         not the paper's algorithm: it narrows the range by sampling, and leaves dualheap a few \
         values at most."
    ));
    let speeds = |name| timings.speeds((name, 1), ("std", 1));
    let over_all = |name| extent(&speeds(name));
    let (paper, tuned, hybrid) = (over_all("dualheap")?, over_all(TUNED)?, over_all(HYBRID)?);
    let longest = |name| {
        let plain = speeds(name)
            .into_iter()
            .filter(|(row, _)| row.is_random_u32());
        plain.max_by_key(|(row, _)| row.n)
    };
    let ((row, paper_there), (_, hybrid_there)) = (longest("dualheap")?, longest(HYBRID)?);
    let n = grouped(row.n);
    chapter.finding = Some(format!(
        "**The paper's algorithm is {} Rust's standard library,** on {n} random integers with \
         {k}. Our hybrid, which is not the paper's algorithm, is {} the standard library.",
        pace(paper_there),
        pace(hybrid_there)
    ));
    chapter.body.push(format!(
        "Over all sizes, elements and patterns, on one thread, the paper's algorithm runs at \
         {paper:.2} times the speed of `std`, its tuned form at {tuned:.2} times, and the hybrid at \
         {hybrid:.2} times."
    ));
    Some(())
}

pub fn extent<'a>(speeds: impl IntoIterator<Item = &'a (&'a Timing, Median)>) -> Option<Extent> {
    Extent::of(speeds.into_iter().map(|(_, speed)| speed.value))
}

/// A ratio of speeds in words. It names no winner unless its whole interval does.
fn pace(Median { value, interval }: Median) -> String {
    match interval.unwrap_or([value; 2]) {
        [low, _] if low > 1.0 => format!("{value:.1} times as fast as"),
        [_, high] if high < 1.0 => format!("{:.1} times as slow as", 1.0 / value),
        _ => "about as fast as".to_owned(),
    }
}

fn entrant((name, threads): Entrant) -> String {
    format!("{}, {}", algorithm(name), counted(threads, "thread"))
}

/// The time that `entrant` took on the inputs of `row`.
fn time(timings: &Timings, row: &Timing, (name, threads): Entrant) -> Option<f64> {
    Some(timings.beside(row, name, threads)?.ns_per_element)
}

fn by_element(chapter: &mut Chapter, timings: &Timings) {
    let contestants = random(timings)
        .map(Timing::entrant)
        .unique()
        .filter(|(name, _)| MODELLED.iter().all(|(_, timed)| name != timed));
    let mut table = Table::of(contestants).column("Algorithm", |&who| entrant(who));
    for element in ELEMENTS {
        let own = random(timings).filter(|row| row.element == element);
        if let Some(largest) = own.max_by_key(|row| row.n) {
            let heading = format!("{element}, N={}", grouped(largest.n));
            table = table.numbers(&heading, 2, |&who| time(timings, largest, who));
        }
    }
    chapter.table("Median nanoseconds per element, on random input:", table);
}

fn by_pattern(chapter: &mut Chapter, timings: &Timings) {
    let is_patterned = |row: &&Timing| row.pattern != "random";
    // The longest that the paper's algorithm was given, since it must stand beside the hybrid.
    let papers = timings
        .rows
        .iter()
        .filter(|row| row.algorithm == "dualheap");
    let n = papers.filter(is_patterned).map(|row| row.n).max();
    let is_shown = |row: &&Timing| Some(row.n) == n && row.element == "u32";
    let of_size = || timings.rows.iter().filter(is_shown);
    let patterns = of_size().unique_by(|row| &row.pattern);
    let mut table = Table::of(patterns).column("Pattern", |row| escaped(&row.pattern));
    let serial = of_size().filter(|row| is_patterned(row) && row.threads == 1);
    for who in serial.map(Timing::entrant).unique() {
        table = table.numbers(&entrant(who), 2, |row| time(timings, row, who));
    }
    let n = grouped(n.unwrap_or(0));
    let introduction = format!("Median nanoseconds per element by pattern, for {n} `u32`:");
    chapter.table(&introduction, table);
}

fn by_rank(chapter: &mut Chapter, timings: &Timings) {
    let rows = || timings.other_ranks.iter();
    let ranks = rows().filter_map(|row| row.rank.as_deref()).unique();
    let mut table = Table::of(ranks).column("Rank", |rank| escaped(rank));
    for name in ["dualheap", HYBRID] {
        table = table.numbers(&algorithm(name), 2, |&rank| {
            let own =
                rows().filter(|row| row.algorithm == name && row.rank.as_deref() == Some(rank));
            let speeds = own.filter_map(|row| Some(timings.against_std(row)?.value));
            Extent::of(speeds)
        });
    }
    let introduction = "Speed over `std`'s at other ranks, over all sizes of random `u32`:";
    chapter.table(introduction, table);
}
