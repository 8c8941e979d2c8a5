//! From a file's bytes to its text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter};

use crate::text::quoted;

const NOT_TEXT: &str = "this holds binary data; give a text file";

/// Refuses, from its first bytes, a file that is no text in any encoding that we read.
pub fn refuse_binary(bytes: &[u8]) -> Result<(), &'static str> {
    Err(match bytes {
        [b'P', b'K', 3, 4, ..] => "this is a zip archive or a spreadsheet; save it as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an Excel workbook; save it as CSV",
        [0x1F, 0x8B, ..] => "this is compressed; unpack it first",
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32; save it as UTF-8",
        _ if bytes.windows(3).take(4_096).any(|three| three == [0; 3]) => NOT_TEXT,
        _ => return Ok(()),
    })
}

/// The text, with `\n` or `\r\n` ending each line, and whether its code page was assumed.
///
/// A byte-order mark outranks `label`. Without either, text that is not UTF-8 is taken for
/// Windows-1252: digits are the same in all code pages.
pub fn decode(bytes: Vec<u8>, label: Option<&str>) -> Result<(String, bool), String> {
    let marked = Encoding::for_bom(&bytes).map(|(marked, _)| marked);
    let declared = label.map(named).transpose()?;
    let (mut text, is_code_page) = match marked.or(declared).or(unmarked_utf16(&bytes)) {
        Some(encoding) => {
            let (name, mend) = (encoding.name(), "save it as UTF-8, or name its --encoding");
            match encoding.decode(&bytes) {
                (text, _, false) => (text.into_owned(), false),
                _ => return Err(format!("this is not valid {name}; {mend}")),
            }
        }
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (WINDOWS_1252.decode(error.as_bytes()).0.into_owned(), true),
        },
    };
    if memchr(0, text.as_bytes()).is_some() {
        return Err(NOT_TEXT.to_owned());
    }
    if memchr_iter(b'\r', text.as_bytes()).any(|at| !text[at + 1..].starts_with('\n')) {
        for ending in ["\r\r\n", "\r\n", "\r"] {
            text = text.replace(ending, "\n");
        }
    }
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1A').len());
    Ok((text, is_code_page))
}

fn named(label: &str) -> Result<&'static Encoding, String> {
    let mend = "try utf-8, utf-16le, windows-1252 or another WHATWG label";
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| format!("unknown encoding {}; {mend}", quoted(label)))
}

/// ASCII in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.chunks_exact(2).take(2_048);
    let mostly_zero = |at: usize| 2 * pairs.clone().filter(|it| it[at] == 0).count() > pairs.len();
    let little = mostly_zero(1).then_some(UTF_16LE);
    little.or(mostly_zero(0).then_some(UTF_16BE))
}
