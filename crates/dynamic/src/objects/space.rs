//! The ring that the objects live in.

use std::collections::HashSet;
use std::sync::Arc;

use lexgame::prelude::{Control, Order, TermOrder};
use lexgame_formats::{Error, Result, Ring, quoted};

use super::setting::Setting;
use super::{Array, Decoder, Formula, Ideal, Polynomial, codes, polynomial};
use crate::field::Field;
use crate::job::Cyclic;

/// A ring of polynomials over a run-time field, with a control for the work in it.
#[derive(Debug)]
pub struct Space(pub(super) Arc<Setting>);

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
        Ok(Arc::new(Self(Arc::new(Setting { field, ring, control }))))
    }

    /// The field, the variables and the order.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The ideal of no points, affine or projective.
    pub fn ideal(&self, projective: bool) -> Ideal {
        Ideal::new(self.0.clone(), projective)
    }

    /// The entries of an array as the field writes them, in one row.
    pub fn canonical(&self, array: &Array) -> Result<Array> {
        self.0.array(&self.0.row(array)?)
    }

    /// A formula, multiplied out.
    pub fn polynomial(&self, formula: &Formula) -> Result<Arc<Polynomial>> {
        Ok(polynomial::known(&self.0, polynomial::sparse(&self.0, formula)?))
    }

    /// The Reed–Solomon code on the entries of an array.
    pub fn reed_solomon(&self, points: &Array, dimension: usize) -> Result<Arc<Decoder>> {
        codes::reed_solomon(&self.0, points, None, dimension)
    }

    /// The same with a multiplier for each point.
    pub fn with_multipliers(
        &self,
        points: &Array,
        multipliers: &Array,
        dimension: usize,
    ) -> Result<Arc<Decoder>> {
        codes::reed_solomon(&self.0, points, Some(multipliers), dimension)
    }

    /// A Reed–Solomon code as it is sent.
    pub fn cyclic(&self, length: usize, dimension: usize, cyclic: &Cyclic) -> Result<Arc<Decoder>> {
        codes::cyclic(&self.0, [length, dimension], cyclic)
    }
}
