//! Growth by the clock. Noise only ever adds time, so the least of several runs is what counts.

use std::time::Duration;

use dualheap_harness::InOrder;
use dualheap_harness::error::Result;

use super::attack::{Attack, Blow};
use super::draws::Draw;
use super::trial::{Leash, Trial};
use crate::case::Case;
use crate::growth::Growth;
use crate::inputs::Place;
use crate::result::{Baseline, Timing};

const MOST_REPEATS: usize = 4;
/// Once repeats have taken this long, two are enough.
const ENOUGH: Duration = Duration::from_millis(100);
/// Caches alone do not make an input this many times as slow as random input of its size, or
/// any input this many times as slow, for each element, as random input at its quickest.
const BEYOND_CACHES: [f64; 2] = [8.0, 30.0];
/// A shorter time fails no limit.
const MEASURABLE: f64 = 2e-4;

type Reading<'a> = (Growth, Timing, &'a Blow);

#[derive(Default)]
pub struct Clock {
    pub growth: Growth,
    pub times: Vec<Timing>,
    pub random: Vec<Baseline>,
    /// The slowest selection of one index, at each size so far.
    slowest: Vec<Timing>,
    /// The input that showed the growth, or else the one with the greatest slowdown.
    pub input: Option<Case>,
}

impl Clock {
    /// Times random input and the `blows` of a new size. If time runs out, nothing changes.
    pub fn read(&mut self, trial: &Trial, blows: &[Blow]) -> Result<()> {
        let (baseline, random_seconds) = time_random_input(trial, blows[0].case.n())?;
        let mut readings = Vec::new();
        for blow in blows {
            let row = blow.row(trial);
            let timing = Timing {
                form: trial.form,
                n: row.n,
                k: row.k,
                ranks: blow.case.indices.len(),
                source: row.source(),
                seconds: least_seconds(trial, blow)?,
                random_seconds,
                stopped: row.stopped,
            };
            readings.push((self.growth_of(trial, blow.attack, &timing)?, timing, blow));
        }
        if trial.is_over() {
            return Ok(());
        }
        self.random.push(baseline);
        let slowest_first = |a: &Reading, b: &Reading| b.1.seconds.total_cmp(&a.1.seconds);
        let readings = Vec::from_iter(readings.into_iter().in_order_by(slowest_first));
        let steepest = readings.iter().rev().max_by_key(|reading| reading.0);
        if let Some((growth, timing, blow)) = steepest {
            let mut earlier = self.slowest.iter().map(Timing::slowdown);
            let is_record = earlier.all(|slowdown| slowdown < timing.slowdown());
            if is_record || *growth != Growth::NoneSeen {
                self.input = Some(blow.case.clone());
            }
            self.growth = *growth;
        }
        let timings = readings.iter().map(|reading| reading.1.clone());
        let single = timings.clone().find(|timing| timing.ranks == 1);
        self.slowest.extend(single);
        self.times.extend(timings);
        let slowdowns = Vec::from_iter(self.slowest.iter().map(Timing::slowdown));
        if slowdowns.last() >= Some(&BEYOND_CACHES[0]) {
            let growth = Growth::of_times(&slowdowns).min(Growth::Superlinear);
            self.growth = self.growth.max(growth);
        }
        Ok(())
    }

    /// If an attack is slower than caches explain, it is timed at the two sizes before.
    fn growth_of(&self, trial: &Trial, attack: Attack, timing: &Timing) -> Result<Growth> {
        let mut times = vec![timing.seconds / timing.n as f64];
        let pace = |earlier: &Timing| earlier.random_seconds / earlier.n as f64;
        let quickest = self.slowest.iter().map(pace).fold(f64::MAX, f64::min);
        let is_slow =
            timing.slowdown() >= BEYOND_CACHES[0] || times[0] >= BEYOND_CACHES[1] * quickest;
        for &Timing { n, .. } in self.slowest.iter().rev().take(2).filter(|_| is_slow) {
            if let Some(blow) = trial.strike(attack, n)? {
                times.insert(0, least_seconds(trial, &blow)? / n as f64);
            }
        }
        Ok(Growth::of_times(&times))
    }

    /// An input that takes over `limit` times as long as random input, and not by a near thing: the
    /// size before agrees, or it takes twice that.
    pub fn above(&self, limit: f64) -> Option<&Timing> {
        let mut was_above = false;
        self.slowest.iter().find(|timing| {
            let is_sure = was_above || timing.slowdown() > 2.0 * limit;
            was_above = timing.slowdown() > limit;
            was_above && is_sure && timing.seconds >= MEASURABLE
        })
    }
}

/// The mean cost and the median time of a few inputs, none of which a branch predictor has seen.
fn time_random_input(trial: &Trial, n: usize) -> Result<(Baseline, f64)> {
    let (runs, mut times, mut comparisons) = (if n > 100_000 { 3 } else { 7 }, Vec::new(), 0);
    for seed in (1..=runs).take_while(|_| !trial.is_over()) {
        let case = Draw::shuffled(seed, Place::HALF, n).case(trial)?;
        let outcome = trial.run(&case, Leash::Attack)?;
        times.push(outcome.time);
        comparisons += outcome.comparisons;
    }
    let median = times.iter().in_order().nth(times.len() / 2);
    let median = median.map_or(0.0, Duration::as_secs_f64);
    let per_element = comparisons as f64 / (runs * n as u64) as f64;
    Ok((Baseline { n, per_element }, median.max(1e-9)))
}

fn least_seconds(trial: &Trial, blow: &Blow) -> Result<f64> {
    let (mut least, mut spent) = (blow.outcome.time, blow.outcome.time);
    for _ in (1..MOST_REPEATS).take_while(|_| blow.outcome.has_returned() && !trial.is_over()) {
        let again = trial.run(&blow.case, Leash::Attack)?;
        (least, spent) = (least.min(again.time), spent + again.time);
        if spent > ENOUGH && !again.was_first {
            break;
        }
    }
    Ok(least.as_secs_f64())
}
