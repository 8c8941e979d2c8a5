//! What can go wrong, worded for the person who has to mend it.

mod fault;

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

pub use fault::{Counterexample, Fault};

use crate::text::unknown;

const FROM_A_LIBRARY: &str = ". One in a shared library needs --library FILE";

/// The result of anything that meets the user's files or arguments.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure whose message names the cause, the place and the mend.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("cannot {action} {}: {cause}; {}", path.display(), mend(cause))]
    #[non_exhaustive]
    Io {
        /// `read` or `write`.
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// No algorithm or pattern has this name.
    #[error("{}{}", unknown(kind, name, choices), if *kind == "algorithm" { FROM_A_LIBRARY } else { "" })]
    #[non_exhaustive]
    Unknown {
        /// `algorithm` or `pattern`.
        kind: &'static str,
        /// What was asked for.
        name: String,
        /// The names that there are.
        choices: Vec<&'static str>,
    },
    /// K does not fit N.
    #[error(transparent)]
    Rank(#[from] dualheap::RankError),
    /// Something else cannot be used. For a problem in a file, the message names the place.
    #[error("{0}")]
    Invalid(String),
    /// An algorithm failed the check of its answer.
    #[error("{0}")]
    Wrong(Box<Counterexample>),
}

#[doc(hidden)]
impl Error {
    /// A problem with something that has no place in a file.
    pub fn invalid(problem: impl Display) -> Self {
        Self::Invalid(problem.to_string())
    }

    /// A problem at `place`: a file, perhaps with a line.
    pub fn at(place: impl Display, problem: impl Display) -> Self {
        Self::Invalid(format!("{place}: {problem}"))
    }

    /// For `map_err` on reading `path`.
    pub fn reading<E: Into<io::Error>>(path: &Path) -> impl Fn(E) -> Self + '_ {
        |cause| Self::io("read", path, cause.into())
    }

    /// For `map_err` on writing `path`.
    pub fn writing<E: Into<io::Error>>(path: &Path) -> impl Fn(E) -> Self + '_ {
        |cause| Self::io("write", path, cause.into())
    }

    fn io(action: &'static str, path: &Path, cause: io::Error) -> Self {
        Self::Io {
            action,
            path: path.to_owned(),
            cause,
        }
    }
}

fn mend(cause: &io::Error) -> &'static str {
    match cause.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            "free some space and run again"
        }
        io::ErrorKind::IsADirectory => "name a file, not a folder",
        io::ErrorKind::NotADirectory => {
            "a file stands where the path needs a folder, so move it or choose another path"
        }
        _ => "check the path and its permissions",
    }
}
