//! The harness from outside, so that it is compiled once.

mod checks;
mod faults;
mod fits;
mod intervals;
mod ranks;
mod specs;
mod storing;
