//! Vectors of 256 bits.

mod step;

use core::arch::x86_64::*;
use core::marker::PhantomData;

pub(super) use step::step;

use super::lanes::{Lanes, ORDERS_OF_EIGHT, ORDERS_OF_FOUR, greatest_signed, has_lanes, is_narrow};
use crate::fast::Number;
use crate::fast::number::sealed::Encoding;

/// Made only by `new`, which cannot run without these instructions.
///
/// With `NATIVE`, numbers are their own keys. That is for `u32`, and for `f64` that
/// [`are_ordinary`]: a minimum of those is one instruction, and of 64-bit integers four.
#[derive(Clone, Copy)]
pub(super) struct Avx2<T, const NATIVE: bool = false>(PhantomData<T>);

/// Whether the processor orders these `f64` as `total_cmp` does: none is NaN or a negative zero.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn are_ordinary<T: Number>(values: &[T]) -> bool {
    let avx2 = Avx2::<T>::new();
    let strange_bits = |vector| {
        let floats = _mm256_castsi256_pd(vector);
        let zero_or_nan = _mm256_cmp_pd::<_CMP_EQ_UQ>(floats, _mm256_setzero_pd());
        _mm256_and_si256(vector, _mm256_castpd_si256(zero_or_nan))
    };
    let mut strange = strange_bits(avx2.load(&values[values.len() - Avx2::<T>::COUNT..]));
    for chunk in values.chunks_exact(Avx2::<T>::COUNT) {
        strange = _mm256_or_si256(strange, strange_bits(avx2.load(chunk)));
    }
    _mm256_testz_si256(strange, strange) == 1
}

impl<T: Number, const NATIVE: bool> Avx2<T, NATIVE> {
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn new() -> Self {
        assert!(has_lanes::<T>());
        Self(PhantomData)
    }

    /// All ones in each lane where `a` is less than `b` as a signed integer, and zero in the others.
    #[inline(always)]
    fn where_less(self, a: __m256i, b: __m256i) -> __m256i {
        by_width!(_mm256_cmpgt_epi32(b, a), _mm256_cmpgt_epi64(b, a))
    }

    /// The lanes of `a` and `b` in turn, within each half of the vectors.
    #[inline(always)]
    fn interleave_halves(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        by_width!(
            [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)],
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        )
    }

    /// The number of each 32-bit word.
    #[inline(always)]
    fn words(self) -> __m256i {
        with_proof!(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7))
    }

    #[inline(always)]
    fn in_words(lanes: usize) -> i32 {
        (lanes * 8 / Self::COUNT) as i32
    }
}

impl<T: Number, const NATIVE: bool> Lanes<T> for Avx2<T, NATIVE> {
    type Vector = __m256i;

    const COUNT: usize = if is_narrow::<T>() { 8 } else { 4 };

    #[inline(always)]
    fn splat(self, bits: i64) -> __m256i {
        by_width!(_mm256_set1_epi32(bits as i32), _mm256_set1_epi64x(bits))
    }

    #[inline(always)]
    fn keys(self, vector: __m256i) -> __m256i {
        let sign = self.splat(!greatest_signed::<T>());
        with_proof!(match T::ENCODING {
            _ if NATIVE => vector,
            Encoding::Signed => vector,
            Encoding::Unsigned => _mm256_xor_si256(vector, sign),
            Encoding::Float => {
                // The magnitude of a negative float runs the wrong way.
                let negative = self.where_less(vector, self.splat(0));
                _mm256_xor_si256(vector, _mm256_andnot_si256(sign, negative))
            }
        })
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        with_proof!(_mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn greatest_keys(self) -> __m256i {
        self.splat(if NATIVE && is_narrow::<T>() {
            -1
        } else if NATIVE {
            f64::INFINITY.to_bits() as i64
        } else {
            greatest_signed::<T>()
        })
    }

    #[inline(always)]
    fn less(self, a: __m256i, b: __m256i) -> u32 {
        let answers = self.where_less(a, b);
        by_width!(
            _mm256_movemask_ps(_mm256_castsi256_ps(answers)) as u32,
            _mm256_movemask_pd(_mm256_castsi256_pd(answers)) as u32
        )
    }

    #[inline(always)]
    fn marked_first(self, vector: __m256i, mask: u32) -> __m256i {
        let orders: &[_] = if is_narrow::<T>() {
            &ORDERS_OF_EIGHT
        } else {
            &ORDERS_OF_FOUR
        };
        with_proof!(_mm256_permutevar8x32_epi32(
            vector,
            _mm256_srlv_epi32(
                _mm256_set1_epi32(orders[mask as usize] as i32),
                _mm256_slli_epi32::<2>(self.words())
            )
        ))
    }

    #[inline(always)]
    fn min_max(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        if NATIVE {
            return by_width!([_mm256_min_epu32(a, b), _mm256_max_epu32(a, b)], {
                let (a, b) = (_mm256_castsi256_pd(a), _mm256_castsi256_pd(b));
                [
                    _mm256_castpd_si256(_mm256_min_pd(a, b)),
                    _mm256_castpd_si256(_mm256_max_pd(a, b)),
                ]
            });
        }
        by_width!([_mm256_min_epi32(a, b), _mm256_max_epi32(a, b)], {
            let change = _mm256_and_si256(_mm256_xor_si256(a, b), self.where_less(b, a));
            [_mm256_xor_si256(a, change), _mm256_xor_si256(b, change)]
        })
    }

    #[inline(always)]
    fn swap_lanes(self, vector: __m256i, bits: usize) -> __m256i {
        with_proof!(_mm256_permutevar8x32_epi32(
            vector,
            _mm256_xor_si256(self.words(), _mm256_set1_epi32(Self::in_words(bits)))
        ))
    }

    #[inline(always)]
    fn rotate_up(self, vector: __m256i, by: usize) -> __m256i {
        with_proof!(_mm256_permutevar8x32_epi32(
            vector,
            _mm256_sub_epi32(self.words(), _mm256_set1_epi32(Self::in_words(by)))
        ))
    }

    #[inline(always)]
    fn replace_first(self, vector: __m256i, count: usize, other: __m256i) -> __m256i {
        with_proof!({
            let first = _mm256_cmpgt_epi32(_mm256_set1_epi32(Self::in_words(count)), self.words());
            _mm256_blendv_epi8(vector, other, first)
        })
    }

    #[inline(always)]
    fn transpose(self, a: __m256i, b: __m256i, bit: usize) -> [__m256i; 2] {
        with_proof!(match Self::in_words(bit) {
            1 => [
                _mm256_blend_epi32::<0xAA>(a, _mm256_slli_epi64::<32>(b)),
                _mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(a), b),
            ],
            2 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
            _ => [
                _mm256_permute2x128_si256::<0x20>(a, b),
                _mm256_permute2x128_si256::<0x31>(a, b),
            ],
        })
    }
}
