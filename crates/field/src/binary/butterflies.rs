//! The butterflies on a subspace, for any way to multiply in characteristic 2.

use crate::transform::Butterfly;

/// Vectors over a field of characteristic 2, and a list of factors.
pub(super) trait Vectors: Copy {
    type Word;
    type Vector: Copy;
    type Factor: Copy;

    /// The words in a vector.
    fn words(self) -> usize;
    fn load(self, words: &[Self::Word]) -> Self::Vector;
    fn store(self, words: &mut [Self::Word], vector: Self::Vector);
    fn factor(self, place: usize) -> Self::Factor;
    fn sum(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn product(self, x: Self::Vector, w: &Self::Factor) -> Self::Vector;
}

#[derive(Clone, Copy)]
pub(super) struct OnSubspace<V>(pub(super) V);

impl<V: Vectors> Butterfly for OnSubspace<V> {
    type Word = V::Word;
    type Vector = V::Vector;
    type Factor = V::Factor;

    #[inline(always)]
    fn words(self) -> usize {
        self.0.words()
    }

    #[inline(always)]
    fn load(self, words: &[V::Word]) -> V::Vector {
        self.0.load(words)
    }

    #[inline(always)]
    fn store(self, words: &mut [V::Word], vector: V::Vector) {
        self.0.store(words, vector);
    }

    #[inline(always)]
    fn factor(self, place: usize) -> V::Factor {
        self.0.factor(place)
    }

    #[inline(always)]
    fn split(self, [x, y]: [V::Vector; 2], w: &V::Factor) -> [V::Vector; 2] {
        let low = self.0.sum(x, self.0.product(y, w));
        [low, self.0.sum(low, y)]
    }

    #[inline(always)]
    fn join(self, [x, y]: [V::Vector; 2], w: &V::Factor) -> [V::Vector; 2] {
        let high = self.0.sum(x, y);
        [self.0.sum(x, self.0.product(high, w)), high]
    }
}
