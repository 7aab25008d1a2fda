//! The kernels of a field whose scalars are stored as words, written once for all such fields.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::limbs;
use super::storage::Storage;
use crate::limbs::LimbModulus;
use crate::transform::{Group, Kernel};
use crate::word::{Modulus, Word};
use crate::{Arithmetic, MatrixMut, MatrixRef, Scratch, bits, plain, shares};

/// The kernels of a modulus, on scalars of one word.
pub(super) struct Kernels<'a, C>(pub(super) &'a Modulus, pub(super) C);

impl<S: Clone + Eq, C: Storage<Scalar = S>> Kernels<'_, C> {
    #[inline]
    pub(super) fn mul(self, a: &S, b: &S) -> S {
        let product = self.0.mul(self.1.words_of(a)[0].into(), self.1.words_of(b)[0].into());
        self.1.scalar(&[Word::truncate(self.0.unscaled(product))])
    }

    #[inline]
    pub(super) fn dot(self, x: &[S], y: &[S]) -> S {
        self.1.scalar(&[self.0.dot(self.1.words(x), self.1.words(y))])
    }

    #[inline]
    pub(super) fn add_scaled(self, y: &mut [S], a: &S, x: &[S]) {
        self.0.add_scaled(self.1.words_mut(y), self.1.words_of(a)[0], self.1.words(x));
    }

    #[inline]
    pub(super) fn scale(self, y: &mut [S], a: &S) {
        self.0.scale(self.1.words_mut(y), self.1.words_of(a)[0]);
    }

    #[inline]
    pub(super) fn horner_step(self, y: &mut [S], x: &[S], c: &S) {
        self.0.horner_step(self.1.words_mut(y), self.1.words(x), self.1.words_of(c)[0]);
    }

    pub(super) fn add_outer_product<K: Arithmetic<Scalar = S>>(
        self,
        field: &K,
        c: MatrixMut<'_, S>,
        column: &[S],
        row: &[S],
    ) {
        let Self(modulus, storage) = self;
        if modulus.takes_rows(column.len(), row.len()) {
            modulus.add_outer_product(
                storage.matrix_mut(c),
                storage.words(column),
                storage.words(row),
            );
        } else {
            plain::add_outer_product(field, c, column, row);
        }
    }

    pub(super) fn add_product<K: Arithmetic<Scalar = S>>(
        self,
        field: &K,
        c: MatrixMut<'_, S>,
        factor: &S,
        a: MatrixRef<'_, S>,
        b: MatrixRef<'_, S>,
    ) {
        /// A word-sized field keeps no tables of residues. So many products repay making them.
        const FOR_NEW_TABLES: usize = 1 << 16;

        let Self(modulus, storage) = self;
        if modulus.p == 2 && *factor == field.one() && bits::repays_packing(a, b) {
            bits::add_product((field, modulus.backend), c, a, b);
        } else if modulus.tiles(a, b) {
            let (c, factor) = (storage.matrix_mut(c), storage.words_of(factor)[0]);
            modulus.add_product(c, factor, storage.matrix(a), storage.matrix(b));
        } else if const { size_of::<S>() == 8 }
            && !modulus.is_narrow()
            && shares::product_work(&c, a, b) >= FOR_NEW_TABLES
        {
            let tables = LimbModulus::new(modulus.p.into(), modulus.unscale.into(), 1);
            let kernels = limbs::Kernels { field, limbs: tables.on(modulus.backend), storage };
            kernels.add_product(c, factor, a, b);
        } else if (c.rows(), a.rows()) == (1, 1)
            && *factor == field.one()
            && modulus.takes_rows(b.rows(), b.columns())
        {
            let mut c = storage.matrix_mut(c);
            modulus.add_combination(c.row_mut(0), storage.words(a.row(0)), storage.matrix(b));
        } else if modulus.is_narrow() && b.columns() >= 4 {
            plain::add_product_by_rows(field, c, factor, a, b);
        } else {
            plain::add_product_by_dots(field, c, factor, a, b);
        }
    }

    pub(super) fn butterflies(self, group: Group, factors: &[S]) -> Option<Kernel<S>> {
        let (modulus, storage) = (*self.0, self.1);
        let words = storage.words(factors).iter();
        let factors = Vec::from_iter(words.map(|&word| modulus.butterfly_factor(word.into())));
        (group == Group::Roots).then(|| Kernel {
            shortest: modulus.shortest_part::<C::Word>(),
            fuses: true,
            run: Box::new(move |pass| {
                modulus.butterflies(&factors, pass.on_words(|entries| storage.words_mut(entries)));
            }),
        })
    }

    pub(super) fn cyclic_product(self, a: &[S], b: &[S], len: usize) -> Option<Vec<S>> {
        let product =
            Scratch::from(self.0.cyclic_product(self.1.words(a), self.1.words(b), len)?);
        Some(product.iter().map(|&word| self.1.scalar(&[word])).collect())
    }
}
