//! From text to rows of cells. By hand, since CSV parsers forgive broken quoting.

use std::ops::Deref;

use memchr::memchr;

use crate::comments::Comments;
use crate::numeral::{is_numeral, is_text};

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Byte(u8),
    Blanks,
    /// Each line is one cell.
    None,
}

impl Delimiter {
    pub const COMMA: Self = Self::Byte(b',');

    /// In order of preference: the earlier ones are less likely to stand inside a cell.
    pub fn usual() -> impl Iterator<Item = Self> {
        "\t;|,".bytes().map(Self::Byte).chain([Self::Blanks])
    }

    pub fn named(name: &str) -> Option<Self> {
        match name.as_bytes() {
            b"tab" | b"\\t" | b"\t" => Some(Self::Byte(b'\t')),
            b"space" | b" " => Some(Self::Blanks),
            b"none" => Some(Self::None),
            b"\"" | b"." | b"+" | b"-" => None,
            &[byte] if byte.is_ascii_punctuation() => Some(Self::Byte(byte)),
            _ => None,
        }
    }

    /// The bytes that end a cell, some of them twice.
    #[inline]
    fn ends(self) -> [u8; 3] {
        match self {
            Self::Byte(byte) => [byte, byte, b'\n'],
            Self::Blanks => *b" \t\n",
            Self::None => [b'\n'; 3],
        }
    }

    #[inline]
    pub fn is(self, byte: u8) -> bool {
        byte != b'\n' && self.ends().contains(&byte)
    }

    #[inline]
    fn after_padding(self, text: &str) -> &str {
        let is_padding = |&byte: &u8| matches!(byte, b' ' | b'\t' | b'\r') && !self.is(byte);
        &text[text.bytes().take_while(is_padding).count()..]
    }
}

/// One row that is neither blank nor a comment. It is a slice of its cells.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// The row as it stands in the file.
    pub text: &'a str,
    /// Without the padding, quotes and stray byte-order marks around them.
    pub cells: Vec<&'a str>,
    /// The cells up to the last that holds anything.
    pub width: usize,
    /// Whether a quoted cell fails to end at its closing quote. The cells are then a guess.
    pub is_broken: bool,
}

impl<'a> Deref for Row<'a> {
    type Target = [&'a str];

    fn deref(&self) -> &[&'a str] {
        &self.cells
    }
}

impl<'a> Row<'a> {
    /// The cells of one line.
    pub fn of(line: &'a str, delimiter: Delimiter) -> Self {
        let mut row = Self::default();
        row.refill(line, delimiter);
        row
    }

    /// Empty beyond the last cell.
    pub fn cell(&self, place: usize) -> &'a str {
        self.get(place).map_or(&self.text[..0], |cell| cell)
    }

    pub fn has_number(&self) -> bool {
        self.iter().any(|cell| is_numeral(cell))
    }

    pub fn has_words(&self) -> bool {
        self.iter().any(|cell| is_text(cell))
    }

    pub fn begins_with_quote(&self) -> bool {
        self.text.trim_start().starts_with('"')
    }

    /// Becomes the first row of `text`.
    #[inline(always)]
    fn refill(&mut self, text: &'a str, delimiter: Delimiter) {
        self.cells.clear();
        (self.width, self.is_broken) = (0, false);
        let mut rest = text;
        loop {
            // In ASCII, padding and quotes come before `#`, and few cells begin with them.
            let ((cell, after), is_quoted) = match rest.as_bytes() {
                [b'#'..=u8::MAX, ..] => (split_cell(rest, delimiter), false),
                _ => self.padded_cell(rest, delimiter),
            };
            let cell = trim(cell);
            if !cell.is_empty() || is_quoted || delimiter != Delimiter::Blanks {
                self.cells.push(cell);
            }
            if !cell.is_empty() {
                self.width = self.len();
            }
            if after.is_empty() || after.starts_with('\n') {
                self.text = &text[..text.len() - after.len()];
                return;
            }
            rest = &after[1..];
        }
    }

    /// The cell that begins `text` with what follows it, and whether it is quoted.
    fn padded_cell(&mut self, text: &'a str, by: Delimiter) -> ((&'a str, &'a str), bool) {
        let text = by.after_padding(text);
        let inside = text.strip_prefix('"');
        let closed = inside.and_then(|inside| close_quote(inside, by));
        self.is_broken |= inside.is_some() && closed.is_none();
        let cut = closed.unwrap_or_else(|| split_cell(inside.unwrap_or(text), by));
        (cut, inside.is_some())
    }
}

/// The unquoted cell that begins `text`, and what follows it.
#[inline(always)]
fn split_cell(text: &str, delimiter: Delimiter) -> (&str, &str) {
    // Eight bytes at a time. For so few, a call of `memchr` costs more than the search.
    const ONES: u64 = u64::MAX / 0xFF;
    let (ends, (words, tail)) = (delimiter.ends(), text.as_bytes().as_chunks::<8>());
    for (at, &word) in words.iter().enumerate() {
        // Subtracting 1 sets the top bit of a byte that was zero.
        let [a, b, c] = ends.map(|end| u64::from_le_bytes(word) ^ (ONES * u64::from(end)));
        let zeros = |bytes: u64| bytes.wrapping_sub(ONES) & !bytes & (ONES << 7);
        if let found @ 1.. = zeros(a) | zeros(b) | zeros(c) {
            return text.split_at(8 * at + found.trailing_zeros() as usize / 8);
        }
    }
    let in_tail = tail.iter().take_while(|byte| !ends.contains(byte));
    text.split_at(8 * words.len() + in_tail.count())
}

/// The quoted cell that begins `text`, and what follows it, if it ends at its closing quote.
fn close_quote(text: &str, delimiter: Delimiter) -> Option<(&str, &str)> {
    // CSV doubles a quote inside a cell, and R's write.table puts a backslash before it.
    [b'"', b'\\'].into_iter().find_map(|escape| {
        let mut at = 0;
        loop {
            match text.as_bytes().get(at..)? {
                [first, b'"', ..] if *first == escape => at += 2,
                [b'"', ..] => break,
                _ => at += 1,
            }
        }
        let after = delimiter.after_padding(&text[at + 1..]);
        let next = after.as_bytes().first();
        let is_end = next.is_none_or(|byte| delimiter.ends().contains(byte));
        is_end.then_some((&text[..at], after))
    })
}

#[inline]
fn trim(cell: &str) -> &str {
    // Nearly every cell needs nothing, which its first and last byte show.
    if let [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] = cell.as_bytes() {
        return cell;
    }
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'))
}

/// Gives `visit` each row of `text`, until it fails.
pub fn for_each<'a, E>(
    text: &'a str,
    delimiter: Delimiter,
    comments: Comments,
    mut visit: impl FnMut(&Row<'a>) -> Result<(), E>,
) -> Result<(), E> {
    let has_comments = comments.may_be_in(text);
    // A quoted cell may run into later lines, but only between delimiters.
    let has_delimiter = matches!(delimiter, Delimiter::Byte(_));
    let keeps_to_line = !has_delimiter && (has_comments || memchr(b'"', text.as_bytes()).is_some());
    let (mut row, mut rest) = (Row::default(), text);
    while !rest.is_empty() {
        let line = || split_cell(rest, Delimiter::None).0;
        if !has_comments || comments.text_of(line()).is_none() {
            let reach = match keeps_to_line {
                true if has_comments => comments.without_remark(line()),
                true => line(),
                false => rest,
            };
            row.refill(reach, delimiter);
            // A lone `""` is how pandas writes a missing value.
            if row.width > 0 || row.is_broken || row.text.trim_end() == "\"\"" {
                visit(&row)?;
            }
            rest = &rest[row.text.len()..];
        }
        let line_end = rest.bytes().position(|byte| byte == b'\n');
        rest = line_end.map_or("", |at| &rest[at + 1..]);
    }
    Ok(())
}
