//! Whether the files of a folder come from one run.
//!
//! The summary is computed again from the tables, and the traces are added up, so the stored files
//! need no checksums. A table may be missing: the summary alone is enough for most figures.

use std::path::Path;

use serde_json::Value;

use super::summary::Summariser;
use super::{CaseRow, ILLUSTRATION, Results, TraceTable, as_json, table_path};
use crate::error::{Error, Result};
use crate::trace::{Round, Trace};

impl Results {
    pub(super) fn check_agreement(&self) -> Result<()> {
        let (spec, drawn) = (self.spec(), self.folder.join(ILLUSTRATION));
        let illustration = drawn.exists().then(|| self.illustration()).transpose()?;
        for name in &spec.algorithms {
            let path = table_path(&self.folder, name);
            if !path.exists() {
                continue;
            }
            let mut summariser = Summariser::new(spec, &self.cases, name);
            let mut exchanges = Vec::new();
            self.for_each_row(name, &mut |row| {
                let case = self.cases.get(row.case);
                let is_pattern = |name: &String| *name == spec.patterns[case.pattern];
                agree((row.n, row.k) == (case.n, case.k), &path)?;
                agree(row.pattern.iter().all(is_pattern), &path)?;
                summariser.push(&case, &row);
                let finished = row.phases.filter(|_| spec.trace && row.stopped == 0);
                exchanges.extend(finished.map(|phases| (row.case, phases.tree_swaps)));
                let is_drawn = spec.illustrate == Some(row.case);
                let fits = |trace: &Trace| trace.algorithm != *name || shows(trace, &row);
                agree(!is_drawn || illustration.iter().flatten().all(fits), &drawn)
            })?;
            let stored = self.summary.statistics.iter();
            let stored = Vec::from_iter(stored.filter(|own| own.algorithm == *name).cloned());
            let [computed, stored] = [&summariser.finish(), &stored].map(as_json);
            agree(is_close(&computed, &stored), &path)?;
            self.check_traces(name, &exchanges)?;
        }
        Ok(())
    }

    /// Three of the tables each account for every exchange. The control starts where the run does.
    fn check_traces(&self, name: &str, exchanges: &[(u64, u64)]) -> Result<()> {
        let mut starts = None;
        for &table in TraceTable::of(self.spec(), name) {
            let path = table.path(&self.folder, name);
            if !path.exists() {
                continue;
            }
            let totals = |column, weight: fn(u64) -> u64| -> Result<Vec<_>> {
                let term = |(at, count): (u64, u64)| count.wrapping_mul(weight(at));
                let total = |cells| (0..).zip(cells).map(term).fold(0, u64::wrapping_add);
                let cases = self.trace_column(name, table, column)?.into_iter();
                Ok(cases.map(|(case, cells)| (case, total(cells))).collect())
            };
            let at_start = || totals("misplaced", |round| u64::from(round == 0));
            let agrees = match table {
                TraceTable::Rounds => {
                    starts = Some(at_start()?);
                    totals("tree_swaps", |_| 1)? == exchanges
                }
                TraceTable::Depths => totals("exchanges", |_| 1)? == exchanges,
                TraceTable::Transfers => {
                    let crossings = exchanges
                        .iter()
                        .map(|&(case, count)| (case, count.wrapping_mul(2)));
                    crossings.eq(totals("count", |crossings| crossings)?)
                }
                TraceTable::Reshuffled => starts.is_none() || starts == Some(at_start()?),
            };
            agree(agrees, &path)?;
        }
        Ok(())
    }
}

/// Whether `trace` can be of the run in `row`.
fn shows(trace: &Trace, row: &CaseRow) -> bool {
    let sum = |count: fn(&Round) -> u64| trace.rounds.iter().map(count).fold(0, u64::wrapping_add);
    let counts = [sum(|_| 1), sum(|it| it.tree_swaps), sum(|it| it.moves)];
    let finished = row.phases.filter(|_| row.stopped == 0);
    (trace.n, trace.k) == (row.n, row.k)
        && finished.is_none_or(|own| [own.rounds, own.tree_swaps, own.phase3_moves] == counts)
}

/// Releases may differ in the last digit of a statistic, and in how they compute its interval.
fn is_close(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_close(a, b))
        }
        (Value::Object(a), Value::Object(fields)) if a.len() == fields.len() => a
            .iter()
            .all(|(key, a)| key == "interval" || is_close(a, &b[key])),
        _ => match (a.as_f64(), b.as_f64()) {
            (Some(x), Some(y)) if a.is_f64() => (x - y).abs() <= 1.1e-5 * x.abs(),
            _ => a == b,
        },
    }
}

pub(super) fn agree(agrees: bool, path: &Path) -> Result<()> {
    let problem = "this does not match the run that summary.json describes, so the folder is damaged or a mix of runs; restore it, or run the experiment again";
    agrees
        .then_some(())
        .ok_or_else(|| Error::at(path.display(), problem))
}
