//! Predictions beside measurements.

use super::model::Setting;
use dualheap_harness::stats::{Estimate, Extent, mean};

/// The relative miss that a prediction aims to stay within.
pub const TARGET: f64 = 0.05;

/// The mean rounds at one setting.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub setting: Setting,
    pub predicted: Estimate,
    pub measured: Estimate,
}

impl Trial {
    /// By what share the prediction is too high. The interval has the sampling error of both.
    pub fn miss(&self) -> Estimate {
        let ratio = self.predicted.value / self.measured.value;
        let [ours, theirs] =
            [self.predicted, self.measured].map(|own| (own.high - own.value) / own.value);
        let (value, half_width) = (ratio - 1.0, ratio * ours.hypot(theirs));
        Estimate {
            value,
            low: value - half_width,
            high: value + half_width,
        }
    }
}

/// How well the model did in several trials.
pub struct Accuracy {
    pub trials: usize,
    pub within_target: usize,
    /// The misses whose intervals leave out 0. Chance alone gives about one in twenty.
    pub beyond_chance: usize,
    pub percent_mean: f64,
    /// The root mean square.
    pub percent_rms: f64,
    pub percent: Extent,
    pub sizes: Extent,
}

impl Accuracy {
    /// `None` without a trial.
    pub fn of(trials: &[Trial]) -> Option<Self> {
        let misses = || trials.iter().map(Trial::miss);
        let percents = Vec::from_iter(misses().map(|miss| 100.0 * miss.value));
        let squares = Vec::from_iter(percents.iter().map(|percent| percent * percent));
        Some(Self {
            trials: trials.len(),
            within_target: misses().filter(|miss| miss.value.abs() <= TARGET).count(),
            beyond_chance: misses().filter(|miss| miss.low * miss.high > 0.0).count(),
            percent_mean: mean(&percents),
            percent_rms: mean(&squares).sqrt(),
            percent: Extent::of(percents)?,
            sizes: Extent::of(trials.iter().map(|trial| trial.setting.n as f64))?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn misses_are_counted_against_the_target_and_against_chance() {
        let trial = |(predicted, half_width): (f64, f64)| Trial {
            setting: Setting::new(1_000, 500),
            predicted: Estimate::exact(predicted),
            measured: Estimate {
                value: 100.0,
                low: 100.0 - half_width,
                high: 100.0 + half_width,
            },
        };
        let trials = [(101.0, 0.5), (93.0, 9.0), (105.5, 2.0), (100.5, 2.0)].map(trial);
        let found = Accuracy::of(&trials).unwrap();
        assert_eq!((found.within_target, found.beyond_chance), (2, 2));
        assert!(found.percent_mean.abs() < 1e-9);
        assert_eq!(format!("{:.1}", found.percent), "-7.0 to 5.5");
    }
}
