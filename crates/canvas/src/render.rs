//! Writes a [`Scene`] as PNG, SVG or PDF.

mod pdf;
mod png;
pub mod svg;

use std::path::Path;

use dualheap_harness::Error;
use dualheap_harness::error::Result;
use dualheap_harness::store;

use crate::scene::Scene;

/// Writes `scene` to `path`, in the format that its extension names.
pub fn save(scene: &Scene, path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let failed = |why: &str| Error::at(path.display(), why);
    let bytes = match extension.to_str() {
        Some("svg") => Ok(svg::render(scene).into_bytes()),
        Some("png") => png::render(scene),
        Some("pdf") => pdf::render(scene),
        _ => return Err(failed("end the name of a drawing in .png, .svg or .pdf")),
    };
    let bytes = bytes.map_err(|why| failed(&format!("cannot draw this figure: {why}")))?;
    store::write(path, bytes)
}
