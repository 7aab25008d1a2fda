//! A user with no system. Generic code is compiled only for a user, so this one calls every engine.

#![no_std]

use ark_bn254::Fr;
use lexgame::prelude::*;

/// The number of elements in the basis of some points, and the dimension of their code of degree 1.
pub fn sizes(points: &[[Fr; 2]], order: Order) -> Result<[usize; 2], lexgame::Error> {
    let mut ideal = Ideal::new(2, order)?;
    ideal.insert_all(points)?;
    Ok([ideal.groebner_basis()?.len(), EvaluationCode::of_degree(&ideal, 1)?.dimension()])
}
