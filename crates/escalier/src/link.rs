//! How the term of a point is stored.

use crate::PointId;

/// A term as `base·x^exponent`, where x is its least variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) variable: u32,
    pub(crate) exponent: u32,
    pub(crate) base: PointId,
    /// The term over x.
    pub(crate) previous: PointId,
}

impl Link {
    pub(crate) fn one() -> Self {
        Self { variable: 0, exponent: 0, base: PointId::new(0), previous: PointId::new(0) }
    }
}
