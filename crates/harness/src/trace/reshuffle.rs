//! A control experiment: phase 3 with no memory of where the misplaced values were.
//!
//! Between rounds each heap is shuffled and built again. It keeps its values, so the misplaced
//! count and the overlap stay as they were. Only their arrangement changes.

use dualheap::{Probe, Slots};

use super::{Trace, Traceable, misplaced, wrong_sided};
use crate::Random;

/// Ends phase 3 after one round.
struct OneRound;

impl Probe<u32> for OneRound {
    fn halts(&self) -> bool {
        true
    }
}

impl Trace {
    /// Adds the control to this trace of `algorithm` on `input`.
    pub(crate) fn reshuffle(
        &mut self,
        mut algorithm: Traceable,
        input: &[u32],
        mut random: Random,
    ) {
        let (index, answer) = (self.n - self.k, self.value.to_float() as u32);
        let mut values = input.to_vec();
        self.reshuffled = vec![self.start.misplaced];
        while self.reshuffled.last() != Some(&0) {
            algorithm.select(&mut Slots::new(&mut values, OneRound), index);
            let (too_large, too_small) = wrong_sided(&values, index, answer, |value| *value);
            self.reshuffled.push(misplaced(too_large, too_small));
            let (small, large) = values.split_at_mut(index);
            random.shuffle(small);
            random.shuffle(large);
            algorithm = Traceable::NoPhase1;
        }
    }
}
