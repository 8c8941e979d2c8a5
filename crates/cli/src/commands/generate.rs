use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use dualheap_harness::text::one_to_a_line;
use dualheap_harness::{Catalog, Experiment, Random, Rank};

use crate::console::{Console, print};

const VALUES_AT_ONCE: usize = 1 << 16;

/// Print an input, one value a line
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap generate --pattern few-distinct:3 --n 20 --seed 7
  dualheap generate --pattern dualheap-killer --n 100000 --k 0.25
  dualheap generate --spec paper --case 10000 | dualheap select -")]
pub struct Generate {
    /// The pattern (see `dualheap list`)
    #[arg(long, value_name = "P", default_value = "random")]
    pattern: String,
    /// How many values
    #[arg(long, required_unless_present = "spec")]
    n: Option<usize>,
    /// The rank that a crafted pattern is built against: min, median, max, a percentile such as
    /// p99, or, from the largest, a whole number, a fraction of N, or half [default: half]
    #[arg(long, short)]
    k: Option<Rank>,
    /// The seed of the pattern's random choices
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// A TOML file, or a built-in name
    #[arg(long, requires = "case", conflicts_with_all = ["pattern", "n", "k", "seed"])]
    spec: Option<PathBuf>,
    /// The case's number, as in the `case` column of the results
    #[arg(long, value_name = "I", requires = "spec", conflicts_with = "n")]
    case: Option<u64>,
}

impl Generate {
    pub fn run(self, catalog: &Catalog) -> Result<()> {
        let values = match self.spec.zip(self.case) {
            Some((spec, case)) => {
                let experiment = Experiment::load(&spec, catalog, &Console)?;
                experiment.input(&experiment.cases.find(case)?)?
            }
            None => {
                let (pattern, n) = (catalog.pattern(&self.pattern)?, self.n.unwrap_or_default());
                let k = self.k.unwrap_or(Rank::HALF).of(n);
                pattern.generate(n, k, &mut Random::new(self.seed))?
            }
        };
        let mut parts = values.chunks(VALUES_AT_ONCE);
        parts.try_for_each(|part| print(one_to_a_line(part)))
    }
}
