//! Estimates with confidence intervals. Every interval is two-sided, at 95%.

mod extent;
pub mod fit;
pub mod tails;

pub use extent::Extent;
use serde::{Deserialize, Serialize};
use tails::TAIL;

use crate::Random;

const RESAMPLES: usize = 400;

/// A measured value, and its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The best single figure.
    pub value: f64,
    /// The lower end of the 95% interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

#[doc(hidden)]
impl Estimate {
    /// A value that has no sampling error.
    pub fn exact(value: f64) -> Self {
        Self {
            value,
            low: value,
            high: value,
        }
    }

    /// Student's interval around `value`.
    pub fn student(value: f64, standard_error: f64, freedom: usize) -> Option<Self> {
        let half_width = tails::student(freedom)? * standard_error;
        half_width.is_finite().then_some(Self {
            value,
            low: value - half_width,
            high: value + half_width,
        })
    }

    /// The mean of a sample of two or more.
    pub fn mean(sample: &[f64]) -> Option<Self> {
        let (mean, freedom) = (mean(sample), sample.len().checked_sub(1)?);
        let variance = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / freedom as f64;
        Self::student(mean, (variance / sample.len() as f64).sqrt(), freedom)
    }

    /// The ratio of the means of paired samples, by the delta method.
    pub fn ratio(numerators: &[f64], denominators: &[f64]) -> Option<Self> {
        let scale = mean(denominators);
        let ratio = mean(numerators) / scale;
        let pairs = numerators.iter().zip(denominators);
        let terms = pairs.map(|(y, x)| ratio + (y - ratio * x) / scale);
        Self::mean(&Vec::from_iter(terms))
    }

    /// The share of `trials` that were `successes`, with Clopper and Pearson's exact interval.
    pub fn proportion(successes: usize, trials: usize) -> Option<Self> {
        let failures = trials.checked_sub(successes)?;
        (trials > 0).then(|| Self {
            value: successes as f64 / trials as f64,
            low: 1.0 - tails::highest_chance(failures, trials),
            high: tails::highest_chance(successes, trials),
        })
    }

    /// Any statistic of a sample, with the percentile interval of a seeded bootstrap.
    pub fn bootstrap<T: Copy>(sample: &[T], statistic: impl Fn(&[T]) -> f64) -> Option<Self> {
        if sample.len() < 2 {
            return None;
        }
        let mut random = Random::new(0);
        let mut draw = |_: &T| sample[random.below(sample.len() as u32) as usize];
        let replicate = |_| statistic(&Vec::from_iter(sample.iter().map(&mut draw)));
        let mut replicates = Vec::from_iter((0..RESAMPLES).map(replicate));
        let [low, high] = quantiles(&mut replicates, [TAIL, 1.0 - TAIL]);
        let value = statistic(sample);
        let is_finite = [value, low, high].iter().all(|x| x.is_finite());
        is_finite.then_some(Self { value, low, high })
    }

    /// The estimate of a monotonic function of the same quantity.
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let (a, b) = (function(self.low), function(self.high));
        Self {
            value: function(self.value),
            low: a.min(b),
            high: a.max(b),
        }
    }
}

/// `1.23 (1.20 to 1.26)`, to the precision asked for.
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let decimals = f.precision().unwrap_or(3);
        let [value, low, high] = [self.value, self.low, self.high]
            .map(|x| crate::text::grouped(format!("{x:.decimals$}")));
        write!(f, "{value} ({low} to {high})")
    }
}

/// The arithmetic mean; NaN for an empty sample.
pub fn mean(sample: &[f64]) -> f64 {
    sample.iter().sum::<f64>() / sample.len() as f64
}

/// Quantiles of a sample that is not empty, interpolated as numpy and pandas do. Reorders it.
pub fn quantiles<const N: usize>(sample: &mut [f64], shares: [f64; N]) -> [f64; N] {
    shares.map(|share| quantile(sample, share))
}

fn quantile(sample: &mut [f64], share: f64) -> f64 {
    let place = share * (sample.len() - 1) as f64;
    let (_, &mut below, rest) = sample.select_nth_unstable_by(place as usize, f64::total_cmp);
    let above = rest.iter().copied().reduce(f64::min).unwrap_or(below);
    below + place.fract() * (above - below)
}
