//! Whole results for any point set.

use alloc::vec::Vec;

use lexgame_elimination::Goal;
use lexgame_field::{Matrix, Scalar};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Error, GroebnerBasis, PointSet};

use crate::Plan;
use crate::dense::{self, Task};
use crate::engine::Engine;

/// The reduced Gröbner basis of any points in any order, or its elements up to a degree.
///
/// The degree is the order's own for affine points, and the plain one for projective points.
///
/// # Errors
/// The order does not fit, affine points have a bound but no graded order, or the job is halted.
pub fn groebner_basis<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    if max_degree.is_some() && !points.is_projective() {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
    }
    let conditions = points.conditions()?;
    let task = match Engine::choose(&conditions, order)? {
        _ if points.is_projective() => Task::Projective(max_degree),
        Engine::Fibres if max_degree.is_none() => {
            return Plan::lex(conditions, points).groebner_basis();
        }
        _ => Task::Affine(Goal::Basis(max_degree)),
    };
    let ((outline, _), tails) = dense::eliminate(&conditions, order, task)?;
    Ok(GroebnerBasis::new(points.field().clone(), outline, tails))
}

/// The term of each point under Möller's correspondence, and a row for each: its reduced separator.
///
/// A multiple point counts once for each of its derivatives. The matrix is the inverse of that of
/// the terms' values.
///
/// # Errors
/// The order does not fit, the points are projective, or the job is halted.
pub fn reduced_separators<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
) -> Result<(Vec<Term>, Matrix<S>), Error> {
    Plan::new(points, order)?.into_separators()
}
