//! The terminal. Answers go to standard output; progress and messages go to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use anyhow::{Context, Result};
use dualheap_harness::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use itertools::Itertools;
use serde::Serialize;

/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static INTERRUPT: AtomicBool = AtomicBool::new(false);
/// It shows only on a terminal.
static BAR: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style =
        ProgressStyle::with_template("{prefix} {bar:30} {percent:>3}%  {eta} left  {wide_msg}");
    ProgressBar::hidden().with_style(style.expect("the template is valid"))
});

/// The terminal, as long work sees it.
pub struct Console;

impl Progress for Console {
    fn start(&self, label: &str, total: u64, done: u64) {
        BAR.reset();
        BAR.set_length(total);
        BAR.set_position(done);
        BAR.reset_eta();
        BAR.set_prefix(label.to_owned());
        BAR.set_message("");
        BAR.set_draw_target(ProgressDrawTarget::stderr());
        BAR.enable_steady_tick(Duration::from_millis(500));
    }

    fn advance(&self, units: u64) {
        BAR.inc(units);
    }

    fn status(&self, text: &str) {
        BAR.set_message(text.to_owned());
    }

    fn is_interrupted(&self) -> bool {
        INTERRUPT.load(Relaxed)
    }

    fn note(&self, text: &str) {
        note(text);
    }
}

/// From now on the first Ctrl-C only asks the work to end. A second ends the process.
pub fn watch_for_interrupt() {
    let handled = ctrlc::set_handler(|| {
        if INTERRUPT.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    });
    if let Err(error) = handled {
        note(&format!(
            "note: Ctrl-C will keep only what is already stored: {error}"
        ));
    }
}

pub fn clear_bar() {
    BAR.finish_and_clear();
}

pub fn note(text: &str) {
    // If standard error is gone, there is nowhere left to say so.
    let _ = BAR.suspend(|| writeln!(io::stderr(), "{text}"));
}

/// Takes the bar's place. Unlike `print!`, it does not panic on a closed pipe or a full disk.
pub fn print(text: impl Display) -> Result<()> {
    clear_bar();
    let mut output = BufWriter::new(io::stdout().lock());
    let written = write!(output, "{text}").and_then(|()| output.flush());
    written.context("cannot write to standard output")
}

/// Prints `value` as one line of JSON, or else its `readable` form.
pub fn print_as(json: bool, value: &impl Serialize, readable: &str) -> Result<()> {
    match json {
        true => print(serde_json::to_string(value)? + "\n"),
        false => print(readable),
    }
}

/// Aligned columns: the first `text_columns` to the left, and the rest, numbers, to the right.
pub fn table(text_columns: usize, rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max()
    };
    let widths = Vec::from_iter((0..).map_while(width));
    let aligned = |(column, cell): (usize, &String)| match widths[column] {
        width if column < text_columns => format!("{cell:<width$}"),
        width => format!("{cell:>width$}"),
    };
    let line = |row: &Vec<String>| {
        let padded = row.iter().enumerate().map(aligned).join("  ");
        padded.trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// The same under a `header`, whose cells are parted by `|`. Without rows it is empty.
pub fn headed(text_columns: usize, header: &str, mut rows: Vec<Vec<String>>) -> String {
    if !rows.is_empty() {
        rows.insert(
            0,
            header.split('|').map(|cell| cell.trim().into()).collect(),
        );
    }
    table(text_columns, &rows)
}
