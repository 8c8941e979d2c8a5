//! The tables and the figure of the work and span model.

use dualheap_harness::Estimate;
use dualheap_harness::text::{counted, grouped};
use dualheap_studies::speed::bench::MODELLED;
use dualheap_studies::speed::claims::BALANCE_PROCESSORS;
use dualheap_studies::speed::span::{Costs, Split, Study, processor_counts};
use dualheap_studies::speed::timings::Timings;
use itertools::Itertools;

use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::{Table, algorithm};
use crate::scene::palette::{self, INK, MUTED};

pub fn tell(chapter: &mut Chapter, study: &Study) -> Option<()> {
    let largest = study.rows.iter().max_set_by_key(|row| row.n);
    let Costs { n, cases, .. } = largest.first()?;
    let parts = largest
        .iter()
        .flat_map(|row| [row.whole()].into_iter().chain(row.phases()));
    let table = Table::of(parts)
        .column("Algorithm", |part| algorithm(&part.name))
        .numbers("Work / N", 2, |part| Some(part.work_per_element()))
        .column("Span", |part| grouped(part.mean_span().round()))
        .numbers("Speed-up on 64", 1, |part| Some(part.speed_up(64)?.value))
        .numbers("On 1,024", 0, |part| Some(part.speed_up(1_024)?.value))
        .numbers(&format!("Balance on {BALANCE_PROCESSORS}"), 2, |part| {
            Some(part.balance(Split::Halving, BALANCE_PROCESSORS)?.value)
        });
    let (grain, n) = (counted(study.grain, "element"), grouped(n));
    let cases = counted(cases.len(), "random permutation");
    let introduction = format!(
        "*Work* is the number of operations. It and the span are counted as the threaded code \
         forks and joins, here at a *grain* of {grain}, below which it does not fork. The span is \
         the longest chain of dependent operations. The rest is a model: an operation takes one \
         unit of time, forks and memory are free, and p processors take (work − span) / p + span. \
         Balance is the share of time for which processors are busy if every fork simply halves \
         them. Means of {cases} of N={n}, in half:"
    );
    chapter.table(&introduction, table);
    chapter.figures.push(figure(study, &largest)?);
    Some(())
}

/// The model beside timings of the same code, each at its largest size.
pub fn against_the_clock(chapter: &mut Chapter, study: &Study, timings: &Timings) -> Option<()> {
    let threads = timings.most_threads()?;
    let [ours, theirs] = MODELLED.map(|(name, timed)| {
        Some((
            study.largest(name)?.whole(),
            timings.headline(timed, threads)?,
        ))
    });
    let (ours, theirs) = (ours?, theirs?);
    let mut rows = Vec::new();
    for (model, clock) in [&ours, &theirs] {
        // At a given grain, one thread runs the same code.
        let timed = clock.speed_against(timings.beside(clock, &clock.algorithm, 1)?);
        rows.push((
            format!("Speed-up of {}", model.name),
            model.speed_up(threads),
            timed,
        ));
    }
    let name = "Dualheap's time over quickselect's".to_owned();
    let modelled = ours.0.time_against(&theirs.0, threads);
    rows.push((name, modelled, theirs.1.speed_against(ours.1)));
    let table = Table::of(rows)
        .column("Ratio", |(name, ..)| name.clone())
        .numbers("Model", 2, |&(_, modelled, _)| Some(modelled?.value))
        .column("Measured", |(.., timed)| timed.to_string());
    let introduction = format!(
        "The model against the clock on {threads} threads. The clock times the code that was \
         modelled, on {} random `u32`:",
        grouped(ours.1.n)
    );
    chapter.table(&introduction, table);
    Some(())
}

/// An estimate for each number of processors.
fn curve(at: &dyn Fn(usize) -> Option<Estimate>) -> Vec<(f64, Estimate)> {
    Vec::from_iter(processor_counts().filter_map(|count| Some((count as f64, at(count)?))))
}

fn figure(study: &Study, largest: &[&Costs]) -> Option<Figure> {
    let dualheap = study.largest("dualheap")?;
    let wholes = largest.iter().map(|row| row.whole());
    let speed_ups = wholes.map(|run| Series::of_algorithm(&run.name, curve(&|p| run.speed_up(p))));
    let perfect = processor_counts().map(|count| (count as f64, count as f64));
    let sizes = Vec::from_iter(study.rows.iter().filter(|row| row.algorithm == "dualheap"));
    // More lines than four could not be told apart.
    let sizes = Vec::from_iter(sizes.iter().rev().step_by(sizes.len().div_ceil(4)).rev());
    let against = sizes.iter().enumerate().filter_map(|(place, row)| {
        let (ours, theirs) = (row.whole(), study.quickselect_beside(row)?);
        let grey = palette::tint(INK, (place + 1) as f64 / sizes.len() as f64);
        let style = (palette::other(place).0, grey);
        let ratios = curve(&|count| ours.time_against(&theirs, count));
        let label = format!("N = {}", grouped(row.n));
        Some(Series::line(&label, style, ratios))
    });
    let x = || Axis::log2("Processors");
    let ratio = Axis::amount("Dualheap's time / quickselect's");
    let panels = vec![
        Panel::new(x(), Axis::log2("Time on one / time on all"), speed_ups)
            .and(Series::dashed("a perfect speed-up", MUTED, perfect))
            .titled(&format!("Speed-up at N = {}", grouped(dualheap.n))),
        Panel::new(x(), ratio, against)
            .with_level("equal times", 1.0)
            .titled("Against parallel quickselect"),
    ];
    let title = "Modelled scaling to 1,024 processors";
    let subtitle = "A model from counted operations, not timings. Random input, in half. Means, \
                    with 95% intervals.";
    Some(Figure::new("model", title, subtitle, panels))
}
