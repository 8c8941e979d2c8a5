//! Figures and the report of the dualheap harness, drawn from stored results alone.
//!
//! This crate serves the `dualheap` command. It has no stable interface of its own.

// The layers. Each imports only from those below it.
mod report;

mod chapters;

mod chapter;

mod chart;

mod markdown;

mod replay;

use dualheap_canvas::{render, scene};

pub use chart::draw_rounds;
pub use replay::replay_page;
pub use report::{Published, Redraw, check_output, check_spec_output, publish, report_text};
