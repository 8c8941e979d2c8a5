//! The best input so far, and the file that keeps it.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use super::Search;
use crate::Random;
use crate::catalog::Catalog;
use crate::catalog::landscape::Pursuit;
use crate::clock::Clock;
use crate::error::{Error, Result};
use crate::permutation::shuffled;
use crate::progress::Progress;
use crate::store;
use crate::text::grouped;
use crate::witness::Witness;

const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(10);

/// A search under way.
pub struct Hunt<'a> {
    pub search: &'a Search,
    pub catalog: &'a Catalog,
    pub progress: &'a dyn Progress,
    pub clock: Clock<'a>,
    random: Random,
    pub best: Witness,
    pub unfinished: BTreeMap<String, u64>,
    /// The score that this search last wrote to its file.
    written: Option<u64>,
    /// The state in which it left the file, and the score in it. Checking that again is slow.
    left: Option<(Stamp, u64)>,
    last_checkpoint: Instant,
}

impl<'a> Hunt<'a> {
    /// Evaluates a first input, which shows whether the objective and the file can be used.
    pub fn begin(
        search: &'a Search,
        catalog: &'a Catalog,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let (problem, objective) = (&search.problem, search.objective);
        let label = format!("{} N={}", problem.algorithm.name(), grouped(problem.n));
        let clock = Clock::start(search.limit, &label, progress);
        let mut random = Random::new(search.seed);
        let best = match &search.start {
            Some(start) => Witness::of(problem, objective, &start.input, &start.found_by)?,
            None => {
                let input = shuffled(problem.n, &mut random);
                Witness::of(problem, objective, &input, "a random input")?
            }
        };
        if best.count(objective).is_none() {
            return Err(Error::invalid(format!(
                "`{}` has no count of {objective}; choose another --objective, such as comparisons",
                best.algorithm
            )));
        }
        let mut hunt = Self {
            search,
            catalog,
            progress,
            clock,
            random,
            best,
            unfinished: BTreeMap::new(),
            written: None,
            left: None,
            last_checkpoint: Instant::now(),
        };
        hunt.store()?;
        hunt.clock.reserve_as_much_again();
        Ok(hunt)
    }

    /// Offers the best to the search's file, if any. Returns the score that the file keeps instead.
    pub fn store(&mut self) -> Result<Option<u64>> {
        let Some(path) = &self.search.file else {
            return Ok(None);
        };
        let _alone = store::Lock::beside(path);
        self.last_checkpoint = Instant::now();
        let score = Some(self.best.score());
        let held = match self.left {
            Some((left, held)) if stamp(path) == Some(left) => Some(held),
            _ => self.best.score_in(path, self.catalog)?,
        };
        if held < score {
            store::write_json(path, &self.best)?;
            self.written = score;
        }
        self.left = stamp(path).zip(held.max(score));
        Ok(held.filter(|_| held >= score && held != self.written))
    }
}

impl Pursuit for Hunt<'_> {
    fn clock(&self) -> &Clock<'_> {
        &self.clock
    }

    fn spend(&mut self, evaluations: u64) {
        self.clock.spend(evaluations);
    }

    fn fork(&mut self) -> Random {
        Random::new(rand::RngExt::random(&mut self.random.0))
    }

    fn best_input(&self) -> &[u32] {
        &self.best.input
    }

    fn offer(&mut self, input: &[u32], found_by: &str) -> Result<()> {
        let (problem, objective) = (&self.search.problem, self.search.objective);
        let witness = Witness::of(problem, objective, input, found_by)?;
        if witness.score() > self.best.score() {
            self.best = witness;
        }
        let score = objective.describe(self.best.score(), problem.n);
        self.progress.status(&format!("best {score}"));
        if self.last_checkpoint.elapsed() > CHECKPOINT_INTERVAL {
            self.store()?;
        }
        Ok(())
    }
}

/// What changes when another process writes a file.
type Stamp = (u64, SystemTime);

fn stamp(path: &Path) -> Option<Stamp> {
    let file = path.metadata().ok()?;
    Some((file.len(), file.modified().ok()?))
}
