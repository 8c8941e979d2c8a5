//! A case as it is stored and shown, and what went wrong on it.

use std::fmt;

use dualheap_harness::error::{Error, Result};
use dualheap_harness::store::FORMAT;
use dualheap_harness::text::{counted, grouped, quoted};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::case::{Case, Contract};
use crate::form::Form;

/// A longer array that came back is not stored.
const LONGEST_OUTPUT: usize = 1_000;
/// A longer list is shown by its ends.
const LONGEST_SHOWN: usize = 40;

/// All that is needed to make a call again. Its values are numbers, and the strings `inf`, `-inf`,
/// `NaN` and `-NaN`.
pub type Example = Case<Value>;

/// An example in a file of its own, which `audit --replay` reads. It never names a routine.
#[derive(Serialize)]
pub struct Replay<'a> {
    format: u32,
    #[serde(flatten)]
    example: &'a Example,
}

/// A small input on which the routine is wrong, or which is a hazard.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub fault: String,
    /// The rank, counted from the largest.
    pub k: usize,
    #[serde(default)]
    pub index: usize,
    #[serde(flatten)]
    pub example: Example,
    /// The values as they came back, if they did and are few.
    pub output: Option<Vec<Value>>,
    /// What came back at the indices, if anything.
    pub returned: Option<Vec<Value>>,
    /// What sorting puts there. A hazard has no right answer.
    pub expected: Option<Vec<Value>>,
    /// Whether it did not happen again in a new process.
    #[serde(default)]
    pub is_fleeting: bool,
}

impl Example {
    pub(crate) fn of(case: &Case) -> Self {
        case.with_input(to_json(case.form, &case.input))
    }

    pub(crate) fn case(&self) -> Result<Case> {
        let (form, n) = (self.form, self.n());
        let value = |value: &Value| {
            form.read_json(value).ok_or_else(|| {
                let value = quoted(&bare(value));
                Error::invalid(format!("`input` holds {value}, which is no {form} value"))
            })
        };
        let is_ascending = self.indices.is_sorted_by(|a, b| a < b);
        if !is_ascending || self.indices.last().is_none_or(|&last| last >= n) {
            return Err(Error::invalid(format!(
                "`indices` must list one or more ascending indices below {n}, the length of `input`"
            )));
        }
        Ok(self.with_input(self.input.iter().map(value).collect::<Result<_>>()?))
    }

    pub fn to_replay(&self) -> Replay<'_> {
        Replay {
            format: FORMAT,
            example: self,
        }
    }

    /// The input as a line to paste into a test.
    pub(crate) fn list(&self) -> String {
        self.input.iter().map(bare).join(", ") + "\n"
    }
}

impl Failure {
    /// `array` is what came back, or else empty.
    pub(crate) fn new(case: &Case, contract: Contract, fault: String, array: &[u64]) -> Self {
        let (form, output) = (case.form, case.values_of(array));
        let at_indices = || Vec::from_iter(case.indices.iter().map(|&index| output[index]));
        Self {
            fault,
            k: case.k(),
            index: case.indices[0],
            example: Example::of(case),
            output: (1..=LONGEST_OUTPUT)
                .contains(&output.len())
                .then(|| to_json(form, &output)),
            returned: (!output.is_empty()).then(|| to_json(form, &at_indices())),
            expected: case
                .has_answer(contract)
                .then(|| to_json(form, &case.expected())),
            is_fleeting: false,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (example, script) = (&self.example, self.example.script);
        let noun = format!("{} value", example.form).replace("compare ", "");
        let indices = Vec::from_iter(example.indices.iter().map(|&index| Value::from(index)));
        let place = if indices.len() > 1 {
            "indices"
        } else {
            "index"
        };
        let size = counted(example.input.len(), &noun);
        let comparison = match script.answers {
            _ if script.is_empty() => "",
            0 => ", and a comparison that always says no",
            u32::MAX => ", and a comparison that always says yes, as <= does of equal values",
            _ => ", and a comparison that answers by chance",
        };
        let (indices, fault) = (shown(&indices), &self.fault);
        write!(f, "On {size}, with {place} {indices}{comparison}: {fault}")?;
        let lines = [
            ("input", Some(&example.input)),
            ("came back", self.output.as_ref()),
            (&format!("at {place}"), self.returned.as_ref()),
            ("expected", self.expected.as_ref()),
        ];
        for (name, values) in lines {
            if let Some(values) = values {
                write!(f, "\n  {name:<10} {}", shown(values))?;
            }
        }
        if self.is_fleeting {
            f.write_str("\n  It did not happen again in a new process: it depends on chance, or on earlier calls.")?;
        }
        Ok(())
    }
}

fn to_json(form: Form, values: &[u64]) -> Vec<Value> {
    Vec::from_iter(values.iter().map(|&bits| form.to_json(bits)))
}

fn bare(value: &Value) -> String {
    value.to_string().replace('"', "")
}

fn shown(values: &[Value]) -> String {
    let list = |part: &[Value]| part.iter().map(bare).join(" ");
    let n = values.len();
    if n <= LONGEST_SHOWN {
        return list(values);
    }
    let (start, end) = (list(&values[..8]), list(&values[n - 8..]));
    format!("{start} … {} more … {end}", grouped(n - 16))
}
