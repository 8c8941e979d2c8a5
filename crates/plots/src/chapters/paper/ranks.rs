//! The paper's claims where the paper did not test them: at other ranks, and on longer inputs.

use dualheap_harness::error::Result;
use dualheap_harness::stats::Extent;
use dualheap_harness::text::{counted, grouped};
use dualheap_harness::{InOrder, Rank, Results};
use dualheap_studies::paper::{COMPARISONS, Conditions, OPERATIONS, Sweep};
use itertools::Itertools;

use crate::chapter::Chapter;
use crate::chart::{Axis, Datum, Figure, Panel, Series};
use crate::markdown::{tally, verdicts};

pub fn chapter(results: &Results) -> Result<Option<Chapter>> {
    let Some(conditions) = Conditions::at_several_ranks(results)? else {
        return Ok(None);
    };
    let (spec, cases, claims) = (results.spec(), &results.cases, conditions.claims());
    let sizes = (0..cases.size_count()).map(|place| grouped(cases.size(place)));
    let (sizes, repeats) = (sizes.format(", "), counted(spec.repeats, "case"));
    let setting = format!("Random input; {repeats} at each K and at N = {sizes}.");

    let title = "The paper's claims at other ranks";
    let mut chapter = Chapter::study(title, &results.name, "dualheap run ranks");
    chapter.experiments.push(results.name.clone());
    let comparisons = |part: &Sweep| part.per_element("dualheap", COMPARISONS);
    if let Some(comparisons) = conditions.extent(None, &comparisons) {
        chapter.body.push(format!(
            "**{}.** The paper tested its claims in half only, and these are the same rules at \
             {}. Dualheap makes {comparisons} comparisons per element there.",
            tally(&claims),
            counted(spec.k.len(), "rank")
        ));
    }
    chapter.table(&setting, verdicts(&claims));
    chapter.figures.push(figure(&conditions, &spec.k, &setting));
    Ok(Some(chapter))
}

fn figure(conditions: &Conditions, ranks: &[Rank], setting: &str) -> Figure {
    let band = |cost: &dyn Fn(&Sweep) -> f64| {
        let datum = |&rank: &Rank| {
            let Rank::Fraction(share) = rank else {
                return None;
            };
            let Extent { least, most } = conditions.extent(Some(rank), cost)?;
            Some(Datum((share, least.midpoint(most)), Some((least, most))))
        };
        let data = ranks.iter().filter_map(datum);
        Vec::from_iter(data.in_order_by(|a, b| a.0.0.total_cmp(&b.0.0)))
    };
    let names = conditions.whole.runs.iter().map(|(name, _)| name);
    let costs = names
        .map(|name| Series::of_algorithm(name, band(&|part| part.per_element(name, OPERATIONS))));
    let phases =
        (0..3).map(|phase| Series::of_phase(phase, band(&|part| part.phase_costs()[phase])));
    let (x, y) = (Axis::share("K / N"), Axis::amount("Operations per element"));
    let panels = vec![
        Panel::new(x.clone(), y.clone(), costs).titled("The algorithms"),
        Panel::new(x, y, phases).titled("Dualheap's phases"),
    ];
    Figure::new("operations", "Cost against the rank", setting, panels).captioned(
        "A band runs from the least to the most of the sizes' means, and its line is its middle.",
    )
}
