//! The paper's Figures 2-4 to 4-1.

use dualheap_harness::sweep::results::CaseRow;
use dualheap_harness::text::{counted, grouped};
use dualheap_studies::min_heap::DUALHEAP;
use dualheap_studies::paper::{MEDIAN_OF_MEDIANS, MEDIAN3, QUICKSELECT, Sweep};

use crate::chart::{Axis, Figure, Panel, Series};
use crate::scene::palette::{self, COMPARISONS, MOVES};

/// Of Figure 2-4.
const COLUMNS: usize = 32;

/// A case's comparisons and moves.
type Counts = fn(&CaseRow) -> Option<[u64; 2]>;

/// Scatter plots of every case.
pub fn scatters(sweep: &Sweep) -> [Figure; 6] {
    let whole: Counts = |row| Some([row.comparisons, row.moves?]);
    let construction: Counts = |row| {
        let own = row.phases?;
        let comparisons = own.phase1_comparisons + own.phase2_comparisons;
        Some([comparisons, own.phase1_moves + own.phase2_moves])
    };
    let drawn = [DUALHEAP, QUICKSELECT, MEDIAN3, MEDIAN_OF_MEDIANS].map(|name| sweep.rows(name));
    let most = drawn
        .into_iter()
        .flatten()
        .filter_map(whole)
        .flatten()
        .max();
    let cases = counted(sweep.rows(DUALHEAP).len(), "case");
    let setting = format!("{cases} of random input, partitioned in half");

    let figure = |number: &str, what: &str, panel| {
        let name = format!("figure-{}", number.trim_end_matches('a'));
        let title = format!("Figure {number}. Operations by {what}");
        Figure::new(
            &name,
            &title,
            &format!("{setting}; one dot for each."),
            vec![panel],
        )
    };
    let [ours, plain, of_three, of_medians] =
        drawn.map(|rows| operations(rows, whole, most.unwrap_or(0)));
    let phases = operations(sweep.rows(DUALHEAP), construction, 0);
    [
        rounds(sweep, &setting),
        figure("3-1", "dualheap selection", ours).captioned("Figures 3-1 to 3-3 share one scale."),
        figure("3-2a", "quickselect with the median of three", of_three)
            .captioned("The paper does not define its median estimate, so there are two readings."),
        figure("3-2b", "quickselect with the median of medians", of_medians),
        figure("3-3", "quickselect", plain),
        figure("4-1", "the heap construction phases", phases).captioned("Phases 1 and 2 together."),
    ]
}

fn rounds(sweep: &Sweep, setting: &str) -> Figure {
    let longest = sweep.rows(DUALHEAP).last();
    let width = longest.map_or(1, |row| row.n.div_ceil(COLUMNS));
    let cells = sweep.rounds_histogram(width);
    let weighted = cells
        .iter()
        .map(|&(cases, (n, rounds))| ((n as f64, rounds as f64), cases as f64));
    let discs = Series::discs(palette::DUALHEAP, weighted.unzip());
    let y = Axis::whole("Rounds: calls of TreeSwap(1, 1)").covering([0.0]);
    let panels = vec![Panel::new(size_axis(), y, [discs])];
    let subtitle = format!(
        "{setting}, in columns of {}. A dot's area shows how many cases share it: the largest has \
         {}, and the rarest are enlarged to be seen.",
        counted(width, "size"),
        grouped(cells.iter().map(|cell| cell.0).max().unwrap_or(0))
    );
    let title = "Figure 2-4. Number of tree swaps";
    Figure::new("figure-2-4", title, &subtitle, panels)
        .captioned("What the paper counts as a TreeSwap here is a round of phase 3.")
}

fn size_axis() -> Axis {
    Axis::whole("Elements, N").covering([0.0])
}

fn operations(rows: &[CaseRow], counts: Counts, top: u64) -> Panel {
    let series =
        [(0, "comparisons", COMPARISONS), (1, "moves", MOVES)].map(|(at, label, colour)| {
            let point = |row: &CaseRow| Some((row.n as f64, counts(row)?[at] as f64));
            Series::cloud(label, colour, rows.iter().filter_map(point).collect())
        });
    let y = Axis::whole("Operations").covering([0.0, top as f64]);
    Panel::new(size_axis(), y, series)
}
