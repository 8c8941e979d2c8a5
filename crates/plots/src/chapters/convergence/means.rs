//! The lines that the figures on convergence share.

use dualheap_harness::sweep::results::Group;
use dualheap_harness::{InOrder, Results};
use dualheap_studies::convergence::Trial;
use itertools::Itertools;

use crate::chapters::any_spec::metric::Metric;
use crate::chart::{Datum, Series};
use crate::scene::palette::INK;

pub const METHOD: &str = "Means, with 95% confidence intervals.";

/// What the model predicted for `trials`, against N.
pub fn model_line(trials: &[Trial]) -> Series {
    let point = |trial: &Trial| (trial.setting.n as f64, trial.predicted.value);
    Series::dashed("the model", INK, trials.iter().map(point))
}

/// A line of means with their intervals for each algorithm of `studies`.
pub fn mean_lines(studies: &[&Results], y: Metric, x: fn(&Group) -> Option<f64>) -> Vec<Series> {
    let groups = || studies.iter().flat_map(|study| &study.summary.statistics);
    let datum = |group| Some(Datum((x(group)?, y.of(group)?.mean), y.of(group)?.interval));
    let line = |algorithm: &String| {
        let own = groups().filter(|group| group.algorithm == *algorithm);
        let data = own
            .filter_map(datum)
            .in_order_by(|a, b| a.0.0.total_cmp(&b.0.0));
        Series::of_algorithm(algorithm, data)
    };
    let algorithms = Vec::from_iter(groups().map(|group| &group.algorithm).unique());
    // The paper's own algorithm is drawn last, on top.
    algorithms.into_iter().rev().map(line).collect()
}
