//! Cyclic products modulo the Goldilocks prime, which has its own roots of unity up to order 2³².

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_job::parallel;
use once_cell::race::OnceBox;

use super::layers::{self, Layers};
use super::ntt::SIZES;
use super::ring::VectorRing;
use super::wide::{GOLDILOCKS_PRIME, WideRing};
use super::{Modulus, Word};
use crate::backend::{Lanes, MAX_LANES, with_lanes};

/// The constants of one number of blocks, built at their first use.
struct Transform {
    /// A product comes out divided by this.
    loss: u64,
    /// The `w` of each block, and its inverse, times 2⁶⁴.
    roots: [Vec<u64>; 2],
}

impl Transform {
    fn get(blocks: usize) -> &'static Self {
        // A vector has half as many wide lanes, so there are up to twice as many blocks.
        static CACHE: [OnceBox<Transform>; SIZES + 1] = [const { OnceBox::new() }; SIZES + 1];

        CACHE[blocks.ilog2() as usize].get_or_init(|| {
            let modulus = Modulus::new(GOLDILOCKS_PRIME);
            let raise = |w: u64| modulus.div_rem_wide(w, 0).1;
            let roots = layers::roots(&modulus, blocks);
            Box::new(Self {
                loss: raise(modulus.inverse(blocks as u64).expect("the prime is odd")),
                roots: roots.map(|roots| roots.into_iter().map(raise).collect()),
            })
        })
    }

    /// Replaces a block of `a` by that of `a·b/loss`, and spoils `b`. Its halves may go to two threads.
    fn multiply(&self, modulus: &Modulus, [a, b]: [&mut [u64]; 2], index: usize) {
        /// A longer block is split here. Waking a thread costs as much as a few hundred entries.
        const ALONE: usize = 1 << 12;

        let len = a.len();
        if len <= ALONE {
            return with_lanes!(modulus.backend, |l| self.layers(l, modulus).multiply(a, b, index));
        }
        let split = |words: &mut [u64]| {
            with_lanes!(modulus.backend, |l| self
                .layers(l, modulus)
                .layer::<true>(words, len, index));
        };
        parallel::join(4 * len, || split(a), || split(b));
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at_mut(len / 2), b.split_at_mut(len / 2));
        parallel::join(
            32 * len,
            || self.multiply(modulus, [a_low, b_low], 2 * index),
            || self.multiply(modulus, [a_high, b_high], 2 * index + 1),
        );
        with_lanes!(modulus.backend, |l| self.layers(l, modulus).layer::<false>(a, len, index));
    }

    #[inline(always)]
    fn layers<'a, L: Lanes>(&'a self, lanes: L, modulus: &'a Modulus) -> WideLayers<'a, L> {
        WideLayers { ring: WideRing::new(lanes, modulus), transform: self }
    }
}

impl Modulus {
    /// The cyclic product, for a supported length and factors that fit it.
    pub(super) fn goldilocks_product<W: Word>(&self, a: &[W], b: &[W], len: usize) -> Vec<W> {
        let transform = Transform::get(2 * len / self.backend.lanes());
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let [mut product, mut other] = [short, long].map(|f| {
            let mut words: Vec<u64> = Vec::with_capacity(len);
            words.extend(f.iter().map(|&word| word.into()));
            words.resize(len, 0);
            words
        });
        self.scale(&mut product[..short.len()], transform.loss);
        transform.multiply(self, [&mut product, &mut other], 0);
        product.into_iter().map(W::truncate).collect()
    }
}

#[derive(Clone, Copy)]
struct WideLayers<'a, L: Lanes> {
    ring: WideRing<'a, L, true>,
    transform: &'a Transform,
}

impl<'a, L: Lanes> Layers for WideLayers<'a, L> {
    type Ring = WideRing<'a, L, true>;
    type Word = u64;
    type Root = u64;

    #[inline(always)]
    fn ring(self) -> Self::Ring {
        self.ring
    }

    #[inline(always)]
    fn roots(&self, inverse: bool) -> &[u64] {
        &self.transform.roots[usize::from(inverse)]
    }

    #[inline(always)]
    fn factor(self, root: u64) -> L::Vector {
        self.ring.lanes.splat_wide(root)
    }

    /// Modulo `x^lanes − w`, the product `xʲ·b` is a window on `[w·b, b]`.
    #[inline(always)]
    fn multiply_vectors(self, a: &mut [u64], b: &[u64], first: usize) {
        /// This many vectors are staged together, so that no load waits for a store.
        const STAGED: usize = 4;

        let (ring, lanes) = (self.ring, Self::Ring::LEN);
        let zero = ring.lanes.splat(0);
        let mut staged = [[0u64; MAX_LANES]; STAGED];
        let groups = a.chunks_mut(STAGED * lanes).zip(b.chunks(STAGED * lanes));
        for (group, (a, b)) in groups.enumerate() {
            for (i, (windows, b)) in staged.iter_mut().zip(b.chunks_exact(lanes)).enumerate() {
                let root = self.factor(self.roots(false)[(first + group * STAGED + i) / 2]);
                let wrapped = ring.scale(ring.load(b), root);
                ring.store(windows, if i % 2 == 0 { wrapped } else { ring.sub(zero, wrapped) });
                ring.store(&mut windows[lanes..], ring.load(b));
            }
            for (a, windows) in a.chunks_exact_mut(lanes).zip(&staged) {
                let mut sum = zero;
                for (j, &a) in a.iter().enumerate() {
                    let window = ring.load(&windows[lanes - j..]);
                    sum = ring.add(sum, ring.montgomery_mul(ring.lanes.splat_wide(a), window));
                }
                ring.store(a, sum);
            }
        }
    }
}
