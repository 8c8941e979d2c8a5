//! A concrete input with its counts, which anyone can replay.

use std::path::Path;

use dualheap::Counts;
use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize};

use crate::catalog::problem::{Objective, Problem};
use crate::catalog::{Algorithm, Catalog, HasCatalog};
use crate::error::{Error, Result};
use crate::scalar::{Scalar, dense_ranks};
use crate::store::{self, FORMAT};
use crate::text::{counted, grouped, quoted};
use crate::{Progress, Random, Rank};

/// An input, and what it cost. A count that the algorithm does not have is `None`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Witness {
    format: u32,
    /// The algorithm's name.
    pub algorithm: String,
    /// The file name of the shared library that the algorithm was in. Nothing is loaded from it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    library: Option<String>,
    /// Of an algorithm whose counts may change, how often they had by then.
    #[serde(default, skip_serializing_if = "is_zero")]
    revision: u32,
    /// The count that it was chosen for.
    pub objective: Objective,
    /// How many values there are.
    pub n: usize,
    /// The rank, counted from the largest.
    pub k: usize,
    /// Calls of the comparison.
    pub comparisons: u64,
    /// Assignments of an element.
    pub moves: Option<u64>,
    /// Rounds of dualheap's phase 3.
    pub rounds: Option<u64>,
    /// Calls of TreeSwap, the recursive ones included.
    pub tree_swaps: Option<u64>,
    /// The strategy or pattern that it came from.
    #[serde(default)]
    pub found_by: String,
    /// The values, as ranks from 1.
    #[serde(deserialize_with = "any_numbers")]
    pub input: Vec<u32>,
}

fn is_zero(revision: &u32) -> bool {
    *revision == 0
}

fn any_numbers<'de, D: Deserializer<'de>>(source: D) -> std::result::Result<Vec<u32>, D::Error> {
    Ok(dense_ranks(&Vec::<Scalar>::deserialize(source)?))
}

impl Witness {
    /// Runs the ordinary algorithm on `input`, and records the counts.
    #[doc(hidden)]
    pub fn of(
        problem: &Problem,
        objective: Objective,
        input: &[u32],
        found_by: &str,
    ) -> Result<Self> {
        let (algorithm, counts) = (problem.algorithm, problem.counts(input)?);
        Ok(Self {
            format: FORMAT,
            algorithm: algorithm.name().to_owned(),
            library: algorithm.library().map(|library| library.file_name()),
            revision: algorithm.revision(),
            objective,
            n: problem.n,
            k: problem.k,
            comparisons: counts.comparisons,
            moves: counts.moves,
            rounds: Objective::Rounds.of(&counts),
            tree_swaps: Objective::TreeSwaps.of(&counts),
            found_by: found_by.to_owned(),
            input: dense_ranks(input),
        })
    }

    /// Reads a witness, and fails unless a replay gives every count that it states. If the
    /// algorithm has been revised since, only the answer is checked.
    pub fn verified(path: &Path, registry: &impl HasCatalog) -> Result<Self> {
        Ok(Self::replayed(path, registry.catalog())?.0)
    }

    /// The same, with what its input costs today.
    fn replayed(path: &Path, catalog: &Catalog) -> Result<(Self, Counts)> {
        let witness: Self = store::read_json(path)?;
        match witness.replay(catalog) {
            Ok(counts) => Ok((witness, counts)),
            Err(wrong @ Error::Wrong(_)) => Err(wrong),
            Err(problem) => Err(Error::at(path.display(), problem)),
        }
    }

    fn replay(&self, catalog: &Catalog) -> Result<Counts> {
        if self.input.len() != self.n {
            return Err(Error::invalid(format!(
                "`n` is {}, but `input` has {}; restore the file or search again",
                grouped(self.n),
                counted(self.input.len(), "value")
            )));
        }
        let (algorithm, k) = (self.algorithm_in(catalog)?, Rank::Absolute(self.k));
        let counts = Problem::new(algorithm, self.n, Some(k))?.counts(&self.input)?;
        let shown = |count: Option<u64>| count.map_or("null".to_owned(), grouped);
        let differences = Objective::ALL
            .into_iter()
            .filter(|&count| self.count(count) != count.of(&counts))
            .map(|count| {
                let (stated, replayed) = (shown(self.count(count)), shown(count.of(&counts)));
                format!("{count}: the file says {stated}, the replay gives {replayed}")
            })
            .join("; ");
        if differences.is_empty() || self.is_outdated(catalog) {
            return Ok(counts);
        }
        Err(Error::invalid(format!(
            "{differences}. The file or the algorithm has changed; restore it, or delete the file and search again"
        )))
    }

    fn algorithm_in(&self, catalog: &Catalog) -> Result<Algorithm> {
        let name = &self.algorithm;
        if let Some(file) = &self.library {
            let loaded = catalog.loaded().find(|loaded| loaded.name() == name);
            return loaded.copied().ok_or_else(|| {
                Error::invalid(format!("this needs the library {}, and a witness never loads code; pass --library FILE, or --library NAME=FILE with {} as the name", quoted(file), quoted(name)))
            });
        }
        let algorithm = catalog.algorithm(name)?;
        if self.revision > algorithm.revision() {
            return Err(Error::invalid(format!(
                "this is for a later revision of `{name}`; use the release that wrote it, or a later one"
            )));
        }
        Ok(algorithm)
    }

    /// What has changed since it was stored, if anything has.
    #[doc(hidden)]
    pub fn predates(&self, catalog: &Catalog) -> Option<String> {
        if self.is_outdated(catalog) {
            let name = &self.algorithm;
            return Some(format!(
                "it predates a change to `{name}`, so its answer was checked, but not its counts"
            ));
        }
        let pattern = catalog
            .pattern(self.found_by.strip_prefix("pattern ")?)
            .ok()?;
        let today =
            (pattern.version() > 0).then(|| pattern.generate(self.n, self.k, &mut Random::new(1)));
        (dense_ranks(&today?.ok()?) != self.input)
            .then(|| format!("it predates a change to the pattern `{}`", pattern.name()))
    }

    fn is_outdated(&self, catalog: &Catalog) -> bool {
        self.algorithm_in(catalog)
            .is_ok_and(|algorithm| self.revision < algorithm.revision())
    }

    /// One of the stated counts.
    pub fn count(&self, objective: Objective) -> Option<u64> {
        match objective {
            Objective::Comparisons => Some(self.comparisons),
            Objective::Moves => self.moves,
            Objective::Rounds => self.rounds,
            Objective::TreeSwaps => self.tree_swaps,
        }
    }

    /// The count that it was chosen for.
    pub fn score(&self) -> u64 {
        self.count(self.objective).unwrap_or(0)
    }

    /// The score of the witness that `path` holds for the same question, if there is a file.
    /// Any other file is an error, since it must not be overwritten.
    pub(crate) fn score_in(&self, path: &Path, catalog: &Catalog) -> Result<Option<u64>> {
        // An empty file is what `mktemp` leaves.
        if !path
            .metadata()
            .is_ok_and(|file| file.is_file() && file.len() > 0)
        {
            return Ok(None);
        }
        let refusal = |why| Error::invalid(format!("{why}. It stays as it is: name another --out"));
        let (stored, today) =
            Self::replayed(path, catalog).map_err(|error| refusal(error.to_string()))?;
        let question = |w: &Self| (w.algorithm.clone(), w.objective, w.n, w.k);
        if question(&stored) != question(self) {
            let path = path.display();
            return Err(refusal(format!(
                "{path} answers another question, {stored}"
            )));
        }
        // What its input costs today is what a new one has to beat.
        Ok(Some(stored.objective.of(&today).unwrap_or(0)))
    }

    /// Writes this witness to `path`, unless the one there is at least as good.
    #[doc(hidden)]
    pub fn store(&self, path: &Path, catalog: &Catalog, progress: &dyn Progress) -> Result<()> {
        let _alone = store::Lock::beside(path);
        let replace = || match self.score_in(path, catalog)? < Some(self.score()) {
            true => store::write_json(path, self),
            false => Ok(()),
        };
        store::replacing(path, &Self::describe_file, progress, replace)
    }

    pub(crate) fn describe_file(path: &Path) -> String {
        store::read_json::<Self>(path).map_or("no witness".to_owned(), |it| it.to_string())
    }
}

impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (n, k) = (grouped(self.n), grouped(self.k));
        let score = self.objective.describe(self.score(), self.n);
        write!(f, "{} at N={n}, K={k}: {score}", self.algorithm)
    }
}
