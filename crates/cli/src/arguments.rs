//! The arguments that several commands share.

use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use clap::Args;
use clap::builder::RangedU64ValueParser;
use dualheap_harness::limits::MAX_THREADS;
use dualheap_harness::store::{self, Record};
use dualheap_harness::text::counted;
use dualheap_plots::Redraw;

use crate::console::{Console, clear_bar, note};

/// Accepts a number of threads.
pub fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MAX_THREADS as u64)
}

#[derive(Args)]
pub struct Threads {
    /// Worker threads [default: one for each core]
    #[arg(long, value_name = "T", value_parser = thread_count())]
    pub threads: Option<usize>,
}

impl Threads {
    /// Sizes rayon's global pool.
    pub fn start(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        pool.build_global()
            .context("cannot start the worker threads; ask for fewer with --threads")
    }
}

#[derive(Args)]
pub struct Out {
    /// The folder that holds results/ and plots/
    #[arg(long, value_name = "DIR", default_value = ".")]
    pub out: PathBuf,
}

/// Stores `record` in the `folder` of `out`, and draws it.
pub fn save_and_draw(out: &Path, folder: &str, record: &impl Record) -> Result<()> {
    store::save(out, folder, record, Vec::new(), &Console)?;
    draw(out, folder)
}

pub fn draw(out: &Path, folder: &str) -> Result<()> {
    publish(out, Redraw::Of(&[folder.to_owned()])).map(drop)
}

/// Draws the figures under `out`, rewrites the report, and says so. Returns a line for each of the
/// paper's claims that was judged again.
pub fn publish(out: &Path, redraw: Redraw) -> Result<Vec<String>> {
    clear_bar();
    let published = dualheap_plots::publish(out, redraw)?;
    for warning in &published.warnings {
        note(&format!("note: {warning}"));
    }
    let (figures, plots) = (counted(published.figures, "figure"), out.join("plots"));
    note(&format!(
        "Drew {figures} under {}. The report is {}",
        plots.display(),
        published.report.display()
    ));
    Ok(published.verdicts)
}
