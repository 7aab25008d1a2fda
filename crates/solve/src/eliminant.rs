//! The minimal polynomial of one variable x, from its multiplication matrix.
//!
//! The escalier falls into chains along x, and these are merged into 1, x, x², …. If each other variable
//! is a combination of those, the roots give whole points. Every relation that this finds is in the ideal,
//! even if the polynomials that reduce are no Gröbner basis of it.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, Halt};
use lexgame_poly::Term;

use crate::chains::{COPIES, Chains, top};
use crate::f4::Basis;
use crate::leads;

pub(crate) struct Eliminant<S> {
    /// Its coefficients, the constant first.
    pub(crate) minimal: Vec<S>,
    /// A column for each variable, with the coefficients of the polynomial in x that it equals.
    pub(crate) shape: Option<Matrix<S>>,
}

impl<S: Scalar> Eliminant<S> {
    pub(crate) fn new(mut basis: Basis<'_, S>, escalier: &Escalier) -> Result<Self, Halt> {
        let (field, control, terms) = (basis.field(), basis.control(), &escalier.terms);
        let chains = escalier.chains();
        let exits = chains.iter().map(|chain| terms[top(chain)].times(escalier.variable));
        let images = basis.normal_forms(&Vec::from_iter(exits), terms)?;
        let singles = (0..basis.variables()).map(|variable| Term::one().times(variable));
        let singles = basis.normal_forms(&Vec::from_iter(singles), terms)?;
        drop(basis);

        let (mut minimal, shape) =
            Chains::new(field, control, (chains, images), singles).merge()?;
        field.scale(&mut minimal, &field.integer(-1));
        minimal.push(field.one());
        Ok(Self { minimal, shape: shape.map(Matrix::transpose) })
    }
}

/// The standard terms, from 1 on, and the variable along which they make the fewest chains.
pub(crate) struct Escalier {
    terms: Vec<Term>,
    pub(crate) variable: usize,
}

impl Escalier {
    /// Returns `None` if the eliminant would take more than so many products.
    pub(crate) fn new<S>(
        leads: &[Term],
        variables: usize,
        control: &Control,
        budget: f64,
    ) -> Result<Option<Self>, Halt> {
        let mut limit = 1 << 10;
        loop {
            let terms = leads::escalier(leads, variables, limit);
            let (variable, chains) = fewest_chains(&terms, variables);
            let size = terms.len();
            if chains as f64 * size as f64 * size as f64 > budget {
                return Ok(None);
            }

            let beside_terms = control.beside(2 * size * size_of::<Term>());
            beside_terms.admit_copies::<S>(COPIES, chains + variables, size)?;
            if size < limit {
                return Ok(Some(Self { terms, variable }));
            }
            limit *= 4;
        }
    }

    /// The places of the terms of each chain.
    fn chains(&self) -> Vec<Vec<usize>> {
        let places: HashMap<&Term, usize> = self.terms.iter().zip(0..).collect();
        let above = |&place: &usize| places.get(&self.terms[place].times(self.variable)).copied();
        let starts = (0..self.terms.len()).filter(|&i| self.terms[i].exponent(self.variable) == 0);
        starts.map(|start| core::iter::successors(Some(start), above).collect()).collect()
    }
}

/// The variable that the fewest terms lack, and their number.
fn fewest_chains(terms: &[Term], variables: usize) -> (usize, usize) {
    let mut starts = vec![terms.len(); variables];
    for (variable, _) in terms.iter().flat_map(Term::factors) {
        starts[variable] -= 1;
    }
    starts.into_iter().enumerate().min_by_key(|&(_, count)| count).unwrap_or_default()
}
