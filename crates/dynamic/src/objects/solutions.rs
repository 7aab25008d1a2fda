//! The solutions of equations that are text, or polynomials of a space.

use lexgame_formats::{Error, Result};

use super::{Array, Formula, Space, polynomial};
use crate::equations::System;

/// The points, their number in decimal, and what to say if the search has given up.
pub type Solutions = (Array, String, Option<String>);

impl Space {
    /// The points where a system in this space holds, and some further polynomials are 0.
    pub fn solve(&self, system: &System, further: &[Formula]) -> Result<Solutions> {
        let setting = &self.0;
        let is_own = system.field().description().to_string() == setting.ring.field.to_string();
        if !is_own || system.variables() != setting.ring.variables {
            return Err(Error::usage("the system is in another ring"));
        }
        let further = further.iter().map(|formula| polynomial::sparse(setting, formula));
        let solved = system.solutions(&further.collect::<Result<Vec<_>>>()?, &setting.control)?;
        let shortfall = system.shortfall(&solved);
        Ok((setting.array(&solved.points)?, solved.count, shortfall))
    }
}
