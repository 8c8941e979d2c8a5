//! The audit of one routine, for its maintainer.

use dualheap_audit::{Assault, Audit, FOLDER, RULE};
use dualheap_harness::InOrder;
use dualheap_harness::text::{counted, grouped};
use itertools::Itertools;

use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::{escaped, verbatim};
use crate::scene::Point;
use crate::scene::palette::{ALERT, COMPARISONS, Marker};

/// Beyond this, a linear axis would press the limit and random input against zero.
const HIGHEST_LINEAR: f64 = 400.0;

pub fn chapter(audit: &Audit) -> Chapter {
    let (name, verdict) = (&audit.algorithm, audit.verdict);
    let title = format!("Audit of {}", escaped(name));
    let mut chapter = Chapter::new(&title, FOLDER, "dualheap audit");
    let reason = match (&audit.reason, audit.limit) {
        (Some(reason), _) => escaped(reason),
        (None, Some(limit)) => {
            format!("no answer was wrong, and no cost was judged above the limit of {limit}")
        }
        (None, None) => "no answer was wrong; no limit was set on the cost".to_owned(),
    };
    chapter.finding = Some(format!("**Verdict: {verdict},** because {reason}."));
    chapter.body.push(facts(audit));
    let [wrong, hazard] = [&audit.failures, &audit.hazards].map(|faults| faults.first());
    let remake = audit.remake.as_ref();
    let quotations = [
        wrong.map(|fault| verbatim("Wrong", &fault.to_string())),
        hazard.map(|fault| verbatim("Outside its contract", &fault.to_string())),
        remake.map(|command| verbatim("To make the costliest input", command)),
    ];
    chapter.body.extend(quotations.into_iter().flatten());

    let panels = Vec::from_iter(comparisons(audit).into_iter().chain(times(audit)));
    if !panels.is_empty() {
        let title = format!("Audit of {name}: {verdict}");
        let subtitle = "A linear routine levels off. One that takes N log N keeps rising.";
        let caption = format!("{RULE} Every cost is a lower bound on the worst case.");
        let figure = Figure::new("cost", &title, subtitle, panels);
        chapter.figures.push(figure.captioned(&caption));
    }
    chapter
}

fn facts(audit: &Audit) -> String {
    let runs = counted(audit.checked_runs, "run");
    let n = grouped(audit.checked_up_to);
    let mut facts = vec![format!("Answers were checked in {runs}, up to N = {n}.")];
    for (what, growth) in [("comparisons", audit.growth), ("time", audit.time_growth)] {
        facts.extend(growth.map(|growth| format!("Growth in {what}: {}.", audit.judged(growth))));
    }
    if let Some(worst) = audit.worst() {
        let bound = if worst.stopped { "over " } else { "" };
        let [n, index] = [worst.n, worst.n.saturating_sub(worst.k)].map(grouped);
        facts.push(format!(
            "The costliest input takes {bound}{:.1} comparisons per element, at N = {n} and index \
             {index}.",
            worst.per_element()
        ));
    }
    if audit.repeatable == Some(false) {
        facts.push("The same input gave different runs.".to_owned());
    }
    if audit.cut_short {
        facts.push("The audit was cut short.".to_owned());
    }
    facts.extend((!audit.about.is_empty()).then(|| escaped(&audit.about)));
    facts.join(" ")
}

fn comparisons(audit: &Audit) -> Option<Panel> {
    let point = |row: &&Assault| ((row.n as f64, row.per_element()), row.stopped);
    let worst = audit.by_size(|_| true).iter().map(point).collect();
    let random = audit
        .random
        .iter()
        .map(|row| (row.n as f64, row.per_element));
    panel(audit, "Comparisons per element", worst, random.collect())
}

fn times(audit: &Audit) -> Option<Panel> {
    let sizes = || audit.times.iter().map(|row| row.n).in_order().dedup();
    let slowest = sizes().filter_map(|n| audit.slowest(|row| row.n == n));
    let worst = slowest.map(|row| ((row.n as f64, row.slowdown()), row.stopped));
    let random = sizes().map(|n| (n as f64, 1.0)).collect();
    panel(audit, "Time / random input's time", worst.collect(), random)
}

/// Each of the `worst` comes with whether its run was stopped.
fn panel(
    audit: &Audit,
    label: &str,
    worst: Vec<(Point, bool)>,
    random: Vec<Point>,
) -> Option<Panel> {
    let most = worst.iter().map(|((_, y), _)| *y).reduce(f64::max)?;
    let y = match most > HIGHEST_LINEAR {
        true => Axis::log(label),
        false => Axis::amount(label),
    };
    let points = worst.iter().map(|run| run.0);
    let series = [
        Series::line("worst input found", (Marker::Circle, ALERT), points),
        Series::line("random input", (Marker::Square, COMPARISONS), random),
        Series::stopped(worst.iter().filter(|run| run.1).map(|run| run.0)),
    ];
    let panel = Panel::new(Axis::log("Elements, N"), y, series);
    Some(match audit.limit {
        Some(limit) => panel.with_level(&format!("the limit, {limit}"), limit),
        None => panel,
    })
}
