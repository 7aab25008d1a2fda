//! Algebraic immunity: the least degree of a polynomial, other than 0, that vanishes wherever a
//! function is 1, or wherever it is 0.
//!
//! A polynomial of degree up to d is fixed by its values on the *ball* of points with up to d ones.
//! The one that is 1 at a and 0 on the rest of the ball is the sum of a's multiples up to that degree:
//!
//! ```text
//! δₐ(x) = xᵃ·C(|x| − |a| − 1, d − |a|)        for |x| > d
//! ```
//!
//! So the points of the ball where the polynomial must vanish need neither a row nor a column. That
//! about halves both sides of the matrix.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::masks::{count_up_to, forced_degree, of_degree};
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
        // The smaller side is the likelier to have one. The function annihilates its own complement.
        let mut sides = [true, false].map(|value| Side::new(self, output, value));
        sides.sort_by_key(Side::len);
        let highest = forced_degree(self.inputs(), sides[0].len()).min(own_degree);
        let bytes = |degree| sides[0].bytes(degree).max(sides[1].bytes(degree));
        let worst = (0..=highest).map(bytes).fold(0, usize::max);

        for degree in 0..=highest {
            relations::admit(&self.control, bytes(degree), worst)?;
            for side in &sides {
                if let Some(polynomial) = side.vanishing(degree)? {
                    return Ok(Annihilator { polynomial, vanishes_on: side.value });
                }
            }
        }
        unreachable!("the highest degree has an annihilator")
    }
}

/// The points where an output has one value.
struct Side<'a> {
    function: &'a Function,
    output: usize,
    value: bool,
    /// How many have each number of ones.
    counts: Vec<usize>,
}

impl<'a> Side<'a> {
    fn new(function: &'a Function, output: usize, value: bool) -> Self {
        let mut counts = vec![0; function.inputs() + 1];
        for x in 0..1u64 << function.inputs() {
            counts[x.count_ones() as usize] += usize::from(function.value(output, x) == value);
        }
        Self { function, output, value, counts }
    }

    fn len(&self) -> usize {
        self.counts.iter().sum()
    }

    fn has(&self, x: u64) -> bool {
        self.function.value(self.output, x) == self.value
    }

    fn bytes(&self, degree: usize) -> usize {
        let (n, in_ball) = (self.function.inputs(), self.counts[..=degree].iter().sum::<usize>());
        relations::bytes(n, self.len() - in_ball, count_up_to(n, degree) - in_ball)
    }

    /// A polynomial up to a degree that vanishes here, as a sum of δₐ, if there is one but 0.
    fn vanishing(&self, degree: usize) -> Result<Option<Anf>, Error> {
        let n = self.function.inputs();
        let outside = (degree + 1..=n).flat_map(|weight| of_degree(n, weight));
        let mut relations =
            Relations::new(n, outside.filter(|&x| self.has(x)).collect(), &self.function.control);

        for weight in 0..=degree {
            let free = of_degree(n, weight).filter(|&a| !self.has(a));
            let is_odd = |ones: usize| has_odd_binomial(ones - weight - 1, degree - weight);
            if let Some(sum) = relations.take(free, is_odd, &mut ControlFlow::Break)? {
                return Ok(Some(from_ball(n, degree, sum.masks())));
            }
        }
        Ok(None)
    }
}

/// By Lucas's theorem.
fn has_odd_binomial(n: usize, k: usize) -> bool {
    k & !n == 0
}

/// The polynomial up to a degree that on the ball is 1 just at some points.
fn from_ball(variables: usize, degree: usize, points: impl Iterator<Item = u64>) -> Anf {
    let mut table = vec![0; (1usize << variables).div_ceil(64)];
    points.for_each(|a| table[(a / 64) as usize] |= 1 << (a % 64));
    let whole = Anf::interpolate(table, variables);
    whole.masks().filter(|mask| mask.count_ones() as usize <= degree).collect()
}
