//! Algebraic immunity: the least degree of a polynomial, other than 0, that vanishes wherever a
//! function is 1, or wherever it is 0.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::masks::forced_degree;
use crate::relations::{self, Relations};
use crate::{Anf, Error, Function};

/// The witness of an output's algebraic immunity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annihilator {
    /// A polynomial of the least degree. It is not 0.
    pub polynomial: Anf,
    /// It vanishes wherever the output has this value. So for `true` their product is 0, and for
    /// `false` its product with the complement is.
    pub vanishes_on: bool,
}

impl Annihilator {
    /// The algebraic immunity, which is the degree of the polynomial.
    pub fn immunity(&self) -> usize {
        self.polynomial.degree()
    }
}

impl Function {
    /// For each output, an annihilator of the least degree, of it or of its complement.
    ///
    /// # Errors
    /// The job is halted. If the worst case does not fit in memory, that shows within a moment.
    pub fn annihilators(&self) -> Result<Vec<Annihilator>, Error> {
        let degrees = self.anf()?.into_iter().map(|anf| anf.degree());
        degrees.enumerate().map(|(output, degree)| self.annihilator(output, degree)).collect()
    }

    fn annihilator(&self, output: usize, own_degree: usize) -> Result<Annihilator, Error> {
        let (n, control) = (self.inputs(), &self.control);
        let weight: usize = self.tables[output].iter().map(|word| word.count_ones() as usize).sum();
        let sizes = [weight, (1 << n) - weight];

        // The function annihilates its own complement.
        let highest = forced_degree(n, sizes[0].min(sizes[1])).min(own_degree);
        let bytes = |degree| {
            let [ones, zeros] = sizes.map(|points| relations::bytes(n, points, degree));
            ones.saturating_add(zeros)
        };
        relations::admit(control, bytes(0), bytes(highest))?;

        // The smaller side is the likelier to have one.
        let mut sides = [sizes[0] <= sizes[1], sizes[0] > sizes[1]].map(|value| {
            let points = (0..1 << n).filter(|&index| self.value(output, index) == value);
            (value, Relations::new(n, points.collect()))
        });
        for degree in 0..=highest {
            relations::admit(control, bytes(degree), bytes(highest))?;
            for (value, side) in &mut sides {
                if let Some(polynomial) =
                    side.take_degree(degree, control, &mut ControlFlow::Break)?
                {
                    return Ok(Annihilator { polynomial, vanishes_on: *value });
                }
            }
        }
        unreachable!("the highest degree has an annihilator")
    }
}
