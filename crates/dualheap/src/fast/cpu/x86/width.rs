//! Which kernels this processor can run.

/// Whether the processor has all these features. Without `std`, only the build's target can tell.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

#[derive(Clone, Copy)]
pub(super) struct Widest {
    /// 256 with AVX2 and the scalar instructions of its time, and 512 with AVX-512 as well.
    pub bits: u32,
    /// The first processors with AVX-512, which lack VBMI2, lower their clock to use it.
    pub slows_the_clock: bool,
}

#[inline]
fn detect() -> Widest {
    Widest {
        bits: match (has!("avx2", "bmi1", "bmi2", "popcnt"), has!("avx512f")) {
            (true, true) => 512,
            (true, false) => 256,
            (false, _) => 128,
        },
        slows_the_clock: !has!("avx512vbmi2"),
    }
}

#[inline(always)]
pub(super) fn widest_vectors() -> Widest {
    // Asking for six features at each call would add a tenth to the time for a short slice.
    #[cfg(feature = "std")]
    let widest = {
        static WIDEST: std::sync::LazyLock<Widest> = std::sync::LazyLock::new(detect);
        *WIDEST
    };
    #[cfg(not(feature = "std"))]
    let widest = detect();
    // A test gets the kernel that it asks for, at every length.
    #[cfg(test)]
    let widest = Widest {
        bits: widest.bits.min(crate::fast::cpu::tests::WIDEST.get()),
        slows_the_clock: false,
    };
    widest
}
