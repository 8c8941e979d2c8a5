//! An audit for the screen: the costliest input of each size, and then the verdict.

use std::time::Duration;

use dualheap_audit::{Assault, Audit, Form, Growth, Timing};
use dualheap_harness::InOrder;
use dualheap_harness::text::{counted, grouped};
use itertools::Itertools;

use crate::console::{headed, table};

pub fn readable(audit: &Audit) -> String {
    let parts = [costs(audit), times(audit), findings(audit)];
    parts.iter().filter(|part| !part.is_empty()).join("\n")
}

fn costs(audit: &Audit) -> String {
    let row = |row: &Assault| {
        let [n, index] = [row.n, row.n - row.k].map(grouped);
        vec![row.source(), n, index, grouped(row.comparisons), cost(row)]
    };
    let rows = audit.by_size(|_| true).into_iter().map(row);
    let header = "costliest input | N | index | comparisons | per element";
    headed(1, header, rows.collect())
}

/// The slowest input of each size, where comparisons do not tell the whole story.
fn times(audit: &Audit) -> String {
    let is_telling =
        |timing: &Timing| timing.form != Form::Compare || audit.time_growth > audit.growth;
    let sizes = audit.times.iter().map(|timing| timing.n).in_order().dedup();
    let slowest = sizes.filter_map(|n| audit.slowest(|timing| timing.n == n && is_telling(timing)));
    let row = |timing: &Timing| {
        let input = match timing.form {
            Form::Compare => timing.source.clone(),
            form => format!("{form}: {}", timing.source),
        };
        let [n, index] = [timing.n, timing.n - timing.k].map(grouped);
        let time = format!("{:.1?}", Duration::from_secs_f64(timing.seconds));
        vec![input, n, index, time, slowdown(timing)]
    };
    let header = "slowest input | N | index | time | × random";
    headed(1, header, slowest.map(row).collect())
}

fn findings(audit: &Audit) -> String {
    let mut lines = Vec::new();
    let mut say = |name: &str, text: &str| lines.push(vec![name.to_owned(), text.to_owned()]);
    say("algorithm", &audit.algorithm);
    if audit.forms != [Form::Compare] {
        say("takes", &audit.forms.iter().join(" "));
    }
    let runs = counted(audit.checked_runs, "run");
    let yes = format!("yes, in {runs} up to N = {}", grouped(audit.checked_up_to));
    say("correct", if audit.correct { &yes } else { "NO" });
    if !audit.hazards.is_empty() {
        say("hazards", &grouped(audit.hazards.len()));
    }
    if audit.repeatable == Some(false) {
        let no = "no: the same input gave different runs, so each cost is that of one replay";
        say("repeatable", no);
    }
    if let Some(growth) = audit.growth {
        let seems_linear = growth == Growth::NoneSeen && audit.judged_up_to > 0;
        let doubt = seems_linear.then_some(", which is no proof that it is linear");
        say("growth", &(audit.judged(growth) + doubt.unwrap_or("")));
    }
    if let Some(growth) = audit.time_growth {
        say("time growth", &audit.judged(growth));
    }
    if let Some(row) = audit.worst() {
        let (cost, [n, index]) = (cost(row), [row.n, row.n - row.k].map(grouped));
        let worst = format!("{cost} comparisons per element, at N = {n}, index {index}");
        say("worst seen", &worst);
    }
    if let Some(last) = audit.random.last() {
        let n = grouped(last.n);
        say("on random", &format!("{:.2}, at N = {n}", last.per_element));
    }
    if let Some(command) = &audit.remake {
        say("to make it", command);
    }
    if let Some(timing) = audit.slowest(|timing| timing.source == Timing::LEARNED) {
        let (times, n) = (slowdown(timing), grouped(timing.n));
        let learned = format!("{times} times as long as random input, at N = {n}");
        say("by learning", &learned);
    }
    let why = match (&audit.reason, audit.limit) {
        (Some(reason), _) => format!(": {reason}"),
        (None, Some(limit)) => format!(", with a limit of {limit}"),
        (None, None) => ", for its answers alone; --fail-above judges its cost too".to_owned(),
    };
    say("verdict", &format!("{}{why}", audit.verdict));
    table(2, &lines)
}

fn cost(row: &Assault) -> String {
    bound(row.stopped) + &grouped(format!("{:.2}", row.per_element()))
}

fn slowdown(timing: &Timing) -> String {
    bound(timing.stopped) + &grouped(format!("{:.1}", timing.slowdown()))
}

fn bound(is_stopped: bool) -> String {
    if is_stopped { "over " } else { "" }.to_owned()
}
