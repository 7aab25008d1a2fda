//! How polynomials in x1 act on *residuals*, which are what some conditions give on a row.
//!
//! ```text
//! (P, τ)(g(x1)·f) = Σₖ g⁽ᵏ⁾(P₁)·(P, τ/x1ᵏ)(f)
//! ```

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

/// Some conditions. The first few are only *context*: residuals there are read, but not made.
pub(crate) struct Window<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) context: usize,
    /// The value of x1 at each, and a number for that value.
    pub(crate) nodes: Vec<S>,
    pub(crate) classes: Vec<u32>,
    /// The places of (P, τ) and (P, τ/x1), increasing.
    pub(crate) lowered: Vec<(usize, usize)>,
}

impl<S: Scalar> Window<'_, S> {
    /// Turns the residuals of f into those of x1·f, on a stretch from a place on. Before it they must be 0.
    pub(crate) fn multiply(&self, start: usize, residuals: &mut [S]) {
        multiply(self.field, (&self.nodes, &self.lowered), start, residuals);
    }
}

/// The same for any variable, from its values and its pairs of places.
pub(crate) fn multiply<S: Scalar>(
    field: &S::Field,
    (nodes, lowered): (&[S], &[(usize, usize)]),
    start: usize,
    residuals: &mut [S],
) {
    let end = start + residuals.len();
    let [first, last] = [start, end].map(|at| lowered.partition_point(|pair| pair.0 < at));
    let old = if first < last { residuals.to_vec() } else { Vec::new() };

    field.multiply_entries(residuals, &nodes[start..end]);
    for &(place, lower) in lowered[first..last].iter().filter(|pair| pair.1 >= start) {
        residuals[place - start] = field.add(&residuals[place - start], &old[lower - start]);
    }
}
