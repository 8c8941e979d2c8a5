//! Ranges and ticks. Ours, because plotters leaves a narrow logarithmic axis without labels.

use dualheap_harness::text::grouped;
use itertools::Itertools;

#[derive(Clone, Copy, Debug)]
enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Whole,
    /// To this base.
    Log(f64),
}

/// An axis. It spans its panel's data, and any values that it is told to cover.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(super) label: String,
    scale: Scale,
    covered: Vec<f64>,
    /// If there are any, they label the values 0, −1, −2 and so on.
    pub(super) names: Vec<String>,
}

impl Axis {
    fn new(label: &str, scale: Scale) -> Self {
        Self {
            label: label.to_owned(),
            scale,
            covered: Vec::new(),
            names: Vec::new(),
        }
    }

    pub fn linear(label: &str) -> Self {
        Self::new(label, Scale::Linear)
    }

    /// Linear, for things that are counted.
    pub fn whole(label: &str) -> Self {
        Self::new(label, Scale::Whole)
    }

    /// Logarithmic, with ticks at powers of ten. Points at or below zero are left out.
    pub fn log(label: &str) -> Self {
        Self::new(label, Scale::Log(10.0))
    }

    /// Logarithmic, with ticks at powers of two.
    pub fn log2(label: &str) -> Self {
        Self::new(label, Scale::Log(2.0))
    }

    /// Linear, and starting at zero.
    pub fn amount(label: &str) -> Self {
        Self::linear(label).covering([0.0])
    }

    /// Linear, from 0 to 1.
    pub fn share(label: &str) -> Self {
        Self::linear(label).covering([0.0, 1.0])
    }

    /// Rows with these names, from the top down, at the values 0, −1, −2 and so on.
    pub fn rows(names: Vec<String>) -> Self {
        let axis = Self::linear("").covering([0.4, 0.6 - names.len() as f64]);
        Self { names, ..axis }
    }

    /// Also spans `values`: zero, or the extremes of other panels that are to share its scale.
    pub fn covering(mut self, values: impl IntoIterator<Item = f64>) -> Self {
        self.covered.extend(values);
        self
    }
}

/// An axis laid along a stretch of the page.
pub(super) struct Ruler {
    scale: Scale,
    /// After the scale's transform.
    range: (f64, f64),
    page: (f64, f64),
}

/// Values with their labels.
type Ticks = Vec<(f64, String)>;

impl Ruler {
    pub fn new(axis: &Axis, data: &[f64], page: (f64, f64)) -> Self {
        let scale = axis.scale;
        let values = data.iter().chain(&axis.covered);
        let values = values.filter_map(|&value| scale.transform(value));
        let (low, high) = values.minmax().into_option().unwrap_or((0.0, 1.0));
        let padding = match high - low > 1e-9 * high.abs() {
            true => 0.03 * (high - low),
            false => 0.5f64.max(0.05 * high.abs()),
        };
        let from_zero = low == 0.0 && !matches!(scale, Scale::Log(_));
        let range = (if from_zero { 0.0 } else { low - padding }, high + padding);
        Self { scale, range, page }
    }

    /// The finest ticks, placed on the page, that leave each label the `room` it needs.
    pub fn ticks(&self, room: fn(&str) -> f64) -> Ticks {
        let placed = |(value, text)| {
            let at = self.place(value)?;
            ((at - self.page.0) * (at - self.page.1) <= 1e-6).then_some((at, text))
        };
        let is_clear = |pair: &[(f64, String)]| {
            (pair[1].0 - pair[0].0).abs() >= room(&pair[0].1).max(room(&pair[1].1))
        };
        self.tick_choices()
            .into_iter()
            .map(|ticks| ticks.into_iter().filter_map(placed).collect_vec())
            .filter(|ticks| ticks.len() <= 11 && ticks.windows(2).all(is_clear))
            .find_or_first(|ticks| ticks.len() >= 2)
            .unwrap_or_default()
    }

    /// Where `value` lies on the page.
    pub fn place(&self, value: f64) -> Option<f64> {
        let share = (self.scale.transform(value)? - self.range.0) / (self.range.1 - self.range.0);
        Some(self.page.0 + share * (self.page.1 - self.page.0))
    }

    /// Sets of ticks, from fine to coarse.
    fn tick_choices(&self) -> Vec<Ticks> {
        let base = match self.scale {
            Scale::Linear => return linear_ticks(self.range, 0.0),
            Scale::Whole => return linear_ticks(self.range, 1.0),
            Scale::Log(base) => base,
        };
        let (low, high) = self.range;
        let exponents = low.floor() as i32..=high.ceil() as i32;
        let multiple = |(exponent, digit): (i32, f64)| {
            let unit = base.powi(exponent);
            (digit * unit, plain(digit * unit, unit))
        };
        let as_powers = base.powf(high) > 200_000.0 || base.powf(low) < 0.000_5;
        let whole_power = |exponent| match as_powers {
            true => (base.powi(exponent), power(base, exponent)),
            false => multiple((exponent, 1.0)),
        };
        let mut choices = Vec::new();
        if base.powf(high - low) < 5.0 {
            choices = linear_ticks((base.powf(low), base.powf(high)), 0.0);
        } else if base == 10.0 && high - low < 3.0 {
            for digits in [vec![1.0, 2.0, 5.0], vec![1.0, 3.0]] {
                let steps = exponents.clone().cartesian_product(digits);
                choices.push(steps.map(multiple).collect());
            }
        }
        for stride in [1, 2, 3, 4, 5, 10, 50] {
            let chosen = exponents.clone().filter(|exponent| exponent % stride == 0);
            choices.push(chosen.map(whole_power).collect());
        }
        choices
    }
}

impl Scale {
    fn transform(self, value: f64) -> Option<f64> {
        let transformed = match self {
            Self::Log(base) => value.log(base),
            Self::Linear | Self::Whole => value,
        };
        transformed.is_finite().then_some(transformed)
    }
}

fn linear_ticks((low, high): (f64, f64), finest: f64) -> Vec<Ticks> {
    let unit = 10f64.powf(((high - low) / 20.0).log10().floor());
    let ticks = |multiple: f64| {
        let step = (multiple * unit).max(finest);
        ((low / step).ceil() as i64..=(high / step).floor() as i64)
            .map(|i| (i as f64 * step, plain(i as f64 * step, step)))
            .collect()
    };
    [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0].map(ticks).into()
}

/// `value`, with the decimals that multiples of `step` need.
fn plain(value: f64, step: f64) -> String {
    let decimals = (0..15).find(|&decimals| {
        let scaled = step * 10f64.powi(decimals);
        scaled > 0.5 && (scaled - scaled.round()).abs() < 1e-6
    });
    grouped(format!("{value:.*}", decimals.unwrap_or(15) as usize)).replace('-', "−")
}

/// `2²⁰`.
pub fn power(base: f64, exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    let exponent = String::from_iter(exponent.to_string().chars().map(raised));
    format!("{base}{exponent}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, data: &[f64]) -> Vec<String> {
        Ruler::new(&axis, data, (0.0, 400.0))
            .ticks(|_| 60.0)
            .into_iter()
            .map(|(_, text)| text)
            .collect()
    }

    #[test]
    fn ticks_are_round_and_grouped() {
        assert_eq!(
            labels(Axis::linear(""), &[0.0, 32_000.0]),
            [
                "0", "5,000", "10,000", "15,000", "20,000", "25,000", "30,000"
            ]
        );
        assert_eq!(
            labels(Axis::log(""), &[10.0, 1e7]),
            ["10¹", "10²", "10³", "10⁴", "10⁵", "10⁶", "10⁷"]
        );
        assert_eq!(
            labels(Axis::log(""), &[2.9, 310.0]),
            ["3", "10", "30", "100", "300"]
        );
        assert_eq!(labels(Axis::whole(""), &[0.0, 2.0]), ["0", "1", "2"]);
    }

    #[test]
    fn every_range_gets_distinct_labels() {
        let ranges: [&[f64]; 8] = [
            &[],
            &[f64::NAN],
            &[0.0],
            &[7.0],
            &[101.0, 102.0],
            &[3.0, 17.0],
            &[1e-9, 1e9],
            &[-2.0, f64::INFINITY],
        ];
        for (axis, data) in [Axis::linear(""), Axis::log(""), Axis::log2("")]
            .into_iter()
            .cartesian_product(ranges)
        {
            let labels = labels(axis.clone(), data);
            assert!(
                labels.len() >= 2 && labels.iter().all_unique(),
                "{axis:?} {data:?}: {labels:?}"
            );
        }
    }
}
