//! The harness, with the candidates of `docs/repair.md` in it, and two commands more:
//!
//! - `compare` attacks each candidate, writes `results/repair/candidates`, and prints the table.
//! - `other-coins WITNESS…` says what inputs cost the repair if its coins are not the built-in ones.

mod blocks;
mod comparison;
mod heaps;
mod rules;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Result, bail};
use comparison::Comparison;
use dualheap::{Order, Probe, Slots};
use dualheap_experiments::{Algorithm, Registry, Witness, algorithm};
use rules::{CANDIDATES, REPAIR};

const FOLDER: &str = "results/repair/candidates";
const OTHER_SEEDS: u64 = 200;

fn registry() -> Registry {
    fn select<const I: usize, T>(slots: &mut Slots<T, impl Order<T>, impl Probe<T>>, index: usize) {
        CANDIDATES[I].select(slots, index);
    }
    fn nth<const I: usize>() -> Algorithm {
        algorithm!(CANDIDATES[I].name, CANDIDATES[I].about, select::<I, _>)
    }
    #[rustfmt::skip]
    let all: [fn() -> Algorithm; CANDIDATES.len()] =
        [nth::<0>, nth::<1>, nth::<2>, nth::<3>, nth::<4>, nth::<5>, nth::<6>, nth::<7>];
    (all.iter().map(|make| make())).fold(Registry::built_in(), Registry::with_algorithm)
}

fn compare() -> Result<()> {
    let (folder, registry) = (Path::new(FOLDER), registry());
    Comparison::make(folder, &registry)?;
    print!("{}", Comparison::table(folder, &registry)?);
    Ok(())
}

/// The mean comparisons per element, over seeds that the witness was not made for.
fn with_other_coins(witness: &Witness) -> f64 {
    let cost = |seed| {
        REPAIR
            .with_seed(seed)
            .comparisons(&witness.input, witness.k)
    };
    let total: u64 = (1..=OTHER_SEEDS).map(cost).sum();
    total as f64 / OTHER_SEEDS as f64 / witness.n as f64
}

fn other_coins(paths: &[String]) -> Result<()> {
    if paths.is_empty() {
        bail!("`other-coins` needs a witness; name one or more of results/worst-case/*.json");
    }
    for path in paths {
        let witness = Witness::verified(Path::new(path), &registry())?;
        println!("{path}: {:.1} N", with_other_coins(&witness));
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let outcome = match &Vec::from_iter(arguments)[..] {
        [_, command] if command == "compare" => compare(),
        [_, command, paths @ ..] if command == "other-coins" => other_coins(paths),
        _ => return dualheap_cli::run(registry()),
    };
    let reported = outcome.inspect_err(|error| eprintln!("error: {error:#}"));
    reported.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
