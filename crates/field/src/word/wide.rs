//! Arithmetic on vectors of residues modulo a prime between 2³² and 2⁶⁴, in wide lanes.
//!
//! A product is four products of halves. Montgomery's reduction takes off the multiple of p that
//! has the same low word, which is seven more. Modulo the Goldilocks prime it is shifts and sums.

use super::ring::VectorRing;
use super::{Modulus, Word};
use crate::backend::Lanes;

/// 2⁶⁴ − 2³² + 1, whose inverse modulo 2⁶⁴ is 2³² + 1.
pub(super) const GOLDILOCKS_PRIME: u64 = 0xffff_ffff_0000_0001;

#[derive(Clone, Copy)]
pub(super) struct WideRing<'a, L: Lanes, const GOLDILOCKS: bool> {
    pub(super) lanes: L,
    pub(super) modulus: &'a Modulus,
    p: L::Vector,
    montgomery: L::Vector,
}

impl<'a, L: Lanes, const GOLDILOCKS: bool> WideRing<'a, L, GOLDILOCKS> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &'a Modulus) -> Self {
        let (p, montgomery) = (lanes.splat_wide(modulus.p), lanes.splat_wide(modulus.montgomery));
        Self { lanes, modulus, p, montgomery }
    }

    /// Returns `x·y/2⁶⁴`.
    #[inline(always)]
    pub(super) fn montgomery_mul(self, x: L::Vector, y: L::Vector) -> L::Vector {
        let (high, low) = self.full_product(x, y);
        self.sub(high, self.montgomery_excess(low))
    }

    /// The high word of the multiple `m·p` that has this low word.
    #[inline(always)]
    fn montgomery_excess(self, low: L::Vector) -> L::Vector {
        let l = self.lanes;
        if GOLDILOCKS {
            let m = l.add_wide(low, l.up(low));
            let carry = l.where_less_wide(m, low, l.splat_wide(1));
            return l.sub_wide(l.sub_wide(m, l.down(m)), carry);
        }
        let inverse = self.montgomery;
        let cross = l.add_wide(l.mul_wide(l.down(low), inverse), l.mul_wide(low, l.down(inverse)));
        let m = l.add_wide(l.mul_wide(low, inverse), l.up(cross));
        self.full_product(m, self.p).0
    }

    /// The high and the low word. A product of halves has room for two more halves, so no sum wraps.
    #[inline(always)]
    fn full_product(self, x: L::Vector, y: L::Vector) -> (L::Vector, L::Vector) {
        let l = self.lanes;
        let (x_high, y_high) = (l.down(x), l.down(y));
        let low = l.mul_wide(x, y);
        let first = l.add_wide(l.mul_wide(x, y_high), l.down(low));
        let second = l.add_wide(l.mul_wide(x_high, y), l.blend(first, l.splat(0)));
        let carries = l.add_wide(l.down(first), l.down(second));
        (l.add_wide(l.mul_wide(x_high, y_high), carries), l.blend(low, l.up(second)))
    }
}

impl<L: Lanes, const GOLDILOCKS: bool> VectorRing for WideRing<'_, L, GOLDILOCKS> {
    const LEN: usize = L::COUNT / 2;
    type Vector = L::Vector;
    /// The constant times 2⁶⁴.
    type Factor = L::Vector;

    #[inline(always)]
    fn load<W: Word>(self, source: &[W]) -> L::Vector {
        self.lanes.load_wide(source)
    }

    #[inline(always)]
    fn store<W: Word>(self, target: &mut [W], a: L::Vector) {
        self.lanes.store_wide(target, a);
    }

    #[inline(always)]
    fn factor(self, a: u64) -> L::Vector {
        self.lanes.splat_wide(self.modulus.div_rem_wide(a, 0).1)
    }

    #[inline(always)]
    fn spread(self, word: u64) -> L::Vector {
        self.lanes.splat_wide(word)
    }

    #[inline(always)]
    fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.sub(a, self.lanes.sub_wide(self.p, b))
    }

    #[inline(always)]
    fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        let l = self.lanes;
        l.add_wide(l.sub_wide(a, b), l.where_less_wide(a, b, self.p))
    }

    #[inline(always)]
    fn scale(self, x: L::Vector, a: L::Vector) -> L::Vector {
        self.montgomery_mul(x, a)
    }
}

/// Runs the body on the ring of a wide modulus, with its back end.
macro_rules! with_wide_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        $crate::backend::with_lanes!($modulus.backend, |lanes| {
            if $modulus.p == $crate::word::wide::GOLDILOCKS_PRIME {
                let $ring = $crate::word::wide::WideRing::<_, true>::new(lanes, $modulus);
                $body
            } else {
                let $ring = $crate::word::wide::WideRing::<_, false>::new(lanes, $modulus);
                $body
            }
        })
    };
}
pub(super) use with_wide_ring;
