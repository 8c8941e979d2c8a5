//! The ways to make a costly input. Each ends in a run on a fixed input, and only that counts.

use dualheap_harness::catalog::opponent::{Opponent, Pivots};
use dualheap_harness::error::{Error, Result};
use dualheap_harness::{Limit, Rank, Search, Strategy};

use super::draws::Draw;
use super::learn::learned;
use super::trial::{Leash, Trial};
use crate::case::Case;
use crate::inputs::{Order, Place, Recipe};
use crate::protocol::Request;
use crate::result::{Assault, Timing};
use crate::routine::{Ending, Opening, Outcome, Patience};

const ANNEALING_EVALUATIONS: u64 = 600;
/// What a comparison costs the adversary that keeps a partial order, as effort.
const PARTIAL_ORDER_PRICE: u64 = 20;

/// From near one end to near the other. At the very ends many routines only scan.
pub const PLACES: [Place; 5] = [
    Place::HALF,
    Place::High(1),
    Place::Low(1),
    Place::Share(0.9),
    Place::Share(0.1),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attack {
    pub method: Method,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Drawn(Recipe),
    Mcilroy(Pivots, Opening),
    /// With N to this power as its eagerness.
    Adversary(f64),
    Annealing,
    /// McIlroy's input against the built-in algorithm of this name.
    Killer(&'static str, Pivots),
    Learning,
    /// On random input, an eighth of all ranks at once, this far apart.
    CloseRanks(usize),
}

/// An attack that was made.
#[derive(Clone)]
pub struct Blow {
    pub attack: Attack,
    pub case: Case,
    pub outcome: Outcome,
    /// The effort that it took to find the input.
    pub preparation: f64,
}

impl Attack {
    pub fn drawn(draw: &Draw) -> Self {
        let (method, place) = (Method::Drawn(draw.recipe), draw.place);
        Self { method, place }
    }
}

impl Method {
    /// The largest size at which it is quick enough.
    pub fn reach(self) -> usize {
        match self {
            Self::Annealing => 500,
            Self::Adversary(_) => 2_048,
            Self::Killer(..) | Self::Learning => 20_000,
            _ => usize::MAX,
        }
    }

    /// Whether it goes on at the sizes that decide.
    pub fn is_lasting(self) -> bool {
        !matches!(self, Self::Annealing | Self::Adversary(_))
    }
}

impl Blow {
    pub fn row(&self, trial: &Trial) -> Assault {
        let (mut strategy, mut pattern, mut detail) = (Strategy::Patterns, None, None);
        let name = |place: usize| trial.court.catalog.patterns()[place].name().to_owned();
        match self.attack.method {
            Method::Drawn(recipe) => match recipe.order {
                // `generate` makes it again only with its own seed.
                Order::Pattern(place) if recipe.seed == 1 => pattern = Some(name(place)),
                Order::Pattern(place) => detail = Some(name(place)),
                _ => detail = Some(recipe.to_string()),
            },
            Method::Mcilroy(_, opening) => {
                strategy = Strategy::Mcilroy;
                detail = (opening != Opening::None).then(|| "past a scan".to_owned());
            }
            Method::Adversary(_) => strategy = Strategy::Adversary,
            Method::Annealing => strategy = Strategy::Annealing,
            Method::Killer(victim, _) => detail = Some(format!("killer of {victim}")),
            Method::Learning => detail = Some(Timing::LEARNED.to_owned()),
            Method::CloseRanks(_) => detail = Some("many close ranks".to_owned()),
        }
        Assault {
            n: self.case.n(),
            k: self.case.k(),
            strategy,
            comparisons: self.outcome.comparisons,
            stopped: self.outcome.has_stalled(),
            pattern,
            detail,
        }
    }
}

impl Trial<'_> {
    /// `None` if time ran out.
    pub fn strike(&self, attack: Attack, n: usize) -> Result<Option<Blow>> {
        if self.is_over() {
            return Ok(None);
        }
        let (case, preparation) = self.prepare(attack, n)?;
        let outcome = self.run(&case, Leash::Attack)?;
        let is_whole = outcome.ending != Ending::Abandoned && !self.is_over();
        let blow = Blow {
            attack,
            case,
            outcome,
            preparation: preparation as f64,
        };
        Ok(is_whole.then_some(blow))
    }

    /// The input, and the effort that it took to find.
    fn prepare(&self, Attack { method, place }: Attack, n: usize) -> Result<(Case, u64)> {
        let (index, budget) = (place.index(n), self.limit(Leash::Attack, n));
        let is_over = || self.is_over();
        let patience = Patience::new(self.patience(Leash::Attack, n), &is_over);
        let play = |request| self.court.routine.game(request, budget, patience);
        let (ranks, effort) = match method {
            Method::Drawn(recipe) => return Ok((Draw::plain(recipe, place, n).case(self)?, 0)),
            Method::CloseRanks(step) => {
                let mut case = Draw::shuffled(1, place, n).case(self)?;
                case.indices = (index..n).step_by(step).take(n.div_ceil(8)).collect();
                return Ok((case, 0));
            }
            Method::Mcilroy(end, opening) => {
                let game = play(Request::mcilroy(n, index, end, opening))?;
                // Without an opening it is the input that `search` makes.
                (game.input(opening != Opening::None), game.comparisons)
            }
            Method::Adversary(power) => {
                let opponent = Opponent::PartialOrder((n as f64).powf(power));
                let game = play(Request::against(opponent, n, index))?;
                (game.input(false), PARTIAL_ORDER_PRICE * game.comparisons)
            }
            Method::Killer(victim, end) => {
                let victim = self.court.catalog.algorithm(victim)?;
                let game = victim.play(&Opponent::Mcilroy(end, None), n, index, budget, &is_over);
                let effort = game.outcome.map_or(0, |run| run.counts.comparisons);
                (game.input, effort)
            }
            Method::Annealing => (self.annealed(n, index)?, 0),
            Method::Learning => (learned(self, n, index)?, 0),
        };
        Ok((Case::plain(self.form, &ranks, index), effort))
    }

    /// The costliest input of a short search, or one on which the routine went wrong.
    fn annealed(&self, n: usize, index: usize) -> Result<Vec<u32>> {
        let mut search = Search::new(self.court.plan.algorithm, n, Rank::Absolute(n - index))?;
        (search.strategy, search.seed) = (Strategy::Annealing, self.court.plan.seed);
        search.limit = Limit::Evaluations(ANNEALING_EVALUATIONS);
        match search.run(self.court.catalog, self) {
            Ok(outcome) => Ok(outcome.best.input),
            Err(Error::Wrong(wrong)) if wrong.input.len() == n => Ok(wrong.input),
            // The search holds a routine to more than the audit does, such as to the same counts.
            Err(_) => Ok(Vec::from_iter(0..n as u32)),
        }
    }
}
