use std::fmt;

use itertools::Itertools;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::InOrder;
use crate::error::Error;
use crate::limits::check_size;

/// Keeps a geometric range to some 20,000 sizes.
const LEAST_FACTOR: f64 = 1.001;

/// The sizes of a spec's inputs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Sizes {
    List(Vec<usize>),
    Range(SizeRange),
}

/// Sizes from `from` to at most `to`: linear by `step`, or geometric by `factor`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SizeRange {
    from: Size,
    to: Size,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factor: Option<f64>,
}

/// A whole number, which may be written as a float such as `1e6`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
struct Size(usize);

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let whole = value.as_f64().filter(|n| n.fract() == 0.0 && *n >= 0.0);
        let n = value.as_u64().or(whole.map(|n| n as u64));
        let refusal =
            || format!("{value} cannot be a size; give a whole number, such as 1000 or 1e3");
        n.map(|n| Self(n.try_into().unwrap_or(usize::MAX)))
            .ok_or_else(|| de::Error::custom(refusal()))
    }
}

/// Sizes in ascending order. A linear range takes no memory, however long it is.
#[derive(Clone, Debug)]
pub(super) enum Ladder {
    Listed(Vec<usize>),
    Linear {
        from: usize,
        step: usize,
        count: usize,
    },
}

impl Ladder {
    pub fn len(&self) -> usize {
        match self {
            Self::Listed(sizes) => sizes.len(),
            Self::Linear { count, .. } => *count,
        }
    }

    pub fn get(&self, rung: usize) -> usize {
        match self {
            Self::Listed(sizes) => sizes[rung],
            Self::Linear { from, step, .. } => from + rung * step,
        }
    }
}

impl Sizes {
    pub(super) fn ladder(&self) -> Result<Ladder, Error> {
        match self {
            Self::List(sizes) if sizes.is_empty() => Err(Error::invalid(
                "no sizes are given; write sizes = [100, 1000], or { from = 1, to = 100, step = 1 }, or { from = 10, to = 10000, factor = 2 }",
            )),
            Self::List(sizes) => {
                sizes.iter().try_for_each(|&n| check_size(n))?;
                let ascending = sizes.iter().copied().in_order();
                Ok(Ladder::Listed(ascending.dedup().collect()))
            }
            Self::Range(range) => range.ladder(),
        }
    }
}

impl SizeRange {
    fn ladder(&self) -> Result<Ladder, Error> {
        let (from, to, step) = (self.from.0, self.to.0, self.step.map(|Size(step)| step));
        check_size(from).and(check_size(to))?;
        let refuse = |problem: &str| Err(Error::invalid(problem));
        match (step, self.factor) {
            _ if from > to => refuse("`from` is above `to`; exchange them"),
            (Some(_), Some(_)) => refuse("both `step` and `factor` are given; keep one"),
            (Some(0), _) => refuse("`step` is 0; make it 1 or more"),
            (_, None) => {
                let step = step.unwrap_or(1);
                let count = (to - from) / step + 1;
                Ok(Ladder::Linear { from, step, count })
            }
            (_, Some(factor)) if factor >= LEAST_FACTOR && factor.is_finite() => {
                let exact = std::iter::successors(Some(from as f64), |n| Some(n * factor));
                let sizes = exact.map(|n| n.round() as usize).take_while(|&n| n <= to);
                Ok(Ladder::Listed(sizes.dedup().collect()))
            }
            _ => refuse(&format!(
                "`factor` must be a finite number of {LEAST_FACTOR} or more"
            )),
        }
    }
}

impl Default for Sizes {
    fn default() -> Self {
        Self::List(Vec::new())
    }
}

// By hand, because a derived untagged enum would hide which key was mistyped.
impl<'de> Deserialize<'de> for Sizes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(SizesVisitor)
    }
}

struct SizesVisitor;

impl<'de> Visitor<'de> for SizesVisitor {
    type Value = Sizes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of whole numbers, or { from, to, step }, or { from, to, factor }")
    }

    fn visit_i64<E: de::Error>(self, n: i64) -> Result<Sizes, E> {
        Size::deserialize(n.into_deserializer()).map(|Size(n)| Sizes::List(vec![n]))
    }

    fn visit_f64<E: de::Error>(self, n: f64) -> Result<Sizes, E> {
        Size::deserialize(n.into_deserializer()).map(|Size(n)| Sizes::List(vec![n]))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Sizes, A::Error> {
        let sizes = Vec::deserialize(SeqAccessDeserializer::new(list))?;
        Ok(Sizes::List(sizes.into_iter().map(|Size(n)| n).collect()))
    }

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<Sizes, A::Error> {
        SizeRange::deserialize(MapAccessDeserializer::new(table)).map(Sizes::Range)
    }
}
