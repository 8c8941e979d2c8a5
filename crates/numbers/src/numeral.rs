//! One number, as it may be written.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use crate::scalar::Scalar;
use crate::text::quoted;

/// What marks the fraction. The other of the two then separates thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    #[serde(alias = ".")]
    #[value(alias = ".")]
    Point,
    #[serde(alias = ",")]
    #[value(alias = ",")]
    Comma,
}

impl Decimal {
    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn mark(self) -> u8 {
        b".,"[self as usize]
    }
}

/// What programs write for a value that they lack.
const MISSING: &str = "nan -nan na n/a <na> null none nil - ?";

/// Thousands separators that never mark a fraction: spaces of four widths, and apostrophes.
const GROUPING: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

/// The value of `text`, if it is a number that 64 bits can hold.
#[inline]
pub fn parse(text: &str, decimal: Decimal) -> Option<Scalar> {
    parse_short(text.as_bytes(), decimal).or_else(|| parse_any(text, decimal))
}

/// Most numbers are a few digits, perhaps around a mark. If the digits make an exact float, as
/// the power of ten does, one division rounds them rightly.
#[inline]
fn parse_short(text: &[u8], decimal: Decimal) -> Option<Scalar> {
    let unsigned = text.strip_prefix(b"-").unwrap_or(text);
    let inner = 1..unsigned.len().checked_sub(1).filter(|&last| last < 17)?;
    let (mut digits, mut scale) = (0, 1);
    for (at, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = 10 * digits + i64::from(byte - b'0'),
            _ if byte == decimal.mark() && scale == 1 && inner.contains(&at) => {
                scale = 10_i64.pow((inner.end - at) as u32)
            }
            _ => return None,
        }
    }
    let signed = if text[0] == b'-' { -digits } else { digits };
    Scalar::from_float(signed as f64 / scale as f64).filter(|_| digits < 1 << f64::MANTISSA_DIGITS)
}

#[inline(never)]
fn parse_any(text: &str, decimal: Decimal) -> Option<Scalar> {
    let ungrouped = match decimal {
        Decimal::Point => parse_plain(text).or_else(|| parse_plain(&with_fortran_exponent(text)?)),
        Decimal::Comma => parse_plain_with_comma(text),
    };
    ungrouped.or_else(|| parse_plain(&normalised(text, decimal)?))
}

/// A long number under a decimal comma, without allocating.
fn parse_plain_with_comma(text: &str) -> Option<Scalar> {
    let mut buffer = [0; 32];
    let bytes = buffer.get_mut(..text.len())?;
    bytes.copy_from_slice(text.as_bytes());
    if let Some(mark) = bytes.iter().position(|byte| matches!(byte, b'.' | b',')) {
        let is_inside = bytes[mark] == b',' && mark + 1 < text.len() && mark > 0;
        bytes[mark] = (is_inside && bytes[mark - 1].is_ascii_digit()).then_some(b'.')?;
    }
    parse_plain(str::from_utf8(bytes).ok()?)
}

/// Whether `text` is a number under either decimal mark.
pub fn is_numeral(text: &str) -> bool {
    parse(text, Decimal::Point).is_some() || parse(text, Decimal::Comma).is_some()
}

/// `#DIV/0!`, `#NAME?`, `#N/A`, and their translations.
pub fn is_spreadsheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return false;
    };
    let is_not_available = name == "NV" || (name.chars().count() == 3 && name.contains('/'));
    (is_not_available || name.ends_with(['!', '?']))
        && name.contains(char::is_uppercase)
        && !name.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// Fortran fills a field with asterisks when the number is too wide for it.
fn is_overflow(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte == b'*')
}

/// Whether a cell is words, as opposed to a number, a mistyped one or a missing one.
pub fn is_text(cell: &str) -> bool {
    let initial = |word: &str| word.chars().find(|c| c.is_alphanumeric());
    let mut initials = cell.split_whitespace().filter_map(initial);
    let has_words = cell.starts_with('#') || initials.any(char::is_alphabetic);
    let is_numberless = !cell.is_empty() && !cell.contains(char::is_numeric);
    let is_missing = || MISSING.split(' ').any(|it| cell.eq_ignore_ascii_case(it));
    (has_words || is_numberless)
        && !(is_missing() || is_spreadsheet_error(cell) || is_overflow(cell) || is_numeral(cell))
}

/// What keeps `text` from being a number, if that is a sign beside it.
pub fn decoration(text: &str) -> Option<&'static str> {
    let is_sign = |c| matches!(c, '%' | '$' | '¢'..='¥' | '₠'..='₿' | '￥');
    let kind = match text.chars().find(|&c| is_sign(c))? {
        '%' => "percent sign",
        _ => "currency sign",
    };
    is_numeral(text.replace(is_sign, "").trim_matches(['(', ')']).trim()).then_some(kind)
}

/// Why `cell` could not be read.
pub fn fault(cell: &str) -> String {
    let cause = match decoration(cell) {
        _ if cell.is_empty() => return "a cell is empty".to_owned(),
        Some(sign) => &format!("has a {sign}, so it is not a number"),
        _ if is_overflow(cell) => "stands for a number too wide for its field",
        _ if cell.starts_with("```") => "is a Markdown fence, not a number",
        _ if is_numeral(cell) => "is not a number under this decimal mark (see --decimal)",
        _ if cell.parse().is_ok_and(|it: f64| !it.is_nan()) => {
            "is beyond the range of a 64-bit float"
        }
        _ => "is not a number",
    };
    format!("{} {cause}", quoted(cell))
}

/// Why a huge or tiny `value`, which was read from `text`, may not be what the writer meant.
#[cold]
pub fn caveat(text: &str, value: Scalar) -> Option<&'static str> {
    let size = value.to_float().abs();
    if text.contains(char::is_alphabetic) {
        return None;
    }
    if with_fortran_exponent(text).is_some() {
        return Some("has a number that is read as Fortran writes an exponent of three digits");
    }
    let digits = text.replace(|c: char| !c.is_ascii_digit(), "");
    let is_written = |number: &str| digits.trim_start_matches('0').starts_with(number);
    let is_rounded = (1.0..f64::INFINITY).contains(&size)
        && !is_written(value.to_string().trim_start_matches('-'))
        && !is_written(&format!("{size:.0}"));
    is_rounded.then_some("has an integer beyond 64 bits; all such are rounded to floats")
}

/// `1.0D+01` with an `e`, and likewise `1.0+100`, where the third digit displaces the letter.
fn with_fortran_exponent(text: &str) -> Option<String> {
    let front = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let unsigned = front.trim_end_matches(['+', '-']);
    let (sign, digits) = (&front[unsigned.len()..], &text[front.len()..]);
    let mantissa = match unsigned.strip_suffix(['D', 'd', 'Q', 'q']) {
        // `3d6` is a name.
        Some(mantissa) => Some(mantissa).filter(|it| it.contains('.') || !sign.is_empty()),
        None if sign.is_empty() || digits.len() != 3 || digits.starts_with('0') => None,
        None => Some(unsigned).filter(|it| matches!(it.trim_matches('-').find('.'), Some(0 | 1))),
    };
    Some([mantissa?, "e", sign, digits].concat())
}

fn parse_plain(text: &str) -> Option<Scalar> {
    if let Ok(integer) = text.parse::<i64>() {
        return Some(integer.into());
    }
    let float: f64 = text.parse().ok()?;
    // A long integer stays exact, even with `.0` after it.
    if float.abs() >= (1u64 << f64::MANTISSA_DIGITS) as f64
        && let (whole, fraction) = text.split_once('.').unwrap_or((text, ""))
        && fraction.bytes().all(|digit| digit == b'0')
        && let Some(exact) = whole.parse().ok().and_then(Scalar::from_integer)
    {
        return Some(exact);
    }
    // Digits that come out as zero or infinity were beyond the range of a float.
    let mut mantissa = text.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
    let is_lost =
        (float == 0.0 || float.is_infinite()) && mantissa.any(|it| matches!(it, b'1'..=b'9'));
    Scalar::from_float(float).filter(|_| !is_lost)
}

/// `text` with an ASCII sign, a decimal point and no thousands separators.
fn normalised(text: &str, decimal: Decimal) -> Option<String> {
    let [mark, other_mark] = [decimal, decimal.other()].map(|kind| char::from(kind.mark()));
    let unsigned = text.trim_start_matches(['+', '-', '−']);
    // No float has this many digits, but a line that is cut by the wrong delimiter may.
    let end = unsigned
        .char_indices()
        .find(|&(at, c)| at > 1_000 || [mark, 'e', 'E', '∞'].contains(&c));
    let (whole, rest) = unsigned.split_at(end.map_or(unsigned.len(), |it| it.0));
    // `1,` and `,5` are pieces of a list.
    if rest == "," || unsigned.starts_with(',') || !is_well_grouped(whole, other_mark) {
        return None;
    }
    let mut plain = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        match c {
            '−' => plain.push('-'),
            '∞' => plain.push_str("inf"),
            _ if c == mark => plain.push('.'),
            _ if c != other_mark && !GROUPING.contains(&c) => plain.push(c),
            _ if at >= text.len() - rest.len() => return None,
            _ => {}
        }
    }
    Some(plain)
}

/// Whether `whole` is digits, grouped not at all, or as `1,234,567`, or as India's `12,34,567`.
fn is_well_grouped(whole: &str, other_mark: char) -> bool {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return true;
    };
    let in_groups_of = |width: usize| {
        let mut lengths = whole.split(separator).map(str::len);
        lengths.next_back() == Some(3)
            && (1..=width).contains(&lengths.next().unwrap_or(0))
            && lengths.all(|length| length == width)
    };
    (separator == other_mark || GROUPING.contains(&separator))
        && !whole.starts_with('0')
        && whole.chars().all(|c| c == separator || c.is_ascii_digit())
        && (in_groups_of(3) || (separator == ',' && in_groups_of(2)))
}
