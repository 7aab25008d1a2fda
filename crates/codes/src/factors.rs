//! The polynomials f with Q(x, f(x)) = 0, after Roth and Ruckenstein.
//!
//! With Q not divisible by x, the constant a of f is a root of Q(0, y). Then (f − a)/x belongs to
//! Q(x, a + x·y) in the same way.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{Control, Halt};
use lexgame_poly::univariate::{divide, roots};

/// The coefficient of each power of y, as a polynomial in x. They are not all 0.
pub(crate) type Bivariate<S> = Vec<Vec<S>>;

/// Some lists of so many coefficients, among which is every such f of lower degree than that.
pub(crate) fn candidates<S: Scalar>(
    field: &S::Field,
    q: Bivariate<S>,
    length: usize,
    control: &Control,
) -> Result<Vec<Vec<S>>, Halt> {
    if let [constant, slope] = &q[..] {
        let quotient = divide(field, constant, slope)
            .map(|[quotient, _]| quotient)
            .filter(|quotient| quotient.len() <= length);
        let negated = |quotient: Vec<S>| {
            (0..length).map(|e| quotient.get(e).map_or(field.zero(), |a| field.neg(a))).collect()
        };
        return Ok(Vec::from_iter(quotient.map(negated)));
    }

    let mut branches = vec![(Vec::new(), q)];
    for done in 0..length {
        control.report(done, length)?;
        let mut next = Vec::new();
        for (start, mut q) in branches {
            let constants = remove_powers_of_x(field, &mut q);
            for root in roots(field, &constants).expect("the field is finite, and Q is not 0") {
                let shifted = substitute(field, q.clone(), &root);
                next.push(([&start[..], &[root]].concat(), shifted));
            }
        }
        branches = next;
    }
    Ok(branches.into_iter().map(|(f, _)| f).collect())
}

/// Divides Q by x for as long as it can, and returns Q(0, y).
fn remove_powers_of_x<S: Scalar>(field: &S::Field, q: &mut Bivariate<S>) -> Vec<S> {
    let power =
        q.iter().filter_map(|f| f.iter().position(|a| !field.is_zero(a))).min().unwrap_or(0);
    for f in q.iter_mut() {
        f.drain(..power.min(f.len()));
    }
    q.iter().map(|f| f.first().map_or(field.zero(), S::clone)).collect()
}

/// Q(x, a + x·y): Horner's rule shifts y by a, and then the coefficient of yʲ gains xʲ.
fn substitute<S: Scalar>(field: &S::Field, mut q: Bivariate<S>, a: &S) -> Bivariate<S> {
    for first in 0..q.len() {
        for j in (first + 1..q.len()).rev() {
            let (below, above) = q.split_at_mut(j);
            let (lower, upper) = (&mut below[j - 1], &above[0]);
            lower.resize(lower.len().max(upper.len()), field.zero());
            field.add_scaled(&mut lower[..upper.len()], a, upper);
        }
    }
    for (j, f) in q.iter_mut().enumerate() {
        f.splice(..0, vec![field.zero(); j]);
    }
    q
}
