//! Small Galois fields chosen at run time.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use bytemuck::TransparentWrapper;
#[cfg(feature = "rationals")]
use dashu_int::{Sign, ops::UnsignedAbs};

#[cfg(feature = "rationals")]
use super::fractions::parse_names;
use super::galois_pieces::Pieces;
use super::galois_spread::Spread;
use super::galois_tables::{Tables, digits};
use super::limits::{FieldError, MAX_GALOIS_ORDER};
use super::storage::{Storage, Transparent};
use crate::backend::byte_maps::ByteMaps;
use crate::binary::BinaryModulus;
use crate::binary::byte_pairs::BytePairs;
use crate::binary::nibbles::Nibbles;
use crate::binary::serial::Serial;
use crate::transform::{Group, Kernel};
use crate::word::Modulus;
use crate::{
    Arithmetic, Backend, Cutoffs, Domain, MatrixMut, MatrixRef, Prime32, Scalar, Scratch,
    Transform, Unfit, plain, random, revealed,
};
#[cfg(feature = "rationals")]
use crate::{NumberError, Rational};

/// GF(pᵏ): the polynomials in `a` over GF(p), modulo an irreducible one of degree k.
#[derive(Clone)]
pub struct Galois {
    tables: Arc<Tables>,
    kernels: Arc<Kernels>,
    /// In characteristic 2.
    serial: Option<Serial>,
    backend: Backend,
}

enum Kernels {
    Nibbles(Nibbles),
    BytePairs(BytePairs),
    Odd(Spread, Option<Pieces>),
}

/// An element of a [`Galois`] field: the integer whose base-p digits are its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, TransparentWrapper)]
#[repr(transparent)]
pub struct GaloisElement(u16);

impl GaloisElement {
    /// The integer that names the element. Its lowest base-p digit is the constant coefficient.
    pub fn value(self) -> u16 {
        self.0
    }
}

impl Galois {
    /// The most elements that the field may have.
    pub const MAX_ORDER: u32 = MAX_GALOIS_ORDER;

    /// GF(p^degree) with the default modulus: the monic irreducible polynomial whose
    /// coefficients, as base-p digits, make the least integer. For GF(2⁸) that is the one of AES.
    ///
    /// # Errors
    /// `p` is not a prime, or the order is not supported.
    pub fn new(p: u32, degree: u32) -> Result<Self, FieldError> {
        let order = Self::checked_order(&Prime32::new(p)?, degree)?;
        (order..2 * order).find_map(|n| Self::build(p, digits(n, p))).ok_or(FieldError::Reducible)
    }

    /// The field with this modulus, given by its coefficients with the constant first.
    ///
    /// # Errors
    /// `p` is not a prime, the order is not supported, or the modulus is reducible.
    pub fn with_modulus(p: u32, modulus: &[u32]) -> Result<Self, FieldError> {
        let base = Prime32::new(p)?;
        let degree = modulus.iter().rposition(|c| c % p != 0).unwrap_or(0);
        Self::checked_order(&base, degree.try_into().unwrap_or(u32::MAX))?;
        let mut monic: Vec<_> =
            modulus[..=degree].iter().map(|&c| base.natural(c.into())).collect();
        let scale = base.inverse(&monic[degree]).ok_or(FieldError::Reducible)?;
        base.scale(&mut monic, &scale);
        Self::build(p, monic.iter().map(|c| c.value()).collect()).ok_or(FieldError::Reducible)
    }

    /// Conway's polynomial for GF(p^degree), with the constant first. It is the modulus that GAP, Magma,
    /// Sage and Singular take.
    ///
    /// # Errors
    /// `p` is not a prime, or the order is not supported.
    pub fn conway_modulus(p: u32, degree: u32) -> Result<Vec<u32>, FieldError> {
        Self::checked_order(&Prime32::new(p)?, degree)?;
        Ok(super::conway::search(p, degree))
    }

    /// The same field on another back end than the fastest.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Sees the integers that name some elements as those, with no copy.
    ///
    /// # Errors
    /// One of them names no element.
    pub fn view<'a>(&self, names: &'a [u16]) -> Result<&'a [GaloisElement], Unfit> {
        self.vet(GaloisElement::wrap_slice(names)).map(|()| GaloisElement::wrap_slice(names))
    }

    /// The same for integers that are to change.
    ///
    /// # Errors
    /// One of them names no element.
    pub fn view_mut<'a>(&self, names: &'a mut [u16]) -> Result<&'a mut [GaloisElement], Unfit> {
        self.view(names)?;
        Ok(GaloisElement::wrap_slice_mut(names))
    }

    /// The prime p.
    pub fn characteristic(&self) -> u32 {
        self.tables.p
    }

    /// The coefficients of the monic modulus, with the constant first.
    pub fn modulus(&self) -> &[u32] {
        &self.tables.modulus
    }

    /// All the elements, so that the one at position `n` is the one named `n`.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = GaloisElement> + Clone + use<> {
        (0..self.tables.logs.len()).map(|n| GaloisElement(n as u16))
    }

    pub(super) fn backend(&self) -> Backend {
        self.backend
    }

    /// In characteristic 2, if an element fits a byte, the products with each element.
    pub(super) fn byte_maps(&self) -> Option<&ByteMaps> {
        if let Kernels::Nibbles(nibbles) = &*self.kernels { Some(nibbles.maps()) } else { None }
    }

    fn checked_order(base: &Prime32, degree: u32) -> Result<u32, FieldError> {
        let order = base.modulus().checked_pow(degree);
        order
            .filter(|order| (2..=Self::MAX_ORDER).contains(order))
            .ok_or(FieldError::UnsupportedOrder)
    }

    fn build(p: u32, modulus: Vec<u32>) -> Option<Self> {
        let tables = Arc::new(Tables::new(p, modulus)?);
        let product = |a: usize, b: usize| match [a, b].map(|n| tables.logs.get(n)) {
            [Some(a), Some(b)] => tables.powers[(a + b) as usize],
            _ => 0,
        };
        let kernels = match (p, tables.logs.len()) {
            (2, ..=256) => Kernels::Nibbles(Nibbles::new(|a, b| product(a, b) as u8)),
            (2, _) => Kernels::BytePairs(BytePairs::new(product)),
            _ => Kernels::Odd(Spread::new(&tables), Pieces::new(&tables)),
        };
        let serial = (p == 2).then(|| Serial::new(&tables.modulus[..tables.modulus.len() - 1]));
        Some(Self { tables, kernels: Arc::new(kernels), serial, backend: Backend::fastest() })
    }

    /// Kronecker's substitution: each coefficient's digits, with room for those of a product.
    fn kronecker_product(
        &self,
        a: &[GaloisElement],
        b: &[GaloisElement],
        len: usize,
    ) -> Option<Vec<GaloisElement>> {
        let (p, degree) = (self.tables.p, self.degree());
        let (mut base, stride) = (Modulus::new(p.into()), (2 * degree - 1).next_power_of_two());
        base.backend = self.backend;
        let spread = |f: &[GaloisElement]| {
            let mut digits = alloc::vec![0u32; f.len() * stride];
            for (places, coefficient) in digits.chunks_exact_mut(stride).zip(f) {
                let mut rest = u64::from(coefficient.0);
                for place in &mut places[..degree] {
                    let (quotient, digit) = base.div_rem(rest);
                    (rest, *place) = (quotient, digit as u32);
                }
            }
            digits
        };
        let product = base.cyclic_product(&spread(a), &spread(b), len.checked_mul(stride)?)?;

        // The digits from place k on are those of a multiple of aᵏ, which the modulus gives.
        let named = |digits: &[u32]| {
            GaloisElement(digits.iter().rev().fold(0, |high, digit| high * p + digit) as u16)
        };
        let top = self.neg(&named(&self.modulus()[..degree]));
        let coefficient = |digits: &[u32]| {
            let (low, high) = digits[..2 * degree - 1].split_at(degree);
            self.add(&named(low), &self.mul(&named(high), &top))
        };
        Some(product.chunks_exact(stride).map(coefficient).collect())
    }

    fn butterflies(
        &self,
        group: Group,
        factors: &[GaloisElement],
    ) -> Option<Kernel<GaloisElement>> {
        let (field, factors) = (self.clone(), WORDS.words(factors).to_vec());
        let words_in_a_lane = if self.degree() <= 8 { 2 } else { 4 };
        (group == Group::Subspace).then(|| Kernel {
            shortest: words_in_a_lane * self.backend.fitting(0).lanes(),
            fuses: true,
            run: Box::new(move |pass| {
                let pass = pass.on_words(GaloisElement::peel_slice_mut);
                match &*field.kernels {
                    Kernels::Nibbles(nibbles) => nibbles.butterflies(field.backend, &factors, pass),
                    Kernels::BytePairs(pairs) => pairs.butterflies(field.backend, &factors, pass),
                    Kernels::Odd(..) => panic!("only characteristic 2 has transforms on sums"),
                }
            }),
        })
    }

    /// `a + b = a·(1 + b/a)`.
    #[inline]
    fn add_by_logarithms(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        if a.0 == 0 || b.0 == 0 {
            return GaloisElement(a.0 | b.0);
        }
        let ratio = self.log(b) + self.units() - self.log(a);
        self.power(self.log(a) + self.tables.successors[ratio] as usize)
    }

    fn degree(&self) -> usize {
        self.tables.modulus.len() - 1
    }

    #[inline]
    fn units(&self) -> usize {
        self.tables.logs.len() - 1
    }

    #[inline]
    fn log(&self, a: &GaloisElement) -> usize {
        self.tables.log(a.0)
    }

    #[inline]
    fn power(&self, log: usize) -> GaloisElement {
        GaloisElement(self.tables.powers[log])
    }
}

impl Storage for Transparent<GaloisElement> {
    type Scalar = GaloisElement;
    type Word = u16;

    fn words(self, scalars: &[GaloisElement]) -> &[u16] {
        GaloisElement::peel_slice(scalars)
    }

    fn words_mut(self, scalars: &mut [GaloisElement]) -> &mut [u16] {
        GaloisElement::peel_slice_mut(scalars)
    }

    fn zero(self) -> GaloisElement {
        GaloisElement(0)
    }
}

pub(super) const WORDS: Transparent<GaloisElement> = Transparent::NEW;

impl Scalar for GaloisElement {
    type Field = Galois;
}

impl Arithmetic for Galois {
    type Scalar = GaloisElement;

    #[inline]
    fn natural(&self, n: u64) -> GaloisElement {
        GaloisElement(if n < 2 { n } else { n % u64::from(self.tables.p) } as u16)
    }

    #[inline]
    fn add(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        if self.tables.p == 2 { GaloisElement(a.0 ^ b.0) } else { self.add_by_logarithms(a, b) }
    }

    #[inline]
    fn sub(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &GaloisElement) -> GaloisElement {
        let p = self.tables.p;
        if p == 2 { *a } else { self.mul(a, &GaloisElement((p - 1) as u16)) }
    }

    #[inline]
    fn mul(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        GaloisElement(self.tables.mul(a.0, b.0))
    }

    #[inline]
    fn blind_mul(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        self.serial.map_or_else(|| self.mul(a, b), |serial| GaloisElement(serial.mul(a.0, b.0)))
    }

    fn inverse(&self, a: &GaloisElement) -> Option<GaloisElement> {
        (a.0 != 0).then(|| self.power(self.units() - self.log(a)))
    }

    /// An integer names an element, and a minus sign negates it.
    #[cfg(feature = "rationals")]
    fn element(&self, number: &Rational) -> Result<GaloisElement, NumberError> {
        let numerator = number.0.numerator();
        let named = u16::try_from(numerator.unsigned_abs()).ok().map(GaloisElement);
        let a = named.filter(|a| number.0.is_int() && self.contains(a));
        let a = a.ok_or(NumberError::NotAnElement { largest: self.units() as u64 })?;
        Ok(if numerator.sign() == Sign::Negative { self.neg(&a) } else { a })
    }

    #[cfg(feature = "rationals")]
    fn parse(&self, text: &str) -> Result<GaloisElement, NumberError> {
        parse_names(self, text)
    }

    fn contains(&self, a: &GaloisElement) -> bool {
        usize::from(a.0) <= self.units()
    }

    fn vet(&self, scalars: &[GaloisElement]) -> Result<(), Unfit> {
        let largest = self.units() as u16;
        let are_fit = scalars.iter().fold(true, |all, a| all & (a.0 <= largest));
        revealed(are_fit).then_some(()).ok_or(Unfit::ForeignScalar)
    }

    #[inline]
    fn to_word(&self, a: &GaloisElement) -> Option<u64> {
        Some(a.0.into())
    }

    #[cfg(feature = "rationals")]
    fn read_bytes(&self, bytes: &[u8]) -> Option<Vec<GaloisElement>> {
        let element = |&byte: &u8| GaloisElement(byte.into());
        let largest = element(&plain::largest_byte(bytes));
        self.contains(&largest).then(|| bytes.iter().map(element).collect())
    }

    fn to_bytes(&self, scalars: &[GaloisElement]) -> Option<Vec<u8>> {
        let all_bits = scalars.iter().fold(0, |bits, a| bits | a.0);
        (all_bits <= u8::MAX.into()).then(|| scalars.iter().map(|a| a.0 as u8).collect())
    }

    #[inline]
    fn dot(&self, x: &[GaloisElement], y: &[GaloisElement]) -> GaloisElement {
        assert_eq!(x.len(), y.len());
        let [x_words, y_words] = [x, y].map(GaloisElement::peel_slice);
        match (&*self.kernels, self.serial) {
            (Kernels::Nibbles(nibbles), _)
                if x.len() >= Nibbles::DOT_FROM && !self.backend.is_portable() =>
            {
                GaloisElement(nibbles.dot(self.backend, x_words, y_words))
            }
            (_, Some(serial)) => GaloisElement(serial.dot(self.backend, x_words, y_words)),
            (_, None) => plain::dot(self, x, y),
        }
    }

    fn add_scaled(&self, y: &mut [GaloisElement], a: &GaloisElement, x: &[GaloisElement]) {
        match &*self.kernels {
            Kernels::Nibbles(_) => self.add_outer_product(MatrixMut::new(y, 1, x.len()), &[*a], x),
            Kernels::BytePairs(pairs) if a.0 > 1 => {
                pairs.add_scaled(self.backend, WORDS.words_mut(y), a.0, WORDS.words(x));
            }
            _ => plain::add_scaled(self, y, a, x),
        }
    }

    fn scale(&self, y: &mut [GaloisElement], a: &GaloisElement) {
        match &*self.kernels {
            Kernels::Nibbles(nibbles) => nibbles.scale(self.backend, WORDS.words_mut(y), a.0),
            Kernels::BytePairs(pairs) => pairs.scale(self.backend, WORDS.words_mut(y), a.0),
            Kernels::Odd(..) => plain::scale(self, y, a),
        }
    }

    fn horner_step(&self, y: &mut [GaloisElement], x: &[GaloisElement], c: &GaloisElement) {
        let Some(serial) = self.serial else { return plain::horner_step(self, y, x, c) };
        assert_eq!(x.len(), y.len());
        let (y, x) = (WORDS.words_mut(y), WORDS.words(x));
        let done = match &*self.kernels {
            Kernels::Nibbles(nibbles) if !self.backend.is_portable() => {
                nibbles.horner_step(self.backend, y, x, c.0)
            }
            _ => 0,
        };
        serial.horner_step(self.backend, &mut y[done..], &x[done..], c.0);
    }

    fn add_outer_product(
        &self,
        c: MatrixMut<'_, GaloisElement>,
        column: &[GaloisElement],
        row: &[GaloisElement],
    ) {
        /// A smaller update is over before other threads could help.
        const SHARED_FROM: usize = 1 << 18;

        match &*self.kernels {
            Kernels::Nibbles(nibbles)
                if column.len() == 1 || column.len() * row.len() < SHARED_FROM =>
            {
                let (column, row) = (WORDS.words(column), WORDS.words(row));
                nibbles.add_outer_product(self.backend, WORDS.matrix_mut(c), column, row);
            }
            _ => plain::add_outer_product(self, c, column, row),
        }
    }

    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<GaloisElement>)> {
        let (p, degree) = (self.characteristic(), self.modulus().len() as u32 - 1);
        Some(([p.into()].into(), (0..degree).map(|e| GaloisElement(p.pow(e) as u16)).collect()))
    }

    fn draw(&self, scalars: &mut [GaloisElement], source: &mut random::Source<'_>) {
        random::up_to(WORDS.words_mut(scalars), &[self.units() as u16], source);
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::EXTENSION
    }

    fn transform(&self, domain: &Domain<GaloisElement>) -> Option<Transform<GaloisElement>> {
        let transform = Transform::on(self, domain, Self::butterflies);
        let Domain::Sums { basis, .. } = domain else { return Some(transform) };
        let (tables, basis) = (self.tables.clone(), WORDS.words(basis).to_vec());
        Some(transform.with_distances(Arc::new(move |is_marked| {
            tables.distances(&basis, is_marked).into_iter().map(GaloisElement).collect()
        })))
    }

    fn cyclic_product(
        &self,
        a: &[GaloisElement],
        b: &[GaloisElement],
        len: usize,
    ) -> Option<Vec<GaloisElement>> {
        if a.len().max(b.len()) > len {
            return None;
        }
        if self.tables.p != 2 {
            return self.kronecker_product(a, b, len);
        }
        let modulus = BinaryModulus::with_tail(&self.modulus()[..self.degree()]).on(self.backend);
        let [a, b] = [a, b].map(GaloisElement::peel_slice);
        Some(
            Scratch::from(modulus.cyclic_product(a, b, len))
                .iter()
                .map(|&c| GaloisElement(c as u16))
                .collect(),
        )
    }

    fn add_product(
        &self,
        c: MatrixMut<'_, GaloisElement>,
        factor: &GaloisElement,
        a: MatrixRef<'_, GaloisElement>,
        b: MatrixRef<'_, GaloisElement>,
    ) {
        match &*self.kernels {
            Kernels::Nibbles(_) if b.columns() <= 2 && b.rows() >= 16 * b.columns() => {
                plain::add_product_by_dots(self, c, factor, a, b);
            }
            Kernels::Nibbles(nibbles) => {
                let (c, a, b) = (WORDS.matrix_mut(c), WORDS.matrix(a), WORDS.matrix(b));
                nibbles.add_product(self.backend, c, factor.0, a, b);
            }
            Kernels::Odd(_, Some(pieces))
                if pieces.suits(self.backend, [a.rows(), b.rows(), b.columns()]) =>
            {
                let (c, factors) = (WORDS.matrix_mut(c), [WORDS.matrix(a), WORDS.matrix(b)]);
                pieces.add_product((&self.tables, self.backend), c, factor.0, factors);
            }
            Kernels::Odd(spread, _) if b.rows() > 2 => {
                let factors = [WORDS.matrix(a), WORDS.matrix(b)];
                spread.add_product(&self.tables, WORDS.matrix_mut(c), factor.0, factors);
            }
            Kernels::BytePairs(pairs) if b.columns() >= 4 => {
                let factors = [WORDS.matrix(a), WORDS.matrix(b)];
                pairs.add_product(self.backend, WORDS.matrix_mut(c), factor.0, factors);
            }
            _ if b.columns() < b.rows() => plain::add_product_by_dots(self, c, factor, a, b),
            _ => plain::add_product_by_rows(self, c, factor, a, b),
        }
    }
}

impl PartialEq for Galois {
    fn eq(&self, other: &Self) -> bool {
        (self.characteristic(), self.modulus()) == (other.characteristic(), other.modulus())
    }
}

impl fmt::Debug for Galois {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Galois").field(&self.tables.p).field(&self.tables.modulus).finish()
    }
}

impl fmt::Display for GaloisElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
