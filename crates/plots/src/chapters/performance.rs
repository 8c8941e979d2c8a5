//! The chapter on `results/performance`.

mod balance;
mod model;
mod timed;
mod times;

use std::path::Path;

use dualheap_harness::error::Result;
use dualheap_harness::text::grouped;
use dualheap_studies::claims::Verdict;
use dualheap_studies::speed::FOLDER;
use dualheap_studies::speed::bench::{QUICKSELECT, TUNED};
use dualheap_studies::speed::claims::{self, MANY_PROCESSORS};
use dualheap_studies::speed::span::Study;
use dualheap_studies::speed::timings::Timings;
use itertools::Itertools;

use crate::chapter::Chapter;

pub fn chapter(out: &Path) -> Result<Option<Chapter>> {
    let (study, timings) = (Study::load(out)?, Timings::load(out)?);
    let (study, timings) = (study.as_ref(), timings.as_ref());
    let commands = [
        timings.map(|_| "dualheap bench --out ."),
        study.map(|_| "dualheap span"),
    ];
    let command = commands.into_iter().flatten().join(" && ");
    let mut chapter = Chapter::study("Time and parallelism", FOLDER, &command);
    chapter.claims = claims::all(study, timings);
    if let Some(timings) = timings {
        timed::tell(&mut chapter, timings);
        chapter.figures.extend(times::figures(timings));
    }
    chapter.body.extend(against_quickselect(study, timings));
    if let Some(study) = study {
        model::tell(&mut chapter, study);
        balance::tell(&mut chapter, study);
        timings.and_then(|timings| model::against_the_clock(&mut chapter, study, timings));
    }
    Ok((study.is_some() || timings.is_some()).then_some(chapter))
}

fn against_quickselect(study: Option<&Study>, timings: Option<&Timings>) -> Option<String> {
    let timed = timings.and_then(|timings| {
        let threads = timings.most_threads()?;
        let times = timings.speeds((QUICKSELECT, threads), (TUNED, threads));
        let on_u32 = timed::extent(times.iter().filter(|(row, _)| row.is_random_u32()))?;
        let (on_all, rival) = (
            timed::extent(&times)?,
            timings.headline(QUICKSELECT, threads)?,
        );
        let alone = match timings.speed_up(rival) {
            Some(_) => "",
            None => ", though quickselect used only one of them there",
        };
        let sentence = format!(
            "Given {threads} threads, the tuned dualheap takes {on_u32:.1} times as long as \
             quickselect on random `u32`{alone}, and {on_all:.1} times over all inputs."
        );
        Some((claims::superior_when_timed(timings)?.verdict, sentence))
    });
    let modelled = study.and_then(|study| {
        let mut sentence = format!(
            "In a model of work and span, over all its sizes and ranks, {MANY_PROCESSORS} \
             processors make dualheap {:.0} times as fast.",
            study.speed_ups(MANY_PROCESSORS)?
        );
        if let Some(share) = study.largest_share_with_a_lead() {
            sentence += &format!(
                " At the model's grain of {} it leads only where each processor has {} elements \
                 or fewer.",
                grouped(study.grain),
                grouped(share)
            );
        }
        Some((claims::superior_in_the_model(study)?.verdict, sentence))
    });
    let (verdicts, sentences): (Vec<Verdict>, Vec<String>) =
        timed.into_iter().chain(modelled).unzip();
    let outcome = match verdicts.iter().all_equal_value() {
        Ok(Verdict::Holds) => "beats",
        Ok(Verdict::Fails) => "does not beat",
        Err(_) if verdicts.is_empty() => return None,
        _ => "does not in general beat",
    };
    let conclusion = format!("**Parallel dualheap {outcome} a parallel quickselect.**");
    Some(format!("{conclusion} {}", sentences.join(" ")))
}
