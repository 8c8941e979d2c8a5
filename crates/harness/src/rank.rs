use std::fmt;
use std::str::FromStr;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// A percentile has up to six decimals, so it is a whole number of these parts of N.
const PARTS: u64 = 100_000_000;
/// What a percentile adds to its share, and is known by.
const HAIR: f64 = 16.0 * f64::EPSILON;

/// Which element a case selects, counted from the largest.
///
/// Text may also name `min`, `median`, `max` or a percentile: `pX` is the ⌈X N / 100⌉-th smallest.
/// That is the first element past the largest (100 − X)%, and so a [`Fraction`](Self::Fraction)
/// a hair above that share.
///
/// ```
/// let p99: dualheap_harness::Rank = "p99".parse().unwrap();
/// assert_eq!(p99.of(1_000), 11);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rank {
    /// The same K at every size.
    Absolute(usize),
    /// K is this share of N, rounded up.
    Fraction(f64),
}

impl Rank {
    /// The paper's "in half".
    pub const HALF: Self = Self::Fraction(0.5);

    /// K for `n` elements.
    pub fn of(self, n: usize) -> usize {
        if let Some(above) = self.parts_above() {
            return (n as u128 * u128::from(above) / u128::from(PARTS)) as usize + 1;
        }
        match self {
            Self::Absolute(k) => k,
            // 0.07 × 100 comes out a hair above 7, and must not round up to 8.
            Self::Fraction(share) => {
                ((share * n as f64 * (1.0 - 4.0 * f64::EPSILON)).ceil() as usize).max(1)
            }
        }
    }

    /// The name of a percentile, such as `p99.9`.
    #[doc(hidden)]
    pub fn percentile(self) -> Option<String> {
        let below = PARTS - self.parts_above()?;
        Some(format!("p{}", below as f64 / (PARTS / 100) as f64))
    }

    /// The parts of N that lie above a percentile.
    fn parts_above(self) -> Option<u64> {
        let Self::Fraction(share) = self else {
            return None;
        };
        let above = (share * PARTS as f64).round() as u64;
        (above < PARTS && self == Self::past(above)).then_some(above)
    }

    /// The first element past `above` parts of N.
    fn past(above: u64) -> Self {
        match above {
            0 => Self::Absolute(1),
            PARTS => Self::Fraction(1.0),
            _ => Self::Fraction(above as f64 / PARTS as f64 + HAIR),
        }
    }

    fn named(name: &str) -> Option<Self> {
        let percent = match name {
            "half" => return Some(Self::HALF),
            "min" => "0",
            "median" => "50",
            "max" => "100",
            _ => name.strip_prefix(['p', 'P'])?,
        };
        let (whole, decimals) = percent.split_once('.').unwrap_or((percent, ""));
        let decimals = decimals.trim_end_matches('0');
        let is_decimal = whole.starts_with(|c: char| c.is_ascii_digit()) && decimals.len() <= 6;
        let below = format!("{whole}{decimals:0<6}").parse().ok();
        Some(Self::past(
            PARTS.checked_sub(below.filter(|_| is_decimal)?)?,
        ))
    }

    fn from_value(value: &Value) -> Result<Self, String> {
        match (value.as_u64(), value.as_f64()) {
            (Some(k @ 1..), _) => Ok(Self::Absolute(k as usize)),
            (None, Some(share)) if share > 0.0 && share <= 1.0 => Ok(Self::Fraction(share)),
            _ => value.as_str().and_then(Self::named).ok_or_else(|| {
                format!(
                    "{value} cannot be K; give a whole number from 1 (the largest), a fraction of \
                    N above 0.0 and up to 1.0, \"half\", \"min\", \"median\", \"max\", or a \
                    percentile from \"p0\" to \"p100\" with up to six decimals"
                )
            }),
        }
    }
}

/// As in a spec: `1` is the largest, and `1.0` the smallest.
impl FromStr for Rank {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // 0 is left to the check against N, whose message can give the whole range.
        if let Ok(k) = text.parse() {
            return Ok(Self::Absolute(k));
        }
        let share = text.parse().ok().and_then(serde_json::Number::from_f64);
        Self::from_value(&share.map_or_else(|| text.into(), Value::Number))
    }
}

impl Serialize for Rank {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.percentile(), self) {
            (Some(name), _) => name.serialize(serializer),
            (None, Self::Absolute(k)) => k.serialize(serializer),
            (None, Self::Fraction(share)) => share.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Rank {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_value(&Value::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

pub(crate) fn one_or_many<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Rank>, D::Error> {
    let values = match Value::deserialize(deserializer)? {
        Value::Array(values) => values,
        value => vec![value],
    };
    values
        .iter()
        .map(Rank::from_value)
        .collect::<Result<_, _>>()
        .map_err(D::Error::custom)
}

impl fmt::Display for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.percentile() {
            return write!(f, "K at {name}");
        }
        match *self {
            Self::Absolute(k) => write!(f, "K = {}", crate::text::grouped(k)),
            Self::HALF => write!(f, "K in half"),
            Self::Fraction(share) => write!(f, "K = {share} N"),
        }
    }
}
