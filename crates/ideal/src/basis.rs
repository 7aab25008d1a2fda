//! Whole results for any point set.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, pick};
use lexgame_moeller::{Goal, homogenise, projective_basis, projective_basis_in_chart, solve};
use lexgame_poly::{Polynomial, Term, TermOrder};
use lexgame_quotient::{Conditions, Error, GroebnerBasis, Outline, PointSet};

use crate::lifting::{Outcome, lift};
use crate::near_lex::NearLex;
use crate::residuals::residuals;
use crate::{Plan, choice, infinity, sides};

/// The reduced Gröbner basis of any points in any order, or its elements up to a degree.
///
/// The degree is the order's own for affine points, and the plain one for projective points.
///
/// # Errors
/// The order does not fit, affine points have a bound but no graded order, or the job is halted.
pub fn groebner_basis<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    basis_in(points, order, max_degree)
}

/// One copy serves all types of order.
fn basis_in<S: Scalar>(
    points: &PointSet<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    /// The values, and their numerators over one denominator.
    const COPIES: usize = 3;

    if max_degree.is_some() && !points.is_projective() {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
    }
    order.fits(points.trie().variables()).then_some(()).ok_or(Error::OrderMismatch)?;

    let (conditions, is_projective) = (points.conditions()?, points.is_projective());
    if !is_projective {
        if let Some(basis) =
            points.control().watch(|| sides::basis(&conditions, order, max_degree))?
        {
            return Ok(basis);
        }
        if max_degree.is_none() && choice::suits_fibres(conditions.variables(), order) {
            return Plan::of_conditions(points, conditions, order)?.groebner_basis();
        }
    }

    let task = Task { order, max_degree, is_projective };
    let (outline, tails) = points.control().watch(|| {
        if !S::Field::IS_RATIONAL {
            return task.run(&conditions);
        }

        // The check has the values of all the standard terms, also over one denominator.
        let size = conditions.len();
        let terms = if max_degree.is_none() { size } else { 0 };
        conditions.control().admit_copies::<S>(COPIES, terms, size)?;
        let verify = |outline: &_, tails: &_| vanishes(&conditions, outline, tails);
        lift(&conditions, |image| task.run(&image), verify)
    })?;
    Ok(GroebnerBasis::new(outline, tails).with_order(order.as_order()))
}

/// The monic polynomial with the least lead that vanishes on affine points, as list decoding needs.
///
/// It is the first element of the basis, and in a finite field often costs less than all of them.
/// There is none only for a point in no variables.
///
/// # Errors
/// The order does not fit, the points are projective, or the job is halted.
pub fn least_element<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
) -> Result<Option<Polynomial<S>>, Error> {
    if points.is_projective() {
        return Err(Error::NotAffine);
    }
    let variables = points.trie().variables();
    if order.fits(variables) && !choice::suits_fibres(variables, order) && !S::Field::IS_RATIONAL {
        let conditions = points.conditions()?;
        if let Some(search) = choice::search(&conditions, order, None)
            && let Some(element) = points.control().watch(|| search.least_element())?
        {
            return Ok(Some(element));
        }
    }
    Ok(groebner_basis(points, order, None)?.polynomials().next())
}

/// The term of each point under Möller's correspondence, and a row for each: its reduced separator.
///
/// A multiple point counts once for each of its derivatives. The matrix is the inverse of that of
/// the terms' values.
///
/// # Errors
/// The order does not fit, the points are projective, or the job is halted.
pub fn reduced_separators<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
) -> Result<(Vec<Term>, Matrix<S>), Error> {
    Plan::new(points, order)?.separators()
}

/// A basis to find over a finite field.
#[derive(Clone, Copy)]
struct Task<'a> {
    order: &'a dyn TermOrder,
    max_degree: Option<u64>,
    is_projective: bool,
}

impl Task<'_> {
    fn run<S: Scalar>(self, conditions: &Conditions<S>) -> Outcome<Outline, S> {
        if self.is_projective { self.projective(conditions) } else { self.affine(conditions) }
    }

    fn affine<S: Scalar>(self, conditions: &Conditions<S>) -> Outcome<Outline, S> {
        let search = choice::search(conditions, self.order, self.max_degree);
        if self.max_degree.is_none()
            && let Some(engine) = NearLex::find(conditions, self.order, search.as_ref())?
        {
            return engine.basis();
        }
        if let Some(search) = search
            && let Some((outline, tails)) = search.basis()?
        {
            return Ok((outline, Vectors::new(conditions.field().clone(), tails)));
        }
        let solution = solve(conditions, self.order, Goal::Basis(self.max_degree))?;
        Ok((solution.outline, solution.rows))
    }

    fn projective<S: Scalar>(self, points: &Conditions<S>) -> Outcome<Outline, S> {
        let Self { order, max_degree, .. } = self;
        let (outline, tails) = if order.is_degrevlex()
            && let Some(chart) = points.in_first_chart()
        {
            let (outline, tails) = self.affine(&chart)?;
            homogenise(points, (outline, tails.into_matrix()), max_degree)
        } else if choice::suits_first_chart(points, order, max_degree) {
            return infinity::basis(points, max_degree);
        } else if choice::suits_exchanges(points, order, max_degree) {
            projective_basis_in_chart(points, order, max_degree)
        } else {
            projective_basis(points, order, max_degree)
        }?;
        Ok((outline, Vectors::new(points.field().clone(), tails)))
    }
}

/// Whether each element vanishes on the conditions.
///
/// Terms that are independent modulo a prime are independent, so that proves a lifted basis.
fn vanishes<S: Scalar>(conditions: &Conditions<S>, outline: &Outline, tails: &Matrix<S>) -> bool {
    // A homogeneous tail is on the terms of its own degree.
    let grade = |term: &Term| outline.hilbert_function.as_ref().map(|_| term.degree());
    let mut grades: BTreeMap<_, (Vec<usize>, Vec<Term>)> = BTreeMap::new();
    for (row, lead) in outline.leads.iter().enumerate() {
        grades.entry(grade(lead)).or_default().0.push(row);
    }
    for term in &outline.escalier {
        grades.entry(grade(term)).and_modify(|(_, standard)| standard.push(term.clone()));
    }

    let field = conditions.field();
    grades.values().all(|(rows, standard)| {
        let leads = pick(&outline.leads, rows);
        let tails = Matrix::from_rows(
            standard.len(),
            rows.iter().map(|&row| &tails[row][..standard.len()]),
        );
        let values = residuals(conditions, &leads, (&tails, standard));
        values.iter().flatten().all(|value| field.is_zero(value))
    })
}
