//! `results/audit/NAME`: the audit, its table, and its inputs as witnesses and as plain lists.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::case::Case;
use crate::example::Example;
use crate::result::{Assault, Audit, Verdict};
use dualheap_harness::catalog::problem::{Objective, Problem};
use dualheap_harness::error::{Error, Result};
use dualheap_harness::progress::Progress;
use dualheap_harness::store::{self, Record, StagedFile, results_folder, stage_rows};
use dualheap_harness::text::{counted, grouped, is_plain_name};
use dualheap_harness::witness::Witness;
use dualheap_harness::{Algorithm, InOrder, Rank};

/// Under `results/`, and under `plots/`.
pub const FOLDER: &str = "audit";
const TABLE: &str = "rows.csv";
/// How the names of its inputs begin.
const INPUTS: [&str; 4] = ["worst-", "wrong-", "hazard-", "slow-"];

/// An audit, with the inputs that it hands over.
pub struct Findings {
    pub audit: Audit,
    pub(crate) algorithm: Algorithm,
    /// By comparisons: the costliest of each of the smaller sizes, and the costliest of all.
    pub(crate) costliest: Vec<(Assault, Case)>,
    /// By time, where comparisons do not show it.
    pub(crate) slowest: Vec<Case>,
}

fn is_part(name: &str) -> bool {
    name == TABLE || INPUTS.iter().any(|start| name.starts_with(start))
}

impl Record for Audit {
    const FILE: &str = "audit.json";

    fn holds(&self) -> String {
        let (rows, n) = (counted(self.rows.len(), "row"), grouped(self.judged_up_to));
        format!("{rows}, up to N={n}")
    }

    fn is_partial(&self) -> bool {
        // An audit from before there were verdicts has no forms either.
        self.interrupted || self.verdict == Verdict::Inconclusive && !self.forms.is_empty()
    }

    fn files(&self, folder: &Path) -> Vec<PathBuf> {
        let names = self.files.iter().filter(|name| is_part(name));
        names.map(|name| folder.join(name)).collect()
    }
}

/// Fails if an audit of `algorithm` could not be stored under `out` without loss.
pub fn check_output(out: &Path, algorithm: &str) -> Result<()> {
    let name = format!("{FOLDER}/{algorithm}");
    let mut parts = entries(out, &name);
    parts.retain(|path| is_part(&path.file_name().unwrap_or_default().to_string_lossy()));
    store::check::<Audit>(out, &name, &parts).map(drop)
}

/// What lies in the results called `name`, in order.
fn entries(out: &Path, name: &str) -> Vec<PathBuf> {
    let entries = results_folder(out, name).read_dir().into_iter().flatten();
    Vec::from_iter(entries.flatten().map(|entry| entry.path()).in_order())
}

impl Findings {
    /// Replaces the algorithm's folder as a whole, and returns it.
    pub fn save(&self, out: &Path, progress: &dyn Progress) -> Result<PathBuf> {
        let name = format!("{FOLDER}/{}", self.audit.algorithm);
        let folder = results_folder(out, &name);
        let (mut audit, mut staged) = (self.audit.clone(), Vec::new());
        let mut path = |name: String| {
            audit.files.push(name.clone());
            folder.join(name)
        };
        if !self.audit.rows.is_empty() {
            staged.push(stage_rows(&path(TABLE.to_owned()), &self.audit.rows)?);
        }
        for (start, example) in self.examples() {
            let name = format!("{start}-n{}-k{}", example.n(), example.k());
            let [list, call] = ["txt", "json"].map(|kind| path(format!("{name}.{kind}")));
            staged.push(StagedFile::holding(&list, example.list())?);
            staged.push(store::stage_json(&call, &example.to_replay())?);
        }
        for (row, case) in &self.costliest {
            let name = format!("worst-n{}-k{}", row.n, row.k);
            let input = Vec::from_iter(case.input.iter().map(|&key| f64::from_bits(key) as u32));
            let list = input.iter().join(", ") + "\n";
            staged.push(StagedFile::holding(&path(format!("{name}.txt")), list)?);
            if let Some(witness) = self.witness(row, &input)? {
                staged.push(store::stage_json(&path(format!("{name}.json")), &witness)?);
            }
        }
        store::save(out, &name, &audit, staged, progress).map(|_| folder)
    }

    /// Each with the start of its files' names.
    fn examples(&self) -> Vec<(String, Example)> {
        let audit = &self.audit;
        let slow = |case: &Case| (format!("slow-{}", case.form), Example::of(case));
        let mut examples = self.slowest.iter().map(slow).collect_vec();
        for (kind, list) in [("wrong", &audit.failures), ("hazard", &audit.hazards)] {
            for (failure, number) in list.iter().zip(1..) {
                examples.push((format!("{kind}-{number}"), failure.example.clone()));
            }
        }
        examples
    }

    /// A witness states the counts of a whole run that partitions, and comes out the same again.
    fn witness(&self, row: &Assault, input: &[u32]) -> Result<Option<Witness>> {
        let is_whole = !row.stopped && !self.audit.interrupted;
        if !is_whole || self.audit.contract.value_only || self.audit.repeatable == Some(false) {
            return Ok(None);
        }
        let problem = Problem::new(self.algorithm, row.n, Some(Rank::Absolute(row.k)))?;
        match Witness::of(&problem, Objective::Comparisons, input, &row.source()) {
            Ok(witness) => Ok((witness.comparisons == row.comparisons).then_some(witness)),
            Err(Error::Wrong(_)) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

impl Audit {
    /// Every audit under `out`, by name.
    pub fn all(out: &Path) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for folder in entries(out, FOLDER).iter().filter(|path| path.is_dir()) {
            let path = folder.join(Self::FILE);
            let parse = || store::read_json(&path);
            let read = || store::is_ours(&path).then(parse).transpose();
            if let Some(mut audit) = store::read_whole::<Option<Self>>(folder, &read)? {
                audit.bring_up_to_date();
                if !is_plain_name(&audit.algorithm) || audit.rows.iter().any(|row| row.n == 0) {
                    let problem = "this audit is damaged; run it again";
                    return Err(Error::at(path.display(), problem));
                }
                all.push(audit);
            }
        }
        Ok(all)
    }
}
