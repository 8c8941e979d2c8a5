//! One chapter for each folder of results.

mod any_spec;
mod audit;
mod convergence;
mod paper;
mod performance;
mod repair;
mod worst_case;

use std::path::Path;

pub use any_spec::possible_figures;
use dualheap_harness::Results;
use dualheap_harness::error::Result;

use crate::chapter::Chapter;

/// The chapters for which `out` has results, in the report's order.
pub fn all(out: &Path) -> Result<Vec<Chapter>> {
    let experiments = Results::all(out)?;
    let named = |name: &str| experiments.iter().find(|results| results.name == name);
    let on = |name, tell: &dyn Fn(&Results) -> _| named(name).map_or(Ok(None), tell);
    let studies = [
        on("paper", &|results| {
            paper::chapter(results, named("construction"))
        })?,
        worst_case::chapter(out)?,
        named("repair").map(repair::chapter).transpose()?,
        on("ranks", &paper::ranks::chapter)?,
        named("ninthers").map(paper::against_ninthers).transpose()?,
        convergence::chapter(out, &experiments)?,
        performance::chapter(out)?,
    ];
    let mut chapters = Vec::from_iter(studies.into_iter().flatten());
    // An experiment that no study tells of gets a chapter to itself.
    for results in &experiments {
        let tells_of_them = |study: &Chapter| study.experiments.contains(&results.name);
        if !chapters.iter().any(tells_of_them) {
            chapters.push(any_spec::chapter(results)?);
        }
    }
    chapters.extend(audit::chapter(out)?);
    Ok(chapters)
}
