//! The search over GF(2), by a Gray code with the equations as the bits of a word.

use alloc::vec::Vec;

use lexgame_field::{GrayWalk, Scalar};
use lexgame_job::{Control, parallel};
use lexgame_poly::Finite;

use crate::found::{Assignment, Found, Stop, free};
use crate::substitution::Place;
use crate::system::Shape;

/// About the products that a search is worth, unless the degree or the variables are too many.
pub(crate) fn cost(places: &[Place], shape: &Shape) -> Option<f64> {
    let degree = places.iter().map(|(_, term)| term.factors().len()).max()?;
    GrayWalk::cost(shape.variables.len(), degree, places.len())
}

/// Adds all the solutions of a system that has a [`cost`]. The assignment is spoilt.
pub(crate) fn search<S: Scalar>(
    (finite, control): (&Finite<S>, &Control),
    (places, shape): (&[Place], &Shape),
    assignment: &mut Assignment<S>,
    found: &mut Found<'_, S>,
) -> Result<(), Stop> {
    /// The blocks between two reports.
    const BATCH: u64 = 64;

    let cube = Cube::new(places, shape);
    control.admit::<u8>(parallel::threads(usize::MAX), cube.walk.bytes())?;
    let bits = [finite.element(0), finite.element(1)];
    let assign = |point: u64, assignment: &mut Assignment<S>| {
        for (bit, &variable) in shape.variables.iter().enumerate() {
            assignment[variable] = Some(bits[(point >> bit & 1) as usize].clone());
        }
    };
    assign(0, assignment);
    let free = free(assignment).len();

    // The batches start small, as the first may have enough, or more than the memory holds.
    let (blocks, kept) = (cube.walk.blocks(), found.most_rows());
    let mut start = 0;
    while start < blocks {
        control.report((start >> 4) as usize, blocks.div_ceil(16) as usize)?;
        let batch = start..blocks.min(start + start.clamp(2, BATCH));
        start = batch.end;
        for (count, points) in parallel::map(batch, 1 << 22, |block| cube.solutions(block, kept)) {
            if found.is_counting() {
                found.add_count(count, free)?;
            }
            for point in points {
                assign(point, assignment);
                found.add(assignment)?;
            }
        }
    }
    Ok(())
}

struct Cube {
    walk: GrayWalk,
    /// The terms of each equation as sets of bits, if the walk has only sums of the equations.
    unchecked: Vec<Vec<u64>>,
}

impl Cube {
    fn new(places: &[Place], shape: &Shape) -> Self {
        let mask = |(_, term): &Place| {
            term.factors().fold(0, |mask, (variable, _)| mask | 1 << shape.number(variable))
        };
        let masks =
            |range: &core::ops::Range<usize>| places[range.clone()].iter().map(mask).collect();
        let mut equations: Vec<Vec<u64>> = shape.equations.iter().map(masks).collect();

        // An equation beyond the bits of a word is added to about half of the others.
        let word = |number: u32| match number {
            ..u32::BITS => 1 << number,
            _ => (u64::from(number).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32,
        };
        let mut terms = Vec::with_capacity(places.len());
        for (number, equation) in (0..).zip(&equations) {
            terms.extend(equation.iter().map(|&mask| (mask, word(number))));
        }

        // Where those beyond are 0, so are the first.
        let unchecked = equations.split_off(equations.len().min(u32::BITS as usize));
        Self { walk: GrayWalk::new(shape.variables.len(), terms), unchecked }
    }

    /// The number of solutions in a block, and the first so many of them.
    fn solutions(&self, block: u64, kept: usize) -> (usize, Vec<u64>) {
        let (mut count, mut points) = (0, Vec::new());
        self.walk.for_each_zero(block, &mut |point| {
            let is_zero = |terms: &Vec<u64>| {
                terms.iter().fold(true, |is_zero, &mask| is_zero ^ (point & mask == mask))
            };
            if self.unchecked.iter().all(is_zero) {
                count += 1;
                points.extend((points.len() < kept).then_some(point));
            }
        });
        (count, points)
    }
}
