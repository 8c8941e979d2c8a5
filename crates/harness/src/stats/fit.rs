//! Laws of growth, fitted by least squares and judged by what they predict.

use std::fmt;

use super::{Estimate, mean};

/// `(N, y)`, both positive.
pub type Observation = (f64, f64);

/// A way for y to grow with N. Each has two parameters, so that none has an advantage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// y = a + b lg N
    Logarithmic,
    /// y = a + b lg² N
    SquaredLogarithmic,
    /// y = a N^b
    Power,
}

impl Law {
    pub const ALL: [Self; 3] = [Self::Logarithmic, Self::SquaredLogarithmic, Self::Power];

    /// The function of N in which the law is a straight line.
    fn abscissa(self, n: f64) -> f64 {
        match self {
            Self::Logarithmic => n.log2(),
            Self::SquaredLogarithmic => n.log2().powi(2),
            Self::Power => n.ln(),
        }
    }

    /// The fit that makes the relative errors least. `None` without three points at two sizes.
    pub fn fit(self, observations: &[Observation]) -> Option<Fit> {
        let freedom = observations.len().checked_sub(2)?;
        // An error in ln y is relative already. An error in y becomes so by its weight.
        let is_power = self == Self::Power;
        let points = observations.iter().map(|&(n, y)| match is_power {
            true => [1.0, self.abscissa(n), y.ln()],
            false => [y.powi(-2), self.abscissa(n), y],
        });
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            let terms = points.clone().map(|[weight, x, y]| weight * term(x, y));
            terms.sum()
        };
        let weight = sum(&|_, _| 1.0);
        let (mean_x, mean_y) = (sum(&|x, _| x) / weight, sum(&|_, y| y) / weight);
        let spread = sum(&|x, _| (x - mean_x).powi(2));
        let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / spread;
        let intercept = mean_y - slope * mean_x;
        let variance = sum(&|x, y| (y - intercept - slope * x).powi(2)) / freedom as f64;
        let error = (variance * (1.0 / weight + mean_x.powi(2) / spread)).sqrt();
        let a = Estimate::student(intercept, error, freedom)?;
        let a = if is_power { a.map(f64::exp) } else { a };
        let b = Estimate::student(slope, (variance / spread).sqrt(), freedom)?;
        Some(Fit { law: self, a, b })
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Logarithmic => "a + b·lg N",
            Self::SquaredLogarithmic => "a + b·lg² N",
            Self::Power => "a·N^b",
        })
    }
}

/// A law with its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub law: Law,
    pub a: Estimate,
    pub b: Estimate,
}

impl Fit {
    /// What the law gives at size `n`.
    pub fn predict(&self, n: f64) -> f64 {
        let rise = self.b.value * self.law.abscissa(n);
        if self.law == Law::Power {
            self.a.value * rise.exp()
        } else {
            self.a.value + rise
        }
    }

    /// The root mean square of the shares by which it misses the observations.
    fn error(&self, observations: &[Observation]) -> f64 {
        let square = |&(n, y): &Observation| (1.0 - self.predict(n) / y).powi(2);
        mean(&Vec::from_iter(observations.iter().map(square))).sqrt()
    }

    /// The law that best predicts the sizes beyond `last_fitted` from those up to it, fitted again
    /// on all the sizes. `None` with too few points on either side.
    pub fn best(observations: &[Observation], last_fitted: f64) -> Option<Self> {
        let (small, large): (Vec<_>, Vec<_>) =
            observations.iter().partition(|(n, _)| *n <= last_fitted);
        let entry = |law: Law| {
            let error = law.fit(&small)?.error(&large);
            error.is_finite().then_some((law, error))
        };
        let entries: Vec<_> = Law::ALL.into_iter().map(entry).collect::<Option<_>>()?;
        let (best, _) = entries.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        best.fit(observations)
    }
}
