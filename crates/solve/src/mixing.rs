//! Random coordinates: xᵢ = yᵢ + Σ cᵢⱼ·yⱼ over j > i.
//!
//! They cost a system its sparseness. In return the order of its variables does not matter, F4 reaches
//! the least degrees with few and full blocks, and the matrix of y₁ can mostly be read off the basis.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::Control;
use lexgame_poly::{Finite, Polynomial, Term};
use lexgame_quotient::terms::derivative_count;

use crate::compose::Composition;
use crate::peel::Reduction;
use crate::substitution::Place;
use crate::system::{Shape, System};

/// About the products that mixing takes, or `None` if the system is dense already.
pub(crate) fn cost(places: &[Place], shape: &Shape) -> Option<f64> {
    /// A product of two terms takes as long as so many of words.
    const TERM: f64 = 1024.0;

    let variables = shape.variables.len();
    let dense_terms = |range: &core::ops::Range<usize>| {
        let degree = places[range.clone()].iter().map(|(_, term)| term.degree()).max();
        derivative_count(variables, degree.map_or(0, |d| d + 1).try_into().unwrap_or(u32::MAX))
            as f64
    };
    let terms: f64 = shape.equations.iter().map(dense_terms).sum();
    (terms > 1.25 * places.len() as f64).then_some(TERM * terms * variables as f64)
}

/// The system in y, which takes the places of x. Returns `None` if it does not fit in memory.
pub(crate) fn mix<S: Scalar>(
    finite: &Finite<S>,
    control: &Control,
    system: &System<S>,
    shape: &Shape,
) -> Option<Reduction<S>> {
    let field = finite.field();
    let mut composition = Composition::new(finite, control, usize::MAX);
    let mut definitions = Vec::new();
    // The seeds differ from those of F4, and of any system that this one is a slice of.
    let mut seeds = (shape.variables.len() as u64) << 32..;
    for (i, &variable) in shape.variables.iter().enumerate().rev() {
        let coefficients = [field.one()].into_iter().chain(seeds.by_ref().map(|s| finite.draw(s)));
        let terms = shape.variables[i..].iter().map(|&later| Term::one().times(later));
        let definition = (variable, Polynomial::over(field.clone(), terms.zip(coefficients)));
        composition.define(&definition);
        definitions.push(definition);
    }

    let mut mixed = Vec::new();
    for range in &shape.equations {
        mixed.push(composition.apply(&system.polynomial(field, range.clone()))?);
    }
    Some(Reduction { system: System::new(&mixed), definitions })
}
