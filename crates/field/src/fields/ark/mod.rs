//! Every `ark-ff` field, as it is.

mod extension;
mod layout;
mod raw;
mod twin;
mod widened;

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use ark_ff::{Field, PrimeField};

use super::storage::Storage;
use super::{limbs, words};
use crate::limbs::{add_in_place, sub_in_place};
use crate::{
    Arithmetic, Backend, Cutoffs, Domain, MatrixMut, MatrixRef, Scalar, Transform, Unfit, plain,
    random, shares,
};
use extension::Extension;
use layout::Layout;
use raw::Raw;

/// The arithmetic of an `ark-ff` field. Constructors named `new` supply it by themselves.
///
/// An `Fp` runs on the same kernels as a run-time prime, and an extension on those of its prime
/// field. Any other prime field, such as a `SmallFp`, may be stored in any way. It takes its own
/// operations on slices, and the kernels on copies for products of matrices and of polynomials.
///
/// `SmallFp` of `ark-ff` 0.6.0 multiplies wrongly modulo many primes. Such a type is refused, with
/// [`Unfit::FaultyField`], by everything that can return an error.
#[derive(Clone, Copy)]
pub struct Ark<F> {
    /// Always that of `F`.
    layout: Layout,
    /// The view of its limbs, if they hold `x·R`.
    raw: Option<Raw<F>>,
    backend: Backend,
}

impl<F: Field> Scalar for F {
    type Field = Ark<F>;
}

impl<F: Field> Ark<F> {
    /// Known when compiling, so that a prime field has no code for extensions.
    const MAY_EXTEND: bool = size_of::<F>() > size_of::<F::BasePrimeField>();
    /// The same, so that a long one has no code for words.
    const MAY_BE_WORD: bool = Raw::<F>::IS_POSSIBLE && size_of::<F>() == size_of::<u64>();

    /// The same field on another back end than the fastest.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        match &mut self.layout {
            Layout::Word(modulus) => modulus.backend = backend,
            Layout::Twin(twin) => *twin = twin.with_backend(backend),
            _ => {}
        }
        Self { backend, ..self }
    }

    #[inline]
    fn words(&self) -> Option<words::Kernels<'_, Raw<F>>> {
        let Layout::Word(modulus) = &self.layout else { return None };
        Some(words::Kernels(modulus, self.raw?))
    }

    #[inline]
    fn limbs(&self) -> Option<limbs::Kernels<'_, Self, Raw<F>>> {
        let Layout::Limbs(modulus) = self.layout else { return None };
        let storage = self.raw?;
        Some(limbs::Kernels { field: self, limbs: modulus.on(self.backend), storage })
    }

    /// A sum or a difference with no branch, which those of `ark-ff` have.
    #[inline(always)]
    fn on_limbs(&self, a: &F, b: &F, step: impl Fn(&mut [u64], &[u64], &[u64])) -> Option<F> {
        let (raw, mut result) =
            (self.raw.filter(|_| Raw::<F>::IS_POSSIBLE && !Self::MAY_EXTEND)?, [*a]);
        step(raw.words_mut(&mut result), raw.words_of(b), F::characteristic());
        Some(result[0])
    }

    #[inline]
    fn is_extension(&self) -> bool {
        Self::MAY_EXTEND && matches!(self.layout, Layout::Extension)
    }

    fn extension(&self) -> Extension<F> {
        Extension::new(Ark::default().with_backend(self.backend))
    }

    fn in_prime_field(a: &F) -> Option<F::BasePrimeField> {
        a.to_base_prime_field_elements().next().filter(|_| F::extension_degree() == 1)
    }
}

impl<F: Field> Default for Ark<F> {
    fn default() -> Self {
        let layout = Layout::of::<F>();
        let raw = Raw::checked().filter(|_| matches!(layout, Layout::Word(_) | Layout::Limbs(_)));
        Self { layout, raw, backend: Backend::fastest() }
    }
}

impl<F> fmt::Debug for Ark<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ark").field(&PhantomData::<F>).field(&self.backend).finish()
    }
}

impl<F> PartialEq for Ark<F> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<F: Field> Arithmetic for Ark<F> {
    type Scalar = F;

    #[inline]
    fn natural(&self, n: u64) -> F {
        match n {
            0 => F::ZERO,
            1 => F::ONE,
            _ => F::from(n),
        }
    }

    fn natural_products(&self, factors: MatrixRef<'_, u64>) -> Vec<F> {
        match self.limbs() {
            Some(kernels) => kernels.natural_products(factors),
            None => plain::natural_products(self, factors),
        }
    }

    #[inline]
    fn add(&self, a: &F, b: &F) -> F {
        self.on_limbs(a, b, add_in_place).unwrap_or_else(|| *a + b)
    }

    #[inline]
    fn sub(&self, a: &F, b: &F) -> F {
        self.on_limbs(a, b, sub_in_place).unwrap_or_else(|| *a - b)
    }

    #[inline]
    fn mul(&self, a: &F, b: &F) -> F {
        /// A call costs little beside a long product, and inlining each one is slow to compile.
        #[inline(never)]
        fn long_product<F: Field>(a: &F, b: &F) -> F {
            *a * b
        }
        if size_of::<F>() > 8 { long_product(a, b) } else { *a * b }
    }

    #[inline]
    fn blind_mul(&self, a: &F, b: &F) -> F {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.mul(a, b);
        }
        self.limbs().and_then(|kernels| kernels.scalar_mul(a, b)).unwrap_or_else(|| self.mul(a, b))
    }

    fn inverse(&self, a: &F) -> Option<F> {
        a.inverse()
    }

    #[inline]
    fn vet(&self, _: &[F]) -> Result<(), Unfit> {
        if matches!(self.layout, Layout::Faulty) { Err(Unfit::FaultyField) } else { Ok(()) }
    }

    fn is_negative(&self, a: &F) -> bool {
        Self::in_prime_field(a).is_some_and(|a| a.into_bigint() > (-a).into_bigint())
    }

    fn to_word(&self, a: &F) -> Option<u64> {
        let number = Self::in_prime_field(a)?.into_bigint();
        let (low, high) = number.as_ref().split_first()?;
        high.iter().all(|&limb| limb == 0).then_some(*low)
    }

    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<F>)> {
        let degree = F::extension_degree();
        let unit = |i: u64| F::from_base_prime_field_elems((0..degree).map(|j| (i == j).into()));
        Some((F::characteristic().into(), (0..degree).map(unit).collect::<Option<_>>()?))
    }

    /// Uniform limbs are a uniform element, whatever R is.
    fn draw(&self, scalars: &mut [F], source: &mut random::Source<'_>) {
        let Some(raw) = self.raw else { return plain::draw(self, scalars, source) };
        let mut largest = F::characteristic().to_vec();
        largest[0] -= 1;
        random::up_to(raw.words_mut(scalars), &largest, source);
    }

    fn cutoffs(&self) -> Cutoffs {
        match self.layout {
            Layout::Word(modulus) => modulus.cutoffs(),
            Layout::Limbs(_) | Layout::Extension => Cutoffs::LIMBS,
            Layout::Twin(_) | Layout::Opaque | Layout::Faulty => Cutoffs::SCALAR,
        }
    }

    fn dot(&self, x: &[F], y: &[F]) -> F {
        /// `ark-ff` reduces once for as many of these products as its spare bits allow.
        const GROUP: usize = 12;

        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.dot(x, y);
        }
        if let Some(kernels) = self.limbs() {
            let sum = kernels.dot(x, y).or_else(|| self.limbs()?.scalar_dot(x, y));
            return sum.unwrap_or_else(|| plain::dot(self, x, y));
        }
        if self.is_extension() && Extension::<F>::suits_dot(x.len()) {
            return self.extension().dot(x, y);
        }
        assert_eq!(x.len(), y.len());
        let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<GROUP>(), y.as_chunks::<GROUP>());
        let groups = x.iter().zip(y).map(|(x, y)| F::sum_of_products(x, y));
        groups.sum::<F>() + plain::dot(self, x_rest, y_rest)
    }

    fn add_scaled(&self, y: &mut [F], a: &F, x: &[F]) {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.add_scaled(y, a, x);
        }
        match self.limbs() {
            Some(kernels) => kernels.add_scaled(y, a, x),
            None if self.is_extension()
                && Extension::<F>::suits_update(y.len())
                && !plain::is_trivial(self, a) =>
            {
                self.extension().add_scaled(y, a, x)
            }
            None => plain::add_scaled(self, y, a, x),
        }
    }

    fn scale(&self, y: &mut [F], a: &F) {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.scale(y, a);
        }
        match self.limbs() {
            Some(kernels) => kernels.scale(y, a),
            None => plain::scale(self, y, a),
        }
    }

    fn horner_step(&self, y: &mut [F], x: &[F], c: &F) {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.horner_step(y, x, c);
        }
        match self.limbs() {
            Some(kernels) => {
                kernels.horner_step(y, x, Some(c), |y, x| self.add(&self.blind_mul(y, x), c))
            }
            None if self.is_extension() && Extension::<F>::suits_update(y.len()) => {
                self.extension().horner_step(y, x, c)
            }
            None => plain::horner_step(self, y, x, c),
        }
    }

    fn multiply_entries(&self, y: &mut [F], x: &[F]) {
        match self.limbs() {
            Some(kernels) => kernels.horner_step(y, x, None, |y, x| self.blind_mul(y, x)),
            None => self.horner_step(y, x, &F::ZERO),
        }
    }

    fn add_product(
        &self,
        c: MatrixMut<'_, F>,
        factor: &F,
        a: MatrixRef<'_, F>,
        b: MatrixRef<'_, F>,
    ) {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.add_product(self, c, factor, a, b);
        }
        if let Some(kernels) = self.limbs() {
            return kernels.add_product(c, factor, a, b);
        }
        shares::product_work(&c, a, b);
        let shape = [a.rows(), a.columns(), b.columns()];
        match self.layout {
            Layout::Twin(field) if twin::suits_product(shape) => {
                twin::add_product(&field, c, factor, [a, b]);
            }
            _ if self.is_extension() && Extension::<F>::suits(shape) => {
                self.extension().add_product(c, factor, [a, b]);
            }
            _ => plain::add_product_by_dots(self, c, factor, a, b),
        }
    }

    fn add_outer_product(&self, c: MatrixMut<'_, F>, column: &[F], row: &[F]) {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.add_outer_product(self, c, column, row);
        }
        plain::add_outer_product(self, c, column, row);
    }

    fn transform(&self, domain: &Domain<F>) -> Option<Transform<F>> {
        if self.is_extension()
            && let Some(transform) =
                widened::transform(&Ark::default().with_backend(self.backend), domain)
        {
            return Some(transform);
        }
        Some(Transform::on(self, domain, |field, group, factors| {
            if Self::MAY_BE_WORD
                && let Some(kernels) = field.words()
            {
                return kernels.butterflies(group, factors);
            }
            field
                .limbs()?
                .butterflies((group, factors), |field| field.limbs().expect("it had them"))
        }))
    }

    fn cyclic_product(&self, a: &[F], b: &[F], len: usize) -> Option<Vec<F>> {
        if Self::MAY_BE_WORD
            && let Some(kernels) = self.words()
        {
            return kernels.cyclic_product(a, b, len);
        }
        match self.layout {
            Layout::Twin(field) => twin::cyclic_product(&field, a, b, len),
            _ if self.is_extension() => self.extension().cyclic_product(a, b, len),
            _ => self.limbs()?.cyclic_product(a, b, len),
        }
    }
}
