//! What the studies under `results/convergence` say about phase 3.

mod forecast;
mod last_level;
mod model;
mod trial;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use dualheap_harness::InOrder;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::stats::fit::Fit;
use dualheap_harness::stats::{Estimate, Extent, mean};
use dualheap_harness::sweep::results::{Results, TraceTable};
use dualheap_harness::text::grouped;
pub use forecast::{Course, Forecast, Prediction, SEEN, UNSEEN, random_groups};
use itertools::Itertools;
pub use last_level::{DEFAULT_SIZES, LastLevels};
pub use model::{Model, Placement, Setting};
pub use trial::{Accuracy, TARGET, Trial};

/// Under `results/`, and under `plots/`.
pub const FOLDER: &str = "convergence";
/// Below this size, whole rounds are too coarse a unit for a law.
const FIRST_FITTED: f64 = 1e3;
/// Laws are fitted up to this size, and judged beyond it.
pub const LAST_FITTED: f64 = 1e5;
/// In this many levels at the bottom, few nodes are exchanged at all.
const BOTTOM_LEVELS: usize = 5;

fn check_within(name: &str, value: u64, allowed: RangeInclusive<u64>, why: &str) -> Result<()> {
    let [shown, least, most] = [value, *allowed.start(), *allowed.end()].map(grouped);
    let refusal = || Error::invalid(format!("{name}={shown} is {why} from {least} to {most}"));
    allowed.contains(&value).then_some(()).ok_or_else(refusal)
}

/// The traced `dualheap` runs of one size and rank.
pub struct Anatomy {
    pub n: usize,
    pub k: usize,
    /// The real rounds.
    pub real: Decay,
    /// The control, with both heaps shuffled between rounds.
    pub reshuffled: Decay,
    /// The share of all values that cross 0, 1, 2, … times.
    pub transfers: Vec<f64>,
    /// The share of all exchanges at depth 1, 2, 3, …
    pub depths: Vec<f64>,
    /// The share of all exchanges that were wasted.
    pub wasted: Option<Estimate>,
}

/// For each case, the misplaced values at the start and after each round.
pub struct Decay(Vec<Vec<u64>>);

impl Anatomy {
    /// One for each size and rank. The spec must have `trace` and `reshuffle`.
    pub fn of(results: &Results) -> Result<Vec<Self>> {
        let column = |table, column| results.trace_column("dualheap", table, column);
        let reshuffled = column(TraceTable::Reshuffled, "misplaced")?;
        let transfers = column(TraceTable::Transfers, "count")?;
        let depths = column(TraceTable::Depths, "exchanges")?;
        let wasted = column(TraceTable::Rounds, "wasted")?;
        let exchanges = column(TraceTable::Rounds, "tree_swaps")?;
        let misplaced = column(TraceTable::Rounds, "misplaced")?;
        let setting = |&number: &u64| (results.cases.get(number).n, results.cases.get(number).k);
        let anatomy = |(n, k)| {
            let cases = misplaced.keys().filter(|number| setting(number) == (n, k));
            let own = |column: &BTreeMap<_, _>| {
                Vec::from_iter(cases.clone().filter_map(|case| column.get(case).cloned()))
            };
            let total = |case: Vec<u64>| case.iter().sum::<u64>() as f64;
            let totals = |column| own(column).into_iter().map(total).collect_vec();
            Self {
                n,
                k,
                real: Decay(own(&misplaced)),
                reshuffled: Decay(own(&reshuffled)),
                transfers: shares(&own(&transfers)),
                depths: shares(&own(&depths)),
                wasted: Estimate::ratio(&totals(&wasted), &totals(&exchanges)),
            }
        };
        let settings = misplaced.keys().map(setting).in_order().dedup();
        Ok(settings.map(anatomy).collect())
    }

    /// How many times as often a node is exchanged as one of its children, over the upper levels.
    /// The cost is linear if this stays below a constant that is less than 2.
    pub fn visits_per_level(&self) -> Option<Extent> {
        let upper = &self.depths[..self.depths.len().saturating_sub(BOTTOM_LEVELS)];
        Extent::of(upper.windows(2).map(|pair| 2.0 * pair[0] / pair[1]))
    }

    /// The percentage of the values that cross `times` or more.
    pub fn percent_crossing(&self, times: usize) -> f64 {
        100.0 * self.transfers.iter().skip(times).sum::<f64>()
    }
}

/// The mean rounds of the real runs or of the control, at each size.
pub fn rounds_by_size(sizes: &[Anatomy], decay: fn(&Anatomy) -> &Decay) -> Vec<(f64, Estimate)> {
    let at_size = |anatomy: &Anatomy| Some((anatomy.n as f64, decay(anatomy).rounds()?));
    sizes.iter().filter_map(at_size).collect()
}

/// The law that best predicts those rounds beyond [`LAST_FITTED`] from those up to it.
pub fn best_law(sizes: &[Anatomy], decay: fn(&Anatomy) -> &Decay) -> Option<Fit> {
    let rounds = rounds_by_size(sizes, decay).into_iter();
    let means = rounds.filter_map(|(n, mean)| (n >= FIRST_FITTED).then_some((n, mean.value)));
    Fit::best(&means.collect_vec(), LAST_FITTED)
}

impl Decay {
    /// The mean number of rounds.
    pub fn rounds(&self) -> Option<Estimate> {
        let rounds = self.0.iter().map(|case| (case.len() - 1) as f64);
        Estimate::mean(&rounds.collect_vec())
    }

    /// The mean misplaced values at the start and after each round, for as long as at least half
    /// the cases have any.
    pub fn misplaced(&self) -> Vec<f64> {
        let after = |round: usize| {
            let count = |case: &Vec<u64>| case.get(round).copied().unwrap_or(0) as f64;
            let counts = self.0.iter().map(count);
            let unfinished = counts.clone().filter(|&count| count > 0.0).count();
            (2 * unfinished >= self.0.len().max(1)).then(|| mean(&counts.collect_vec()))
        };
        (0..).map_while(after).collect()
    }

    /// The share of the misplaced values that round 1, 2, 3, … puts right.
    pub fn cleared(&self) -> Vec<f64> {
        let steps = self.misplaced().into_iter().tuple_windows();
        steps.map(|(before, after)| 1.0 - after / before).collect()
    }
}

/// The cases' histograms, added up and scaled to a sum of 1.
fn shares(cases: &[Vec<u64>]) -> Vec<f64> {
    let bins = cases.iter().map(Vec::len).max().unwrap_or(0);
    let total = |bin| cases.iter().filter_map(|case| case.get(bin)).sum::<u64>() as f64;
    let totals = (0..bins).map(total).collect_vec();
    let all = totals.iter().sum::<f64>();
    totals.iter().map(|total| total / all).collect()
}
