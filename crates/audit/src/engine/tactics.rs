//! Which attacks are made at a size, the most promising first.

use dualheap_harness::InOrder;
use dualheap_harness::catalog::opponent::Pivots;
use itertools::{Itertools, chain, iproduct};

use super::attack::{Attack, Method, PLACES};
use super::draws::Draw;
use super::rung::Rung;
use super::trial::Trial;
use crate::form::Form;
use crate::inputs::{Order, Place, Recipe};
use crate::routine::Opening;

const FRESH_DRAWS: usize = 60;
const ENDS: [Pivots; 2] = [Pivots::Lowest, Pivots::Highest];
/// Routines on numbers meet the inputs that McIlroy's adversary finds against these.
const VICTIMS: [&str; 4] = ["quickselect", "quickselect-median3", "introselect", "std"];

/// Those that cost most at the last sizes. What is costly only at powers of two leads on those alone.
pub fn leaders(before: &[Rung], rung: &Rung) -> Vec<Attack> {
    let best = |is_judged| {
        let last = before.iter().rfind(|last| last.is_judged == is_judged);
        let ranking = last.map_or(Vec::new(), Rung::ranking).into_iter();
        ranking.filter(|attack| attack.method.is_lasting() && rung.allows(attack))
    };
    let leader = best(true).next();
    let second = best(rung.is_judged).find(|&attack| Some(attack) != leader);
    leader.into_iter().chain(second).collect()
}

/// The costliest draws of the checks, these and the leader at nearby ranks, and then the lists.
pub fn others(trial: &Trial, before: &[Rung], rung: &Rung, leads: &[Draw]) -> Vec<Attack> {
    let mut attacks = Vec::from_iter(leads.iter().map(Attack::drawn));
    if !rung.is_judged {
        return attacks;
    }
    let drawn = leads.iter().map(|draw| (Attack::drawn(draw), draw.n));
    let leader = leaders(before, rung).into_iter().next();
    let leader = leader.map(|attack| (attack, rung.n / 4));
    for (Attack { method, place }, n) in chain(leader, drawn.take(2)) {
        attacks.extend(place.further_in(n).map(|place| Attack { method, place }));
    }
    let promise = |attack: &Attack| {
        let latest = before.iter().rev().find_map(|rung| rung.mark_of(attack));
        latest.map_or(f64::MAX, |mark| mark.effort)
    };
    let most_first = |a: &Attack, b: &Attack| promise(b).total_cmp(&promise(a));
    let ordered = |list: Vec<Attack>| list.into_iter().in_order_by(most_first).collect_vec();
    let mut lists = Vec::from_iter(lists(trial).into_iter().map(ordered));
    lists.push(fresh_draws(trial, rung.n));
    for turn in 0..lists.iter().map(Vec::len).max().unwrap_or(0) {
        attacks.extend(lists.iter().filter_map(|list| list.get(turn)));
    }
    attacks.retain(|attack| rung.allows(attack));
    attacks
}

fn at(places: &[Place], methods: &[Method]) -> Vec<Attack> {
    Vec::from_iter(iproduct!(places, methods).map(|(&place, &method)| Attack { method, place }))
}

/// The fixed attacks, in lists that are taken from in turn.
fn lists(trial: &Trial) -> Vec<Vec<Attack>> {
    let court = trial.court;
    // With the seed that `generate` has.
    let pattern = |place| Method::Drawn(Recipe::new(Order::Pattern(place), 1));
    let patterns = (0..court.catalog.patterns().len()).map(pattern);
    let mut lists = vec![at(&PLACES, &patterns.collect_vec())];
    if trial.form != Form::Compare {
        let killers = iproduct!(VICTIMS, ENDS).map(|(name, end)| Method::Killer(name, end));
        lists.push(at(&PLACES[..3], &killers.collect_vec()));
        return lists;
    }
    let games = iproduct!(Opening::ALL, ENDS).map(|(opening, end)| Method::Mcilroy(end, opening));
    lists.push(at(&PLACES, &games.collect_vec()));
    if court.routine.source.is_served() {
        lists.push(at(&PLACES, &[0.3, 1.0, 1.7].map(Method::Adversary)));
        // The search checks for a partition, and holds a routine to its counts.
        if trial.is_repeatable && trial.failures.is_empty() && !court.plan.contract.value_only {
            lists.push(at(&PLACES[..2], &[Method::Annealing]));
        }
    }
    lists
}

/// New at each size, so that a path which is slow at some ranks only is met.
fn fresh_draws(trial: &Trial, n: usize) -> Vec<Attack> {
    let random = &mut trial.random(1_000 + n as u64);
    let draw = |turn| {
        let Draw { recipe, place, .. } = Draw::new(trial, n, random);
        let method = match turn % 6 {
            0 | 3 => Method::Drawn(Recipe::new(Order::Shuffled, recipe.seed)),
            1 if trial.form == Form::Compare => Method::Mcilroy(ENDS[turn / 6 % 2], Opening::None),
            _ => Method::Drawn(recipe),
        };
        Attack { method, place }
    };
    (0..FRESH_DRAWS).map(draw).collect()
}

/// Attacks that are judged by time alone, and whose time is kept whether it leads or not.
pub fn always_timed(trial: &Trial, n: usize) -> Vec<Attack> {
    let (third, mut attacks) = ([Place::Share(1.0 / 3.0)], Vec::new());
    if trial.form != Form::Compare && !trial.court.plan.contract.value_only {
        attacks.extend(at(&third, &[Method::Learning]));
    }
    if trial.court.routine.takes_many {
        attacks.extend(at(&[Place::Low(0)], &[1, 3].map(Method::CloseRanks)));
        attacks.extend(at(&third, &[Method::CloseRanks(2)]));
    }
    attacks.retain(|attack| n <= attack.method.reach());
    attacks
}
