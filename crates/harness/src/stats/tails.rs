//! Where the tails of distributions begin, for samples of any size. statrs takes all of them from
//! the incomplete beta function, which loses its digits, or never returns, on millions of cases.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};
use statrs::function::factorial::ln_binomial;

/// The chance that each side of an interval leaves out.
pub const TAIL: f64 = 0.025;
/// From here on, the series for Student's t is right to twelve digits.
pub const SERIES_FROM: usize = 10_000;

/// The t that leaves [`TAIL`] above it. `None` without a degree of freedom.
pub(super) fn student(freedom: usize) -> Option<f64> {
    let degrees = freedom as f64;
    if freedom < SERIES_FROM {
        let distribution = StudentsT::new(0.0, 1.0, degrees).ok()?;
        return Some(distribution.inverse_cdf(1.0 - TAIL));
    }
    // Fisher's expansion around the normal quantile.
    let z = Normal::standard().inverse_cdf(1.0 - TAIL);
    let first = (z.powi(3) + z) / 4.0;
    let second = (5.0 * z.powi(5) + 16.0 * z.powi(3) + 3.0 * z) / 96.0;
    Some(z + (first + second / degrees) / degrees)
}

/// The chance of success at which `successes` or fewer in `trials` have a chance of [`TAIL`].
pub(super) fn highest_chance(successes: usize, trials: usize) -> f64 {
    let (mut low, mut high) = (successes as f64 / trials as f64, 1.0);
    loop {
        let middle = low.midpoint(high);
        if middle <= low || middle >= high {
            return high;
        }
        if at_most(successes, trials, middle) > TAIL {
            low = middle;
        } else {
            high = middle;
        }
    }
}

/// The binomial chance of `successes` or fewer, which must not be above the mean.
fn at_most(successes: usize, trials: usize, chance: f64) -> f64 {
    let mut term = (ln_binomial(trials as u64, successes as u64)
        + successes as f64 * chance.ln()
        + (trials - successes) as f64 * (-chance).ln_1p())
    .exp();
    let mut sum = term;
    for count in (1..=successes).rev() {
        term *= count as f64 / (trials - count + 1) as f64 * (1.0 - chance) / chance;
        if term <= sum * f64::EPSILON {
            break;
        }
        sum += term;
    }
    sum
}
