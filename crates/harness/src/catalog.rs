//! What can be run, on what, and how a run is checked. Nothing here reads or stores results.

mod algorithm;
pub mod budget;
pub mod check;
pub mod foreign;
pub mod landscape;
mod names;
pub mod opponent;
mod pattern;
pub mod problem;

pub use algorithm::{Algorithm, Code, Instances};
pub use names::{Catalog, HasCatalog};
pub use pattern::Pattern;
