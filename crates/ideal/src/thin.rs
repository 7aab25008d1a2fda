//! The escalier of a set whose basis stays short, such as lines that cross.
//!
//! This is Möller's algorithm with no polynomials. An element of the basis is kept as its lead and its
//! *residuals*, which are what the conditions give on it. At each condition the least element that does
//! not meet it is the *pivot*. It clears the others, its lead becomes standard, and its multiples by
//! x − a lead with the new corners. With g corners that takes O(gN²) time and O(gN) memory.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_inverse::Pivot;
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::Conditions;

pub(crate) struct Staircase {
    /// The term of each condition.
    pub(crate) terms: Vec<Term>,
    /// Increasing.
    pub(crate) corners: Vec<Term>,
    standard: HashSet<Term>,
}

/// Gives up as soon as there are more corners than `most`.
pub(crate) fn staircase<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    most: usize,
) -> Result<Option<Staircase>, Halt> {
    let (field, size, control) = (conditions.field(), conditions.len(), conditions.control());
    let mut staircase = Staircase::new(Vec::new(), vec![Term::one()]);
    let mut residuals =
        vec![conditions.term_values(&staircase.corners, field.one()).into_entries()];

    for place in 0..size {
        control.report(place, size)?;
        let least = residuals.iter().position(|row| !field.is_zero(&row[place]));
        let least = least.expect("the conditions are independent");
        let pivot = residuals.remove(least);

        let clearing = Pivot::new(field, &pivot[place..], &pivot[place]).expect("it is not 0");
        for row in &mut residuals[least..] {
            let residual = row[place].clone();
            clearing.clear(&mut row[place..], &residual);
        }

        let new_corners = staircase.raise(least, conditions.variables(), order);
        if staircase.corners.len() > most {
            return Ok(None);
        }
        control.admit::<S>(staircase.corners.len() + 1, size)?;
        for (variable, rank) in new_corners {
            residuals.insert(rank, times_factor(conditions, &pivot, variable, place));
        }
    }
    Ok(Some(staircase))
}

/// The residuals of (x − a)·f from those of f, which start at a condition where the variable x is a.
fn times_factor<S: Scalar>(
    conditions: &Conditions<S>,
    residuals: &[S],
    variable: usize,
    start: usize,
) -> Vec<S> {
    let (field, nodes) = (conditions.field(), &conditions.coordinates()[variable][start..]);
    let mut product = residuals.to_vec();
    field.multiply_entries(&mut product[start..], nodes);
    field.add_scaled(&mut product[start..], &field.neg(&nodes[0]), &residuals[start..]);

    for &(place, lower) in conditions.lowered(variable).iter().filter(|pair| pair.1 >= start) {
        product[place] = field.add(&product[place], &residuals[lower]);
    }
    product
}

impl Staircase {
    pub(crate) fn new(terms: Vec<Term>, corners: Vec<Term>) -> Self {
        Self { standard: terms.iter().cloned().collect(), terms, corners }
    }

    pub(crate) fn contains(&self, term: &Term) -> bool {
        self.standard.contains(term)
    }

    /// Makes a corner standard. Returns the variable of each new corner, and where that was inserted.
    fn raise(
        &mut self,
        corner: usize,
        variables: usize,
        order: &dyn TermOrder,
    ) -> Vec<(usize, usize)> {
        let term = self.corners.remove(corner);
        self.standard.insert(term.clone());

        let mut new_corners = Vec::new();
        for variable in 0..variables {
            let multiple = term.times(variable);
            if multiple.quotients().all(|(_, quotient)| self.contains(&quotient)) {
                let rank =
                    self.corners.partition_point(|old| order.compare(old, &multiple).is_lt());
                self.corners.insert(rank, multiple);
                new_corners.push((variable, rank));
            }
        }
        self.terms.push(term);
        new_corners
    }
}
