//! All of a coset, with its transforms. They work as the field's own do, in the same basis.

use alloc::vec::Vec;

use lexgame_field::{
    Arithmetic, Domain, MatrixMut, Scalar, Transform, naturals, powers, scale_rows,
};

use super::chirp::Chirp;

#[derive(Debug)]
pub(super) struct Whole<S> {
    /// The order of a root may be any number here.
    pub(super) domain: Domain<S>,
    way: Way<S>,
}

#[derive(Debug)]
enum Way<S> {
    Kernel(Transform<S>),
    /// With the offset g: the values of f are those of `f(g·x)` at the roots of unity.
    Chirp(Chirp<S>, S),
}

impl<S: Scalar> Whole<S> {
    pub(super) fn new(field: &S::Field, domain: Domain<S>) -> Self {
        let way = match &domain {
            Domain::Powers { offset, root, order } if !order.is_power_of_two() => {
                Way::Chirp(Chirp::new(field, root, *order), offset.clone())
            }
            _ => Way::Kernel(Transform::new(field, &domain)),
        };
        Self { domain, way }
    }

    pub(super) fn order(&self) -> usize {
        match &self.domain {
            Domain::Powers { order, .. } => *order,
            Domain::Sums { basis, .. } => 1 << basis.len(),
        }
    }

    pub(super) fn is_on_sums(&self) -> bool {
        matches!(self.domain, Domain::Sums { .. })
    }

    pub(super) fn points(&self, field: &S::Field) -> Vec<S> {
        match &self.domain {
            Domain::Powers { offset, root, order } => powers(field, offset.clone(), root, *order),
            Domain::Sums { offset, basis } => {
                let mut points = Vec::from([offset.clone()]);
                for element in basis {
                    for i in 0..points.len() {
                        points.push(field.add(&points[i], element));
                    }
                }
                points
            }
        }
    }

    pub(super) fn evaluate(&self, field: &S::Field, mut table: MatrixMut<'_, S>, terms: usize) {
        match &self.way {
            Way::Kernel(transform) => transform.evaluate(table, terms),
            Way::Chirp(..) if terms == 0 => table.fill(&field.zero()),
            Way::Chirp(chirp, offset) => {
                let shifts = powers(field, field.one(), offset, terms);
                scale_rows(field, table.block_mut(0..terms, 0..table.columns()), &shifts);
                chirp.evaluate(field, table, terms);
            }
        }
    }

    pub(super) fn interpolate(&self, field: &S::Field, mut table: MatrixMut<'_, S>) {
        match &self.way {
            Way::Kernel(transform) => transform.interpolate(table),
            Way::Chirp(chirp, offset) => {
                chirp.interpolate(field, table.reborrow());
                let inverse = field.inverse(offset).expect("the offset is a unit");
                scale_rows(field, table, &powers(field, field.one(), &inverse, self.order()));
            }
        }
    }

    pub(super) fn differentiate(&self, field: &S::Field, table: MatrixMut<'_, S>) {
        match &self.way {
            Way::Kernel(transform) => transform.differentiate(table),
            Way::Chirp(..) => scale_rows(field, table, &naturals(field, self.order())),
        }
    }

    /// Changes the basis of the coefficients in the first so many rows, to or from the powers of x.
    pub(super) fn change_basis(
        &self,
        field: &S::Field,
        mut table: MatrixMut<'_, S>,
        terms: usize,
        change: fn(&Transform<S>, MatrixMut<'_, S>),
    ) {
        if let (Way::Kernel(transform), true) = (&self.way, self.is_on_sums()) {
            let mut block = table.take_rows(terms.next_power_of_two());
            block.block_mut(terms..block.rows(), 0..block.columns()).fill(&field.zero());
            change(transform, block);
        }
    }

    /// What the field's transform knows of the product of `x − a` over some of the points.
    pub(super) fn distances(&self, is_root: &[bool]) -> Option<Vec<S>> {
        match &self.way {
            Way::Kernel(transform) => transform.distances(is_root),
            Way::Chirp(..) => None,
        }
    }
}
