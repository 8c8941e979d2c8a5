//! The crafted patterns at many sizes and ranks, and random input beside them.

use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::error::Result;
use dualheap_harness::stats::mean;
use dualheap_harness::{InOrder, Random, Rank};
use itertools::{Itertools, iproduct};

use super::Underway;
use crate::crafted::VERSION;
use crate::in_parallel;
use crate::min_heap::{DUALHEAP, NO_PHASE1};
use crate::worst_case::family::Member;
use crate::worst_case::tables::{GROWTH, Growth, KILLER, PATTERNS, RANDOM, SLOWEST, update};

/// The elements that go into each random mean, within the limits on its runs.
const RANDOM_ELEMENTS: usize = 1 << 22;
const RANDOM_RUNS: [usize; 2] = [3, 2_000];
const SMALLEST_POWER: u32 = 4;
const SIZES_PER_DOUBLING: u32 = 16;
/// Beyond this size a run takes seconds, so a doubling has only [`SPARSE_STEPS`].
const DENSE_UP_TO: usize = 1 << 22;
/// The killer is strongest at the first, and weakest at the last two: just before a larger carousel
/// pays, and where the keys of that one may not fit.
const SPARSE_STEPS: [u32; 4] = [0, 5, 11, 15];
/// Phase 3 is the same without phase 1, so the largest sizes would show nothing new.
const NO_PHASE1_UP_TO: usize = 1 << 20;
/// The size at which K is varied, in so many equal steps.
const RANKS_AT: usize = 1_000_000;
const RANK_STEPS: usize = 40;

/// Evenly spaced on a logarithmic axis.
fn sizes(most: usize) -> impl Iterator<Item = usize> {
    let steps = iproduct!(SMALLEST_POWER..=most.ilog2(), 0..SIZES_PER_DOUBLING);
    let sizes = steps.filter_map(move |(power, step)| {
        let exponent = f64::from(power) + f64::from(step) / f64::from(SIZES_PER_DOUBLING);
        let n = exponent.exp2().round() as usize;
        (n <= most && (n <= DENSE_UP_TO || SPARSE_STEPS.contains(&step))).then_some(n)
    });
    sizes.dedup()
}

/// Across the whole range, and on both sides of half.
fn ranks(n: usize) -> impl Iterator<Item = usize> {
    let half = Rank::HALF.of(n);
    let steps = (1..RANK_STEPS).map(move |step| n * step / RANK_STEPS);
    steps
        .chain(half - 1..=half + 1)
        .filter(move |k| (1..=n).contains(k))
}

impl Underway<'_> {
    pub(super) fn random_means(&self) -> Result<()> {
        let (most, progress) = (self.campaign.up_to, self.progress);
        let sizes = (SMALLEST_POWER..=most.ilog2()).map(|power| 1_usize << power);
        progress.start("random input", sizes.clone().count() as u64, 0);
        let rows = sizes.map(|n| {
            self.check_interrupt()?;
            self.random_mean(n).inspect(|_| progress.advance(1))
        });
        let rows = rows.collect::<Result<_>>()?;
        update(&self.folder.join(GROWTH), progress, |mut stored| {
            stored.retain(|row: &Growth| row.n > most || row.pattern != RANDOM);
            [rows, stored].concat()
        })
    }

    fn random_mean(&self, n: usize) -> Result<Growth> {
        let (pattern, problem) = (self.catalog.pattern(RANDOM)?, self.in_half(n)?);
        let runs = (RANDOM_ELEMENTS / n).clamp(RANDOM_RUNS[0], RANDOM_RUNS[1]);
        let counts = in_parallel(0..runs as u64, |run| {
            let random = &mut Random::for_case(n as u64, run);
            problem.counts(&pattern.generate(n, problem.k, random)?)
        });
        let counts = counts.collect::<Result<Vec<_>>>()?;
        let [comparisons, moves, rounds, tree_swaps] = Objective::ALL.map(|objective| {
            let each = counts.iter().filter_map(|counts| objective.of(counts));
            mean(&each.map(|count| count as f64).collect_vec())
        });
        Ok(Growth {
            pattern: RANDOM.to_owned(),
            n,
            runs,
            comparisons,
            moves,
            rounds,
            tree_swaps,
        })
    }

    pub(super) fn patterns(&self) -> Result<()> {
        let (most, progress) = (self.campaign.up_to, self.progress);
        let in_half = sizes(most).map(|n| (n, Rank::HALF.of(n))).collect_vec();
        let varied = RANKS_AT.min(most);
        let by_rank = ranks(varied).map(|k| (varied, k)).collect_vec();
        let by_rank = iproduct!([KILLER, SLOWEST, RANDOM], by_rank);
        let cases = iproduct!([KILLER, SLOWEST], in_half).chain(by_rank);
        let cases = cases.in_order().dedup().collect_vec();
        let work = cases.iter().map(|&(_, (n, _))| n as u64).sum();
        progress.start("crafted patterns", work, 0);
        let measured = in_parallel(cases, |(name, (n, k))| {
            self.check_interrupt()?;
            self.members(name, n, k)
                .inspect(|_| progress.advance(n as u64))
        });
        let measured = measured.collect::<Result<Vec<_>>>()?.concat();
        let merge = |stored| Member::distinct(measured.into_iter().chain(stored)).collect();
        update(&self.folder.join(PATTERNS), progress, merge)
    }

    fn members(&self, name: &str, n: usize, k: usize) -> Result<Vec<Member>> {
        let random = &mut Random::for_case(n as u64, k as u64);
        let input = self.catalog.pattern(name)?.generate(n, k, random)?;
        let variant = (name == KILLER && n <= NO_PHASE1_UP_TO).then_some(NO_PHASE1);
        let member = |algorithm: &str| {
            let rank = Some(Rank::Absolute(k));
            let counts =
                Problem::new(self.catalog.algorithm(algorithm)?, n, rank)?.counts(&input)?;
            Ok(Member {
                version: VERSION,
                pattern: name.to_owned(),
                algorithm: algorithm.to_owned(),
                n,
                k,
                comparisons: counts.comparisons,
                rounds: Objective::Rounds.of(&counts).unwrap_or_default(),
            })
        };
        [DUALHEAP].into_iter().chain(variant).map(member).collect()
    }
}
