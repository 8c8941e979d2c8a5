//! How much can the routine be made to cost? Attacks on a ladder of sizes, and the growth they show.

use std::iter::successors;

use dualheap_harness::error::Result;
use dualheap_harness::text::grouped;

use super::attack::Attack;
use super::clock::Clock;
use super::draws::Draw;
use super::rung::{Mark, Rung, weighed};
use super::tactics;
use super::trial::{Leash, Trial};
use crate::growth::Growth;

const SMALLEST: usize = 30;
/// A routine may sort short ranges by insertion, so a verdict is final only from here.
pub const TELLING_FROM: usize = 5_000;
/// The effort for one size: this, and some for each element, up to the most.
const ALLOWANCE: [f64; 3] = [6e7, 2_000.0, 3e8];
/// The share of the time that is left which one size may take.
const SHARE_OF_TIME: f64 = 0.2;
/// Part of the rows can show growth by itself only from this many comparisons per element.
const BEYOND_CONSTANTS: f64 = 200.0;
/// Unlucky random pivots cost up to about half this, so below it their costs rise by chance.
const BEYOND_LUCK: f64 = 20.0;

#[derive(Default)]
pub struct Ladder {
    pub rungs: Vec<Rung>,
    /// How many of them are finished.
    climbed: usize,
    pub clock: Clock,
    pub growth: Growth,
    /// What a strategy showed that cannot follow to larger sizes.
    least_growth: Growth,
    pub judged_up_to: usize,
    /// Whether it reached the top, or a verdict that more sizes cannot change.
    pub is_complete: bool,
    /// Whether attacks were left out for want of time.
    pub was_hurried: bool,
}

/// Ascending, each with whether it is judged. The sizes between those are powers of two.
fn sizes(max_n: usize) -> Vec<(usize, bool)> {
    let judged = successors(Some(max_n), |n| Some(n / 4).filter(|&n| n >= SMALLEST));
    let sizes = judged.flat_map(|n| [(n, true), (1 << (n - n / 3).ilog2(), false)]);
    let mut sizes = Vec::from_iter(sizes.filter(|&(n, is_judged)| is_judged || n >= SMALLEST));
    sizes.reverse();
    sizes
}

impl Ladder {
    /// Goes on up to size `top`. `leads` are the draws that were costliest in the checks.
    pub fn climb(&mut self, trial: &mut Trial, leads: &[Draw], top: usize) -> Result<()> {
        let (progress, sizes) = (trial.court.progress, sizes(trial.court.plan.max_n));
        let total = sizes.iter().map(|&(n, _)| n as u64).sum();
        progress.start(&format!("attacks ({})", trial.form), total, 0);
        for &(n, is_judged) in &sizes[self.climbed..] {
            if n > top || self.is_complete || trial.is_over() {
                return Ok(());
            }
            // A size at which time ran out is begun again.
            self.rungs.truncate(self.climbed);
            progress.status(&format!("N={}", grouped(n)));
            let rung = self.attack(trial, Rung::new(n, is_judged), leads)?;
            let (has_stalled, is_empty) = (rung.has_stalled, rung.marks.is_empty());
            self.rungs.push(rung);
            if !is_empty && !trial.is_over() && (is_judged || has_stalled) {
                self.judge(trial)?;
            }
            if trial.is_over() {
                return Ok(());
            }
            self.climbed += 1;
            self.is_complete = is_empty && is_judged || has_stalled || self.is_settled(trial);
            progress.advance(n as u64);
        }
        self.is_complete = true;
        Ok(())
    }

    fn attack(&mut self, trial: &mut Trial, mut rung: Rung, leads: &[Draw]) -> Result<Rung> {
        if let Some(last) = self.rungs.last() {
            rung.retired.clone_from(&last.retired);
        }
        let now = trial.court.elapsed();
        let until = now + SHARE_OF_TIME * (trial.until - now);
        let mut allowance = ALLOWANCE[2].min(ALLOWANCE[0] + ALLOWANCE[1] * rung.n as f64);
        let mut wave = 4;
        // When costs soar, the leaders settle the verdict.
        if self.has_soared(|mark| mark.effort) {
            (allowance, wave) = (allowance / 8.0, 2);
        }
        rung.strike(trial, &tactics::leaders(&self.rungs, &rung))?;
        for attacks in tactics::others(trial, &self.rungs, &rung, leads).chunks(wave) {
            if rung.effort > allowance || rung.has_stalled || trial.has_failed_fast() {
                break;
            }
            if !rung.marks.is_empty() && trial.court.is_past(until) {
                self.was_hurried = true;
                break;
            }
            rung.strike(trial, attacks)?;
        }
        Ok(rung)
    }

    /// The greatest `value` of a mark at each of the judged sizes, or of the others.
    fn series(&self, is_judged: bool, value: impl Fn(&Mark) -> f64) -> Vec<f64> {
        let rungs = self.rungs.iter().filter(|rung| rung.is_judged == is_judged);
        Vec::from_iter(rungs.map(|rung| rung.most(&value)))
    }

    fn has_soared(&self, value: fn(&Mark) -> f64) -> bool {
        matches!(self.series(true, value)[..], [.., before, last] if last > 100.0 && last > 2.5 * before)
    }

    /// Judges the growth up to the last size, unless time runs out.
    fn judge(&mut self, trial: &mut Trial) -> Result<()> {
        let (top, lower) = self.rungs.split_last_mut().expect("one was just added");
        let (n, is_judged, has_stalled) = (top.n, top.is_judged, top.has_stalled);
        let (leader, slowest) = (top.ranking()[0], top.slowest.take());
        let has_passed_budget =
            top.most(|mark| mark.row.comparisons as f64) > trial.limit(Leash::Attack, n) as f64;
        // A leader that was drawn late must not look like growth, so it is made at the sizes before.
        let alike = lower.iter_mut().filter(|rung| rung.is_judged == is_judged);
        for rung in alike.rev().take(3) {
            rung.strike(trial, &[leader])?;
        }
        if trial.is_over() {
            return Ok(());
        }
        self.judge_comparisons(leader, is_judged);
        if !trial.is_repeatable && self.worst() < BEYOND_LUCK {
            self.growth = Growth::NoneSeen;
        }
        if has_passed_budget {
            self.growth = self.growth.max(Growth::Superlinear);
        }
        if let Some(slowest) = slowest.filter(|_| is_judged) {
            self.judged_up_to = n;
            let mut blows = vec![slowest];
            for attack in tactics::always_timed(trial, n) {
                if let Some(blow) = trial.strike(attack, n)? {
                    blows.extend(weighed(trial, blow)?);
                }
            }
            self.clock.read(trial, &blows)?;
        }
        if has_stalled {
            self.clock.growth = self.clock.growth.max(Growth::Superlinear);
        }
        Ok(())
    }

    fn judge_comparisons(&mut self, leader: Attack, is_judged: bool) {
        let costs = |is_judged, is_wanted: &dyn Fn(Attack) -> bool| {
            self.series(is_judged, |mark| {
                mark.cost() * f64::from(is_wanted(mark.attack))
            })
        };
        let own = costs(is_judged, &|attack| attack == leader);
        let lasting = costs(true, &|attack| attack.method.is_lasting());
        let (all, between) = (costs(true, &|_| true), costs(false, &|_| true));
        let last = |costs: &[f64]| costs.last().copied().unwrap_or(0.0);
        let is_quadratic =
            |costs| Growth::of(costs) == Growth::Quadratic && last(costs) >= BEYOND_CONSTANTS;
        if is_quadratic(&own) && !leader.method.is_lasting() && last(&own) > 2.0 * last(&lasting) {
            self.least_growth = Growth::Quadratic;
        }
        // Strategies that stop at small sizes would make the cost of all seem to fall.
        self.growth = Growth::of(&all)
            .max(Growth::of(&lasting))
            .max(self.least_growth);
        if is_quadratic(&own) || is_quadratic(&between) {
            self.growth = Growth::Quadratic;
        }
    }

    /// Whether the time is quadratic for a reason that the comparisons do not show.
    pub fn hides_quadratic_work(&self) -> bool {
        let is_quadratic = self.clock.growth == Growth::Quadratic;
        is_quadratic && self.judged_up_to >= TELLING_FROM && !self.has_soared(Mark::cost)
    }

    /// The most comparisons per element so far.
    pub fn worst(&self) -> f64 {
        let costs = self.rungs.iter().map(|rung| rung.most(Mark::cost));
        costs.fold(0.0, f64::max)
    }

    /// Whether larger sizes would only take long.
    fn is_settled(&self, trial: &Trial) -> bool {
        let is_above = trial.court.plan.limit.map(|limit| self.worst() > limit);
        // An interpreter would spend all its time on one more quadratic size.
        let is_served = trial.court.routine.source.is_served();
        let from = TELLING_FROM / if is_served { 1 } else { 4 };
        let is_quadratic = self.growth == Growth::Quadratic && self.judged_up_to >= from;
        is_quadratic && is_above != Some(false)
            || trial.court.plan.fails_fast && is_above == Some(true)
            || trial.has_failed_fast()
            || self.hides_quadratic_work()
    }
}
