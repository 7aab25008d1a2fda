//! Products of polynomials over GF(2) that are packed in words, behind one trait.

use super::{Backend, Portable};

/// Which words of two pairs a product takes.
pub(crate) const LOW_LOW: i32 = 0x00;
pub(crate) const HIGH_LOW: i32 = 0x01;
pub(crate) const LOW_HIGH: i32 = 0x10;
pub(crate) const HIGH_HIGH: i32 = 0x11;

/// Arithmetic on a *pair* of words, which holds a polynomial of degree below 128.
pub(crate) trait Carryless: Copy {
    type Pair: bytemuck::Pod;

    fn sum(self, a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// The product of one word of each pair.
    fn product<const WORDS: i32>(self, a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// The low word, in the high place.
    fn raise(self, a: Self::Pair) -> Self::Pair;
    /// The high word, in the low place.
    fn lower(self, a: Self::Pair) -> Self::Pair;

    #[inline(always)]
    fn pair(self, bits: u128) -> Self::Pair {
        bytemuck::cast(bits)
    }

    #[inline(always)]
    fn bits(self, pair: Self::Pair) -> u128 {
        bytemuck::cast(pair)
    }
}

/// The way that a back end multiplies.
#[derive(Clone, Copy)]
pub(crate) enum Multiplier {
    Portable(Portable),
    #[cfg(any(x86_vectors, arm_vectors))]
    Instruction(Instruction),
}

impl Multiplier {
    pub(crate) fn of(backend: Backend) -> Self {
        if backend.is_portable() {
            return Self::Portable(Portable);
        }
        #[cfg(any(x86_vectors, arm_vectors))]
        if is_enabled() {
            return Self::Instruction(Instruction(()));
        }
        Self::Portable(Portable)
    }
}

/// Compiles the body once for each multiplier, and runs the chosen one, as `with_lanes` does.
macro_rules! with_multiplier {
    ($multiplier:expr, |$m:ident| $body:expr) => {
        match $multiplier {
            $crate::backend::carryless::Multiplier::Portable($m) => $body,
            #[cfg(any(x86_vectors, arm_vectors))]
            $crate::backend::carryless::Multiplier::Instruction($m) => {
                $m.run($crate::backend::once(
                    #[inline(always)]
                    || $body,
                ))
            }
        }
    };
}
pub(crate) use with_multiplier;

/// The operations on pairs that are plain integers, given the product of two words.
macro_rules! on_integers {
    ($word_product:expr) => {
        type Pair = u128;

        #[inline(always)]
        fn sum(self, a: u128, b: u128) -> u128 {
            a ^ b
        }

        #[inline(always)]
        fn product<const WORDS: i32>(self, a: u128, b: u128) -> u128 {
            $word_product((a >> (64 * (WORDS & 1))) as u64, (b >> (64 * (WORDS >> 4))) as u64)
        }

        #[inline(always)]
        fn raise(self, a: u128) -> u128 {
            a << 64
        }

        #[inline(always)]
        fn lower(self, a: u128) -> u128 {
            a >> 64
        }
    };
}

impl Carryless for Portable {
    on_integers!(spaced_product);
}

/// Integer products of every fifth bit. A place sums at most 13 ones, so no carry reaches the next.
fn spaced_product(a: u64, b: u64) -> u128 {
    const SPACED: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

    let part = |word: u64, i: usize| u128::from(word & (SPACED << i) as u64);
    let mut product = 0;
    for place in 0..5 {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + place - i) % 5)));
        product |= sum & SPACED << place;
    }
    product
}

/// Proof that the CPU multiplies without carries, and on x86-64 that it has AVX2.
#[cfg(any(x86_vectors, arm_vectors))]
#[derive(Clone, Copy)]
pub(crate) struct Instruction(());

#[cfg(any(x86_vectors, arm_vectors))]
#[allow(unsafe_code)]
impl Instruction {
    #[inline(always)]
    pub(crate) fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[cfg_attr(x86_vectors, target_feature(enable = "avx2,pclmulqdq"))]
        #[cfg_attr(arm_vectors, target_feature(enable = "neon,aes"))]
        fn enabled<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { enabled(job) }
    }
}

#[cfg(x86_vectors)]
fn is_enabled() -> bool {
    cpufeatures::new!(enabled, "avx2", "pclmulqdq");
    enabled::get()
}

#[cfg(x86_vectors)]
#[allow(unsafe_code)]
impl Carryless for Instruction {
    type Pair = core::arch::x86_64::__m128i;

    #[inline(always)]
    fn sum(self, a: Self::Pair, b: Self::Pair) -> Self::Pair {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { core::arch::x86_64::_mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn product<const WORDS: i32>(self, a: Self::Pair, b: Self::Pair) -> Self::Pair {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { core::arch::x86_64::_mm_clmulepi64_si128::<WORDS>(a, b) }
    }

    #[inline(always)]
    fn raise(self, a: Self::Pair) -> Self::Pair {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { core::arch::x86_64::_mm_slli_si128::<8>(a) }
    }

    #[inline(always)]
    fn lower(self, a: Self::Pair) -> Self::Pair {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { core::arch::x86_64::_mm_srli_si128::<8>(a) }
    }
}

/// The long product of polynomials comes with the AES instructions.
#[cfg(arm_vectors)]
fn is_enabled() -> bool {
    #[cfg(feature = "std")]
    return std::arch::is_aarch64_feature_detected!("aes");
    #[cfg(not(feature = "std"))]
    cfg!(target_feature = "aes")
}

#[cfg(arm_vectors)]
#[allow(unsafe_code)]
impl Carryless for Instruction {
    on_integers!(polynomial_product);
}

/// Only an [`Instruction`] calls this.
#[cfg(arm_vectors)]
#[allow(unsafe_code)]
#[inline(always)]
fn polynomial_product(a: u64, b: u64) -> u128 {
    #[target_feature(enable = "neon,aes")]
    #[inline]
    fn enabled(a: u64, b: u64) -> u128 {
        core::arch::aarch64::vmull_p64(a, b)
    }

    // SAFETY: an `Instruction` proves that the CPU has the instruction.
    unsafe { enabled(a, b) }
}
