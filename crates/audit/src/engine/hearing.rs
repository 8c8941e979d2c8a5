//! The stages of the audit of one form, and its verdict.

use dualheap_harness::InOrder;
use dualheap_harness::error::Result;
use dualheap_harness::text::{counted, grouped};

use super::attack::Attack;
use super::checks::Checks;
use super::draws::Draw;
use super::ladder::{Ladder, TELLING_FROM};
use super::rung::{Mark, Rung};
use super::trial::{Court, Leash, Trial};
use crate::form::Form;
use crate::growth::Growth;
use crate::inputs::Place;
use crate::stored::Findings;

/// The size at which the pace is taken: short enough for the cache, and long enough for the clock.
const PACE_AT: usize = 1_000;
/// Up to here an input is short enough to paste into a test.
const HANDED_OVER_UP_TO: usize = 10_000;

pub struct Hearing<'a> {
    pub trial: Trial<'a>,
    pub ladder: Ladder,
    checks: Checks,
    has_tried_hazards: bool,
}

impl<'a> Hearing<'a> {
    pub fn new(court: &'a Court<'a>, form: Form) -> Self {
        Self {
            trial: Trial::new(court, form),
            ladder: Ladder::default(),
            checks: Checks::new(court.plan.max_n, court.routine.forms.len()),
            has_tried_hazards: false,
        }
    }

    /// Goes on until so many sets of inputs are checked.
    pub fn check(&mut self, sets: usize) -> Result<()> {
        // Again each time, since a compiler within the routine may have done its work by now.
        self.take_pace()?;
        self.checks.run(&mut self.trial, sets)
    }

    pub fn try_hazards(&mut self) -> Result<()> {
        self.trial.try_hazards()?;
        self.has_tried_hazards = !self.trial.is_over();
        Ok(())
    }

    /// Goes on up to size `n`.
    pub fn attack(&mut self, n: usize) -> Result<()> {
        let leads = Vec::from_iter(self.checks.leads.iter().map(|&(_, draw)| draw));
        self.ladder.climb(&mut self.trial, &leads, n)?;
        self.replay_the_costliest()
    }

    /// The costliest draw of all the checks becomes a row too, if no attack cost more.
    pub fn check_rest(&mut self) -> Result<()> {
        let (until, trial) = (self.trial.until, &mut self.trial);
        trial.until -= 0.1 * (until - trial.court.elapsed());
        self.checks.run(trial, usize::MAX)?;
        trial.until = until;
        if let Some(&(effort, draw)) = self.checks.leads.first()
            && effort > self.ladder.worst()
            && trial.form == Form::Compare
        {
            let mut rung = Rung::new(draw.n, false);
            rung.strike(trial, &[Attack::drawn(&draw)])?;
            self.ladder.rungs.push(rung);
        }
        Ok(())
    }

    /// Times random input, and sees whether it gives the same run each time. If a run goes badly,
    /// the checks will find that on a shorter input.
    fn take_pace(&mut self) -> Result<()> {
        let (trial, mut runs) = (&mut self.trial, Vec::new());
        let n = trial.court.plan.max_n.min(PACE_AT);
        for seed in [1, 2, 3, 1, 1] {
            let case = Draw::shuffled(seed, Place::HALF, n).case(trial)?;
            let outcome = trial.run(&case, Leash::Check)?;
            if !outcome.has_returned() {
                return Ok(());
            }
            runs.push(outcome);
        }
        let run = |place: usize| (runs[place].comparisons, &runs[place].array);
        trial.is_repeatable &= run(3) == run(0) && run(4) == run(0);
        // A routine that is quadratic even here must not pass that off as its pace.
        let excess = (runs[1].comparisons as f64 / (10 * n) as f64).max(1.0);
        let seconds = runs[1].time.min(runs[2].time).as_secs_f64();
        trial.set_pace(seconds / n as f64 / excess);
        Ok(())
    }

    /// In a new process and some time later, since a seed may come from either.
    fn replay_the_costliest(&mut self) -> Result<()> {
        let trial = &mut self.trial;
        trial.court.routine.rest();
        for rung in self.ladder.rungs.iter().filter(|rung| rung.n < 200_000) {
            if let Some(blow) = &rung.costliest
                && blow.outcome.has_returned()
                && trial.effort(&blow.outcome) < 5e6
            {
                let again = trial.run(&blow.case, Leash::Attack)?;
                let is_same = again.comparisons == blow.outcome.comparisons;
                trial.is_repeatable &= is_same || !again.has_returned();
            }
        }
        Ok(())
    }

    pub fn add_to(&self, findings: &mut Findings) {
        let (trial, ladder, clock) = (&self.trial, &self.ladder, &self.ladder.clock);
        let audit = &mut findings.audit;
        audit.failures.extend_from_slice(&trial.failures);
        audit.hazards.extend_from_slice(&trial.hazards);
        audit.times.extend_from_slice(&clock.times);
        audit.time_growth = audit.time_growth.max(Some(clock.growth));
        audit.judged_up_to = audit.judged_up_to.min(ladder.judged_up_to);
        audit.checked_up_to = audit.checked_up_to.min(trial.checked_up_to);
        audit.checked_runs += trial.checked_runs;
        // After a failure the checks end by design.
        let has_checked = self.checks.are_complete() || !trial.failures.is_empty();
        let is_whole = has_checked && self.has_tried_hazards && ladder.is_complete;
        audit.cut_short |= !is_whole || ladder.was_hurried;
        // An input that takes too long is handed over where comparisons do not show that.
        let above_limit = audit.limit.and_then(|limit| clock.above(limit));
        if clock.growth > ladder.growth || above_limit.is_some() {
            findings.slowest.extend(clock.input.clone());
        }
        if trial.form != Form::Compare {
            return;
        }
        (audit.growth, audit.worst_per_element) = (Some(ladder.growth), Some(ladder.worst()));
        let rows = ladder.rungs.iter().flat_map(Rung::rows);
        audit.rows = rows.in_order_of(|row| (row.n, row.k)).collect();
        audit.random.clone_from(&clock.random);
        for rung in &ladder.rungs {
            let is_worst = rung.most(Mark::cost) == ladder.worst();
            if let Some(blow) = &rung.costliest
                && (is_worst || rung.is_judged && rung.n <= HANDED_OVER_UP_TO)
            {
                let row = blow.row(trial);
                findings.costliest.push((row, blow.case.clone()));
            }
        }
    }

    /// Why it fails, if it does.
    pub fn charge(&self) -> Option<String> {
        let (trial, ladder) = (&self.trial, &self.ladder);
        if !trial.failures.is_empty() {
            return Some("is wrong".to_owned());
        }
        let limit = trial.court.plan.limit?;
        let cost = ladder.worst();
        if cost > limit {
            return Some(format!(
                "makes {cost:.2} comparisons per element, which is above {limit}"
            ));
        }
        if ladder.hides_quadratic_work() {
            return Some("takes quadratic time".to_owned());
        }
        // Comparisons may differ in price, so where they are counted, time must also grow.
        let is_telling = trial.form != Form::Compare || ladder.growth < ladder.clock.growth;
        let slow = ladder.clock.above(limit).filter(|_| is_telling)?;
        Some(format!(
            "takes {:.0} times as long as on random input at N = {}, which is above {limit}",
            slow.slowdown(),
            grouped(slow.n)
        ))
    }

    /// Why it cannot pass, if it cannot.
    pub fn doubt(&self) -> Option<String> {
        let (trial, ladder) = (&self.trial, &self.ladder);
        let has_stalled = ladder.rungs.iter().any(|rung| rung.has_stalled);
        let is_unbounded = has_stalled || !ladder.is_complete && ladder.growth == Growth::Quadratic;
        if !self.checks.allow_a_verdict() {
            let checks = counted(trial.checked_runs, "check");
            Some(format!("time ran out after {checks}"))
        } else if !ladder.is_complete && ladder.judged_up_to < TELLING_FROM {
            let n = grouped(TELLING_FROM.min(trial.court.plan.max_n));
            Some(format!("time ran out before growth was judged at N = {n}"))
        } else if trial.court.plan.limit.is_some() && is_unbounded {
            Some("the attacks were stopped on their way to the limit".to_owned())
        } else {
            trial.doubt.clone()
        }
    }
}
