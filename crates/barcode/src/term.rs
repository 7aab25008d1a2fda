//! Products of variables.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Mul;

use num_traits::{CheckedMul, One};
use smallvec::SmallVec;

/// A product of variables, such as `x1^2*x3`. Variable 0 is x1, and the default is 1.
///
/// `Ord` is the lex order with x1 < x2 < …. Only the variables that occur are stored, and up to
/// four of them take no allocation.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(
    /// Variables and positive exponents, the highest variable first, so that lex is derived.
    SmallVec<[(u32, u32); 4]>,
);

impl Term {
    /// The term with these exponents, that of x1 first.
    pub fn new(exponents: &[u32]) -> Self {
        let factors = exponents.iter().enumerate().rev().filter(|&(_, &exponent)| exponent > 0);
        Self(factors.map(|(variable, &exponent)| (variable as u32, exponent)).collect())
    }

    /// The term with these variables and exponents. That is quickest from the highest variable down.
    ///
    /// # Panics
    /// If a variable is 2³² or more.
    #[inline]
    pub fn from_factors(factors: impl ExactSizeIterator<Item = (usize, u32)>) -> Self {
        let mut term = Self(SmallVec::with_capacity(factors.len()));
        factors.for_each(|(variable, exponent)| term.set_exponent(variable, exponent));
        term
    }

    /// The term 1.
    pub fn one() -> Self {
        Self::default()
    }

    /// Whether this is the term 1.
    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The variables that occur, in increasing order, with their exponents.
    #[inline]
    pub fn factors(
        &self,
    ) -> impl ExactSizeIterator<Item = (usize, u32)> + DoubleEndedIterator + Clone {
        self.0.iter().rev().map(|&(variable, exponent)| (variable as usize, exponent))
    }

    /// The exponent of a variable.
    pub fn exponent(&self, variable: usize) -> u32 {
        self.factors().find(|factor| factor.0 == variable).map_or(0, |factor| factor.1)
    }

    /// The exponents of the first `variables` variables.
    pub fn exponents(&self, variables: usize) -> Vec<u32> {
        let mut exponents = alloc::vec![0; variables];
        self.factors().take_while(|f| f.0 < variables).for_each(|(v, e)| exponents[v] = e);
        exponents
    }

    /// The number of variables up to the highest that occurs.
    pub fn variables(&self) -> usize {
        self.0.first().map_or(0, |factor| factor.0 as usize + 1)
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|factor| u64::from(factor.1)).sum()
    }

    /// Whether `other` is a multiple of this term.
    pub fn divides(&self, other: &Self) -> bool {
        let mut others = other.0.iter();
        self.0.iter().all(|&(v, e)| others.find(|f| f.0 <= v).is_some_and(|f| f.0 == v && f.1 >= e))
    }

    /// Sets the exponent of a variable. That is quickest for a variable below all the others.
    ///
    /// # Panics
    /// If `variable` is 2³² or more.
    #[inline]
    pub fn set_exponent(&mut self, variable: usize, exponent: u32) {
        let variable = u32::try_from(variable).expect("variables are counted in 32 bits");
        if exponent > 0 && self.0.last().is_none_or(|least| least.0 > variable) {
            return self.0.push((variable, exponent));
        }
        self.replace_exponent(variable, exponent);
    }

    fn replace_exponent(&mut self, variable: u32, exponent: u32) {
        let place = self.0.iter().rposition(|factor| factor.0 > variable).map_or(0, |i| i + 1);
        match (self.0.get(place).map(|factor| factor.0 == variable), exponent) {
            (Some(true), 0) => _ = self.0.remove(place),
            (Some(true), _) => self.0[place].1 = exponent,
            (_, 0) => {}
            _ => self.0.insert(place, (variable, exponent)),
        }
    }

    /// The product with a variable.
    ///
    /// # Panics
    /// If the exponent overflows. [`checked_mul`](Self::checked_mul) does not panic.
    #[must_use]
    pub fn times(&self, variable: usize) -> Self {
        let exponent = self.exponent(variable).checked_add(1).expect("exponents have 32 bits");
        self.with_exponent(variable, exponent)
    }

    /// The quotient by a variable, or `None` if it does not occur.
    pub fn over(&self, variable: usize) -> Option<Self> {
        Some(self.with_exponent(variable, self.exponent(variable).checked_sub(1)?))
    }

    /// Each variable that occurs, in increasing order, with the quotient by it.
    pub fn quotients(&self) -> impl Iterator<Item = (usize, Self)> {
        self.factors()
            .map(|(variable, exponent)| (variable, self.with_exponent(variable, exponent - 1)))
    }

    /// The product, or `None` if an exponent overflows.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        other.factors().try_fold(self.clone(), |mut product, (variable, exponent)| {
            product.set_exponent(variable, self.exponent(variable).checked_add(exponent)?);
            Some(product)
        })
    }

    /// Displays the term with these names for the variables, and x1, x2, … where they run out.
    pub fn display<'a, N: AsRef<str>>(&'a self, names: &'a [N]) -> impl fmt::Display {
        Named(self, names)
    }

    fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let mut term = Self(SmallVec::from_slice(&self.0));
        term.set_exponent(variable, exponent);
        term
    }

    /// The part in this variable and those above.
    pub(crate) fn upper_part(&self, variable: usize) -> Self {
        Self(self.0.iter().copied().take_while(|factor| factor.0 as usize >= variable).collect())
    }

    /// The highest variable whose exponent differs, where this term is less than `greater`.
    pub(crate) fn split_from(&self, greater: &Self) -> usize {
        let shared = self.0.iter().zip(&greater.0).take_while(|(a, b)| a == b).count();
        greater.0[shared].0 as usize
    }
}

/// It panics if an exponent overflows.
impl Mul for Term {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.checked_mul(&other).expect("exponents have 32 bits")
    }
}

impl CheckedMul for Term {
    fn checked_mul(&self, other: &Self) -> Option<Self> {
        Self::checked_mul(self, other)
    }
}

impl One for Term {
    fn one() -> Self {
        Self::default()
    }
}

struct Named<'a, N>(&'a Term, &'a [N]);

impl<N: AsRef<str>> fmt::Display for Named<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_one() {
            return f.write_str("1");
        }
        for (i, (variable, exponent)) in self.0.factors().enumerate() {
            f.write_str(if i == 0 { "" } else { "*" })?;
            match self.1.get(variable) {
                Some(name) => f.write_str(name.as_ref())?,
                None => write!(f, "x{}", variable + 1)?,
            }
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display::<&str>(&[]).fmt(f)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
