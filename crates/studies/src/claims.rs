//! The paper's claims, each with a measurement and a verdict that follows from a stated rule.

mod conditions;

use std::fmt;
use std::ops::{Bound, RangeBounds};

pub use conditions::{Level, Trial};

use dualheap_harness::stats::Estimate;

/// A claim, and how it fared.
#[derive(Clone, Debug)]
pub struct Claim {
    /// What the paper says, in our words.
    pub statement: String,
    /// What the numbers measure.
    pub quantity: String,
    /// Which values of it bear the claim out.
    pub rule: String,
    /// The value with its interval, or its extent over several conditions.
    pub measured: String,
    pub verdict: Verdict,
}

/// What the evidence says of a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    /// It holds under this condition, and fails under some other that was tried.
    HoldsOnlyFor(String),
    /// It holds under this condition, and is inconclusive under all others that were tried.
    HoldsAtLeastFor(String),
    Fails,
    Inconclusive,
}

/// The values that bear a claim out: any range.
pub trait Accepted {
    /// Holds if the whole interval is accepted, and fails if none of it is.
    fn verdict(&self, estimate: Estimate) -> Verdict;
}

impl<R: RangeBounds<f64>> Accepted for R {
    fn verdict(&self, estimate: Estimate) -> Verdict {
        let not_below = |x| (self.start_bound(), Bound::Unbounded).contains(&x);
        let not_above = |x| (Bound::Unbounded, self.end_bound()).contains(&x);
        if not_below(estimate.low) && not_above(estimate.high) {
            Verdict::Holds
        } else if !not_below(estimate.high) || !not_above(estimate.low) {
            Verdict::Fails
        } else {
            Verdict::Inconclusive
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Holds => "holds",
            Self::HoldsOnlyFor(condition) => return write!(f, "holds only for {condition}"),
            Self::HoldsAtLeastFor(condition) => return write!(f, "holds at least for {condition}"),
            Self::Fails => "fails",
            Self::Inconclusive => "inconclusive",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_needs_the_whole_interval() {
        let verdict = |low, high| {
            (1.0..2.0).verdict(Estimate {
                value: low,
                low,
                high,
            })
        };
        assert_eq!(verdict(1.0, 1.9), Verdict::Holds);
        assert_eq!(
            [verdict(0.1, 0.9), verdict(2.0, 3.0)],
            [const { Verdict::Fails }; 2]
        );
        assert_eq!(
            [verdict(0.5, 1.5), verdict(1.5, 2.0), verdict(0.0, 3.0)],
            [const { Verdict::Inconclusive }; 3]
        );
    }
}
