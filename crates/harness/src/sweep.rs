//! Runs a spec: on all cores, in shards, and across interruptions, always to the same bytes.
//!
//! A stored run appends finished cases to a journal, and its files are always made from journals. A
//! plain run is shard 1 of 1, merged at once.

mod journal;
mod merge;
pub mod results;
mod schedule;
pub mod spec;

use std::path::Path;
use std::sync::OnceLock;

use itertools::{Itertools, iproduct};
use journal::Header;
pub use journal::Journal;
pub use merge::merge;
pub use schedule::Shard;

use crate::Random;
use crate::error::{Counterexample, Error, Result};
use crate::progress::Progress;
use crate::store::{self, disk, results_folder};
use crate::sweep::results::{CaseResult, CaseRow, Measurement};
use crate::sweep::spec::{Case, Experiment};
use crate::text::{counted, grouped};
use crate::trace::{Detail, Trace, Traceable};

/// What to do with the cases that an interrupted run finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Earlier {
    /// Keep them, and run the rest.
    Resume,
    /// Run every case again.
    Discard,
}

/// Fails if running these in turn, whole or as one `shard`, could lose a file or could not store
/// its own. Runs nothing.
pub fn check(
    experiments: &[Experiment],
    shard: Option<Shard>,
    out: &Path,
    earlier: Earlier,
) -> Result<()> {
    for [first, second] in experiments.iter().array_combinations() {
        let names = [&first.spec.name, &second.spec.name];
        let [a, b] = names.map(|name| results_folder(out, name));
        // Also where letter case matters, since results get copied to where it does not.
        let is_shared =
            names[0].to_lowercase() == names[1].to_lowercase() || store::is_same_place(&a, &b);
        if is_shared && !store::is_same_place(&first.source, &second.source) {
            return Err(Error::invalid(format!(
                "{} and {} would share the folder {}; set `name` in one of them to something else, by more than letter case",
                first.source.display(),
                second.source.display(),
                a.display()
            )));
        }
    }
    experiments.iter().try_for_each(|experiment| {
        if shard.is_none() {
            results::check_folder(out, &experiment.spec)?;
        }
        Header::new(experiment, shard.unwrap_or(Shard::WHOLE)).check(out, earlier)
    })
}

impl Experiment {
    /// Runs every case and checks every answer, with no file. The measurements come by algorithm,
    /// and then by case.
    pub fn run(&self, progress: &dyn Progress) -> Result<Vec<Measurement>> {
        let (spec, cases) = (&self.spec, &self.cases);
        let numbers = schedule::largest_first(cases, Shard::WHOLE);
        progress.start(&spec.name, schedule::total_cost(cases, &numbers), 0);
        let finished = Vec::from_iter(numbers.iter().map(|_| OnceLock::new()));
        schedule::for_each(cases, &numbers, progress, &|case| {
            let _ = finished[case.number as usize - 1].set(measure(self, case)?.rows);
            Ok(())
        })?;
        let runs = iproduct!(spec.algorithms.iter().enumerate(), &finished);
        let measurements = runs.map(|((place, name), rows)| {
            let (row, phases) = rows.get().expect("every case has run")[place].clone();
            Measurement::of(spec, cases, name, &CaseRow { phases, ..row })
        });
        Ok(measurements.collect())
    }

    /// Runs every case into `out/results/NAME`, where [`Results::open`](results::Results::open)
    /// finds it. Memory does not grow with what is measured, and a run that is cut short can resume.
    pub fn run_into(&self, out: &Path, earlier: Earlier, progress: &dyn Progress) -> Result<()> {
        let journal = run_shard(self, Shard::WHOLE, out, earlier, progress)?;
        let paths = [journal.path.clone()];
        let open = |_: &Path| journal.file().try_clone();
        merge::merge_files(&paths, &open, out, &|_| Ok(()), progress)?;
        // Only now, with the results on the disk.
        journal.delete(out)
    }
}

/// Runs one shard's cases, and returns the journal under `out/shards` that holds them.
pub fn run_shard(
    experiment: &Experiment,
    shard: Shard,
    out: &Path,
    earlier: Earlier,
    progress: &dyn Progress,
) -> Result<Journal> {
    let Experiment { spec, cases, .. } = experiment;
    let (journal, finished) =
        Journal::open(out, &Header::new(experiment, shard), earlier, progress)?;
    let mut pending = schedule::largest_first(cases, shard);
    let cost = |numbers: &[u32]| schedule::total_cost(cases, numbers);
    let (count, total) = (pending.len(), cost(&pending));
    pending.retain(|number| finished.binary_search(number).is_err());
    if pending.len() < count {
        progress.note(&format!(
            "{}: resuming, with {} of {} done",
            spec.name,
            grouped(count - pending.len()),
            counted(count, "case")
        ));
    }
    progress.start(&spec.name, total, total - cost(&pending));
    let outcome = schedule::for_each(cases, &pending, progress, &|case| {
        journal.append(case.number, &measure(experiment, case)?)
    });
    // The algorithm is about to be changed, so what it measured must not be resumed.
    if let Err(wrong @ Error::Wrong(_)) = outcome {
        return journal.delete(out).and(Err(wrong));
    }
    outcome?;
    disk::sync(&journal.file()).map_err(Error::writing(&journal.path))?;
    Ok(journal)
}

fn measure(experiment: &Experiment, case: &Case) -> Result<CaseResult> {
    let spec = &experiment.spec;
    let input = experiment.input(case)?;
    let (index, budget) = (case.n - case.k, spec.budget.saturating_mul(case.n as u64));
    let mut result = CaseResult::default();
    for algorithm in &experiment.algorithms {
        let run = match algorithm.run(&mut input.clone(), index, budget) {
            Ok(run) => run,
            Err(fault) => return Err(Counterexample::report(algorithm, input, index, fault)),
        };
        let mut row = CaseRow::new(case, spec, run);
        let phases = row.phases.take();
        result.rows.push((row, phases));
        if let Ok(traceable) = Traceable::named(algorithm.name()) {
            if spec.trace && !run.stopped {
                let mut trace = Trace::record(traceable, &input, case.k, Detail::Counts)?;
                if spec.reshuffle {
                    // A stream of its own, unrelated to the one that made the input.
                    trace.reshuffle(traceable, &input, Random::for_case(!spec.seed, case.number));
                }
                result.traces.push(trace);
            }
            if spec.illustrate == Some(case.number) && result.illustration.is_none() {
                result.illustration =
                    Some(Trace::record(traceable, &input, case.k, Detail::Snapshots)?);
            }
        }
    }
    Ok(result)
}
