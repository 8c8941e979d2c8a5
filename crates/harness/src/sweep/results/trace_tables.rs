use std::path::{Path, PathBuf};

use crate::sweep::spec::Spec;
use crate::trace::{Trace, Traceable};

pub(super) const TRACES: &str = "trace";

/// A table that `trace = true` stores. Each row starts with its case and its place in that case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TraceTable {
    /// Each round. Round 0 is the state after phase 2.
    Rounds,
    /// How many values crossed between the heaps 0, 1, 2, … times.
    Transfers,
    /// How many exchanges happened at each depth, the roots being at 1.
    Depths,
    /// The misplaced values after each round of the reshuffled control.
    Reshuffled,
}

impl TraceTable {
    /// Those that `spec` stores for `algorithm`.
    pub(super) fn of(spec: &Spec, algorithm: &str) -> &'static [Self] {
        match spec.trace && Traceable::named(algorithm).is_ok() {
            true if spec.reshuffle => &[
                Self::Rounds,
                Self::Transfers,
                Self::Depths,
                Self::Reshuffled,
            ],
            true => &[Self::Rounds, Self::Transfers, Self::Depths],
            false => &[],
        }
    }

    pub(super) fn path(self, folder: &Path, algorithm: &str) -> PathBuf {
        let name = format!("{self:?}").to_lowercase();
        folder.join(TRACES).join(format!("{algorithm}-{name}.csv"))
    }

    pub(super) fn header(self) -> &'static str {
        match self {
            Self::Rounds => {
                "case,round,tree_swaps,comparisons,moves,depth,wasted,misplaced,overlap"
            }
            Self::Transfers => "case,crossings,count",
            Self::Depths => "case,depth,exchanges",
            Self::Reshuffled => "case,round,misplaced",
        }
    }

    /// The rows of one case, from their second column on.
    pub(super) fn rows(self, trace: &Trace) -> Vec<Vec<u64>> {
        let numbered = |first: u64, counts: &[u64]| {
            Vec::from_iter((first..).zip(counts).map(|(at, &count)| vec![at, count]))
        };
        let start = vec![0, 0, 0, 0, 0, 0, trace.start.misplaced, trace.start.overlap];
        let rounds = (1..).zip(&trace.rounds).map(|(number, it)| {
            vec![
                number,
                it.tree_swaps,
                it.comparisons,
                it.moves,
                it.depth.into(),
                it.wasted,
                it.after.misplaced,
                it.after.overlap,
            ]
        });
        match self {
            Self::Rounds => [start].into_iter().chain(rounds).collect(),
            Self::Transfers => numbered(0, &trace.transfers),
            // The roots always have a row, so that a case without exchanges is still in the table.
            Self::Depths if trace.exchanges_by_depth.is_empty() => numbered(1, &[0]),
            Self::Depths => numbered(1, &trace.exchanges_by_depth),
            Self::Reshuffled => numbered(0, &trace.reshuffled),
        }
    }
}
