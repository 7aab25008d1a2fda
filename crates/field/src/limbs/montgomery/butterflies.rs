//! The butterflies on roots of unity, for any multiplier.

use bytemuck::{cast_slice, cast_slice_mut};

use super::constants::Constants;
use super::multiplier::{Entry, LIMBS, Multiplier, Numbers};
use super::ring::Ring;
use crate::transform::Butterfly;

pub(super) struct OnRoots<'a, M: Multiplier> {
    pub(super) ring: Ring<M>,
    pub(super) constants: &'a Constants,
    pub(super) factors: &'a [Entry],
}

impl<M: Multiplier> Butterfly for &OnRoots<'_, M> {
    type Word = u64;
    type Vector = M::Block;
    type Factor = Numbers<M>;

    const FUSES: bool = false;

    #[inline(always)]
    fn words(self) -> usize {
        size_of::<M::Block>() / size_of::<Entry>() * LIMBS
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> M::Block {
        cast_slice(&limbs[..self.words()])[0]
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], block: M::Block) {
        cast_slice_mut(&mut limbs[..self.words()])[0] = block;
    }

    #[inline(always)]
    fn factor(self, place: usize) -> Numbers<M> {
        self.ring.factor(self.constants, &self.factors[place])
    }

    #[inline(always)]
    fn split(self, [x, y]: [M::Block; 2], &w: &Numbers<M>) -> [M::Block; 2] {
        let ring = &self.ring;
        let (product, x) = (ring.product(w, ring.read(&y)), ring.read(&x));
        [ring.write(ring.add(x, product)), ring.write(ring.sub(x, product))]
    }

    #[inline(always)]
    fn join(self, [x, y]: [M::Block; 2], &w: &Numbers<M>) -> [M::Block; 2] {
        let ring = &self.ring;
        let (x, y) = (ring.read(&x), ring.read(&y));
        [ring.write(ring.add(x, y)), ring.write(ring.product(w, ring.sub(x, y)))]
    }
}
