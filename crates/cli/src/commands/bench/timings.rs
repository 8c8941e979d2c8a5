//! Timings as text for a terminal.

use dualheap_harness::text::{counted, grouped};
use dualheap_studies::speed::bench::{COUNTED, HYBRID, MODELLED, PAPER, QUICKSELECT, STD, TUNED};
use dualheap_studies::speed::timings::{Timing, Timings};
use itertools::{Itertools, chain};

use crate::console::{headed, table};

/// So many columns of sizes fit a terminal's width.
const MOST_SIZES: usize = 6;

fn heading(timings: &Timings) -> String {
    let (machine, k) = (&timings.machine, timings.k);
    let mut text = format!("{machine}\nMedians of the runs, with {k}.\n");
    text += &format!("dualheap is the paper's algorithm. {HYBRID} is a hybrid, and is not.\n");
    if timings.partial {
        text += "These timings are partial: the benchmark was interrupted.\n";
    }
    text
}

/// One table, with a column for some of the sizes.
pub fn summary(timings: &Timings) -> String {
    let all = timings.rows.iter().map(|row| row.n).dedup().collect_vec();
    let spread = (0..MOST_SIZES).map(|at| all[at * (all.len() - 1) / (MOST_SIZES - 1)]);
    let sizes = spread.dedup().collect_vec();
    let mut lines = Vec::new();
    // `cell` gives the label of the line on which a row is shown, and its text.
    let mut part = |title: &str, cell: &dyn Fn(&Timing) -> Option<(String, String)>| {
        let shown = timings.all_rows().filter(|row| sizes.contains(&row.n));
        let cells = Vec::from_iter(shown.filter_map(|row| Some((row.n, cell(row)?))));
        if !cells.is_empty() {
            lines.push(Vec::new());
            lines.push(chain([title.to_owned()], sizes.iter().map(grouped)).collect());
        }
        for label in cells.iter().map(|(_, (label, _))| label).unique() {
            let at = |&size: &usize| {
                let found = cells
                    .iter()
                    .find(|(n, cell)| *n == size && cell.0 == *label);
                found.map_or("-".to_owned(), |(_, (_, text))| text.clone())
            };
            lines.push(chain([format!("  {label}")], sizes.iter().map(at)).collect());
        }
    };
    let input = |row: &Timing| {
        let parts = [Some(&row.pattern), Some(&row.element), row.rank.as_ref()];
        parts.into_iter().flatten().join(" ")
    };
    // Beside u32, any type on which a routine from outside was timed.
    let is_guest =
        |row: &&Timing| ![STD, PAPER, TUNED, HYBRID, QUICKSELECT].contains(&&*row.algorithm);
    let guests = timings.rows.iter().filter(is_guest).map(input);
    for shown in guests.chain(["random u32".to_owned()]).unique() {
        part(&format!("ns per element, {shown}"), &|row| {
            let is_aside = [COUNTED, MODELLED[0].1, MODELLED[1].1].contains(&&*row.algorithm);
            let is_shown = row.threads == 1 && input(row) == shown && !is_aside;
            is_shown.then(|| (row.algorithm.clone(), format!("{:.2}", row.ns_per_element)))
        });
    }
    part("the hybrid's speed, std = 1", &|row| {
        let is_shown = ["random", "all-equal"].contains(&&*row.pattern);
        let is_shown = is_shown && row.algorithm == HYBRID && row.threads == 1;
        let speed = timings.against_std(row).filter(|_| is_shown)?;
        Some((input(row), format!("{:.2}", speed.value)))
    });
    part("speed-up, random u32", &|row| {
        let gain = timings.speed_up(row)?.value;
        let label = format!("{}, {} threads", row.algorithm, row.threads);
        let doubt = if row.unreliable { "*" } else { "" };
        (input(row) == "random u32").then(|| (label, format!("{doubt}{gain:.2}")))
    });
    let mut text = heading(timings) + &table(1, &lines) + "\n";
    if lines.iter().flatten().any(|cell| cell.starts_with('*')) {
        text += "* Unreliable: the machine did not give each thread a core.\n";
    }
    let rows = grouped(timings.all_rows().count());
    text + &format!("--all prints all {rows} rows, with their intervals.\n")
}

/// A table for each kind of input.
pub fn every_row(timings: &Timings) -> String {
    let mut text = heading(timings);
    text += "A speed-up is over the same code on one thread, and is left out where no other was used.\n";
    text += "The control is the speed-up that perfectly parallel work got on the same threads.\n";
    let header = "| threads | ns per element | 95% interval | speed, std = 1 | speed-up | control";
    let number = |value: Option<f64>| value.map_or(String::new(), |value| format!("{value:.2}"));
    let interval = |[low, high]: [f64; 2]| format!("{low:.2} to {high:.2}");
    let cells = |row: &Timing| {
        let doubt = if row.unreliable { "unreliable: " } else { "" };
        vec![
            row.algorithm.clone(),
            row.threads.to_string(),
            number(Some(row.ns_per_element)),
            row.interval.map_or("-".to_owned(), interval),
            number(timings.against_std(row).map(|speed| speed.value)),
            number(timings.speed_up(row).map(|gain| gain.value)),
            doubt.to_owned() + &number(row.control),
        ]
    };
    let lists = [&timings.rows, &timings.other_ranks].into_iter();
    for race in lists.flat_map(|rows| rows.chunk_by(Timing::has_input_of)) {
        let first = &race[0];
        let (n, runs) = (grouped(first.n), counted(first.samples.len(), "run"));
        let input = format!("{} {}", first.pattern, first.element);
        let input = chain([&input], &first.rank).join(", ");
        text += &format!("\nN={n}, {input}, {runs}\n");
        text += &headed(1, header, race.iter().map(cells).collect());
    }
    text
}
