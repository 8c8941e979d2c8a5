//! The files under `results/`: what they hold, and reading them back.

mod agreement;
mod measurement;
mod row;
mod summary;
mod trace_tables;
mod writer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use csv::StringRecord;
use itertools::Itertools;
pub use measurement::Measurement;
pub use row::{CaseRow, PhaseColumns};
use serde::Serialize;
use serde_json::Value;
pub use summary::{Group, Spread, Summary};
pub use trace_tables::TraceTable;
use walkdir::WalkDir;
pub(crate) use writer::{CaseResult, write};

use crate::error::{Error, Result};
use crate::store::{self, Record, by_header, results_folder};
use crate::sweep::spec::{Cases, Spec};
use crate::text::{counted, quoted};
use crate::trace::Trace;

const ILLUSTRATION: &str = "illustration.json";

impl Record for Summary {
    const FILE: &str = "summary.json";

    fn holds(&self) -> String {
        let algorithms = counted(self.spec.algorithms.len(), "algorithm");
        format!("{} of {algorithms}", counted(self.cases, "case"))
    }

    fn files(&self, folder: &Path) -> Vec<PathBuf> {
        let mut files = files_of(folder, &self.spec);
        files.retain(|file| store::is_ours(file));
        files
    }

    fn difference(&self, earlier: &Self) -> Option<String> {
        let (old, new) = (as_json(earlier), as_json(self));
        let specs = [&old["spec"], &new["spec"]];
        let objects = specs.into_iter().filter_map(Value::as_object);
        let keys = objects.flat_map(|spec| spec.keys());
        let changed = keys.unique().filter(|key| specs[0][key] != specs[1][key]);
        match changed.map(|key| quoted(key)).join(", ").as_str() {
            "" => (old != new).then(|| ", with the same spec but other statistics".to_owned()),
            changed => Some(format!(", from a spec that differs in {changed}")),
        }
    }
}

/// By way of the text, so that no second writer is compiled.
fn as_json(value: &impl Serialize) -> Value {
    let text = serde_json::to_string_pretty(value);
    text.and_then(|text| serde_json::from_str(&text))
        .expect("results have a JSON form")
}

/// Fails if the results of `spec` cannot be written, or would replace anything but their like.
pub(super) fn check_folder(out: &Path, spec: &Spec) -> Result<()> {
    let folder = results_folder(out, &spec.name);
    if let Some(Summary { spec: old, .. }) =
        store::check(out, &spec.name, &files_of(&folder, spec))?
        && old.name != spec.name
        && store::is_same_place(&folder, &results_folder(out, &old.name))
    {
        let problem = format!(
            "this is also the folder of the experiment {}; set `name` in the spec to something else",
            quoted(&old.name)
        );
        return Err(Error::at(folder.display(), problem));
    }
    Ok(())
}

/// The files that a run of `spec` may write beside its summary.
fn files_of(folder: &Path, spec: &Spec) -> Vec<PathBuf> {
    let mut files = Vec::from_iter(spec.illustrate.map(|_| folder.join(ILLUSTRATION)));
    for name in &spec.algorithms {
        files.push(table_path(folder, name));
        let traces = TraceTable::of(spec, name).iter();
        files.extend(traces.map(|table| table.path(folder, name)));
    }
    files
}

/// A `summary.json` of another kind is the user's own, unless it stands among our tables.
fn holds_experiment(folder: &Path) -> bool {
    let summary = folder.join(Summary::FILE);
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let paths = entries.map(|entry| entry.path());
    let mut tables = paths.filter(|path| path.extension() == Some("csv".as_ref()));
    summary.is_file()
        && (store::is_ours(&summary)
            || tables.any(|table| store::is_ours(&table))
            || store::read_json::<Summary>(&summary).is_ok())
}

fn table_path(folder: &Path, algorithm: &str) -> PathBuf {
    folder.join(format!("{algorithm}.csv"))
}

/// The stored results of one experiment.
#[derive(Debug)]
pub struct Results {
    /// Its folder under `results/`.
    pub name: String,
    #[doc(hidden)]
    pub summary: Summary,
    #[doc(hidden)]
    pub cases: Cases,
    folder: PathBuf,
}

impl Results {
    /// Every experiment under `out`, in the order of their names.
    pub fn all(out: &Path) -> Result<Vec<Self>> {
        let root = results_folder(out, "");
        let mut all = Vec::new();
        let walk = WalkDir::new(&root).follow_links(true).min_depth(1);
        // A link that leads nowhere or in a circle, or a file that another run has just moved.
        let is_harmless = |at: &Path| at.is_symlink() || !at.exists();
        for entry in walk.sort_by_file_name() {
            let path = match entry {
                Ok(entry) => entry.into_path(),
                Err(error) if error.path().is_none_or(is_harmless) => continue,
                Err(error) => return Err(Error::reading(&root)(error)),
            };
            if path.is_dir() && store::read_whole(&path, &|| Ok(holds_experiment(&path)))? {
                let name = path.strip_prefix(&root).expect("a path under the root");
                all.push(Self::open(out, &name.to_string_lossy().replace('\\', "/"))?);
            }
        }
        Ok(all)
    }

    /// The experiment called `name`, if its files come from one run.
    pub fn open(out: &Path, name: &str) -> Result<Self> {
        let folder = results_folder(out, name);
        store::read_whole(&folder, &|| {
            let path = folder.join(Summary::FILE);
            let summary: Summary = store::read_json(&path)?;
            let results = Self {
                name: name.to_owned(),
                cases: summary.spec.check_stored(&path)?,
                summary,
                folder: folder.clone(),
            };
            results.check_agreement().map(|()| results)
        })
    }

    /// The spec as it was run, with its defaults filled in.
    pub fn spec(&self) -> &Spec {
        &self.summary.spec
    }

    /// Every run, by algorithm and then by case.
    pub fn measurements(&self) -> Result<Vec<Measurement>> {
        let mut all = Vec::new();
        for name in &self.spec().algorithms {
            let measurement = |row| Measurement::of(self.spec(), &self.cases, name, row);
            all.extend(self.rows(name)?.iter().map(measurement));
        }
        Ok(all)
    }

    /// One algorithm's rows, in the order of the cases.
    #[doc(hidden)]
    pub fn rows(&self, algorithm: &str) -> Result<Vec<CaseRow>> {
        let mut rows = Vec::new();
        self.for_each_row(algorithm, &mut |row| {
            rows.push(row);
            Ok(())
        })?;
        Ok(rows)
    }

    fn for_each_row(
        &self,
        algorithm: &str,
        visit: &mut dyn FnMut(CaseRow) -> Result<()>,
    ) -> Result<()> {
        let path = table_path(&self.folder, algorithm);
        let parse = |record: &StringRecord, header: &StringRecord| {
            let has_phases = header.iter().any(|column| column == "rounds");
            Ok(CaseRow {
                phases: has_phases.then(|| by_header(record, header)).transpose()?,
                ..by_header(record, header)?
            })
        };
        let mut cases = 1..=self.cases.count();
        for row in store::rows_by(&path, parse)? {
            let row = row?;
            agreement::agree(cases.next() == Some(row.case), &path)?;
            visit(row)?;
        }
        agreement::agree(cases.is_empty(), &path)
    }

    /// One column of a table that `trace = true` stores, for each case that has rows in it.
    #[doc(hidden)]
    pub fn trace_column(
        &self,
        algorithm: &str,
        table: TraceTable,
        column: &str,
    ) -> Result<BTreeMap<u64, Vec<u64>>> {
        let path = table.path(&self.folder, algorithm);
        let place = table.header().split(',').position(|name| name == column);
        let mut cases = BTreeMap::<_, Vec<_>>::new();
        for row in store::rows_by::<Vec<u64>>(&path, |row, _| row.deserialize(None))? {
            let row = row?;
            let cell = place.and_then(|place| row.get(place));
            agreement::agree(cell.is_some() && self.cases.find(row[0]).is_ok(), &path)?;
            cases.entry(row[0]).or_default().extend(cell);
        }
        Ok(cases)
    }

    /// The case that the spec asked to `illustrate`.
    #[doc(hidden)]
    pub fn illustration(&self) -> Result<Option<Trace>> {
        let read = |_| store::read_json(&self.folder.join(ILLUSTRATION));
        self.spec().illustrate.map(read).transpose()
    }
}
