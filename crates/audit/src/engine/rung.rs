//! The attacks at one size, and what came of them.

use std::cmp::Reverse;

use dualheap_harness::catalog::check::endless_budget;
use dualheap_harness::error::Result;
use dualheap_harness::{InOrder, in_parallel};
use itertools::Itertools;

use super::attack::{Attack, Blow, Method, PLACES};
use super::trial::{Leash, Trial};
use crate::result::Assault;

/// What making and checking an input takes for each element, as effort.
const OVERHEAD: f64 = 20.0;
/// A game that costs this much for each element, and much more than its replay, is not played
/// again: the routine draws fresh pivots, or the opening does not fit it.
const FUTILE_ABOVE: f64 = 100.0;

#[derive(Default)]
pub struct Rung {
    pub n: usize,
    /// The judged sizes are quadruplings, so they share a place between powers of two.
    pub is_judged: bool,
    pub marks: Vec<Mark>,
    /// The blows with the most comparisons, and with the most time.
    pub costliest: Option<Blow>,
    pub slowest: Option<Blow>,
    /// All that was spent here.
    pub effort: f64,
    /// Methods that found a fault, or are futile.
    pub retired: Vec<Method>,
    /// Whether a run used up its comparisons or its time.
    pub has_stalled: bool,
}

/// What is kept of each blow.
pub struct Mark {
    pub attack: Attack,
    pub row: Assault,
    /// For each element.
    pub effort: f64,
}

impl Mark {
    pub fn cost(&self) -> f64 {
        self.row.per_element()
    }
}

impl Rung {
    pub fn new(n: usize, is_judged: bool) -> Self {
        let mut rung = Self::default();
        (rung.n, rung.is_judged) = (n, is_judged);
        rung
    }

    pub fn mark_of(&self, attack: &Attack) -> Option<&Mark> {
        self.marks.iter().find(|mark| mark.attack == *attack)
    }

    pub fn most(&self, value: impl Fn(&Mark) -> f64) -> f64 {
        self.marks.iter().map(value).fold(0.0, f64::max)
    }

    /// The most effort first.
    pub fn ranking(&self) -> Vec<Attack> {
        let most_first = |a: &&Mark, b: &&Mark| b.effort.total_cmp(&a.effort);
        let marks = self.marks.iter().in_order_by(most_first);
        marks.map(|mark| mark.attack).collect()
    }

    /// For each strategy, the costliest at each fixed rank, and at any other.
    pub fn rows(&self) -> Vec<Assault> {
        let fixed = PLACES.map(|place| self.n - place.index(self.n));
        let slot = |row: &&Assault| (fixed.iter().position(|&k| k == row.k), row.strategy as u8);
        let rows = self.marks.iter().map(|mark| &mark.row);
        let rows = rows.in_order_of(|row| (slot(row), Reverse(row.comparisons)));
        rows.dedup_by(|a, b| slot(a) == slot(b)).cloned().collect()
    }

    /// Whether the attack is new here, and worth making.
    pub fn allows(&self, attack: &Attack) -> bool {
        let is_useful = self.n <= attack.method.reach() && !self.retired.contains(&attack.method);
        is_useful && self.mark_of(attack).is_none()
    }

    /// Makes the attacks that it allows, all at once.
    pub fn strike(&mut self, trial: &mut Trial, attacks: &[Attack]) -> Result<()> {
        let attacks = attacks.iter().filter(|attack| self.allows(attack));
        let blows = in_parallel(attacks, |&attack| trial.strike(attack, self.n));
        for blow in blows.collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            self.take(trial, blow)?;
        }
        Ok(())
    }

    fn take(&mut self, trial: &mut Trial, blow: Blow) -> Result<()> {
        let (n, attack) = (self.n as f64, blow.attack);
        self.effort += blow.preparation + trial.effort(&blow.outcome) + OVERHEAD * n;
        let Some(blow) = weighed(trial, blow)? else {
            self.retired.push(attack.method);
            return Ok(());
        };
        let (row, effort) = (blow.row(trial), trial.effort(&blow.outcome) / n);
        let is_futile = blow.preparation / n > FUTILE_ABOVE.max(4.0 * effort);
        if is_futile && matches!(attack.method, Method::Mcilroy(..)) {
            self.retired.push(attack.method);
        }
        self.has_stalled |= row.stopped;
        self.marks.push(Mark {
            attack,
            row,
            effort,
        });
        let time = |blow: &Blow| blow.outcome.telling_time();
        if Some(time(&blow)) > self.slowest.as_ref().map(time) {
            self.slowest = Some(blow.clone());
        }
        let comparisons = |blow: &Blow| blow.outcome.comparisons;
        if Some(comparisons(&blow)) > self.costliest.as_ref().map(comparisons) {
            self.costliest = Some(blow);
        }
        Ok(())
    }
}

/// The blow, unless it showed a fault, which is then blamed on the routine.
pub fn weighed(trial: &mut Trial, mut blow: Blow) -> Result<Option<Blow>> {
    let n = blow.case.n();
    trial.count_run(&blow.outcome, n);
    if blow.outcome.has_failed() {
        trial.blame(blow.case, blow.outcome)?;
        return Ok(None);
    }
    // An attack is meant to be slow, so only what no quadratic routine needs is suspect.
    let is_suspect =
        trial.limit(Leash::Attack, n) == endless_budget(n) && blow.case.indices.len() == 1;
    if blow.outcome.has_stalled() && is_suspect {
        blow.outcome = trial.look_into(blow.case.clone(), blow.outcome, None)?;
        if trial.has_hung() {
            return Ok(None);
        }
    }
    blow.outcome.array = Vec::new();
    Ok(Some(blow))
}
