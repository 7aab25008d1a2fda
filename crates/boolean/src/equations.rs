//! The implicit equations of an S-box: the polynomials that vanish on its graph.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::anf::Block;
use crate::masks::{count_up_to, forced_degree, of_degree};
use crate::relations::{self, Relations};
use crate::{Anf, Error, Function};

/// The relations between the n inputs and the outputs, where output j is the variable x(n+j+1).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equations {
    /// The bound on their degree.
    pub degree: usize,
    /// A basis of them as a vector space, by increasing lead. No lead occurs in another.
    pub polynomials: Vec<Anf>,
}

impl Function {
    /// All the equations up to a degree, or else of the least degree that has any.
    ///
    /// They have no squares, so the field equations are not among them.
    ///
    /// # Errors
    /// There are more than 64 inputs and outputs, or the job is halted. If the worst case does not
    /// fit in memory, that shows within a moment.
    pub fn equations(&self, degree: Option<usize>) -> Result<Equations, Error> {
        let (variables, control) = (self.inputs() + self.outputs(), &self.control);
        if variables > 64 {
            return Err(Error::TooManyVariables(variables));
        }
        let highest = degree.map_or_else(|| self.least_known_degree(), |d| Ok(d.min(variables)))?;
        let admit = |next| relations::admit(control, self.bytes(next), self.bytes(highest));
        admit(if degree.is_some() { highest } else { 0 })?;

        let (mut graph, mut polynomials) =
            (Relations::new(variables, self.graph(), control), Vec::new());
        for next in 0..=highest {
            admit(next)?;
            graph.take::<()>(of_degree(variables, next), |_| true, &mut |relation| {
                polynomials.push(relation);
                ControlFlow::Continue(())
            })?;
            if degree.is_none() && !polynomials.is_empty() {
                return Ok(Equations { degree: next, polynomials });
            }
        }
        Ok(Equations { degree: degree.unwrap_or(highest), polynomials })
    }

    /// A degree that is sure to have an equation, by counting or as an output less its normal form.
    fn least_known_degree(&self) -> Result<usize, Error> {
        let forced = forced_degree(self.inputs() + self.outputs(), 1 << self.inputs());
        Ok(self.anf()?.iter().map(|anf| anf.degree().max(1)).fold(forced, usize::min))
    }

    fn graph(&self) -> Vec<u64> {
        let point = |index: u64| {
            let bit = |output| u64::from(self.value(output, index)) << (self.inputs() + output);
            (0..self.outputs()).map(bit).fold(index, |point, bit| point | bit)
        };
        (0..1 << self.inputs()).map(point).collect()
    }

    /// The memory of the elimination up to a degree, and of the equations that counting promises.
    fn bytes(&self, degree: usize) -> usize {
        let (variables, points) = (self.inputs() + self.outputs(), 1 << self.inputs());
        let terms = count_up_to(variables, degree);
        let equations = terms.saturating_sub(points);
        let blocks = count_up_to(variables.saturating_sub(6), degree).min(points + 1);
        let results = equations.saturating_mul(size_of::<Anf>() + blocks * size_of::<Block>());
        results.saturating_add(relations::bytes(variables, points, terms))
    }
}
