//! The paper's algorithm beside its repair.

use dualheap_harness::Results;
use dualheap_harness::error::Result;
use dualheap_harness::stats::Extent;
use dualheap_harness::sweep::results::Group;
use dualheap_harness::text::grouped;
use dualheap_studies::worst_case::evidence::{KILLER, RANDOM};

use super::any_spec::{self, metric::Metric};
use crate::chapter::Chapter;

const REPAIRED: &str = "dualheap-repaired";
/// An algorithm withstands an input that costs it at most this many times what random input does.
const TOLERATED: f64 = 1.5;

/// The chapter that any spec gets, and the verdict on the repair.
pub fn chapter(results: &Results) -> Result<Chapter> {
    let mut chapter = any_spec::chapter(results)?;
    tell(&mut chapter, results);
    Ok(chapter)
}

fn tell(chapter: &mut Chapter, results: &Results) -> Option<()> {
    let groups = &results.summary.statistics;
    let costs = |algorithm: &str, pattern: &str| {
        let is_own = |group: &&Group| group.algorithm == algorithm && group.pattern == pattern;
        Metric::Comparisons.extent(groups.iter().filter(is_own))
    };
    let [before, after] =
        ["dualheap", REPAIRED].map(|name| costs(name, KILLER).zip(costs(name, RANDOM)));
    let ((before, usual), (after, unprovoked)) = (before?, after?);
    let withstands = |crafted: Extent| crafted.most <= TOLERATED * usual.most;
    let is_stopped = groups
        .iter()
        .any(|group| group.algorithm == REPAIRED && group.stopped > 0);
    let verdict = match (withstands(before), withstands(after) && !is_stopped) {
        (false, true) => "A small repair withstands the input that was built against dualheap.",
        (_, false) => "The repair does not withstand the input that was built against dualheap.",
        (true, true) => "These inputs are too short to tell the repair from dualheap.",
    };
    let n = grouped(groups.iter().map(|group| group.n_max).max()?);
    chapter.finding = Some(format!(
        "**{verdict}** Pairing subtrees by the toss of a coin takes that input from at most {:.0} \
         comparisons per element to {:.1}, up to N = {n}.",
        before.most, after.most
    ));
    chapter.body.push(format!(
        "`{REPAIRED}` is not the paper's algorithm: it pairs subtrees by a coin, where the paper \
         pairs the most misplaced. Over all these sizes and ranks, random input costs it \
         {unprovoked} comparisons per element, and dualheap {usual}. `{KILLER}` costs it {after}, \
         and dualheap {before}. That input was not built against the repair, so this does not \
         bound the repair's own worst case."
    ));
    chapter.figures.retain(|figure| figure.name != "by-pattern");
    chapter.is_study = true;
    Some(())
}
