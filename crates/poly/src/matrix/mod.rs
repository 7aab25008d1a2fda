//! Matrices of polynomials in one variable, as polynomials whose coefficients are matrices.
//!
//! Like the kernels, these functions panic when the shapes of their arguments disagree.

mod cost;
mod product;

pub use cost::{Method, Shape, scalar_cost};

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::times;

use crate::univariate::reduce;

/// A matrix of polynomials, all with one number of coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct PolynomialMatrix<S: Scalar> {
    /// Row e has the matrix of the coefficients of xᵉ, row after row.
    coefficients: Matrix<S>,
    rows: usize,
    columns: usize,
}

impl<S: Scalar> PolynomialMatrix<S> {
    /// The zero matrix, with room for so many coefficients.
    pub fn zero(field: &S::Field, rows: usize, columns: usize, length: usize) -> Self {
        let coefficients = Matrix::filled(field.zero(), length, times([rows, columns]));
        Self { coefficients, rows, columns }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of coefficients of each entry.
    pub fn length(&self) -> usize {
        self.coefficients.rows()
    }

    /// The entries as a batch for [`univariate`](crate::univariate): one in each column.
    pub fn entries(&self) -> MatrixRef<'_, S> {
        self.coefficients.view()
    }

    /// The coefficient of xᵉ.
    pub fn coefficient(&self, exponent: usize) -> MatrixRef<'_, S> {
        MatrixRef::new(&self.coefficients[exponent], self.rows, self.columns)
    }

    /// The same, to change it.
    pub fn coefficient_mut(&mut self, exponent: usize) -> MatrixMut<'_, S> {
        MatrixMut::new(&mut self.coefficients[exponent], self.rows, self.columns)
    }

    /// A copy of the listed rows.
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let length = self.length();
        let mut entries = alloc::vec::Vec::with_capacity(length * rows.len() * self.columns);
        for e in 0..length {
            for &i in rows {
                entries.extend_from_slice(self.coefficient(e).row(i));
            }
        }
        Self {
            coefficients: Matrix::new(entries, length, rows.len() * self.columns),
            rows: rows.len(),
            columns: self.columns,
        }
    }

    /// Drops the highest coefficients that are 0.
    pub fn trim(&mut self, field: &S::Field) {
        while self
            .coefficients
            .iter()
            .next_back()
            .is_some_and(|top| top.iter().all(|a| field.is_zero(a)))
        {
            self.coefficients.swap_remove_row(self.length() - 1);
        }
    }

    /// Replaces each entry by its remainder modulo a monic polynomial. The length stays.
    pub fn reduce(&mut self, field: &S::Field, modulus: &[S]) {
        reduce(field, modulus, self.coefficients.view_mut());
        for e in modulus.len() - 1..self.length() {
            self.coefficients[e].fill(field.zero());
        }
    }

    /// The sizes of the product with another matrix, from which its cost follows.
    pub fn shape_of_product(&self, other: &Self) -> Shape {
        assert_eq!(self.columns, other.rows);
        Shape {
            sizes: [self.rows, self.columns, other.columns],
            lengths: [self.length(), other.length()],
        }
    }

    /// The product, by the cheapest method.
    pub fn product(&self, field: &S::Field, other: &Self) -> Self {
        self.product_by(self.shape_of_product(other).cheapest(field).0, field, other)
    }

    /// The same, where this matrix has values that must steer nothing, and the other is public.
    pub fn images(&self, field: &S::Field, map: &Self) -> Self {
        map.transpose(field).product(field, &self.transpose(field)).transpose(field)
    }

    fn transpose(&self, field: &S::Field) -> Self {
        let mut transposed = Self::zero(field, self.columns, self.rows, self.length());
        for e in 0..self.length() {
            transposed.coefficient_mut(e).copy_from(self.coefficient(e).transpose().view());
        }
        transposed
    }

    /// The product by a given method. A field with too few elements to evaluate at uses Karatsuba's.
    pub fn product_by(&self, method: Method, field: &S::Field, other: &Self) -> Self {
        let factors = product::Factors {
            field,
            sizes: self.shape_of_product(other).sizes,
            a: self.entries(),
            b: other.entries(),
        };
        Self { coefficients: factors.product_by(method), rows: self.rows, columns: other.columns }
    }
}
