//! Reads numbers from files as people save them, and never misreads one silently.
//!
//! Bytes are decoded, the layout is worked out, the cells are cut out, and each is parsed.
//! Whatever is guessed on the way is said in a note; whatever is ambiguous is refused.
//!
//! It serves the other crates of dualheap, and may change in any release.
#![allow(missing_docs)]

mod cells;
mod column;
mod comments;
mod dataset;
mod doubts;
mod file;
mod frames;
mod heading;
mod json;
mod layout;
pub mod limits;
mod numeral;
mod options;
mod parallel;
mod parts;
mod rows;
pub mod scalar;
mod source;
mod table;
pub mod text;
mod unlike;

pub use dataset::{Dataset, Extent};
pub use numeral::Decimal;
pub use options::ReadOptions;
pub use parallel::in_parallel;
pub use source::{decode, refuse_binary};

/// Reads `bytes` as the file called `name`. A refusal names the cause, the place and the mend.
pub fn parse(name: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Dataset, String> {
    let decoded = source::decode(bytes, options.encoding.as_deref());
    let (text, is_code_page) = decoded.map_err(|problem| format!("{name}: {problem}"))?;
    let text = frames::unframed(text);
    let skipped = text.split_inclusive('\n').take(options.skip_lines);
    let content = frames::unfenced(&text[skipped.map(str::len).sum()..]);
    let file = file::File {
        name,
        text: &text,
        options,
        comments: comments::Comments::of(content, options.comment.as_deref()),
        is_code_page,
    };
    match file.comments.below_the_first(content).trim() {
        json if json::is_json(json) => json::read(&file, json),
        _ => layout::read(&file, content),
    }
}
