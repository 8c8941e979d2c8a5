//! How text looks. The font is embedded, so that a figure is the same on every machine.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, ScaleFont};

use super::palette::{Colour, INK, MUTED};

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upwards,
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub size: f64,
    pub bold: bool,
    pub colour: Colour,
    pub align: Align,
}

impl Pen {
    pub const TITLE: Self = Self::new(21.0, INK).bold();
    pub const HEADING: Self = Self::LABEL.bold();
    pub const LABEL: Self = Self::new(16.0, INK);
    pub const NOTE: Self = Self::new(15.0, MUTED);
    pub const TICK: Self = Self::new(14.0, INK);

    pub const fn new(size: f64, colour: Colour) -> Self {
        Self {
            size,
            bold: false,
            colour,
            align: Align::Left,
        }
    }

    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub const fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// This pen, made smaller if `text` would not fit in `room`.
    pub fn fitted(self, text: &str, room: f64) -> Self {
        let size = self.size * (room / self.width(text)).clamp(0.1, 1.0);
        Self { size, ..self }
    }

    pub fn face(self) -> &'static FontRef<'static> {
        static FACES: LazyLock<[FontRef; 2]> = LazyLock::new(|| {
            [dejavu::sans::regular(), dejavu::sans::bold()]
                .map(|bytes| FontRef::try_from_slice(bytes).expect("a valid font"))
        });
        &FACES[usize::from(self.bold)]
    }

    pub fn width(self, text: &str) -> f64 {
        let font = self.face().as_scaled(self.size as f32);
        let advance = |letter| f64::from(font.h_advance(font.glyph_id(letter)));
        text.chars().map(advance).sum()
    }

    /// `text` in lines that fit `room`, as far as its spaces allow.
    pub fn wrapped(self, text: &str, room: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line) if self.width(&format!("{line} {word}")) <= room => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }

    /// The size as SVG and PDF state it. `size` is the height of a line.
    pub fn em(self) -> f64 {
        let (face, size) = (self.face(), self.size);
        size * f64::from(face.units_per_em().unwrap_or(1.0) / face.height_unscaled())
    }

    /// How far below its point the baseline is, so that digits are centred.
    pub fn drop(self) -> f64 {
        0.3 * self.size
    }

    /// How far before its point `text` begins.
    pub fn lead(self, text: &str) -> f64 {
        match self.align {
            Align::Left => 0.0,
            Align::Centre | Align::Upwards => self.width(text) / 2.0,
            Align::Right => self.width(text),
        }
    }
}
