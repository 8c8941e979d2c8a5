//! How much of a search's budget is left.

use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::progress::Progress;

const BAR_LENGTH: f64 = 1_000.0;

/// When a search ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// Time on the clock.
    Seconds(f64),
    /// Runs of the algorithm. The result then follows from the seed, on any number of threads.
    Evaluations(u64),
}

impl Limit {
    #[doc(hidden)]
    pub fn check(self) -> Result<()> {
        match self {
            Self::Seconds(seconds) if !(seconds.is_finite() && seconds > 0.0) => Err(
                Error::invalid(format!("--seconds is {seconds}; give a number above 0")),
            ),
            Self::Evaluations(0) => Err(Error::invalid("--evaluations is 0; give at least 1")),
            _ => Ok(()),
        }
    }
}

pub struct Clock<'a> {
    limit: Limit,
    progress: &'a dyn Progress,
    started: Instant,
    /// What is kept back for checking and storing the best input.
    reserve: Duration,
    pub(crate) evaluations: u64,
    /// The share of the seconds at which time seems to end.
    pub(crate) pause: f64,
    shown: u64,
}

impl<'a> Clock<'a> {
    /// The search's first input counts as one evaluation.
    pub fn start(limit: Limit, label: &str, progress: &'a dyn Progress) -> Self {
        progress.start(label, BAR_LENGTH as u64, 0);
        Self {
            limit,
            progress,
            started: Instant::now(),
            reserve: Duration::ZERO,
            evaluations: 1,
            pause: 1.0,
            shown: 0,
        }
    }

    /// Keeps back as long as the search has taken so far.
    pub fn reserve_as_much_again(&mut self) {
        self.reserve = self.started.elapsed();
    }

    /// How long a run that starts now may take, to leave time for its replay. `None` if for ever.
    pub fn half_time(&self) -> Option<Duration> {
        let Limit::Seconds(seconds) = self.limit else {
            return None;
        };
        let left = (self.pause - self.used()).max(0.0) * seconds;
        Duration::try_from_secs_f64(left / 2.0).ok()
    }

    /// As many of `wanted` evaluations as are left.
    pub fn allows(&self, wanted: u64) -> u64 {
        match self.limit {
            Limit::Seconds(_) => wanted,
            Limit::Evaluations(most) => wanted.min(most - self.evaluations),
        }
    }

    pub fn spend(&mut self, evaluations: u64) {
        self.evaluations += evaluations;
        let due = (self.used().min(1.0) * BAR_LENGTH) as u64;
        self.progress.advance(due - self.shown);
        self.shown = due;
    }

    /// The share of the budget that is gone.
    pub fn used(&self) -> f64 {
        match self.limit {
            Limit::Seconds(seconds) => {
                (self.started.elapsed() + self.reserve).as_secs_f64() / seconds
            }
            Limit::Evaluations(most) => self.evaluations as f64 / most as f64,
        }
    }

    pub fn is_over(&self) -> bool {
        let is_late = matches!(self.limit, Limit::Seconds(_)) && self.used() >= self.pause;
        is_late || self.allows(1) == 0 || self.progress.is_interrupted()
    }
}
