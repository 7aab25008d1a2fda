//! Weights under which n equations are led by powers of n distinct variables, and so are a basis.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_poly::Term;

use crate::substitution::Place;
use crate::system::{Shape, base};

/// No weight is greater, so that no weighted degree overflows.
const HEAVIEST: u64 = 1 << 24;
/// The search for the leads gives up after so many choices.
const CHOICES: usize = 1 << 10;

/// A weight for each variable up to the last that occurs, if some are found.
pub(crate) fn find(places: &[Place], shape: &Shape) -> Option<Vec<u64>> {
    if shape.equations.len() != shape.variables.len() {
        return None;
    }
    let mut equations =
        Vec::from_iter(shape.equations.iter().map(|range| Equation::new(&places[range.clone()])));
    equations.sort_by_key(|equation| equation.candidates.len());

    let variables = shape.span();
    Matching { equations: &equations, leads: Vec::new(), variables, choices_left: CHOICES }
        .complete()
}

struct Equation<'a> {
    terms: Vec<&'a Term>,
    /// The powers of one variable that no other term is a multiple of.
    candidates: Vec<&'a Term>,
}

impl<'a> Equation<'a> {
    fn new(places: &'a [Place]) -> Self {
        let terms = Vec::from_iter(places.iter().map(|(_, term)| term));

        // Of the powers of a variable, only the last can lead.
        let mut powers =
            Vec::from_iter(terms.iter().copied().rev().filter(|term| base(term).is_some()));
        powers.dedup_by_key(|term| base(term));
        powers.retain(|power| terms.iter().filter(|term| power.divides(term)).count() == 1);
        Self { terms, candidates: powers }
    }
}

struct Matching<'a> {
    equations: &'a [Equation<'a>],
    /// Those of the first equations.
    leads: Vec<&'a Term>,
    variables: usize,
    choices_left: usize,
}

impl Matching<'_> {
    fn complete(&mut self) -> Option<Vec<u64>> {
        let Some(equation) = self.equations.get(self.leads.len()) else { return self.weights() };
        for &candidate in &equation.candidates {
            if self.leads.iter().any(|lead| base(lead) == base(candidate)) {
                continue;
            }
            self.choices_left = self.choices_left.checked_sub(1)?;
            self.leads.push(candidate);
            if let Some(weights) = self.complete() {
                return Some(weights);
            }
            self.leads.pop();
        }
        None
    }

    /// Raises the weight of each lead's variable until the lead outweighs the other terms.
    fn weights(&self) -> Option<Vec<u64>> {
        /// Each round settles at least one more link of a chain, and a loop takes some more.
        const ROUNDS: usize = 32;

        let mut weights = vec![1u64; self.variables];
        for _ in 0..ROUNDS + 4 * self.leads.len() {
            let mut is_settled = true;
            for (equation, &lead) in self.equations.iter().zip(&self.leads) {
                let weigh = |term: &&Term| {
                    term.factors().map(|(x, e)| u128::from(weights[x]) * u128::from(e)).sum()
                };
                let others = equation.terms.iter().filter(|&&term| term != lead);
                let heaviest: u128 = others.map(weigh).max().unwrap_or(0);

                let needed = u64::try_from(heaviest / u128::from(lead.degree()) + 1).ok()?;
                let weight = &mut weights[base(lead)?];
                is_settled &= *weight >= needed;
                *weight = Some(needed.max(*weight)).filter(|&weight| weight <= HEAVIEST)?;
            }
            if is_settled {
                return Some(weights);
            }
        }
        None
    }
}
