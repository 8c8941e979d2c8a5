pub(super) mod built_in;

use crate::Random;
use crate::error::{Error, Result};
use crate::limits::check_size;
use crate::text::{grouped, quoted};

/// A named way to make an input of any size.
///
/// ```
/// use dualheap_experiments::{Pattern, Registry};
///
/// let coin = Pattern::new("coin", "tosses of a fair coin", |n, random| {
///     (0..n).map(|_| random.below(2)).collect()
/// });
/// let registry = Registry::built_in().with_pattern(coin);
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    name: &'static str,
    about: &'static str,
    shape: Shape,
}

#[derive(Clone, Debug)]
enum Shape {
    Fixed(fn(u32, &mut Random) -> Vec<u32>),
    /// Built against one rank, K. It has a version, since it may improve.
    Crafted(fn(usize, usize) -> Vec<u32>, u32),
    Tunable(Parameter, fn(u32, f64, &mut Random) -> Vec<u32>),
}

/// The number that follows the colon in `few-distinct:4`.
#[derive(Clone, Debug)]
struct Parameter {
    meaning: &'static str,
    value: f64,
    allowed: Allowed,
}

#[derive(Clone, Copy, Debug)]
enum Allowed {
    Count,
    UpTo(f64),
}

impl Parameter {
    const fn new(meaning: &'static str, value: f64, allowed: Allowed) -> Self {
        Self {
            meaning,
            value,
            allowed,
        }
    }
}

impl Pattern {
    /// A pattern whose `generate(n, random)` returns exactly `n` values. For results to be
    /// repeatable, `random` must be its only source of chance.
    pub const fn new(
        name: &'static str,
        about: &'static str,
        generate: fn(u32, &mut Random) -> Vec<u32>,
    ) -> Self {
        let shape = Shape::Fixed(generate);
        Self { name, about, shape }
    }

    #[doc(hidden)]
    pub const fn crafted(
        name: &'static str,
        about: &'static str,
        version: u32,
        generate: fn(usize, usize) -> Vec<u32>,
    ) -> Self {
        let shape = Shape::Crafted(generate, version);
        Self { name, about, shape }
    }

    const fn tunable(
        name: &'static str,
        about: &'static str,
        default: Parameter,
        generate: fn(u32, f64, &mut Random) -> Vec<u32>,
    ) -> Self {
        let shape = Shape::Tunable(default, generate);
        Self { name, about, shape }
    }

    /// The name that specs and commands use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One line on what it looks like, and on its parameter.
    #[doc(hidden)]
    pub fn about(&self) -> String {
        match &self.shape {
            Shape::Fixed(_) | Shape::Crafted(..) => self.about.to_owned(),
            Shape::Tunable(Parameter { meaning, value, .. }, _) => {
                format!("{}; {}:{value} sets {meaning}", self.about, self.name)
            }
        }
    }

    /// That of a crafted pattern, which may improve from release to release. Otherwise 0.
    pub(crate) fn version(&self) -> u32 {
        match self.shape {
            Shape::Crafted(_, version) => version,
            _ => 0,
        }
    }

    /// This pattern with the parameter that the user wrote.
    pub(crate) fn tuned(&self, text: &str) -> Result<Self> {
        let (name, mut tuned) = (self.name, self.clone());
        let Shape::Tunable(parameter, _) = &mut tuned.shape else {
            return Err(Error::invalid(format!(
                "pattern `{name}` takes no parameter; remove the colon and what follows it"
            )));
        };
        let (kind, least, most, is_whole) = match parameter.allowed {
            Allowed::Count => ("whole number", 1.0, 1e9, true),
            Allowed::UpTo(most) => ("number", 0.0, most, false),
        };
        let fits = |x: &f64| (least..=most).contains(x) && !(is_whole && x.fract() != 0.0);
        parameter.value = text.parse().ok().filter(fits).ok_or_else(|| {
            let (text, meaning, most) = (quoted(text), parameter.meaning, grouped(most));
            Error::invalid(format!(
                "{text} cannot be {meaning} of `{name}`; give a {kind} from {least} to {most}"
            ))
        })?;
        Ok(tuned)
    }

    /// An input of `n` values, from which the `k`-th largest is to be selected.
    #[doc(hidden)]
    pub fn generate(&self, n: usize, k: usize, random: &mut Random) -> Result<Vec<u32>> {
        check_size(n)?;
        dualheap::index_of_kth_largest(n, k)?;
        let values = match &self.shape {
            Shape::Crafted(generate, _) => generate(n, k),
            Shape::Fixed(generate) => generate(n as u32, random),
            Shape::Tunable(parameter, generate) => generate(n as u32, parameter.value, random),
        };
        if values.len() != n {
            let (name, made) = (self.name, values.len());
            return Err(Error::invalid(format!(
                "pattern `{name}` made {made} values for N={n}; it must make exactly N"
            )));
        }
        Ok(values)
    }
}
