//! Guruswami–Sudan list decoding of a Reed–Solomon code, with Möller's algorithm to interpolate.
//!
//! The code has length 15 and dimension 3 over GF(17), so half its distance allows 6 errors. The
//! least Q(x, y) that vanishes twice at each received point has (1, 2)-degree at most 12. Then
//! Q(x, f(x)) = 0 for each message f that agrees in 7 places, so 8 errors are allowed.

use lexgame::field::Residue32;
use lexgame::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The coefficients of each f of degree below `len` with Q(x, f(x)) = 0, after Roth and Ruckenstein.
fn roots(q: &Polynomial<Residue32>, len: usize) -> Vec<Vec<Residue32>> {
    let field = *q.field();
    if len == 0 {
        let is_root = q.terms().iter().all(|(term, _)| term.exponent(1) > 0);
        return Vec::from_iter(is_root.then(Vec::new));
    }
    let monomial =
        |exponents: [u32; 2], a: Residue32| Polynomial::over(field, [(Term::new(&exponents), a)]);
    let low = q.terms().iter().map(|(term, _)| term.exponent(0)).min().unwrap_or(0);
    let mut found = Vec::new();
    for a in (0..field.modulus()).map(|a| field.natural(a.into())) {
        // With f = a + x·g, look for g in Q(x, a + x·y)/x^low, which must vanish at x = 0.
        let y = &monomial([0, 0], a) + &monomial([1, 1], field.one());
        let next = q.terms().iter().fold(Polynomial::over(field, []), |sum, (term, c)| {
            let start = monomial([term.exponent(0) - low, 0], *c);
            &sum + &(0..term.exponent(1)).fold(start, |product, _| &product * &y)
        });
        if field.is_zero(&next.coefficient(&Term::one())) {
            found.extend(roots(&next, len - 1).into_iter().map(|g| [vec![a], g].concat()));
        }
    }
    found
}

fn main() -> Result<()> {
    let field = Prime32::new(17)?;
    let message = [3, 14, 5].map(|n| field.integer(n));
    let mut moeller = Moeller::over(field, 2, Order::Weighted(vec![1, 2]))?;
    for (x, error) in (1..).zip([4, 0, 9, 0, 1, 7, 0, 0, 2, 11, 0, 5, 0, 13, 0]) {
        let sent = field.dot(&message, &[1, x, x * x].map(|n| field.integer(n)));
        moeller.insert_with_multiplicity(
            &[field.integer(x), field.add(&sent, &field.integer(error))],
            2,
        )?;
    }
    let q = moeller.groebner_basis().polynomials().next().ok_or("a basis is never empty")?;
    let list = roots(&q, message.len());
    println!("after 8 errors the candidates are {list:?}");
    assert!(list.contains(&message.to_vec()));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
