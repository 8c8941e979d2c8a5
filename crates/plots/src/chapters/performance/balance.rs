//! Whether predefined subtasks finish together, against N and K.

use dualheap_harness::Rank;
use dualheap_harness::stats::Extent;
use dualheap_studies::speed::claims::{self, BALANCE_PROCESSORS, LEAST_BALANCE};
use dualheap_studies::speed::span::{DEALT_TO, Split, Study};
use itertools::{Itertools, iproduct};

use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series, power};
use crate::markdown::Table;

const PHASES: [usize; 3] = [0, 1, 2];

pub fn tell(chapter: &mut Chapter, study: &Study) {
    let mut splits = Split::ALL.to_vec();
    splits.retain(|&split| claims::balanced(study, split).is_some());
    let mut table = Table::of(iproduct!(splits.clone(), DEALT_TO, study.ranks()))
        .column("Subtasks", |(split, ..)| split.to_string())
        .column("Processors", |(_, count, _)| count.to_string())
        .column("Rank", |(.., k)| k.to_string());
    for phase in PHASES {
        table = table.numbers(&format!("Phase {}", phase + 1), 2, |&(split, count, k)| {
            let balances = study.balances(k, phase, split, count);
            Extent::of(balances.iter().map(|(_, balance)| balance.value))
        });
    }
    let introduction = "Dualheap's balance, from the least to the most over all the sizes:";
    chapter.table(introduction, table);
    chapter.figures.extend(figure(study, splits));
}

fn figure(study: &Study, splits: Vec<Split>) -> Option<Figure> {
    let (first, last) = study
        .fullest_doubling()
        .filter(|(first, last)| first < last)?;
    let unit = (first as f64).log2().floor();
    let panel = |(split, k): (Split, Rank)| {
        let phases = PHASES.map(|phase| {
            let balances = study.balances(k, phase, split, BALANCE_PROCESSORS);
            let shown = balances.iter().filter(|(n, _)| (first..=last).contains(n));
            Series::of_phase(
                phase,
                shown.map(|&(n, busy)| (n as f64 / unit.exp2(), busy)),
            )
        });
        let title = match split {
            Split::Halving => format!("Halved, {k}"),
            Split::BySize => format!("By size, {k}"),
        };
        let x = Axis::linear(&format!("N / {}", power(2.0, unit as i32)));
        Panel::new(x, Axis::share("Share of time busy"), phases)
            .with_level("needed for the claim", LEAST_BALANCE)
            .titled(&title)
    };
    let panels = iproduct!(splits, study.ranks()).map(panel).collect_vec();
    let title = "Whether subtasks that are fixed in advance finish together";
    let subtitle = format!(
        "A model of {BALANCE_PROCESSORS} processors, on random input. Means, with 95% intervals."
    );
    Some(Figure::new("balance", title, &subtitle, panels).captioned(
        "Both splits follow from N and K alone. One halves the processors at every fork. The \
         other deals each level's subtrees out, the largest first, each to the processor with the \
         fewest elements so far; in phase 3 it deals those of the shorter heap.",
    ))
}
