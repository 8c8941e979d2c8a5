//! The name of an experiment, which is its folder under `results/` and `plots/`.

use std::path::Path;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::text::quoted;

/// Folders of `results/` that other commands fill.
const RESERVED: [&str; 2] = ["worst-case", "performance"];
const MOST_CHARACTERS: usize = 64;
/// What file systems allow in one name.
const MOST_BYTES: usize = 255;

/// The name of a spec that gives none: the words of its file's name.
pub(super) fn of_file(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|c| !is_word_character(c));
    words.filter(|word| !word.is_empty()).join("-")
}

/// Outside ASCII that is all but spaces and general punctuation: an accent, a vowel sign or a
/// symbol may be all that tells two names apart.
fn is_word_character(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    !(c.is_whitespace() || c.is_control() || ('\u{2000}'..='\u{206f}').contains(&c))
}

/// Accepts `name` as a folder under `results/`.
pub(crate) fn check_name(name: &str) -> Result<()> {
    let is_folder = |part: &str| {
        (1..=MOST_CHARACTERS).contains(&part.chars().count())
            && part.len() <= MOST_BYTES
            && !part.starts_with(['-', '_'])
            && part.chars().all(|c| is_word_character(c) || c == '-')
            // It stands for any bytes of a file's name that are not Unicode.
            && !part.contains(char::REPLACEMENT_CHARACTER)
    };
    let problem = if !name.split('/').all(is_folder) {
        format!(
            "cannot name a folder; set `name` to at most {MOST_CHARACTERS} letters, digits, - and _"
        )
    } else if RESERVED.contains(&name) {
        "is a folder that another command fills; set `name` to something else".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("{} {problem}", quoted(name))))
}
