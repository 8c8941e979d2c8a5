//! The help: commands grouped by what they are for, and our own words explained where they are used.

use std::fmt::Write;

use clap::Command;
use itertools::Itertools;

const GROUPS: [(&str, &[&str]); 7] = [
    (
        "Reproduce and experiment",
        &["reproduce", "run", "merge", "plot"],
    ),
    ("Try one input", &["select", "generate", "trace"]),
    ("Audit your own code", &["audit", "adapter"]),
    (
        "Search for worst cases",
        &["search", "verify", "exhaust", "worst-case"],
    ),
    ("Study convergence", &["forecast", "last-level"]),
    ("Measure speed", &["bench", "span"]),
    ("Look things up", &["list", "completions"]),
];

const EXAMPLES: &str = "Examples:
  dualheap reproduce                                    the paper's figures, and our verdicts
  dualheap generate --n 99 | dualheap select - --k 3    the third largest of 99 numbers
  dualheap audit --algorithm std                        the faults and the worst case of Rust's own
  dualheap help run                                     more on one command";

const WORDS: [(&str, &str); 9] = [
    ("half", "K = N/2, rounded up: the median"),
    (
        "round",
        "one pass in which dualheap's two heaps exchange values",
    ),
    ("operation", "a comparison or a move"),
    ("pattern", "a kind of input, such as sorted"),
    ("spec", "a TOML file that describes an experiment"),
    ("shard", "a part of an experiment, for one machine"),
    ("witness", "a JSON file that holds an input and its counts"),
    (
        "adversary",
        "a comparison that makes up the input as it answers",
    ),
    ("routine", "a piece of selection code, yours or ours"),
];

/// Adds those of [`WORDS`] that the command's help uses.
fn with_words(command: Command) -> Command {
    let about = command.get_long_about().or(command.get_about());
    let arguments = command.get_arguments().flat_map(|argument| {
        let help = argument.get_help().map(ToString::to_string);
        help.into_iter().chain([argument.get_id().to_string()])
    });
    let help = arguments.chain(about.map(ToString::to_string)).join(" ");
    let said = Vec::from_iter(help.split(|c: char| !c.is_alphabetic()));
    let is_used = |word| said.iter().any(|form| form.starts_with(word));
    let used = WORDS.iter().filter(|(word, _)| is_used(*word));
    let words = used
        .map(|(word, meaning)| format!("\n  {word:<11}{meaning}"))
        .join("");
    if words.is_empty() {
        return command;
    }
    let examples = command.get_after_help().cloned().unwrap_or_default();
    command.after_help(format!("{examples}\n\nWords:{words}"))
}

pub fn grouped(cli: Command) -> Command {
    let mut page = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    let style = cli.get_styles().get_header();
    for (heading, names) in GROUPS {
        _ = writeln!(page, "\n{style}{heading}:{style:#}");
        for command in names.iter().filter_map(|name| cli.find_subcommand(name)) {
            let about = command.get_about().unwrap_or_default();
            _ = writeln!(page, "  {:<13}{about}", command.get_name());
        }
    }
    _ = write!(
        page,
        "\n{style}Options:{style:#}\n{{options}}\n\n{EXAMPLES}"
    );
    cli.help_template(page).mut_subcommands(with_words)
}
