//! A scene as SVG, kept short because the report's page holds two of every figure.

use dualheap_harness::store::MARK;
use itertools::Itertools;

use crate::scene::palette::Colour;
use crate::scene::{Align, BAND_OPACITY, DOT_RADIUS, Point, Scene, Shape, rows_of};

/// The embedded font, and for readers who lack it, two that are about as wide.
const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// Coordinates are whole numbers, which are short, so a point is cut in four.
const SCALE: f64 = 4.0;

pub fn render(scene: &Scene) -> String {
    let (width, height) = (scene.width, scene.height.ceil());
    let (columns, rows) = (units(width), units(height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {columns} {rows}\" font-family=\"{FAMILY}\" \
         stroke-linejoin=\"round\">\n<!-- {MARK} --><rect width=\"{columns}\" height=\"{rows}\" \
         fill=\"#FFF\"/>\n"
    );
    let elements = scene.shapes.iter().map(element);
    // Neighbours that look alike say so once.
    for (look, alike) in &elements.chunk_by(|(look, _)| look.clone()) {
        let alike = alike.map(|(_, element)| element).join("");
        svg += &format!("<g {look}>{}</g>\n", alike.replace(r#""/><path d="M"#, "M"));
    }
    svg + "</svg>\n"
}

fn units(points: f64) -> i32 {
    (points * SCALE).round() as i32
}

fn path(points: &[Point]) -> String {
    let (mut steps, mut pen) = (Vec::new(), (0, 0));
    for at in points.iter().map(|&(x, y)| (units(x), units(y))) {
        steps.push(format!("{} {}", at.0 - pen.0, at.1 - pen.1));
        pen = at;
    }
    format!(r#"<path d="M{}"/>"#, steps.join("l").replace(" -", "-"))
}

/// The attributes that say how a shape looks, and its element.
fn element((shape, [red, green, blue]): &(Shape, Colour)) -> (String, String) {
    let colour = format!("#{red:02X}{green:02X}{blue:02X}");
    let fill = format!(r#"fill="{colour}""#);
    let stroke = |width| format!(r#"stroke="{colour}" stroke-width="{width}""#);
    match shape {
        Shape::Line(points, width) => (stroke(SCALE * width) + r#" fill="none""#, path(points)),
        Shape::Area(points) => (fill, path(points)),
        Shape::Band(points) => (
            fill + &format!(r#" fill-opacity="{BAND_OPACITY}""#),
            path(points),
        ),
        Shape::Disc((x, y), radius) => {
            let [x, y, r] = [*x, *y, *radius].map(units);
            (fill, format!(r#"<circle cx="{x}" cy="{y}" r="{r}"/>"#))
        }
        Shape::Cloud(centres) => {
            let (mut moves, mut pen) = (String::new(), (0.0, 0.0));
            for [(first, y), end] in rows_of(centres) {
                moves += &format!("m{} {}h{}", first - pen.0, y - pen.1, end.0 - first);
                pen = end;
            }
            let dots = stroke(2.0 * DOT_RADIUS);
            let look = format!(r#"stroke-linecap="round" transform="scale({SCALE})" {dots}"#);
            (look, format!(r#"<path d="{moves}"/>"#))
        }
        Shape::Text(words, (x, y), pen) => {
            let [x, y, baseline] = [*x, *y, y + pen.drop()].map(units);
            let (anchor, turn) = match pen.align {
                Align::Left => ("start", String::new()),
                Align::Centre => ("middle", String::new()),
                Align::Right => ("end", String::new()),
                Align::Upwards => ("middle", format!(r#" transform="rotate(270 {x} {y})""#)),
            };
            let (size, weight) = (units(pen.em()), if pen.bold { 700 } else { 400 });
            let words = escaped(words);
            (
                format!(
                    r#"{fill} text-anchor="{anchor}" font-size="{size}" font-weight="{weight}""#
                ),
                format!(r#"<text x="{x}" y="{baseline}"{turn}>{words}</text>"#),
            )
        }
    }
}

/// Text that stays text, in SVG and in HTML.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
