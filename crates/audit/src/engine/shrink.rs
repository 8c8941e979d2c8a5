//! From an input that goes badly to a small and plain one that goes as badly.

use dualheap_harness::error::Result;
use dualheap_harness::scalar::dense_ranks;
use itertools::Itertools;

use super::trial::{Leash, Trial};
use crate::case::Case;
use crate::routine::Outcome;

const SECONDS: f64 = 3.0;
/// In a longer input only a few places are tried for each length of cut.
const THOROUGH_UP_TO: usize = 300;

pub fn shrunk(trial: &Trial, case: Case, mut outcome: Outcome) -> Result<(Case, Outcome)> {
    let court = trial.court;
    court.progress.status("shrinking a failure");
    let (until, mut cut, mut best) = (court.elapsed() + SECONDS, case.n() / 2, case);
    let manner = |outcome: &Outcome| (outcome.has_failed(), outcome.has_stalled());
    let has_answer = best.has_answer(court.plan.contract);
    // Takes the first candidate that fails or stalls as the case does, on its side of the contract.
    let mut improves = |candidates: Vec<Case>, best: &mut Case| -> Result<bool> {
        for case in candidates {
            if case.has_answer(court.plan.contract) == has_answer && !court.is_past(until) {
                let new = trial.run(&case, Leash::Glance)?;
                if manner(&new) == manner(&outcome) {
                    (*best, outcome) = (case, new);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    };
    while improves(fewer_indices(&best), &mut best)? {}
    while cut > 0 && !court.is_past(until) {
        let (before, mut start) = (best.n(), 0);
        let stride = cut.max(usize::from(before > THOROUGH_UP_TO) * (before - cut) / 3);
        while start + cut <= best.n() && cut < best.n() {
            if !improves(without(&best, start, cut), &mut best)? {
                start += stride;
            }
        }
        let n = best.n();
        cut = if n == before { cut / 2 } else { cut.min(n / 2) };
    }
    improves(vec![plainer(&best)], &mut best)?;
    Ok((best, outcome))
}

fn with_indices(case: &Case, indices: Vec<usize>) -> Case {
    Case {
        indices,
        ..case.clone()
    }
}

fn fewer_indices(case: &Case) -> Vec<Case> {
    let count = case.indices.len();
    let mut parts = vec![0..count / 2, count / 2..count, 1..count, 0..count - 1];
    parts.retain(|part| (1..count).contains(&part.len()));
    let part = |part: std::ops::Range<usize>| with_indices(case, case.indices[part].to_vec());
    parts.into_iter().map(part).collect()
}

/// Without `cut` values from `start` on. The indices keep their share, or their distance from an end.
fn without(case: &Case, start: usize, cut: usize) -> Vec<Case> {
    let (n, mut shorter) = (case.n(), case.clone());
    shorter.input.drain(start..start + cut);
    let rules: [&dyn Fn(&usize) -> usize; 3] = [
        &|&index| (index as u64 * (n - cut) as u64 / n as u64) as usize,
        &|&index| index.min(n - cut - 1),
        &|&index| index.saturating_sub(cut),
    ];
    let choices = rules.map(|rule| case.indices.iter().map(rule).dedup().collect_vec());
    let choices = choices.into_iter().dedup();
    Vec::from_iter(choices.map(|indices| with_indices(&shorter, indices)))
}

/// With 1, 2, 3, … in place of all values but NaN.
fn plainer(case: &Case) -> Case {
    let (form, mut plain) = (case.form, case.clone());
    let ordinals = Vec::from_iter(case.input.iter().map(|&bits| form.ordinal(bits)));
    for (bits, rank) in plain.input.iter_mut().zip(dense_ranks(&ordinals)) {
        if !form.is_nan(*bits) {
            *bits = form.bits(rank.into());
        }
    }
    plain
}
