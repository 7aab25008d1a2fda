//! The kernels of a field whose scalars are stored as limbs, written once for all such fields.
//!
//! The vector kernels have a price to start and to convert each entry. So each method here picks
//! between them and the field's own products.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use bytemuck::{cast_slice, cast_slice_mut};

#[cfg(x86_vectors)]
use super::montgomery;
use super::storage::Storage;
use crate::limbs::LimbKernels;
use crate::transform::{Group, Kernel};
use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef, plain, shares};

pub(super) struct Kernels<'a, K, C> {
    pub(super) field: &'a K,
    pub(super) limbs: LimbKernels<'a>,
    /// Its words have 64 bits.
    pub(super) storage: C,
}

impl<S: Clone + Eq, K: Arithmetic<Scalar = S>, C: Storage<Scalar = S>> Kernels<'_, K, C> {
    /// Returns `None` where scalar products are faster.
    pub(super) fn dot(self, x: &[S], y: &[S]) -> Option<S> {
        assert_eq!(x.len(), y.len());
        #[cfg(x86_vectors)]
        if let Some(kernels) = self.montgomery(x.len()) {
            return kernels.dot(x, y);
        }
        self.limbs.suits_dot(x.len()).then(|| {
            let mut sum = [self.storage.zero()];
            self.limbs.dot(self.view_mut(&mut sum), self.view(x), self.view(y));
            sum[0].clone()
        })
    }

    pub(super) fn add_scaled(self, y: &mut [S], a: &S, x: &[S]) {
        assert_eq!(x.len(), y.len());
        #[cfg(x86_vectors)]
        if let Some(kernels) = self.montgomery(y.len()) {
            return kernels.add_scaled(y, a, x);
        }
        if !self.limbs.suits_scaling(y.len()) || plain::is_trivial(self.field, a) {
            return plain::add_scaled(self.field, y, a, x);
        }
        let a = cast_slice(self.storage.words_of(a));
        self.limbs.add_scaled(self.view_mut(y), a, Some(self.view(x)));
    }

    pub(super) fn scale(self, y: &mut [S], a: &S) {
        #[cfg(x86_vectors)]
        if let Some(kernels) = self.montgomery(y.len()) {
            return kernels.scale(y, a);
        }
        if !self.limbs.suits_scaling(y.len()) || plain::is_trivial(self.field, a) {
            return plain::scale(self.field, y, a);
        }
        self.limbs.add_scaled(self.view_mut(y), cast_slice(self.storage.words_of(a)), None);
    }

    /// A prime above 2⁶⁴ has room for the product of a word or more, as an integer n. Those limbs
    /// stand for n/R, so one scaling by a power of R corrects all the factors.
    pub(super) fn natural_products(self, factors: MatrixRef<'_, u64>) -> Vec<S> {
        let (field, prime) = (self.field, self.limbs.modulus);
        if prime.words_below() == 0 {
            return plain::natural_products(field, factors);
        }

        let groups = (0..factors.rows()).step_by(prime.words_below());
        let exponent = groups.len() as u64;
        let integers = groups.map(|first| {
            let mut scalars = vec![self.storage.zero(); factors.columns()];
            prime.multiply_words(self.view_mut(&mut scalars), factors, first);
            scalars
        });
        let mut products = plain::product_of_rows(field, integers, factors.columns());

        // R is the number in the limbs of 1.
        let base = field.add(&field.natural(u64::MAX), &field.one());
        let append =
            |high: S, &limb: &u64| field.add(&field.mul(&high, &base), &field.natural(limb));
        let scale = self.view(&[field.one()]).iter().rev().fold(field.zero(), append);
        field.scale(&mut products, &field.pow(&scale, exponent));
        products
    }

    /// Sets `yᵢ = yᵢ·xᵢ + c`, or just the product. `step` returns that for one entry.
    #[inline]
    pub(super) fn horner_step(
        self,
        y: &mut [S],
        x: &[S],
        c: Option<&S>,
        step: impl Fn(&S, &S) -> S,
    ) {
        assert_eq!(x.len(), y.len());
        #[cfg(x86_vectors)]
        if let Some(kernels) = self.montgomery(y.len()) {
            return kernels.horner_step(y, x, c);
        }
        let _ = c;
        y.iter_mut().zip(x).for_each(|(y, x)| *y = step(y, x));
    }

    /// The product with no branch, unless the prime is too long for a scalar ring.
    #[inline]
    pub(super) fn scalar_mul(self, a: &S, b: &S) -> Option<S> {
        let mut product = [a.clone()];
        self.limbs
            .modulus
            .scalar
            .as_ref()?
            .multiply(self.view_mut(&mut product), self.view(from_ref(b)));
        Some(product[0].clone())
    }

    /// The same for a dot product.
    pub(super) fn scalar_dot(self, x: &[S], y: &[S]) -> Option<S> {
        /// So few products cost less than reducing a long sum does.
        const FEW: usize = 4;

        let (ring, mut sum) =
            (self.limbs.modulus.scalar.as_ref().filter(|_| x.len() > FEW)?, [self.storage.zero()]);
        ring.add_dot(self.view_mut(&mut sum), self.view(x), self.view(y));
        Some(sum[0].clone())
    }

    pub(super) fn add_product(
        self,
        c: MatrixMut<'_, S>,
        factor: &S,
        a: MatrixRef<'_, S>,
        b: MatrixRef<'_, S>,
    ) {
        shares::product_work(&c, a, b);
        if !self.limbs.suits_product([a.rows(), a.columns(), b.columns()]) {
            return plain::add_product_by_dots(self.field, c, factor, a, b);
        }
        let scaled = |matrix: MatrixRef<'_, S>| {
            let mut entries = Matrix::from(matrix).into_entries();
            self.field.scale(&mut entries, factor);
            Matrix::new(entries, matrix.rows(), matrix.columns())
        };
        if *factor == self.field.one() {
            self.add_plain_product(c, a, b);
        } else if a.rows() <= b.columns() {
            self.add_plain_product(c, scaled(a).view(), b);
        } else {
            self.add_plain_product(c, a, scaled(b).view());
        }
    }

    /// `kernels` gives these again, for the field that the result keeps.
    pub(super) fn butterflies(
        self,
        (group, factors): (Group, &[S]),
        kernels: fn(&K) -> Kernels<'_, K, C>,
    ) -> Option<Kernel<S>> {
        let (field, factors) = (self.field.clone(), self.view(factors).to_vec());
        (group == Group::Roots && self.limbs.has_butterflies()).then(|| Kernel {
            shortest: 1,
            fuses: false,
            run: Box::new(move |pass| {
                let kernels = kernels(&field);
                kernels
                    .limbs
                    .butterflies(&factors, pass.on_words(|entries| kernels.view_mut(entries)));
            }),
        })
    }

    pub(super) fn cyclic_product(self, a: &[S], b: &[S], len: usize) -> Option<Vec<S>> {
        (a.len().max(b.len()) <= len && self.limbs.has_transform(len)).then(|| {
            let mut product = vec![self.storage.zero(); len];
            self.limbs.cyclic_product(self.view_mut(&mut product), self.view(a), self.view(b));
            product
        })
    }

    #[cfg(x86_vectors)]
    #[inline]
    fn montgomery(&self, len: usize) -> Option<montgomery::Kernels<'_, K, C>> {
        // The size is known when compiling, so other scalars have no code for these.
        let montgomery = self.limbs.montgomery(len).filter(|_| size_of::<S>() == 32)?;
        Some(montgomery::Kernels { field: self.field, montgomery, storage: self.storage })
    }

    fn add_plain_product(&self, c: MatrixMut<'_, S>, a: MatrixRef<'_, S>, b: MatrixRef<'_, S>) {
        let c = MatrixMut { shape: self.storage.shape(c.shape), entries: self.view_mut(c.entries) };
        let [a, b] = [a, b].map(|m| MatrixRef {
            shape: self.storage.shape(m.shape),
            entries: self.view(m.entries),
        });
        self.limbs.add_product(c, a, b);
    }

    fn view<'s>(&self, scalars: &'s [S]) -> &'s [u64] {
        cast_slice(self.storage.words(scalars))
    }

    fn view_mut<'s>(&self, scalars: &'s mut [S]) -> &'s mut [u64] {
        cast_slice_mut(self.storage.words_mut(scalars))
    }
}
