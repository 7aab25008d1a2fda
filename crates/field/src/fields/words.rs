//! The kernels of a field whose scalars are stored as words, written once for all such fields.

use crate::word::Word;
use crate::{Arithmetic, MatrixMut, MatrixRef, plain, word::Modulus};

/// A way to see the scalars `S` as words, and back.
pub(super) trait AsWords<S>: Copy {
    type Word: Word;

    fn words(self, scalars: &[S]) -> &[Self::Word];
    fn words_mut(self, scalars: &mut [S]) -> &mut [Self::Word];
    fn scalar(self, word: Self::Word) -> S;

    #[inline(always)]
    fn word(self, scalar: &S) -> Self::Word {
        self.words(core::slice::from_ref(scalar))[0]
    }
}

/// The kernels of a modulus, on scalars.
pub(super) struct Kernels<'a, C>(pub(super) &'a Modulus, pub(super) C);

impl<C> Kernels<'_, C> {
    #[inline]
    pub(super) fn dot<S>(self, x: &[S], y: &[S]) -> S
    where
        C: AsWords<S>,
    {
        self.1.scalar(self.0.dot(self.1.words(x), self.1.words(y)))
    }

    #[inline]
    pub(super) fn add_scaled<S>(self, y: &mut [S], a: &S, x: &[S])
    where
        C: AsWords<S>,
    {
        self.0.add_scaled(self.1.words_mut(y), self.1.word(a), self.1.words(x));
    }

    #[inline]
    pub(super) fn scale<S>(self, y: &mut [S], a: &S)
    where
        C: AsWords<S>,
    {
        self.0.scale(self.1.words_mut(y), self.1.word(a));
    }

    #[inline]
    pub(super) fn horner_step<S>(self, y: &mut [S], x: &[S], c: &S)
    where
        C: AsWords<S>,
    {
        self.0.horner_step(self.1.words_mut(y), self.1.words(x), self.1.word(c));
    }

    pub(super) fn add_product<K: Arithmetic>(
        self,
        field: &K,
        c: MatrixMut<'_, K::Scalar>,
        factor: &K::Scalar,
        a: MatrixRef<'_, K::Scalar>,
        b: MatrixRef<'_, K::Scalar>,
    ) where
        C: AsWords<K::Scalar>,
    {
        let Self(modulus, cast) = self;
        if modulus.tiles(a, b) {
            let c = MatrixMut { entries: cast.words_mut(c.entries), shape: c.shape };
            let [a, b] =
                [a, b].map(|m| MatrixRef { entries: cast.words(m.entries), shape: m.shape });
            modulus.add_product(c, cast.word(factor), a, b);
        } else if modulus.is_narrow() && b.columns() >= 4 {
            plain::add_product_by_rows(field, c, factor, a, b);
        } else {
            plain::add_product_by_dots(field, c, factor, a, b);
        }
    }

    pub(super) fn cyclic_product<S>(
        self,
        a: &[S],
        b: &[S],
        len: usize,
    ) -> Option<alloc::vec::Vec<S>>
    where
        C: AsWords<S>,
    {
        let product = self.0.cyclic_product(self.1.words(a), self.1.words(b), len)?;
        Some(product.into_iter().map(|word| self.1.scalar(word)).collect())
    }
}
