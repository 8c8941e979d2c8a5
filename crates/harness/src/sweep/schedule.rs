//! Which cases run where, and in what order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits::MAX_SHARDS;
use crate::sweep::spec::{Case, Cases};
use crate::text::grouped;
use crate::{Progress, in_parallel};

/// The most elements that the running cases may have between them, unless one alone has more. At
/// 8 bytes each, memory stays under 2 GB on any number of cores.
const ELEMENTS_IN_FLIGHT: usize = 200_000_000;
/// What a case costs apart from its elements, in elements.
const CASE_OVERHEAD: u64 = 100;

/// Part I of M of a spec's cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(super) index: u32,
    pub(super) of: u32,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, of: 1 };
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text
            .split_once('/')
            .and_then(|(index, of)| index.parse().ok().zip(of.parse().ok()));
        match parts {
            Some((index, of)) if 1 <= index && index <= of && of <= MAX_SHARDS => {
                Ok(Self { index, of })
            }
            _ => Err(Error::invalid(format!(
                "write I/M, such as 2/8, with I from 1 to M, and M at most {}",
                grouped(MAX_SHARDS)
            ))),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}

fn cost(case: &Case) -> u64 {
    case.n as u64 + CASE_OVERHEAD
}

pub(super) fn total_cost(cases: &Cases, numbers: &[u32]) -> u64 {
    let costs = numbers
        .iter()
        .map(|&number| cost(&cases.get(number.into())));
    costs.sum()
}

/// Every case's number with the index of its shard, largest case first. Each goes to the shard
/// with the least work so far, so cases of one size, and with them the patterns, are dealt in turn.
pub(super) fn deal(cases: &Cases, shards: u32) -> impl Iterator<Item = (u32, u32)> {
    let mut loads: BinaryHeap<_> = (1..=shards).map(|index| Reverse((0, index))).collect();
    cases.largest_first().map(move |case| {
        let mut lightest = loads.peek_mut().expect("there is a shard");
        let Reverse((load, index)) = &mut *lightest;
        *load += cost(&case);
        (case.number as u32, *index)
    })
}

/// The numbers of one shard's cases. Large ones go first, so that no core is left alone with one.
pub(super) fn largest_first(cases: &Cases, shard: Shard) -> Vec<u32> {
    deal(cases, shard.of)
        .filter(|&(_, index)| index == shard.index)
        .map(|(number, _)| number)
        .collect()
}

/// Runs `work` on the numbered cases, on as many of the pool's threads as memory allows.
pub(super) fn for_each(
    cases: &Cases,
    numbers: &[u32],
    progress: &dyn Progress,
    work: &(dyn Fn(&Case) -> Result<()> + Sync),
) -> Result<()> {
    let workers = |&number: &u32| {
        (ELEMENTS_IN_FLIGHT / cases.get(number.into()).n).clamp(1, rayon::current_num_threads())
    };
    for batch in numbers.chunk_by(|a, b| workers(a) == workers(b)) {
        let next = AtomicUsize::new(0);
        let worker = |_| -> Result<()> {
            while let Some(&number) = batch.get(next.fetch_add(1, Relaxed)) {
                let case = cases.get(number.into());
                work(&case).inspect_err(|_| next.store(batch.len(), Relaxed))?;
                progress.advance(cost(&case));
            }
            Ok(())
        };
        in_parallel(0..workers(&batch[0]), worker).collect::<Result<()>>()?;
    }
    Ok(())
}
