//! Annealing with an audition. The coarse shape of a start survives any useful temperature and
//! decides much of the result, so many walkers set out and the weaker ones are dropped. The last
//! few, one for each thread, go on from the best of them after every stage.

use super::reshuffle::reshuffle;
use super::{Hunt, Search, Strategy};
use crate::catalog::landscape::{Height, Landscape, Pursuit};
use crate::clock::{Clock, Limit};
use crate::error::Result;
use crate::{InOrder, Random, in_parallel};

/// Selections in one search.
const STAGES: f64 = 200.0;
/// The loss, in comparisons, that is accepted with probability 1/e: at the start and at the end.
const HOT: f64 = 3.0;
const COLD: f64 = 1.0;
/// The start for a witness, which more heat would melt.
const WARM: f64 = 2.0;
/// The guide gives way to the objective itself between these shares of the budget.
const GUIDANCE_FADES: [f64; 2] = [0.8, 0.92];
/// The share of the budget that the audition takes.
const AUDITION: f64 = 0.45;
/// The walkers that remain, where the result must not depend on the number of threads.
const FEWEST_WALKERS: usize = 2;
/// The fewest and the most walkers that audition.
const CANDIDATES: [usize; 2] = [16, 96];
/// Times N, the evaluations that pay for one candidate.
const EVALUATIONS_PER_CANDIDATE: f64 = 500.0;
/// The elements of all candidates together, which bounds the time and memory to set them up.
const MOST_ELEMENTS: usize = 1 << 21;
/// Elements that one thread evaluates in a second, roughly. It only sizes the population.
const ELEMENTS_PER_SECOND: f64 = 6e7;
/// A reshuffle moves every value, and takes as long as some ten evaluations.
const FEWEST_STEPS_TO_RESHUFFLE: u64 = 30;
/// A reshuffle holds every comparison of a run in memory, so a longer run goes without.
const LONGEST_RESHUFFLED_RUN: u64 = 1 << 22;

pub fn run(hunt: &mut Hunt, landscape: &dyn Landscape) -> Result<()> {
    if hunt.clock.is_over() {
        return Ok(());
    }
    let search = hunt.search;
    let (first_size, last_size) = population(search);
    let mut walkers = Vec::new();
    for place in 0..first_size {
        let mut random = hunt.fork();
        let is_seeded = search.start.is_some() || (search.strategy == Strategy::Auto && place == 0);
        let point = match is_seeded {
            true => landscape.point_of(&hunt.best.input),
            false => landscape.random_point(&mut random),
        };
        walkers.push(Walker {
            point,
            height: None,
            mean_height: 0.0,
            best: None,
            random,
        });
    }

    let hot = if search.start.is_some() { WARM } else { HOT };
    let (began, mut steps, mut record) = (hunt.clock.used(), 1.0_f64, None);
    while !hunt.clock.is_over() {
        let before = hunt.clock.used();
        let age = (before - began) / (1.0 - began);
        let [fading, faded] = GUIDANCE_FADES;
        let climate = Climate {
            landscape,
            temperature: hot * (COLD / hot).powf(age * age),
            guidance: ((faded - age) / (faded - fading)).clamp(0.0, 1.0),
            reshuffles: hunt.best.comparisons <= LONGEST_RESHUFFLED_RUN
                && search.problem.algorithm.library().is_none(),
        };
        let (count, clock) = (walkers.len() as u64, &hunt.clock);
        let allowed = clock.allows(count * steps as u64);
        let taken = in_parallel(walkers.iter_mut().enumerate(), |(place, walker)| {
            walker.walk((allowed + place as u64) / count, &climate, clock)
        });
        let taken = taken.sum::<Result<u64>>()?;
        hunt.clock.spend(taken);

        let best = walkers.iter().filter_map(|walker| walker.best.as_ref());
        if let Some((score, point)) = best.max_by_key(|(score, _)| score)
            && record < Some(*score)
        {
            record = Some(*score);
            hunt.offer(&landscape.input_at(point), "annealing")?;
        }
        let surplus = (first_size as f64 / last_size as f64).powf(1.0 - age / AUDITION);
        let size = (last_size as f64 * surplus) as usize;
        select(&mut walkers, size, last_size);
        let stretch = 1.0 / (STAGES * (hunt.clock.used() - before));
        steps = (steps * stretch.min(8.0)).max(1.0);
    }
    Ok(())
}

/// The number of walkers at the start and at the end.
fn population(search: &Search) -> (usize, usize) {
    let (threads, n) = (rayon::current_num_threads(), search.problem.n);
    let (evaluations, last) = match search.limit {
        Limit::Seconds(seconds) => (
            seconds * threads as f64 * ELEMENTS_PER_SECOND / n as f64,
            threads,
        ),
        Limit::Evaluations(evaluations) => (evaluations as f64, FEWEST_WALKERS),
    };
    if search.start.is_some() {
        return (last, last);
    }
    let affordable = (evaluations / (n as f64 * EVALUATIONS_PER_CANDIDATE)) as usize;
    let first = affordable
        .clamp(CANDIDATES[0], CANDIDATES[1])
        .min(MOST_ELEMENTS / n);
    (first.max(last), last)
}

/// Keeps the best `size` walkers. Once only `last_size` remain, the worse half join the best.
fn select(walkers: &mut Vec<Walker>, size: usize, last_size: usize) {
    let best_first = walkers
        .drain(..)
        .in_order_by(|a, b| b.mean_height.total_cmp(&a.mean_height));
    *walkers = best_first.take(size.max(last_size)).collect();
    if walkers.len() == last_size {
        let (leaders, followers) = walkers.split_at_mut(last_size.div_ceil(2));
        for follower in followers {
            follower.point.clone_from(&leaders[0].point);
            follower.height = leaders[0].height;
        }
    }
}

/// What holds for all walkers during one stage.
struct Climate<'a> {
    landscape: &'a dyn Landscape,
    temperature: f64,
    guidance: f64,
    reshuffles: bool,
}

struct Walker {
    point: Vec<u32>,
    /// `None` until the first step evaluates the starting point.
    height: Option<Height>,
    /// Over the last stage. It varies less than the height at any one moment.
    mean_height: f64,
    best: Option<(u64, Vec<u32>)>,
    random: Random,
}

impl Walker {
    /// Takes up to `steps` steps of one evaluation each, and returns how many.
    fn walk(&mut self, steps: u64, climate: &Climate, clock: &Clock) -> Result<u64> {
        let (mut candidate, mut scratch) = (self.point.clone(), self.point.clone());
        let mut greater = Vec::new();
        let reshuffle_interval = (self.point.len() as u64 / 8).max(FEWEST_STEPS_TO_RESHUFFLE);
        for step in 0..steps {
            if clock.is_over() {
                return Ok(step);
            }
            if climate.reshuffles && (step + 1).is_multiple_of(reshuffle_interval) {
                reshuffle(
                    &mut self.point,
                    climate.landscape,
                    &mut greater,
                    &mut self.random,
                )?;
            } else {
                self.try_a_change(climate, &mut candidate, &mut scratch)?;
            }
            let height = self.height.unwrap_or_default().under(climate.guidance);
            self.mean_height += (height - self.mean_height) / (step + 1) as f64;
        }
        Ok(steps)
    }

    fn try_a_change(
        &mut self,
        climate: &Climate,
        candidate: &mut Vec<u32>,
        scratch: &mut [u32],
    ) -> Result<()> {
        candidate.copy_from_slice(&self.point);
        if self.height.is_some() {
            // More than one try, since restoring the heap often takes a change back.
            for _ in 0..3 {
                climate.landscape.perturb(candidate, &mut self.random);
                if *candidate != self.point {
                    break;
                }
            }
        }
        let height = climate.landscape.height(candidate, scratch)?;
        if self
            .best
            .as_ref()
            .is_none_or(|(score, _)| height.score > *score)
        {
            self.best = Some((height.score, candidate.clone()));
        }
        let tolerance = -climate.temperature * self.random.fraction().ln();
        let loss = |old: Height| old.under(climate.guidance) - height.under(climate.guidance);
        if self.height.is_none_or(|old| loss(old) <= tolerance) {
            std::mem::swap(&mut self.point, candidate);
            self.height = Some(height);
        }
        Ok(())
    }
}
