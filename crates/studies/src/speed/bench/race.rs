//! Contestants timed in turn on the same fresh inputs.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::contestant::{Contestant, Select};
use super::control;
use super::element::{
    Element, RECORD, SHORT, each_numeral, float, numerals, record, shortened, wide,
};
use crate::speed::timings::{Median, Timing};
use dualheap_harness::Random;
use dualheap_harness::catalog::Pattern;
use dualheap_harness::catalog::check;
use dualheap_harness::error::{Error, Fault, Result};
use dualheap_harness::progress::Progress;
use dualheap_harness::text::grouped;

const MOST_RUNS: usize = 25;
/// One timing covers several short inputs, about this many elements in all, so that the clock is
/// fine enough and the branch predictor cannot learn a random input from the contestant before.
const ELEMENTS_PER_TIMING: usize = 30_000;
const MOST_INPUTS_PER_TIMING: usize = 2_000;
/// Up to this size a timing is over in well under a millisecond, and much of that would go on
/// fetching the code and waking the vector units. So as many other inputs go first, untimed.
const LARGEST_FOR_WARMING_UP: usize = 100_000;
/// A rival that needs more operations per element than this is refused, and not left to run.
const RIVAL_BUDGET: u64 = 1_000;
const SEED: u64 = 2007;

type Turns<'t, 'a> = &'t mut dyn Iterator<Item = &'a Contestant<'a>>;

pub(super) struct Race<'a> {
    pub n: usize,
    pub index: usize,
    /// The name of the rank, if it is not the plan's.
    pub rank: Option<&'static str>,
    pub pattern: &'a Pattern,
    pub element: &'static str,
    /// One that is alone follows its twin.
    pub contestants: Vec<Contestant<'a>>,
    pub time: Duration,
}

impl Race<'_> {
    /// No rows if an interrupt comes before one run is complete.
    pub fn run(&self, least_runs: usize, progress: &dyn Progress) -> Result<Vec<Timing>> {
        let start = Instant::now();
        let mut samples = vec![Vec::new(); self.contestants.len()];
        let mut controls = BTreeMap::<usize, Vec<f64>>::new();
        for run in 0..MOST_RUNS.max(least_runs) {
            if progress.is_interrupted() || run >= least_runs && start.elapsed() > self.time {
                break;
            }
            let mut random = Random::for_case(SEED, run as u64);
            let keys = (0..self.batches() * self.inputs_per_timing()).map(|_| {
                self.pattern
                    .generate(self.n, self.n - self.index, &mut random)
            });
            let keys = keys.collect::<Result<Vec<_>>>()?.concat();
            if run == 0 {
                self.try_rivals(&keys[..self.n])?;
            }
            let mut order = (0..samples.len()).collect_vec();
            random.shuffle(&mut order);
            let mut turns = order
                .iter()
                .map(|&place| &self.contestants[place])
                .take_while(|_| !progress.is_interrupted());
            let times = self.time_as_element(&mut turns, &keys)?;
            // Ratios pair the samples of one run, so it counts for every contestant or for none.
            if times.len() < order.len() {
                break;
            }
            for (contestant, time) in order.into_iter().zip(times) {
                samples[contestant].push(time);
            }
            let threaded = self
                .contestants
                .iter()
                .filter(|contestant| contestant.threads > 1);
            for Contestant { pool, threads, .. } in
                threaded.unique_by(|contestant| contestant.threads)
            {
                controls
                    .entry(*threads)
                    .or_default()
                    .push(control::speed_up(pool, keys.len()));
            }
        }
        let mut rows: Vec<Timing> = Vec::new();
        for (contestant, samples) in self.contestants.iter().zip(samples) {
            match rows.last_mut() {
                _ if samples.is_empty() => {}
                Some(with_help) if contestant.is_alone => with_help.alone = samples,
                _ => rows.push(self.row(contestant, samples, controls.get(&contestant.threads))),
            }
        }
        Ok(rows)
    }

    fn inputs_per_timing(&self) -> usize {
        (ELEMENTS_PER_TIMING / self.n).clamp(1, MOST_INPUTS_PER_TIMING)
    }

    /// How many times a contestant gets so many inputs in one run. Only the last time counts.
    fn batches(&self) -> usize {
        1 + usize::from(self.n <= LARGEST_FOR_WARMING_UP)
    }

    /// Nanoseconds per element, for each of `turns`.
    fn time_as_element(&self, turns: Turns, keys: &[u32]) -> Result<Vec<f64>> {
        match self.element {
            "u32" => self.time_each(turns, keys, keys, Contestant::on_u32),
            "u64" => self.time_each(turns, keys, &each(keys, wide), Contestant::on_numbers),
            "f64" => self.time_each(turns, keys, &each(keys, float), Contestant::on_numbers),
            SHORT => {
                let keys = shortened(keys);
                self.time_each(
                    turns,
                    &keys,
                    &each(&keys, |key| key as u16),
                    Contestant::on_u16,
                )
            }
            RECORD => self.time_each(turns, keys, &each(keys, record), Contestant::on_records),
            _ => self.time_each(
                turns,
                keys,
                &each_numeral(&numerals(keys)),
                Contestant::on_text,
            ),
        }
    }

    fn time_each<'a, T: Element>(
        &self,
        turns: Turns<'_, 'a>,
        keys: &[u32],
        inputs: &[T],
        function: fn(&Contestant<'a>) -> Select<T>,
    ) -> Result<Vec<f64>> {
        let batch = self.n * self.inputs_per_timing();
        let (mut values, mut output) = (inputs[..batch].to_vec(), vec![0; batch]);
        let mut time = |contestant: &Contestant<'a>| {
            let mut elapsed = Duration::ZERO;
            if let Some(rival) = contestant.rival {
                for keys in keys.chunks(batch) {
                    output.copy_from_slice(keys);
                    elapsed = rival.time(&mut output, self.n, self.index)?;
                }
            } else {
                let select = function(contestant);
                // Copying inside the pool leaves the input in the cache of the core that is timed.
                contestant.enter(&mut || {
                    for inputs in inputs.chunks(batch) {
                        values.copy_from_slice(inputs);
                        let start = Instant::now();
                        values
                            .chunks_mut(self.n)
                            .for_each(|input| select(input, self.index));
                        elapsed = start.elapsed();
                    }
                });
                output
                    .iter_mut()
                    .set_from(values.iter().map(|value| value.key()));
            }
            for (keys, output) in keys[keys.len() - batch..]
                .chunks(self.n)
                .zip(output.chunks(self.n))
            {
                check::selected(keys, output, self.index)?;
            }
            Ok(rounded(elapsed.as_nanos().max(1) as f64 / batch as f64))
        };
        turns
            .map(|turn| time(turn).map_err(|fault| self.wrong(turn, &fault)))
            .collect()
    }

    /// A timed run has neither a budget nor a guard, so an algorithm from outside first gets one
    /// run with both. On numbers there is no budget, and that run only warms it up.
    fn try_rivals(&self, keys: &[u32]) -> Result<()> {
        for contestant in &self.contestants {
            if let Some(rival) = contestant.rival {
                if rival.number.is_some() {
                    let run = rival.time(&mut keys.to_vec(), self.n, self.index);
                    run.map_err(|fault| self.wrong(contestant, &fault))?;
                    continue;
                }
                let rival = rival.algorithm;
                let run = rival.run(&mut keys.to_vec(), self.index, RIVAL_BUDGET * self.n as u64);
                if run.map_err(|fault| self.wrong(contestant, &fault))?.stopped {
                    return Err(Error::invalid(format!(
                        "`{}` needs over {} operations per element at N={}, which is too slow to time; choose a smaller --n",
                        rival.name(),
                        grouped(RIVAL_BUDGET),
                        grouped(self.n)
                    )));
                }
            }
        }
        Ok(())
    }

    fn wrong(&self, contestant: &Contestant, fault: &Fault) -> Error {
        Error::invalid(format!(
            "`{}` is wrong on {} {} input of N={}: {fault}; mend it before timing it",
            contestant.name,
            self.pattern.name(),
            self.element,
            grouped(self.n)
        ))
    }

    fn row(
        &self,
        contestant: &Contestant,
        samples: Vec<f64>,
        controls: Option<&Vec<f64>>,
    ) -> Timing {
        let control =
            controls.map(|speed_ups| rounded(Median::of(speed_ups.iter().copied()).value));
        let Median { value, interval } = Median::of(samples.iter().copied());
        Timing {
            algorithm: contestant
                .rival
                .map_or(contestant.name.to_owned(), |rival| {
                    rival.label(self.element)
                }),
            element: self.element.to_owned(),
            pattern: self.pattern.name().to_owned(),
            n: self.n,
            threads: contestant.threads,
            ns_per_element: rounded(value),
            interval,
            rank: self.rank.map(str::to_owned),
            alone: Vec::new(),
            control,
            unreliable: control.is_some_and(|speed_up| {
                speed_up < control::RELIABLE_SHARE * contestant.threads as f64
            }),
            samples,
        }
    }
}

fn each<T>(keys: &[u32], element: fn(u32) -> T) -> Vec<T> {
    keys.iter().copied().map(element).collect()
}

/// Three significant digits, which is finer than the noise and keeps the stored file small.
fn rounded(time: f64) -> f64 {
    format!("{time:.2e}").parse().expect("a formatted number")
}
