//! The last words of a command that failed.

use std::env;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use dualheap_audit::shell_word;
use dualheap_harness::{Catalog, Counterexample, Error};
use itertools::Itertools;

use crate::console::note;

/// A longer failing input goes to a file, and not on the command line.
const LONGEST_INLINE_INPUT: usize = 100;

pub fn report(error: &anyhow::Error, catalog: &Catalog) -> ExitCode {
    // The reader, such as `head`, has all that it wanted.
    if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    note(&format!("error: {error:#}"));
    if let Some(Error::Wrong(wrong)) = error.downcast_ref() {
        let Counterexample { input, k, .. } = &**wrong;
        let option = option_for(wrong.algorithm, catalog);
        let select = |file: &str| format!("select {file} --k {k} {option}");
        let words = Vec::from_iter(input.iter().map(u32::to_string));
        note(&replay(&words, input.len(), &select));
    }
    ExitCode::FAILURE
}

/// The option that selects the algorithm called `name`.
pub fn option_for(name: &str, catalog: &Catalog) -> String {
    let algorithm = catalog.algorithm(name).ok();
    let library = algorithm.and_then(|algorithm| algorithm.library());
    library.map_or_else(|| format!("--algorithm {name}"), |library| library.option())
}

/// How to give `words`, an input of `n` values, to this program with the `arguments` for a file.
pub fn replay(words: &[String], n: usize, arguments: &dyn Fn(&str) -> String) -> String {
    let program = shell_word(&env::args_os().next().unwrap_or_default().to_string_lossy());
    let inline = words.iter().map(|word| shell_word(word)).format(" ");
    let command = match (n > LONGEST_INLINE_INPUT).then(|| keep_in_new_file(&words.join("\n"))) {
        Some(Ok(file)) => format!("{program} {}", arguments(&file)),
        _ => format!("echo {inline} | {program} {}", arguments("-")),
    };
    format!("Replay it with:\n  {command}")
}

/// Returns its path, as a shell's word.
fn keep_in_new_file(text: &str) -> io::Result<String> {
    let mut file = tempfile::NamedTempFile::with_prefix("dualheap-fails-")?;
    writeln!(file, "{text}")?;
    Ok(shell_word(&file.keep()?.1.to_string_lossy()))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_replay_command_carries_the_input_or_names_its_file() {
        let select = |file: &str| format!("select {file}");
        let short = replay(&["2".into(), "1".into()], 2, &select);
        assert!(
            short.contains("\n  echo 2 1 | ") && short.ends_with(" select -"),
            "{short}"
        );

        let texts = ["7", "8", "9"].map(|value| vec![value.to_owned(); 101]);
        let commands = texts.each_ref().map(|text| replay(text, 101, &select));
        for (command, text) in commands.iter().zip(texts) {
            let file = command.split_once(" select ").unwrap().1.trim_matches('\'');
            assert_eq!(fs::read_to_string(file).unwrap(), text.join("\n") + "\n");
            fs::remove_file(file).unwrap();
        }
    }
}
