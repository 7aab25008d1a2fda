//! Helper variables: those that equations `c·x + g = 0` give in turn, from a few *inputs*.
//!
//! A cipher with an unknown for each state has many. Replacing them all leaves fewer variables and higher
//! degrees, which is cheaper unless it raises Bézout's bound.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::Scalar;
use lexgame_job::{Control, checkpoint};
use lexgame_poly::Finite;

use crate::compose::Composition;
use crate::peel::{Reduction, definition};
use crate::substitution::Place;
use crate::system::{Shape, System, base, support};

/// The equations of a system, by their use.
pub(crate) struct Helpers {
    /// Those that define, in turn, each with the place of its x.
    defining: Vec<(Range<usize>, usize)>,
    others: Vec<Range<usize>>,
}

impl Helpers {
    /// Returns `None` unless there are some that are worth replacing, in a field of this size.
    pub(crate) fn find(places: &[Place], shape: &Shape, size: Option<u64>) -> Option<Self> {
        let helpers = Self::new(places, shape);
        (!helpers.defining.is_empty() && helpers.keep_the_bound(places, shape, size))
            .then_some(helpers)
    }

    /// Takes the equation with the fewest unknowns, again and again. All of those but its x are inputs.
    fn new(places: &[Place], shape: &Shape) -> Self {
        let mut waiting =
            Vec::from_iter(shape.equations.iter().map(|range| Equation::new(places, range)));
        let mut is_known = vec![false; shape.span()];
        let mut this = Self { defining: Vec::new(), others: Vec::new() };
        loop {
            checkpoint(16 * waiting.len());
            let is_open = |&&(variable, _): &&(usize, usize)| !is_known[variable];
            let idle = waiting.extract_if(.., |e| !e.candidates.iter().any(|c| is_open(&c)));
            this.others.extend(idle.map(|equation| equation.range));

            let unknowns =
                |&i: &usize| waiting[i].support.iter().filter(|&&x| !is_known[x]).count();
            let Some(next) = (0..waiting.len()).min_by_key(unknowns) else { return this };
            let equation = waiting.remove(next);
            let &(_, place) = equation.candidates.iter().rfind(is_open).expect("it is not idle");
            this.defining.push((equation.range, place));
            for variable in equation.support {
                is_known[variable] = true;
            }
        }
    }

    /// Whether Bézout's bound in the inputs is no higher than that in all the variables.
    fn keep_the_bound(&self, places: &[Place], shape: &Shape, size: Option<u64>) -> bool {
        let inputs = shape.variables.len() - self.defining.len();
        let highest = size.map_or(f64::INFINITY, |q| inputs as f64 * (q - 1) as f64);
        let degree = |range: &Range<usize>, weights: &[f64]| {
            let weigh = |(_, term): &Place| {
                term.factors().map(|(x, e)| weights[x] * f64::from(e)).sum::<f64>()
            };
            places[range.clone()].iter().map(weigh).fold(1.0, f64::max)
        };

        let mut weights = vec![1.0; shape.span()];
        let before = Vec::from_iter(shape.equations.iter().map(|range| degree(range, &weights)));
        for (range, place) in &self.defining {
            weights[places[*place].1.variables() - 1] = degree(range, &weights).min(highest);
        }
        let after = self.others.iter().map(|range| degree(range, &weights).min(highest));
        inputs <= 1 || bound(after.collect(), inputs) <= bound(before, shape.variables.len())
    }

    /// Returns `None` if the equations would become too long.
    pub(crate) fn replace<S: Scalar>(
        &self,
        finite: &Finite<S>,
        control: &Control,
        system: &System<S>,
    ) -> Option<Reduction<S>> {
        /// The terms of all the products: some seconds' worth.
        const BUDGET: usize = 1 << 24;

        let field = finite.field();
        let mut composition = Composition::new(finite, control, BUDGET);
        let mut definitions = Vec::new();
        for (range, place) in &self.defining {
            let (variable, value) = definition(field, system, range.clone(), *place);
            let in_inputs = composition.apply(&value)?;
            composition.define(&(variable, in_inputs));
            definitions.push((variable, value));
        }
        definitions.reverse();

        let mut others = Vec::new();
        for range in &self.others {
            others.push(composition.apply(&system.polynomial(field, range.clone()))?);
        }
        Some(Reduction { system: System::new(&others), definitions })
    }
}

struct Equation {
    range: Range<usize>,
    support: Vec<usize>,
    /// The variables that are a term and in no other, each with its place.
    candidates: Vec<(usize, usize)>,
}

impl Equation {
    fn new(places: &[Place], range: &Range<usize>) -> Self {
        let own = &places[range.clone()];
        let in_products = support(own.iter().filter(|(_, term)| term.degree() > 1));
        let candidate = |(place, (_, term)): (usize, &Place)| {
            let variable = base(term).filter(|x| in_products.binary_search(x).is_err())?;
            Some((variable, place))
        };
        let candidates = range.clone().zip(own).filter_map(candidate).collect();
        Self { range: range.clone(), support: support(own), candidates }
    }
}

/// The product of so many of the lowest degrees.
fn bound(mut degrees: Vec<f64>, variables: usize) -> f64 {
    degrees.sort_by(f64::total_cmp);
    degrees.iter().take(variables).product()
}
