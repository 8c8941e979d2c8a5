//! The names that specs and commands can use.

use std::ops::Deref;

use crate::catalog::foreign::Foreign;
use crate::catalog::landscape::Specialist;
use crate::catalog::{Algorithm, Code, Pattern, algorithm, pattern};
use crate::error::{Error, Result};
use crate::text::is_plain_name;

/// Algorithms, patterns and specs, by name.
#[derive(Clone, Debug)]
pub struct Catalog {
    algorithms: Vec<Algorithm>,
    patterns: Vec<Pattern>,
    /// The name and the text of each spec that needs no file.
    pub specs: &'static [(&'static str, &'static str)],
    pub specialist: Specialist,
}

/// A [`Catalog`], or anything that leads to one, as a `Registry` does.
pub trait HasCatalog {
    #[doc(hidden)]
    fn catalog(&self) -> &Catalog;
}

impl HasCatalog for Catalog {
    fn catalog(&self) -> &Catalog {
        self
    }
}

impl<T: Deref<Target: HasCatalog>> HasCatalog for T {
    fn catalog(&self) -> &Catalog {
        (**self).catalog()
    }
}

impl Catalog {
    /// The core crate's algorithms, and the patterns that suit any algorithm.
    pub fn general() -> Self {
        Self {
            algorithms: algorithm::built_in::BUILT_IN.to_vec(),
            patterns: pattern::built_in::BUILT_IN.to_vec(),
            specs: &[],
            specialist: |_, _| None,
        }
    }

    /// Replaces any algorithm of the same name. Panics if the name is not a plain one.
    #[must_use]
    #[track_caller]
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        add(&mut self.algorithms, algorithm, Algorithm::name);
        self
    }

    /// Adds a pattern, under the same rules as [`with_algorithm`](Self::with_algorithm).
    #[must_use]
    #[track_caller]
    pub fn with_pattern(mut self, pattern: Pattern) -> Self {
        add(&mut self.patterns, pattern, Pattern::name);
        self
    }

    /// Adds a foreign routine. It never displaces an algorithm: where `name` is taken, `-library`
    /// is added to it.
    pub fn load(&mut self, mut name: String, routine: &'static dyn Foreign) -> Result<()> {
        let taken = || self.algorithms.iter().map(Algorithm::name);
        while taken().any(|known| known.eq_ignore_ascii_case(&name)) {
            name += "-library";
        }
        if !is_plain_name(&name) {
            let problem = "its name must be 1 to 64 ASCII letters, digits, - and _; give one, as in --library NAME=FILE or --name NAME";
            return Err(Error::at(routine.option(), problem));
        }
        let (about, code) = ("loaded from a shared library", Code::Loaded(routine));
        self.algorithms
            .push(Algorithm::of(name.leak(), about, code));
        Ok(())
    }

    /// The algorithms that are in shared libraries.
    pub fn loaded(&self) -> impl Iterator<Item = &Algorithm> {
        self.algorithms
            .iter()
            .filter(|algorithm| algorithm.library().is_some())
    }

    /// All the algorithms.
    pub fn algorithms(&self) -> &[Algorithm] {
        &self.algorithms
    }

    /// All the patterns.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The algorithm called `name`.
    pub fn algorithm(&self, name: &str) -> Result<Algorithm> {
        find(&self.algorithms, "algorithm", name, Algorithm::name).copied()
    }

    /// The pattern that `name` or `name:parameter` describes.
    pub fn pattern(&self, description: &str) -> Result<Pattern> {
        let named = |name| find(&self.patterns, "pattern", name, Pattern::name);
        match description.split_once(':') {
            Some((name, parameter)) => named(name)?.tuned(parameter),
            None => named(description).cloned(),
        }
    }
}

#[track_caller]
fn add<T>(entries: &mut Vec<T>, entry: T, name_of: fn(&T) -> &'static str) {
    let name = name_of(&entry);
    assert!(
        is_plain_name(name),
        "the name {name:?} must be 1 to 64 ASCII letters, digits, - and _"
    );
    entries.retain(|known| name_of(known) != name);
    entries.push(entry);
}

fn find<'a, T>(
    entries: &'a [T],
    kind: &'static str,
    name: &str,
    name_of: fn(&T) -> &'static str,
) -> Result<&'a T> {
    let found = entries.iter().find(|entry| name_of(entry) == name);
    found.ok_or_else(|| Error::Unknown {
        kind,
        name: name.to_owned(),
        choices: entries.iter().map(name_of).collect(),
    })
}
