//! The test of the mechanism: the same values in heaps of the same size, with the last levels
//! placed differently. Phase 1 is left out, since it makes loads uneven for a reason of its own.
//!
//! Each heap is a full tree, whose missing leaves hold a value that never moves: the least in the
//! small heap, and the greatest in the large one. So the ordinary algorithm runs on it.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::model::{Placement, Setting};
use super::{FIRST_FITTED, Forecast, Trial, check_within};
use crate::in_parallel;
use crate::min_heap::NO_PHASE1;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::progress::Progress;
use dualheap_harness::stats::Estimate;
use dualheap_harness::store::{FORMAT, Record};
use dualheap_harness::text::counted;
use dualheap_harness::{InOrder, Random};

const SEED: u64 = 15;
const CASES: u64 = 16;
/// With its missing leaves, an input has up to twice as many values.
const LONGEST: u64 = 500_000_000;

/// Full trees, and then last levels that are 1/32, 1/8, 1/3, 1/2 and 7/8 full.
pub const DEFAULT_SIZES: [usize; 6] = [
    1_048_574, 1_081_342, 1_179_646, 1_398_100, 1_572_862, 1_966_078,
];

/// `last-level.json`.
#[derive(Serialize, Deserialize)]
pub struct LastLevels {
    pub format: u32,
    pub seed: u64,
    pub placements: Vec<Placed>,
}

/// One size and placement, in half. All placements of a size had the same cases.
#[derive(Serialize, Deserialize)]
pub struct Placed {
    #[serde(flatten)]
    pub setting: Setting,
    pub rounds: Vec<u64>,
}

impl Placed {
    pub fn mean(&self) -> Option<Estimate> {
        Estimate::mean(&self.rounds.iter().map(|&count| count as f64).collect_vec())
    }
}

/// In the order of [`Placement::ALL`].
pub(super) fn settings(n: usize) -> [Setting; 3] {
    Placement::ALL.map(|placement| Setting {
        last_levels: Some(placement),
        ..Setting::new(n as u64, n.div_ceil(2) as u64)
    })
}

impl Record for LastLevels {
    const FILE: &str = "last-level.json";

    fn holds(&self) -> String {
        counted(self.placements.len(), "row")
    }
}

impl LastLevels {
    /// Runs on rayon's current pool, whose size changes nothing.
    pub fn run(sizes: &[usize], progress: &dyn Progress) -> Result<Self> {
        for &n in sizes {
            let allowed = FIRST_FITTED as u64..=LONGEST;
            check_within("N", n as u64, allowed, "out of range; choose a size")?;
        }
        let sizes = sizes.iter().copied().in_order().dedup();
        let plan = sizes.flat_map(settings).collect_vec();
        let work = plan.iter().map(|setting| CASES * setting.n).sum();
        progress.start("placing", work, 0);
        let place = |setting: Setting| {
            let case = |case| rounds(setting, case).inspect(|_| progress.advance(setting.n));
            let rounds = in_parallel(0..CASES, case).collect::<Result<_>>()?;
            Ok(Placed { setting, rounds })
        };
        Ok(Self {
            format: FORMAT,
            seed: SEED,
            placements: plan.into_iter().map(place).collect::<Result<_>>()?,
        })
    }

    /// The mean rounds with `placement`, at each size.
    pub fn means(&self, placement: Placement) -> Vec<(Setting, Estimate)> {
        let own = self.placements.iter();
        own.filter(|own| own.setting.last_levels == Some(placement))
            .filter_map(|own| Some((own.setting, own.mean()?)))
            .collect()
    }

    pub fn trials(&self, forecast: &Forecast) -> Vec<Trial> {
        let trial = |own: &Placed| forecast.trial(own.setting, own.mean()?);
        self.placements.iter().filter_map(trial).collect()
    }
}

fn rounds(setting: Setting, case: u64) -> Result<u64> {
    let mut values = Vec::from_iter(1..=setting.n as u32);
    Random::for_case(SEED, case).shuffle(&mut values);
    let (small, large) = values.split_at_mut((setting.n - setting.k) as usize);
    let is_spread = setting.last_levels.map_or([false; 2], Placement::is_spread);
    // The small heap runs backwards from its root.
    small.reverse();
    let mut input = full_tree(small, is_spread[0], 0);
    input.reverse();
    let index = input.len();
    input.extend(full_tree(large, is_spread[1], u32::MAX));
    rounds_without_phase1(&mut input, index)
}

fn rounds_without_phase1(input: &mut [u32], index: usize) -> Result<u64> {
    let run = crate::catalog()
        .algorithm(NO_PHASE1)?
        .run(input, index, u64::MAX)
        .map_err(|fault| Error::invalid(format!("`{NO_PHASE1}` is wrong: {fault}")))?;
    Ok(run.counts.dualheap.map_or(0, |own| own.rounds))
}

/// The nodes of `heap`, with its last level packed or spread, and the rest of it `missing`.
fn full_tree(heap: &[u32], is_spread: bool, missing: u32) -> Vec<u32> {
    let width = 1 << heap.len().ilog2();
    let (upper, last) = heap.split_at(width - 1);
    let mut tree = upper.to_vec();
    tree.resize(2 * width - 1, missing);
    let room = if is_spread { width } else { last.len() };
    for (place, &value) in (0..).zip(last) {
        tree[upper.len() + (place * room as u64 / last.len() as u64) as usize] = value;
    }
    tree
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_leaves_change_nothing() {
        for n in (2..3_000).step_by(97) {
            let [packed, ..] = settings(n);
            let mut values = Vec::from_iter(1..=n as u32);
            Random::for_case(SEED, 0).shuffle(&mut values);
            let plain = rounds_without_phase1(&mut values, n / 2).unwrap();
            assert_eq!(rounds(packed, 0).unwrap(), plain, "{n}");
        }
    }

    #[test]
    fn a_last_level_is_packed_or_spread() {
        let heap = Vec::from_iter(1..=10);
        assert_eq!(
            full_tree(&heap, false, 0)[6..],
            [7, 8, 9, 10, 0, 0, 0, 0, 0]
        );
        assert_eq!(full_tree(&heap, true, 0)[6..], [7, 8, 0, 9, 0, 0, 10, 0, 0]);
    }
}
