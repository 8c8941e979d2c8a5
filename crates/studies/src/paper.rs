//! The claims that the paper's own sweep can test, judged by size and by rank.

mod sweep;

use std::ops::RangeInclusive;

use dualheap_harness::error::Result;
use dualheap_harness::stats::{Estimate, Extent};
use dualheap_harness::sweep::results::{CaseRow, Results};
use dualheap_harness::text::grouped;
use dualheap_harness::{InOrder, Rank};
use itertools::Itertools;
pub use sweep::{COMPARISONS, MOVES, OPERATIONS, Sweep, phases};

use crate::claims::{Accepted, Claim, Level};
use crate::in_parallel;
use crate::min_heap::{DUALHEAP, NO_PHASE1};

pub const QUICKSELECT: &str = "quickselect";
pub const MEDIAN3: &str = "quickselect-median3";
pub const MEDIAN_OF_MEDIANS: &str = "median-of-medians";
const NINTHERS: &str = "median-of-ninthers";
const ALGORITHMS: [&str; 5] = [DUALHEAP, NO_PHASE1, QUICKSELECT, MEDIAN3, MEDIAN_OF_MEDIANS];
/// The sizes that stand for the paper's "arrays of 10,000 elements".
pub const NEAR_TEN_THOUSAND: RangeInclusive<usize> = 9_500..=10_500;
/// Shorter half-doublings would have too few of the paper's cases, so they share one range.
const FIRST_SEPARATE_SIZE: usize = 128;

/// A sweep, cut into the conditions under which its claims are judged.
pub struct Conditions {
    pub whole: Sweep,
    /// What varies between them, in words.
    varied: &'static str,
    parts: Vec<(Vec<Level>, Sweep)>,
}

impl Conditions {
    /// Each half of each doubling of N. `None` unless `results` are in half, and have as many sizes
    /// near 10,000 as the paper's need.
    pub fn in_half(results: &Results) -> Result<Option<Self>> {
        let sizes = (0..results.cases.size_count()).map(|place| results.cases.size(place));
        let near = sizes.clone().filter(|n| NEAR_TEN_THOUSAND.contains(n));
        if results.spec().k != [Rank::HALF] || near.count() < 100 {
            return Ok(None);
        }
        let range =
            |n: usize| (n >= FIRST_SEPARATE_SIZE).then(|| (n.ilog2(), n >> (n.ilog2() - 1)));
        let sizes = sizes.collect_vec();
        let ranges = sizes.chunk_by(|&a, &b| range(a) == range(b));
        Ok(Sweep::of(results, &ALGORITHMS)?.map(|whole| {
            let part = |sizes: &[usize]| {
                let (from, to) = (sizes[0], sizes[sizes.len() - 1]);
                let own = whole.only(&|n, _| (from..=to).contains(&n));
                (vec![Level::Sizes(from, to)], own)
            };
            Self {
                varied: "in half, by range of N",
                parts: ranges.map(part).collect(),
                whole,
            }
        }))
    }

    /// `None` unless `results` have several shares of N as ranks, and enough repeats for a band.
    pub fn at_several_ranks(results: &Results) -> Result<Option<Self>> {
        let spec = results.spec();
        let are_shares = spec.k.iter().all(|k| matches!(k, Rank::Fraction(_)));
        if spec.k.len() < 2 || !are_shares || spec.repeats < 20 {
            return Ok(None);
        }
        Ok(Sweep::of(results, &ALGORITHMS)?.map(Self::by_rank_and_size))
    }

    fn by_rank_and_size(whole: Sweep) -> Self {
        let part = |(n, k)| {
            let own = whole.only(&|size, rank| (size, rank) == (n, k));
            (vec![Level::Rank(k), Level::size(n)], own)
        };
        Self {
            varied: "by K and N",
            parts: whole.settings().map(part).collect(),
            whole,
        }
    }

    /// The least and the most that `measure` comes to under any one condition, or at one `rank`.
    pub fn extent(&self, rank: Option<Rank>, measure: &dyn Fn(&Sweep) -> f64) -> Option<Extent> {
        let is_wanted = |levels: &[Level]| rank.is_none_or(|k| levels.contains(&Level::Rank(k)));
        let parts = self.parts.iter().filter(|(levels, _)| is_wanted(levels));
        Extent::of(parts.map(|(_, part)| measure(part)))
    }

    /// The verdicts, in the order in which the paper makes the claims.
    pub fn claims(&self) -> Vec<Claim> {
        let built = |row: &CaseRow| phases(row).operations()[..2].iter().sum();
        vec![
            self.judged(
                "The three phases cost about the same",
                "Operations of the dearest phase over those of the cheapest",
                ("At most 1.5", &(..=1.5)),
                &Sweep::dearest_over_cheapest_phase,
            ),
            self.judged(
                "Phase 1 saves about 10%",
                "Operations saved against `dualheap-no-phase1`, in percent",
                ("From 5 to 15", &(5.0..=15.0)),
                &Sweep::percent_saved_by_phase1,
            ),
            self.few_rounds(),
            self.judged(
                "The stack stays within 2 lg N frames",
                "The most nested TreeSwaps plus one DownHeap, over lg N, with or without phase 1",
                ("At most 2 in every run with N > 1", &(..=2.0)),
                &most_frames_per_lg,
            ),
            self.fewer(
                "Quickselect does fewer operations than dualheap",
                [QUICKSELECT, DUALHEAP],
            ),
            self.fewer_than_estimate("median of three", MEDIAN3),
            self.fewer_than_estimate("median of medians", MEDIAN_OF_MEDIANS),
            self.judged(
                "Dualheap's band is relatively narrow",
                "Width of dualheap's band over that of quickselect's",
                ("Below 0.5", &(..0.5)),
                &|part| width_ratio(part, OPERATIONS, QUICKSELECT),
            ),
            self.judged(
                "The construction phases' band is narrower still",
                "Width of the band of phases 1 and 2 over that of the whole",
                ("Below 1", &(..1.0)),
                &|part| width_ratio(part, &built, DUALHEAP),
            ),
        ]
    }

    fn judged(
        &self,
        statement: &str,
        quantity: &str,
        (rule, accepted): (&str, &dyn Accepted),
        measure: &(dyn Fn(&Sweep) -> Option<Estimate> + Sync),
    ) -> Claim {
        let rule = format!("{rule}; judged {}", self.varied);
        let trials = in_parallel(&self.parts, |(levels, part)| {
            (levels.clone(), measure(part))
        });
        Claim::over(
            [statement, quantity, &rule],
            &trials.collect_vec(),
            accepted,
        )
    }

    fn fewer(&self, statement: &str, [ours, theirs]: [&str; 2]) -> Claim {
        let quantity = format!("Operations of `{ours}` over those of `{theirs}`");
        let ratio = |part: &Sweep| part.ratio(ours, theirs);
        self.judged(statement, &quantity, ("Below 1", &(..1.0)), &ratio)
    }

    fn fewer_than_estimate(&self, estimate: &str, rival: &str) -> Claim {
        let statement = "Dualheap does fewer operations than quickselect with a median estimate";
        self.fewer(&format!("{statement} ({estimate})"), [DUALHEAP, rival])
    }

    fn few_rounds(&self) -> Claim {
        let near = self.whole.only(&|n, _| NEAR_TEN_THOUSAND.contains(&n));
        // The smallest size has each rank once.
        let (first, _) = near.settings().next().unzip();
        let ranks = near.settings().take_while(|&(n, _)| Some(n) == first);
        let trials = ranks.map(|(_, k)| {
            let own = near.only(&|_, rank| rank == k);
            let rounds = own.each(DUALHEAP, &|row| phases(row).rounds);
            let few = rounds.iter().filter(|&&rounds| rounds < 10.0).count();
            (
                vec![Level::Rank(k)],
                Estimate::proportion(few, rounds.len()),
            )
        });
        let [from, to] = [NEAR_TEN_THOUSAND.start(), NEAR_TEN_THOUSAND.end()].map(grouped);
        let words = [
            "Typically fewer than 10 TreeSwaps at N = 10,000",
            &format!(
                "Share of the cases with N from {from} to {to} that take fewer than 10 rounds"
            ),
            "At least 0.75",
        ];
        Claim::over(words, &trials.collect_vec(), &(0.75..))
    }
}

/// The paper's lead over a robust quickselect, held against Alexandrescu's. `None` unless `results`
/// have both on random input, with no run stopped.
pub fn against_ninthers(results: &Results) -> Result<Option<Claim>> {
    let conditions = Sweep::of(results, &[DUALHEAP, NINTHERS])?.map(Conditions::by_rank_and_size);
    Ok(conditions.map(|conditions| conditions.fewer_than_estimate("median of ninthers", NINTHERS)))
}

fn most_frames_per_lg(part: &Sweep) -> Option<Estimate> {
    let rows = part.rows(DUALHEAP).iter().chain(part.rows(NO_PHASE1));
    // The innermost TreeSwap calls DownHeap, which is one frame more.
    let frames_per_lg = |row: &CaseRow| f64::from(phases(row).depth + 1) / (row.n as f64).log2();
    let frames = Extent::of(rows.filter(|row| row.n > 1).map(frames_per_lg))?;
    Some(Estimate::exact(frames.most))
}

/// The relative width of the band of dualheap's `count` over that of the operations of `rival`.
fn width_ratio(part: &Sweep, count: sweep::Count, rival: &str) -> Option<Estimate> {
    let [ours, theirs] = [(DUALHEAP, count), (rival, OPERATIONS)].map(|(name, count)| {
        let per_element = |row: &CaseRow| count(row) as f64 / row.n as f64;
        let costs = part.rows(name).iter().map(per_element);
        Vec::from_iter(costs.zip(0..).in_order_by(|a, b| a.0.total_cmp(&b.0)))
    });
    Estimate::bootstrap(&Vec::from_iter(0..ours.len()), |cases| {
        let mut draws = vec![0; cases.len()];
        cases.iter().for_each(|&case| draws[case] += 1);
        width(&ours, &draws) / width(&theirs, &draws)
    })
}

/// From the 5th to the 95th percentile, over the median, if each case counts as often as it was
/// drawn. The costs ascend, each with its case, so that no resample need be sorted.
fn width(costs: &[(f64, usize)], draws: &[usize]) -> f64 {
    let (mut totals, mut total) = (vec![0; costs.len()], 0);
    for (so_far, &(_, case)) in totals.iter_mut().zip(costs) {
        total += draws[case];
        *so_far = total;
    }
    let at = |place: usize| costs[totals.partition_point(|&so_far| so_far <= place)].0;
    let places = [0.05, 0.5, 0.95].map(|share| share * (total - 1) as f64);
    let [low, median, high] = places.map(|place| {
        let below = at(place as usize);
        below + place.fract() * (at(place as usize + 1) - below)
    });
    (high - low) / median
}

/// The bound on promotions, held against phase 1 of these `dualheap` rows.
pub fn promotion_bound(rows: &[CaseRow]) -> Option<Claim> {
    // Each of the N/2 DownHeaps spends two moves on its own value, and one on each promotion.
    let promotions = |row: &CaseRow| phases(row).phase1_moves as i64 - (row.n / 2 * 2) as i64;
    let excess = |row: &&CaseRow| promotions(row) - (row.n as i64 - i64::from(row.n.ilog2()) - 1);
    let worst = rows.iter().rev().max_by_key(excess)?;
    let most = excess(&worst);
    let over = rows.iter().filter(|row| excess(row) > 0).count();
    Some(Claim {
        statement: "Construction promotes at most N − ⌊lg N⌋ − 1 times".to_owned(),
        quantity: "The most promotions in phase 1 beyond that bound".to_owned(),
        rule: "None in any case".to_owned(),
        measured: format!(
            "{most} ({} promotions at N = {}; {} of {} cases exceed it)",
            grouped(promotions(worst)),
            grouped(worst.n),
            grouped(over),
            grouped(rows.len())
        ),
        verdict: (..=0.0).verdict(Estimate::exact(most as f64)),
    })
}

#[cfg(test)]
mod tests {
    use dualheap_harness::stats::quantiles;

    use super::width;

    #[test]
    fn a_width_is_that_of_the_cases_as_drawn() {
        let costs = [(1.0, 4), (2.5, 0), (4.0, 3), (4.5, 1), (9.0, 2)];
        for draws in [[1; 5], [5, 0, 0, 0, 0], [0, 2, 1, 0, 2], [3, 0, 1, 1, 0]] {
            let drawn = costs.map(|(cost, case)| vec![cost; draws[case]]);
            let [low, median, high] = quantiles(&mut drawn.concat(), [0.05, 0.5, 0.95]);
            assert_eq!(width(&costs, &draws), (high - low) / median);
        }
    }
}
