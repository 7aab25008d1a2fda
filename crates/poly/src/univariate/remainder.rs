//! Remainders of many polynomials modulo one monic polynomial M.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::parallel;

use super::divisor::Divisor;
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
        Method::Tree => by_division(field, modulus, low, high),
    }
}

/// The quotient and the remainder, without zeros at their tops, or `None` for a division by 0.
pub fn divide<S: Scalar>(field: &S::Field, f: &[S], divisor: &[S]) -> Option<[Vec<S>; 2]> {
    let (f, divisor) = (trimmed(field, f), trimmed(field, divisor));
    let scale = field.inverse(divisor.last()?)?;
    let mut monic = divisor.to_vec();
    field.scale(&mut monic, &scale);

    let mut remainder = f.to_vec();
    let len = (f.len() + 1).saturating_sub(divisor.len());
    let mut quotient = Divisor::new(field, monic, len).divide(field, &mut remainder);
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

fn by_division<S: Scalar>(
    field: &S::Field,
    modulus: &[S],
    mut low: MatrixMut<'_, S>,
    high: MatrixRef<'_, S>,
) {
    let divisor = Divisor::new(field, modulus.to_vec(), high.rows());
    let cost = tree::cost::<S>((low.rows() + high.rows()) * high.columns());
    let remainders = parallel::map(0..high.columns(), cost, |j| {
        let mut f = low.view().column(j);
        f.append(&mut high.column(j));
        divisor.divide(field, &mut f);
        f
    });
    for e in 0..low.rows() {
        for (entry, remainder) in low.row_mut(e).iter_mut().zip(&remainders) {
            entry.clone_from(&remainder[e]);
        }
    }
}
