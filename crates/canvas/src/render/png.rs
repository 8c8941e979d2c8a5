//! A scene as pixels, by plotters' rasteriser.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::error::Error;

use ab_glyph::{Font, ScaleFont};
use dualheap_harness::InOrder;
use dualheap_harness::store::MARK;
use itertools::Itertools;
use plotters_backend::{BackendColor, BackendStyle, DrawingBackend};
use plotters_bitmap::BitMapBackend;

use crate::scene::palette::Colour;
use crate::scene::{Align, BAND_OPACITY, DOT_RADIUS, Pen, Point, Scene, Shape};

/// 1,800 pixels across: 300 dots an inch on a page of text.
const PIXELS_PER_POINT: usize = 2;
/// plotters does not smooth thick lines or polygons, so it draws larger and we average.
const OVERSAMPLING: usize = 2;
const SCALE: f64 = (PIXELS_PER_POINT * OVERSAMPLING) as f64;

type Drawn<T = ()> = Result<T, Box<dyn Error>>;

pub(super) fn render(scene: &Scene) -> Drawn<Vec<u8>> {
    let [width, height] =
        [scene.width, scene.height.ceil()].map(|side| side as usize * PIXELS_PER_POINT);
    let size = [width, height].map(|side| (side * OVERSAMPLING) as u32);
    let mut large = vec![u8::MAX; 3 * width * height * OVERSAMPLING.pow(2)];
    let mut canvas = BitMapBackend::with_buffer(&mut large, size.into());
    for (shape, colour) in &scene.shapes {
        draw(&mut canvas, shape, *colour)?;
    }
    drop(canvas);
    let (palette, indices) = indexed(&averaged(large.as_chunks().0, width));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let (xppu, yppu, unit) = (11_811, 11_811, png::Unit::Meter);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu, yppu, unit }));
    encoder.add_text_chunk("Comment".to_owned(), MARK.to_owned())?;
    encoder.write_header()?.write_image_data(&indices)?;
    Ok(bytes)
}

/// A colour, and a width in points.
struct Stroke(BackendColor, f64);

impl BackendStyle for Stroke {
    fn color(&self) -> BackendColor {
        self.0
    }

    fn stroke_width(&self) -> u32 {
        length(self.1)
    }
}

fn pixel(&(x, y): &Point) -> (i32, i32) {
    ((x * SCALE).round() as i32, (y * SCALE).round() as i32)
}

fn length(points: f64) -> u32 {
    (points * SCALE).round().max(1.0) as u32
}

fn paint(colour: Colour, alpha: f64) -> BackendColor {
    let rgb = colour.into();
    BackendColor { alpha, rgb }
}

fn draw(canvas: &mut BitMapBackend, shape: &Shape, colour: Colour) -> Drawn {
    let solid = paint(colour, 1.0);
    let mut disc = |at, radius| canvas.draw_circle(pixel(at), length(radius), &solid, true);
    match shape {
        Shape::Disc(centre, radius) => disc(centre, *radius)?,
        Shape::Cloud(centres) => centres.iter().try_for_each(|at| disc(at, DOT_RADIUS))?,
        // Piece by piece, since plotters draws spikes where a thick line turns sharply.
        Shape::Line(points, width) => {
            for piece in points.windows(2) {
                canvas.draw_path(piece.iter().map(pixel), &Stroke(solid, *width))?;
            }
        }
        Shape::Area(points) => canvas.fill_polygon(points.iter().map(pixel), &solid)?,
        Shape::Band(points) => {
            canvas.fill_polygon(points.iter().map(pixel), &paint(colour, BAND_OPACITY))?
        }
        Shape::Text(text, at, pen) => draw_text(canvas, text, *at, *pen),
    }
    Ok(())
}

fn draw_text(canvas: &mut BitMapBackend, text: &str, (x, y): Point, pen: Pen) {
    let font = pen.face().as_scaled((pen.size * SCALE) as f32);
    let (mut along, (x, y)) = ((-pen.lead(text) * SCALE) as f32, pixel(&(x, y)));
    for letter in text.chars() {
        let mut glyph = font.scaled_glyph(letter);
        glyph.position = (along, (pen.drop() * SCALE) as f32).into();
        along += font.h_advance(glyph.id);
        let Some(outline) = font.outline_glyph(glyph) else {
            continue;
        };
        let corner = outline.px_bounds().min;
        outline.draw(|right, down, cover| {
            let right = corner.x as i32 + right as i32;
            let down = corner.y as i32 + down as i32;
            let at = match pen.align {
                Align::Upwards => (x + down, y - right),
                _ => (x + right, y + down),
            };
            // A bitmap in memory cannot fail.
            let _ = canvas.draw_pixel(at, paint(pen.colour, cover.into()));
        });
    }
}

/// The mean of each square of samples, as runs of one colour, which in a figure are long.
fn averaged(large: &[Colour], width: usize) -> Vec<(Colour, usize)> {
    let (mut runs, mut previous) = (Vec::<(Colour, usize)>::new(), None);
    let (pairs, _) = large.as_chunks::<OVERSAMPLING>();
    for rows in pairs.chunks(OVERSAMPLING * width) {
        for (&[a, b], &[c, d]) in rows[..width].iter().zip(&rows[width..]) {
            let square = Some([a, b, c, d]);
            let sum =
                |i: usize| u16::from(a[i]) + u16::from(b[i]) + u16::from(c[i]) + u16::from(d[i]);
            match runs.last_mut() {
                Some((_, length)) if square == previous => *length += 1,
                _ => runs.push(([0, 1, 2].map(|channel| (sum(channel) / 4) as u8), 1)),
            }
            previous = square;
        }
    }
    runs
}

/// A palette of the commonest colours that can be told apart, and each pixel's place in it. The
/// file comes out a third of the size.
fn indexed(runs: &[(Colour, usize)]) -> (Vec<Colour>, Vec<u8>) {
    const JUST_NOTICEABLE: u32 = 40;
    let distance =
        |a: Colour, b: Colour| (0..3).map(|i| u32::from(a[i].abs_diff(b[i])).pow(2)).sum();
    let mut counts: HashMap<Colour, usize> = HashMap::new();
    for &(colour, length) in runs {
        *counts.entry(colour).or_default() += length;
    }
    let mut palette: Vec<Colour> = Vec::new();
    let by_count = |&(colour, count): &(_, _)| (Reverse(count), colour);
    for (&colour, _) in counts.iter().in_order_of(by_count) {
        let is_distinct = |&chosen: &Colour| JUST_NOTICEABLE < distance(chosen, colour);
        if palette.len() < 256 && palette.iter().all(is_distinct) {
            palette.push(colour);
        }
    }
    let mut places = counts;
    for (&colour, place) in &mut places {
        let distances = palette.iter().map(|&chosen| distance(chosen, colour));
        *place = distances.position_min().unwrap_or(0);
    }
    let mut indices = Vec::new();
    for (colour, length) in runs {
        indices.resize(indices.len() + length, places[colour] as u8);
    }
    (palette, indices)
}
