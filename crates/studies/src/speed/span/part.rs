use super::{Cost, Split};
use dualheap_harness::stats::{Estimate, mean};

/// The cost, in each case, of a whole run or of one phase.
pub struct Part {
    pub name: String,
    pub(super) n: usize,
    pub(super) costs: Vec<Cost>,
}

/// Each ratio is one of means over the cases, and `None` if it would divide by zero.
impl Part {
    pub fn work_per_element(&self) -> f64 {
        mean(&self.each(|cost| cost.work() as f64)) / self.n as f64
    }

    pub fn mean_span(&self) -> f64 {
        mean(&self.each(|cost| cost.span as f64))
    }

    /// The speed-up when tasks are shared out as they become ready.
    pub fn speed_up(&self, processors: usize) -> Option<Estimate> {
        Estimate::ratio(&self.times(1), &self.times(processors))
    }

    /// The share of their time for which processors with predefined subtasks are busy.
    pub fn balance(&self, split: Split, processors: usize) -> Option<Estimate> {
        let available =
            |cost: &Cost| Some(processors as f64 * cost.time_when_split(split, processors)? as f64);
        let available: Vec<f64> = self.costs.iter().map(available).collect::<Option<_>>()?;
        Estimate::ratio(&self.times(1), &available)
    }

    /// How many times as long as `other` this takes.
    pub fn time_against(&self, other: &Self, processors: usize) -> Option<Estimate> {
        let same_cases = self.costs.len() == other.costs.len();
        same_cases.then(|| Estimate::ratio(&self.times(processors), &other.times(processors)))?
    }

    fn times(&self, processors: usize) -> Vec<f64> {
        self.each(|cost| cost.time_when_shared(processors))
    }

    fn each(&self, measure: impl Fn(&Cost) -> f64) -> Vec<f64> {
        self.costs.iter().map(measure).collect()
    }
}
