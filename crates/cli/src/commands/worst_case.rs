use anyhow::Result;
use clap::Args;
use dualheap_harness::Catalog;
use dualheap_studies::worst_case::campaign::Campaign;
use dualheap_studies::worst_case::evidence::FOLDER;

use crate::arguments::{Out, Threads, draw};
use crate::console::{Console, watch_for_interrupt};

/// Gather all the evidence on dualheap's worst case, in about six minutes
///
/// It adds to what results/worst-case already holds, and draws it.
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap worst-case
  dualheap worst-case --seconds 10 --exact-up-to 12 --up-to 1024 --out quick")]
pub struct WorstCase {
    /// The time for all the searches together
    #[arg(long, value_name = "S", default_value_t = 240.0)]
    seconds: f64,
    /// The largest size for exact maxima
    #[arg(long, value_name = "N", default_value_t = 18)]
    exact_up_to: usize,
    /// The largest size for everything else
    #[arg(long, value_name = "N", default_value_t = 1 << 24)]
    up_to: usize,
    /// The seed of the searches
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    out: Out,
    #[command(flatten)]
    threads: Threads,
}

impl WorstCase {
    pub fn run(self, catalog: &Catalog) -> Result<()> {
        dualheap_plots::check_output(&self.out.out, FOLDER)?;
        self.threads.start()?;
        let campaign = Campaign {
            seconds: self.seconds,
            exact_up_to: self.exact_up_to,
            up_to: self.up_to,
            seed: self.seed,
        };
        watch_for_interrupt();
        campaign.run(&self.out.out, catalog, &Console)?;
        draw(&self.out.out, FOLDER)
    }
}
