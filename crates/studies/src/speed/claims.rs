//! The paper's claims about parallel processors, each judged under every stored condition.

use itertools::Itertools;

use super::bench::{QUICKSELECT, TUNED};
use super::span::{Costs, Split, Study, processor_counts};
use super::timings::Timings;
use crate::claims::{Claim, Level, Trial};
use dualheap_harness::stats::Estimate;
use dualheap_harness::text::grouped;

pub const MANY_PROCESSORS: usize = 64;
/// Few enough that the serial tops of the trees hardly count against the balance.
pub const BALANCE_PROCESSORS: usize = 16;
pub const LEAST_BALANCE: f64 = 0.8;
const SUPERIOR: &str = "On parallel processors dualheap is superior to quickselect";

/// Every claim that the stored results can test.
pub fn all(study: Option<&Study>, timings: Option<&Timings>) -> Vec<Claim> {
    let claims = [
        study.and_then(inherently_parallel),
        study.and_then(|study| balanced(study, Split::Halving)),
        study.and_then(|study| balanced(study, Split::BySize)),
        study.and_then(superior_in_the_model),
        timings.and_then(superior_when_timed),
    ];
    claims.into_iter().flatten().collect()
}

/// One for each rank and size. `None` if `measure` can be had for none.
fn trials(study: &Study, measure: &dyn Fn(&Costs) -> Option<Estimate>) -> Option<Vec<Trial>> {
    let trial = |row: &Costs| (vec![Level::Rank(row.k), Level::size(row.n)], measure(row));
    let trials = study.dualheap().map(trial).collect_vec();
    let is_measured = trials.iter().any(|trial| trial.1.is_some());
    is_measured.then_some(trials)
}

fn inherently_parallel(study: &Study) -> Option<Claim> {
    let least = MANY_PROCESSORS / 2;
    let words = [
        "Dualheap is inherently parallel",
        &format!("Modelled speed-up on {MANY_PROCESSORS} processors"),
        &format!("At least {least}; judged by K and N"),
    ];
    let trials = trials(study, &|row| row.whole().speed_up(MANY_PROCESSORS))?;
    Some(Claim::over(words, &trials, &(least as f64..)))
}

/// `None` for a study that was stored without this `split`.
pub fn balanced(study: &Study, split: Split) -> Option<Claim> {
    let trials = trials(study, &|row| {
        let phases = row.phases().into_iter();
        let balances = phases.map(|phase| phase.balance(split, BALANCE_PROCESSORS));
        let balances = balances.collect::<Option<Vec<_>>>()?;
        balances.into_iter().min_by(|a, b| a.low.total_cmp(&b.low))
    })?;
    let words: [&str; 3] = [
        &format!(
            "In all three phases, predefined subtasks finish at about the same time ({split})"
        ),
        &format!(
            "Modelled share of the time for which {BALANCE_PROCESSORS} processors are busy, in the least balanced phase"
        ),
        &format!("At least {LEAST_BALANCE}; judged by K and N"),
    ];
    Some(Claim::over(words, &trials, &(LEAST_BALANCE..)))
}

pub fn superior_in_the_model(study: &Study) -> Option<Claim> {
    let [grain, most] = [study.grain, processor_counts().last()?].map(grouped);
    let words = [
        &format!("{SUPERIOR} (modelled)"),
        &format!(
            "Its modelled time over parallel quickselect's, at a grain of {grain}, on the number of processors from 2 to {most} that suits it best"
        ),
        "Below 1; judged by K and N",
    ];
    let trials = trials(study, &|row| study.best_time_against_quickselect(row))?;
    Some(Claim::over(words, &trials, &(..1.0)))
}

pub fn superior_when_timed(timings: &Timings) -> Option<Claim> {
    let (threads, k) = (timings.most_threads()?, timings.k);
    let ratios = timings.speeds((QUICKSELECT, threads), (TUNED, threads));
    let trials = ratios.iter().map(|(row, ratio)| {
        let input = Level::Input(format!("{} {}", row.pattern, row.element));
        (vec![input, Level::size(row.n)], ratio.estimate())
    });
    let mut measure = format!(
        "The tuned dualheap's time over parallel quickselect's, for {k}, with {threads} threads \
         offered to each"
    );
    // Timings that do not say who used their threads have no inputs that count as shared.
    let shared = |name| {
        timings
            .threaded()
            .filter(move |row| row.entrant() == (name, threads))
    };
    if let [ours @ (1..), theirs] = [TUNED, QUICKSELECT].map(|name| shared(name).count()) {
        let inputs = ratios.len();
        measure += &format!(
            ". Of {inputs} inputs, dualheap used them on {ours} and quickselect on {theirs}"
        );
    }
    let statement = format!("{SUPERIOR} (timed)");
    let words = [&statement, &measure, "Below 1; judged by input and N"];
    (!ratios.is_empty()).then(|| Claim::over(words, &trials.collect_vec(), &(..1.0)))
}
