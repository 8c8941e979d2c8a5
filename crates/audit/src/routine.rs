//! A routine, from the outside: built in, in a library or behind a command, it runs in child
//! processes that speak one protocol.

mod foreign;
mod game;
mod group;
mod outcome;
mod pool;
mod process;
mod source;

pub use game::Opening;
pub use outcome::{Ending, Outcome};
pub use pool::Routine;
pub use process::{Patience, background};
pub use source::{LIBRARY, SERVE, Source, shell_word};
