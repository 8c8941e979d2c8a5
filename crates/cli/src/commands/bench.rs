mod timings;

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use clap::builder::RangedU64ValueParser;
use dualheap_harness::{Catalog, Rank};
use dualheap_plots::check_output;
use dualheap_studies::speed::{FOLDER, bench};
use timings::{every_row, summary};

use crate::arguments::{save_and_draw, thread_count};
use crate::console::{Console, note, print_as, watch_for_interrupt};
use crate::libraries::Libraries;

/// Time the algorithms against the standard library
///
/// Ctrl-C keeps the runs that are complete, marked as partial.
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap bench --n 1000000 --threads 1,2,4 --all
  dualheap bench --n 100000 --algorithm heapselect --json
  dualheap bench --runs 21 --out study")]
pub struct Bench {
    /// The sizes; each up to 100,000,000 takes under a minute on a quiet machine
    #[arg(
        long,
        value_name = "N,...",
        value_delimiter = ',',
        default_value = "10,17,25,33,50,70,100,140,200,300,500,1000,3000,10000,30000,100000,300000,1000000,10000000"
    )]
    n: Vec<usize>,
    /// The rank: min, median, max, a percentile such as p99, or, from the largest, a whole number,
    /// a fraction of N, or half
    #[arg(long, short, default_value = "half")]
    k: Rank,
    /// The numbers of threads; 1 is always among them
    #[arg(long, value_name = "T,...", value_delimiter = ',', default_value = "1,2", value_parser = thread_count())]
    threads: Vec<usize>,
    /// Further algorithms to time, on random u32 and one thread
    #[arg(
        long,
        short,
        value_name = "A,...",
        value_delimiter = ',',
        default_value = "quickselect-median3,floyd-rivest"
    )]
    algorithm: Vec<String>,
    #[command(flatten)]
    libraries: Libraries,
    /// The fewest runs of each; quick ones get more, and an interval takes 6
    #[arg(long, value_name = "R", default_value_t = 3, value_parser = RangedU64ValueParser::<usize>::new().range(1..=1_000))]
    runs: usize,
    /// Also store and draw the timings, in this folder's results/ and plots/
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print every row, and not a summary
    #[arg(long, conflicts_with = "json")]
    all: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Bench {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        let plan = bench::Plan {
            sizes: self.n,
            k: self.k,
            threads: self.threads,
            rivals: self.algorithm,
            least_runs: self.runs,
        };
        if let Some(out) = &self.out {
            check_output(out, FOLDER)?;
        }
        let mut loaded = catalog.loaded().filter_map(|algorithm| algorithm.library());
        if loaded.any(|routine| routine.takes("compare")) {
            note(
                "note: a routine that takes a comparison calls back for each one, which cannot be inlined; set its time only beside others that do, or give it plain numbers",
            );
        }
        watch_for_interrupt();
        let timings = bench::run(&plan, catalog, &Console)?;
        if timings.partial && timings.rows.is_empty() {
            bail!("interrupted before one run was complete, so there are no timings");
        }
        let readable = if self.all { every_row } else { summary };
        // A failure to print comes last, so that it cannot lose a long measurement.
        let printed = print_as(self.json, &timings, &readable(&timings));
        if let Some(out) = &self.out {
            save_and_draw(out, FOLDER, &timings)?;
        }
        if timings.partial {
            bail!("interrupted, so the timings are partial; run again for the rest");
        }
        printed
    }
}
