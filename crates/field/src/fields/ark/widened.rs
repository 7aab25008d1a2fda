//! A table over an extension, as a wider one over its prime field.

use ark_ff::Field;

use super::raw::Coordinates;
use crate::transform::{Algorithm, Step};
use crate::{Arithmetic, Domain, Scalar, Transform};

struct Widened<F: Field> {
    coordinates: Coordinates<F>,
    base: Transform<F::BasePrimeField>,
}

/// Returns `None` unless the points are in the prime field, and the elements can be seen as coordinates.
pub(super) fn transform<F: Field>(
    base: &<F::BasePrimeField as Scalar>::Field,
    domain: &Domain<F>,
) -> Option<Transform<F>> {
    let Domain::Powers { offset, root, order } = *domain else { return None };
    let lowered = |a: F| {
        a.to_base_prime_field_elements().next().filter(|&low| F::from_base_prime_field(low) == a)
    };
    let domain = Domain::Powers { offset: lowered(offset)?, root: lowered(root)?, order };
    let widened = Widened { coordinates: Coordinates::checked()?, base: base.transform(&domain)? };
    Some(Transform::by(widened, order))
}

impl<F: Field> Algorithm<F> for Widened<F> {
    fn run(&self, step: Step, table: &mut [F], width: usize) {
        let width = width * F::extension_degree() as usize;
        self.base.algorithm().run(step, self.coordinates.of(table), width);
    }
}
