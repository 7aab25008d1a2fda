//! The basis of a whole grid, which is the same in every order: the polynomial of each side.
//!
//! A line along an axis is a grid, with any multiplicities along it.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_job::times;
use lexgame_poly::univariate::{Coset, Interpolator, vanishing};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::terms::{least_terms, sorted};
use lexgame_quotient::{Conditions, Error, GroebnerBasis, Outline};

/// The basis of affine conditions up to a degree of the order, if they fill the grid of their sides.
pub(crate) fn basis<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> Result<Option<GroebnerBasis<S>>, Error> {
    let (field, size, control) = (conditions.field(), conditions.len(), conditions.control());
    let side = |variable: usize| conditions.side(variable);
    let Some(sides) = whole_sides(&side, conditions.variables(), size) else { return Ok(None) };

    control.report(0, sides.len())?;
    let control =
        control.beside(times([size, 2 * size_of::<Term>() + sides.len() * size_of::<S>()]));
    control.admit::<S>(1, size)?;
    let (outline, powers) = outline(&sides, order, max_degree);

    let mut tails = Matrix::filled(field.zero(), outline.leads.len(), outline.escalier.len());
    for (row, lead) in outline.leads.iter().enumerate() {
        let variable = lead.variables() - 1;
        let roots = conditions.roots(variable);
        control.admit::<u8>(roots.len(), bytes_of_a_root(field, &roots))?;
        for (&place, coefficient) in powers[variable].iter().zip(with_roots(field, roots)) {
            tails[row][place] = coefficient;
        }
        control.report(row + 1, outline.leads.len())?;
    }
    let basis = GroebnerBasis::new(outline, Vectors::new(field.clone(), tails));
    Ok(Some(basis.with_order(order.as_order())))
}

/// On much of a coset that takes transforms, or nothing, and no tree of products.
fn with_roots<S: Scalar>(field: &S::Field, roots: Vec<S>) -> Vec<S> {
    let on_coset = Coset::find(field, &roots).and_then(|_| Interpolator::new(field, roots.clone()));
    on_coset.map_or_else(|| vanishing(field, &roots), |nodes| nodes.vanishing().to_vec())
}

/// The sides, if their product is the size. Most other sets fail at the first.
fn whole_sides(side: &dyn Fn(usize) -> usize, variables: usize, size: usize) -> Option<Vec<usize>> {
    let mut sides = Vec::new();
    let mut rest = size;
    for side in (0..variables).map(side) {
        (rest.checked_rem(side)? == 0).then_some(())?;
        rest /= side;
        sides.push(side);
    }
    (rest == 1).then_some(sides)
}

/// The outline of a box, and for each variable the places of its powers in the escalier.
fn outline(
    sides: &[usize],
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> (Outline, Vec<Vec<usize>>) {
    let is_low = |term: &Term| max_degree.is_none_or(|bound| order.degree(term) <= Some(bound));
    let fits = |term: &Term| is_low(term) && term.factors().all(|(v, e)| (e as usize) < sides[v]);
    let escalier = Vec::from_iter(least_terms(sides.len(), order, fits));

    let corner = |v: usize| Term::from_factors([(v, sides[v] as u32)].into_iter());
    let leads = sorted(&Vec::from_iter((0..sides.len()).map(corner).filter(is_low)), order);

    let mut powers = vec![vec![0]; sides.len()];
    for (place, term) in escalier.iter().enumerate().filter(|(_, term)| term.factors().count() == 1)
    {
        powers[term.variables() - 1].push(place);
    }
    (Outline::new(escalier, leads), powers)
}

/// The memory that the work on a side takes for each root. Over Q a coefficient is as long as all of them.
fn bytes_of_a_root<S: Scalar>(field: &S::Field, roots: &[S]) -> usize {
    /// The factors of the last product, with their transforms.
    const SCALARS: usize = 16;

    let numbers = roots.iter().filter_map(|root| field.as_rational(root));
    SCALARS * size_of::<S>() + numbers.map(|number| number.bits() / 8 + 1).sum::<usize>()
}
