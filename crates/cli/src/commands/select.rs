use anyhow::{Result, bail};
use clap::Args;
use dualheap::index_of_kth_largest;
use dualheap_harness::Catalog;
use dualheap_harness::scalar::Scalar;
use dualheap_harness::text::grouped;
use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::arguments::Threads;
use crate::console::{note, table};
use crate::data_file::DataFile;
use crate::libraries::Libraries;

/// Even a quadratic run gets this many operations: a few seconds' worth.
const LEAST_BUDGET: u64 = 2_000_000_000;
const BUDGET_PER_ELEMENT: u64 = 1_000;

/// Find the K-th largest of a file's numbers, and count the work
#[derive(Args)]
#[command(after_help = "Examples:
  echo 5 1 4 2 3 | dualheap select - --k 2
  dualheap select examples/data/latencies.csv --k min,median,p99,p99.9,max
  dualheap select examples/data/sales.csv --column price --algorithm floyd-rivest --json
  dualheap select examples/data/values.txt --algorithm dualheap-tuned --threads 4")]
pub struct Select {
    #[command(flatten)]
    file: DataFile,
    #[command(flatten)]
    libraries: Libraries,
    /// Give up after this many operations per element [default: 1000, or more on small inputs]
    #[arg(long, value_name = "B")]
    budget: Option<u64>,
    #[command(flatten)]
    threads: Threads,
}

#[derive(Serialize)]
struct Answer {
    algorithm: &'static str,
    n: usize,
    #[serde(serialize_with = "one_or_list")]
    k: Vec<usize>,
    #[serde(serialize_with = "one_or_list")]
    value: Vec<Scalar>,
    skipped: usize,
    comparisons: u64,
    moves: Option<u64>,
    #[serde(flatten)]
    phases: Option<Phases>,
}

#[derive(Serialize)]
struct Phases {
    rounds: u64,
    tree_swaps: u64,
    phase_comparisons: [u64; 3],
    phase_moves: [u64; 3],
}

fn one_or_list<T: Serialize, S: Serializer>(items: &[T], to: S) -> Result<S::Ok, S::Error> {
    match items {
        [only] => only.serialize(to),
        _ => items.serialize(to),
    }
}

impl Select {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        // Before reading, which uses the same pool.
        self.threads.start()?;
        let (mut data, algorithm) = self.file.read(catalog)?;
        let ranks = self.file.ranks(&data);
        let (mut algorithm, n) = (catalog.algorithm(&algorithm)?, data.values.len());
        let indices = ranks.iter().map(|&k| index_of_kth_largest(n, k));
        let (name, indices) = (algorithm.name(), indices.collect::<Result<Vec<_>, _>>()?);
        // The answer and the counts are the same on any number of threads.
        match (algorithm.on_threads(), self.threads.threads) {
            (Some(threaded), _) if rayon::current_num_threads() > 1 => algorithm = threaded,
            (None, Some(2..)) => note(&format!(
                "note: `{name}` has no parallel form, so it runs on one thread"
            )),
            _ => {}
        }
        let per_element = self.budget.map(|budget| budget.saturating_mul(n as u64));
        let budget = per_element.unwrap_or(LEAST_BUDGET.max(BUDGET_PER_ELEMENT * n as u64));
        let runs = match algorithm.run_at_each(&mut data.values, &indices, budget) {
            Ok(runs) if runs.iter().any(|run| run.stopped) => bail!(
                "`{name}` has no answer after {} operations; choose another --algorithm, or raise --budget",
                grouped(budget)
            ),
            Ok(runs) => runs,
            Err(dualheap_harness::Fault::NotRun(reason)) => bail!("`{name}`: {reason}"),
            Err(fault) => bail!(
                "`{name}` is wrong on this input, with K={}: {fault}",
                ranks.iter().join(",")
            ),
        };
        // Phases are those of one selection.
        let own = runs[0].counts.dualheap.filter(|_| ranks.len() == 1);
        let phases = own.map(|own| Phases {
            rounds: own.rounds,
            tree_swaps: own.tree_swaps,
            phase_comparisons: own.phase_comparisons,
            phase_moves: own.phase_moves,
        });
        let answer = Answer {
            algorithm: name,
            n,
            k: ranks,
            value: indices.iter().map(|&index| data.values[index]).collect(),
            skipped: data.skipped,
            comparisons: runs.iter().map(|run| run.counts.comparisons).sum(),
            moves: runs.iter().map(|run| run.counts.moves).sum(),
            phases,
        };
        self.file
            .print(&data, &answer.value, &answer, &answer.work())
    }
}

impl Answer {
    fn work(&self) -> String {
        let moves = self.moves.map_or("cannot be observed".to_owned(), grouped);
        let row = |name: &str, text: String| vec![name.to_owned(), text];
        let mut rows = vec![
            row("algorithm", self.algorithm.to_owned()),
            row("comparisons", grouped(self.comparisons)),
            row("moves", moves),
        ];
        if let Some(own) = &self.phases {
            let by_phase =
                |counts: [u64; 3]| format!(" (by phase: {})", counts.map(grouped).join(" + "));
            rows[1][1] += &by_phase(own.phase_comparisons);
            rows[2][1] += &by_phase(own.phase_moves);
            rows.push(row("rounds", grouped(own.rounds)));
            rows.push(row("tree swaps", grouped(own.tree_swaps)));
        }
        table(2, &rows)
    }
}
