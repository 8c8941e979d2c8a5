//! The commands, each with its arguments and its help.

mod adapter;
mod audit;
mod bench;
mod convergence;
mod exhaust;
mod generate;
mod list;
mod search;
mod select;
mod span;
mod sweeps;
mod trace;
mod verify;
mod worst_case;

use anyhow::Result;
use clap::{CommandFactory, Parser};
use dualheap_harness::Catalog;

use crate::console::print;

/// Experiments with selection, which finds the K-th largest of N values: on the dualheap algorithm,
/// on its rivals, and on your own code
#[derive(Parser)]
#[command(name = "dualheap", version)]
pub enum Command {
    Audit(audit::AuditRoutine),
    Adapter(adapter::Adapter),
    Reproduce(sweeps::Reproduce),
    Run(sweeps::RunSpecs),
    Merge(sweeps::Merge),
    Plot(sweeps::Plot),
    Generate(generate::Generate),
    Select(select::Select),
    Trace(trace::FollowRounds),
    Forecast(convergence::Forecast),
    LastLevel(convergence::LastLevel),
    Search(search::FindWitness),
    Exhaust(exhaust::Exhaust),
    Verify(verify::Verify),
    WorstCase(worst_case::WorstCase),
    Bench(bench::Bench),
    Span(span::Span),
    /// List the algorithms, the kinds of input, and the built-in experiments
    #[command(after_help = "Example:\n  dualheap list")]
    List,
    /// Print a script that completes commands in your shell
    #[command(
        after_help = "Example:\n  mkdir -p ~/.local/share/bash-completion/completions\n  dualheap completions bash > ~/.local/share/bash-completion/completions/dualheap"
    )]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        match self {
            Self::Audit(command) => command.run(catalog),
            Self::Adapter(command) => command.run(),
            Self::Reproduce(command) => command.run(catalog),
            Self::Run(command) => command.run(catalog),
            Self::Merge(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Generate(command) => command.run(catalog),
            Self::Select(command) => command.run(catalog),
            Self::Trace(command) => command.run(catalog),
            Self::Forecast(command) => command.run(),
            Self::LastLevel(command) => command.run(),
            Self::Search(command) => command.run(catalog),
            Self::Exhaust(command) => command.run(catalog),
            Self::Verify(command) => command.run(catalog),
            Self::WorstCase(command) => command.run(catalog),
            Self::Bench(command) => command.run(catalog),
            Self::Span(command) => command.run(),
            Self::List => list::run(catalog),
            Self::Completions { shell } => {
                // Into memory first, because the generator panics on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "dualheap", &mut script);
                print(String::from_utf8(script)?)
            }
        }
    }
}
