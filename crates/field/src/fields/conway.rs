//! Conway's polynomials, by their definition.
//!
//! Write f = xⁿ − c₁xⁿ⁻¹ + c₂xⁿ⁻² − … ± cₙ. Then C(p, n) has the least (c₁, …, cₙ) among the f whose
//! root x generates GF(pⁿ)*, and for each m that divides n has a root of C(p, m) as its norm
//! x^((pⁿ − 1)/(pᵐ − 1)).

use alloc::vec::Vec;

use super::galois_ring::Ring;

/// C(p, n), with the constant first, where pⁿ is the size of a small field.
pub(super) fn search(p: u32, n: u32) -> Vec<u32> {
    let subfields =
        Vec::from_iter((1..n).filter(|&m| n.is_multiple_of(m)).map(|m| (p.pow(m), search(p, m))));
    let units = p.pow(n) - 1;
    let primes = prime_divisors(units);

    // The norm to GF(p) is cₙ, so the root of C(p, 1) fixes that.
    let (first, step) = subfields.first().map_or((0, 1), |(_, linear)| (p - linear[0], p as usize));
    let mut candidates = (first..=units).step_by(step).map(|number| numbered(p, n, number));
    let found = candidates.find(|ring| {
        let is_one = |exponent: u32| ring.power_of_x(exponent) == ring.reduce(&[1]);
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

/// The ring of the polynomial whose (c₁, …, cₙ) are the digits of a number.
fn numbered(p: u32, n: u32, number: u32) -> Ring {
    let coefficient = |e: u32| {
        let digit = number / p.pow(e) % p;
        if (n - e).is_multiple_of(2) { digit } else { (p - digit) % p }
    };
    Ring { p, modulus: (0..n).map(coefficient).chain([1]).collect() }
}
