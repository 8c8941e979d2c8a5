//! Phase 3 round by round, as seen by a probe on the one implementation.

mod reshuffle;
mod tracer;

use dualheap::{Order, Probe, Slots, algorithms};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::scalar::Scalar;
use crate::text::quoted;

/// The largest input whose heaps fit a figure: two of five levels each.
pub const MAX_DRAWN_ELEMENTS: usize = 63;

/// The algorithms that have the paper's phase 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Traceable {
    /// `dualheap`.
    Dualheap,
    /// `dualheap-no-phase1`.
    NoPhase1,
}

impl Traceable {
    /// The algorithm called `name`.
    pub fn named(name: &str) -> Result<Self> {
        let mut all = [Self::Dualheap, Self::NoPhase1].into_iter();
        let problem = "cannot be traced; choose dualheap or dualheap-no-phase1";
        all.find(|known| known.name() == name)
            .ok_or_else(|| Error::Invalid(format!("{} {problem}", quoted(name))))
    }

    /// Its name in the registry.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dualheap => "dualheap",
            Self::NoPhase1 => "dualheap-no-phase1",
        }
    }

    #[doc(hidden)]
    pub fn select<T>(self, slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
        match self {
            Self::Dualheap => algorithms::dualheap(slots, index),
            Self::NoPhase1 => algorithms::dualheap_no_phase1(slots, index),
        }
    }
}

/// How far the two heaps are from being separate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Separation {
    /// The fewest values that must still change heaps. With ties, a value equal to the answer
    /// counts only if it has to make room for one that is not.
    pub misplaced: u64,
    /// The root of the small heap, if it has one.
    pub small_max: Option<Scalar>,
    /// The root of the large heap.
    pub large_min: Scalar,
    /// The values from `large_min` to `small_max`, both included; 0 once those are in order.
    pub overlap: u64,
}

/// One `TreeSwap(1, 1)`, and the state that it leaves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Round {
    /// Its calls of TreeSwap, each of which makes one exchange.
    pub tree_swaps: u64,
    /// With the test of the roots that starts the round. The last round also has the test that
    /// ends phase 3, so that the rounds add up to the phase.
    pub comparisons: u64,
    /// Assignments of an element.
    pub moves: u64,
    /// The deepest nesting of TreeSwap.
    pub depth: u32,
    /// The exchanges that did not lower `misplaced`.
    pub wasted: u64,
    /// The state that it leaves.
    #[serde(flatten)]
    pub after: Separation,
}

/// The array before a round, or at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    /// Slot by slot.
    pub values: Vec<Scalar>,
    /// The slots whose values are on the wrong side.
    pub misplaced: Vec<usize>,
    /// The pairs of slots that the coming round exchanges, in its order.
    pub exchanges: Vec<(usize, usize)>,
}

/// Everything that phase 3 did on one input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    #[doc(hidden)]
    pub format: u32,
    /// The algorithm's name.
    pub algorithm: String,
    /// How many values there were.
    pub n: usize,
    /// The rank, counted from the largest.
    pub k: usize,
    /// The K-th largest.
    pub value: Scalar,
    /// The state after phase 2.
    pub start: Separation,
    /// In their order.
    pub rounds: Vec<Round>,
    /// How many values crossed between the heaps 0, 1, 2, … times.
    pub transfers: Vec<u64>,
    /// The exchanges beyond the fewest that would separate the heaps.
    pub wasted_exchanges: u64,
    /// The exchanges at depth 1 (the roots), 2, 3, …
    pub exchanges_by_depth: Vec<u64>,
    /// The misplaced values at the start and after each round of the reshuffled control, if a spec
    /// asked for it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub reshuffled: Vec<u64>,
    /// One more than there are rounds, if they were asked for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub snapshots: Vec<Snapshot>,
}

/// How much a trace keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The counts of each round.
    Counts,
    /// Also the whole array at every round, for small inputs.
    Snapshots,
}

impl Trace {
    /// Selects the `k`-th largest of `input` and records phase 3.
    ///
    /// ```
    /// use dualheap_experiments::{Detail, Trace, Traceable};
    ///
    /// let trace = Trace::record(Traceable::Dualheap, &[2, 3, 1, 4], 2, Detail::Counts)?;
    /// assert_eq!((trace.value, trace.rounds.len()), (3.into(), 1));
    /// # Ok::<(), dualheap_experiments::Error>(())
    /// ```
    pub fn record<T: Ord + Copy + Into<Scalar>>(
        algorithm: Traceable,
        input: &[T],
        k: usize,
        detail: Detail,
    ) -> Result<Self> {
        let index = dualheap::index_of_kth_largest(input.len(), k)?;
        if detail == Detail::Snapshots && input.len() > MAX_DRAWN_ELEMENTS {
            let n = crate::text::grouped(input.len());
            return Err(Error::invalid(format!(
                "{n} values are too many to draw; give at most {MAX_DRAWN_ELEMENTS}, or draw to a .html file"
            )));
        }
        Ok(tracer::trace(algorithm, input, index, detail))
    }
}

/// How many values are above `answer` in the small heap, and below it in the large one.
fn wrong_sided<E, T: Ord>(
    data: &[E],
    index: usize,
    answer: T,
    value: impl Fn(&E) -> T,
) -> (u64, u64) {
    let (small, large) = data.split_at(index);
    let too_large = small.iter().filter(|it| value(it) > answer).count();
    let too_small = large.iter().filter(|it| value(it) < answer).count();
    (too_large as u64, too_small as u64)
}

/// Values cross in pairs, so the side with more to shed sets the number that must cross.
fn misplaced(too_large: u64, too_small: u64) -> u64 {
    2 * too_large.max(too_small)
}
