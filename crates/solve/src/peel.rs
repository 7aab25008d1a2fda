//! Equations that only define a variable: `c·x + g = 0`, where x is not in g or in any other equation.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_poly::Polynomial;

use crate::compose::Definition;
use crate::substitution::Place;
use crate::system::{Shape, System, base};

/// A system in fewer or other variables, and the way back from its solutions.
pub(crate) struct Reduction<S: Scalar> {
    pub(crate) system: System<S>,
    /// They are evaluated from the last to the first.
    pub(crate) definitions: Vec<Definition<S>>,
}

/// Returns `None` if there is no such equation.
pub(crate) fn peel<S: Scalar>(
    field: &S::Field,
    system: &System<S>,
    shape: &Shape,
) -> Option<Reduction<S>> {
    let defining = defining(&system.places, shape);
    if defining.is_empty() {
        return None;
    }
    let (mut coefficients, mut definitions) = (system.coefficients.clone(), Vec::new());
    for (equation, place) in defining {
        coefficients[equation.clone()].fill(field.zero());
        definitions.push(definition(field, system, equation, place));
    }
    Some(Reduction { system: System::sparse(field, &system.places, &coefficients), definitions })
}

/// An equation, solved for the variable that is its term at some place.
pub(crate) fn definition<S: Scalar>(
    field: &S::Field,
    system: &System<S>,
    equation: Range<usize>,
    place: usize,
) -> Definition<S> {
    let pivot = field.neg(&system.coefficients[place]);
    let scale = field.inverse(&pivot).expect("no coefficient is 0");
    let summand =
        |i: usize| (system.places[i].1.clone(), field.mul(&system.coefficients[i], &scale));
    let value = Polynomial::over(field.clone(), equation.filter(|&i| i != place).map(summand));
    (system.places[place].1.variables() - 1, value)
}

/// The equations that can be taken out, in turn, each with the place of its x.
fn defining(places: &[Place], shape: &Shape) -> Vec<(Range<usize>, usize)> {
    let factors = |range: Range<usize>| places[range].iter().flat_map(|(_, term)| term.factors());
    let mut uses = vec![0; shape.span()];
    for (variable, _) in factors(0..places.len()) {
        uses[variable] += 1;
    }

    let mut left = shape.equations.clone();
    let mut taken = Vec::new();
    loop {
        let before = left.len();
        left.retain(|equation| {
            let is_only_use = |&place: &usize| {
                let term = &places[place].1;
                term.degree() == 1 && base(term).is_some_and(|variable| uses[variable] == 1)
            };
            let Some(place) = equation.clone().rfind(is_only_use) else { return true };
            for (variable, _) in factors(equation.clone()) {
                uses[variable] -= 1;
            }
            taken.push((equation.clone(), place));
            false
        });
        if left.len() == before {
            return taken;
        }
    }
}
