//! An ideal over an `ark-ff` field, as bytes. Its control, its plan and its tracking are not stored.

use lexgame_field::ark_ff::Field;
use lexgame_poly::Order;
use lexgame_quotient::PointSet;
use lexgame_quotient::barcode::serialize_by_parts;
use lexgame_quotient::barcode::stored::Stored;

use crate::Ideal;

impl<F: Field> Stored for Ideal<F> {
    type Parts = (Order, PointSet<F>);

    fn to_parts(&self) -> Self::Parts {
        (self.order().clone(), self.points().clone())
    }

    fn from_parts((order, points): Self::Parts) -> Option<Self> {
        Self::from_points(points, order).ok()
    }
}

serialize_by_parts!([F: Field] Ideal<F>);
