//! Shapes and text as PNG, SVG and PDF. It knows nothing of selection, and has no stable interface.
#![allow(missing_docs)]

pub mod render;
pub mod scene;
