use anyhow::Result;
use clap::Args;
use dualheap_harness::catalog::problem::Problem;
use dualheap_harness::text::{counted, grouped};
use dualheap_harness::{Catalog, Rank};
use dualheap_studies::exhaust::exhaust;
use itertools::Itertools;

use crate::arguments::Threads;
use crate::console::{Console, headed, print_as};

/// Find the exact maxima and means over all permutations of a small size
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap exhaust --n 16
  dualheap exhaust --n 9 --k 2 --algorithm quickselect --json")]
pub struct Exhaust {
    /// How many values; a size that cannot finish is refused
    #[arg(long)]
    n: usize,
    /// The rank: min, median, max, a percentile such as p99, or, from the largest, a whole number,
    /// a fraction of N, or half [default: half]
    #[arg(long, short)]
    k: Option<Rank>,
    /// The algorithm (see `dualheap list`)
    #[arg(long, short, value_name = "A", default_value = "dualheap")]
    algorithm: String,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: Threads,
}

impl Exhaust {
    pub fn run(self, catalog: &Catalog) -> Result<()> {
        let problem = Problem::new(catalog.algorithm(&self.algorithm)?, self.n, self.k)?;
        self.threads.start()?;
        let (exact, witnesses) = exhaust(&problem, &Console)?;
        let rows = witnesses.iter().filter_map(|witness| {
            let (most, mean) = exact.of(witness.objective)?;
            let count = witness.objective.to_string();
            let input = witness.input.iter().join(" ");
            Some(vec![count, input, grouped(most), format!("{mean:.4}")])
        });
        let table = headed(2, "| an input with the most | most | mean", rows.collect());
        let inputs = counted(exact.permutations, "permutation");
        let runs = counted(exact.runs, "run");
        let readable = format!("{problem}: {inputs}, in {runs}\n{table}");
        print_as(self.json, &exact, &readable)
    }
}
