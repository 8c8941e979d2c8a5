//! What happens outside the contract: with NaN, and with a comparison that contradicts itself.

use std::iter::repeat_n;

use dualheap_harness::Random;
use dualheap_harness::error::Result;

use super::draws::Draw;
use super::trial::{Leash, Trial};
use crate::case::Case;
use crate::form::Form;
use crate::inputs::{draw_size, with_nan};
use crate::protocol::UNLIMITED;
use crate::routine::Ending;

/// The draws for sizes up to each of these.
const DRAWS: [(usize, usize); 4] = [(8, 200), (64, 600), (256, 200), (1_100, 40)];
const BATCH: usize = 20;

fn add_contradictions(case: &mut Case, random: &mut Random) {
    let coins = [random.below(u32::MAX), random.below(u32::MAX)];
    let answers = [u32::MAX, 0, coins[0], coins[0] | coins[1]][random.below(4) as usize];
    (case.script.comparisons, case.script.answers) = (UNLIMITED, answers);
}

impl Trial<'_> {
    /// Looks for one hazard of each sort.
    pub fn try_hazards(&mut self) -> Result<()> {
        self.court.progress.status("trying NaN and contradictions");
        let compares = self.form == Form::Compare;
        if compares || self.form.is_float() && !self.court.plan.contract.nan_last {
            self.spoil(with_nan)?;
        }
        if compares {
            self.spoil(add_contradictions)?;
        }
        Ok(())
    }

    fn spoil(&mut self, spoil: fn(&mut Case, &mut Random)) -> Result<()> {
        let random = &mut self.random(2);
        let batches = DRAWS.map(|(most, count)| repeat_n(most, count / BATCH));
        for most in batches.into_iter().flatten() {
            let (most, mut cases) = (most.min(self.court.plan.max_n), Vec::new());
            for _ in 0..BATCH {
                let n = draw_size(most.div_ceil(8)..=most, random);
                let mut case = Draw::new(self, n, random).case(self)?;
                spoil(&mut case, random);
                cases.push(case);
            }
            let mut outcomes = self.run_all(&cases, Leash::Check, &|| self.is_over())?;
            let outcome = outcomes.pop().expect("a batch is not empty");
            if outcome.ending == Ending::Abandoned || self.is_over() {
                break;
            }
            if !outcome.has_returned() {
                return self.blame(cases.swap_remove(outcomes.len()), outcome);
            }
        }
        Ok(())
    }
}
