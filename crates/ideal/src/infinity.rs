//! Simple projective points in degrevlex, as an affine set and a few points at infinity.

use lexgame_field::{Arithmetic, Scalar, Vectors};
use lexgame_moeller::projective_basis_beyond_chart;
use lexgame_poly::Order;
use lexgame_quotient::{Conditions, Error, Outline, PointSet};

use crate::Plan;
use crate::lifting::Outcome;

/// Some point must have x1 ≠ 0.
pub(crate) fn basis<S: Scalar>(
    points: &Conditions<S>,
    max_degree: Option<u64>,
) -> Outcome<Outline, S> {
    let field = points.field();
    let mut scales = points.coordinates()[0].to_vec();
    field.batch_inverse(&mut scales);

    let mut affine = PointSet::over(field.clone(), points.variables() - 1)
        .with_control(points.control().clone());
    let mut at_infinity = affine.clone();
    for (point, scale) in points.coordinates().view().transpose().iter().zip(&scales) {
        let mut rest = point[1..].to_vec();

        // Modulo a prime, two points may have merged.
        let outcome = if field.is_zero(scale) {
            at_infinity.play(&rest, 1)
        } else {
            field.scale(&mut rest, scale);
            affine.play(&rest, 1)
        };
        outcome.map_err(|_| Error::Dependent)?;
    }

    let chart = Plan::new(&affine, &Order::DegRevLex)?.representation()?;
    let (outline, tails) =
        projective_basis_beyond_chart(points, (&chart, &at_infinity.conditions()?), max_degree)?;
    Ok((outline, Vectors::new(field.clone(), tails)))
}
