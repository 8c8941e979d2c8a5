//! The paper's figures, and the verdicts on its claims.

mod figures;
pub mod ranks;

use dualheap_harness::Results;
use dualheap_harness::error::Result;
use dualheap_harness::stats::mean;
use dualheap_harness::text::{counted, grouped};
use dualheap_studies::min_heap::DUALHEAP;
use dualheap_studies::paper::{self, COMPARISONS, Conditions, MOVES, OPERATIONS, phases};
use itertools::Itertools;

use super::any_spec;
use crate::chapter::Chapter;
use crate::chart::{Figure, Heaps};
use crate::markdown::{Table, tally};

pub fn chapter(results: &Results, construction: Option<&Results>) -> Result<Option<Chapter>> {
    let Some(conditions) = Conditions::in_half(results)? else {
        return Ok(None);
    };
    let title = "The paper's experiment, repeated";
    let mut chapter = Chapter::study(title, &results.name, "dualheap reproduce");
    (chapter.claims, chapter.experiments) = (conditions.claims(), vec![results.name.clone()]);
    if let Some(construction) = construction.filter(|own| own.spec().algorithms == [DUALHEAP]) {
        let bound = paper::promotion_bound(&construction.rows(DUALHEAP)?);
        chapter.claims.extend(bound);
        chapter.experiments.push(construction.name.clone());
    }
    tell(&mut chapter, &conditions);

    if let Some(trace) = &results.illustration()? {
        let title = "Figure 1-1. Dualheap before and after phase 3";
        let (setting, heaps) = (Heaps::setting(trace), Heaps::before_and_after(trace));
        let figure = Figure::new("figure-1-1", title, &setting, heaps);
        chapter.figures.push(figure.captioned(
            "What dualheap does, on one small case. The K-th largest ends at the root of the \
             upper heap.",
        ));
    }
    chapter.figures.extend(figures::scatters(&conditions.whole));
    for mut figure in any_spec::by_size(results) {
        figure.name = "per-element".to_owned();
        chapter.figures.push(figure);
    }
    Ok(Some(chapter))
}

/// The chapter that any spec gets, and the claim that this one tests.
pub fn against_ninthers(results: &Results) -> Result<Chapter> {
    let mut chapter = any_spec::chapter(results)?;
    chapter.claims.extend(paper::against_ninthers(results)?);
    chapter.is_study = !chapter.claims.is_empty();
    Ok(chapter)
}

fn tell(chapter: &mut Chapter, conditions: &Conditions) {
    let sweep = &conditions.whole;
    let [ours, theirs] =
        [DUALHEAP, paper::QUICKSELECT].map(|name| sweep.per_element(name, OPERATIONS));
    chapter.finding = Some(format!(
        "**On random input dualheap does {:.1} times the operations of quickselect.** The paper's \
         own experiment was repeated. {}.",
        ours / theirs,
        tally(&chapter.claims)
    ));
    let cases = counted(sweep.rows(DUALHEAP).len(), "case");
    chapter.body.push(format!(
        "{cases}, each a random permutation, with K in half. Dualheap does {ours:.2} operations \
         per element, and quickselect {theirs:.2}. Claims are judged in each half of each \
         doubling of N, with the shortest inputs in one range. The figures have the paper's \
         numbers."
    ));

    let by_range =
        |name: &&str| conditions.extent(None, &|part| part.per_element(name, OPERATIONS));
    let cost = |count| move |name: &&str| Some(sweep.per_element(name, count));
    let costs = Table::of(sweep.runs.iter().map(|(name, _)| *name))
        .column("Algorithm", |name| format!("`{name}`"))
        .numbers("Comparisons", 3, cost(COMPARISONS))
        .numbers("Moves", 3, cost(MOVES))
        .numbers("Operations", 3, cost(OPERATIONS))
        .numbers("Operations, by range of N", 2, by_range);
    chapter.table("Totals over all the cases, per element:", costs);

    let near = sweep.only(&|n, _| paper::NEAR_TEN_THOUSAND.contains(&n));
    let rounds = mean(&near.each(DUALHEAP, &|row| phases(row).rounds));
    let calls = mean(&near.each(DUALHEAP, &|row| phases(row).tree_swaps));
    let saved = match sweep.percent_saved_by_phase1() {
        Some(saved) => format!(", and phase 1 saves {saved:.2} percent"),
        None => String::new(),
    };
    chapter.body.push(format!(
        "Dualheap's three phases do {:.2} operations per element{saved}. Near N = 10,000 phase 3 \
         takes {rounds:.1} rounds on average, and {} calls of TreeSwap when the recursive ones \
         are counted; the paper's claim is read as one about rounds. A scatter's band is measured \
         by its width: the distance from its 5th to its 95th percentile over its median, in \
         operations per element.",
        sweep.phase_costs().iter().format(", "),
        grouped(calls.round())
    ));
}
