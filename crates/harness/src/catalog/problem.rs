//! What is to be made as costly as possible.

use std::fmt;
use std::str::FromStr;

use dualheap::Counts;
use serde::{Deserialize, Serialize};

use crate::Rank;
use crate::catalog::algorithm::{Algorithm, Judge};
use crate::catalog::check::{Run, endless_budget};
use crate::catalog::opponent::{Game, Opponent};
use crate::error::{Counterexample, Error, Fault, Result};
use crate::text::{grouped, unknown};

/// The count to maximise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// Calls of the comparison.
    Comparisons,
    /// Assignments of an element.
    Moves,
    /// Rounds of dualheap's phase 3.
    Rounds,
    /// Calls of TreeSwap, the recursive ones included.
    #[serde(alias = "tree_swaps")]
    TreeSwaps,
}

#[doc(hidden)]
impl Objective {
    /// Every objective, in the order of the witness's fields.
    pub const ALL: [Self; 4] = [
        Self::Comparisons,
        Self::Moves,
        Self::Rounds,
        Self::TreeSwaps,
    ];

    /// This count, if the algorithm has it.
    pub fn of(self, counts: &Counts) -> Option<u64> {
        match self {
            Self::Comparisons => Some(counts.comparisons),
            Self::Moves => counts.moves,
            Self::Rounds => counts.dualheap.map(|phases| phases.rounds),
            Self::TreeSwaps => counts.dualheap.map(|phases| phases.tree_swaps),
        }
    }

    /// `2,750 comparisons (10.83 N)`, `7 rounds`.
    pub fn describe(self, count: u64, n: usize) -> String {
        let noun = self.to_string().replace('-', " ");
        let counted = crate::text::counted(count, noun.trim_end_matches('s'));
        match self {
            Self::Rounds => counted,
            _ => format!("{counted} ({:.2} N)", count as f64 / n as f64),
        }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl FromStr for Objective {
    type Err = String;

    fn from_str(name: &str) -> std::result::Result<Self, String> {
        let is_it = |objective: &Self| objective.to_string() == name.replace('_', "-");
        let found = Self::ALL.into_iter().find(is_it);
        found.ok_or_else(|| unknown("objective", name, &Self::ALL))
    }
}

/// An algorithm, a size and a rank.
#[derive(Clone, Copy, Debug)]
pub struct Problem {
    pub algorithm: Algorithm,
    pub n: usize,
    pub k: usize,
}

impl Problem {
    /// Selecting the `k`-th largest of `n`; in half, without a `k`. How large `n` may be is for
    /// each use to say.
    pub fn new(algorithm: Algorithm, n: usize, k: Option<Rank>) -> Result<Self> {
        if n == 0 {
            return Err(Error::invalid(
                "N=0 is out of range; choose a size from 1 up",
            ));
        }
        let k = k.unwrap_or(Rank::HALF).of(n);
        dualheap::index_of_kth_largest(n, k)?;
        Ok(Self { algorithm, n, k })
    }

    /// The slot that the answer belongs in.
    pub fn index(&self) -> usize {
        self.n - self.k
    }

    /// The counts of a checked run on `input`.
    pub fn counts(&self, input: &[u32]) -> Result<Counts> {
        let (values, budget) = (&mut input.to_vec(), endless_budget(self.n));
        let outcome = self.algorithm.run(values, self.index(), budget);
        outcome
            .and_then(finished)
            .map_err(|fault| self.wrong(input.to_vec(), fault))
    }

    /// The counts of a run on `items` in which `is_less` answers every comparison.
    pub fn judged(&self, items: &mut [u32], is_less: Judge) -> Result<Counts> {
        let (algorithm, budget) = (&self.algorithm, endless_budget(self.n));
        let outcome = algorithm.run_judged(items, self.index(), budget, is_less);
        outcome.and_then(finished).map_err(|fault| match fault {
            Fault::NotRun(reason) => Error::Invalid(reason),
            _ => Error::Invalid(format!("`{}` is wrong: {fault}", algorithm.name())),
        })
    }

    /// A checked game. It was stopped only if `is_over` said so.
    pub fn play(&self, opponent: &Opponent, is_over: &dyn Fn() -> bool) -> Result<(Game, Run)> {
        let budget = endless_budget(self.n);
        let game = self
            .algorithm
            .play(opponent, self.n, self.index(), budget, is_over);
        match game.outcome.clone() {
            Ok(run) if run.stopped && !is_over() => Err(self.wrong(game.input, Fault::Endless)),
            Ok(run) => Ok((game, run)),
            Err(fault) => Err(self.wrong(game.input, fault)),
        }
    }

    fn wrong(&self, input: Vec<u32>, fault: Fault) -> Error {
        Counterexample::report(&self.algorithm, input, self.index(), fault)
    }
}

/// Only a run that would never end spends an endless budget.
fn finished(run: Run) -> std::result::Result<Counts, Fault> {
    (!run.stopped).then_some(run.counts).ok_or(Fault::Endless)
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, n, k) = (self.algorithm.name(), grouped(self.n), grouped(self.k));
        write!(f, "`{name}` at N={n}, K={k}")
    }
}
