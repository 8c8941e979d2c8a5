//! One colour for one thing, in every figure.
//!
//! The hues are from Okabe and Ito's and Paul Tol's sets for colour-blind readers. Each algorithm
//! also has a marker, so that none depends on its hue alone.

use Marker::{Circle, Diamond, DownTriangle, Square, Triangle};

/// Red, green and blue.
pub type Colour = [u8; 3];

pub const INK: Colour = rgb(0x222222);
pub const MUTED: Colour = rgb(0x666666);
pub const GRID: Colour = rgb(0xE4E4E4);
pub const PAPER: Colour = rgb(0xFFFFFF);

pub const COMPARISONS: Colour = rgb(0x0072B2);
pub const MOVES: Colour = rgb(0xE69F00);
/// What went wrong or is out of place: stopped runs, misplaced values.
pub const ALERT: Colour = rgb(0xD55E00);
pub const PALE_ALERT: Colour = rgb(0xEAAF80);
pub const DUALHEAP: Colour = rgb(ALGORITHMS[0].1);

#[derive(Clone, Copy)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
    DownTriangle,
    Cross,
}

/// How a series looks.
pub type Style = (Marker, Colour);

const ALGORITHMS: [(&str, u32, Marker); 15] = [
    ("dualheap", 0x332288, Circle),
    ("dualheap-no-phase1", 0x88CCEE, Square),
    ("dualheap-repaired", 0x009988, Diamond),
    ("quickselect", 0xCC6677, Triangle),
    ("quickselect-median3", 0x997700, Diamond),
    ("median-of-medians", 0x117733, DownTriangle),
    ("median-of-ninthers", 0x117733, Square),
    ("introselect", 0x6699CC, Triangle),
    ("quickselect-random", 0xCC6677, Diamond),
    ("floyd-rivest", 0x44AA99, Triangle),
    ("heapselect", 0x999933, Square),
    ("std", 0x000000, Diamond),
    ("dualheap-tuned", 0xAA4499, DownTriangle),
    ("dualheap-sampled", 0xEE7733, Circle),
    ("quickselect-parallel", 0x882255, Square),
];

/// For users' algorithms, and for series that are no algorithm.
const OTHERS: [u32; 6] = [0xCC3311, 0x0077BB, 0x009988, 0x777777, 0xEE3377, 0x663333];
const OTHER_MARKERS: [Marker; 5] = [Diamond, Square, DownTriangle, Triangle, Circle];

const fn rgb(hex: u32) -> Colour {
    let [_, red, green, blue] = hex.to_be_bytes();
    [red, green, blue]
}

/// The style of a built-in algorithm, or else the first of the [`other`] styles.
pub fn algorithm(name: &str) -> Style {
    built_in(name).unwrap_or(other(0))
}

/// The styles of an experiment's algorithms, all different.
pub fn algorithms(names: &[String]) -> Vec<Style> {
    let mut others = (0..).map(other);
    let style = |name: &String| built_in(name).or_else(|| others.next());
    names.iter().filter_map(style).collect()
}

/// The style of the `place`-th series that has none of its own.
pub fn other(place: usize) -> Style {
    let hex = OTHERS[place % OTHERS.len()];
    (OTHER_MARKERS[place % OTHER_MARKERS.len()], rgb(hex))
}

/// An algorithm's name in a legend. The hybrid must never pass for the paper's algorithm.
pub fn label(algorithm: &str) -> String {
    match algorithm {
        "dualheap-sampled" => format!("{algorithm} (hybrid)"),
        _ => algorithm.to_owned(),
    }
}

/// `colour` at `strength` from 0 to 1, on white.
pub fn tint(colour: Colour, strength: f64) -> Colour {
    colour.map(|channel| (255.0 - strength * f64::from(255 - channel)).round() as u8)
}

/// `colour` as a background for [`INK`], at `share` from 0 to 1 of the most that leaves it legible.
pub fn shade(colour: Colour, share: f64) -> Colour {
    tint(colour, 0.39 * share)
}

fn built_in(name: &str) -> Option<Style> {
    let &(_, hex, marker) = ALGORITHMS.iter().find(|(known, ..)| *known == name)?;
    Some((marker, rgb(hex)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio of the web accessibility guidelines: 1 for equal colours, 21 at most.
    fn contrast(lighter: Colour, darker: Colour) -> f64 {
        let linear = |channel: u8| match f64::from(channel) / 255.0 {
            level if level <= 0.04045 => level / 12.92,
            level => ((level + 0.055) / 1.055).powf(2.4),
        };
        let luminance = |[red, green, blue]: Colour| {
            0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
        };
        (luminance(lighter) + 0.05) / (luminance(darker) + 0.05)
    }

    #[test]
    fn text_is_legible_on_the_deepest_shade() {
        assert!((contrast(PAPER, [0; 3]) - 21.0).abs() < 1e-9);
        for colour in [COMPARISONS, MOVES, ALERT, DUALHEAP] {
            let deepest = shade(colour, 1.0);
            assert!(contrast(deepest, INK) >= 7.0 && contrast(PAPER, deepest) > 1.3);
        }
    }
}
