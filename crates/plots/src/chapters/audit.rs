//! The chapter on `results/audit`: a verdict on one routine, or a survey of many.

mod routine;

use std::path::Path;

use dualheap_audit::{Audit, FOLDER, Growth, RULE};
use dualheap_harness::InOrder;
use dualheap_harness::error::Result;
use dualheap_harness::text::{counted, grouped};
use itertools::Itertools;

use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::{Table, algorithm, enumeration, escaped};
use crate::scene::palette::Marker::{Circle, Cross, Diamond, Square, Triangle};
use crate::scene::palette::{ALERT, COMPARISONS, INK, MOVES, MUTED, Style};

/// A routine is of the first kind that fits it, so that the counts add up.
const KINDS: [(&str, Style); 5] = [
    ("went wrong on some input", (Cross, INK)),
    ("could not be judged", (Diamond, MUTED)),
    ("can be made quadratic", (Square, ALERT)),
    ("can be made superlinear", (Triangle, MOVES)),
    ("showed no growth", (Circle, COMPARISONS)),
];
const COMPARED: &str = "Most comparisons per element";
const TIMED: &str = "Most time / random input's";

/// Its place in [`KINDS`].
fn kind(audit: &Audit) -> usize {
    match (audit.leading_growth(), audit.time_growth) {
        _ if !audit.correct => 0,
        _ if audit.judged_up_to == 0 => 1,
        (Growth::Quadratic, _) | (_, Some(Growth::Quadratic)) => 2,
        (Growth::Superlinear, _) => 3,
        _ => 4,
    }
}

/// The most comparisons per element, or without those the most time against random input.
fn worst(audit: &Audit) -> f64 {
    let slowdown = || Some(audit.slowest(|_| true)?.slowdown());
    audit.worst_per_element.or_else(slowdown).unwrap_or(0.0)
}

pub fn chapter(out: &Path) -> Result<Option<Chapter>> {
    let by_gravity = |a: &_, b: &_| kind(a).cmp(&kind(b)).then(worst(b).total_cmp(&worst(a)));
    let audits = Vec::from_iter(Audit::all(out)?.into_iter().in_order_by(by_gravity));
    if audits.len() < 2 {
        return Ok(audits.first().map(routine::chapter));
    }
    let mut chapter = Chapter::new("Audits of selection routines", FOLDER, "dualheap audit");
    let count = |place| audits.iter().filter(|audit| kind(audit) == place).count();
    let counts = (0..KINDS.len()).map(|place| (count(place), KINDS[place].0));
    let counts = enumeration(&counts.collect_vec());
    let routines = counted(audits.len(), "routine");
    chapter.finding = Some(format!("**Of {routines} audited, {counts}.**"));
    chapter.body.push(
        "An *audit* checks a routine's answers, and attacks it with inputs of growing size. Each \
         routine is counted once, under its gravest fault. One that takes no comparison is judged \
         by time alone. A *hazard* is a crash or a hang outside its contract, as on NaN. Every \
         cost is observed, and is a lower bound on the worst case."
            .to_owned(),
    );
    chapter.figures.push(figure(&audits));
    let introduction = format!("{RULE} Each routine's `audit.json` has its failing inputs.");
    chapter.table(&introduction, table(&audits));
    Ok(Some(chapter))
}

fn table(audits: &[Audit]) -> Table<&Audit> {
    let cell = |is_bound, value: f64, growth: Growth| {
        let bound = if is_bound { "over " } else { "" };
        let value = grouped(format!("{value:.1}"));
        Some(format!("{bound}{value} ({growth})"))
    };
    Table::of(audits)
        .column("Routine", |audit| algorithm(&audit.algorithm))
        .column("About", |audit| escaped(&audit.about))
        .column("Answers", |audit| {
            match (audit.correct, audit.hazards.len()) {
                (false, _) => "**wrong**".to_owned(),
                (true, 0) => "right".to_owned(),
                (true, hazards) => format!("right; {}", counted(hazards, "hazard")),
            }
        })
        .column("Judged up to N", |audit| grouped(audit.judged_up_to))
        .column(COMPARED, |audit| {
            cell(audit.worst()?.stopped, worst(audit), audit.growth?)
        })
        .column(TIMED, |audit| {
            let slowest = audit.slowest(|_| true)?;
            cell(slowest.stopped, slowest.slowdown(), audit.time_growth?)
        })
}

fn figure(audits: &[Audit]) -> Figure {
    let sides = [
        (true, "Judged by comparisons", COMPARED),
        (false, "Judged by time alone", TIMED),
    ];
    let panels = sides.into_iter().filter_map(|(is_counted, title, label)| {
        let is_here = |audit: &&Audit| audit.worst_per_element.is_some() == is_counted;
        let rows = || audits.iter().filter(is_here);
        let name = |row: &Audit| row.algorithm.clone() + if row.correct { "" } else { " (wrong)" };
        let series = KINDS.iter().enumerate().map(|(place, &(label, style))| {
            let own = rows().zip(0..).filter(|(audit, _)| kind(audit) == place);
            let points = own.map(|(audit, row)| (worst(audit), f64::from(-row)));
            Series::line(label, style, points).unjoined()
        });
        let (x, y) = (Axis::log(label), Axis::rows(rows().map(name).collect()));
        rows().next()?;
        Some(Panel::new(x.covering([1.0, 10.0]), y, series).titled(title))
    });
    let title = "The worst that each routine was made to do";
    let subtitle = "Each at the size where it did worst. A slow routine's audit ends early.";
    Figure::new("cost", title, subtitle, panels.collect_vec())
}
