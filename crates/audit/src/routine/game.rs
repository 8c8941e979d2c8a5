//! Games against an adversary, each of which gives a fixed input.

use std::borrow::Cow;
use std::time::Duration;

use dualheap_harness::Random;
use dualheap_harness::catalog::opponent::{Opponent, Pivots};
use dualheap_harness::error::Result;
use dualheap_harness::permutation::ranks;

use super::outcome::{Ending, Outcome};
use super::pool::Routine;
use super::process::Patience;
use crate::case::Case;
use crate::form::Form;
use crate::protocol::{Request, Special, UNLIMITED};

/// The key of an item that the adversary has yet to place.
const UNDECIDED: u64 = 0;
/// A scripted opening ends this many comparisons early, since one too many would spoil the replay.
const SLACK: u64 = 8;
const COIN: u32 = 0x4D2C_E5A6;

/// How McIlroy's adversary gets past a scan, which would otherwise make it settle every item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Opening {
    None,
    /// The first items are the least, the greatest and a zigzag. That stops a test for sorted
    /// input, and a search for the extremes learns nothing.
    Zigzag,
    /// Every second item is settled too, so that comparing neighbours settles no more.
    Alternate,
    /// After a zigzag, a coin answers this many half passes, and binds the adversary to nothing.
    Unbound(u64),
}

impl Opening {
    pub const ALL: [Self; 7] = [
        Self::None,
        Self::Alternate,
        Self::Unbound(2),
        Self::Zigzag,
        Self::Unbound(4),
        Self::Unbound(3),
        Self::Unbound(6),
    ];
}

impl Request<'_> {
    pub fn mcilroy(n: usize, index: usize, pivots: Pivots, opening: Opening) -> Self {
        let outwards = if pivots == Pivots::Lowest { -1 } else { 1 };
        let beyond = |steps: usize| ((outwards * (2 * n + 1 + steps) as i64) as f64).to_bits();
        let mut keys = vec![UNDECIDED; n];
        if opening == Opening::Alternate {
            let mut random = Random::new(1);
            let settled = keys.iter_mut().step_by(2);
            settled.for_each(|key| *key = beyond(random.below(n as u32) as usize));
        }
        if opening != Opening::None && n >= 4 {
            let opposite = (-f64::from_bits(beyond(0))).to_bits();
            keys[..4].copy_from_slice(&[beyond(0), opposite, beyond(n), beyond(1)]);
        }
        let comparisons = match opening {
            Opening::Unbound(halves) => (halves * n as u64 / 2).saturating_sub(SLACK),
            _ => 0,
        };
        let mut case = Case::new(Form::Compare, keys, index);
        (case.script.comparisons, case.script.answers) = (comparisons, COIN);
        Self {
            case: Cow::Owned(case),
            limit: UNLIMITED,
            edge: outwards * 2 * n as i64,
            special: None,
        }
    }

    /// For our own server.
    pub fn against(opponent: Opponent, n: usize, index: usize) -> Self {
        Self::mcilroy(n, index, Pivots::Lowest, Opening::None).with(Special::Against(opponent))
    }
}

impl Routine {
    /// Plays a game of at most `limit` comparisons. Its keys are found even if they died with the
    /// process, by stopping the same game ever closer to its end.
    pub fn game(&self, mut request: Request, limit: u64, patience: Patience) -> Result<Outcome> {
        request.limit = limit;
        let mut outcome = self.ask(&request, patience)?;
        if !outcome.keys.is_empty() {
            return Ok(outcome);
        }
        outcome.keys = request.case.input.clone();
        let (mut reached, mut beyond, mut slowest) = (0, limit, Duration::ZERO);
        while reached + 1 < beyond && !(patience.is_over)() {
            let furthest = 4 * reached + request.case.n() as u64;
            request.limit = reached.midpoint(beyond).min(furthest);
            let time = Duration::from_millis(200) + 8 * slowest;
            let shorter = self.ask(&request, Patience::new(time, patience.is_over))?;
            if shorter.ending == Ending::Stopped {
                (reached, outcome.keys) = (request.limit, shorter.keys);
                slowest = slowest.max(shorter.time);
            } else {
                beyond = request.limit;
            }
        }
        Ok(outcome)
    }
}

impl Outcome {
    /// Distinct ranks that agree with the keys. Items that are still undecided come in the order
    /// of their slots, or else shuffled.
    pub fn input(&self, shuffled: bool) -> Vec<u32> {
        let mut ties = Vec::from_iter(0..self.keys.len() as u32);
        if shuffled {
            Random::new(1).shuffle(&mut ties);
        }
        let key = |(&key, tie): (&u64, u32)| (f64::from_bits(key) as i64) << 31 | i64::from(tie);
        ranks(&Vec::from_iter(self.keys.iter().zip(ties).map(key)))
    }
}
