//! What `results/worst-case` holds, and the verdict that follows from it.

use std::cmp::Reverse;
use std::path::Path;

use dualheap_harness::error::{Error, Result};
use dualheap_harness::store::{read_json, results_folder};
use dualheap_harness::text::grouped;
use dualheap_harness::{InOrder, Objective, Rank, Witness};
use itertools::Itertools;

use super::family::Family;
use super::tables::{CONTROLS, EXACT, GROWTH, GROWTH_FROM, exponent, read};
pub use super::tables::{Control, FOLDER, Growth, KILLER, RANDOM, SLOWEST, TABLES};
use crate::claims::{Claim, Verdict};
use crate::exhaust::Exact;
use crate::min_heap::DUALHEAP;

/// Linear growth, with room for terms of lower order. N log N comes to 1.08 over these sizes.
const LINEAR_EXPONENT: f64 = 1.05;

/// Everything in the folder. Any part may be empty.
#[derive(Default)]
pub struct Evidence {
    pub witnesses: Vec<Witness>,
    pub exact: Vec<Exact>,
    /// On random input, at powers of two.
    pub random: Vec<Growth>,
    /// The newest first.
    pub families: Vec<Family>,
    pub controls: Vec<Control>,
}

impl Evidence {
    /// `None` if `out` has no such folder.
    pub fn load(out: &Path) -> Result<Option<Self>> {
        let folder = results_folder(out, FOLDER);
        if !folder.is_dir() {
            return Ok(None);
        }
        let mut paths = Vec::new();
        for entry in folder.read_dir().map_err(Error::reading(&folder))? {
            paths.push(entry.map_err(Error::reading(&folder))?.path());
        }
        paths.retain(|path| path.extension() == Some("json".as_ref()));
        let witnesses = paths.iter().in_order().map(|path| read_json(path));
        let growth = read(&folder.join(GROWTH))?;
        Ok(Some(Self {
            witnesses: witnesses.try_collect()?,
            exact: read(&folder.join(EXACT))?,
            families: Family::load(&folder, &growth)?,
            random: Vec::from_iter(growth.into_iter().filter(|row| row.pattern == RANDOM)),
            controls: read(&folder.join(CONTROLS))?,
        }))
    }

    /// For each size that was searched for this count, the witness with the highest, for dualheap
    /// with K in half. It may have been chosen for another count.
    pub fn best_found(&self, objective: Objective) -> Vec<&Witness> {
        let in_half = |w: &&Witness| w.algorithm == DUALHEAP && w.k == Rank::HALF.of(w.n);
        let witnesses = self.witnesses.iter().filter(in_half);
        let searched = witnesses.clone().filter(|w| w.objective == objective);
        let of_size = |n| witnesses.clone().filter(move |w| w.n == n);
        let best = |n| of_size(n).max_by_key(|w| w.count(objective));
        let sizes = searched.map(|witness| witness.n).in_order().dedup();
        sizes.filter_map(best).collect()
    }

    /// Each size of a witness or a crafted input, with the most comparisons of any.
    pub fn costliest(&self) -> Vec<(usize, u64)> {
        let witnesses = self.best_found(Objective::Comparisons).into_iter();
        let mut known = witnesses.map(|w| (w.n, w.comparisons)).collect_vec();
        for family in self.families.iter().map(Family::in_half) {
            let killers = family.of(KILLER, DUALHEAP);
            known.extend(killers.map(|row| (row.n, row.comparisons)));
        }
        let known = known
            .into_iter()
            .in_order_of(|&(n, most)| (n, Reverse(most)));
        known.dedup_by(|a, b| a.0 == b.0).collect()
    }

    /// The paper's claim that the worst case is linear.
    pub fn claim(&self) -> Claim {
        let points = self.costliest();
        let exponent = exponent(points.iter().map(|&(n, most)| (n, most as f64)));
        // Costly inputs bound the worst case from below, so they can only refute the claim.
        let verdict = match exponent > Some(LINEAR_EXPONENT) {
            true => Verdict::Fails,
            false => Verdict::Inconclusive,
        };
        let measured = match (exponent, points.last()) {
            (Some(exponent), Some(&(n, comparisons))) => format!(
                "{exponent:.2}, reaching {:.1} N at N={}; constructed inputs have no interval",
                comparisons as f64 / n as f64,
                grouped(n)
            ),
            _ => "too few large inputs are stored".to_owned(),
        };
        Claim {
            statement: "The worst case is apparently linear".to_owned(),
            quantity: format!(
                "The power of N that comparisons grow as, over the stored witnesses and the `{KILLER}` inputs from N={}, with K in half",
                grouped(GROWTH_FROM)
            ),
            rule: format!(
                "At most {LINEAR_EXPONENT}; such inputs can refute the claim, never confirm it"
            ),
            measured,
            verdict,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::worst_case::family::Member;

    fn verdict(powers: std::ops::Range<u32>, cost: fn(f64) -> f64) -> Verdict {
        let row = |power: u32| Member {
            version: 1,
            pattern: KILLER.to_owned(),
            algorithm: DUALHEAP.to_owned(),
            n: 1 << power,
            k: 1 << (power - 1),
            comparisons: cost(f64::from(1_u32 << power)) as u64,
            rounds: 0,
        };
        let members = powers.map(row).collect();
        Evidence {
            families: vec![Family { members }],
            ..Evidence::default()
        }
        .claim()
        .verdict
    }

    #[test]
    fn only_superlinear_inputs_refute_the_claim() {
        assert_eq!(verdict(8..25, |n| n.powf(1.3)), Verdict::Fails);
        assert_eq!(verdict(8..25, |n| 100.0 * n), Verdict::Inconclusive);
        assert_eq!(verdict(8..16, |n| n * n), Verdict::Inconclusive);
    }
}
