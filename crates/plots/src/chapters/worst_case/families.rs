//! The words and tables on the crafted patterns.

use dualheap_harness::stats::Extent;
use dualheap_harness::text::grouped;
use dualheap_studies::claims::{Claim, Verdict};
use dualheap_studies::min_heap::{DUALHEAP, NO_PHASE1};
use dualheap_studies::worst_case::evidence::{Evidence, KILLER, SLOWEST};
use dualheap_studies::worst_case::family::{Family, Member};

use crate::chapter::Chapter;
use crate::markdown::Table;

/// Below this size, the patterns are no worse than random input.
const FIRST_SIZE: usize = 256;

type Count = fn(&Member) -> f64;

const SIZE: Count = |row| row.n as f64;
const RANK: Count = |row| row.k as f64;
const COST: Count = Member::per_element;

/// Follows a pattern's name, unless `dualheap generate` makes these very inputs.
pub fn dated(family: &Family) -> String {
    let old = family.members.first().filter(|_| !family.is_current());
    old.map_or(String::new(), |row| {
        format!(" (version {}, not today's)", row.version)
    })
}

pub fn per_element(count: f64, n: usize) -> String {
    grouped(format!("{:.2}", count / n as f64))
}

pub fn conclude(chapter: &mut Chapter, evidence: &Evidence, claim: &Claim) -> Option<()> {
    let verdict = match claim.verdict {
        Verdict::Fails => "The worst case is not linear.",
        _ => "The stored inputs do not settle the worst case.",
    };
    let family = evidence.families.first()?;
    let (in_half, dated) = (family.in_half(), dated(family));
    let (killer, slowest, random) = evidence.random.iter().rev().find_map(|random| {
        let at = |pattern| in_half.of(pattern, DUALHEAP).find(|row| row.n == random.n);
        Some((at(KILLER)?, at(SLOWEST)?, random))
    })?;
    let across = family.across_ranks();
    let ranks = match [SIZE, RANK, COST].map(|count| across.extent(KILLER, DUALHEAP, count)) {
        [Some(n), Some(k), Some(cost)] => {
            format!(" At N = {n:.0} and K = {k:.0}, the first costs {cost:.1} per element.")
        }
        _ => String::new(),
    };
    let n = grouped(killer.n);
    let [crafted, usual] =
        [killer.comparisons as f64, random.comparisons].map(|count| per_element(count, killer.n));
    // The cost peaks at a power of two, so the finding is over a whole doubling.
    let last = in_half
        .of(KILLER, DUALHEAP)
        .filter(|row| (killer.n / 2..=killer.n).contains(&row.n));
    let ratios =
        Extent::of(last.map(|row| row.per_element() * killer.n as f64 / random.comparisons))?;
    chapter.finding = Some(format!(
        "**{verdict}** As N doubles to {n}, an input built against dualheap costs it {ratios:.0} \
         times the comparisons of a random one."
    ));
    chapter.body.push(format!(
        "Two patterns of input were built against dualheap{dated}: `{KILLER}` to cost \
         comparisons, and `{SLOWEST}` to cost rounds. At N = {n} in half, the first costs \
         {crafted} comparisons per element, where random input costs {usual}. The second takes {} \
         rounds, where random input takes {:.0}.{ranks}",
        grouped(slowest.rounds),
        random.rounds,
    ));
    Some(())
}

pub fn by_size(chapter: &mut Chapter, evidence: &Evidence, family: &Family) {
    let mut doublings = family.in_half().groups(|row| row.n.ilog2() as usize);
    doublings.retain(|rows| rows.members[0].n >= FIRST_SIZE);
    let power = |rows: &Family| 1 << rows.members[0].n.ilog2();
    let random = |rows: &Family| evidence.random.iter().find(|row| row.n == power(rows));
    let table = Table::of(doublings)
        .numbers("N", 0, killer(SIZE))
        .numbers(&format!("Comparisons / N, `{KILLER}`"), 1, killer(COST))
        .numbers("Over N^1.5 / √lg N", 3, killer(Member::coefficient))
        .numbers("Per element, without phase 1", 1, without_phase1)
        .column("Random", |rows| {
            random(rows).map(|row| per_element(row.comparisons, row.n))
        })
        .numbers(&format!("Rounds, `{SLOWEST}`"), 0, rounds)
        .numbers("Random", 1, |rows| Some(random(rows)?.rounds));
    let fit = family.rounds_exponent().map_or(String::new(), |exponent| {
        format!(" Over the larger sizes the rounds grow as N to the power {exponent:.2}.")
    });
    let introduction = format!(
        "The two crafted patterns{} with K in half, from the least to the most within each \
         doubling. The mean of random input is for the doubling's first size.{fit}",
        dated(family)
    );
    chapter.table(&introduction, table);
}

pub fn by_rank(chapter: &mut Chapter, across: &Family) {
    let n = grouped(across.members[0].n);
    let table = Table::of(across.groups(|row| 10 * row.k / row.n))
        .numbers("K", 0, killer(RANK))
        .numbers(&format!("Comparisons / N, `{KILLER}`"), 1, killer(COST))
        .numbers("Without phase 1", 1, without_phase1)
        .numbers(&format!("Rounds, `{SLOWEST}`"), 0, rounds);
    let introduction = format!("The two patterns at N = {n}, within each tenth of the ranks:");
    chapter.table(&introduction, table);
}

fn killer(count: Count) -> impl Fn(&Family) -> Option<Extent> {
    move |rows| rows.extent(KILLER, DUALHEAP, count)
}

fn without_phase1(rows: &Family) -> Option<Extent> {
    rows.extent(KILLER, NO_PHASE1, COST)
}

fn rounds(rows: &Family) -> Option<Extent> {
    rows.extent(SLOWEST, DUALHEAP, |row| row.rounds as f64)
}
