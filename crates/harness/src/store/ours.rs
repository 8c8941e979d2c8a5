//! Which files may be replaced or removed: those that open as ours do.
//!
//! A list of what was written would miss the files of earlier releases, and would go on vouching
//! for a name after the user had put another file there.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{disk, staged};
use crate::error::{Error, Result};

/// Makes a file ours wherever it stands in the first `HEAD_BYTES`.
pub const MARK: &str = "Written by dualheap, which may replace this file";
const HEAD_BYTES: u64 = 16_384;

/// How the files without a mark open, by the ends of their names. `?` is any byte, and `*` any
/// number of them. JSON is compared without its white space.
#[rustfmt::skip]
const OPENINGS: &[(&str, &[u8])] = &[
    ("summary.json", br#"{"format":*,"spec":{"format":*,"name":"*","title":"#),
    ("illustration.json", br#"{"format":?,"algorithm":"*","n":*,"k":*,"value":*,"start":"#),
    ("audit.json", br#"{"format":*,"algorithm":"*","about":*"correct":"#),
    ("forecast.json", br#"{"format":?,"predictions":"#),
    ("last-level.json", br#"{"format":?,"seed":*,"placements":"#),
    ("work-span.json", br#"{"format":?,"seed":*,"grain":"#),
    (".json", br#"{"format":?,"machine":{"processor":"*","cores":"#),
    (".csv", b"case,n,k,comparisons,moves,stopped\n"),
    (".csv", b"case,pattern,n,k,comparisons,moves,stopped\n"),
    (".csv", b"case,*n,k,comparisons,moves,stopped,rounds,tree_swaps,depth,*,phase3_moves\n"),
    ("-rounds.csv", b"case,round,tree_swaps,comparisons,moves,depth,wasted,misplaced,overlap\n"),
    ("-transfers.csv", b"case,crossings,count\n"),
    ("-depths.csv", b"case,depth,exchanges\n"),
    ("-reshuffled.csv", b"case,round,misplaced\n"),
    ("exact.csv", b"format,algorithm,n,k,permutations,runs,*,mean_tree_swaps\n"),
    ("growth.csv", b"format,pattern,n,runs,comparisons,moves,rounds,tree_swaps\n"),
    ("nearby.csv", b"format,pattern,n,k,comparisons,rounds\n"),
    ("patterns.csv", b"format,version,pattern,algorithm,n,k,comparisons,rounds\n"),
    ("controls.csv", b"format,algorithm,strategy,n,evaluations,comparisons,exact\n"),
    ("README.md", b"# Dualheap selection: results\n\n`dualheap plot` computes this report"),
    ("report.html", b"*<h1>Dualheap selection: results</h1>\n<p><code>dualheap plot</code> computes"),
    (".svg", br#"<svg xmlns="*" width="900" *"DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round">"#),
    // 1,800 pixels wide and indexed, then 300 dots an inch and the palette, with nothing between.
    (".png", b"\x89PNG????????IHDR\0\0\x07\x08????\x08\x03???????????pHYs\0\0.#\0\0.#?????????PLTE"),
];

/// Whether `path` is a file that we wrote.
pub fn is_ours(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = |file: File| file.take(HEAD_BYTES).read_to_end(&mut head);
    if !path.is_file() || File::open(path).and_then(read).is_err() {
        return false;
    }
    let is_marked = fits(&head, format!("*{MARK}").as_bytes());
    match head.first() {
        Some(b'{') => head.retain(|byte| !byte.is_ascii_whitespace()),
        // Git may have changed the line ends of text.
        Some(0..0x80) => head.retain(|&byte| byte != b'\r'),
        _ => {}
    }
    let name = path.to_string_lossy();
    let mut openings = OPENINGS.iter().filter(|(end, _)| name.ends_with(end));
    is_marked || openings.any(|(_, opening)| fits(&head, opening))
}

fn fits(mut head: &[u8], opening: &[u8]) -> bool {
    let mut parts = opening.split(|&byte| byte == b'*').enumerate();
    parts.all(|(place, part)| {
        let is_here = |found: &[u8]| part.iter().zip(found).all(|(a, b)| a == b || *a == b'?');
        let found = head.windows(part.len().max(1)).position(is_here);
        let found = found.filter(|&at| place > 0 || at == 0);
        found.map(|at| head = &head[at + part.len()..]).is_some()
    })
}

/// Fails unless `path` can be written with nothing of the user's lost. Changes nothing.
pub fn check_replaceable(path: &Path) -> Result<()> {
    check_writable(path, is_ours(path))
}

/// The same, where the caller knows whose file it is. An empty file is nobody's.
pub(crate) fn check_writable(path: &Path, is_ours: bool) -> Result<()> {
    if staged::regular_file(path)?.is_some_and(|file| file.len() > 0 && !is_ours) {
        return Err(Error::at(
            path.display(),
            "dualheap needs this name, but does not know the file as its own, and will not replace it; move or rename the file, or choose another --out",
        ));
    }
    let destination = disk::destination(path).map_err(Error::writing(path))?;
    let nearest = destination.ancestors().find(|folder| folder.is_dir());
    tempfile::tempfile_in(nearest.unwrap_or(&destination))
        // Its message would name a file that the user has never heard of.
        .map_err(|cause| Error::writing(path)(cause.kind()))
        .map(drop)
}
