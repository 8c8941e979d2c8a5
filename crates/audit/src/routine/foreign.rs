//! A library or a command as an algorithm of the catalog, for the commands other than `audit`.

use std::any::Any;
use std::iter::zip;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use dualheap::Counts;
use dualheap_harness::catalog::check::Run;
use dualheap_harness::catalog::foreign::Foreign;
use dualheap_harness::catalog::opponent::{Game, Opponent, Pivots};
use dualheap_harness::error::{Error, Result};
use dualheap_harness::{Algorithm, Catalog, Fault};

use super::game::Opening;
use super::outcome::{Ending, Outcome};
use super::pool::Routine;
use super::process::Patience;
use super::source::Source;
use crate::case::{Case, Guard};
use crate::form::Form;
use crate::protocol::{CONCEDED, Request, Special, UNLIMITED};

/// How long a library may neither compare nor return: this, and some for each element.
const PATIENCE: Duration = Duration::from_secs(6);
const PATIENCE_PER_ELEMENT: Duration = Duration::from_micros(3);
/// A command or a timed run shows no sign of life, so all of it must fit in this many times that.
const SILENT_PATIENCE: u32 = 10;

type Checked<T> = std::result::Result<T, Fault>;

impl Source {
    /// Adds the routine to `catalog`. Only the command line may ask for this.
    /// It is called `name`, or after its file.
    pub fn load(self, catalog: &mut Catalog, name: Option<&str>) -> Result<()> {
        let name = name.map_or_else(|| self.name(), str::to_owned);
        catalog.load(name, Routine::open(self)?)
    }
}

impl Routine {
    /// A built-in algorithm runs in child processes too, where it may hang or overflow its stack.
    pub fn of(algorithm: &Algorithm) -> Result<&'static Self> {
        let library = algorithm.library();
        let loaded = library.and_then(|library| (library as &dyn Any).downcast_ref());
        loaded.map_or_else(|| Self::open(Source::BuiltIn(algorithm.name())), Ok)
    }

    /// The values that come back, unchecked and end to end, and the time within the routine's process.
    fn timed(&self, requests: &[Request]) -> Checked<(Vec<u64>, Duration)> {
        let longest = requests.first().map_or(0, |request| request.case.n());
        let patience = Patience::new(SILENT_PATIENCE * patience(longest), &|| false);
        let outcomes = self.ask_all(requests, patience).map_err(not_run)?;
        let (mut values, mut elapsed) = (Vec::new(), Duration::ZERO);
        for (outcome, request) in outcomes.iter().zip(requests) {
            has_returned(outcome)?;
            values.extend(request.case.values_of(&outcome.array));
            elapsed += outcome.wall;
        }
        Ok((values, elapsed))
    }

    fn form_named(&self, name: &str) -> Option<Form> {
        let is_named = |form: &Form| form.to_string() == name;
        self.forms.iter().copied().find(is_named)
    }

    fn check_compares(&self) -> Result<()> {
        let problem = "it takes numbers, and no comparison that could be counted; use `dualheap audit` or `dualheap bench`";
        let compares = self.forms.contains(&Form::Compare);
        compares.then_some(()).ok_or(Error::invalid(problem))
    }

    fn meet(
        &self,
        opponent: &Opponent,
        (n, index): (usize, usize),
        budget: u64,
        is_over: &dyn Fn() -> bool,
    ) -> Result<Outcome> {
        self.check_compares()?;
        let mut patience = Patience::new(patience(n), is_over);
        patience.is_renewed = self.source.is_served();
        if !patience.is_renewed && n >= 100 {
            patience.time *= SILENT_PATIENCE;
        }
        let mcilroy = |pivots| Request::mcilroy(n, index, pivots, Opening::None);
        let request = match opponent {
            Opponent::Input(values) => {
                let mut case = Case::plain(Form::Compare, values, index);
                loop {
                    // A lone run, such as a replay, is made with the page at each end.
                    let turn = self.games.fetch_add(1, Relaxed);
                    case.guard = Guard::of_turn(turn + 1);
                    let outcome = self.ask(&Request::fixed(&case, budget), patience)?;
                    if turn > 0 || !self.source.is_served() || !outcome.has_returned() {
                        return Ok(outcome);
                    }
                }
            }
            _ if self.source.is_served() => Request::against(opponent.clone(), n, index),
            // The protocol has only McIlroy's adversary.
            Opponent::Mcilroy(pivots, _) => mcilroy(*pivots),
            Opponent::PartialOrder(_) => mcilroy(Pivots::Lowest),
        };
        self.game(request, budget, patience)
    }
}

impl Foreign for Routine {
    fn option(&self) -> String {
        self.source.option()
    }

    fn file_name(&self) -> String {
        self.source.file_name()
    }

    fn play(
        &self,
        opponent: &Opponent,
        n: usize,
        index: usize,
        budget: u64,
        is_over: &dyn Fn() -> bool,
    ) -> Game {
        let met = self.meet(opponent, (n, index), budget, is_over);
        let outcome = met.unwrap_or_else(|error| Outcome {
            ending: Ending::Failed(not_run(error)),
            ..Outcome::default()
        });
        let mut counts = Counts::default();
        (counts.comparisons, counts.moves) = (outcome.comparisons, None);
        let stopped = matches!(outcome.ending, Ending::Stopped | Ending::Abandoned);
        let run = Run { counts, stopped };
        let in_order = || Vec::from_iter(0..n as u32);
        Game {
            input: match opponent {
                Opponent::Input(values) => values.clone(),
                _ if outcome.keys.is_empty() => in_order(),
                _ => outcome.input(false),
            },
            // A routine that is stopped may be holding items aside.
            items: match outcome.ending {
                Ending::Returned => Vec::from_iter(outcome.array.iter().map(|&item| item as u32)),
                _ => in_order(),
            },
            outcome: match stopped {
                true => Ok(run),
                false => has_returned(&outcome).map(|()| run),
            },
            was_conceded: outcome.message == CONCEDED,
        }
    }

    fn takes(&self, form: &str) -> bool {
        self.form_named(form).is_some()
    }

    fn time_numbers(
        &self,
        form: &str,
        values: &mut [u64],
        n: usize,
        index: usize,
    ) -> Checked<Duration> {
        let form = self.form_named(form).expect("the caller has asked");
        let case = |values: &[u64]| Case::new(form, values.to_vec(), index);
        let cases = Vec::from_iter(values.chunks(n).map(case));
        let requests = Vec::from_iter(cases.iter().map(|case| Request::fixed(case, UNLIMITED)));
        let (selected, elapsed) = self.timed(&requests)?;
        values.copy_from_slice(&selected);
        Ok(elapsed)
    }

    /// In a library the items are the values, and the comparison is `<` behind the callback.
    fn time(&self, values: &mut [u32], n: usize, index: usize) -> Checked<Duration> {
        self.check_compares().map_err(not_run)?;
        if !self.source.is_served() {
            let mut keys = Case::plain(Form::Compare, values, index).input;
            let elapsed = self.time_numbers("compare", &mut keys, n, index)?;
            zip(values, keys).for_each(|(value, key)| *value = f64::from_bits(key) as u32);
            return Ok(elapsed);
        }
        let case = Case::plain(Form::U32, values, index);
        let request = Request::fixed(&case, UNLIMITED).with(Special::Batch(n));
        let (selected, elapsed) = self.timed(&[request])?;
        zip(values, selected).for_each(|(value, number)| *value = number as u32);
        Ok(elapsed)
    }
}

fn patience(n: usize) -> Duration {
    PATIENCE + PATIENCE_PER_ELEMENT * n as u32
}

fn not_run(error: Error) -> Fault {
    Fault::NotRun(error.to_string())
}

fn has_returned(outcome: &Outcome) -> Checked<()> {
    match &outcome.ending {
        Ending::Returned => Ok(()),
        Ending::Failed(fault) => Err(fault.clone()),
        _ => Err(Fault::Hung),
    }
}
