//! Cyclic products modulo the Goldilocks prime, which has its own roots of unity up to order 2³².

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_job::parallel;
use once_cell::race::OnceBox;

use super::butterflies::Factors;
use super::ntt::SIZES;
use super::ring::VectorRing;
use super::wide::{GOLDILOCKS_PRIME, WideRing};
use super::{Modulus, Word};
use crate::Scratch;
use crate::backend::{Backend, Lanes, MAX_LANES, with_lanes};
use crate::transform::Direction;

/// The constants of one number of blocks, built at their first use.
struct Transform {
    /// A product comes out divided by this.
    loss: u64,
    modulus: Modulus,
    factors: Factors,
}

impl Transform {
    fn get(blocks: usize) -> &'static Self {
        // A vector has half as many wide lanes, so there are up to twice as many blocks.
        static CACHE: [OnceBox<Transform>; SIZES + 1] = [const { OnceBox::new() }; SIZES + 1];

        CACHE[blocks.ilog2() as usize].get_or_init(|| {
            let modulus = Modulus::new(GOLDILOCKS_PRIME);
            let inverse = modulus.inverse(blocks as u64).expect("the prime is odd");
            let loss = modulus.div_rem_wide(inverse, 0).1;
            Box::new(Self { loss, factors: Factors::new(&modulus, blocks), modulus })
        })
    }

    /// Replaces `a` by `a·b/loss`, and spoils `b`.
    fn multiply(&self, backend: Backend, a: &mut [u64], b: &mut [u64]) {
        /// The words that a thread multiplies at a time.
        const SHARE: usize = 1 << 11;

        let (modulus, cost) = (&Modulus { backend, ..self.modulus }, 24 * a.len());
        let split = |words: &mut [u64]| self.factors.run(modulus, Direction::Split, words);
        parallel::join(cost, || split(a), || split(b));
        parallel::for_each(
            a.chunks_mut(SHARE).zip(b.chunks(SHARE)).enumerate(),
            cost,
            |(i, (a, b))| {
                let first = i * SHARE / (backend.lanes() / 2);
                with_lanes!(backend, |lanes| self.multiply_vectors(lanes, a, b, first));
            },
        );
        self.factors.run(modulus, Direction::Join, a);
    }

    /// Modulo `x^lanes − w`, the product `xʲ·b` is a window on `[w·b, b]`.
    #[inline(always)]
    fn multiply_vectors<L: Lanes>(&self, l: L, a: &mut [u64], b: &[u64], first: usize) {
        /// This many vectors are staged together, so that no load waits for a store.
        const STAGED: usize = 4;

        let (ring, lanes) = (WideRing::<L, true>::new(l, &self.modulus), L::COUNT / 2);
        let zero = ring.lanes.splat(0);
        let mut staged = [[0u64; MAX_LANES]; STAGED];
        let groups = a.chunks_mut(STAGED * lanes).zip(b.chunks(STAGED * lanes));
        for (group, (a, b)) in groups.enumerate() {
            for (i, (windows, b)) in staged.iter_mut().zip(b.chunks_exact(lanes)).enumerate() {
                let root = ring.spread(self.factors.of_vectors()[(first + group * STAGED + i) / 2]);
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

impl Modulus {
    /// The cyclic product, for a supported length and factors that fit it.
    pub(super) fn goldilocks_product<W: Word>(&self, a: &[W], b: &[W], len: usize) -> Vec<W> {
        let transform = Transform::get(2 * len / self.backend.lanes());
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let [mut product, mut other] = [short, long].map(|f| {
            let mut words: Vec<u64> = Vec::with_capacity(len);
            words.extend(f.iter().map(|&word| word.into()));
            words.resize(len, 0);
            Scratch::from(words)
        });
        self.scale(&mut product[..short.len()], transform.loss);
        transform.multiply(self.backend, &mut product, &mut other);
        product.iter().map(|&word| W::truncate(word)).collect()
    }
}
