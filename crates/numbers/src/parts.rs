//! Cuts a large text into parts that can be read apart, on several cores.

use memchr::{memchr, memchr_iter};

use crate::parallel::in_parallel;
use crate::rows::Delimiter;

/// Small enough for a core's cache.
const PART_BYTES: usize = 256 << 10;

/// Cuts at line ends, or in a very long line at `delimiter`.
pub fn cut(text: &str, delimiter: Delimiter) -> Vec<&str> {
    let has_quotes = memchr(b'"', text.as_bytes()).is_some();
    // Only after a digit, so that no empty cell falls between two parts.
    let ends_cell = |pair: &[u8]| !has_quotes && pair[0].is_ascii_digit() && delimiter.is(pair[1]);
    let parts = cut_where(text, |rest| {
        let near = &rest[..rest.len().min(PART_BYTES)];
        let cell_end = || Some(near.windows(2).position(ends_cell)? + 1);
        let near_end = memchr(b'\n', near).or_else(cell_end);
        near_end.or_else(|| memchr(b'\n', rest))
    });
    // A line end inside a quoted cell is no place to cut.
    match has_quotes && in_parallel(parts.iter(), |part| has_open_line(part)).any(|is_open| is_open)
    {
        true => vec![text],
        false => parts,
    }
}

/// Whether some line has an odd number of quotes.
fn has_open_line(text: &str) -> bool {
    let (mut start, text) = (0, text.as_bytes());
    let mut ends = memchr_iter(b'\n', text).chain([text.len()]);
    ends.any(|end| {
        let line = &text[std::mem::replace(&mut start, end)..end];
        line.iter().fold(false, |odd, &byte| odd ^ (byte == b'"'))
    })
}

/// `last_byte` finds the ASCII byte that ends a part, in what follows the part's least length.
pub fn cut_where(mut text: &str, last_byte: impl Fn(&[u8]) -> Option<usize>) -> Vec<&str> {
    let mut parts = Vec::new();
    while let Some(last) = text.as_bytes().get(PART_BYTES..).and_then(&last_byte) {
        let (part, rest) = text.split_at(PART_BYTES + last + 1);
        parts.push(part);
        text = rest;
    }
    parts.push(text);
    parts
}
