//! What can be run, on what, and how a run is checked. Nothing here reads or stores results.

mod algorithm;
pub mod budget;
pub mod check;
pub mod crafted;
pub mod library;
pub mod min_heap;
pub mod opponent;
mod pattern;
pub mod problem;
mod registry;

pub use algorithm::Algorithm;
pub use pattern::Pattern;
pub use registry::Registry;
