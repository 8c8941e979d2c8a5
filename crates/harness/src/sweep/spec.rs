//! What an experiment runs, as written in its TOML file.

mod cases;
mod load;
mod sizes;

use std::path::{Path, PathBuf};

pub use cases::{Case, Cases};
pub use load::Experiment;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
pub use sizes::Sizes;

use crate::Rank;
use dualheap_numbers::ReadOptions;

/// What the `pattern` column says when the values came from a file.
const FROM_FILE: &str = "input";

/// An experiment: every algorithm on every case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default = "blank")]
#[non_exhaustive]
pub struct Spec {
    #[doc(hidden)]
    pub format: u32,
    /// The folder under `results/` and `plots/`.
    pub name: String,
    /// For figures and the report.
    pub title: String,
    /// Names in the `Registry`.
    pub algorithms: Vec<String>,
    /// Names, some with a parameter, as in `few-distinct:4`. None stands for `random`.
    pub patterns: Vec<String>,
    #[doc(hidden)]
    pub sizes: Sizes,
    /// A file of values, in place of patterns and sizes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub input: Option<InputFile>,
    /// The ranks to select. At first, half.
    #[serde(deserialize_with = "crate::rank::one_or_many")]
    pub k: Vec<Rank>,
    /// The cases for each pattern, size and rank. At first, 1.
    pub repeats: u64,
    /// With a case's number, it decides the input. At first, 1.
    pub seed: u64,
    /// The operations per element after which a run is stopped.
    pub budget: u64,
    /// Whether to store phase 3 of every case round by round.
    #[doc(hidden)]
    pub trace: bool,
    /// Whether each trace also runs the control in which the heaps are shuffled between rounds.
    #[doc(hidden)]
    pub reshuffle: bool,
    /// The case whose heaps are stored and drawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub illustrate: Option<u64>,
}

impl Spec {
    /// These algorithms on one random permutation of each size, in half. Set the fields for more.
    pub fn new(
        algorithms: impl IntoIterator<Item = impl Into<String>>,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self {
            // A spec without a version is of the first one, whatever this release writes.
            format: 1,
            name: String::new(),
            title: String::new(),
            algorithms: algorithms.into_iter().map(Into::into).collect(),
            patterns: Vec::new(),
            sizes: Sizes::List(sizes.into_iter().collect()),
            input: None,
            k: vec![Rank::HALF],
            repeats: 1,
            seed: 1,
            // About a hundred times what any of the algorithms needs on random input.
            budget: 1_000,
            trace: false,
            reshuffle: false,
            illustrate: None,
        }
    }

    /// Checks a spec that was stored in `file`, whose names are about to become paths.
    pub(crate) fn check_stored(&self, file: &Path) -> crate::error::Result<Cases> {
        let mut names = self.algorithms.iter().chain([&self.name]);
        names
            .try_for_each(|name| load::check_name(name))
            .and_then(|()| Cases::of(self))
            .map_err(|problem| crate::Error::at(file.display(), problem))
    }
}

/// A spec's own data.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct InputFile {
    /// Relative to the spec.
    pub file: PathBuf,
    #[serde(flatten)]
    options: ReadOptions,
}

// By hand, because a flattened struct would not refuse a mistyped key with the right ones.
impl<'de> Deserialize<'de> for InputFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut keys = serde_json::Map::deserialize(deserializer)?;
        let file = keys.remove("file");
        let options = ReadOptions::deserialize(keys).map_err(D::Error::custom);
        let file = file.ok_or_else(|| D::Error::missing_field("file"))?;
        Ok(Self {
            file: PathBuf::deserialize(file).map_err(D::Error::custom)?,
            options: options?,
        })
    }
}

/// Gives the keys that a file leaves out.
fn blank() -> Spec {
    Spec::new([""; 0], [])
}
