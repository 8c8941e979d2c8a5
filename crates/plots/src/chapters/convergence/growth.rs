//! Rounds and cost against N.

use dualheap_harness::stats::Extent;
use dualheap_harness::sweep::results::Group;
use dualheap_harness::{Rank, Results};
use dualheap_studies::convergence::{Forecast, random_groups};

use super::means::{METHOD, mean_lines, model_line};
use crate::chapter::Chapter;
use crate::chapters::any_spec::metric::Metric::{self, Calls, Comparisons, Rounds};
use crate::chart::{Axis, Figure, Panel};

/// A count is level if its means stay within this factor, over sizes that span at least the next.
const LEVEL: f64 = 1.1;
const LEAST_SPAN: f64 = 100.0;
/// From this size on, the cost per element has settled.
const FIRST_SETTLED: usize = 100_000;

pub fn tell_cost(chapter: &mut Chapter, studies: &[&Results]) -> Option<()> {
    let long = || random_groups(studies).filter(|group| group.n_min >= FIRST_SETTLED);
    let in_half = || long().filter(|group| group.k == Rank::HALF);
    let sizes = Extent::of(in_half().map(Group::n))?;
    let comparisons = Comparisons.extent(in_half())?;
    let (calls, at_any_rank) = (Calls.extent(in_half())?, Comparisons.extent(long())?);
    let verdict = match (
        comparisons.most <= LEVEL * comparisons.least,
        sizes.most >= LEAST_SPAN * sizes.least,
    ) {
        (false, _) => "On random input the cost per element is not level.",
        (true, true) => "On random input the cost per element is level.",
        (true, false) => "These sizes are too close to show whether the cost per element is level.",
    };
    chapter.body.push(format!(
        "**{verdict}** In half, at N = {sizes:.0}, the means are {comparisons:.2} comparisons and \
         {calls:.3} calls of TreeSwap per element; level means within a factor of {LEVEL}. Over all \
         the ranks tried they are {at_any_rank:.1} comparisons."
    ));
    Some(())
}

/// `by_size` span all sizes, and `doubling` looks closely at one doubling.
pub fn figure(by_size: &[&Results], doubling: &[&Results], forecast: Option<&Forecast>) -> Figure {
    let measured = |studies, measure| mean_lines(studies, measure, |group| Some(group.n()));
    let with_model = |studies| {
        let model = forecast.map(|forecast| model_line(&forecast.trials(studies)));
        measured(studies, Rounds).into_iter().chain(model)
    };
    let size = || Axis::log("Elements, N");
    let y = |metric: Metric| Axis::amount(metric.label());
    let mut panels = vec![Panel::new(size(), y(Rounds), with_model(by_size)).titled("All sizes")];
    if !doubling.is_empty() {
        let (x, y) = (Axis::whole("Elements, N"), Axis::linear(Rounds.label()));
        panels.push(Panel::new(x, y, with_model(doubling)).titled("One doubling"));
    }
    panels.extend(
        [Calls, Comparisons].map(|cost| Panel::new(size(), y(cost), measured(by_size, cost))),
    );
    let subtitle = format!("Random input, in half. {METHOD}");
    Figure::new("growth", "Rounds and cost against N", &subtitle, panels)
        .captioned("At a power of two, both heaps are full trees but for one node each.")
}
