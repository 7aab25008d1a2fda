//! Cyclic products modulo six fixed primes below 2³⁰, by number-theoretic transforms.
//!
//! A block modulo `x²ʰ − w²` splits into its remainders modulo `xʰ − w` and `xʰ + w`. The
//! splitting stops when a block is one vector, where a schoolbook product is cheaper than the
//! last layers would be, and needs no shuffles.

use alloc::boxed::Box;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::Modulus;
use super::ring::{Factor, Ring};
use crate::Backend;
use crate::backend::{Lanes, MAX_LANES, with_lanes};

/// Each is 1 modulo 2²³ and above 2²⁹, and comes with a quadratic non-residue.
pub(super) const PRIMES: [(u64, u64); 6] = [
    (998_244_353, 3),
    (897_581_057, 3),
    (880_803_841, 26),
    (754_974_721, 11),
    (645_922_817, 3),
    (595_591_169, 3),
];
/// There are at most 2²³ blocks, of at least four lanes.
pub(super) const MAX_LEN: usize = 1 << 25;
/// Two operands of this many words stay in the first cache through all their layers.
const CACHED: usize = 2048;
/// This many single-vector blocks are staged together, so that no load waits for a store.
const STAGED: usize = 4;
pub(super) const MIN_LEN: usize = STAGED * MAX_LANES;

/// The constants of one prime and one number of blocks, built at their first use.
pub(super) struct Transform {
    pub(super) modulus: Modulus,
    /// A product comes out divided by this.
    pub(super) loss: u64,
    /// The inverse of the product of the primes before this one.
    pub(super) garner: u64,
    /// Shoup's pairs for the `w` of each block, and for its inverse.
    roots: Vec<[u32; 2]>,
    inverse_roots: Vec<[u32; 2]>,
}

impl Transform {
    pub(super) fn get(prime: usize, len: usize, backend: Backend) -> &'static Self {
        static CACHE: [[OnceBox<Transform>; 24]; 6] = [const { [const { OnceBox::new() }; 24] }; 6];

        let blocks = len / backend.lanes();
        CACHE[prime][blocks.ilog2() as usize].get_or_init(|| Box::new(Self::new(prime, blocks)))
    }

    fn new(prime: usize, blocks: usize) -> Self {
        let (p, non_residue) = PRIMES[prime];
        let modulus = Modulus::new(p);
        let invert = |a: u64| modulus.pow(a, p - 2);
        let table = |generator: u64| {
            let mut roots = alloc::vec![1];
            while roots.len() < blocks / 2 {
                let step = modulus.pow(generator, (p - 1) / (4 * roots.len() as u64));
                (0..roots.len()).for_each(|i| roots.push(modulus.mul(roots[i], step)));
            }
            roots.iter().map(|&w| [w as u32, modulus.div_rem(w << 32).0 as u32]).collect()
        };
        Self {
            loss: modulus.mul(modulus.radix, invert(blocks as u64)),
            garner: invert(PRIMES[..prime].iter().fold(1, |product, q| modulus.mul(product, q.0))),
            roots: table(non_residue),
            inverse_roots: table(invert(non_residue)),
            modulus,
        }
    }

    /// Replaces `a` by `a·b/loss` modulo `x^len − 1`, and spoils `b`.
    pub(super) fn multiply(&self, backend: Backend, a: &mut [u32], b: &mut [u32]) {
        with_lanes!(backend, |lanes| {
            Layers { ring: Ring::new(lanes, &self.modulus), transform: self }.multiply(a, b);
        });
    }
}

#[derive(Clone, Copy)]
struct Layers<'a, L: Lanes> {
    ring: Ring<'a, L, false>,
    transform: &'a Transform,
}

impl<L: Lanes> Layers<'_, L> {
    /// Visits the blocks depth first, so that each is finished while it is in a cache.
    #[inline(always)]
    fn multiply(self, a: &mut [u32], b: &mut [u32]) {
        let (len, piece) = (a.len(), a.len().min(CACHED));
        for start in (0..len).step_by(piece) {
            let end = start + piece;
            for size in (L::COUNT.ilog2() + 1..=len.ilog2()).rev().map(|bits| 1 << bits) {
                if start % size == 0 {
                    let span = start..start + piece.max(size);
                    self.layer::<true>(&mut a[span.clone()], size, start / size);
                    self.layer::<true>(&mut b[span], size, start / size);
                }
            }
            self.multiply_vectors(&mut a[start..end], &b[start..end], start / L::COUNT);
            for size in (L::COUNT.ilog2() + 1..=len.ilog2()).map(|bits| 1 << bits) {
                if end % size == 0 {
                    let start = end - piece.max(size);
                    self.layer::<false>(&mut a[start..end], size, start / size);
                }
            }
        }
    }

    /// Splits or joins consecutive blocks of one size, starting with block number `first`.
    #[inline(always)]
    fn layer<const SPLIT: bool>(self, words: &mut [u32], size: usize, first: usize) {
        let (ring, l) = (self.ring, self.ring.lanes);
        let roots = if SPLIT { &self.transform.roots } else { &self.transform.inverse_roots };
        for (block, &root) in words.chunks_exact_mut(size).zip(&roots[first..]) {
            let (root, (low, high)) = (self.factor(root), block.split_at_mut(size / 2));
            for (low, high) in low.chunks_exact_mut(L::COUNT).zip(high.chunks_exact_mut(L::COUNT)) {
                let x = l.load(low);
                let y = if SPLIT { ring.scale(l.load(high), root) } else { l.load(high) };
                let difference = ring.sub(x, y);
                l.store(low, ring.add(x, y));
                l.store(high, if SPLIT { difference } else { ring.scale(difference, root) });
            }
        }
    }

    /// Multiplies each vector modulo its `x^lanes − w`. There `xʲ·b` is a window on `[w·b, b]`.
    #[inline(always)]
    fn multiply_vectors(self, a: &mut [u32], b: &[u32], first: usize) {
        let (ring, l) = (self.ring, self.ring.lanes);
        let mut staged = [[0u32; 2 * MAX_LANES + 1]; STAGED];
        let groups = a.chunks_exact_mut(STAGED * L::COUNT).zip(b.chunks_exact(STAGED * L::COUNT));
        for (group, (a, b)) in groups.enumerate() {
            for (i, (windows, b)) in staged.iter_mut().zip(b.chunks_exact(L::COUNT)).enumerate() {
                let root = self.factor(self.transform.roots[(first + group * STAGED + i) / 2]);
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

    #[inline(always)]
    fn factor(self, [value, quotient]: [u32; 2]) -> Factor<L::Vector> {
        Factor { value: self.ring.lanes.splat(value), quotient: self.ring.lanes.splat(quotient) }
    }
}
