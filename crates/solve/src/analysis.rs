//! The reduced basis of some equations, and what its leads say.
//!
//! F4 is at its best in degrevlex, so any other order starts from that basis. A finite set goes through
//! its matrices (FGLM). Any other is made homogeneous, which F4 can then take degree by degree.

use alloc::vec::Vec;

use lexgame_field::Scalar;
use lexgame_job::Control;
use lexgame_moeller::Representation;
use lexgame_poly::{Finite, Order, Polynomial, Term, increasing};

use crate::f4::{Basis, Ranking, Run};
use crate::found::Count;
use crate::{Error, leads};

/// What a Gröbner basis says about some equations, over the closure of their field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis<S: Scalar> {
    /// The reduced basis, from the least lead up.
    pub basis: Vec<Polynomial<S>>,
    /// The dimension of the solutions, or −1 if there are none.
    pub dimension: isize,
    /// Their number with multiplicities, if that is finite.
    pub degree: Option<Count>,
    /// The highest degree of a step that F4 took in degrevlex.
    pub solving_degree: u64,
}

pub(crate) struct Ring<'a, S: Scalar> {
    pub(crate) finite: &'a Finite<S>,
    pub(crate) control: &'a Control,
    pub(crate) variables: usize,
}

impl<'a, S: Scalar> Ring<'a, S> {
    pub(crate) fn analyse(
        &self,
        equations: &[Polynomial<S>],
        order: &Order,
    ) -> Result<Analysis<S>, Error> {
        let mut run = self.complete(equations, Ranking::new(&Order::DegRevLex, self.variables))?;
        let (solving_degree, leads) = (run.degree, run.basis.leads());
        let (dimension, degree) = match leads::size(&leads, self.variables, self.control)? {
            Some(size) => {
                (size.dimension as isize, (size.dimension == 0).then_some(Count(size.degree)))
            }
            None => (-1, Some(Count::default())),
        };

        // A basis that keeps its leads in another order is the reduced one there too.
        let mut basis = run.basis.reduced()?;
        let mut pairs = basis.iter().zip(leads.iter().rev());
        if !pairs.all(|(f, lead)| f.leading_term(order) == Some(lead)) {
            basis = match &degree {
                Some(degree) => self.by_matrices(run.basis, degree, order)?,
                None => self.by_homogenising(&basis, order)?,
            };
        }
        Ok(Analysis { basis: by_leads(basis, order), dimension, degree, solving_degree })
    }

    fn complete(&self, equations: &[Polynomial<S>], ranking: Ranking) -> Result<Run<'a, S>, Error> {
        let mut run = Run::new(self.load(equations, ranking, false), self.finite);
        while !run.advance()? {}
        Ok(run)
    }

    fn load(
        &self,
        polynomials: &[Polynomial<S>],
        ranking: Ranking,
        are_elements: bool,
    ) -> Basis<'a, S> {
        let mut basis = Basis::new(self.finite.field(), self.control, ranking);
        for f in polynomials.iter().filter(|f| !f.is_zero()) {
            let (terms, coefficients): (Vec<_>, Vec<_>) = f.terms().iter().cloned().unzip();
            basis.add_equation(&terms, &coefficients, are_elements);
        }
        basis
    }

    fn by_matrices(
        &self,
        mut basis: Basis<'a, S>,
        degree: &Count,
        order: &Order,
    ) -> Result<Vec<Polynomial<S>>, Error> {
        /// The echelon of FGLM, and the tails that it finds.
        const COPIES: usize = 2;

        let size = usize::try_from(&degree.0).unwrap_or(usize::MAX);
        self.control.admit_copies::<S>(COPIES, size, size)?;
        let escalier = leads::escalier(&basis.leads(), self.variables, size);
        let forms = |terms: &[Term]| Ok(basis.normal_forms(terms, &escalier)?);

        let job = (self.finite.field(), self.control);
        let matrices =
            Representation::from_normal_forms(job, self.variables, escalier.clone(), forms)?;
        Ok(matrices.fglm(order)?.polynomials().collect())
    }

    /// A new first variable h makes the basis homogeneous. Within a degree the order then ignores it.
    fn by_homogenising(
        &self,
        basis: &[Polynomial<S>],
        order: &Order,
    ) -> Result<Vec<Polynomial<S>>, Error> {
        /// A weight that all the variables share changes no lead, and keeps F4 to one degree after another.
        const SHARED: u64 = 1 << 20;

        let field = self.finite.field();
        let homogenised = |f: &Polynomial<S>| {
            let degree = u32::try_from(f.degree().unwrap_or(0)).ok()?;
            let summand = |(term, a): &(Term, S)| {
                let mut term = Term::from_factors(term.factors().rev().map(|(x, e)| (x + 1, e)));
                term.set_exponent(0, degree - term.degree() as u32);
                (term, a.clone())
            };
            Some(Polynomial::over(field.clone(), f.terms().iter().map(summand)))
        };
        let generators = basis.iter().map(homogenised).collect::<Option<Vec<_>>>();
        let generators = generators.ok_or(lexgame_poly::Error::TooLarge)?;

        let ranking = Ranking::new(order, self.variables);
        let weights = [0].iter().chain(&ranking.weights).map(|weight| SHARED + weight).collect();
        let homogeneous =
            self.complete(&generators, Ranking { weights, ..ranking })?.basis.reduced()?;

        let without_h = |term: &Term| {
            let factors = Vec::from_iter(term.factors().rev().filter(|&(x, _)| x > 0));
            Term::from_factors(factors.into_iter().map(|(x, e)| (x - 1, e)))
        };
        let at_one = |f: Polynomial<S>| {
            Polynomial::over(
                field.clone(),
                f.terms().iter().map(|(t, a)| (without_h(t), a.clone())),
            )
        };

        // Each element puts out those before it whose leads are multiples of its own.
        let mut elements = by_leads(homogeneous.into_iter().map(at_one).collect(), order);
        elements.reverse();
        Ok(self.load(&elements, ranking, true).reduced()?)
    }
}

/// Some polynomials that are not 0, from the least lead up.
fn by_leads<S: Scalar>(polynomials: Vec<Polynomial<S>>, order: &Order) -> Vec<Polynomial<S>> {
    let places = increasing(polynomials.iter().filter_map(|f| f.leading_term(order)), order);
    let mut polynomials = Vec::from_iter(polynomials.into_iter().map(Some));
    places.into_iter().filter_map(|place| polynomials[place].take()).collect()
}
