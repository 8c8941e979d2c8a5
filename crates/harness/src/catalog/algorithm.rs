pub(super) mod built_in;

use std::hash::Hash;
use std::time::{Duration, Instant};

use dualheap::{Natural, NoProbe, Slots};
use itertools::Itertools;

use crate::InOrder;
use crate::catalog::budget::{self, Budget};
use crate::catalog::check::{self, Run};
use crate::catalog::foreign::Foreign;
use crate::catalog::opponent::{COMPARISONS_BETWEEN_LOOKS, Game, Opponent};
use crate::error::Fault;
use crate::scalar::{Scalar, dense_ranks};

type Select<T> = fn(&mut Slots<'_, T, Natural, Budget>, usize);
type SelectUncounted = fn(&mut Slots<'_, u32, Natural, NoProbe>, usize);
pub(super) type Judge<'a> = &'a mut dyn FnMut(&u32, &u32) -> bool;
type SelectJudged = for<'a> fn(&mut Slots<'_, u32, Judge<'a>, Budget>, usize);

/// A selection algorithm that the harness can run. Make one with [`algorithm!`](crate::algorithm!).
#[derive(Clone, Copy, Debug)]
pub struct Algorithm {
    name: &'static str,
    about: &'static str,
    /// So that older witnesses are not held to counts that have changed.
    revision: u32,
    code: Code,
}

#[derive(Clone, Copy, Debug)]
pub enum Code {
    Linked(Instances),
    Loaded(&'static dyn Foreign),
}

/// One generic function, compiled for each use.
#[derive(Clone, Copy, Debug)]
pub struct Instances {
    pub on_keys: Select<u32>,
    pub on_numbers: Select<Scalar>,
    pub judged: SelectJudged,
    pub uncounted: SelectUncounted,
    pub threaded: Option<Select<Scalar>>,
}

/// Makes an [`Algorithm`] from a name, a line of description, and a generic function with the
/// signature and the contract of those in [`dualheap::algorithms`].
///
/// ```
/// use dualheap::{Order, Probe, Slots};
/// use dualheap_experiments::{Registry, algorithm};
///
/// fn by_minima<T>(slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
///     for target in 0..=index {
///         for slot in target + 1..slots.len() {
///             if slots.less(slot, target) {
///                 slots.swap(slot, target);
///             }
///         }
///     }
/// }
///
/// let registry = Registry::built_in()
///     .with_algorithm(algorithm!("by-minima", "one minimum after another", by_minima));
/// ```
// A macro, because a generic function cannot be passed as a value.
#[macro_export]
macro_rules! algorithm {
    ($name:expr, $about:expr, $select:path $(,)?) => {
        $crate::Algorithm::of(
            $name,
            $about,
            $crate::catalog::Code::Linked($crate::catalog::Instances {
                on_keys: |slots, index| $select(slots, index),
                on_numbers: |slots, index| $select(slots, index),
                judged: |slots, index| $select(slots, index),
                uncounted: |slots, index| $select(slots, index),
                threaded: None,
            }),
        )
    };
}

impl Algorithm {
    /// The name that specs and commands use.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

#[doc(hidden)]
impl Algorithm {
    pub const fn of(name: &'static str, about: &'static str, code: Code) -> Self {
        Self {
            name,
            about,
            revision: 0,
            code,
        }
    }

    /// Adds a form that runs on rayon's current pool, with the same outcome and counts.
    pub(crate) const fn or_on_threads(mut self, threaded: Select<Scalar>) -> Self {
        if let Code::Linked(instances) = &mut self.code {
            instances.threaded = Some(threaded);
        }
        self
    }

    /// The same algorithm, but with [`run_on_numbers`](Self::run_on_numbers) on rayon's current
    /// pool. `None` if it cannot use threads.
    pub fn on_threads(mut self) -> Option<Self> {
        let Code::Linked(instances) = &mut self.code else {
            return None;
        };
        instances.on_numbers = instances.threaded?;
        Some(self)
    }

    /// One line on what it does.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// How often its counts have changed since the first release.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// The shared library that it is in, if any.
    pub fn library(&self) -> Option<&'static dyn Foreign> {
        match self.code {
            Code::Linked(_) => None,
            Code::Loaded(library) => Some(library),
        }
    }

    /// Selects `index` in each `n` of `values` with no count, no budget and no check, and says
    /// how long that took.
    pub fn time(&self, values: &mut [u32], n: usize, index: usize) -> Result<Duration, Fault> {
        match self.code {
            Code::Loaded(library) => library.time(values, n, index),
            Code::Linked(Instances { uncounted, .. }) => {
                let start = Instant::now();
                for input in values.chunks_mut(n) {
                    uncounted(&mut Slots::new(input, NoProbe), index);
                }
                Ok(start.elapsed())
            }
        }
    }

    /// Selects `index` within `budget` operations, and checks the answer and the partition.
    pub fn run(&self, values: &mut [u32], index: usize, budget: u64) -> Result<Run, Fault> {
        self.run_by(|instances| instances.on_keys, values, index, budget)
    }

    /// [`run`](Self::run) on the numbers of a user's file.
    pub fn run_on_numbers(
        &self,
        values: &mut [Scalar],
        index: usize,
        budget: u64,
    ) -> Result<Run, Fault> {
        self.run_by(|instances| instances.on_numbers, values, index, budget)
    }

    /// Selects all of `indices`: the middle one first, and then those on each side of it within
    /// that side. Each run has the whole `budget`, and one that is stopped is the last.
    pub fn run_at_each(
        &self,
        values: &mut [Scalar],
        indices: &[usize],
        budget: u64,
    ) -> Result<Vec<Run>, Fault> {
        let indices = indices.iter().copied().in_order().dedup().collect_vec();
        let (mut pending, mut runs) = (vec![(0..values.len(), &indices[..])], Vec::<Run>::new());
        while let Some((range, indices)) = pending.pop()
            && runs.last().is_none_or(|run| !run.stopped)
        {
            if let (lesser, [index, greater @ ..]) = indices.split_at(indices.len() / 2) {
                let part = &mut values[range.clone()];
                runs.push(self.run_on_numbers(part, index - range.start, budget)?);
                pending.push((range.start..*index, lesser));
                pending.push((index + 1..range.end, greater));
            }
        }
        Ok(runs)
    }

    fn run_by<T: Ord + Hash + Copy>(
        &self,
        instance: fn(Instances) -> Select<T>,
        values: &mut [T],
        index: usize,
        budget: u64,
    ) -> Result<Run, Fault> {
        if let Code::Linked(instances) = self.code {
            return check::checked(values, index, |values| {
                check::guarded(values, Natural, budget, index, instance(instances))
            });
        }
        let opponent = Opponent::Input(dense_ranks(values));
        let game = self.play(&opponent, values.len(), index, budget, &|| false);
        let run = game.outcome?;
        let arranged = Vec::from_iter(game.items.iter().map(|&item| values[item as usize]));
        values.copy_from_slice(&arranged);
        Ok(run)
    }

    /// Selects `index` of `n` against `opponent`, and checks the answer. The game is stopped by
    /// `budget`, or soon after `is_over` says so.
    pub fn play(
        &self,
        opponent: &Opponent,
        n: usize,
        index: usize,
        budget: u64,
        is_over: &dyn Fn() -> bool,
    ) -> Game {
        if let Some(library) = self.library() {
            let game = library.play(opponent, n, index, budget, is_over);
            return game.checked(index);
        }
        let mut items = Vec::from_iter(0..n as u32);
        let (mut referee, mut comparisons) = (opponent.referee(&items, index), 0_u64);
        let is_less: Judge = &mut |a, b| {
            comparisons += 1;
            if comparisons.is_multiple_of(COMPARISONS_BETWEEN_LOOKS) {
                referee.look_at_the_clock();
                if is_over() {
                    budget::stop();
                }
            }
            referee.is_less(a, b)
        };
        let outcome = self.run_judged(&mut items, index, budget, is_less);
        let (input, was_conceded) = (referee.input(), referee.has_conceded());
        Game {
            input,
            items,
            outcome,
            was_conceded,
        }
        .checked(index)
    }

    /// Selects with `is_less` answering every comparison. The answer is not checked, since only
    /// `is_less` knows the order. A library is not run, since its process cannot call that.
    pub fn run_judged(
        &self,
        items: &mut [u32],
        index: usize,
        budget: u64,
        is_less: Judge<'_>,
    ) -> Result<Run, Fault> {
        let Code::Linked(Instances { judged, .. }) = self.code else {
            let why = "is in a library, so its comparisons cannot be followed one by one";
            return Err(Fault::NotRun(format!("`{}` {why}", self.name)));
        };
        check::guarded(items, is_less, budget, index, judged)
    }
}
