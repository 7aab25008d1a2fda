//! Arithmetic on vectors of residues modulo a prime below 2³².

use super::{Modulus, Word};
use crate::backend::Lanes;

/// What the kernels on slices need of a vector of residues, in narrow lanes or in wide ones.
pub(super) trait VectorRing: Copy {
    /// The residues in a vector.
    const LEN: usize;
    type Vector: Copy;
    /// A constant, prepared for many products.
    type Factor: Copy;

    fn load<W: Word>(self, source: &[W]) -> Self::Vector;
    fn store<W: Word>(self, target: &mut [W], a: Self::Vector);
    fn factor(self, a: u64) -> Self::Factor;
    /// The same from the word that [`Modulus::butterfly_factor`] gives.
    fn spread(self, word: u64) -> Self::Factor;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The same, fit only to be scaled.
    #[inline(always)]
    fn difference(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(a, b)
    }
    /// The product with a prepared factor. `x` need not be reduced.
    fn scale(self, x: Self::Vector, a: Self::Factor) -> Self::Vector;
}

/// `FULL` is for a prime above 2³¹, where the sum of two residues may overflow a lane.
#[derive(Clone, Copy)]
pub(super) struct Ring<'a, L: Lanes, const FULL: bool> {
    pub(super) lanes: L,
    pub(super) modulus: &'a Modulus,
    p: L::Vector,
    montgomery: L::Vector,
}

/// A factor `a` prepared for many products: Shoup's pair `a`, `⌊a·2³²/p⌋`. That leaves a
/// remainder below 2p, so a `FULL` ring takes Montgomery's `a·2³² mod p` in its place.
#[derive(Clone, Copy)]
pub(super) struct Factor<V> {
    value: V,
    quotient: V,
}

impl Modulus {
    /// The two numbers of a [`Factor`], with the quotient in the high half.
    #[inline(always)]
    pub(super) fn narrow_factor(&self, a: u64) -> u64 {
        let (quotient, montgomery) = self.div_rem(a << 32);
        quotient << 32 | if self.p >> 31 == 0 { a } else { montgomery }
    }
}

impl<'a, L: Lanes, const FULL: bool> Ring<'a, L, FULL> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &'a Modulus) -> Self {
        let (p, montgomery) =
            (lanes.splat(modulus.p as u32), lanes.splat(modulus.montgomery as u32));
        Self { lanes, modulus, p, montgomery }
    }

    /// Subtracts p from the lanes that are at least p.
    #[inline(always)]
    pub(super) fn trim(self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.p))
    }

    /// Returns `x·y/2³²`, for an odd p.
    #[inline(always)]
    pub(super) fn montgomery_mul(self, x: L::Vector, y: L::Vector) -> L::Vector {
        let l = self.lanes;
        let (even, odd) = (l.mul_wide(x, y), l.mul_wide(l.down(x), l.down(y)));
        self.sub(self.high(even, odd), self.montgomery_excess(even, odd))
    }

    /// The high halves of the multiples of p that have the same low halves as the wide lanes.
    #[inline(always)]
    pub(super) fn montgomery_excess(self, even: L::Vector, odd: L::Vector) -> L::Vector {
        let l = self.lanes;
        let even = l.mul_wide(l.mul_wide(even, self.montgomery), self.p);
        self.high(even, l.mul_wide(l.mul_wide(odd, self.montgomery), self.p))
    }

    /// The high halves of the wide results for the even and the odd lanes, back in their lanes.
    #[inline(always)]
    pub(super) fn high(self, even: L::Vector, odd: L::Vector) -> L::Vector {
        self.lanes.blend(self.lanes.down(even), odd)
    }
}

impl<L: Lanes, const FULL: bool> VectorRing for Ring<'_, L, FULL> {
    const LEN: usize = L::COUNT;
    type Vector = L::Vector;
    type Factor = Factor<L::Vector>;

    #[inline(always)]
    fn load<W: Word>(self, source: &[W]) -> L::Vector {
        W::load(self.lanes, source)
    }

    #[inline(always)]
    fn store<W: Word>(self, target: &mut [W], a: L::Vector) {
        W::store(self.lanes, target, a);
    }

    #[inline(always)]
    fn factor(self, a: u64) -> Factor<L::Vector> {
        self.spread(self.modulus.narrow_factor(a))
    }

    #[inline(always)]
    fn spread(self, word: u64) -> Factor<L::Vector> {
        Factor {
            value: self.lanes.splat(word as u32),
            quotient: self.lanes.splat((word >> 32) as u32),
        }
    }

    #[inline(always)]
    fn difference(self, a: L::Vector, b: L::Vector) -> L::Vector {
        if FULL { self.sub(a, b) } else { self.lanes.add(self.lanes.sub(a, b), self.p) }
    }

    #[inline(always)]
    fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        if FULL { self.sub(a, self.lanes.sub(self.p, b)) } else { self.trim(self.lanes.add(a, b)) }
    }

    #[inline(always)]
    fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        let l = self.lanes;
        let difference = l.sub(a, b);
        if FULL {
            l.add(difference, l.where_less(a, b, self.p))
        } else {
            l.min(difference, l.add(difference, self.p))
        }
    }

    #[inline(always)]
    fn scale(self, x: L::Vector, a: Factor<L::Vector>) -> L::Vector {
        let l = self.lanes;
        if FULL {
            return self.montgomery_mul(x, a.value);
        }
        let quotient = self.high(l.mul_wide(x, a.quotient), l.mul_wide(l.down(x), a.quotient));
        self.trim(l.sub(l.mul(x, a.value), l.mul(quotient, self.p)))
    }
}

/// Runs the body on the ring of a narrow modulus, with its back end.
macro_rules! with_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        $crate::backend::with_lanes!($modulus.backend, |lanes| {
            if $modulus.p >> 31 == 0 {
                let $ring = $crate::word::ring::Ring::<_, false>::new(lanes, $modulus);
                $body
            } else {
                let $ring = $crate::word::ring::Ring::<_, true>::new(lanes, $modulus);
                $body
            }
        })
    };
}
pub(super) use with_ring;
