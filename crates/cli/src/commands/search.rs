use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use dualheap_harness::text::counted;
use dualheap_harness::{Catalog, Limit, Objective, Progress, Rank, Search, Strategy, Witness};
use itertools::Itertools;

use crate::arguments::Threads;
use crate::console::{Console, note, print, watch_for_interrupt};
use crate::libraries::Libraries;

/// Search for a costly input, and store it with its counts
///
/// Ctrl-C ends the search and keeps the best so far. A witness that is already in the file is
/// replaced only by a better one.
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap search --n 254 --seconds 30 --out hard.json
  dualheap search --from hard.json --evaluations 1000000 --out hard.json
  dualheap search --n 2000 --algorithm quickselect --strategy mcilroy --out quadratic.json")]
pub struct FindWitness {
    /// How many values
    #[arg(long, required_unless_present = "from")]
    n: Option<usize>,
    /// The rank: min, median, max, a percentile such as p99, or, from the largest, a whole number,
    /// a fraction of N, or half [default: half]
    #[arg(long, short)]
    k: Option<Rank>,
    /// The algorithm (see `dualheap list`) [default: dualheap]
    #[arg(long, short, value_name = "A")]
    algorithm: Option<String>,
    #[command(flatten)]
    libraries: Libraries,
    /// What to maximise: comparisons, moves, rounds or tree-swaps [default: comparisons]
    #[arg(long, value_name = "O")]
    objective: Option<Objective>,
    /// annealing, adversary (a partial order), mcilroy (against pivots), patterns, or auto for all
    #[arg(long, value_name = "S", default_value_t = Strategy::Auto)]
    strategy: Strategy,
    /// The seed of the search's random choices
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Stop after this long
    #[arg(long, value_name = "S", default_value_t = 10.0)]
    seconds: f64,
    /// Stop after this many runs of the algorithm instead; the seed then decides the result
    #[arg(long, value_name = "E", conflicts_with = "seconds")]
    evaluations: Option<u64>,
    /// Start from this witness, whose N, K, algorithm and objective become the defaults
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// The witness file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

impl FindWitness {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        ensure!(
            self.out.as_os_str() != "-",
            "--out must be a file, since it is rewritten as the search goes"
        );
        let start = self.from.map(|path| Witness::verified(&path, catalog));
        let start = start.transpose()?;
        let from = start.as_ref();
        let algorithm = crate::libraries::chosen(self.algorithm, catalog)?
            .or(from.map(|from| from.algorithm.clone()));
        let k = self.k.or(from.map(|from| Rank::Absolute(from.k)));
        let mut search = Search::new(
            catalog.algorithm(algorithm.as_deref().unwrap_or("dualheap"))?,
            self.n.or(from.map(|from| from.n)).unwrap_or_default(),
            k.unwrap_or(Rank::HALF),
        )?;
        let objective = self.objective.or(from.map(|from| from.objective));
        search.objective = objective.unwrap_or(search.objective);
        let by_time = Limit::Seconds(self.seconds);
        search.limit = self.evaluations.map_or(by_time, Limit::Evaluations);
        (search.strategy, search.seed) = (self.strategy, self.seed);
        (search.start, search.file) = (start, Some(self.out.clone()));
        self.threads.start()?;
        watch_for_interrupt();
        let outcome = search.run(catalog, &Console)?;

        let (best, out) = (&outcome.best, self.out.display());
        let ending = match Console.is_interrupted() {
            true => "Interrupted",
            false if !outcome.unfinished.is_empty() => "Out of time",
            false => "Finished",
        };
        let file = match outcome.kept {
            Some(score) => format!(
                "{out} is unchanged: its witness has {}, which this search did not beat",
                best.objective.describe(score, best.n)
            ),
            _ => format!("The witness is {out}"),
        };
        let evaluations = counted(outcome.evaluations, "evaluation");
        note(&format!("{ending} after {evaluations}. {file}"));
        if !outcome.unfinished.is_empty() {
            let attempt = |(name, &comparisons): (&String, &u64)| {
                let reached = Objective::Comparisons.describe(comparisons, best.n);
                match comparisons > best.comparisons {
                    true => format!("{name}, given up after {reached}"),
                    false => name.clone(),
                }
            };
            note(&format!(
                "note: more --seconds may find a costlier input. These did not finish: {}",
                outcome.unfinished.iter().map(attempt).join("; ")
            ));
        }
        print(format!("{best}, from {}\n", best.found_by))
    }
}
