//! The strategies that make an input in one go.

use super::Hunt;
use crate::catalog::landscape::Pursuit;
use crate::catalog::opponent::{Opponent, Pivots};
use crate::catalog::problem::Problem;
use crate::clock::Clock;
use crate::error::Result;
use crate::{Random, in_parallel};

/// Adversaries in one batch, each with its own temper.
const ADVERSARIES: usize = 8;

pub fn mcilroy(hunt: &mut Hunt) -> Result<()> {
    let ends = [Pivots::Lowest, Pivots::Highest];
    offer_all(hunt, &vec!["mcilroy".to_owned(); 2], &|at, clock, _| {
        Ok(Opponent::Mcilroy(ends[at], clock.half_time()))
    })
}

pub fn adversaries(hunt: &mut Hunt) -> Result<()> {
    let n = hunt.search.problem.n as f64;
    let names = vec!["adversary".to_owned(); ADVERSARIES];
    // Their eagerness runs from 1 to N².
    offer_all(hunt, &names, &|_, _, random| {
        Ok(Opponent::PartialOrder(n.powf(2.0 * random.fraction())))
    })
}

pub fn patterns(hunt: &mut Hunt) -> Result<()> {
    let (Problem { n, k, .. }, patterns) = (hunt.search.problem, hunt.catalog.patterns());
    let names = Vec::from_iter(patterns.iter().map(|own| format!("pattern {}", own.name())));
    offer_all(hunt, &names, &|at, _, random| {
        patterns[at].generate(n, k, random).map(Opponent::Input)
    })
}

/// Makes the opponent for the game at this place.
type Opponents<'a> = &'a (dyn Fn(usize, &Clock, &mut Random) -> Result<Opponent> + Sync);

/// Plays the named games in parallel, and offers their inputs in order. A game is stopped when
/// time is up, since a quadratic one could outlast the whole search.
fn offer_all(hunt: &mut Hunt, names: &[String], opponent: Opponents) -> Result<()> {
    let allowed = hunt.clock.allows(names.len() as u64);
    let mut randoms = Vec::from_iter((0..allowed).map(|_| hunt.fork()));
    let (problem, clock) = (hunt.search.problem, &hunt.clock);
    let games = in_parallel(randoms.iter_mut().enumerate(), |(at, random)| {
        let play = || problem.play(&opponent(at, clock, random)?, &|| clock.is_over());
        (!clock.is_over()).then(play).transpose()
    });
    let games = games.collect::<Result<Vec<_>>>()?;
    for (name, game) in names.iter().zip(games) {
        match game {
            Some((game, run)) if !run.stopped => {
                if game.was_conceded {
                    hunt.unfinished.entry(name.clone()).or_default();
                }
                hunt.clock.spend(1);
                hunt.offer(&game.input, name)?;
            }
            given_up => {
                let longest = hunt.unfinished.entry(name.clone()).or_default();
                *longest = given_up
                    .map_or(0, |(_, run)| run.counts.comparisons)
                    .max(*longest);
            }
        }
    }
    Ok(())
}
