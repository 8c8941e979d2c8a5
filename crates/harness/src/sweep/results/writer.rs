use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::summary::Summariser;
use super::trace_tables::{TRACES, TraceTable};
use super::{CaseRow, ILLUSTRATION, PhaseColumns, Summary, table_path};
use crate::error::Result;
use crate::progress::Progress;
use crate::store::{self, FORMAT, Table, results_folder};
use crate::sweep::spec::{Cases, Spec};
use crate::trace::Trace;

/// All that one case measured.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct CaseResult {
    /// In the order of the spec's algorithms.
    pub rows: Vec<(CaseRow, Option<PhaseColumns>)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub traces: Vec<Trace>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub illustration: Option<Trace>,
}

/// Turns the results of a spec's cases, given in order, into its folder under `results/`.
pub(crate) fn write(
    out: &Path,
    spec: &Spec,
    cases: &Cases,
    results: &mut dyn Iterator<Item = Result<CaseResult>>,
    progress: &dyn Progress,
) -> Result<()> {
    let folder = results_folder(out, &spec.name);
    let summariser = |name| Summariser::new(spec, cases, name);
    let mut summarisers =
        Vec::from_iter(spec.algorithms.iter().map(String::as_str).map(summariser));
    let (mut tables, mut illustration) = (Vec::new(), None);
    for (number, result) in (1..).zip(results) {
        let (case, result) = (cases.get(number), result?);
        for (place, (row, phases)) in result.rows.into_iter().enumerate() {
            let path = table_path(&folder, &spec.algorithms[place]);
            let table = table(&mut tables, path, None)?;
            match phases {
                Some(phases) => table.push((&row, phases))?,
                None => table.push(&row)?,
            }
            summarisers[place].push(&case, &CaseRow { phases, ..row });
        }
        for trace in &result.traces {
            for kind in TraceTable::of(spec, &trace.algorithm) {
                let path = kind.path(&folder, &trace.algorithm);
                let table = table(&mut tables, path, Some(kind.header()))?;
                for row in kind.rows(trace) {
                    table.push((number, row))?;
                }
            }
        }
        illustration = illustration.or(result.illustration);
    }
    let groups = summarisers.into_iter().flat_map(Summariser::finish);
    let summary = Summary {
        format: FORMAT,
        spec: spec.clone(),
        cases: cases.count(),
        statistics: groups.collect(),
    };
    let mut files: Vec<_> = tables.into_iter().map(Table::staged).try_collect()?;
    if let Some(trace) = illustration {
        files.push(store::stage_json(&folder.join(ILLUSTRATION), &trace)?);
    }
    store::clear_unfinished(&folder.join(TRACES));
    store::save(out, &spec.name, &summary, files, progress).map(drop)
}

/// The table at `path`. A new one begins with `header`, or with the names of its first row.
fn table<'a>(
    all: &'a mut Vec<Table>,
    path: PathBuf,
    header: Option<&str>,
) -> Result<&'a mut Table> {
    let place = all.iter().position(|open| open.path().as_os_str() == path);
    let place = place.unwrap_or(all.len());
    if place == all.len() {
        all.push(Table::create(&path)?);
        header.map_or(Ok(()), |names| {
            all[place].push(names.split(',').collect_vec())
        })?;
    }
    Ok(&mut all[place])
}
