//! A search among carousels (`proofs/README.md`), for sizes that single values cannot shape.
//!
//! The pattern `dualheap-killer` takes a carousel that fits by a rule. Here annealing packs the
//! keys of a larger one, and then looks for the layout in which phase 1 allows the most payload.

mod embedding;
mod loading;
mod plan;

use super::heaps::Heaps;
use super::record::Record;
use crate::in_parallel;
use dualheap_harness::Random;
use dualheap_harness::catalog::landscape::{Landscape, Pursuit};
use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::clock::Clock;
use dualheap_harness::error::Result;
use embedding::embed;
use loading::Loading;
use plan::{Meeting, Plan};

/// With fewer values in either heap, annealing over single values does better.
const SMALLEST_HEAP: usize = 750;
/// The share of the budget for this search: if polishing can follow, and if not.
const SHARES: [f64; 2] = [0.4, 0.9];
/// The age up to which designers try to pack more.
const PACKING_ENDS: f64 = 0.45;
/// The age at which the best layout goes to two designers, and the others stop.
const AUDITION_ENDS: f64 = 0.55;
/// The number of further misfits that is accepted with probability 1/e.
const PACKING_HEAT: f64 = 0.17;
/// The same for a layout's loss in comparisons, at first, over the elements of one block.
const LAYOUT_HEAT: f64 = 0.6;
/// The elements that a designer evaluates between two looks at the others.
const ELEMENTS_PER_STAGE: usize = 1 << 18;

/// Whether `problem` has room for a carousel that is worth having.
pub fn suits(problem: &Problem) -> bool {
    let (small, large) = (problem.index(), problem.k);
    // A much larger large heap is mostly filler in order, which costs phase 2 too little.
    small.min(large) >= SMALLEST_HEAP && large <= 2 * small
}

/// Takes its share of what is left of the budget, if this is a search that it suits.
pub fn run(landscape: Heaps, hunt: &mut dyn Pursuit) -> Result<()> {
    let Heaps { problem, objective } = landscape;
    if !suits(&problem) || objective == Objective::Rounds {
        return Ok(());
    }
    let bits = Plan::most_bits(&problem);
    let designer = |bits| Designer::new(landscape, bits, hunt.fork());
    let mut designers = Vec::from([bits, bits, bits - 1, bits - 1].map(designer));
    let can_polish = Record::fits(problem.n, problem.index(), 2 << bits);
    let began = hunt.clock().used();
    let share = SHARES[usize::from(!can_polish)] * (1.0 - began);
    // A small budget needs short stages, or packing would use it all.
    let most_steps = hunt.clock().allows(u64::MAX) / 200;
    let steps = most_steps
        .min((ELEMENTS_PER_STAGE / problem.n) as u64)
        .max(1);
    let mut record = f64::MIN;
    loop {
        let age = (hunt.clock().used() - began) / share;
        if hunt.clock().is_over() || age >= 1.0 {
            return Ok(());
        }
        if age >= AUDITION_ENDS && designers.len() > 2 {
            let best = designers
                .into_iter()
                .min_by(|a, b| b.height.total_cmp(&a.height));
            designers = vec![best.expect("there are more than two"); 2];
            designers[1].random = hunt.fork();
        }
        let (count, clock) = (designers.len() as u64, hunt.clock());
        let allowed = clock.allows(count * steps);
        let work = |(one, share): (&mut Designer, u64)| one.work(share / count, age, clock);
        let taken = in_parallel(designers.iter_mut().zip(allowed..), work).sum();
        hunt.spend(taken);
        for designer in &designers {
            if designer.best.0 > record {
                record = designer.best.0;
                hunt.offer(&landscape.input_at(&designer.best.1), "carousels")?;
            }
        }
    }
}

/// One line of the search.
#[derive(Clone)]
struct Designer {
    landscape: Heaps,
    /// The largest plan whose keys fit, and its height once that is known.
    plan: Option<Plan>,
    height: f64,
    /// The next larger plan, and its meetings whose keys do not fit yet.
    ambition: Option<(Plan, Vec<Meeting>)>,
    best: (f64, Vec<u32>),
    random: Random,
}

impl Designer {
    fn new(landscape: Heaps, bits: usize, mut random: Random) -> Self {
        let modest = Plan::modest(&landscape.problem, bits, &mut random);
        Self {
            landscape,
            plan: None,
            height: f64::MIN,
            ambition: Some((modest, Vec::new())),
            best: (f64::MIN, Vec::new()),
            random,
        }
    }

    /// Tries up to `steps` plans, each as one evaluation, and returns how many.
    fn work(&mut self, steps: u64, age: f64, clock: &Clock) -> u64 {
        for step in 0..steps {
            if clock.is_over() {
                return step;
            }
            let may_pack = age < PACKING_ENDS && self.ambition.is_some();
            match self.plan.as_ref().filter(|_| !may_pack) {
                Some(plan) => self.lay_out(plan.clone(), age),
                None => self.pack(),
            }
        }
        steps
    }

    /// Changes a choice that bears on a misfit. Once none is left, aims higher.
    fn pack(&mut self) {
        let Some((ambition, misfits)) = &mut self.ambition else {
            return;
        };
        let mut changed = ambition.clone();
        // A new ambition has no misfits yet, and is first tried as it is.
        if !misfits.is_empty() {
            let misfit = misfits[self.random.below(misfits.len() as u32) as usize];
            changed.repack(misfit, &mut self.random);
        }
        let left = Loading::of(&changed).misfits;
        let tolerance = -PACKING_HEAT * self.random.fraction().ln();
        if left.is_empty() {
            self.ambition = changed.larger().map(|larger| (larger, left));
            self.plan = Some(changed);
        } else if misfits.is_empty() || left.len() as f64 <= misfits.len() as f64 + tolerance {
            (*ambition, *misfits) = (changed, left);
        }
    }

    fn lay_out(&mut self, mut plan: Plan, age: f64) {
        if self.height > f64::MIN {
            plan.rearrange(&mut self.random);
        }
        let loading = Loading::of(&plan);
        if !loading.misfits.is_empty() {
            return;
        }
        let point = embed(&loading);
        let height = self.landscape.measure(&mut point.clone()).under(0.0);
        let heat = LAYOUT_HEAT * (1.0 - age) * (point.len() / plan.places()) as f64;
        if height >= self.height + heat * self.random.fraction().ln() {
            (self.plan, self.height) = (Some(plan), height);
        }
        if height > self.best.0 {
            self.best = (height, point);
        }
    }
}

#[cfg(test)]
mod tests;
