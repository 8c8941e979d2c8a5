//! The studies of dualheap. Each runs, stores and judges its own claims, and hands over findings
//! to be worded.
//!
//! It serves the other crates of dualheap, and may change in any release.
#![allow(missing_docs)]

pub mod claims;
pub mod convergence;
pub mod crafted;
pub mod exhaust;
pub mod min_heap;
pub mod paper;
pub mod replay;
mod search;
pub mod speed;
pub mod worst_case;

use dualheap_harness::Catalog;
pub use dualheap_harness::in_parallel;

/// The name and the text of every spec under `specs/`.
pub const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/specs.rs"));

/// The general catalog, and what only dualheap needs: crafted inputs, their search, and the specs.
pub fn catalog() -> Catalog {
    let mut catalog = crafted::PATTERNS
        .into_iter()
        .fold(Catalog::general(), Catalog::with_pattern);
    (catalog.specs, catalog.specialist) = (BUILT_IN, search::specialist);
    catalog
}
