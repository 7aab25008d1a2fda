//! The one entry point for Gröbner bases.

use lexgame_field::Scalar;
use lexgame_moeller::buchberger_moeller;
use lexgame_poly::TermOrder;

use crate::{Error, GroebnerBasis, Plan, PointSet};

/// The reduced Gröbner basis of any points in any order, or its elements up to a degree.
///
/// Plain points under lex take the [`Plan`], and all else [`buchberger_moeller`].
///
/// # Errors
/// The order does not fit, affine points have a bound but no graded order, or the job is halted.
pub fn groebner_basis<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    let is_plain = !points.is_projective() && points.multiplicities().iter().all(|&m| m == 1);
    if !is_plain || !order.is_lex() || max_degree.is_some() {
        return buchberger_moeller(points, order, max_degree);
    }
    Plan::lex(points.field(), points.control(), &points.trie().clone().into()).groebner_basis()
}
