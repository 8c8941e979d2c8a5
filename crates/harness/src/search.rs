//! Searches for a costly input. What they find is a lower bound on the worst case.

mod anneal;
mod constructions;
mod hunt;
mod inputs;
pub mod moves;
mod reshuffle;

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use hunt::Hunt;
use inputs::Inputs;
use serde::{Deserialize, Serialize};

use crate::Rank;
use crate::catalog::problem::{Objective, Problem};
use crate::catalog::{Algorithm, Catalog, HasCatalog};
pub use crate::clock::Limit;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::text::{grouped, unknown};
use crate::witness::Witness;

/// The largest size to search. One evaluation then takes about a second.
const MAX_SIZE: usize = 1 << 22;
/// Its partial order takes 100 MB a thread at this size.
const MAX_FOR_ADVERSARY: usize = 20_000;
/// Up to here one of its games takes well under a second.
const QUICK_FOR_ADVERSARY: usize = 2_048;
/// The share of the budget after which `auto` turns to annealing.
const CONSTRUCTION_SHARE: f64 = 0.25;

/// How to look for costly inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// The three constructions; for dualheap at large sizes, carousels; then annealing.
    Auto,
    /// Small changes to the input, which are kept if they cost little or nothing.
    Annealing,
    /// Answers each comparison as the algorithm asks it, within a growing partial order.
    Adversary,
    /// McIlroy's adversary, which gives every pivot an extreme value.
    Mcilroy,
    /// Every registered pattern.
    Patterns,
}

impl Strategy {
    const ALL: [Self; 5] = [
        Self::Auto,
        Self::Annealing,
        Self::Adversary,
        Self::Mcilroy,
        Self::Patterns,
    ];
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(name: &str) -> std::result::Result<Self, String> {
        let mut all = Self::ALL.into_iter();
        all.find(|strategy| strategy.to_string() == name)
            .ok_or_else(|| unknown("strategy", name, &Self::ALL))
    }
}

/// Everything that decides what a search does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    #[doc(hidden)]
    pub problem: Problem,
    /// What to maximise. At first, comparisons.
    pub objective: Objective,
    /// At first, [`Strategy::Auto`].
    pub strategy: Strategy,
    /// The seed of its random choices. At first, 1.
    pub seed: u64,
    /// At first, ten seconds.
    pub limit: Limit,
    /// An input to improve on.
    pub start: Option<Witness>,
    /// A file that gets the best so far now and then, and at the end, unless it has a better one.
    pub file: Option<PathBuf>,
}

/// The end of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The costliest input that was found.
    pub best: Witness,
    /// How often the algorithm was run.
    pub evaluations: u64,
    /// The constructions that time ran out on, each with the comparisons of its longest run that
    /// was given up.
    pub unfinished: BTreeMap<String, u64>,
    /// The score of the witness that the file kept, if `best` did not beat that.
    #[doc(hidden)]
    pub kept: Option<u64>,
}

impl Search {
    /// A search among inputs of `n` values, from which `algorithm` selects the `k`-th largest.
    ///
    /// ```
    /// use dualheap_experiments::{Limit, Rank, Registry, Search, Silent};
    ///
    /// let registry = Registry::built_in();
    /// let mut search = Search::new(registry.algorithm("quickselect")?, 100, Rank::Absolute(1))?;
    /// search.limit = Limit::Evaluations(20);
    /// assert_eq!(search.run(&registry, &Silent)?.best.comparisons, 100 * 99 / 2);
    /// # Ok::<(), dualheap_experiments::Error>(())
    /// ```
    pub fn new(algorithm: Algorithm, n: usize, k: Rank) -> Result<Self> {
        Ok(Self::of(Problem::new(algorithm, n, Some(k))?))
    }

    #[doc(hidden)]
    pub fn of(problem: Problem) -> Self {
        Self {
            problem,
            objective: Objective::Comparisons,
            strategy: Strategy::Auto,
            seed: 1,
            limit: Limit::Seconds(10.0),
            start: None,
            file: None,
        }
    }

    /// Searches, with the patterns of `registry` among the first things that it tries.
    pub fn run(&self, registry: &impl HasCatalog, progress: &dyn Progress) -> Result<Outcome> {
        let run = || self.run_with(registry.catalog(), progress);
        match &self.file {
            Some(path) => crate::store::replacing(path, &Witness::describe_file, progress, run),
            None => run(),
        }
    }

    fn run_with(&self, catalog: &Catalog, progress: &dyn Progress) -> Result<Outcome> {
        self.check()?;
        let landscape = (catalog.specialist)(self.problem, self.objective)
            .unwrap_or_else(|| Box::new(Inputs(self.problem, self.objective)));
        let mut hunt = Hunt::begin(self, catalog, progress)?;
        match self.strategy {
            Strategy::Auto => {
                hunt.clock.pause = CONSTRUCTION_SHARE;
                constructions::mcilroy(&mut hunt)?;
                constructions::patterns(&mut hunt)?;
                if self.problem.n <= QUICK_FOR_ADVERSARY {
                    constructions::adversaries(&mut hunt)?;
                }
                hunt.clock.pause = 1.0;
                landscape.construct(&mut hunt)?;
                landscape.polish(&mut hunt)?;
                anneal::run(&mut hunt, &*landscape)?;
            }
            Strategy::Annealing => {
                if self.start.is_some() {
                    landscape.polish(&mut hunt)?;
                }
                anneal::run(&mut hunt, &*landscape)?;
            }
            Strategy::Adversary => {
                while !hunt.clock.is_over() {
                    constructions::adversaries(&mut hunt)?;
                }
                // This strategy plays until time is up, so its last game always is unfinished.
                if hunt.clock.evaluations > 1 {
                    hunt.unfinished
                        .retain(|_, longest| *longest > hunt.best.comparisons);
                }
            }
            Strategy::Mcilroy => constructions::mcilroy(&mut hunt)?,
            Strategy::Patterns => constructions::patterns(&mut hunt)?,
        }
        let kept = hunt.store()?;
        Ok(Outcome {
            evaluations: hunt.clock.evaluations,
            best: hunt.best,
            unfinished: hunt.unfinished,
            kept,
        })
    }

    fn check(&self) -> Result<()> {
        let (n, strategy) = (self.problem.n, self.strategy);
        let most = match strategy {
            Strategy::Adversary => MAX_FOR_ADVERSARY,
            _ => MAX_SIZE,
        };
        if n > most {
            let (n, most) = (grouped(n), grouped(most));
            return Err(Error::invalid(format!(
                "N={n} is too large for the strategy `{strategy}`; choose at most {most}, or use `dualheap generate --pattern dualheap-killer`"
            )));
        }
        match &self.start {
            Some(start) if start.n != n => Err(Error::invalid(format!(
                "the witness to start from has N={}, not {}; leave out --n",
                grouped(start.n),
                grouped(n)
            ))),
            _ => self.limit.check(),
        }
    }
}
