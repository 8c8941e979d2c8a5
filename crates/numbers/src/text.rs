//! Numbers and names as people read them.

use std::fmt::Display;

use itertools::Itertools;

/// A number with thousands separators: `1234567` gives `1,234,567`.
pub fn grouped(number: impl Display) -> String {
    let mut text = number.to_string();
    let first_digit = usize::from(text.starts_with('-'));
    let mut end = text.find('.').unwrap_or(text.len());
    while end > first_digit + 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

pub fn one_to_a_line(values: &[u32]) -> String {
    values.iter().join("\n") + "\n"
}

/// `1 case`, `1,200 cases`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `1st`, `12th`, `1,003rd`.
pub fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{}{suffix}", grouped(number))
}

/// The user's own text, quoted, cut to a readable length and safe to print on a terminal.
pub fn quoted(text: &str) -> String {
    let safe = |c: char| if c.is_control() { '�' } else { c };
    let shown = String::from_iter(text.chars().take(40).map(safe));
    let more = text.chars().nth(40).map_or("", |_| "…");
    format!("`{shown}{more}`")
}

/// The refusal of a name that is not among `choices`.
pub fn unknown(kind: &str, name: &str, choices: &[impl Display]) -> String {
    let (name, choices) = (quoted(name), choices.iter().join(", "));
    format!("unknown {kind} {name}; choose from {choices}")
}

/// Whether `name` is safe as a file name, a CSV cell and a shell word.
pub fn is_plain_name(name: &str) -> bool {
    name.len() <= 64
        && name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'))
}

/// The line, from 1, that holds byte `offset` of `text`.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset]).count()
}
