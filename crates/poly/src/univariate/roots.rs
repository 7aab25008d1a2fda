//! The roots of a polynomial f over GF(q).
//!
//! For an odd q, write q − 1 = 2ᵏ·m and let h = (y + c)ᵐ modulo f. At each root but −c, h is a root of
//! unity of order 2ᵏ, and elsewhere it is not. So that one power both finds the roots and splits them k
//! times, by the values of its squares (Moenck). Those that stay together get another c.
//!
//! For an even q, `gcd(f, y^q − y)` has each root once, and traces `Tr(βy)` split them (Berlekamp).

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::parallel;
use num_bigint::BigUint;

use super::divisor::Divisor;
use super::gcd::gcd;
use super::product::product;
use super::remainder::{divide, trimmed};
use crate::finite::{Finite, bits};

/// The distinct roots in the field, in no particular order, or `None` if the polynomial is 0.
///
/// Above degree 1 it is also `None` unless the field has a [`prime_basis`](Arithmetic::prime_basis).
/// It takes about log q products modulo the polynomial, and if there are many roots a few times that.
pub fn roots<S: Scalar>(field: &S::Field, f: &[S]) -> Option<Vec<S>> {
    let f = gcd(field, f, &[]);
    match f.len() {
        0 => None,
        1 | 2 => Some(linear_root(field, &f)),
        _ if field.is_zero(&field.natural(2)) => Some(by_traces(&Finite::new(field)?, &f)),
        _ => Some(Characters::new(&Finite::new(field)?).roots(&f, 0)),
    }
}

/// That of a monic polynomial of degree 1, or none for a constant.
fn linear_root<S: Scalar>(field: &S::Field, f: &[S]) -> Vec<S> {
    Vec::from_iter(f[..f.len() - 1].iter().map(|constant| field.neg(constant)))
}

/// The polynomials modulo a monic one.
struct Residues<'a, S: Scalar> {
    field: &'a S::Field,
    divisor: Divisor<S>,
}

impl<'a, S: Scalar> Residues<'a, S> {
    fn new(field: &'a S::Field, modulus: &[S]) -> Self {
        Self { field, divisor: Divisor::new(field, modulus.to_vec(), modulus.len()) }
    }

    fn reduce(&self, mut f: Vec<S>) -> Vec<S> {
        self.divisor.divide(self.field, &mut f);
        f
    }

    fn square(&self, f: &[S]) -> Vec<S> {
        self.reduce(product(self.field, f, f))
    }

    /// Returns f to the power 2ⁿ.
    fn square_times(&self, f: &[S], n: usize) -> Vec<S> {
        (0..n).fold(f.to_vec(), |power, _| self.square(&power))
    }

    /// Returns `(y + c)ᵉ`.
    fn power_of_linear(&self, c: &S, exponent: &BigUint) -> Vec<S> {
        let mut power = vec![self.field.one()];
        for is_set in bits(exponent) {
            power = self.square(&power);
            if is_set {
                let mut shifted = [&[self.field.zero()], &power[..]].concat();
                self.field.add_scaled(&mut shifted[..power.len()], c, &power);
                power = self.reduce(shifted);
            }
        }
        power
    }
}

/// Returns `f − c·yᵉ`.
fn minus<S: Scalar>(field: &S::Field, mut f: Vec<S>, c: &S, exponent: usize) -> Vec<S> {
    f.resize(f.len().max(exponent + 1), field.zero());
    f[exponent] = field.sub(&f[exponent], c);
    f
}

/// The factor of a squarefree f at whose roots g is 0, and the other.
fn split<S: Scalar>(field: &S::Field, f: &[S], g: &[S]) -> [Vec<S>; 2] {
    let factor = gcd(field, f, g);
    let [other, _] = divide(field, f, &factor).expect("it is monic");
    [factor, other]
}

/// The roots of two factors, on two threads if they are long.
fn of_both<S: Scalar>(factors: &[Vec<S>; 2], roots: &(dyn Fn(usize) -> Vec<S> + Sync)) -> Vec<S> {
    /// A root costs at least so many products.
    const PRODUCTS: usize = 1 << 10;

    let cost = parallel::cost::<S>(PRODUCTS * factors[0].len().min(factors[1].len()));
    let (first, second) = parallel::join(cost, || roots(0), || roots(1));
    [first, second].concat()
}

/// The splitting of a field of odd size.
struct Characters<'a, S: Scalar> {
    finite: &'a Finite<S>,
    /// The k and the m.
    depth: usize,
    cofactor: BigUint,
}

/// Where h is known to be, at the roots of a factor: `h^(2^depth)` is ζ to this exponent.
#[derive(Clone, Copy)]
struct Branch {
    depth: usize,
    exponent: u64,
}

impl<'a, S: Scalar> Characters<'a, S> {
    fn new(finite: &'a Finite<S>) -> Self {
        /// So many halvings part the roots of any polynomial that fits in memory.
        const DEEPEST: usize = 32;

        let depth = finite.units().trailing_zeros().map_or(0, |twos| DEEPEST.min(twos as usize));
        Self { finite, depth, cofactor: finite.units() >> depth }
    }

    /// Those of a monic polynomial.
    fn roots(&self, f: &[S], seed: u64) -> Vec<S> {
        let field = self.finite.field();
        if f.len() <= 2 {
            return linear_root(field, f);
        }
        let (c, ring) = (self.finite.draw(seed), Residues::new(field, f));
        let h = ring.power_of_linear(&c, &self.cofactor);
        let is_unit = minus(field, ring.square_times(&h, self.depth), &field.one(), 0);
        let linear_part = gcd(field, f, &is_unit);

        let mut found = match linear_part.len() {
            ..=2 => linear_root(field, &linear_part),
            _ => {
                let all = Branch { depth: self.depth, exponent: 0 };
                self.descend(&linear_part, (&h, &self.root_of_unity()), all, seed)
            }
        };
        let [_, at_minus_c] = divide(field, f, &[c.clone(), field.one()]).expect("it is monic");
        found.extend(at_minus_c.is_empty().then(|| field.neg(&c)));
        found
    }

    /// Those of a product of distinct linear factors, given h and ζ.
    fn descend(&self, f: &[S], (h, zeta): (&[S], &S), branch: Branch, seed: u64) -> Vec<S> {
        let field = self.finite.field();
        let Some(depth) = branch.depth.checked_sub(1).filter(|_| f.len() > 2) else {
            return self.roots(f, seed + 1);
        };

        // The two square roots of ζᵉ are ±ζ^(e/2).
        let exponents = [0, 1 << (self.depth - 1)].map(|sign| branch.exponent / 2 + sign);
        let ring = Residues::new(field, f);
        let h = ring.reduce(h.to_vec());
        let is_first =
            minus(field, ring.square_times(&h, depth), &field.pow(zeta, exponents[0]), 0);

        let factors = split(field, f, &is_first);
        of_both(&factors, &|i| {
            self.descend(&factors[i], (&h, zeta), Branch { depth, exponent: exponents[i] }, seed)
        })
    }

    /// A ζ of order 2ᵏ.
    fn root_of_unity(&self) -> S {
        let field = self.finite.field();
        let mut powers =
            (0..).map(|seed| self.finite.power(&self.finite.draw(seed), &self.cofactor));
        let is_primitive = |zeta: &S| field.pow(zeta, 1 << (self.depth - 1)) == field.integer(-1);
        powers.find(is_primitive).expect("half of the units are no squares")
    }
}

/// Those of a monic polynomial over a field of even size.
fn by_traces<S: Scalar>(finite: &Finite<S>, f: &[S]) -> Vec<S> {
    let field = finite.field();
    let frobenius =
        Residues::new(field, f).square_times(&[field.zero(), field.one()], finite.degree());
    split_by_traces(finite, &gcd(field, f, &minus(field, frobenius, &field.one(), 1)), 0)
}

/// Those of a product of distinct linear factors.
fn split_by_traces<S: Scalar>(finite: &Finite<S>, f: &[S], seed: u64) -> Vec<S> {
    let field = finite.field();
    if f.len() <= 2 {
        return linear_root(field, f);
    }

    let ring = Residues::new(field, f);
    let mut conjugate = vec![field.zero(), finite.draw(seed)];
    let mut trace = vec![field.zero(); f.len()];
    for _ in 0..finite.degree() {
        field.add_scaled(&mut trace[..conjugate.len()], &field.one(), &conjugate);
        conjugate = ring.square(trimmed(field, &conjugate));
    }

    let factors = split(field, f, &trace);
    of_both(&factors, &|i| split_by_traces(finite, &factors[i], seed + 1))
}
