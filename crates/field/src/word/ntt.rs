//! Cyclic products modulo fixed primes below 2³⁰, by number-theoretic transforms.

use alloc::boxed::Box;
use core::ops::RangeInclusive;

use once_cell::race::OnceBox;

use super::Modulus;
use super::butterflies::Factors;
use super::ring::{Ring, VectorRing};
use crate::Backend;
use crate::backend::{Lanes, MAX_LANES, with_lanes};
use crate::transform::Direction;

/// Primes between 2²⁹ and 2³⁰, by the power of two in p − 1, from 2²³ down to 2¹⁹.
/// Together they hold the products modulo a prime of 1,024 bits.
#[rustfmt::skip]
pub(super) const PRIMES: [u64; 72] = [
    998244353, 897581057, 880803841, 754974721, 645922817, 595591169, 985661441, 943718401,
    935329793, 918552577, 683671553, 666894337, 1012924417, 1004535809, 975175681, 962592769,
    950009857, 924844033, 899678209, 824180737, 799014913, 786432001, 740294657, 715128833,
    710934529, 648019969, 639631361, 635437057, 597688321, 576716801, 1053818881, 1051721729,
    1045430273, 1007681537, 976224257, 972029953, 957349889, 940572673, 938475521, 925892609,
    919601153, 913309697, 907018241, 883949569, 862978049, 850395137, 833617921, 818937857,
    802160641, 800063489, 770703361, 745537537, 718274561, 655360001, 605028353, 581959681,
    1056440321, 1049100289, 1006108673, 1005060097, 995622913, 958922753, 951582721, 946339841,
    907542529, 896008193, 894959617, 888668161, 885522433, 879230977, 864550913, 844627969,
];
/// Every prime exceeds 2 to this power.
pub(super) const PRIME_BITS: u32 = 29;
/// The number of blocks is a power of two below 2 to this power.
pub(crate) const SIZES: usize = 24;
/// This many single-vector blocks are staged together, so that no load waits for a store.
const STAGED: usize = 4;

/// Whether the first six primes have a transform of this length, on every back end.
pub(crate) fn is_supported(len: usize) -> bool {
    /// Two blocks of the most lanes, and 2²³ of the fewest.
    const LENGTHS: RangeInclusive<usize> = 2 * MAX_LANES..=1 << 25;

    len.is_power_of_two() && LENGTHS.contains(&len)
}

/// The primes that have a transform with so many blocks.
pub(crate) fn primes(blocks: usize) -> impl Iterator<Item = u64> {
    PRIMES.into_iter().take_while(move |p| (p - 1).is_multiple_of(blocks as u64))
}

/// The constants of one prime and one number of blocks, built at their first use.
pub(crate) struct Transform {
    pub(super) modulus: Modulus,
    /// A product comes out divided by this.
    pub(crate) loss: u64,
    /// The inverse of the product of the primes before this one.
    pub(super) garner: u64,
    factors: Factors,
}

impl Transform {
    pub(crate) fn get(prime: usize, len: usize, backend: Backend) -> &'static Self {
        static CACHE: [[OnceBox<Transform>; SIZES]; PRIMES.len()] =
            [const { [const { OnceBox::new() }; SIZES] }; PRIMES.len()];

        let blocks = len / backend.lanes();
        CACHE[prime][blocks.ilog2() as usize].get_or_init(|| Box::new(Self::new(prime, blocks)))
    }

    fn new(prime: usize, blocks: usize) -> Self {
        let p = PRIMES[prime];
        let modulus = Modulus::new(p);
        let invert = |a: u64| modulus.pow(a, p - 2);
        Self {
            loss: modulus.mul(modulus.radix, invert(blocks as u64)),
            garner: invert(PRIMES[..prime].iter().fold(1, |product, &q| modulus.mul(product, q))),
            factors: Factors::new(&modulus, blocks),
            modulus,
        }
    }

    /// Replaces `a` by `a·b/loss` modulo `x^len − 1`, and spoils `b`.
    pub(crate) fn multiply(&self, backend: Backend, a: &mut [u32], b: &mut [u32]) {
        let modulus = &Modulus { backend, ..self.modulus };
        self.factors.run(modulus, Direction::Split, a);
        self.factors.run(modulus, Direction::Split, b);
        with_lanes!(backend, |lanes| self.multiply_vectors(lanes, a, b));
        self.factors.run(modulus, Direction::Join, a);
    }

    /// Modulo `x^lanes − w`, the product `xʲ·b` is a window on `[w·b, b]`.
    #[inline(always)]
    fn multiply_vectors<L: Lanes>(&self, l: L, a: &mut [u32], b: &[u32]) {
        let ring = Ring::<L, false>::new(l, &self.modulus);
        let mut staged = [[0u32; 2 * MAX_LANES + 1]; STAGED];
        let groups = a.chunks_mut(STAGED * L::COUNT).zip(b.chunks(STAGED * L::COUNT));
        for (group, (a, b)) in groups.enumerate() {
            for (i, (windows, b)) in staged.iter_mut().zip(b.chunks_exact(L::COUNT)).enumerate() {
                let root = ring.spread(self.factors.of_vectors()[(group * STAGED + i) / 2]);
                let wrapped = ring.scale(l.load(b), root);
                l.store(windows, if i % 2 == 0 { wrapped } else { ring.sub(l.splat(0), wrapped) });
                l.store(&mut windows[L::COUNT..], l.load(b));
            }
            for (a, windows) in a.chunks_exact_mut(L::COUNT).zip(&staged) {
                let (mut even, mut odd) = (l.splat(0), l.splat(0));
                for (j, &a) in a.iter().enumerate() {
                    let (a, window) = (l.splat(a), &windows[L::COUNT - j..]);
                    even = l.add_wide(even, l.mul_wide(a, l.load(window)));
                    odd = l.add_wide(odd, l.mul_wide(a, l.load(&window[1..])));
                }
                // Sixteen products stay below 2⁶⁴, with a high half below 4p.
                let high = ring.trim(ring.trim(ring.trim(ring.high(even, odd))));
                l.store(a, ring.sub(high, ring.montgomery_excess(even, odd)));
            }
        }
    }
}
