//! Where a routine is, and how its process is started.

use std::io::ErrorKind::InvalidInput;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, io};

use dualheap_harness::Error;
use itertools::Itertools;

/// The first argument of our own server. Its second is the kind of routine, and its third names it.
pub const SERVE: &str = "--serve-routine";
pub const LIBRARY: &str = "library";

#[derive(Clone, Debug)]
pub enum Source {
    /// An algorithm of this program's catalog.
    BuiltIn(&'static str),
    Library(PathBuf),
    /// A program and its arguments, quoted as for a shell. No shell runs it.
    Command(String),
}

impl Source {
    pub(super) fn command(&self) -> io::Result<Command> {
        let (kind, name) = match self {
            Self::BuiltIn(name) => ("algorithm", name.into()),
            // Given a bare name, the loader would search the system's folders.
            Self::Library(path) => (LIBRARY, path::absolute(path)?),
            Self::Command(line) => {
                let words = words(line);
                let (program, arguments) = words.split_first().ok_or_else(|| {
                    io::Error::new(InvalidInput, "it is empty, or has an unclosed quote")
                })?;
                let mut command = Command::new(program);
                command.args(arguments);
                return Ok(command);
            }
        };
        // This link still leads to us after our file has been replaced.
        let link = Some(PathBuf::from("/proc/self/exe")).filter(|link| link.exists());
        let mut command = Command::new(link.map_or_else(env::current_exe, Ok)?);
        command.args([SERVE, kind]).arg(name);
        Ok(command)
    }

    /// The error for a `problem` in starting it.
    pub(super) fn refusal(&self, problem: String) -> Error {
        let (action, mend) = match self {
            Self::BuiltIn(_) => ("run", "This is no verdict on it"),
            Self::Command(_) => (
                "run",
                "Give a program and its arguments, which no shell expands; `dualheap adapter` prints one",
            ),
            Self::Library(_) => (
                "load",
                "Build a shared library (-shared -fPIC) that exports dualheap_select or one of its kin \
                with C linkage, as dualheap.h declares them",
            ),
        };
        let problem = format!("cannot {action} this: {problem}. {mend}");
        Error::at(self.option(), problem)
    }

    /// Whether our own server runs it.
    pub(crate) fn is_served(&self) -> bool {
        !matches!(self, Self::Command(_))
    }

    /// The option that selects it, quoted for a shell.
    pub fn option(&self) -> String {
        match self {
            Self::BuiltIn(name) => format!("--algorithm {name}"),
            Self::Library(path) => format!("--library {}", shell_word(&path.to_string_lossy())),
            Self::Command(line) => format!("--command {}", shell_word(line)),
        }
    }

    /// Its file, without the folder. A command's is its last word with a dot, or else its program.
    pub fn file_name(&self) -> String {
        let path = match self {
            Self::BuiltIn(name) => name.into(),
            Self::Library(path) => path.clone(),
            Self::Command(line) => {
                let words = words(line);
                let is_file = |word: &&String| Path::new(word).extension().is_some();
                let file = words.iter().rfind(is_file).or(words.first());
                file.map(PathBuf::from).unwrap_or_default()
            }
        };
        path.file_name().unwrap_or_default().display().to_string()
    }

    /// `libmy_select.so` gives `my_select`, and `python3 mine.py` gives `mine`.
    pub(super) fn name(&self) -> String {
        let file = self.file_name();
        let stem = file.split('.').next().unwrap_or_default();
        let is_a_name = |rest: &&str| !rest.is_empty() && self.is_served();
        let bare = stem.strip_prefix("lib").filter(is_a_name).unwrap_or(stem);
        let words = bare.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let name = words.filter(|word| !word.is_empty()).join("-");
        match name.trim_start_matches(['_', '-']) {
            "" if self.is_served() => LIBRARY.to_owned(),
            "" => "command".to_owned(),
            name => name.chars().take(48).collect(),
        }
    }
}

fn words(line: &str) -> Vec<String> {
    // There a backslash parts folders, and escapes nothing.
    let backslash = if cfg!(windows) { r"\\" } else { r"\" };
    shlex::split(&line.replace('\\', backslash)).unwrap_or_default()
}

/// `text` as one word of a POSIX shell.
pub fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "/._-".contains(c);
    match !text.is_empty() && text.chars().all(is_plain) {
        true => text.to_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_routine_is_named_after_its_file() {
        let files = [
            "a/libmy_select.so.1",
            "nth element.dll",
            "lib.so",
            "опыт.so",
        ];
        assert_eq!(
            files.map(|file| Source::Library(file.into()).name()),
            ["my_select", "nth-element", "lib", "library"]
        );
        let lines = ["python3.11 -u 'a b/library.py' fast", "./mine", ""];
        assert_eq!(
            lines.map(|line| Source::Command(line.into()).name()),
            ["library", "mine", "command"]
        );
    }

    #[cfg(unix)]
    #[test]
    fn a_shell_word_comes_back_whole() {
        for text in ["plain", "", "it's $(x) `y` \"z\"; *", "a\\b\n"] {
            assert_eq!(words(&shell_word(text)), [text]);
        }
    }
}
