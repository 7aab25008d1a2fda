//! Conway's polynomials, by their definition.
//!
//! Write f = xⁿ − c₁xⁿ⁻¹ + c₂xⁿ⁻² − … ± cₙ. Then C(p, n) has the least (c₁, …, cₙ) among the f whose
//! root x generates GF(pⁿ)*, and for each m that divides n has a root of C(p, m) as its norm
//! x^((pⁿ − 1)/(pᵐ − 1)).

use lexgame::prelude::Galois;

/// C(p, n), with the constant first, if pⁿ is the size of a field and at most 2¹⁶.
pub(super) fn polynomial(p: u32, n: u32) -> Option<Vec<u32>> {
    let is_small = p.checked_pow(n).is_some_and(|size| size <= Galois::MAX_ORDER);
    (n > 0 && is_small && prime_divisors(p) == [p]).then(|| search(p, n))
}

fn search(p: u32, n: u32) -> Vec<u32> {
    let subfields =
        Vec::from_iter((1..n).filter(|&m| n.is_multiple_of(m)).map(|m| (p.pow(m), search(p, m))));
    let units = p.pow(n) - 1;
    let primes = prime_divisors(units);

    // The norm to GF(p) is cₙ, so the root of C(p, 1) fixes that.
    let (first, step) = subfields.first().map_or((0, 1), |(_, linear)| (p - linear[0], p as usize));
    let mut candidates =
        (first..=units).step_by(step).map(|number| Quotient::numbered(p, n, number));
    let found = candidates.find(|ring| {
        let is_one = |exponent: u32| ring.power_of_x(exponent) == ring.constant(1);
        let fits = |(order, conway): &(u32, Vec<u32>)| {
            ring.is_root(&ring.power_of_x(units / (order - 1)), conway)
        };
        subfields.iter().rev().all(fits)
            && is_one(units)
            && !primes.iter().any(|prime| is_one(units / prime))
    });
    found.expect("every finite field has a Conway polynomial").modulus
}

/// Each as often as it divides n.
fn prime_divisors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    while n > 1 {
        let prime = (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        primes.push(prime);
        n /= prime;
    }
    primes
}

/// GF(p)[x] modulo a monic polynomial, which may be reducible. Constants come first.
struct Quotient {
    p: u32,
    modulus: Vec<u32>,
}

impl Quotient {
    /// The one whose (c₁, …, cₙ) are the digits of a number.
    fn numbered(p: u32, n: u32, number: u32) -> Self {
        let coefficient = |e: u32| {
            let digit = number / p.pow(e) % p;
            if (n - e).is_multiple_of(2) { digit } else { (p - digit) % p }
        };
        Self { p, modulus: (0..n).map(coefficient).chain([1]).collect() }
    }

    fn reduce(&self, mut f: Vec<u64>) -> Vec<u64> {
        let (p, n) = (u64::from(self.p), self.modulus.len() - 1);
        for shift in (0..f.len().saturating_sub(n)).rev() {
            let factor = p - f[shift + n] % p;
            for (a, &m) in f[shift..].iter_mut().zip(&self.modulus) {
                *a += factor * u64::from(m);
            }
        }
        f.resize(n, 0);
        f.into_iter().map(|a| a % p).collect()
    }

    fn constant(&self, c: u64) -> Vec<u64> {
        self.reduce(vec![c])
    }

    /// f·g + c.
    fn mul_add(&self, f: &[u64], g: &[u64], c: u32) -> Vec<u64> {
        let mut product = vec![0; f.len() + g.len()];
        product[0] = c.into();
        for (i, a) in f.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(g) {
                *sum += a * b;
            }
        }
        self.reduce(product)
    }

    fn power_of_x(&self, exponent: u32) -> Vec<u64> {
        (0..=exponent.ilog2()).rev().fold(self.constant(1), |power, bit| {
            let square = self.mul_add(&power, &power, 0);
            if exponent >> bit & 1 == 1 { self.mul_add(&square, &[0, 1], 0) } else { square }
        })
    }

    fn is_root(&self, a: &[u64], f: &[u32]) -> bool {
        f.iter().rev().fold(self.constant(0), |value, &c| self.mul_add(&value, a, c))
            == self.constant(0)
    }
}
