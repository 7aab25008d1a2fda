//! The two traits that every algorithm is written against.

use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::{MatrixMut, MatrixRef, NumberError, Rational, plain};

/// An element of a field. Equal elements have equal representations.
pub trait Scalar: Clone + Eq + Hash + Debug + Display + Send + Sync + 'static {
    /// The field that computes with this type.
    type Field: Arithmetic<Scalar = Self>;
}

/// A field: its operations on single scalars, and its kernels on slices and matrices.
///
/// The kernels have plain default bodies, which a field overrides where it can do better.
/// Like the methods of slices, they panic when the shapes of their arguments disagree. They
/// take it on trust that each scalar belongs to this field: see [`vet`](Self::vet).
pub trait Arithmetic: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// The elements.
    type Scalar: Scalar<Field = Self>;

    /// Whether this is the field of the rationals, whose scalars grow. See [`as_rational`](Self::as_rational).
    const IS_RATIONAL: bool = false;

    /// The sum of `n` ones.
    fn natural(&self, n: u64) -> Self::Scalar;

    /// Returns `a + b`.
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// Returns `a − b`.
    fn sub(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// Returns `a·b`.
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// Returns `1/a`, or `None` for zero.
    fn inverse(&self, a: &Self::Scalar) -> Option<Self::Scalar>;

    /// The element that a number stands for.
    ///
    /// # Errors
    /// The number's denominator is zero in this field, or the number names no element of it.
    fn element(&self, number: &Rational) -> Result<Self::Scalar, NumberError>;

    /// Returns 0.
    #[inline]
    fn zero(&self) -> Self::Scalar {
        self.natural(0)
    }

    /// Returns 1.
    #[inline]
    fn one(&self) -> Self::Scalar {
        self.natural(1)
    }

    /// The sum of `n` ones, negated if `n` is negative.
    #[inline]
    fn integer(&self, n: i64) -> Self::Scalar {
        let magnitude = self.natural(n.unsigned_abs());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    /// Returns `−a`.
    #[inline]
    fn neg(&self, a: &Self::Scalar) -> Self::Scalar {
        self.sub(&self.zero(), a)
    }

    /// Whether `a` is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Scalar) -> bool {
        *a == self.zero()
    }

    /// Returns `a` to the power `exponent`, with 0⁰ = 1.
    #[inline]
    fn pow(&self, a: &Self::Scalar, exponent: u64) -> Self::Scalar {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one();
        };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// Reads a number in any form that [`Rational`] reads.
    ///
    /// # Errors
    /// The text is no number, or [`element`](Self::element) refuses the number.
    fn parse(&self, text: &str) -> Result<Self::Scalar, NumberError> {
        self.element(&text.parse()?)
    }

    /// False for a scalar that can only have come from a larger field with the same scalar type.
    fn contains(&self, _a: &Self::Scalar) -> bool {
        true
    }

    /// Checks that these scalars are fit to compute with. Everything that takes a caller's does.
    ///
    /// # Errors
    /// One of them is not in this field, or the field's own arithmetic is wrong.
    fn vet(&self, scalars: &[Self::Scalar]) -> Result<(), Unfit> {
        let are_fit = scalars.iter().fold(true, |all, a| all & self.contains(a));
        are_fit.then_some(()).ok_or(Unfit::ForeignScalar)
    }

    /// Whether a person would write `a` with a minus sign: in a prime field, whether it exceeds p/2.
    fn is_negative(&self, _a: &Self::Scalar) -> bool {
        false
    }

    /// The natural number that `a` is displayed as, if it fits a word and is cheap to find.
    fn to_word(&self, _a: &Self::Scalar) -> Option<u64> {
        None
    }

    /// The scalar as a fraction, if this is the field of the rationals.
    #[inline]
    fn as_rational<'a>(&self, _a: &'a Self::Scalar) -> Option<&'a Rational> {
        None
    }

    /// For a finite field: its characteristic p in limbs, the lowest first, and a basis over GF(p).
    ///
    /// Finding the roots of a polynomial needs these.
    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<Self::Scalar>)> {
        None
    }

    /// The sizes at which the fast algorithms overtake the plain ones in this field.
    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::NO_TRANSFORM
    }

    /// Returns `Σ xᵢ·yᵢ`.
    fn dot(&self, x: &[Self::Scalar], y: &[Self::Scalar]) -> Self::Scalar {
        plain::dot(self, x, y)
    }

    /// Sets `y += a·x`.
    fn add_scaled(&self, y: &mut [Self::Scalar], a: &Self::Scalar, x: &[Self::Scalar]) {
        plain::add_scaled(self, y, a, x);
    }

    /// Sets `y *= a`.
    fn scale(&self, y: &mut [Self::Scalar], a: &Self::Scalar) {
        plain::scale(self, y, a);
    }

    /// Sets `yᵢ = yᵢ·xᵢ + c`: one step of Horner's rule at many points at once.
    fn horner_step(&self, y: &mut [Self::Scalar], x: &[Self::Scalar], c: &Self::Scalar) {
        plain::horner_step(self, y, x, c);
    }

    /// Sets `c += factor·a·b`, on several threads if it is large.
    fn add_product(
        &self,
        c: MatrixMut<'_, Self::Scalar>,
        factor: &Self::Scalar,
        a: MatrixRef<'_, Self::Scalar>,
        b: MatrixRef<'_, Self::Scalar>,
    ) {
        plain::add_product_by_dots(self, c, factor, a, b);
    }

    /// The rank-one update `c += column·row`, on several threads if it is large.
    fn add_outer_product(
        &self,
        c: MatrixMut<'_, Self::Scalar>,
        column: &[Self::Scalar],
        row: &[Self::Scalar],
    ) {
        plain::add_outer_product(self, c, column, row);
    }

    /// Inverts every entry but the zeros, which stay, in about three products each.
    fn batch_inverse(&self, values: &mut [Self::Scalar]) {
        plain::batch_inverse(self, values);
    }

    /// The product of two polynomials modulo `x^len − 1`, by transforms.
    ///
    /// Returns `None` if the field has no transform of this length, or if a factor is longer.
    /// Every finite field of this crate has one for each power of two from 32 to 2²⁰.
    fn cyclic_product(
        &self,
        _a: &[Self::Scalar],
        _b: &[Self::Scalar],
        _len: usize,
    ) -> Option<Vec<Self::Scalar>> {
        None
    }
}

/// Why some scalars are refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// A scalar belongs to another field.
    #[error("a scalar belongs to another field")]
    ForeignScalar,
    /// The scalar type multiplies wrongly, so no result over it could be trusted.
    #[error("`SmallFp` of ark-ff multiplies wrongly modulo this prime: use `Fp64` or `Prime32`")]
    FaultyField,
}

/// The sizes from which each fast univariate algorithm is used.
///
/// They decide the time alone, never the result. The benchmark `cutoffs` measures them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutoffs {
    /// The length of the shorter factor from which a product leaves the schoolbook method.
    pub product: usize,
    /// The number of nodes from which one polynomial goes through a subproduct tree.
    pub tree: usize,
    /// The number of nodes from which even a batch of polynomials does, in place of a matrix.
    pub batch_tree: usize,
}

impl Cutoffs {
    /// Vectorised matrix products hold out for a long time.
    pub(crate) const VECTOR: Self = Self { product: 64, tree: 512, batch_tree: 4096 };
    /// Scalar products, and a transform.
    pub(crate) const SCALAR: Self = Self { product: 32, tree: 256, batch_tree: 512 };
    /// Products of limbs are slow beside their transforms, and fast in a product of matrices.
    pub(crate) const LIMBS: Self = Self { product: 16, tree: 128, batch_tree: 2048 };
    /// A transform is several over a smaller field.
    pub(crate) const EXTENSION: Self = Self { product: 64, tree: 256, batch_tree: 1024 };
    /// A sum of products is cheap beside the transforms, and a single product is not.
    pub(crate) const CARRYLESS: Self = Self { product: 64, tree: 128, batch_tree: 1024 };
    /// Only Karatsuba's method stands behind the tree.
    pub(crate) const NO_TRANSFORM: Self = Self { product: 64, tree: 512, batch_tree: 1024 };
}
