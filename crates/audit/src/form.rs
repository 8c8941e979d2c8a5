//! What a routine takes: items and a comparison, or numbers of one type.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A value of any form is held as its bits, in a `u64`. Those of `Compare` are `f64` keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    #[default]
    Compare,
    F64,
    F32,
    I32,
    U32,
    I64,
    U64,
}

impl Form {
    /// In the order of their numbers in the protocol.
    pub const ALL: [Self; 7] = [
        Self::Compare,
        Self::F64,
        Self::F32,
        Self::I32,
        Self::U32,
        Self::I64,
        Self::U64,
    ];

    /// The bytes of one value.
    pub fn width(self) -> usize {
        match self {
            Self::F32 | Self::I32 | Self::U32 => 4,
            _ => 8,
        }
    }

    pub(crate) fn is_float(self) -> bool {
        matches!(self, Self::Compare | Self::F64 | Self::F32)
    }

    pub(crate) fn sign_bit(self) -> u64 {
        1 << (8 * self.width() - 1)
    }

    /// The bits of the value that is nearest to `number`.
    pub fn bits(self, number: f64) -> u64 {
        match self {
            Self::Compare | Self::F64 => number.to_bits(),
            Self::F32 => (number as f32).to_bits().into(),
            Self::I32 => (number as i32 as u32).into(),
            Self::U32 => (number as u32).into(),
            Self::I64 => number as i64 as u64,
            Self::U64 => number as u64,
        }
    }

    pub(crate) fn is_nan(self, bits: u64) -> bool {
        self.is_float() && bits & !self.sign_bit() > self.bits(f64::INFINITY)
    }

    /// A value's place in the order of its type. Neighbouring values have neighbouring places,
    /// both zeros have the same, and every NaN has the last.
    #[inline]
    pub fn ordinal(self, bits: u64) -> u64 {
        let sign = self.sign_bit();
        match self {
            Self::U32 | Self::U64 => bits,
            Self::I32 | Self::I64 => bits ^ sign,
            _ if self.is_nan(bits) => u64::MAX,
            _ if bits & sign == 0 => sign + bits,
            _ => sign - (bits ^ sign),
        }
    }

    /// The bits of the value at `ordinal`.
    pub(crate) fn at_ordinal(self, ordinal: u64) -> u64 {
        let sign = self.sign_bit();
        match self {
            Self::U32 | Self::U64 => ordinal,
            Self::I32 | Self::I64 => ordinal ^ sign,
            _ if ordinal >= sign => ordinal - sign,
            _ => (sign - ordinal) | sign,
        }
    }

    /// From the least value to the greatest.
    pub(crate) fn ordinals(self) -> RangeInclusive<u64> {
        let [least, greatest] = [f64::NEG_INFINITY, f64::INFINITY].map(|end| self.bits(end));
        self.ordinal(least)..=self.ordinal(greatest)
    }

    /// A number, or for those that JSON lacks a string: `inf`, `-inf`, `NaN` or `-NaN`.
    pub(crate) fn to_json(self, bits: u64) -> Value {
        let float = match self {
            Self::U32 | Self::U64 => return bits.into(),
            Self::I32 => return (bits as i32).into(),
            Self::I64 => return (bits as i64).into(),
            // By way of its shortest digits, or 0.1 would show as 0.10000000149011612.
            Self::F32 => f32::from_bits(bits as u32)
                .to_string()
                .parse()
                .unwrap_or(f64::NAN),
            Self::Compare | Self::F64 => f64::from_bits(bits),
        };
        match float {
            _ if float.is_nan() && bits & self.sign_bit() != 0 => "-NaN".into(),
            _ if !float.is_finite() => float.to_string().into(),
            _ if self == Self::Compare && float.fract() == 0.0 => (float as i64).into(),
            _ => float.into(),
        }
    }

    /// The inverse of [`to_json`](Self::to_json). `None` if the type has no such value.
    pub(crate) fn read_json(self, value: &Value) -> Option<u64> {
        let text = value.as_str().map_or(value.to_string(), str::to_owned);
        Some(match self {
            Self::Compare | Self::F64 => text.parse::<f64>().ok()?.to_bits(),
            Self::F32 => text.parse::<f32>().ok()?.to_bits().into(),
            Self::I32 => text.parse::<i32>().ok()?.cast_unsigned().into(),
            Self::U32 => text.parse::<u32>().ok()?.into(),
            Self::I64 => text.parse::<i64>().ok()? as u64,
            Self::U64 => text.parse().ok()?,
        })
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinals_agree_with_the_order_of_numbers() {
        let numbers = [f64::NEG_INFINITY, -1e9, -1.0, -0.0, 0.0, 1.0, 2.0, 1e9];
        for form in [Form::F64, Form::F32, Form::I32, Form::I64] {
            for (a, b) in itertools::iproduct!(numbers, numbers) {
                let [first, second] = [a, b].map(|number| form.ordinal(form.bits(number)));
                assert_eq!(
                    Some(first.cmp(&second)),
                    a.partial_cmp(&b),
                    "{form} {a} {b}"
                );
            }
        }
    }

    #[test]
    fn every_value_survives_json() {
        for form in Form::ALL.into_iter().skip(1) {
            let (least, greatest) = form.ordinals().into_inner();
            let middle = least.midpoint(greatest);
            let ordinals = [
                least,
                least + 1,
                middle - 1,
                middle + 1,
                greatest - 1,
                greatest,
            ];
            let oddities = [-0.0, f64::NAN, -f64::NAN, 0.1].map(|number| form.bits(number));
            for bits in ordinals
                .map(|at| form.at_ordinal(at))
                .into_iter()
                .chain(oddities)
            {
                let text = form.to_json(bits).to_string();
                let read = form.read_json(&serde_json::from_str(&text).unwrap());
                assert_eq!(read, Some(bits), "{form} {text}");
            }
        }
    }
}
