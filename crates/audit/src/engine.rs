//! An audit from start to end: each form is checked and attacked by turns, on ever longer inputs.

mod attack;
mod blame;
mod checks;
mod clock;
mod draws;
mod hazards;
mod hearing;
mod ladder;
mod learn;
mod rung;
mod shrink;
mod tactics;
mod trial;

use checks::FOR_A_VERDICT;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::store::FORMAT;
use dualheap_harness::{Catalog, Progress, Silent, Strategy};
use hearing::Hearing;
use serde::Serialize;
use trial::{Court, Leash, Report, Trial};

use crate::example::{Example, Failure};
use crate::form::Form;
use crate::plan::Plan;
use crate::result::{Assault, Audit, Verdict};
use crate::stored::Findings;

const MOST_REPLAYS: usize = 200;
const SECONDS_OF_REPLAYS: f64 = 2.0;

/// Each stage, with the share of the time that is left which it may take.
/// What is quick comes first, so that most failures show within seconds.
const STAGES: [(Stage, f64); 6] = [
    (|hearing| hearing.check(FOR_A_VERDICT), 0.35),
    (|hearing| hearing.attack(2_000), 0.25),
    (|hearing| hearing.check(20), 0.3),
    (|hearing| hearing.try_hazards(), 0.1),
    (|hearing| hearing.attack(usize::MAX), 0.85),
    (|hearing| hearing.check_rest(), 1.0),
];

type Stage = fn(&mut Hearing) -> Result<()>;

/// A run on one example.
#[derive(Serialize)]
pub struct Replayed {
    pub comparisons: Option<u64>,
    pub seconds: f64,
    pub failure: Option<Failure>,
}

impl Plan {
    /// Runs on rayon's current pool. A wrong routine is a finding, not an error, and `report` is
    /// told of it at once.
    pub fn run(
        &self,
        catalog: &Catalog,
        progress: &dyn Progress,
        report: Report,
    ) -> Result<Findings> {
        self.check()?;
        let court = &Court::new(self, catalog, progress, report)?;
        let forms = &court.routine.forms;
        let mut hearings = Vec::from_iter(forms.iter().map(|&form| Hearing::new(court, form)));
        let weight = |form: &Form| if *form == Form::Compare { 3.0 } else { 1.0 };
        for (stage, share) in STAGES {
            let end = court.elapsed() + share * (self.seconds - court.elapsed());
            for (place, form) in forms.iter().enumerate() {
                if self.fails_fast && hearings.iter().find_map(Hearing::charge).is_some() {
                    break;
                }
                let part = weight(form) / forms[place..].iter().map(weight).sum::<f64>();
                hearings[place].trial.until = court.elapsed() + part * (end - court.elapsed());
                stage(&mut hearings[place])?;
            }
        }
        Ok(self.findings(court, &hearings))
    }

    /// Makes the call that `example` describes. A fault may need luck, as with random pivots, so a
    /// quick call that goes well is made again.
    pub fn replay(&self, example: &Example, catalog: &Catalog) -> Result<Replayed> {
        let case = example.case()?;
        let court = Court::new(self, catalog, &Silent, &|_| {})?;
        let (form, count) = (case.form, case.indices.len());
        if !court.routine.forms.contains(&form) || count > 1 && !court.routine.takes_many {
            return Err(Error::invalid(format!(
                "the routine does not take the form `{form}` with {count} of `indices`; \
                 replay this with the routine that it was found for"
            )));
        }
        let mut trial = Trial::new(&court, form);
        // Nothing is known of its pace, and a costly input is meant to take long.
        trial.set_pace(f64::MAX);
        let leash = match case.has_answer(self.contract) {
            true => Leash::Wait,
            false => Leash::Recheck,
        };
        let mut outcome = trial.run(&case, leash)?;
        for _ in 1..MOST_REPLAYS {
            if !outcome.has_returned() || court.elapsed() > SECONDS_OF_REPLAYS {
                break;
            }
            outcome = trial.run(&case, leash)?;
        }
        Ok(Replayed {
            comparisons: (form == Form::Compare).then_some(outcome.comparisons),
            seconds: outcome.time.as_secs_f64(),
            failure: (!outcome.has_returned()).then(|| trial.failure(&case, &outcome)),
        })
    }

    fn findings(&self, court: &Court, hearings: &[Hearing]) -> Findings {
        let interrupted = court.progress.is_interrupted();
        let charge = hearings.iter().find_map(Hearing::charge);
        let (verdict, reason) = match (charge, hearings.iter().find_map(Hearing::doubt)) {
            (Some(charge), _) => (Verdict::Fail, Some(format!("it {charge}"))),
            _ if interrupted => (Verdict::Inconclusive, Some("it was interrupted".to_owned())),
            (_, None) => (Verdict::Pass, None),
            (_, doubt) => (Verdict::Inconclusive, doubt),
        };
        let audit = Audit {
            format: FORMAT,
            algorithm: self.algorithm.name().to_owned(),
            about: self.about.clone(),
            library: self.algorithm.library().map(|library| library.file_name()),
            verdict,
            reason,
            limit: self.limit,
            judged_up_to: self.max_n,
            checked_up_to: self.max_n,
            interrupted,
            repeatable: Some(hearings.iter().all(|hearing| hearing.trial.is_repeatable)),
            seed: Some(self.seed),
            max_n: Some(self.max_n),
            seconds: Some(self.seconds),
            forms: court.routine.forms.clone(),
            contract: self.contract,
            ..Audit::default()
        };
        let mut findings = Findings {
            audit,
            algorithm: self.algorithm,
            costliest: Vec::new(),
            slowest: Vec::new(),
        };
        for hearing in hearings {
            hearing.add_to(&mut findings);
        }
        let (audit, routine) = (&mut findings.audit, court.routine.source.option());
        audit.correct = audit.failures.is_empty();
        audit.cut_short &= !(self.fails_fast && verdict == Verdict::Fail);
        audit.remake = audit.worst().map(|row| self.command_for(row, &routine));
        findings
    }

    fn command_for(&self, row: &Assault, routine: &str) -> String {
        let (size, contract) = (format!("--n {} --k {}", row.n, row.k), self.contract);
        match (&row.pattern, row.strategy, &row.detail) {
            (Some(pattern), ..) => format!("dualheap generate --pattern {pattern} {size}"),
            (_, Strategy::Mcilroy, None) if !contract.value_only => format!(
                "dualheap search {routine} --strategy mcilroy {size} --evaluations 3 --out worst.json"
            ),
            _ => {
                let Self { max_n, seed, .. } = self;
                let (options, seconds) = (contract.options(), self.seconds);
                format!(
                    "dualheap audit {routine}{options} --max-n {max_n} --seed {seed} --seconds {seconds} --out audit"
                )
            }
        }
    }
}
