//! The solutions of equations that are text, or polynomials of a space.

use std::sync::Arc;

use lexgame_formats::{Error, Result};

use super::{Array, Formula, Polynomial, Space, polynomial};
use crate::equations::System;
use crate::erased::AnyPolynomial;

/// The points, their number in decimal, and what to say if the search has given up.
pub type Solutions = (Array, String, Option<String>);

/// The basis, the dimension, the degree in decimal if it is finite, and the solving degree.
pub type Analysis = (Vec<Arc<Polynomial>>, isize, Option<String>, u64);

impl Space {
    /// The points where a system in this space holds, and some further polynomials are 0.
    pub fn solve(&self, system: &System, further: &[Formula]) -> Result<Solutions> {
        let solved = system.solutions(&self.beside(system, further)?, &self.0.control)?;
        let shortfall = system.shortfall(&solved);
        Ok((self.0.array(&solved.points)?, solved.count, shortfall))
    }

    /// The reduced basis of the same equations, in the order of this space.
    pub fn analyse(&self, system: &System, further: &[Formula]) -> Result<Analysis> {
        let setting = &self.0;
        let found =
            system.analysis(&self.beside(system, further)?, setting.order(), &setting.control)?;
        let basis = found.basis.into_iter().map(|f| polynomial::known(setting, f)).collect();
        Ok((basis, found.dimension, found.degree, found.solving_degree))
    }

    fn beside(&self, system: &System, further: &[Formula]) -> Result<Vec<Box<dyn AnyPolynomial>>> {
        let setting = &self.0;
        let is_own = system.field().description().to_string() == setting.ring.field.to_string();
        if !is_own || system.variables() != setting.ring.variables {
            return Err(Error::usage("the system is in another ring"));
        }
        further.iter().map(|formula| polynomial::sparse(setting, formula)).collect()
    }
}
