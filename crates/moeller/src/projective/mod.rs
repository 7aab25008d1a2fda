//! The homogeneous ideal of projective points, one degree at a time.
//!
//! The tails that these functions return are those of [`GroebnerBasis::new`](lexgame_quotient::GroebnerBasis::new).

mod degrees;
mod exchange;
mod graded;
mod infinity;
mod progress;

use lexgame_field::{Matrix, Scalar};
use lexgame_job::Halt;
use lexgame_poly::{Order, TermOrder};
use lexgame_quotient::{Conditions, Outline};

use crate::Representation;
use graded::Graded;

/// The outline and the tails of the homogeneous basis, up to a degree or whole, in O(N³) time a degree.
///
/// # Errors
/// The job is halted.
pub fn projective_basis<S: Scalar>(
    points: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> Result<(Outline, Matrix<S>), Halt> {
    degrees::eliminate(Graded::new(points, order, max_degree))?.finish()
}

/// The same for points in one [`chart`](Conditions::chart), in O(N²) time for each element and for
/// each standard term that is free of its variable.
///
/// # Errors
/// The job is halted.
///
/// # Panics
/// If there is no such chart.
pub fn projective_basis_in_chart<S: Scalar>(
    points: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> Result<(Outline, Matrix<S>), Halt> {
    exchange::eliminate(Graded::new(points, order, max_degree))?.finish()
}

/// The homogeneous degrevlex basis of simple points, from two parts in the variables after x1: the
/// degrevlex matrices of those that can be scaled to x1 = 1, and the points with x1 = 0.
///
/// # Errors
/// The job is halted.
///
/// # Panics
/// If the first part has no points.
pub fn projective_basis_beyond_chart<S: Scalar>(
    points: &Conditions<S>,
    (chart, at_infinity): (&Representation<S>, &Conditions<S>),
    max_degree: Option<u64>,
) -> Result<(Outline, Matrix<S>), Halt> {
    let graded = Graded::new(points, &Order::DegRevLex, max_degree);
    infinity::eliminate(graded, chart, at_infinity)?.finish()
}

/// The homogeneous degrevlex basis, from the affine one of [`Conditions::in_first_chart`].
///
/// x1 is the least variable, so filling each degree up with it keeps every lead.
///
/// # Errors
/// The result does not fit in memory.
pub fn homogenise<S: Scalar>(
    points: &Conditions<S>,
    (affine, tails): (Outline, Matrix<S>),
    max_degree: Option<u64>,
) -> Result<(Outline, Matrix<S>), Halt> {
    let mut graded = Graded::new(points, &Order::DegRevLex, max_degree);
    graded.progress.push_affine(&affine)?;
    for i in 0..tails.rows() {
        graded.tails.push(tails[i].to_vec());
    }
    graded.finish()
}
