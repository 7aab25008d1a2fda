//! Large matrix products over GF(pᵏ) for a small k, as 2k − 1 products over GF(p).
//!
//! An element is a polynomial with k digits. A product of two is known by its values at 2k − 1 points, so
//! each matrix becomes that many *planes* of values, and a fixed matrix turns their products into digits.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::times;

use super::galois_tables::{Tables, remainder};
use crate::backend::with_lanes;
use crate::{Arithmetic, Backend, Matrix, MatrixMut, MatrixRef, Prime32, Residue32, shares};

/// The rows, the depth and the columns of a block.
const BLOCK: usize = 256;
/// With more planes, tables are as fast.
const MOST_POINTS: usize = 5;

pub(super) struct Planes {
    prime: Prime32,
    /// For each point, the value there of each element.
    values: Matrix<Residue32>,
    /// For each digit of a product, its weight on each plane.
    digits: Matrix<Residue32>,
}

impl Planes {
    /// Whether a product repays converting its entries.
    pub(super) fn suits(&self, backend: Backend, shape: [usize; 3]) -> bool {
        /// The least side for each plane.
        const SIDE: usize = 12;

        !backend.is_portable() && shape.iter().all(|&side| side >= SIDE * self.values.rows())
    }

    /// Returns `None` if GF(p) has too few points, or the planes would be too many.
    pub(super) fn new(tables: &Tables) -> Option<Self> {
        let (p, degree) = (tables.p, tables.modulus.len() - 1);
        let points =
            Some(2 * degree - 1).filter(|&points| points <= MOST_POINTS.min(p as usize))?;
        let prime = Prime32::new(p).ok()?;

        let mut values = Matrix::filled(prime.zero(), points, tables.logs.len());
        let digits = Vec::from_iter((0..p).map(|digit| prime.natural(digit.into())));
        for point in 0..points {
            let (x, values) = (prime.natural(point as u64), &mut values[point]);
            for high in 0..values.len() / digits.len() {
                let shifted = prime.mul(&values[high], &x);
                for (value, digit) in values[high * digits.len()..].iter_mut().zip(&digits) {
                    *value = prime.add(&shifted, digit);
                }
            }
        }

        // Row i has digit i of each power of the generator.
        let mut powers = Matrix::filled(prime.zero(), degree, points);
        for exponent in 0..points {
            let power = remainder([vec![0; exponent], vec![1]].concat(), &tables.modulus, p);
            power
                .iter()
                .enumerate()
                .for_each(|(i, &digit)| powers[i][exponent] = prime.natural(digit.into()));
        }
        let digits = powers.product(&prime, &lagrange(&prime, points).transpose());
        Some(Self { prime, values, digits })
    }

    /// Sets `c += factor·a·b`.
    pub(super) fn add_product(
        &self,
        (tables, backend): (&Tables, Backend),
        c: MatrixMut<'_, u16>,
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let prime = self.prime.with_backend(backend);
        let log = |a: u16| tables.logs[usize::from(a)] as usize;
        let cost = times([2, shares::product_work(&c, a, b)]);

        shares::for_each_share((c, a, b), BLOCK, cost, &|c, a, b| {
            for start in (0..b.rows()).step_by(BLOCK) {
                let inner = start..b.rows().min(start + BLOCK);
                let mut b = Matrix::from(b.block(inner.clone(), 0..b.columns()));
                for row in b.view_mut().into_rows() {
                    row.iter_mut().for_each(|b| *b = tables.powers[log(*b) + log(factor)]);
                }

                for (i, c) in c.chunks_mut(BLOCK).enumerate() {
                    let a = a.block(i * BLOCK..i * BLOCK + c.len(), inner.clone());
                    let sums = self.digits_of_product(&prime, [a, b.view()]);
                    with_lanes!(backend, |_lanes| self.add_digits(c, &sums));
                }
            }
        });
    }

    /// A row for each digit, with its sums for all the entries.
    #[inline(never)]
    fn digits_of_product(
        &self,
        prime: &Prime32,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) -> Matrix<Residue32> {
        let mut planes = Matrix::filled(prime.zero(), self.values.rows(), a.rows() * b.columns());
        for (plane, values) in planes.view_mut().into_rows().zip(self.values.iter()) {
            let [left, right] = [a, b].map(|matrix| {
                let mut entries = Vec::with_capacity(matrix.rows() * matrix.columns());
                for row in matrix.iter() {
                    entries.extend(row.iter().map(|&name| values[usize::from(name)]));
                }
                Matrix::new(entries, matrix.rows(), matrix.columns())
            });
            let plane = MatrixMut::new(plane, a.rows(), b.columns());
            prime.add_product(plane, &prime.one(), left.view(), right.view());
        }
        self.digits.product(prime, &planes)
    }

    #[inline(always)]
    fn add_digits(&self, c: &mut [&mut [u16]], sums: &Matrix<Residue32>) {
        let p = self.prime.modulus();
        let inverse = u32::MAX / p;

        // Barrett's quotient is at most 1 too small. These loops run on vectors.
        let divide = |n: u32| {
            let quotient = ((u64::from(n) * u64::from(inverse)) >> 32) as u32;
            let quotient = quotient + u32::from(n - quotient * p >= p);
            (quotient, n - quotient * p)
        };
        for (i, row) in c.iter_mut().enumerate() {
            let mut rest = Vec::from_iter(row.iter().map(|&name| u32::from(name)));
            row.fill(0);
            let (mut unit, start) = (1, i * row.len());
            for sums in sums.iter() {
                for ((name, rest), sum) in row.iter_mut().zip(&mut rest).zip(&sums[start..]) {
                    let (high, digit) = divide(*rest);
                    let sum = sum.value() + digit;
                    *name += (sum.min(sum.wrapping_sub(p)) * unit) as u16;
                    *rest = high;
                }
                unit *= p;
            }
        }
    }
}

/// A row for each of the points 0, 1, …, with the coefficients of Lagrange's polynomial.
fn lagrange(field: &Prime32, points: usize) -> Matrix<Residue32> {
    let polynomial = |point: usize| {
        let mut f = vec![field.one()];
        for other in (0..points).filter(|&other| other != point) {
            let lower = f.clone();
            f.insert(0, field.zero());
            field.add_scaled(&mut f[..lower.len()], &field.integer(-(other as i64)), &lower);
            let difference = field.integer(point as i64 - other as i64);
            field.scale(&mut f, &field.inverse(&difference).expect("the points are distinct"));
        }
        f
    };
    Matrix::from_rows(points, (0..points).map(polynomial))
}
