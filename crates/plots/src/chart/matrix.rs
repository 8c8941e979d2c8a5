//! A table of numbers, shaded by size.

use std::ops::Range;

use itertools::Itertools;

use super::Content;
use crate::scene::palette::{ALERT, Colour, PAPER, shade};
use crate::scene::{Align, MARGIN, Pen, Scene, Shape};

const ROW_HEIGHT: f64 = 28.0;
/// Columns that would be narrower go on in another block below.
const NARROWEST: f64 = 72.0;
const CELL: Pen = Pen::TICK.aligned(Align::Centre);

#[derive(Clone, Copy)]
pub enum Entry {
    Value(f64),
    /// The budget stopped a run.
    LowerBound(f64),
    Unobserved,
}

pub struct Matrix {
    pub heading: &'static str,
    pub colour: Colour,
    pub columns: Vec<String>,
    /// Each with its name.
    pub rows: Vec<(String, Vec<Entry>)>,
}

impl Content for Vec<Matrix> {
    fn draw(&self, scene: &mut Scene) {
        self.iter().for_each(|matrix| matrix.draw(scene));
        scene.extend(16.0);
    }
}

impl Matrix {
    fn draw(&self, scene: &mut Scene) {
        scene.extend(12.0);
        scene.paragraph(self.heading, Pen::HEADING);
        let names = self.rows.iter().map(|(name, _)| CELL.width(name));
        let left = MARGIN + 10.0 + names.fold(0.0, f64::max).min(scene.width / 3.2);
        let (room, count) = (scene.width - MARGIN - left, self.columns.len().max(1));
        let blocks = count.div_ceil(((room / NARROWEST) as usize).max(1));
        let each = count.div_ceil(blocks);
        for first in (0..self.columns.len()).step_by(each) {
            let width = (room / each as f64).min(150.0);
            self.draw_block(scene, first..count.min(first + each), left, width);
        }
    }

    fn draw_block(&self, scene: &mut Scene, columns: Range<usize>, left: f64, width: f64) {
        let centre = |column: usize| left + (column as f64 + 0.5) * width;

        let heads = self.columns[columns.clone()]
            .iter()
            .map(|name| name.split_inclusive(['-', ':', ' ']).collect_vec())
            .collect_vec();
        let lines = heads.iter().flatten();
        let widest = lines.max_by(|a, b| CELL.width(a).total_cmp(&CELL.width(b)));
        let pen = CELL.fitted(widest.unwrap_or(&""), width - 5.0);
        scene.extend(8.0 + pen.size * heads.iter().map(Vec::len).max().unwrap_or(0) as f64);
        for (column, lines) in heads.iter().enumerate() {
            for (line, from_foot) in lines.iter().rev().zip(0..) {
                let y = scene.height - 3.0 - pen.size * (f64::from(from_foot) + 0.5);
                scene.text(line, (centre(column), y), pen);
            }
        }

        let entries = self.rows.iter().flat_map(|(_, entries)| entries);
        let most = entries.fold(f64::MIN_POSITIVE, |most, entry| match entry {
            Entry::Value(value) => most.max(*value),
            _ => most,
        });
        for (name, entries) in &self.rows {
            let top = scene.extend(ROW_HEIGHT);
            let (middle, bottom) = (top + ROW_HEIGHT / 2.0, top + ROW_HEIGHT - 1.0);
            let pen = CELL.aligned(Align::Right);
            scene.fit(name, (left - 8.0, middle), pen, left - 10.0 - MARGIN);
            for (column, entry) in entries[columns.clone()].iter().enumerate() {
                let (text, background, pen) = self.look(*entry, most);
                let (x, half) = (centre(column), width / 2.0);
                let (from, to, top) = (x - half + 1.0, x + half - 1.0, top + 1.0);
                let corners = vec![(from, top), (to, top), (to, bottom), (from, bottom)];
                scene.shapes.push((Shape::Area(corners), background));
                scene.fit(&text, (x, middle), pen, width - 6.0);
            }
        }
    }

    fn look(&self, entry: Entry, most: f64) -> (String, Colour, Pen) {
        let alert = |text| (text, shade(ALERT, 1.0), CELL.bold());
        match entry {
            Entry::Value(value) => {
                let background = shade(self.colour, 0.05 + 0.95 * (value / most).sqrt());
                let decimals = if value < 100.0 { 2 } else { 0 };
                (format!("{value:.decimals$}"), background, CELL)
            }
            Entry::LowerBound(..1.0) => alert("stopped".to_owned()),
            Entry::LowerBound(value) => alert(format!("> {:.0}", value.floor())),
            Entry::Unobserved => ("n/a".to_owned(), PAPER, CELL),
        }
    }
}
