//! Putting polynomials in place of variables, unless the result is too long.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, pick};
use lexgame_job::{Control, checkpoint};
use lexgame_poly::{Finite, Order, Polynomial, Term, increasing};

/// A variable, and the polynomial that it equals.
pub(crate) type Definition<S> = (usize, Polynomial<S>);

/// A term's part in the variables that are replaced, and its other part with the coefficient.
type Split<S> = (Term, (Term, S));

/// Replaces some variables all at once. The results are right as functions on the field.
pub(crate) struct Composition<'a, S: Scalar> {
    finite: &'a Finite<S>,
    control: &'a Control,
    /// The powers of the values so far, by variable and exponent.
    powers: BTreeMap<(usize, u32), Polynomial<S>>,
    /// The terms that further products may have in all.
    budget: usize,
}

impl<'a, S: Scalar> Composition<'a, S> {
    pub(crate) fn new(finite: &'a Finite<S>, control: &'a Control, budget: usize) -> Self {
        Self { finite, control, powers: BTreeMap::new(), budget }
    }

    pub(crate) fn define(&mut self, (variable, value): &Definition<S>) {
        self.powers.insert((*variable, 1), value.clone());
    }

    /// Returns `None` if that is beyond the budget or the memory.
    pub(crate) fn apply(&mut self, f: &Polynomial<S>) -> Option<Polynomial<S>> {
        /// The recursion has a level for each factor of a term.
        const DEEPEST: usize = 256;

        let mut summands = Vec::with_capacity(f.terms().len());
        for (term, coefficient) in f.terms() {
            let [replaced, kept] = split(term, &|x| self.powers.contains_key(&(x, 1)));
            if replaced.factors().len() > DEEPEST {
                return None;
            }
            summands.push((replaced, (kept, coefficient.clone())));
        }
        let order = increasing(summands.iter().map(|s| &s.0), &Order::Lex);
        self.sum(&pick(&summands, &order), 0)
    }

    /// Horner's rule. The replaced parts are increasing, and their so many highest factors are left out.
    fn sum(&mut self, summands: &[Split<S>], depth: usize) -> Option<Polynomial<S>> {
        let factor = |(replaced, _): &Split<S>| replaced.factors().nth_back(depth);
        let mut terms = Vec::new();
        for run in summands.chunk_by(|a, b| factor(a) == factor(b)) {
            let Some((variable, exponent)) = factor(&run[0]) else {
                terms.extend(run.iter().map(|(_, kept)| kept.clone()));
                continue;
            };
            let (power, cofactor) = (self.power(variable, exponent)?, self.sum(run, depth + 1)?);
            terms.extend_from_slice(self.product(&power, &cofactor)?.terms());
        }
        Some(Polynomial::over(self.finite.field().clone(), terms))
    }

    fn power(&mut self, variable: usize, exponent: u32) -> Option<Polynomial<S>> {
        if let Some(known) = self.powers.get(&(variable, exponent)) {
            return Some(known.clone());
        }
        let is_next = exponent % 2 == 1 || self.powers.contains_key(&(variable, exponent - 1));
        let part = if is_next { 1 } else { exponent / 2 };
        let factors = (self.power(variable, part)?, self.power(variable, exponent - part)?);
        let power = self.product(&factors.0, &factors.1)?;
        self.powers.insert((variable, exponent), power.clone());
        Some(power)
    }

    fn product(&mut self, f: &Polynomial<S>, g: &Polynomial<S>) -> Option<Polynomial<S>> {
        /// A product and its sum with the others hold so many summands for each term.
        const COPIES: usize = 4;

        let terms = f.most_terms_of_product(g);
        self.budget = self.budget.checked_sub(terms)?;
        self.control.admit::<(Term, S)>(COPIES, terms).ok()?;
        checkpoint(256 * terms);

        let field = self.finite.field();
        if let [(term, scalar)] = g.terms()
            && term.is_one()
        {
            let scaled = f.terms().iter().map(|(term, a)| (term.clone(), field.mul(a, scalar)));
            return Some(Polynomial::over(field.clone(), scaled));
        }
        let product = f.checked_mul(g).ok()?;
        let is_high = self.finite.size().is_some_and(|q| product.degree() >= Some(q));
        Some(if is_high { product.as_function() } else { product })
    }
}

/// The part of a term in some variables, and the rest.
fn split(term: &Term, is_chosen: &dyn Fn(usize) -> bool) -> [Term; 2] {
    let mut parts = [Term::one(), Term::one()];
    for (variable, exponent) in term.factors().rev() {
        parts[usize::from(!is_chosen(variable))].set_exponent(variable, exponent);
    }
    parts
}
