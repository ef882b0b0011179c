//! Asking an x86-64 processor which instructions it has. The macro for that needs `std`.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

/// A set of instructions that not every x86-64 processor has. Each is a bit.
#[derive(Clone, Copy)]
pub(super) enum Feature {
    Ssse3 = 1 << 1,
    Avx2 = 1 << 2,
    /// AVX2 together with BMI1, BMI2 and LZCNT.
    Avx2AndBitOperations = 1 << 3,
}

/// This bit is set in every answer, so that 0 means that nobody has asked yet.
const ASKED: u8 = 1;

/// Whether this processor has `feature`.
#[inline]
pub(super) fn has(feature: Feature) -> bool {
    // Threads that ask at the same time store the same answer.
    static FEATURES: AtomicU8 = AtomicU8::new(0);
    let known = FEATURES.load(Ordering::Relaxed);
    if known & feature as u8 != 0 {
        return true;
    }
    if known != 0 {
        return false;
    }
    let answer = ask_processor();
    FEATURES.store(answer, Ordering::Relaxed);
    answer & feature as u8 != 0
}

#[cold]
#[allow(unused_unsafe, reason = "newer compilers call `cpuid` safe")]
fn ask_processor() -> u8 {
    // Bits of `ecx` in leaf 1.
    const SSSE3: u32 = 1 << 9;
    const OSXSAVE: u32 = 1 << 27;
    const AVX: u32 = 1 << 28;
    // Bits of `ebx` in leaf 7.
    const AVX2: u32 = 1 << 5;
    const BMI1_AND_BMI2: u32 = 1 << 3 | 1 << 8;
    // A bit of `ecx` in a leaf that every x86-64 processor has.
    const EXTENDED_LEAF: u32 = 0x8000_0001;
    const LZCNT: u32 = 1 << 5;
    // The bits of the register XCR0 which say that the system saves the XMM and YMM registers.
    const SAVES_VECTORS: u64 = 0b110;

    let mut features = ASKED;
    // An enclave may not run `cpuid`, and Miri cannot.
    if cfg!(any(target_env = "sgx", miri)) {
        return features;
    }
    // SAFETY: every x86-64 processor has `cpuid`, which answers for any leaf.
    let leaf = |number| unsafe { __cpuid(number) };
    let basic = leaf(1).ecx;
    if basic & SSSE3 != 0 {
        features |= Feature::Ssse3 as u8;
    }
    if leaf(0).eax < 7 || basic & AVX == 0 || basic & OSXSAVE == 0 {
        return features;
    }
    // SAFETY: as above.
    let extended = unsafe { __cpuid_count(7, 0) }.ebx;
    // SAFETY: `OSXSAVE` says that the processor has `xgetbv` and that the system allows it.
    let saved = unsafe { _xgetbv(0) };
    if extended & AVX2 != 0 && saved & SAVES_VECTORS == SAVES_VECTORS {
        features |= Feature::Avx2 as u8;
        if extended & BMI1_AND_BMI2 == BMI1_AND_BMI2 && leaf(EXTENDED_LEAF).ecx & LZCNT != 0 {
            features |= Feature::Avx2AndBitOperations as u8;
        }
    }
    features
}

#[cfg(test)]
mod tests {
    use super::{Feature, has};

    #[test]
    fn the_answers_are_those_of_the_standard_library() {
        assert_eq!(has(Feature::Ssse3), std::is_x86_feature_detected!("ssse3"));
        assert_eq!(has(Feature::Avx2), std::is_x86_feature_detected!("avx2"));
        let has_all = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("lzcnt");
        assert_eq!(has(Feature::Avx2AndBitOperations), has_all);
    }
}
