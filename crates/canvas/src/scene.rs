//! A figure as a list of shapes, so that its formats cannot differ.

pub mod palette;
mod pen;

use ab_glyph::Font;
use dualheap_harness::InOrder;
use itertools::Itertools;

use self::palette::{Colour, Marker, Style};
pub use self::pen::{Align, Pen};

/// In points from the top left corner.
pub type Point = (f64, f64);

pub const MARGIN: f64 = 18.0;
pub const DOT_RADIUS: f64 = 0.7;
pub const BAND_OPACITY: f64 = 0.2;

pub enum Shape {
    /// Through these points, and this wide.
    Line(Vec<Point>, f64),
    Area(Vec<Point>),
    /// An area through which others show.
    Band(Vec<Point>),
    /// Its centre and radius.
    Disc(Point, f64),
    /// Tens of thousands of discs of [`DOT_RADIUS`].
    Cloud(Vec<Point>),
    /// The point is on the text's middle line.
    Text(String, Point, Pen),
}

/// A figure that grows downwards as parts are added.
#[derive(Default)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<(Shape, Colour)>,
}

impl Scene {
    /// Reserves `height` more, and returns where that begins.
    pub fn extend(&mut self, height: f64) -> f64 {
        self.height += height;
        self.height - height
    }

    pub fn paragraph(&mut self, text: &str, pen: Pen) {
        let room = self.width - 2.0 * MARGIN;
        for line in pen.wrapped(text, room) {
            let top = self.extend(1.3 * pen.size);
            self.fit(&line, (MARGIN, top + 0.65 * pen.size), pen, room);
        }
    }

    /// Adds rows of labels between `left` and `right`, each after a key that `draw_key` centres on
    /// the point it is given.
    pub fn legend<K>(
        &mut self,
        entries: &[(&str, K)],
        (left, right): (f64, f64),
        draw_key: fn(&mut Self, &K, Point),
    ) {
        const KEY: f64 = 34.0;
        let (mut x, mut y, room) = (f64::INFINITY, 0.0, right - left - KEY);
        self.extend(5.0);
        for (label, key) in entries {
            let width = KEY + Pen::TICK.width(label);
            if x + width > right {
                (x, y) = (left, self.extend(21.0) + 10.0);
            }
            draw_key(self, key, (x + 14.0, y));
            for (line, place) in Pen::TICK.wrapped(label, room).iter().zip(0..) {
                if place > 0 {
                    y = self.extend(17.0) + 6.0;
                }
                self.fit(line, (x + KEY, y), Pen::TICK, room);
            }
            x += width + 20.0;
        }
    }

    pub fn text(&mut self, text: &str, at: Point, pen: Pen) {
        // XML forbids control characters, even escaped.
        let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        let text = text.replace(is_forbidden, "");
        if !text.is_empty() {
            self.shapes.push((Shape::Text(text, at, pen), pen.colour));
        }
    }

    /// Text that is made smaller if it would not fit in `room`.
    pub fn fit(&mut self, text: &str, at: Point, pen: Pen, room: f64) {
        self.text(text, at, pen.fitted(text, room));
    }

    /// The characters that the embedded font lacks, which a PNG shows as boxes.
    pub fn missing_characters(&self) -> String {
        let mut missing = String::new();
        for (shape, _) in &self.shapes {
            if let Shape::Text(text, _, pen) = shape {
                missing.extend(text.chars().filter(|&c| pen.face().glyph_id(c).0 == 0));
            }
        }
        missing.chars().in_order().dedup().collect()
    }

    pub fn line(&mut self, points: &[Point], colour: Colour, width: f64) {
        let line = (points.len() > 1).then(|| Shape::Line(points.to_vec(), width));
        self.shapes.extend(line.map(|line| (line, colour)));
    }

    pub fn dashed(&mut self, points: &[Point], colour: Colour, width: f64) {
        const DASH: f64 = 7.0;
        const PERIOD: f64 = 12.0;
        let mut travelled: f64 = 0.0;
        for pair in points.windows(2) {
            let ((x, y), (dx, dy)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
            let length = dx.hypot(dy);
            let along = |distance: f64| {
                let share = (distance / length).clamp(0.0, 1.0);
                (x + share * dx, y + share * dy)
            };
            let mut start = -(travelled % PERIOD);
            while start < length && length > 0.0 {
                if start + DASH > 0.0 {
                    self.line(&[along(start), along(start + DASH)], colour, width);
                }
                start += PERIOD;
            }
            travelled += length;
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.shapes.push((Shape::Disc(centre, radius), colour));
    }

    pub fn marker(&mut self, (x, y): Point, (marker, colour): Style, radius: f64) {
        let place = |&(dx, dy): &Point| (x + dx * radius, y + dy * radius);
        let corners: &[Point] = match marker {
            Marker::Circle => return self.disc((x, y), radius, colour),
            Marker::Cross => {
                self.line(&[place(&(-1.4, -1.4)), place(&(1.4, 1.4))], colour, 2.0);
                return self.line(&[place(&(-1.4, 1.4)), place(&(1.4, -1.4))], colour, 2.0);
            }
            Marker::Square => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            Marker::Triangle => &[(0.0, -1.3), (1.2, 0.8), (-1.2, 0.8)],
            Marker::DownTriangle => &[(0.0, 1.3), (1.2, -0.8), (-1.2, -0.8)],
            Marker::Diamond => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
        };
        let corners = corners.iter().map(place).collect();
        self.shapes.push((Shape::Area(corners), colour));
    }
}

/// A cloud to the nearest point, with neighbours in a row joined into one stroke. In a vector
/// format, a shape for each disc would take megabytes.
pub fn rows_of(centres: &[Point]) -> Vec<[Point; 2]> {
    let cell = |(x, y): &Point| (y.round() as i32, x.round() as i32);
    let cells = Vec::from_iter(centres.iter().map(cell).sorted_unstable().dedup());
    let runs = cells.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1);
    let ends = runs.map(|run| [run[0], run[run.len() - 1]].map(|(y, x)| (x.into(), y.into())));
    ends.collect()
}
