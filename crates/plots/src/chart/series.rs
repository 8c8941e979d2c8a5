//! Data, and the marks that show them.

use dualheap_harness::Estimate;

use crate::scene::palette::{self, ALERT, Colour, Marker, Style};
use crate::scene::{Point, Scene, Shape};

const LINE_WIDTH: f64 = 1.75;
const MARKER_RADIUS: f64 = 3.4;
/// The heaviest disc's radius, as a share of the figure's width.
const LARGEST_DISC: f64 = 0.012;
/// More markers than this on one line would hide it.
const MOST_MARKERS: usize = 33;

/// A point, perhaps with a low and a high value around it.
#[derive(Clone, Copy, PartialEq)]
pub struct Datum(pub Point, pub Option<(f64, f64)>);

impl From<Point> for Datum {
    fn from(point: Point) -> Self {
        Self(point, None)
    }
}

impl From<(f64, Estimate)> for Datum {
    fn from((x, y): (f64, Estimate)) -> Self {
        Self((x, y.value), Some((y.low, y.high)))
    }
}

enum Kind {
    /// With their radii, as shares of the largest.
    Discs(Vec<f64>),
    Cloud,
    Line,
    Dashed,
    Markers,
}

/// Data and how to draw them. A series with an empty label stays out of the legend.
pub struct Series {
    pub(super) label: String,
    style: Style,
    kind: Kind,
    data: Vec<Datum>,
    /// Ranges are error bars if so, and a shaded band otherwise.
    has_bars: bool,
}

/// From the data's coordinates to the page's.
type Place<'a> = &'a dyn Fn(Point) -> Option<Point>;

impl Series {
    /// Measurements, joined.
    pub fn line(label: &str, style: Style, data: impl IntoIterator<Item: Into<Datum>>) -> Self {
        Self {
            label: label.to_owned(),
            style,
            kind: Kind::Line,
            data: data.into_iter().map(Into::into).collect(),
            has_bars: false,
        }
    }

    /// A line in the algorithm's own style.
    pub fn of_algorithm(name: &str, data: impl IntoIterator<Item: Into<Datum>>) -> Self {
        Self::line(&palette::label(name), palette::algorithm(name), data)
    }

    /// A line for one of dualheap's phases, counted from 0.
    pub fn of_phase(phase: usize, data: impl IntoIterator<Item: Into<Datum>>) -> Self {
        Self::line(&format!("phase {}", phase + 1), palette::other(phase), data)
    }

    /// A model or a reference, as opposed to a measurement.
    pub fn dashed(label: &str, colour: Colour, points: impl IntoIterator<Item = Point>) -> Self {
        Self::line(label, (Marker::Circle, colour), points).drawn_as(Kind::Dashed)
    }

    /// A dot for each of very many points.
    pub fn cloud(label: &str, colour: Colour, points: Vec<Point>) -> Self {
        Self::dashed(label, colour, points).drawn_as(Kind::Cloud)
    }

    /// A disc for each point, whose area is in proportion to its weight as long as it can be seen.
    pub fn discs(colour: Colour, (points, weights): (Vec<Point>, Vec<f64>)) -> Self {
        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        let radius = |weight: f64| (weight / heaviest).sqrt();
        let radii = weights.into_iter().map(radius).collect();
        Self::dashed("", colour, points).drawn_as(Kind::Discs(radii))
    }

    /// Crosses on points that cannot be taken at face value.
    pub fn doubtful(why: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self::line(why, (Marker::Cross, ALERT), points).unjoined()
    }

    pub fn stopped(points: impl IntoIterator<Item = Point>) -> Self {
        Self::doubtful("stopped by the budget: a lower bound", points)
    }

    pub fn unjoined(self) -> Self {
        self.drawn_as(Kind::Markers)
    }

    pub fn with_bars(mut self) -> Self {
        self.has_bars = true;
        self
    }

    pub fn is_empty(&self) -> bool {
        self.data.is_empty()
    }

    fn drawn_as(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// The low and the high end of each range.
    fn ranges(&self) -> impl DoubleEndedIterator<Item = [Point; 2]> {
        let ends = |&Datum((x, _), range): &Datum| range.map(|(low, high)| [(x, low), (x, high)]);
        self.data.iter().filter_map(ends)
    }

    /// The points that the axes must span.
    pub(super) fn extent(&self) -> impl Iterator<Item = Point> {
        let points = self.data.iter().map(|datum| datum.0);
        points.chain(self.ranges().flatten())
    }

    /// The band, which goes beneath every series' marks.
    pub(super) fn draw_band(&self, scene: &mut Scene, place: Place) {
        let lower = self.ranges().map(|[low, _]| low);
        let upper = self.ranges().rev().map(|[_, high]| high);
        let outline = Vec::from_iter(lower.chain(upper).filter_map(place));
        if outline.len() > 2 && !self.has_bars {
            scene.shapes.push((Shape::Band(outline), self.style.1));
        }
    }

    pub(super) fn draw_marks(&self, scene: &mut Scene, place: Place) {
        let colour = self.style.1;
        for ends in self.ranges().filter(|_| self.has_bars) {
            if let [Some(from), Some(to)] = ends.map(place) {
                scene.line(&[from, to], colour, 1.0);
            }
        }
        let points = Vec::from_iter(self.data.iter().filter_map(|datum| place(datum.0)));
        let mut markers = |stride| {
            for &at in points.iter().step_by(stride) {
                scene.marker(at, self.style, MARKER_RADIUS);
            }
        };
        match &self.kind {
            Kind::Discs(radii) => {
                for (&at, share) in points.iter().zip(radii) {
                    scene.disc(at, (share * LARGEST_DISC * scene.width).max(1.0), colour);
                }
            }
            Kind::Cloud => scene.shapes.push((Shape::Cloud(points), colour)),
            Kind::Line => {
                markers(points.len().div_ceil(MOST_MARKERS).max(1));
                scene.line(&points, colour, LINE_WIDTH);
            }
            Kind::Dashed => scene.dashed(&points, colour, LINE_WIDTH),
            Kind::Markers => markers(1),
        }
    }

    pub(super) fn draw_key(&self, scene: &mut Scene, (x, y): Point) {
        let (colour, stroke) = (self.style.1, [(x - 13.0, y), (x + 13.0, y)]);
        match self.kind {
            Kind::Line => scene.line(&stroke, colour, LINE_WIDTH),
            Kind::Dashed => return scene.dashed(&stroke, colour, LINE_WIDTH),
            Kind::Discs(_) | Kind::Cloud | Kind::Markers => {}
        }
        scene.marker((x, y), self.style, MARKER_RADIUS + 0.8);
    }
}
