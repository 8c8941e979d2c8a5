//! Series on two axes, and several such panels under one legend.

use itertools::Itertools;

use super::Content;
use super::axis::{Axis, Ruler};
use super::series::Series;
use crate::scene::palette::{GRID, INK, MUTED};
use crate::scene::{Align, MARGIN, Pen, Point, Scene};

/// A row has no more panels than leaves each this wide.
const NARROWEST: f64 = 280.0;
/// Of a row of a panel whose rows are named.
const ROW_HEIGHT: f64 = 19.0;

/// One pair of axes.
pub struct Panel {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

impl Panel {
    pub fn new(x: Axis, y: Axis, series: impl IntoIterator<Item = Series>) -> Self {
        Self {
            title: String::new(),
            x,
            y,
            series: series.into_iter().collect(),
        }
    }

    pub fn titled(mut self, title: &str) -> Self {
        self.title = title.to_owned();
        self
    }

    /// Adds `series` on top of the others.
    pub fn and(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Adds a dashed line at the height `y`, as wide as the data.
    pub fn with_level(self, label: &str, y: f64) -> Self {
        let xs = self.series.iter().flat_map(Series::extent).map(|(x, _)| x);
        let ends = xs.minmax().into_option().map(|(a, b)| [(a, y), (b, y)]);
        self.and(Series::dashed(label, MUTED, ends.into_iter().flatten()))
    }

    fn draw(&self, scene: &mut Scene, (left, top): Point, (width, height): Point) {
        let (xs, ys): (Vec<_>, Vec<_>) = self.series.iter().flat_map(Series::extent).unzip();
        let ceiling = top + if self.title.is_empty() { 12.0 } else { 32.0 };
        let (floor, right) = (top + height - 50.0, left + width - 24.0);
        let y = Ruler::new(&self.y, &ys, (floor, ceiling));
        let mut levels = y.ticks(|_| 24.0);
        if !self.y.names.is_empty() {
            let row = |(name, row): (&String, i32)| Some((y.place((-row).into())?, name.clone()));
            levels = self.y.names.iter().zip(0..).filter_map(row).collect();
        }
        let widths = levels.iter().map(|(_, text)| Pen::TICK.width(text));
        let widest = widths.fold(12.0, f64::max).min(0.45 * width);
        let wall = left + widest + if self.y.label.is_empty() { 10.0 } else { 30.0 };
        let x = Ruler::new(&self.x, &xs, (wall, right));

        for (at, text) in levels {
            scene.line(&[(wall, at), (right, at)], GRID, 1.0);
            scene.line(&[(wall - 4.0, at), (wall, at)], INK, 1.0);
            let pen = Pen::TICK.aligned(Align::Right);
            scene.fit(&text, (wall - 7.0, at), pen, widest);
        }
        for (at, text) in x.ticks(|text| Pen::TICK.width(text) + 14.0) {
            scene.line(&[(at, ceiling), (at, floor)], GRID, 1.0);
            scene.line(&[(at, floor), (at, floor + 4.0)], INK, 1.0);
            scene.text(&text, (at, floor + 14.0), Pen::TICK.aligned(Align::Centre));
        }
        scene.line(&[(wall, ceiling), (wall, floor), (right, floor)], INK, 1.0);

        let label = if width < 1.3 * NARROWEST {
            Pen::TICK
        } else {
            Pen::LABEL
        };
        let [heading, level] = [Pen::HEADING, label].map(|pen| pen.aligned(Align::Centre));
        let (middle, room) = (wall.midpoint(right), right - wall + 30.0);
        scene.fit(&self.title, (middle, top + 17.0), heading, room);
        scene.fit(&self.x.label, (middle, floor + 35.0), level, room);
        let (side, room) = (
            (left + 10.0, ceiling.midpoint(floor)),
            floor - ceiling + 30.0,
        );
        scene.fit(&self.y.label, side, label.aligned(Align::Upwards), room);

        let place = |(at_x, at_y)| x.place(at_x).zip(y.place(at_y));
        for series in &self.series {
            series.draw_band(scene, &place);
        }
        for series in &self.series {
            series.draw_marks(scene, &place);
        }
    }
}

fn labelled(panels: &[Panel]) -> impl Iterator<Item = &Series> {
    let all = panels.iter().flat_map(|panel| &panel.series);
    all.filter(|series| !series.label.is_empty() && !series.is_empty())
}

fn legend(scene: &mut Scene, panels: &[Panel], left: f64, width: f64) {
    let entries = labelled(panels).map(|series| (&*series.label, series));
    let entries = entries.unique_by(|&(label, _)| label).collect_vec();
    let span = (left + 4.0, left + width - 8.0);
    scene.legend(&entries, span, |scene, key, at| key.draw_key(scene, at));
}

/// Rows of up to three panels. Legends go above them, clear of all data: one for all, unless the
/// first and the last panel show different things.
impl Content for Vec<Panel> {
    fn draw(&self, scene: &mut Scene) {
        let (left, whole) = (MARGIN - 4.0, scene.width - MARGIN);
        let (first, last) = (&self[..self.len().min(1)], &self[self.len().max(1) - 1..]);
        let is_shared = labelled(first).any(|a| labelled(last).any(|b| a.label == b.label));
        if is_shared {
            legend(scene, self, left, whole);
        }
        let wanted = match self.len() {
            4 => 2,
            panels => panels.min(3),
        };
        let columns = wanted.min((whole / NARROWEST) as usize).max(1);
        let width = whole / columns as f64;
        let height = match self.iter().map(|panel| panel.y.names.len()).max() {
            Some(rows @ 1..) => 90.0 + ROW_HEIGHT * rows as f64,
            _ if self.len() > 2 => 160.0 + width / 3.0,
            _ => 200.0 + width / 3.4,
        };
        let lefts = || (0..).map(|column| left + f64::from(column) * width);
        for row in self.chunks(columns) {
            let (above, mut top) = (scene.height, scene.height);
            for (panel, left) in row.chunks(1).zip(lefts()).filter(|_| !is_shared) {
                scene.height = above;
                legend(scene, panel, left, width);
                top = top.max(scene.height);
            }
            scene.height = top + height;
            for (panel, left) in row.iter().zip(lefts()) {
                panel.draw(scene, (left, top), (width, height));
            }
        }
        scene.extend(6.0);
    }
}
