//! A decoded file, kept whole. Every row and cell is a slice of it, and so knows its line.

use std::fmt::Display;

use crate::comments::Comments;
use crate::options::ReadOptions;
use crate::text::line_at;

/// A refusal names the cause, the place and the mend.
pub type Result<T> = std::result::Result<T, String>;

pub struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub options: &'a ReadOptions,
    pub comments: Comments<'a>,
    /// Whether Windows-1252 was assumed, for want of anything better.
    pub is_code_page: bool,
}

impl<'a> File<'a> {
    /// Where `part`, a slice of the text, begins.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn line_of(&self, part: &str) -> usize {
        line_at(self.text, self.offset_of(part))
    }

    /// The name or the position of the column that is asked for.
    pub fn wanted(&self) -> Option<&'a str> {
        self.options.column.as_deref().map(str::trim)
    }

    /// A note on the line of `part`.
    pub fn note(&self, part: &str, remark: impl Display) -> String {
        format!("{}: line {} {remark}", self.name, self.line_of(part))
    }

    /// A problem with the file as a whole.
    pub fn refusal(&self, problem: impl Display) -> String {
        format!("{}: {problem}", self.name)
    }

    pub fn without_numbers(&self) -> String {
        self.refusal("there are no numbers in this; give at least one")
    }

    /// A problem with `part`, and any cause that one cannot see by looking at it.
    pub fn error(&self, part: &str, problem: impl Display) -> String {
        let unseen = if self.is_code_page && !part.is_ascii() {
            ". The file is not UTF-8 and was read as Windows-1252; if it is Shift JIS or another encoding, name it, as in --encoding shift_jis"
        } else if part.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
            ". This line has non-breaking or other special spaces, which do not separate cells; replace them with plain ones"
        } else {
            ""
        };
        let line = self.line_of(part);
        format!("{}, line {line}: {problem}{unseen}", self.name)
    }
}
