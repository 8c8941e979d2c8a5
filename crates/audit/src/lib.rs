//! Any routine put to the test: checked, attacked on a ladder of sizes, and judged.
//!
//! A routine runs in child processes, which speak the protocol of `docs/protocol.md`. For a
//! library or a built-in algorithm that process is this program again ([`serve_if_asked`]).
//! [`Plan::run`] makes the [`Audit`].
//!
//! It serves the other crates of dualheap, and may change in any release.
#![allow(missing_docs)]

mod case;
mod engine;
mod example;
mod form;
mod growth;
mod inputs;
mod plan;
mod protocol;
mod result;
mod routine;
mod serve;
mod stored;

pub use case::Contract;
pub use example::Failure;
pub use form::Form;
pub use growth::{Growth, RULE};
pub use plan::Plan;
pub use result::{Assault, Audit, Timing, Verdict};
pub use routine::{Source, shell_word};
pub use serve::serve_if_asked;
pub use stored::{FOLDER, check_output};
