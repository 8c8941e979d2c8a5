//! The numbers in users' files.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Any `i64`, any `u64`, or any `f64` but NaN, in one exact order.
// The high half is the nearest `f64`, with its bits arranged to sort as an integer. To that is
// added what rounding took from an integer. One `i128` compares without a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scalar(i128);

const INTEGERS: std::ops::RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

/// Its own inverse: flips a negative float's magnitude, so that larger means less.
fn sortable(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

impl Scalar {
    /// `None` for NaN.
    #[inline]
    pub fn from_float(value: f64) -> Option<Self> {
        // Adding zero turns -0 into 0.
        let nearest = sortable((value + 0.0).to_bits() as i64);
        (!value.is_nan()).then_some(Self(i128::from(nearest) << 64))
    }

    /// `None` beyond 64 bits.
    pub fn from_integer(value: i128) -> Option<Self> {
        // 128-bit conversions are slow, and few numbers need them.
        if value.unsigned_abs() < 1 << f64::MANTISSA_DIGITS {
            return Self::from_float(value as i64 as f64);
        }
        let nearest = Self::from_float(value as f64).filter(|_| INTEGERS.contains(&value))?;
        Some(Self(nearest.0 + (value - value as f64 as i128)))
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_float(self) -> f64 {
        let nearest = (self.0 + (1 << 63)) >> 64;
        f64::from_bits(sortable(nearest as i64) as u64)
    }

    fn to_integer(self) -> Option<i128> {
        let (nearest, remainder) = (self.to_float(), self.0 as i64);
        let integer = (nearest as i128).checked_add(remainder.into())?;
        (nearest.fract() == 0.0 && INTEGERS.contains(&integer)).then_some(integer)
    }
}

impl From<u32> for Scalar {
    fn from(value: u32) -> Self {
        Self::from_float(value.into()).expect("an integer is not NaN")
    }
}

impl From<i32> for Scalar {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Self {
        Self::from_integer(value.into()).expect("it has 64 bits")
    }
}

impl From<u64> for Scalar {
    fn from(value: u64) -> Self {
        Self::from_integer(value.into()).expect("it has 64 bits")
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_integer() {
            Some(integer) => integer.fmt(f),
            // Debug is the shortest form that reads back exactly, with an exponent where it helps.
            None => fmt::Debug::fmt(&self.to_float(), f),
        }
    }
}

/// JSON has no infinities, so they are the strings `"inf"` and `"-inf"`.
impl Serialize for Scalar {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.to_integer() {
            Some(integer) => serializer.serialize_i128(integer),
            None if self.to_float().is_finite() => serializer.serialize_f64(self.to_float()),
            None => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = serde_json::Value::deserialize(deserializer)?.to_string();
        let text = text.trim_matches('"');
        let integer = text.parse().ok().and_then(Self::from_integer);
        let number = integer.or_else(|| Self::from_float(text.parse().ok()?));
        number.ok_or_else(|| serde::de::Error::custom("expected a number"))
    }
}

/// Replaces each value by its place, from 1, among the distinct values. A comparison-based
/// algorithm cannot tell the difference.
pub fn dense_ranks<T: Ord + Copy>(values: &[T]) -> Vec<u32> {
    let mut sorted: Vec<(T, u32)> = values.iter().copied().zip(0..).collect();
    sorted.sort_unstable_by_key(|&(value, _)| value);
    let mut ranks = vec![0; values.len()];
    for (ties, rank) in sorted.chunk_by(|a, b| a.0 == b.0).zip(1..) {
        ties.iter()
            .for_each(|&(_, slot)| ranks[slot as usize] = rank);
    }
    ranks
}
