//! Cost against one variable.

use dualheap_harness::sweep::results::Group;
use dualheap_harness::{InOrder, Spec};
use itertools::Itertools;

use super::metric::{COSTS, Metric};
use crate::chart::{Axis, Datum, Figure, Panel, Series};
use crate::scene::palette::{self, Style};

/// Values that span more than this factor get a logarithmic axis.
const WIDEST_LINEAR_SPAN: f64 = 30.0;
/// More lines than this in one panel cannot be told apart.
const MOST_LINES: usize = 6;

/// Medians with their bands, and whether the budget stopped a run there.
type Curve = Vec<(Datum, bool)>;

/// An axis, and a group's place on it.
pub type Variable = (Axis, fn(&Group) -> f64);

/// A panel for each pattern, or with many algorithms, for each of those.
pub struct View<'a> {
    pub spec: &'a Spec,
    pub groups: Vec<&'a Group>,
    pub x: Variable,
}

impl View<'_> {
    /// `what` names the variable, and `fixed` says what is held still.
    pub fn figures(&self, what: &str, fixed: &str) -> Vec<Figure> {
        let is_counted = |metric: &Metric| self.groups.iter().any(|at| metric.of(at).is_some());
        let metrics = COSTS.into_iter().filter(is_counted);
        let method = match self.groups.iter().any(|group| group.cases > 1) {
            true => "Lines are medians; bands run from the 5th to the 95th percentile.",
            false => "One case for each point.",
        };
        let (algorithms, patterns) = (&self.spec.algorithms, &self.spec.patterns);
        let subtitle = match &patterns[..] {
            [pattern] => format!("Pattern {pattern}, {fixed}. {method}"),
            _ => format!("{fixed}. {method}"),
        };
        let figure = |suffix: &str, measure: &str, panels: Vec<Panel>| {
            let title = format!("{}: {measure} by {what}", self.spec.title);
            Figure::new(&format!("by-{what}{suffix}"), &title, &subtitle, panels)
        };
        let is_crowded = algorithms.len() > MOST_LINES;
        if patterns.len() == 1 && !is_crowded {
            let panels = metrics.map(|metric| self.pattern_panel(metric, &patterns[0]));
            return vec![figure("", "cost", panels.collect())];
        }
        let figures = metrics.zip(["", "-moves"]).map(|(metric, suffix)| {
            let panels = if is_crowded {
                let panel = |name: &String| self.algorithm_panel(metric, name);
                algorithms.iter().filter_map(panel).collect()
            } else {
                let panel = |name: &String| self.pattern_panel(metric, name).titled(name);
                patterns.iter().map(panel).collect()
            };
            figure(suffix, &metric.label().to_lowercase(), panels)
        });
        figures.collect()
    }

    /// A line for each algorithm. Those that would hide each other in every panel share one.
    fn pattern_panel(&self, metric: Metric, pattern: &str) -> Panel {
        let (algorithms, patterns) = (&self.spec.algorithms, &self.spec.patterns);
        let coincide = |a: &String, b: &String| {
            let is_same = |on: &String| self.curve(metric, a, on) == self.curve(metric, b, on);
            patterns.iter().all(is_same)
        };
        let styled = algorithms.iter().zip(palette::algorithms(algorithms));
        let lines = styled.filter_map(|(algorithm, style)| {
            let twins = Vec::from_iter(algorithms.iter().filter(|to| coincide(algorithm, to)));
            let label = twins.iter().map(|twin| palette::label(twin)).join(" = ");
            (twins[0] == algorithm).then(|| (label, style, self.curve(metric, algorithm, pattern)))
        });
        self.panel(metric, lines.collect())
    }

    /// A line for each pattern; of many, only for the first, and for the extremes at each point.
    fn algorithm_panel(&self, metric: Metric, algorithm: &str) -> Option<Panel> {
        let patterns = &self.spec.patterns;
        let curve = |pattern: &String| (pattern.clone(), self.curve(metric, algorithm, pattern));
        let mut curves = patterns.iter().map(curve).collect_vec();
        curves.iter().find(|(_, curve)| !curve.is_empty())?;
        if curves.len() > MOST_LINES {
            let extremes = (0..curves[0].1.len()).filter_map(|place| {
                let here = curves.iter().filter_map(|line| line.1.get(place).copied());
                here.minmax_by_key(|&(Datum((_, median), _), _)| median)
                    .into_option()
            });
            let (cheapest, costliest) = extremes.unzip();
            let of_all = format!("of the {} patterns", patterns.len());
            curves = vec![
                (format!("the costliest {of_all}"), costliest),
                (format!("the cheapest {of_all}"), cheapest),
                curves.swap_remove(0),
            ];
        }
        let lines = curves
            .into_iter()
            .enumerate()
            .map(|(place, (label, curve))| (label, palette::other(place), curve));
        let panel = self.panel(metric, lines.collect());
        Some(panel.titled(&palette::label(algorithm)))
    }

    fn curve(&self, metric: Metric, algorithm: &str, pattern: &str) -> Curve {
        let groups = self
            .groups
            .iter()
            .filter(|group| group.algorithm == algorithm && group.pattern == pattern)
            .in_order_by(|a, b| (self.x.1)(a).total_cmp(&(self.x.1)(b)));
        let sample = |group: &&Group| {
            let (x, y) = ((self.x.1)(group), metric.of(group)?);
            Some((Datum((x, y.median), Some((y.p5, y.p95))), group.stopped > 0))
        };
        groups.filter_map(sample).collect()
    }

    fn panel(&self, metric: Metric, lines: Vec<(String, Style, Curve)>) -> Panel {
        let all = lines.iter().flat_map(|(_, _, curve)| curve);
        let stopped = all.filter_map(|(Datum(point, _), is_stopped)| is_stopped.then_some(*point));
        let series = lines.iter().map(|(label, style, curve)| {
            Series::line(label, *style, curve.iter().map(|&(datum, _)| datum))
        });
        // One scale for all the panels, so that they can be compared.
        let spreads = self.groups.iter().filter_map(|group| metric.of(group));
        let most = spreads.clone().map(|spread| spread.p95).fold(0.0, f64::max);
        let axis = if most > WIDEST_LINEAR_SPAN && spreads.clone().all(|spread| spread.p5 > 0.0) {
            Axis::log(metric.label()).covering(spreads.map(|spread| spread.p5))
        } else {
            Axis::amount(metric.label())
        };
        Panel::new(self.x.0.clone(), axis.covering([most]), series).and(Series::stopped(stopped))
    }
}
