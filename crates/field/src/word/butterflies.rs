//! The butterflies on roots of unity modulo a word-sized prime.

use alloc::vec::Vec;

use super::ring::{VectorRing, with_ring};
use super::wide::with_wide_ring;
use super::{Modulus, Word};
use crate::transform::{Butterfly, Direction, Node, Pass, Schedule};

impl Modulus {
    /// The factor that a word holds, as the butterflies take it.
    pub(crate) fn butterfly_factor(&self, word: u64) -> u64 {
        let w = self.unscaled(word);
        if self.is_narrow() { self.narrow_factor(w) } else { self.div_rem_wide(w, 0).1 }
    }

    /// The fewest words in a part that the butterflies take.
    pub(crate) fn shortest_part<W>(&self) -> usize {
        self.backend.fitting(0).lanes() * 4 / size_of::<W>()
    }

    #[inline]
    pub(crate) fn butterflies<W: Word>(&self, factors: &[u64], pass: Pass<'_, W>) {
        // The high half of a long word below a narrow modulus is 0, and stays so as a lane of its own.
        if size_of::<W>() < 8 || self.is_narrow() {
            self.narrow_butterflies(factors, pass.on_words(bytemuck::cast_slice_mut));
        } else {
            self.wide_butterflies(factors, pass.on_words(bytemuck::cast_slice_mut));
        }
    }

    fn narrow_butterflies(&self, factors: &[u64], pass: Pass<'_, u32>) {
        let fitting = &Self { backend: self.backend.fitting(pass.part_len()), ..*self };
        with_ring!(fitting, |ring| pass.run(OnRoots::new(ring, factors)));
    }

    fn wide_butterflies(&self, factors: &[u64], pass: Pass<'_, u64>) {
        let fitting = &Self { backend: self.backend.fitting(2 * pass.part_len()), ..*self };
        with_wide_ring!(fitting, |ring| pass.run(OnRoots::new(ring, factors)));
    }
}

/// The factors of the transforms inside a cyclic product, for splitting and for joining.
///
/// The splitting stops when a block is one vector, where a schoolbook product is cheaper than the last
/// layers would be, and needs no shuffles.
pub(super) struct Factors([Vec<u64>; 2]);

impl Factors {
    pub(super) fn new(modulus: &Modulus, blocks: usize) -> Self {
        let p = modulus.p;
        let non_residue = (2..p).find(|&a| modulus.pow(a, p / 2) != 1).expect("half of them are");
        Self([non_residue, modulus.pow(non_residue, p - 2)].map(|generator| {
            let mut roots = alloc::vec![1];
            while roots.len() < blocks / 2 {
                let step = modulus.pow(generator, (p - 1) / (4 * roots.len() as u64));
                for i in 0..roots.len() {
                    roots.push(modulus.mul(roots[i], step));
                }
            }
            roots.into_iter().map(|root| modulus.butterfly_factor(root)).collect()
        }))
    }

    /// Vector number 2i is a remainder modulo `x^lanes − w` for the w at place i, and the next one has −w.
    pub(super) fn of_vectors(&self) -> &[u64] {
        &self.0[0]
    }

    /// Splits some words into vectors, or joins those.
    pub(super) fn run<W: Word>(&self, modulus: &Modulus, direction: Direction, words: &mut [W]) {
        let factors = &self.0[usize::from(direction == Direction::Join)];
        let butterflies = &|pass: Pass<'_, W>| modulus.butterflies(factors, pass);
        let layers = (size_of_val(words) / (4 * modulus.backend.lanes())).ilog2();
        let schedule = Schedule { direction, starts: &[], fuses_from: 0, butterflies };
        schedule.run(words, Node::default(), layers);
    }
}

#[derive(Clone, Copy)]
struct OnRoots<'a, R, W> {
    ring: R,
    factors: &'a [u64],
    word: core::marker::PhantomData<W>,
}

impl<'a, R, W> OnRoots<'a, R, W> {
    #[inline(always)]
    fn new(ring: R, factors: &'a [u64]) -> Self {
        Self { ring, factors, word: core::marker::PhantomData }
    }
}

impl<R: VectorRing, W: Word> Butterfly for OnRoots<'_, R, W> {
    type Word = W;
    type Vector = R::Vector;
    type Factor = R::Factor;

    #[inline(always)]
    fn words(self) -> usize {
        R::LEN
    }

    #[inline(always)]
    fn load(self, words: &[W]) -> R::Vector {
        self.ring.load(words)
    }

    #[inline(always)]
    fn store(self, words: &mut [W], vector: R::Vector) {
        self.ring.store(words, vector);
    }

    #[inline(always)]
    fn factor(self, place: usize) -> R::Factor {
        self.ring.spread(self.factors[place])
    }

    #[inline(always)]
    fn split(self, [x, y]: [R::Vector; 2], &w: &R::Factor) -> [R::Vector; 2] {
        let product = self.ring.scale(y, w);
        [self.ring.add(x, product), self.ring.sub(x, product)]
    }

    #[inline(always)]
    fn join(self, [x, y]: [R::Vector; 2], &w: &R::Factor) -> [R::Vector; 2] {
        [self.ring.add(x, y), self.ring.scale(self.ring.difference(x, y), w)]
    }
}
