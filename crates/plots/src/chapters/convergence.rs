//! The studies of phase 3's convergence, as one chapter.

mod factors;
mod forecast;
mod growth;
mod last_level;
mod means;
mod mechanism;

use std::path::Path;

use dualheap_harness::Results;
use dualheap_harness::error::Result;
use dualheap_harness::store::load;
use dualheap_studies::convergence::{Anatomy, FOLDER, Forecast, LastLevels, SEEN, UNSEEN};
use itertools::Itertools;

use crate::chapter::Chapter;

/// Tells of whichever studies have been run.
pub fn chapter(out: &Path, experiments: &[Results]) -> Result<Option<Chapter>> {
    let study = |name: &str| {
        let name = format!("{FOLDER}/{name}");
        experiments.iter().find(|results| results.name == name)
    };
    let studies = |names: &[&str]| names.iter().copied().filter_map(study).collect_vec();
    let forecast = load::<Forecast>(out, FOLDER)?;
    let last_levels = load::<LastLevels>(out, FOLDER)?;
    let mut chapter = Chapter::study("How many rounds phase 3 takes", FOLDER, "just convergence");
    // A study that no part can use gets a chapter of its own.
    let mut told = vec!["rank", "duplicates", "patterns"];

    if study("growth").is_some() {
        let (by_size, doubling) = (studies(&["growth", "large"]), studies(&["oscillation"]));
        let figure = growth::figure(&by_size, &doubling, forecast.as_ref());
        chapter.figures.push(figure);
        told.extend(["growth", "large", "oscillation"]);
    }
    let placed = last_levels
        .as_ref()
        .zip(forecast.as_ref())
        .map_or(Vec::new(), |(study, forecast)| study.trials(forecast));
    if let Some(forecast) = &forecast {
        let [seen, unseen] = [&SEEN[..], &UNSEEN].map(|names| forecast.trials(&studies(names)));
        forecast::tell(&mut chapter, [&seen, &unseen, &placed]);
        forecast::tell_courses(&mut chapter, forecast);
        let has_trial = |name: &&str| !forecast.trials(&studies(&[name])).is_empty();
        told.extend(SEEN.into_iter().chain(UNSEEN).filter(has_trial));
    }
    growth::tell_cost(&mut chapter, &studies(&told));
    if let Some(study) = &last_levels {
        last_level::tell(&mut chapter, study, &placed);
    }
    let with_control = |name| {
        study(name).filter(|own| own.spec().reshuffle && own.spec().algorithms == ["dualheap"])
    };
    if let Some(results) = with_control("mechanism").filter(|own| own.spec().k.len() == 1)
        && mechanism::tell(&mut chapter, &Anatomy::of(results)?).is_some()
    {
        told.push("mechanism");
        if let Some(results) = with_control("crossings") {
            mechanism::tell_crossings(&mut chapter, results, &Anatomy::of(results)?);
            told.push("crossings");
        }
    }
    let [rank, duplicates, patterns] = ["rank", "duplicates", "patterns"].map(study);
    let figure = factors::rank_and_duplicates(rank, duplicates);
    chapter.figures.extend(figure);
    chapter.figures.extend(patterns.map(factors::patterns));

    chapter.experiments = Vec::from_iter(studies(&told).iter().map(|own| own.name.clone()));
    Ok((!chapter.figures.is_empty()).then_some(chapter))
}
