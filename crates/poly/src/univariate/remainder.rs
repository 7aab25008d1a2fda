//! Remainders of many polynomials modulo one monic polynomial M.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::parallel;

use super::product::{product_range, reciprocal, reversed};
use super::{Method, tree};

/// So many powers of x are reduced at a time.
const BLOCK: usize = 256;

/// Writes the remainder of each column modulo a monic polynomial of degree m to its first m rows.
///
/// The other rows stay as they are.
pub fn reduce<S: Scalar>(field: &S::Field, modulus: &[S], mut polynomials: MatrixMut<'_, S>) {
    assert!(modulus.last() == Some(&field.one()), "the modulus is monic");
    let degree = modulus.len() - 1;
    if degree == 0 || polynomials.rows() <= degree {
        return;
    }
    let (low, high) = (polynomials.take_rows(degree), polynomials.view());
    match Method::choose(field, degree.min(high.rows()), high.columns()) {
        Method::Matrix => by_powers(field, modulus, low, high),
        Method::Tree => by_reciprocal(field, modulus, low, high),
    }
}

/// The quotient and the remainder, without zeros at their tops, or `None` for a division by 0.
pub fn divide<S: Scalar>(field: &S::Field, f: &[S], divisor: &[S]) -> Option<[Vec<S>; 2]> {
    let (f, divisor) = (trimmed(field, f), trimmed(field, divisor));
    let scale = field.inverse(divisor.last()?)?;
    let (degree, len) = (divisor.len() - 1, (f.len() + 1).saturating_sub(divisor.len()));
    let mut monic = divisor.to_vec();
    field.scale(&mut monic, &scale);

    let mut remainder = f.to_vec();
    let mut quotient = if degree.min(len) < field.cutoffs().product {
        for e in (0..len).rev() {
            let factor = field.neg(&remainder[e + degree]);
            field.add_scaled(&mut remainder[e..e + degree], &factor, &monic[..degree]);
        }
        remainder.split_off(degree.min(f.len()))
    } else {
        let series = reciprocal(field, &reversed(&monic), len);
        let quotient = reversed(&product_range(field, &reversed(f), &series, 0..len));
        remainder.truncate(degree);
        field.add_scaled(
            &mut remainder,
            &field.integer(-1),
            &product_range(field, &quotient, &monic, 0..degree),
        );
        quotient
    };
    field.scale(&mut quotient, &scale);
    remainder.truncate(trimmed(field, &remainder).len());
    Some([quotient, remainder])
}

pub(super) fn trimmed<'a, S: Scalar>(field: &S::Field, f: &'a [S]) -> &'a [S] {
    &f[..f.iter().rposition(|a| !field.is_zero(a)).map_or(0, |degree| degree + 1)]
}

/// Adds `Σ hⱼ·(xᵐ⁺ʲ mod M)`, as a product with the matrix of those remainders.
fn by_powers<S: Scalar>(
    field: &S::Field,
    modulus: &[S],
    mut low: MatrixMut<'_, S>,
    high: MatrixRef<'_, S>,
) {
    let (degree, count) = (low.rows(), low.columns());
    let mut first = modulus[..degree].to_vec();
    field.scale(&mut first, &field.integer(-1));
    let mut power = first.clone();
    for start in (0..high.rows()).step_by(BLOCK) {
        let exponents = start..high.rows().min(start + BLOCK);
        let mut powers = Matrix::new(Vec::with_capacity(exponents.len() * degree), 0, degree);
        for j in exponents.clone() {
            if j > 0 {
                power.insert(0, field.zero());
                let top = power.pop().expect("the degree is positive");
                field.add_scaled(&mut power, &top, &first);
            }
            powers.push_row(&power);
        }
        let (powers, high) = (powers.transpose(), high.block(exponents, 0..count));
        field.add_product(low.block_mut(0..degree, 0..count), &field.one(), powers.view(), high);
    }
}

/// Subtracts `q·M`. Reversed, the quotient q is the high part over M, as power series.
fn by_reciprocal<S: Scalar>(
    field: &S::Field,
    modulus: &[S],
    mut low: MatrixMut<'_, S>,
    high: MatrixRef<'_, S>,
) {
    let (degree, len) = (low.rows(), high.rows());
    let series = reciprocal(field, &reversed(modulus), len);
    let cost = tree::cost::<S>((degree + len) * high.columns());
    let multiples = parallel::map(high.transpose().iter(), cost, |high| {
        let quotient = reversed(&product_range(field, &reversed(high), &series, 0..len));
        product_range(field, &quotient, modulus, 0..degree)
    });
    for e in 0..degree {
        for (entry, multiple) in low.row_mut(e).iter_mut().zip(&multiples) {
            *entry = field.sub(entry, &multiple[e]);
        }
    }
}
