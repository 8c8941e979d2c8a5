//! The commands that model the rounds on random input, and test the mechanism behind the model.

use anyhow::Result;
use clap::Args;
use dualheap_harness::Rank;
use dualheap_harness::text::{counted, grouped};
use dualheap_plots::check_output;
use dualheap_studies::convergence::{self, DEFAULT_SIZES, FOLDER, LastLevels, Prediction};

use crate::arguments::{Out, Threads, save_and_draw};
use crate::console::{Console, print_as};

/// Predict how many rounds dualheap takes on random input
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap forecast --n 5000000 --k 0.3
  dualheap forecast --studies --out study")]
pub struct Forecast {
    /// The size, from 1,000 to 2³³
    #[arg(long, value_name = "N", required_unless_present = "studies")]
    n: Option<usize>,
    /// The rank, from 0.001 N to 0.99 N: median, a percentile such as p99, or, from the
    /// largest, a whole number, a fraction of N, or half
    #[arg(long, short, default_value = "half")]
    k: Rank,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Store the predictions for all the studies of convergence, and draw them
    #[arg(long, conflicts_with_all = ["n", "k", "json"])]
    studies: bool,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    out: Out,
}

/// Test how the shape of the heaps' last levels changes the rounds
#[derive(Args)]
#[command(after_help = "Example:\n  dualheap last-level --n 70000,100000 --out study")]
pub struct LastLevel {
    /// The sizes
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_values_t = DEFAULT_SIZES)]
    n: Vec<usize>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    out: Out,
}

impl Forecast {
    pub fn run(self) -> Result<()> {
        self.threads.start()?;
        let Some(n) = self.n else {
            check_output(&self.out.out, FOLDER)?;
            let forecast = convergence::Forecast::run(&Console)?;
            return save_and_draw(&self.out.out, FOLDER, &forecast);
        };
        let k = self.k.of(n);
        let prediction = Prediction::at(n as u64, k as u64, &Console)?;
        let ([n, k], runs) = ([n, k].map(grouped), counted(prediction.runs, "run"));
        let readable = format!(
            "{:.1} rounds at N = {n} and K = {k}: the mean of {runs} of the model, with its 95% interval\n",
            prediction.rounds
        );
        print_as(self.json, &prediction, &readable)
    }
}

impl LastLevel {
    pub fn run(self) -> Result<()> {
        check_output(&self.out.out, FOLDER)?;
        self.threads.start()?;
        save_and_draw(&self.out.out, FOLDER, &LastLevels::run(&self.n, &Console)?)
    }
}
