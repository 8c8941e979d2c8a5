use super::CaseRow;
use crate::stats::Estimate;
use crate::sweep::spec::{Cases, Spec};

/// What one algorithm did on one input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The algorithm's name.
    pub algorithm: String,
    /// From 1. The same number is the same input for every algorithm.
    pub case: u64,
    /// The pattern's name.
    pub pattern: String,
    /// How many values there were.
    pub n: usize,
    /// The rank, counted from the largest.
    pub k: usize,
    /// Calls of the comparison.
    pub comparisons: u64,
    /// Assignments of an element, if they can be observed.
    pub moves: Option<u64>,
    /// Rounds of phase 3, for dualheap.
    pub rounds: Option<u64>,
    /// Calls of TreeSwap, the recursive ones included, for dualheap.
    pub tree_swaps: Option<u64>,
    /// Whether the budget stopped the run, so that its counts are lower bounds.
    pub stopped: bool,
}

impl Measurement {
    pub(crate) fn of(spec: &Spec, cases: &Cases, algorithm: &str, row: &CaseRow) -> Self {
        Self {
            algorithm: algorithm.to_owned(),
            case: row.case,
            pattern: spec.patterns[cases.get(row.case).pattern].clone(),
            n: row.n,
            k: row.k,
            comparisons: row.comparisons,
            moves: row.moves,
            rounds: row.phases.map(|own| own.rounds),
            tree_swaps: row.phases.map(|own| own.tree_swaps),
            stopped: row.stopped != 0,
        }
    }

    /// Fits c in comparisons = c·N: all the comparisons over all the elements. `None` for fewer
    /// than two measurements, or if any was stopped.
    pub fn comparisons_per_element<'a>(
        measurements: impl IntoIterator<Item = &'a Self>,
    ) -> Option<Estimate> {
        let pairs = measurements
            .into_iter()
            .map(|run| (!run.stopped).then_some((run.comparisons as f64, run.n as f64)));
        let (comparisons, sizes): (Vec<f64>, Vec<f64>) = pairs.collect::<Option<_>>()?;
        Estimate::ratio(&comparisons, &sizes)
    }
}
