//! Rounds against the placement of the heaps' last levels.

use dualheap_harness::stats::Extent;
use dualheap_harness::text::grouped;
use dualheap_studies::convergence::{LastLevels, Placement, Trial};

use super::means::{METHOD, model_line};
use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::Table;
use crate::scene::palette;

/// In the order of [`Placement::ALL`].
const LABELS: [&str; 3] = ["both packed, as usual", "both spread evenly", "one of each"];

pub fn tell(chapter: &mut Chapter, study: &LastLevels, trials: &[Trial]) -> Option<()> {
    let means = Placement::ALL.map(|placement| study.means(placement));
    let extent = |place: usize| Extent::of(means[place].iter().map(|(_, mean)| mean.value));
    let sizes = Extent::of(study.placements.iter().map(|own| own.setting.n as f64))?;
    let (packed, spread, unlike) = (extent(0)?, extent(1)?, extent(2)?);
    chapter.body.push(format!(
        "A heap's last level is seldom full. **With its nodes packed to one side, as usual, phase \
         3 takes {packed:.1} rounds, and with them spread evenly, {spread:.1}.** With one heap of \
         each kind it takes {unlike:.1}. These are the same random values in half, at N = \
         {sizes:.0}, without phase 1."
    ));
    let mut panel = Panel::new(Axis::whole("Elements, N"), Axis::amount("Rounds"), []);
    let mut table = Table::of(means[0].iter().map(|(at, _)| at.n)).column("N", |n| grouped(n));
    for (place, placement) in Placement::ALL.into_iter().enumerate() {
        let at = |&n: &u64| Some(means[place].iter().find(|(at, _)| at.n == n)?.1);
        table = table.numbers(LABELS[place], 1, at);
        let mut own = trials.to_vec();
        own.retain(|trial| trial.setting.last_levels == Some(placement));
        let measured = means[place].iter().map(|(at, mean)| (at.n as f64, *mean));
        let measured = Series::line(LABELS[place], palette::other(place), measured);
        panel = panel
            .and(model_line(&own))
            .and(measured.unjoined().with_bars());
    }
    chapter.table(
        "Mean rounds without phase 1, by the heaps' last levels:",
        table,
    );
    let title = "The same values, with the last levels placed differently";
    let subtitle = format!("Random input, in half, without phase 1. {METHOD}");
    let figure = Figure::new("last-level", title, &subtitle, vec![panel]);
    chapter.figures.push(figure);
    Some(())
}
