//! The chapter on `results/worst-case`.

mod families;
mod figures;

use std::path::Path;

use dualheap_harness::error::Result;
use dualheap_harness::text::grouped;
use dualheap_harness::{InOrder, Objective};
use dualheap_studies::worst_case::campaign::CONTROL_STRATEGIES;
use dualheap_studies::worst_case::evidence::{Control, Evidence, FOLDER};
use dualheap_studies::worst_case::family::Family;
use itertools::Itertools;

use self::families::per_element;
use crate::chapter::Chapter;
use crate::markdown::{Table, algorithm, escaped};

pub fn chapter(out: &Path) -> Result<Option<Chapter>> {
    let Some(evidence) = Evidence::load(out)? else {
        return Ok(None);
    };
    let mut chapter = Chapter::study("The worst case", FOLDER, "dualheap worst-case");
    let claim = evidence.claim();
    families::conclude(&mut chapter, &evidence, &claim);
    chapter.claims.push(claim);
    witnesses(&mut chapter, &evidence);
    for family in &evidence.families {
        families::by_size(&mut chapter, &evidence, family);
    }
    // Only today's patterns, since the first were not built for other ranks.
    let current = evidence
        .families
        .first()
        .filter(|newest| newest.is_current());
    let across = current.map(Family::across_ranks);
    let across = across.filter(|rows| !rows.members.is_empty());
    if let Some(across) = &across {
        families::by_rank(&mut chapter, across);
    }
    controls(&mut chapter, &evidence.controls);
    let known = Vec::from_iter(evidence.controls.iter().filter(|row| row.exact.is_some()));
    if let small @ 1.. = known.len() {
        let found = known
            .iter()
            .filter(|row| row.exact == Some(row.comparisons));
        let found = found.count();
        chapter.body.push(format!(
            "On inputs short enough to try them all, the search by annealing found the exact \
             maximum in {found} of {small} cases."
        ));
    }
    let figures = [
        figures::comparisons(&evidence),
        figures::rounds(&evidence),
        across.as_ref().map(figures::by_rank),
    ];
    chapter.figures.extend(figures.into_iter().flatten());
    Ok(Some(chapter))
}

fn witnesses(chapter: &mut Chapter, evidence: &Evidence) {
    let [costliest, slowest] =
        [Objective::Comparisons, Objective::Rounds].map(|count| evidence.best_found(count));
    let sizes = costliest.iter().chain(&slowest).map(|witness| witness.n);
    let rows = sizes.in_order().dedup().map(|n| {
        let [costliest, slowest] =
            [&costliest, &slowest].map(|all| all.iter().find(|found| found.n == n));
        (n, costliest, slowest)
    });
    let table = Table::of(rows)
        .column("N", |(n, ..)| grouped(n))
        .column("Comparisons", |&(_, found, _)| {
            Some(grouped(found?.comparisons))
        })
        .column("Per element", |&(n, found, _)| {
            Some(per_element(found?.comparisons as f64, n))
        })
        .column("Found by", |&(_, found, _)| Some(escaped(&found?.found_by)))
        .column("Most rounds", |&(.., found)| found?.rounds.map(grouped));
    chapter.table(
        "A *witness* is a stored input, which `dualheap verify` replays. These are the costliest \
         of each size, for dualheap with K in half. Each is a lower bound on the worst case, the \
         weaker the less time its search had. The last column is from the searches for rounds.",
        table,
    );
}

fn controls(chapter: &mut Chapter, controls: &[Control]) {
    let runs = controls.chunk_by(|a, b| (&a.algorithm, a.n) == (&b.algorithm, b.n));
    let mut table = Table::of(runs.filter(|runs| runs[0].exact.is_none()))
        .column("Algorithm", |runs| algorithm(&runs[0].algorithm))
        .column("N", |runs| grouped(runs[0].n));
    for (strategy, _) in CONTROL_STRATEGIES {
        table = table.column(&format!("`{strategy}`"), |runs| {
            let run = runs.iter().find(|run| run.strategy == strategy)?;
            Some(per_element(run.comparisons as f64, run.n))
        });
    }
    let introduction = "Controls of the search: the comparisons per element that a short run of \
                        each strategy forces on each algorithm, with K in half.";
    chapter.table(introduction, table);
}
