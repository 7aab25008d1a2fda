//! The two traits that every algorithm is written against.

use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::{Cutoffs, Domain, Matrix, MatrixMut, MatrixRef, Transform, Unfit, revealed};
#[cfg(feature = "rationals")]
use crate::{NumberError, Rational};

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
///
/// In a prime field or GF(2ᵏ), no branch and no address in a sum, a difference or a kernel depends on a
/// scalar. The exceptions are for public data: [`mul`](Self::mul), inverses, the one factor of
/// [`add_scaled`](Self::add_scaled) and [`scale`](Self::scale), and the left factor of a product of matrices.
pub trait Arithmetic: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// The elements.
    type Scalar: Scalar<Field = Self>;

    /// Whether this is the field of the rationals, whose scalars grow.
    const IS_RATIONAL: bool = false;

    /// The sum of `n` ones.
    fn natural(&self, n: u64) -> Self::Scalar;

    /// The same for the product of each column of some numbers.
    fn natural_products(&self, factors: MatrixRef<'_, u64>) -> Vec<Self::Scalar> {
        plain::natural_products(self, factors)
    }

    /// Returns `a + b`.
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// Returns `a − b`.
    fn sub(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// Returns `a·b`.
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// The same, where a factor is a value that must steer nothing.
    #[inline]
    fn blind_mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        self.mul(a, b)
    }

    /// Returns `1/a`, or `None` for zero.
    fn inverse(&self, a: &Self::Scalar) -> Option<Self::Scalar>;

    /// The element that a number stands for.
    ///
    /// # Errors
    /// The number's denominator is zero in this field, or the number names no element of it.
    #[cfg(feature = "rationals")]
    fn element(&self, number: &Rational) -> Result<Self::Scalar, NumberError> {
        number.in_prime_field_of(self)
    }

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
    #[cfg(feature = "rationals")]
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
        revealed(are_fit).then_some(()).ok_or(Unfit::ForeignScalar)
    }

    /// Whether a person would write `a` with a minus sign: in a prime field, whether it exceeds p/2.
    fn is_negative(&self, _a: &Self::Scalar) -> bool {
        false
    }

    /// The natural number that `a` is displayed as, if it fits a word and is cheap to find.
    fn to_word(&self, _a: &Self::Scalar) -> Option<u64> {
        None
    }

    /// The [`element`](Self::element) that each byte names, if they all name one.
    #[cfg(feature = "rationals")]
    fn read_bytes(&self, bytes: &[u8]) -> Option<Vec<Self::Scalar>> {
        plain::read_bytes(self, bytes)
    }

    /// The [`to_word`](Self::to_word) of each scalar, if they all fit a byte.
    fn to_bytes(&self, scalars: &[Self::Scalar]) -> Option<Vec<u8>> {
        plain::to_bytes(self, scalars)
    }

    /// The scalar as a fraction, if this is the field of the rationals.
    #[inline]
    #[cfg(feature = "rationals")]
    fn as_rational<'a>(&self, _a: &'a Self::Scalar) -> Option<&'a Rational> {
        None
    }

    /// The bits of a rational scalar's numerator and denominator. In a finite field it is 0.
    #[inline]
    fn fraction_bits(&self, _a: &Self::Scalar) -> usize {
        0
    }

    /// For a finite field: its characteristic p in limbs, the lowest first, and a basis over GF(p).
    ///
    /// Finding the roots of a polynomial needs these.
    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<Self::Scalar>)> {
        None
    }

    /// Draws each scalar uniformly, given a source of random bytes.
    ///
    /// # Panics
    /// If the field is not finite.
    fn draw(&self, scalars: &mut [Self::Scalar], source: &mut dyn FnMut(&mut [u8])) {
        plain::draw(self, scalars, source);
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

    /// Sets `yᵢ *= xᵢ`.
    #[inline]
    fn multiply_entries(&self, y: &mut [Self::Scalar], x: &[Self::Scalar]) {
        self.horner_step(y, x, &self.zero());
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

    /// The same, where the left factor has the values and the right one is a public linear map.
    fn add_images(
        &self,
        mut c: MatrixMut<'_, Self::Scalar>,
        factor: &Self::Scalar,
        values: MatrixRef<'_, Self::Scalar>,
        map: MatrixRef<'_, Self::Scalar>,
    ) {
        if Self::IS_RATIONAL {
            return self.add_product(c, factor, values, map);
        }
        let mut sums = c.view().transpose();
        self.add_product(
            sums.view_mut(),
            factor,
            map.transpose().view(),
            values.transpose().view(),
        );
        c.copy_from(sums.transpose().view());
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

    /// What [`Transform::new`] gives, if the field has butterflies of its own.
    fn transform(&self, _domain: &Domain<Self::Scalar>) -> Option<Transform<Self::Scalar>> {
        None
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

impl<S: Scalar> Matrix<S> {
    /// The identity matrix.
    pub fn identity(field: &S::Field, size: usize) -> Self {
        let mut identity = Self::filled(field.zero(), size, size);
        (0..size).for_each(|i| identity[i][i] = field.one());
        identity
    }

    /// The product over a field, on several threads if it is large.
    #[must_use]
    pub fn product(&self, field: &S::Field, other: &Self) -> Self {
        let mut product = Self::filled(field.zero(), self.rows(), other.columns());
        field.add_product(product.view_mut(), &field.one(), self.view(), other.view());
        product
    }

    /// The same where these rows are values, as by [`Arithmetic::add_images`].
    #[must_use]
    pub fn images(&self, field: &S::Field, map: &Self) -> Self {
        let mut images = Self::filled(field.zero(), self.rows(), map.columns());
        field.add_images(images.view_mut(), &field.one(), self.view(), map.view());
        images
    }
}

/// The default kernels, written on a field's scalar operations or on its simpler kernels.
///
/// A field that has its own falls back on these where they do not pay.
pub(crate) mod plain {
    use alloc::vec::Vec;

    use lexgame_job::parallel;

    use super::Arithmetic;
    use crate::shares::product_work;
    use crate::{Matrix, MatrixMut, MatrixRef, Scratch, random};

    #[cfg(feature = "rationals")]
    pub(crate) fn read_bytes<K: Arithmetic>(field: &K, bytes: &[u8]) -> Option<Vec<K::Scalar>> {
        let mut elements = Vec::new();
        for byte in 0..=largest_byte(bytes) {
            elements.push(field.element(&i64::from(byte).into()).ok()?);
        }
        Some(Vec::from_iter(bytes.iter().map(|&byte| elements[usize::from(byte)].clone())))
    }

    #[cfg(feature = "rationals")]
    pub(crate) fn largest_byte(bytes: &[u8]) -> u8 {
        bytes.iter().fold(0, |largest, &byte| byte.max(largest))
    }

    pub(crate) fn to_bytes<K: Arithmetic>(field: &K, scalars: &[K::Scalar]) -> Option<Vec<u8>> {
        let mut bytes = Vec::with_capacity(scalars.len());
        for a in scalars {
            bytes.push(field.to_word(a)?.try_into().ok()?);
        }
        Some(bytes)
    }

    pub(crate) fn natural_products<K: Arithmetic>(
        field: &K,
        factors: MatrixRef<'_, u64>,
    ) -> Vec<K::Scalar> {
        let naturals = |i| Vec::from_iter(factors.row(i).iter().map(|&n| field.natural(n)));
        product_of_rows(field, (0..factors.rows()).map(naturals), factors.columns())
    }

    /// The product of each column, of rows with so many entries.
    pub(crate) fn product_of_rows<K: Arithmetic>(
        field: &K,
        mut rows: impl Iterator<Item = Vec<K::Scalar>>,
        columns: usize,
    ) -> Vec<K::Scalar> {
        let mut products = rows.next().unwrap_or_else(|| parallel::repeat(field.one(), columns));
        for row in rows {
            field.multiply_entries(&mut products, &row);
        }
        products
    }

    /// In any finite field, with a number below p for each element of a basis.
    pub(crate) fn draw<K: Arithmetic>(
        field: &K,
        scalars: &mut [K::Scalar],
        source: &mut random::Source<'_>,
    ) {
        let (mut largest, basis) = field.prime_basis().expect("the field is finite");
        let radix = field.add(&field.natural(u64::MAX), &field.one());
        let append = |high: K::Scalar, &limb: &u64| {
            field.add(&field.mul(&high, &radix), &field.natural(limb))
        };

        // The lowest limb of a prime is not 0.
        largest[0] -= 1;
        let mut limbs = Scratch::from(alloc::vec![0; basis.len() * largest.len()]);
        for scalar in scalars {
            random::up_to(&mut limbs, &largest, source);
            let numbers = limbs.chunks(largest.len());
            let coordinates = numbers.map(|limbs| limbs.iter().rev().fold(field.zero(), append));
            *scalar = field.dot(&Scratch::from_iter(coordinates), &basis);
        }
    }

    pub(crate) fn dot<K: Arithmetic>(field: &K, x: &[K::Scalar], y: &[K::Scalar]) -> K::Scalar {
        assert_eq!(x.len(), y.len());
        x.iter().zip(y).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.blind_mul(x, y)))
    }

    pub(crate) fn add_scaled<K: Arithmetic>(
        field: &K,
        y: &mut [K::Scalar],
        a: &K::Scalar,
        x: &[K::Scalar],
    ) {
        assert_eq!(x.len(), y.len());
        if *a == field.one() {
            y.iter_mut().zip(x).for_each(|(y, x)| *y = field.add(y, x));
        } else if *a == field.neg(&field.one()) {
            y.iter_mut().zip(x).for_each(|(y, x)| *y = field.sub(y, x));
        } else if !field.is_zero(a) {
            for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !is_needless(field, x)) {
                *y = field.add(y, &field.blind_mul(a, x));
            }
        }
    }

    pub(crate) fn scale<K: Arithmetic>(field: &K, y: &mut [K::Scalar], a: &K::Scalar) {
        if *a == field.neg(&field.one()) {
            y.iter_mut().for_each(|y| *y = field.neg(y));
        } else if *a != field.one() {
            y.iter_mut().for_each(|y| *y = field.blind_mul(y, a));
        }
    }

    /// Whether an entry is a zero that may be skipped. Only Q keeps no secrets.
    #[inline]
    fn is_needless<K: Arithmetic>(field: &K, a: &K::Scalar) -> bool {
        K::IS_RATIONAL && field.is_zero(a)
    }

    /// Whether a factor is 0, 1 or −1.
    pub(crate) fn is_trivial<K: Arithmetic>(field: &K, a: &K::Scalar) -> bool {
        field.is_zero(a) || *a == field.one() || *a == field.neg(&field.one())
    }

    pub(crate) fn horner_step<K: Arithmetic>(
        field: &K,
        y: &mut [K::Scalar],
        x: &[K::Scalar],
        c: &K::Scalar,
    ) {
        assert_eq!(x.len(), y.len());
        y.iter_mut().zip(x).for_each(|(y, x)| *y = field.add(&field.blind_mul(y, x), c));
    }

    /// Each entry is one dot product, so it is reduced once.
    pub(crate) fn add_product_by_dots<K: Arithmetic>(
        field: &K,
        c: MatrixMut<'_, K::Scalar>,
        factor: &K::Scalar,
        a: MatrixRef<'_, K::Scalar>,
        b: MatrixRef<'_, K::Scalar>,
    ) {
        /// A short row of long scalars has no vector kernel, so there one reduction repays the transposition.
        const SHORT: usize = 256;

        let is_slow = !K::IS_RATIONAL && size_of::<K::Scalar>() > 8 && b.columns() < SHORT;
        if a.rows() == 1 && !is_slow || a.columns() <= 2 {
            return add_product_by_rows(field, c, factor, a, b);
        }
        let work = product_work(&c, a, b);
        let transposed = b.entries().filter(|_| b.columns() == 1).ok_or_else(|| b.transpose());
        let columns =
            transposed.as_ref().map_or_else(Matrix::view, |one| MatrixRef::new(one, 1, one.len()));
        // A column's trailing zeros cost nothing: tails and triangular matrices have many.
        let columns: Vec<&[K::Scalar]> = (columns.iter())
            .map(|column| {
                &column[..column.iter().rposition(|x| !is_needless(field, x)).map_or(0, |i| i + 1)]
            })
            .collect();
        let is_scaled = *factor != field.one();
        c.for_each_row(parallel::cost::<K::Scalar>(work), |i, row| {
            for (entry, column) in row.iter_mut().zip(&columns).filter(|(_, c)| !c.is_empty()) {
                let sum = field.dot(&a.row(i)[..column.len()], column);
                *entry =
                    field.add(entry, &if is_scaled { field.blind_mul(factor, &sum) } else { sum });
            }
        });
    }

    /// Each row is a combination of the rows of `b`, so nothing is copied.
    pub(crate) fn add_product_by_rows<K: Arithmetic>(
        field: &K,
        c: MatrixMut<'_, K::Scalar>,
        factor: &K::Scalar,
        a: MatrixRef<'_, K::Scalar>,
        b: MatrixRef<'_, K::Scalar>,
    ) {
        let work = product_work(&c, a, b);
        c.for_each_row(parallel::cost::<K::Scalar>(work), |i, row| {
            for (k, weight) in a.row(i).iter().enumerate() {
                field.add_scaled(row, &field.mul(factor, weight), b.row(k));
            }
        });
    }

    pub(crate) fn add_outer_product<K: Arithmetic>(
        field: &K,
        c: MatrixMut<'_, K::Scalar>,
        column: &[K::Scalar],
        row: &[K::Scalar],
    ) {
        let column = MatrixRef::new(column, column.len(), 1);
        add_product_by_rows(field, c, &field.one(), column, MatrixRef::new(row, 1, row.len()));
    }

    /// Montgomery's trick as a tree, `1/x = y·1/(x·y)`, so that each round is a slice kernel.
    pub(crate) fn batch_inverse<K: Arithmetic>(field: &K, values: &mut [K::Scalar]) {
        /// One inversion is shared by this many entries, which stay in the cache and on one thread.
        const BLOCK: usize = 4096;

        let cost = parallel::cost::<K::Scalar>(3 * values.len());
        parallel::for_each(values.chunks_mut(BLOCK), cost, |block| {
            let mut zeros = Vec::new();
            for (i, value) in block.iter_mut().enumerate() {
                if field.is_zero(value) {
                    zeros.push(i);
                    *value = field.one();
                }
            }
            invert_units(field, block);
            for i in zeros {
                block[i] = field.zero();
            }
        });
    }

    fn invert_units<K: Arithmetic>(field: &K, values: &mut [K::Scalar]) {
        if let [value] = values {
            *value = field.inverse(value).expect("a product of units is a unit");
            return;
        }
        let half = values.len() / 2;
        let (left, right) = values.split_at_mut(half);
        let mut products = right.to_vec();
        field.multiply_entries(&mut products[..half], left);
        invert_units(field, &mut products);
        left.swap_with_slice(&mut right[..half]);
        field.multiply_entries(left, &products[..half]);
        field.multiply_entries(&mut right[..half], &products[..half]);
        right[half..].clone_from_slice(&products[half..]);
    }
}
