//! What all stages of the audit of one form share: the routine, its pace, the time, and the findings.

use std::slice;
use std::time::{Duration, Instant};

use dualheap_harness::catalog::check::endless_budget;
use dualheap_harness::error::Result;
use dualheap_harness::{Catalog, Progress, Random};

use crate::case::Case;
use crate::example::Failure;
use crate::form::Form;
use crate::plan::Plan;
use crate::protocol::{Request, UNLIMITED};
use crate::routine::{Ending, Outcome, Patience, Routine};

/// A run that takes this long is looked into, and one that then takes the second has hung.
const SUSPICIOUS: Duration = Duration::from_secs(1);
const HUNG: Duration = Duration::from_secs(6);
/// An attack gets the more of these: comparisons in all, and for each element.
const BUDGET: [u64; 2] = [300_000_000, 1_000];
/// A failure may be looked into for this many seconds after the audit's time is up.
const GRACE: f64 = 15.0;
/// Effort is counted in comparisons. Random input takes about this many for each element.
const USUAL_EFFORT: f64 = 3.0;
/// Where comparisons are counted, time adds to the effort only if it is this many times their due.
const TIME_DISCOUNT: f64 = 8.0;
/// The bounds on the pace. Vector code is quicker only within the cache, and what is slower than an
/// interpreter has a fixed cost for each call.
const PACES: [f64; 2] = [5e-9, 5e-6];

/// How long a run may go on.
#[derive(Clone, Copy, PartialEq)]
pub enum Leash {
    /// Far longer than a linear routine needs.
    Check,
    /// Likewise, but past the end of the stage.
    Recheck,
    /// Hardly longer, where many runs may stall.
    Glance,
    /// Long enough to show quadratic growth.
    Attack,
    /// Until it has hung.
    Wait,
}

/// Told of each failure as soon as it is known.
pub type Report<'a> = &'a (dyn Fn(&Failure) + Sync);

/// What the trials of all forms share.
pub struct Court<'a> {
    pub plan: &'a Plan,
    pub routine: &'static Routine,
    pub catalog: &'a Catalog,
    pub progress: &'a dyn Progress,
    pub report: Report<'a>,
    began: Instant,
}

pub struct Trial<'a> {
    pub court: &'a Court<'a>,
    pub form: Form,
    /// When the present stage must end, in seconds from the start.
    pub until: f64,
    /// The seconds that random input takes for each element.
    pace: f64,
    /// The longest pause that the routine is known to come back from.
    pub pause: Duration,
    pub failures: Vec<Failure>,
    pub hazards: Vec<Failure>,
    pub checked_runs: usize,
    pub checked_up_to: usize,
    pub is_repeatable: bool,
    /// Whether some check was costly and yet returned. A long one may then be merely slow.
    pub is_known_slow: bool,
    /// How often a run that stalled was waited for.
    pub waits: usize,
    /// Why the answer to some input is not known.
    pub doubt: Option<String>,
}

impl<'a> Court<'a> {
    pub fn new(
        plan: &'a Plan,
        catalog: &'a Catalog,
        progress: &'a dyn Progress,
        report: Report<'a>,
    ) -> Result<Self> {
        Ok(Self {
            plan,
            routine: Routine::of(&plan.algorithm)?,
            catalog,
            progress,
            report,
            began: Instant::now(),
        })
    }

    pub fn elapsed(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    pub fn is_past(&self, seconds: f64) -> bool {
        self.elapsed() > seconds || self.progress.is_interrupted()
    }
}

/// Lets a search see that the time is up.
impl Progress for Trial<'_> {
    fn is_interrupted(&self) -> bool {
        self.is_over()
    }
}

impl<'a> Trial<'a> {
    pub fn new(court: &'a Court<'a>, form: Form) -> Self {
        Self {
            court,
            form,
            until: court.plan.seconds,
            pace: PACES[0],
            pause: Duration::ZERO,
            failures: Vec::new(),
            hazards: Vec::new(),
            checked_runs: 0,
            checked_up_to: 0,
            is_repeatable: true,
            is_known_slow: false,
            waits: 0,
            doubt: None,
        }
    }

    pub fn set_pace(&mut self, seconds_per_element: f64) {
        self.pace = seconds_per_element.clamp(PACES[0], PACES[1]);
    }

    pub fn is_over(&self) -> bool {
        self.court.is_past(self.until)
    }

    pub fn has_failed_fast(&self) -> bool {
        self.court.plan.fails_fast && !self.failures.is_empty()
    }

    /// A generator of its own for each `purpose`, so that no stage's draws depend on another's.
    pub fn random(&self, purpose: u64) -> Random {
        Random::for_case(self.court.plan.seed, purpose << 3 | self.form as u64)
    }

    /// The comparisons that a run may make.
    pub fn limit(&self, leash: Leash, n: usize) -> u64 {
        let allowed = 1.1 * self.court.plan.limit.unwrap_or(0.0);
        let attack = BUDGET[1].max(allowed as u64).saturating_mul(n as u64);
        match leash {
            Leash::Wait => UNLIMITED,
            Leash::Attack => endless_budget(n).min(BUDGET[0].max(attack)),
            _ => endless_budget(n).min(10_000_000 + 300 * n as u64),
        }
    }

    pub fn patience(&self, leash: Leash, n: usize) -> Duration {
        let passes = |count: usize| Duration::from_secs_f64(self.pace * (count * n) as f64);
        // On a short input there is time to be quadratic.
        let hung = HUNG + passes(100 + n.min(2_000).pow(2) / n / 2);
        match leash {
            Leash::Check | Leash::Recheck => SUSPICIOUS + 2 * self.pause + passes(100),
            Leash::Glance => SUSPICIOUS / 4 + passes(25),
            Leash::Attack if self.form == Form::Compare => hung + passes(300),
            Leash::Attack | Leash::Wait => hung,
        }
    }

    /// Runs `case` and checks the answer.
    pub fn run(&self, case: &Case, leash: Leash) -> Result<Outcome> {
        let until = match leash {
            Leash::Check | Leash::Attack => self.until,
            _ => self.court.plan.seconds + GRACE,
        };
        let is_over = || self.court.is_past(until);
        let mut outcomes = self.run_all(slice::from_ref(case), leash, &is_over)?;
        Ok(outcomes.remove(0))
    }

    /// The checked outcomes, which end with the first that went badly.
    pub fn run_all(
        &self,
        cases: &[Case],
        leash: Leash,
        is_over: &dyn Fn() -> bool,
    ) -> Result<Vec<Outcome>> {
        let request = |case| Request::fixed(case, self.limit(leash, Case::n(case)));
        let requests = Vec::from_iter(cases.iter().map(request));
        let longest = cases.iter().map(Case::n).max().unwrap_or(1);
        let patience = Patience::new(self.patience(leash, longest), is_over);
        let (routine, mut checked) = (self.court.routine, Vec::new());
        let outcomes = routine.ask_all(&requests, patience)?;
        for (mut outcome, request) in outcomes.into_iter().zip(&requests) {
            let case = &*request.case;
            if outcome.has_returned()
                && let Err(fault) = case.check(&outcome.array, self.court.plan.contract)
            {
                outcome.ending = Ending::Failed(fault);
            }
            if !outcome.has_returned() {
                checked.push(outcome);
                break;
            }
            // One slow reading of the clock must steer nothing.
            let ordinary = outcome.comparisons.max(20_000 + 30 * case.n() as u64);
            if leash != Leash::Glance && self.effort(&outcome) > ordinary as f64 {
                let again = routine.ask(request, patience)?;
                if again.has_returned() {
                    outcome.time = outcome.time.min(again.time);
                }
            }
            checked.push(outcome);
        }
        Ok(checked)
    }

    pub fn count_run(&mut self, outcome: &Outcome, n: usize) {
        if !outcome.has_stalled() {
            self.checked_runs += 1;
            self.checked_up_to = self.checked_up_to.max(n);
        }
    }

    /// The work of a run, in comparisons or in as much time. It depends on no clock unless the
    /// routine takes numbers, or does much that comparisons do not show.
    pub fn effort(&self, outcome: &Outcome) -> f64 {
        let time = outcome.telling_time();
        let by_time = time.as_secs_f64() / self.pace * USUAL_EFFORT;
        match self.form {
            Form::Compare if time < Duration::from_millis(2) => outcome.comparisons as f64,
            Form::Compare => (by_time / TIME_DISCOUNT).max(outcome.comparisons as f64),
            _ => by_time,
        }
    }

    /// Whether that is far more than a linear routine needs.
    pub fn is_costly(&self, outcome: &Outcome, n: usize) -> bool {
        outcome.has_stalled() || self.effort(outcome) > 2e5 + 100.0 * n as f64
    }
}
