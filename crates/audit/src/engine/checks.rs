//! Is the routine right? Many inputs, of which those that are costly for it are kept short.

use std::collections::{HashMap, VecDeque};
use std::mem::{Discriminant, discriminant};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use dualheap_harness::error::Result;
use dualheap_harness::in_parallel;
use itertools::Itertools;

use super::draws::{self, Draw};
use super::trial::{Leash, Trial};
use crate::inputs::{Order, Ties};
use crate::routine::{Ending, Outcome};

/// A wave has this many batches, whatever the number of threads, so that the result is the same.
const BATCHES: usize = 8;
const ELEMENTS_IN_A_BATCH: usize = 20_000;
const DRAWS_IN_A_BATCH: usize = 400;
/// The sets are the small inputs, three rounds, the landmarks, and then the other rounds.
pub const FOR_A_VERDICT: usize = 2;
/// What all costly runs together may take: in effort, and as a share of the audit's time.
const PURSE: (f64, f64) = (3e8, 0.05);
/// A shorter input says little about growth.
const TELLING_FROM: usize = 200;
const LEADS_KEPT: usize = 4;

type Shape = (Order, Discriminant<Ties>, bool);

#[derive(Default)]
pub struct Checks {
    queue: VecDeque<Draw>,
    /// How many sets have been queued, of how many.
    set: usize,
    sets: usize,
    /// The least size at which a shape was costly.
    costly_from: HashMap<Shape, usize>,
    /// The largest at which it was cheap, in each stretch of indices. `None` once a stretch was
    /// costly with the purse empty.
    cheap_up_to: HashMap<(Shape, usize), Option<usize>>,
    /// The share of the purse that is gone.
    spent: f64,
    /// The draws that took the most effort for each element, the costliest first.
    pub leads: Vec<(f64, Draw)>,
}

impl Checks {
    pub fn new(max_n: usize, forms: usize) -> Self {
        let rounds = (2 + max_n / 200).min(100);
        let sets = 2 + (rounds * 2 / (forms + 1)).max(3);
        Self {
            sets,
            ..Self::default()
        }
    }

    fn has_done(&self, sets: usize) -> bool {
        self.set > sets || self.set == sets && self.queue.is_empty()
    }

    pub fn allow_a_verdict(&self) -> bool {
        self.has_done(FOR_A_VERDICT)
    }

    pub fn are_complete(&self) -> bool {
        self.has_done(self.sets)
    }

    /// Goes on from where it left off. It ends at the first failure.
    pub fn run(&mut self, trial: &mut Trial, sets: usize) -> Result<()> {
        let (progress, label) = (trial.court.progress, format!("checks ({})", trial.form));
        progress.start(&label, self.sets as u64, self.set as u64);
        while !self.has_done(sets.min(self.sets)) && !trial.is_over() && trial.failures.is_empty() {
            if self.queue.is_empty() {
                self.queue.extend(match self.set {
                    0 => draws::small(trial.court.plan.max_n),
                    4 => draws::landmark_sizes(trial),
                    set => draws::round(trial, set - 1),
                });
                self.set += 1;
                progress.advance(1);
            }
            self.wave(trial)?;
        }
        Ok(())
    }

    /// Asks some batches at once. Those after one that goes badly are given up, and asked again.
    fn wave(&mut self, trial: &mut Trial) -> Result<()> {
        let batches = Vec::from_iter((0..BATCHES).map(|_| self.batch(trial)));
        let first_bad = AtomicUsize::new(BATCHES);
        let ask = |place: usize| {
            let is_over = || first_bad.load(Relaxed) < place || trial.is_over();
            if batches[place].is_empty() || is_over() {
                return Ok(Vec::new());
            }
            let cases = batches[place].iter().map(|draw| draw.case(trial));
            let cases: Vec<_> = cases.try_collect()?;
            let outcomes = trial.run_all(&cases, Leash::Check, &is_over)?;
            if !outcomes.iter().all(Outcome::has_returned) {
                first_bad.fetch_min(place, Relaxed);
            }
            Ok(outcomes)
        };
        let mut answers = in_parallel(0..BATCHES, ask).collect::<Result<Vec<_>>>()?;
        answers.truncate(first_bad.into_inner() + 1);
        answers.resize(BATCHES, Vec::new());
        let mut unanswered = Vec::new();
        for (outcomes, batch) in answers.into_iter().zip(batches) {
            let mut outcomes = outcomes.into_iter();
            for draw in batch {
                match outcomes.next() {
                    Some(outcome) if outcome.ending != Ending::Abandoned => {
                        self.weigh(trial, &draw, outcome)?
                    }
                    _ => unanswered.push(draw),
                }
            }
        }
        for draw in unanswered.into_iter().rev() {
            self.queue.push_front(draw);
        }
        Ok(())
    }

    fn batch(&mut self, trial: &Trial) -> Vec<Draw> {
        let (mut batch, mut elements) = (Vec::new(), 0);
        // Until it is known what is costly, a batch of long inputs could take very long.
        let room = ELEMENTS_IN_A_BATCH / if self.allow_a_verdict() { 1 } else { 5 };
        while elements < room
            && batch.len() < DRAWS_IN_A_BATCH
            && let Some(draw) = self.queue.pop_front()
        {
            if !self.is_too_dear(trial, &draw) {
                elements += draw.n;
                batch.push(draw);
            }
        }
        batch
    }

    /// A shape that has been costly grows only by small steps: from where it was costly while the
    /// purse lasts, and from where it was cheap beyond that.
    fn is_too_dear(&self, trial: &Trial, draw: &Draw) -> bool {
        let key = key(trial, draw);
        let Some(&costly) = self.costly_from.get(&key.0) else {
            return false;
        };
        let cheap = self.cheap_up_to.get(&key).copied().flatten();
        let step = if self.spent < 1.0 { 4 } else { 1 };
        let is_near_cheap = cheap.is_some_and(|cheap| cheap > costly && draw.n <= 4 * cheap);
        draw.n >= step * costly && !is_near_cheap
    }

    fn weigh(&mut self, trial: &mut Trial, draw: &Draw, mut outcome: Outcome) -> Result<()> {
        let n = draw.n;
        trial.count_run(&outcome, n);
        if outcome.has_failed() {
            return trial.blame(draw.case(trial)?, outcome);
        }
        if outcome.has_stalled() {
            let half = Draw::plain(draw.recipe, draw.place, n.div_ceil(2)).case(trial)?;
            outcome = trial.look_into(draw.case(trial)?, outcome, Some(half))?;
        }
        let (effort, key) = (trial.effort(&outcome), key(trial, draw));
        let is_costly = trial.is_costly(&outcome, n);
        if is_costly {
            trial.is_known_slow |= outcome.has_returned();
            let share_of_time = outcome.time.as_secs_f64() / trial.court.plan.seconds;
            self.spent += (effort / PURSE.0).max(share_of_time / PURSE.1);
            let least = self.costly_from.entry(key.0).or_insert(n);
            *least = n.min(*least);
            // It was cheap by luck, then.
            let most = (self.spent < 1.0).then_some(0);
            self.cheap_up_to.insert(key, most);
        } else if let Some(most) = self.cheap_up_to.entry(key).or_insert(Some(0)) {
            *most = n.max(*most);
        }
        if !draw.has_many_indices(trial) && (n >= TELLING_FROM || is_costly) {
            let effort = effort / n as f64;
            let place = self.leads.partition_point(|lead| lead.0 >= effort);
            self.leads.insert(place, (effort, *draw));
            self.leads.truncate(LEADS_KEPT);
        }
        Ok(())
    }
}

/// Several indices at once may cost more than one, and so count as another shape.
fn key(trial: &Trial, draw: &Draw) -> (Shape, usize) {
    let (order, ties) = (draw.recipe.order, discriminant(&draw.recipe.ties));
    let shape = (order, ties, draw.has_many_indices(trial));
    (shape, draw.place.stretch(draw.n))
}
