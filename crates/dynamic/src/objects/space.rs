//! The ring that the objects live in.

use std::collections::HashSet;
use std::sync::Arc;

use lexgame::prelude::{Arithmetic, Control, Order, TermOrder};
use lexgame_formats::{Error, Result, Ring, quoted};

use super::store::Store;
use super::{Array, Decoder, Formula, Ideal, Polynomial};
use crate::field::{Field, with_field};
use crate::scalars::Scalars;

/// A ring of polynomials over a run-time field, with a control for the work in it.
#[derive(Debug)]
pub struct Space {
    pub(super) field: Field,
    pub(super) ring: Ring,
    pub(super) control: Control,
}

impl Space {
    /// The ring in these variables, which must be distinct and fit the order.
    pub fn new(
        field: Field,
        names: Vec<String>,
        order: Order,
        control: Control,
    ) -> Result<Arc<Self>> {
        let (variables, mut seen) = (names.len(), HashSet::new());
        if variables == 0 {
            return Err(Error::data("there must be at least one variable"));
        }
        if let Some(name) = names.iter().find(|name| name.is_empty() || !seen.insert(*name)) {
            return Err(Error::data(format_args!(
                "the name {} is empty or repeated",
                quoted(name)
            )));
        }
        if !order.fits(variables) {
            return Err(Error::data(format_args!(
                "the order {order} does not have one weight for each of the {variables} variables"
            )));
        }
        let ring = Ring::new(field.description.clone(), names, order);
        Ok(Arc::new(Self { field, ring, control }))
    }

    /// The field, the variables and the order.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The ideal of no points, affine or projective.
    pub fn ideal(self: &Arc<Self>, projective: bool) -> Box<dyn Ideal> {
        with_field!(&self.field.kind, |field| Box::new(Store::new(self.over(field), projective)))
    }

    /// A formula, multiplied out.
    pub fn polynomial(self: &Arc<Self>, formula: &Formula) -> Result<Arc<dyn Polynomial>> {
        with_field!(&self.field.kind, |field| self.over(field).expanded(formula))
    }

    /// The Reed–Solomon code on the entries of an array.
    pub fn reed_solomon(
        self: &Arc<Self>,
        points: &Array,
        dimension: usize,
    ) -> Result<Arc<dyn Decoder>> {
        with_field!(&self.field.kind, |field| self.over(field).reed_solomon(points, dimension))
    }

    fn over<K: Arithmetic>(self: &Arc<Self>, field: &K) -> Over<K> {
        Over { field: field.clone(), space: self.clone() }
    }
}

/// A space, once its field has a type.
#[derive(Clone, Debug)]
pub(super) struct Over<K> {
    pub(super) field: K,
    pub(super) space: Arc<Space>,
}

impl<K: Arithmetic> Over<K> {
    pub(super) fn variables(&self) -> usize {
        self.space.ring.variables.len()
    }

    pub(super) fn order(&self) -> &Order {
        &self.space.ring.order
    }

    pub(super) fn parser(&self) -> Scalars<'_, K> {
        Scalars::new(&self.field, &self.space.field)
    }
}
