//! The basis of a whole set of points, by elimination.

use lexgame_field::{Scalar, Vectors};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Error, GroebnerBasis, PointSet};

use crate::buchberger::{Goal, solve};
use crate::projective::projective_basis;

/// The reduced Gröbner basis of any points, or its elements up to a degree, in O(N³) time.
///
/// The degree is the order's own for affine points, and the plain one for projective points.
///
/// # Errors
/// The order does not fit, affine points have a bound but no graded order, or the job is halted.
pub fn buchberger_moeller<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    let is_graded = order.degree(&Term::one()).is_some();
    if max_degree.is_some() && !points.is_projective() && !is_graded {
        return Err(Error::NotGraded);
    }
    if !order.fits(points.trie().variables()) {
        return Err(Error::OrderMismatch);
    }

    let conditions = points.conditions()?;
    let basis = points.control().watch(|| {
        if points.is_projective() {
            let (outline, tails) = projective_basis(&conditions, order, max_degree)?;
            let tails = Vectors::new(conditions.field().clone(), tails);
            return Ok::<_, Error>(GroebnerBasis::new(outline, tails));
        }
        let solution = solve(&conditions, order, Goal::Basis(max_degree))?;
        Ok(GroebnerBasis::new(solution.outline, solution.rows))
    })?;
    Ok(basis.with_order(order.as_order()))
}
