//! The ways from a system to a basis, in the variables that occur.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use lexgame_field::{Arithmetic, Scalar, pick};
use lexgame_job::{Control, Halt};
use lexgame_poly::{Finite, Order, Term, TermOrder};

use crate::f4::{Basis, Ranking, Run, Ties};
use crate::peel::Reduction;
use crate::substitution::Place;
use crate::system::{Shape, System};
use crate::{Error, leads, mixing};

/// The equations `x^q = x` lower the degrees that a basis reaches in a field of at most this size.
const TINY_FIELD: u64 = 7;

/// The order in which some equations look like the reduced degrevlex basis of a finite set.
///
/// They do if their leads leave no more terms than twice the longest has. That needs no proof: the
/// eliminant is in the ideal in any case, and it costs about as much as reading them.
pub(crate) fn guess(places: &[Place], shape: &Shape) -> Option<Ranking> {
    let longest = shape.equations.iter().map(ExactSizeIterator::len).max()?;
    let ties = [Ties::LessOfFirst, Ties::LessOfLast].into_iter().find(|&ties| {
        let lead = |range: &Range<usize>| renumbered(lead(&places[range.clone()], ties), shape);
        let (leads, variables) =
            (Vec::from_iter(shape.equations.iter().map(lead)), shape.variables.len());
        leads::independent_variable(&leads, variables).is_none()
            && leads::escalier(&leads, variables, 2 * longest + 1).len() <= 2 * longest
    })?;
    Some(Ranking { weights: vec![1; shape.span()], ties })
}

fn lead(places: &[Place], ties: Ties) -> &Term {
    let terms = places.iter().map(|(_, term)| term);
    let lead = match ties {
        Ties::LessOfLast => terms.max_by_key(|&term| (term.degree(), Reverse(term))),
        _ => terms.max_by(|a, b| Order::DegRevLex.compare(a, b)),
    };
    lead.expect("no equation is 0")
}

/// Equations that are a basis as they are, by a ranking of all the variables.
pub(crate) fn ready<'a, S: Scalar>(
    (finite, control): (&'a Finite<S>, &'a Control),
    (system, shape): (&System<S>, &Shape),
    ranking: &Ranking,
) -> Basis<'a, S> {
    let ranking = Ranking { weights: pick(&ranking.weights, &shape.variables), ..*ranking };
    let mut basis = Basis::new(finite.field(), control, ranking);
    add_equations(&mut basis, system, shape, true);
    basis
}

/// A basis, with the coordinates that it is in unless they are the system's own.
pub(crate) type Winner<'a, S> = (Basis<'a, S>, Option<Reduction<S>>);

/// Races F4 on a system against F4 in random coordinates, unless both take more than so many products.
///
/// Nothing short of trying tells whether sparseness will last. Where it does the system's own run is far
/// ahead, so that gets a head start and then the lesser share.
pub(crate) fn race<'a, S: Scalar>(
    (finite, control): (&'a Finite<S>, &'a Control),
    (system, shape): (&System<S>, &Shape),
    budget: f64,
) -> Result<Option<Winner<'a, S>>, Error> {
    /// Some milliseconds' worth of products.
    const HEAD_START: f64 = 3e7;
    /// The products in random coordinates for each one in the system's own.
    const SHARE: f64 = 7.0;

    let is_tiny = finite.size().is_some_and(|q| q <= TINY_FIELD);
    let mixing_cost = mixing::cost(&system.places, shape).filter(|_| !is_tiny);
    let mut own = start(finite, control, system, shape);
    let alone = mixing_cost.map_or(budget, |cost| budget.min(HEAD_START + cost));
    while own.due() <= alone {
        if own.advance()? {
            return Ok(Some((own.basis, None)));
        }
    }
    if alone == budget {
        return Ok(None);
    }

    let mut runners = vec![(own, None)];
    if let Some(mixed) = mixing::mix(finite, &control.beside(runners[0].0.bytes()), system, shape) {
        let run = start(finite, control, &mixed.system, &Shape::new(&mixed.system.places));
        runners.push((run, Some(mixed)));
    }
    loop {
        runners.retain(|(run, _)| run.due() <= budget);
        let next = match &runners[..] {
            [] => return Ok(None),
            [(own, _), (mixed, _)] if mixed.due() < SHARE * (own.due() - alone) => 1,
            _ => 0,
        };
        runners[next].0.basis.beside = runners.get(1 - next).map_or(0, |(rival, _)| rival.bytes());
        match runners[next].0.advance() {
            Ok(false) => {}
            Ok(true) => {
                let (mut run, coordinates) = runners.swap_remove(next);
                run.basis.beside = 0;
                return Ok(Some((run.basis, coordinates)));
            }
            Err(Error::Halt(Halt::OutOfMemory { .. })) if runners.len() > 1 => {
                _ = runners.remove(next)
            }
            Err(error) => return Err(error),
        }
    }
}

fn start<'a, S: Scalar>(
    finite: &'a Finite<S>,
    control: &'a Control,
    system: &System<S>,
    shape: &Shape,
) -> Run<'a, S> {
    let (field, variables) = (finite.field(), shape.variables.len());
    let mut basis = Basis::new(field, control, Ranking::new(&Order::DegRevLex, variables));
    add_equations(&mut basis, system, shape, false);

    if let Some(q @ ..=TINY_FIELD) = finite.size() {
        for variable in 0..variables {
            let power = |exponent: u32| Term::from_factors([(variable, exponent)].into_iter());
            basis.add_equation(
                &[power(1), power(q as u32)],
                &[field.integer(-1), field.one()],
                false,
            );
        }
    }
    Run::new(basis, finite)
}

fn add_equations<S: Scalar>(
    basis: &mut Basis<'_, S>,
    system: &System<S>,
    shape: &Shape,
    are_elements: bool,
) {
    for equation in &shape.equations {
        let places = &system.places[equation.clone()];
        let terms = Vec::from_iter(places.iter().map(|(_, term)| renumbered(term, shape)));
        basis.add_equation(&terms, &system.coefficients[equation.clone()], are_elements);
    }
}

/// A term in the numbers that its variables have among those that occur.
fn renumbered(term: &Term, shape: &Shape) -> Term {
    let factors = term.factors().rev();
    Term::from_factors(factors.map(|(variable, exponent)| (shape.number(variable), exponent)))
}
