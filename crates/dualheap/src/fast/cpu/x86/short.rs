//! Integers of 8 and 16 bits, in sixteen lanes. Only AVX2 is used, on any processor that has it.

mod bytes;
mod orders;
mod words;

pub(super) use self::bytes::Bytes;
pub(super) use self::words::Words;

pub(super) const LANES: usize = 16;
