//! A harness for any selection algorithm: checked runs, sweeps, searches for costly inputs,
//! statistics and safe storing.
//!
//! It serves the other crates of dualheap, and may change in any release. What
//! `dualheap-experiments` exports of it is stable.
#![allow(missing_docs)]

pub mod catalog;
pub mod clock;
pub mod error;
pub mod limits;
mod order;
pub mod permutation;
pub mod progress;
mod random;
mod rank;
pub mod read;
pub mod search;
pub mod stats;
pub mod store;
pub mod sweep;
pub mod trace;
pub mod witness;

pub use catalog::problem::Objective;
pub use catalog::{Algorithm, Catalog, Pattern};
pub use clock::Limit;
pub use dualheap_numbers::scalar::{self, Scalar};
pub use dualheap_numbers::{in_parallel, text};
pub use error::{Counterexample, Error, Fault};
pub use order::InOrder;
pub use progress::{Progress, Silent};
pub use random::Random;
pub use rank::Rank;
pub use search::{Outcome, Search, Strategy};
pub use stats::Estimate;
pub use sweep::Earlier;
pub use sweep::results::{Measurement, Results};
pub use sweep::spec::{Experiment, Spec};
pub use trace::{Detail, Round, Separation, Snapshot, Trace, Traceable};
pub use witness::Witness;
