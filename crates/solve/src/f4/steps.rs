//! The steps of F4: reduce the pairs of the least degree, and add what is left of them.
//!
//! Most pairs leave nothing, so many are reduced in random combinations, until enough of those leave
//! nothing new. Whatever is found is in the ideal. Missing an element is less likely than 2⁻⁴⁰, and could
//! only make the solutions seem more than they are, as each is checked in the equations.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::{Halt, parallel, times};
use lexgame_poly::Finite;

use super::basis::{Basis, MOST_LANES};
use super::layout::Layout;
use super::monomials::Monomial;

const SURE_BITS: u32 = 40;
/// So many polynomials are reduced as they are.
const FEWEST_LANES: usize = 48;

/// Makes the equations a Gröbner basis. Returns `false` if that would take more than so many products.
pub(crate) fn complete<S: Scalar>(
    basis: &mut Basis<'_, S>,
    finite: &Finite<S>,
    budget: f64,
) -> Result<bool, Halt> {
    let mut step = Step { finite, seed: 0, budget };
    let mut done = 0;
    while let Some(multiples) = basis.pairs.select(&mut basis.monomials) {
        basis.control.report(done, done + multiples.len() + basis.pairs.len())?;
        let layout = basis.layout(&multiples, &[])?;
        let Some(remainders) = step.remainders(basis, &layout, multiples.len())? else {
            return Ok(false);
        };

        let standard = pick(&layout.columns, &layout.standard);
        add_elements(basis, &standard, &remainders);
        if basis.pairs.minimal.iter().any(|element| basis.monomials.degree(element.lead) == 0) {
            break;
        }
        done += multiples.len();
    }
    Ok(true)
}

struct Step<'a, S: Scalar> {
    finite: &'a Finite<S>,
    seed: u64,
    budget: f64,
}

impl<S: Scalar> Step<'_, S> {
    /// The span of the remainders of so many sources, on the standard columns.
    fn remainders(
        &mut self,
        basis: &Basis<'_, S>,
        layout: &Layout,
        sources: usize,
    ) -> Result<Option<Echelon<S>>, Halt> {
        let field = basis.field;
        let sure = SURE_BITS.div_ceil(self.finite.size().map_or(64, u64::ilog2)) as usize;
        let is_exact = sources <= FEWEST_LANES + sure;

        let mut echelon = Echelon::over(field.clone(), layout.standard.len());
        let mut tried = 0;
        while tried < echelon.pivots().len() + sure
            && echelon.pivots().len() < layout.standard.len().min(sources)
        {
            let count = if is_exact { sources } else { tried.clamp(FEWEST_LANES, MOST_LANES) };
            let elimination = times([layout.standard.len(), echelon.pivots().len() + count]);
            self.budget -= times([layout.products + elimination, count + FEWEST_LANES]) as f64;
            if self.budget < 0.0 {
                return Ok(None);
            }

            let mut lanes = basis.lanes(layout, count)?;
            self.combine_sources(basis, layout, is_exact, &mut lanes);
            basis.reduce(layout, &mut lanes);
            let remainders = lanes.select_rows(&layout.standard);
            echelon.push(&mut Vectors::new(field.clone(), remainders.transpose()));

            tried += count;
            if is_exact {
                break;
            }
        }
        Ok(Some(echelon))
    }

    /// Subtracts one source from each lane, or else a random combination of them all.
    fn combine_sources(
        &mut self,
        basis: &Basis<'_, S>,
        layout: &Layout,
        is_exact: bool,
        lanes: &mut Matrix<S>,
    ) {
        let (field, count) = (basis.field, lanes.columns());
        let mut source = 0;
        for group in &layout.sources {
            let mut factors = Matrix::filled(field.zero(), group.rows.len(), count);
            for (factors, &(_, lead)) in factors.view_mut().into_rows().zip(&group.rows) {
                lexgame_job::checkpoint(parallel::cost::<S>(16 * count));
                if is_exact {
                    factors[source] = field.one();
                } else {
                    factors.fill_with(|| self.draw());
                }
                field.add_scaled(&mut lanes[lead], &field.integer(-1), factors);
                source += 1;
            }
            basis.subtract_tails(group, &group.rows, &factors, lanes);
        }
    }

    fn draw(&mut self) -> S {
        self.seed += 1;
        self.finite.draw(self.seed)
    }
}

/// Adds the reduced rows of an echelon on some decreasing monomials.
///
/// Those that fill much of their room make one block. Each other has a block and a support of its own.
fn add_elements<S: Scalar>(basis: &mut Basis<'_, S>, monomials: &[Monomial], echelon: &Echelon<S>) {
    /// A dense row has at least one in so many of the monomials below its lead.
    const SPARSEST: usize = 4;

    let (field, pivots) = (basis.field, echelon.pivots());
    let mut rows = echelon.reduced().into_matrix();
    for row in rows.view_mut().into_rows() {
        for &pivot in pivots {
            row[pivot] = field.zero();
        }
    }

    let mut by_lead = Vec::from_iter(pivots.iter().copied().zip(0..));
    by_lead.sort_by_key(|&(pivot, _)| pivot);
    let is_dense = |&(pivot, row): &(usize, usize)| {
        SPARSEST * rows[row].iter().filter(|a| !field.is_zero(a)).count() >= monomials.len() - pivot
    };
    let (dense, sparse): (Vec<_>, Vec<_>) = by_lead.into_iter().partition(is_dense);

    let mut elements = Vec::new();
    for block in sparse.chunks(1).chain(dense.chunks(dense.len().max(1))) {
        let is_used =
            |&column: &usize| block.iter().any(|&(_, row)| !field.is_zero(&rows[row][column]));
        let columns = Vec::from_iter((block[0].0..monomials.len()).filter(is_used));
        let tails = Matrix::from_rows(monomials.len(), block.iter().map(|&(_, row)| &rows[row]));

        let leads = Vec::from_iter(block.iter().map(|&(pivot, _)| monomials[pivot]));
        let support = pick(monomials, &columns);
        elements.extend(basis.add_block(&leads, support, tails.select_columns(&columns)));
    }

    // A lead that divides another must come after it.
    let leads = Vec::from_iter(elements.iter().map(|element| element.lead));
    for place in basis.monomials.decreasing(&leads) {
        basis.pairs.add(&mut basis.monomials, elements[place]);
    }
}
