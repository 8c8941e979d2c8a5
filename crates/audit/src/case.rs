//! One call of a routine: what it is given, and whether what it gave back is right.

use dualheap_harness::Fault;
use serde::{Deserialize, Serialize};

use crate::form::Form;

/// Its values are bits, as [`Form`] explains, or else JSON.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Case<Value = u64> {
    #[serde(default)]
    pub form: Form,
    /// Ascending.
    #[serde(default)]
    pub indices: Vec<usize>,
    #[serde(default)]
    pub guard: Guard,
    #[serde(default, skip_serializing_if = "Script::is_empty")]
    pub script: Script,
    pub input: Vec<Value>,
}

/// Where the unreadable page lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Guard {
    #[default]
    After,
    Before,
}

/// Answers to the first comparisons, which take no notice of the keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Script {
    pub comparisons: u64,
    /// Comparison number i is answered by bit i mod 31.
    pub answers: u32,
}

/// What the routine promises, beyond or in place of a partition of ordinary values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contract {
    /// NaN is greater than every number.
    pub nan_last: bool,
    /// Only the value at the index counts.
    pub value_only: bool,
}

impl Contract {
    /// The options that state it, each after a space.
    pub fn options(self) -> String {
        let nan = if self.nan_last { " --nan last" } else { "" };
        nan.to_owned() + if self.value_only { " --value-only" } else { "" }
    }
}

impl Guard {
    /// Each in turn.
    pub(crate) fn of_turn(turn: u64) -> Self {
        [Self::After, Self::Before][(turn % 2) as usize]
    }
}

impl Script {
    pub(crate) fn is_empty(&self) -> bool {
        self.comparisons == 0
    }
}

impl<Value> Case<Value> {
    pub fn n(&self) -> usize {
        self.input.len()
    }

    /// The rank of its first index, counted from the largest.
    pub fn k(&self) -> usize {
        self.n() - self.indices[0]
    }

    pub(crate) fn with_input<Other>(&self, input: Vec<Other>) -> Case<Other> {
        Case {
            form: self.form,
            indices: self.indices.clone(),
            guard: self.guard,
            script: self.script,
            input,
        }
    }
}

impl Case {
    pub fn new(form: Form, input: Vec<u64>, index: usize) -> Self {
        Self {
            form,
            input,
            indices: vec![index],
            ..Self::default()
        }
    }

    /// With the ranks themselves as its values.
    pub fn plain(form: Form, ranks: &[u32], index: usize) -> Self {
        let values = ranks.iter().map(|&rank| form.bits(rank.into()));
        Self::new(form, values.collect(), index)
    }

    /// Whether the values and the comparison make an order, so that there is a right answer.
    pub(crate) fn has_answer(&self, contract: Contract) -> bool {
        let allows_nan = contract.nan_last && self.form != Form::Compare;
        let has_nan = || self.input.iter().any(|&bits| self.form.is_nan(bits));
        self.script.is_empty() && (allows_nan || !has_nan())
    }

    /// The values that sorting puts at the indices.
    pub(crate) fn expected(&self) -> Vec<u64> {
        let mut sorted = self.input.clone();
        let ordinal = |bits: &u64| self.form.ordinal(*bits);
        match self.indices[..] {
            [index] => _ = sorted.select_nth_unstable_by_key(index, ordinal),
            _ => sorted.sort_unstable_by_key(ordinal),
        }
        Vec::from_iter(self.indices.iter().map(|&index| sorted[index]))
    }

    /// The values of an array that came back, which for a comparison holds items.
    pub(crate) fn values_of(&self, array: &[u64]) -> Vec<u64> {
        let key = |&item: &u64| self.input.get(item as usize).copied();
        match self.form {
            Form::Compare => Vec::from_iter(array.iter().map(|item| key(item).unwrap_or(u64::MAX))),
            _ => array.to_vec(),
        }
    }

    /// Checks the `array` that came back. Without a right answer, only that nothing is lost.
    pub fn check(&self, array: &[u64], contract: Contract) -> Result<(), Fault> {
        if !contract.value_only {
            self.check_elements(array)?;
        }
        if !self.has_answer(contract) {
            return Ok(());
        }
        let values = self.values_of(array).into_iter();
        let ordinals = Vec::from_iter(values.map(|bits| self.form.ordinal(bits)));
        if !contract.value_only {
            return check_partitions(&ordinals, &self.indices);
        }
        let mut answers = self.indices.iter().zip(self.expected());
        match answers.find(|&(&index, bits)| ordinals[index] != self.form.ordinal(bits)) {
            Some((&index, _)) => Err(Fault::WrongValue { index }),
            None => Ok(()),
        }
    }

    fn check_elements(&self, array: &[u64]) -> Result<(), Fault> {
        let is_same = if self.form == Form::Compare {
            let mut is_there = vec![false; self.n()];
            for &item in array {
                *is_there.get_mut(item as usize).ok_or(Fault::InventedItem)? = true;
            }
            !is_there.contains(&false)
        } else {
            self.fingerprint(array) == self.fingerprint(&self.input)
        };
        is_same.then_some(()).ok_or(Fault::ElementsChanged)
    }

    /// Ignores the order. Any NaN stands for any other, since some languages keep only one.
    fn fingerprint(&self, values: &[u64]) -> u64 {
        let one_nan = |&bits: &u64| if self.form.is_nan(bits) { !0 } else { bits };
        let hashes = values.iter().map(one_nan).map(scrambled);
        hashes.fold(0, u64::wrapping_add)
    }
}

/// The finaliser of SplitMix64: one to one, and with no pattern left.
pub(crate) fn scrambled(word: u64) -> u64 {
    let word = word.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ word >> 31
}

/// Each slot is held against the nearest index on each side, which covers the others.
fn check_partitions(ordinals: &[u64], indices: &[usize]) -> Result<(), Fault> {
    for (place, &index) in indices.iter().enumerate() {
        let start = indices[..place].last().map_or(0, |&before| before);
        let end = indices.get(place + 1).map_or(ordinals.len(), |&next| next);
        let too_large = (start..index).find(|&slot| ordinals[slot] > ordinals[index]);
        let too_small = || (index..end).find(|&slot| ordinals[slot] < ordinals[index]);
        if let Some(slot) = too_large.or_else(too_small) {
            return Err(Fault::NotPartitioned { slot, index });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn check(input: &[f64], output: &[f64], indices: &[usize], contract: Contract) -> bool {
        let bits = |numbers: &[f64]| Vec::from_iter(numbers.iter().map(|number| number.to_bits()));
        let case = Case {
            form: Form::F64,
            input: bits(input),
            indices: indices.to_vec(),
            ..Case::default()
        };
        case.check(&bits(output), contract).is_ok()
    }

    #[test]
    fn the_check_agrees_with_the_definition_for_every_set_of_indices() {
        let input = [1.0, 2.0, 2.0, 3.0, 4.0];
        for output in input.into_iter().permutations(5) {
            for indices in (0..5).powerset().skip(1) {
                let is_parted = |&at: &usize| {
                    output[..at].iter().all(|value| *value <= output[at])
                        && output[at..].iter().all(|value| *value >= output[at])
                };
                let verdict = check(&input, &output, &indices, Contract::default());
                assert_eq!(verdict, indices.iter().all(is_parted));
            }
        }
    }

    #[test]
    fn zeros_are_equal_but_keep_their_bits_and_contracts_are_heeded() {
        let plain = Contract::default();
        assert!(check(&[-0.0, 0.0], &[0.0, -0.0], &[0], plain));
        assert!(!check(&[-0.0, 0.0], &[0.0, 0.0], &[0], plain));

        let (nan, nan_last) = (
            f64::NAN,
            Contract {
                nan_last: true,
                ..plain
            },
        );
        assert!(check(&[nan, 1.0], &[nan, 1.0], &[0], plain));
        assert!(!check(&[nan, 1.0], &[nan, 1.0], &[0], nan_last));
        assert!(!check(&[nan, 1.0], &[1.0, f64::INFINITY], &[0], plain));

        let value_only = Contract {
            value_only: true,
            ..plain
        };
        assert!(check(&[3.0, 1.0, 2.0], &[3.0, 2.0, 2.0], &[1], value_only));
        assert!(!check(&[3.0, 1.0, 2.0], &[3.0, 1.0, 2.0], &[1], value_only));
    }
}
