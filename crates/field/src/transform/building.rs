//! The transform of a domain.

use super::api::{Domain, Transform};
use super::network::Prepare;
use super::roots::Roots;
use super::subspace::Subspace;
use crate::{Arithmetic, Scalar};

impl<S: Scalar> Transform<S> {
    /// Prepares the transforms on some points. It may panic if they are not what the domain says.
    pub fn new(field: &S::Field, domain: &Domain<S>) -> Self {
        field.transform(domain).unwrap_or_else(|| Self::on(field, domain, |_, _, _| None))
    }

    /// The same on a field's butterflies.
    pub(crate) fn on(field: &S::Field, domain: &Domain<S>, prepare: Prepare<S>) -> Self {
        match domain {
            Domain::Powers { offset, root, order } => Self::by(
                Roots::new((field, prepare), [offset.clone(), root.clone()], *order),
                *order,
            ),
            Domain::Sums { offset, basis } => {
                Self::by(Subspace::new((field, prepare), offset, basis), 1 << basis.len())
            }
        }
    }
}
