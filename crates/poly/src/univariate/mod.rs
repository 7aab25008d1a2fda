//! Dense polynomials in one variable, as slices of coefficients with the constant first.
//!
//! Many polynomials at once are the columns of a matrix. Evaluation and interpolation pick a
//! [`Method`] at the field's cut-offs, and have twins ending in `_by` that take one. Like the
//! kernels, all these functions panic when the shapes of their arguments disagree.

mod barycentric;
mod classes;
mod confluent;
mod coset;
mod divisor;
mod evaluate;
mod gcd;
mod hermite;
mod interpolate;
mod line;
mod power_sums;
mod powers;
mod product;
mod progression;
mod remainder;
mod roots;
mod shift;
mod strips;
mod transfer;
mod tree;

pub use barycentric::Barycentric;
pub use classes::classes;
pub use coset::Coset;
pub use evaluate::{add_values, add_values_by, multiply_by_powers};
pub use gcd::gcd;
pub use hermite::{Hermite, add_derivatives};
pub use interpolate::Interpolator;
pub use lexgame_field::powers;
pub use line::Line;
pub use power_sums::add_power_sums;
pub use powers::derivative;
pub use product::product;
pub use remainder::{divide, reduce};
pub use roots::roots;
pub use transfer::{LineTransfer, Way, steps};
pub use tree::vanishing;

use lexgame_field::Arithmetic;

/// Fewer polynomials than this do not fill a vector, so the kernels run along the nodes instead.
const FEW: usize = 4;

/// A way between coefficients and values at m nodes. Both give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A product with the Vandermonde matrix or its inverse, made a block at a time: O(m²).
    Matrix,
    /// A subproduct tree, or transforms on a coset: O(m log² m) in a field with transforms.
    Tree,
}

impl Method {
    /// Making the matrix costs more than using it, so each further polynomial moves the cut-off up.
    fn choose(field: &impl Arithmetic, nodes: usize, polynomials: usize) -> Self {
        let cutoffs = field.cutoffs();
        let cutoff = cutoffs.tree.saturating_mul(polynomials.div_ceil(2)).min(cutoffs.batch_tree);
        if nodes >= cutoff { Self::Tree } else { Self::Matrix }
    }
}
