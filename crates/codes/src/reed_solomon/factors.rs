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
        return Ok(match divide(field, constant, slope) {
            Some([mut quotient, _]) if quotient.len() <= length => {
                field.scale(&mut quotient, &field.integer(-1));
                quotient.resize(length, field.zero());
                vec![quotient]
            }
            _ => Vec::new(),
        });
    }

    let mut branches = vec![(Vec::new(), q)];
    for done in 0..length {
        control.report(done, length)?;
        let mut next = Vec::new();
        for (start, mut q) in branches {
            let constants = remove_powers_of_x(field, &mut q);
            for root in roots(field, &constants).expect("the field is finite, and Q is not 0") {
                let shifted = substitute(field, q.clone(), &root);
                let mut longer: Vec<S> = Vec::clone(&start);
                longer.push(root);
                next.push((longer, shifted));
            }
        }
        branches = next;
    }
    Ok(Vec::from_iter(branches.into_iter().map(|(f, _)| f)))
}

/// Divides Q by x for as long as it can, and returns Q(0, y).
fn remove_powers_of_x<S: Scalar>(field: &S::Field, q: &mut Bivariate<S>) -> Vec<S> {
    let mut power = usize::MAX;
    for f in q.iter() {
        power = f.iter().position(|a| !field.is_zero(a)).map_or(power, |own| own.min(power));
    }
    let mut constants = Vec::new();
    for f in q {
        *f = f[power.min(f.len())..].to_vec();
        constants.push(f.first().map_or(field.zero(), S::clone));
    }
    constants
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
        let mut shifted = vec![field.zero(); j];
        shifted.append(f);
        *f = shifted;
    }
    q
}
