//! The `dualheap` command, as a library: add your own algorithms and patterns to a [`Registry`],
//! and [`run`] gives your program every command of the harness, with them in it.
//!
//! ```no_run
//! use dualheap_cli::{Pattern, Registry};
//!
//! fn main() -> std::process::ExitCode {
//!     let coin = Pattern::new("coin", "tosses of a fair coin", |n, random| {
//!         (0..n).map(|_| random.below(2)).collect()
//!     });
//!     dualheap_cli::run(Registry::built_in().with_pattern(coin))
//! }
//! ```

mod arguments;
mod commands;
mod console;
mod data_file;
mod failure;
mod help;
mod libraries;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
pub use dualheap_experiments::{Algorithm, Pattern, Random, Registry, algorithm};
use dualheap_harness::Catalog;

use crate::commands::Command;

/// Parses the process's arguments and runs the command that they name.
///
/// The exit code is 0 on success, 1 on failure, and 2 for arguments that cannot be parsed.
pub fn run(registry: Registry) -> ExitCode {
    let mut catalog = Catalog::clone(&registry);
    dualheap_audit::serve_if_asked(&catalog);
    let arguments = help::grouped(Command::command()).get_matches();
    let command = Command::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    let outcome = command.run(&mut catalog);
    console::clear_bar();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => failure::report(&error, &catalog),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_help_lists_every_command() {
        let help = super::help::grouped(super::Command::command())
            .render_help()
            .to_string();
        for command in super::Command::command().get_subcommands() {
            assert!(
                help.contains(&format!("\n  {} ", command.get_name())),
                "{command}"
            );
        }
    }

    #[test]
    fn every_command_has_an_example_that_parses() {
        for command in super::Command::command().get_subcommands() {
            let (name, help) = (
                command.get_name(),
                command
                    .get_after_help()
                    .map(ToString::to_string)
                    .unwrap_or_default(),
            );
            let examples: Vec<&str> = help
                .lines()
                .filter_map(|line| {
                    line.split('|')
                        .map(str::trim)
                        .find(|part| part.starts_with(&format!("dualheap {name}")))
                })
                .collect();
            assert!(!examples.is_empty(), "`{name}` has no example");
            for example in examples {
                let words = example
                    .split("  ")
                    .next()
                    .unwrap_or("")
                    .split(' ')
                    .take_while(|word| *word != ">");
                super::Command::command()
                    .try_get_matches_from(words)
                    .unwrap_or_else(|error| panic!("{example}: {error}"));
            }
        }
    }
}
