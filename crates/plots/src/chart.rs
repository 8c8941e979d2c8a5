//! Figures: panels of series, shaded tables or heaps, under a title.

mod axis;
mod heaps;
mod matrix;
mod panel;
mod series;

use std::path::Path;

pub use axis::{Axis, power};
use dualheap_harness::Trace;
use dualheap_harness::error::Result;
pub use heaps::Heaps;
pub use matrix::{Entry, Matrix};
pub use panel::Panel;
pub use series::{Datum, Series};

use crate::render;
use crate::scene::{MARGIN, Pen, Scene};

// The widths that a figure is laid out for, in points.
pub const SCREEN: f64 = 900.0;
/// Narrower, so that across a printed page the text has 8 points.
pub const PRINT: f64 = 680.0;
pub const PHONE: f64 = 370.0;

/// What a figure shows.
pub trait Content {
    /// Adds it to the foot of `scene`.
    fn draw(&self, scene: &mut Scene);
}

pub struct Figure {
    /// Of its files, less the extension.
    pub name: String,
    pub title: String,
    pub subtitle: String,
    /// Stands below it in the report.
    pub caption: String,
    content: Box<dyn Content>,
}

impl Figure {
    pub fn new(name: &str, title: &str, subtitle: &str, content: impl Content + 'static) -> Self {
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            subtitle: subtitle.to_owned(),
            caption: String::new(),
            content: Box::new(content),
        }
    }

    pub fn of_rounds(trace: &Trace) -> Self {
        let (setting, heaps) = (Heaps::setting(trace), Heaps::rounds(trace));
        Self::new("heaps", "Phase 3, round by round", &setting, heaps)
    }

    pub fn captioned(mut self, caption: &str) -> Self {
        self.caption = caption.to_owned();
        self
    }

    /// A bare figure leaves its titles to a caption.
    pub fn scene(&self, width: f64, is_bare: bool) -> Scene {
        let mut scene = Scene::default();
        (scene.width, scene.height) = (width, 2.0);
        if !is_bare {
            scene.extend(MARGIN - 6.0);
            let pen = if width < PRINT {
                Pen::HEADING
            } else {
                Pen::TITLE
            };
            scene.paragraph(&self.title, pen);
            scene.paragraph(&self.subtitle, Pen::NOTE);
        }
        self.content.draw(&mut scene);
        scene
    }
}

/// Draws the heaps before each round of `trace` and at its end, to a `.png` or `.svg` file.
pub fn draw_rounds(trace: &Trace, path: &Path) -> Result<()> {
    render::save(&Figure::of_rounds(trace).scene(SCREEN, false), path)
}
