//! Which inputs are checked, in which order.

use dualheap_harness::catalog::check::small_inputs;
use dualheap_harness::error::Result;
use dualheap_harness::{InOrder, Random};
use itertools::{chain, zip_eq};

use super::trial::Trial;
use crate::case::{Case, Guard};
use crate::form::Form;
use crate::inputs::{
    Order, Place, Recipe, Ties, draw_indices, draw_size, landmarks, pick, with_nan,
};

/// One round has this many draws for the sizes up to each bound. Every second has one beyond them.
const BOUNDS: [usize; 6] = [64, 512, 4_096, 32_768, 262_144, usize::MAX];
const COUNTS: [usize; 5] = [2_000, 1_000, 200, 30, 4];

/// A case that is not yet made.
#[derive(Clone, Copy)]
pub struct Draw {
    pub recipe: Recipe,
    pub place: Place,
    pub n: usize,
    /// Whether it gets more indices, and NaN, where the contract has those.
    pub is_spiced: bool,
}

impl Draw {
    pub fn new(trial: &Trial, n: usize, random: &mut Random) -> Self {
        let recipe = Recipe::draw(n, trial.court.catalog.patterns().len(), random);
        let mut draw = Self::plain(recipe, Place::draw(n, random), n);
        draw.is_spiced = random.below(2) == 0;
        // Among the values that stand out, or just within the others.
        if let Ties::Plateau(lesser, greater) = recipe.ties {
            let [low, high] =
                [lesser, greater].map(|count| count.saturating_sub(random.below(3) as usize));
            draw.place = pick(&[draw.place, Place::Low(low), Place::High(high)], random);
        }
        draw
    }

    pub fn plain(recipe: Recipe, place: Place, n: usize) -> Self {
        Self {
            recipe,
            place,
            n,
            is_spiced: false,
        }
    }

    pub fn shuffled(seed: u64, place: Place, n: usize) -> Self {
        Self::plain(Recipe::new(Order::Shuffled, seed), place, n)
    }

    pub fn has_many_indices(&self, trial: &Trial) -> bool {
        self.is_spiced && trial.court.routine.takes_many
    }

    pub fn case(&self, trial: &Trial) -> Result<Case> {
        let (form, n, index) = (trial.form, self.n, self.place.index(self.n));
        let ranks = self.recipe.ranks(n, index, trial.court.catalog)?;
        let random = &mut Random::new(!self.recipe.seed);
        let values = self.recipe.palette.values(form, &ranks, random);
        let mut case = Case::new(form, values, index);
        case.guard = Guard::of_turn(self.recipe.seed + (n + index) as u64);
        if self.has_many_indices(trial) {
            case.indices = draw_indices(index, n, random);
        }
        let takes_nan = trial.court.plan.contract.nan_last && matches!(form, Form::F64 | Form::F32);
        if self.is_spiced && takes_nan {
            with_nan(&mut case, random);
        }
        Ok(case)
    }
}

/// Every way in which a few values can compare, at every index.
pub fn small(max_n: usize) -> Vec<Draw> {
    let mut draws = Vec::new();
    let inputs = small_inputs().take_while(|input| input.len() <= max_n);
    for (input, seed) in inputs.zip(0..) {
        let digits = input.iter().rev().fold(0, |rest, digit| 10 * rest + digit);
        let (recipe, n) = (Recipe::new(Order::Digits(digits), seed), input.len());
        draws.extend((0..n).map(|index| Draw::plain(recipe, Place::Low(index), n)));
    }
    draws
}

/// One round of draws, in ascending order of size.
pub fn round(trial: &Trial, round: usize) -> Vec<Draw> {
    let random = &mut trial.random(100 + round as u64);
    let (max_n, mut least, mut draws) = (trial.court.plan.max_n, 1, Vec::new());
    for (most, count) in zip_eq(BOUNDS, chain(COUNTS, [round % 2])) {
        for _ in (0..count).take_while(|_| least <= max_n) {
            let n = draw_size(least..=most.min(max_n), random);
            draws.push(Draw::new(trial, n, random));
        }
        least = most.saturating_add(1);
    }
    draws.into_iter().in_order_of(|draw| draw.n).collect()
}

/// The roundest sizes and indices, up to the largest. Random input is cheap for nearly any routine.
pub fn landmark_sizes(trial: &Trial) -> Vec<Draw> {
    use Place::{High, Low, Share};
    let places = [Place::HALF, Low(0), High(0), Share(0.9), Low(1), High(1)];
    let (max_n, random, mut draws) = (trial.court.plan.max_n, &mut trial.random(1), Vec::new());
    for n in landmarks(max_n) {
        let count = if n == max_n { 4 } else { 1 + 400_000 / n };
        for &place in places.iter().take(count) {
            let mut draw = Draw::shuffled(random.below(u32::MAX).into(), place, n);
            draw.recipe.moves_an_extreme = true;
            draws.push(draw);
        }
        for _ in 0..60.min(100_000 / n) {
            draws.push(Draw::new(trial, n, random));
            let longer = draw_size(n..=max_n.min(2 * n), random);
            let mut draw = Draw::new(trial, longer, random);
            draw.place = pick(&[Low(n), High(n)], random);
            draws.push(draw);
        }
    }
    draws
}
