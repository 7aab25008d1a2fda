//! Equations that only define a variable: `c·x + g = 0`, where x is not in g or in any other equation.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_poly::Polynomial;

use crate::substitution::Place;
use crate::system::{System, base, equations};

/// A variable, and the polynomial in the others that it equals.
pub(crate) type Definition<S> = (usize, Polynomial<S>);

/// Returns the other equations, and the definitions. Each of those uses only the ones before it.
pub(crate) fn peel<S: Scalar>(
    field: &S::Field,
    mut system: System<S>,
    variables: usize,
) -> (System<S>, Vec<Definition<S>>) {
    let mut definitions = Vec::new();
    for (equation, place) in defining(&system.places, variables) {
        let pivot = core::mem::replace(&mut system.coefficients[place], field.zero());
        let scale = field.inverse(&field.neg(&pivot)).expect("no coefficient is 0");
        field.scale(&mut system.coefficients[equation.clone()], &scale);

        let variable = system.places[place].1.variables() - 1;
        definitions.push((variable, system.polynomial(field, equation.clone())));
        system.coefficients[equation].fill(field.zero());
    }
    definitions.reverse();
    (System::sparse(field, &system.places, &system.coefficients), definitions)
}

/// The equations that can be taken out, in turn, each with the place of its x.
fn defining(places: &[Place], variables: usize) -> Vec<(Range<usize>, usize)> {
    let factors = |range: Range<usize>| places[range].iter().flat_map(|(_, term)| term.factors());
    let mut uses = vec![0; variables];
    for (variable, _) in factors(0..places.len()) {
        uses[variable] += 1;
    }

    let mut left = equations(places);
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
