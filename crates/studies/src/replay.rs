//! One run of dualheap, recorded so that a page can play it without knowing the algorithm.

mod areas;
mod steps;

use dualheap_harness::error::{Error, Result};
use dualheap_harness::scalar::dense_ranks;
use dualheap_harness::text::grouped;
use dualheap_harness::trace::MAX_DRAWN_ELEMENTS;
use dualheap_harness::{Scalar, Traceable};
use serde::Serialize;

/// Beyond this, a crafted input takes so many rounds that the page would run to many megabytes.
const MOST_VALUES: usize = 100_000;

#[derive(Serialize)]
pub struct Replay {
    n: usize,
    k: usize,
    answer: String,
    #[serde(flatten)]
    course: Course,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Course {
    /// Operation by operation.
    Nodes {
        values: Vec<String>,
        /// For each value: -1 if it is less than the answer, 0 if equal, and 1 if greater.
        sides: Vec<i8>,
        steps: Vec<steps::Step>,
    },
    /// Phase by phase, and then round by round.
    Areas { frames: Vec<areas::Frame> },
}

/// How far the run has come.
#[derive(Clone, Copy, Default, Serialize)]
struct Tally {
    /// From 1, or 0 before the first.
    phase: u8,
    rounds: u64,
    comparisons: u64,
    moves: u64,
}

impl Replay {
    pub fn record(algorithm: Traceable, values: &[Scalar], k: usize) -> Result<Self> {
        let n = values.len();
        let index = dualheap::index_of_kth_largest(n, k)?;
        if n > MOST_VALUES {
            let (n, most) = (grouped(n), grouped(MOST_VALUES));
            return Err(Error::invalid(format!(
                "{n} values are too many for a page; give at most {most}"
            )));
        }
        let answer = *values.to_vec().select_nth_unstable(index).1;
        let course = if n <= MAX_DRAWN_ELEMENTS {
            Course::Nodes {
                values: values.iter().map(Scalar::to_string).collect(),
                sides: values
                    .iter()
                    .map(|value| value.cmp(&answer) as i8)
                    .collect(),
                steps: steps::record(algorithm, values, index),
            }
        } else {
            let frames = areas::record(algorithm, dense_ranks(values), index);
            Course::Areas { frames }
        };
        let answer = answer.to_string();
        Ok(Self {
            n,
            k,
            answer,
            course,
        })
    }
}
