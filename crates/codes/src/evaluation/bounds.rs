//! Bounds on the minimum distance.

use alloc::boxed::Box;

use hashbrown::HashSet;
use lexgame_field::Scalar;
use lexgame_job::{checkpoint, times};
use lexgame_poly::Term;

use super::code::EvaluationCode;
use super::order_bound;
use crate::Error;

impl<S: Scalar> EvaluationCode<S> {
    /// The footprint bound on the minimum distance: the fewest standard multiples that a term of
    /// the code has. A polynomial led by that term is nonzero at so many points at least.
    ///
    /// With no terms it is the length plus 1. Takes O(dimension·length) divisibility tests, but none
    /// on a whole grid.
    pub fn distance_bound(&self) -> usize {
        let fewest = match self.support.sides() {
            Some(sides) => fewest_in_box(&self.terms, sides),
            None => fewest_multiples(&self.terms, self.escalier()),
        };
        fewest.unwrap_or(self.length() + 1)
    }

    /// The order bound on the minimum distance, which is never below the footprint bound.
    ///
    /// It takes the lead of each product of a polynomial of the code and a standard term. Where that
    /// would be more than some 10¹⁰ operations on words, it is `None`.
    ///
    /// # Errors
    /// The job is halted.
    pub fn order_bound(&self) -> Result<Option<usize>, Error> {
        let find = || self.control().watch(|| self.find_order_bound()).map(Box::new);
        self.kept.order_bound.get_or_try_init(find).copied()
    }

    fn find_order_bound(&self) -> Result<Option<usize>, Error> {
        /// The rows of the forms, and their values.
        const COPIES: usize = 2;

        if self.support.sides().is_none() {
            self.prepare()?;
        }
        let footprint = self.distance_bound();
        if footprint + self.dimension() == self.length() + 1 || self.is_cartesian() {
            return Ok(Some(footprint));
        }

        let (plan, increasing) = (self.support.fastest_plan()?, self.support.increasing()?);
        self.control().admit_copies::<S>(COPIES, self.dimension(), self.length())?;
        let good = order_bound::find(plan, &increasing, &self.forms()?.rows(self.field()), 0)?;
        Ok(good.map(|good| good.fewest))
    }

    /// Whether the points are a whole grid, and the code is that of terms closed under division.
    ///
    /// Then a product of linear factors attains the footprint bound.
    pub(super) fn is_cartesian(&self) -> bool {
        let find = || {
            self.support.sides().is_some()
                && self.is_of_terms()
                && is_closed_under_division(&self.terms)
        };
        *self.kept.is_cartesian.get_or_init(|| Box::new(find()))
    }
}

fn fewest_in_box(terms: &[Term], sides: &[usize]) -> Option<usize> {
    let multiples =
        |term: &Term| (0..).zip(sides).map(|(i, side)| side - term.exponent(i) as usize).product();
    terms.iter().map(multiples).min()
}

fn fewest_multiples(terms: &[Term], escalier: &[Term]) -> Option<usize> {
    let multiples = |term: &Term| {
        checkpoint(times([16, escalier.len()]));
        escalier.iter().filter(|other| term.divides(other)).count()
    };

    // A divisor of another term has more multiples than that has.
    let divisors: HashSet<_> =
        terms.iter().flat_map(Term::quotients).map(|(_, term)| term).collect();
    terms.iter().filter(|&term| !divisors.contains(term)).map(multiples).min()
}

fn is_closed_under_division(terms: &[Term]) -> bool {
    let all: HashSet<_> = terms.iter().collect();
    terms.iter().flat_map(Term::quotients).all(|(_, quotient)| all.contains(&quotient))
}
