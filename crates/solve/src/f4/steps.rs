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
use super::pairs::Element;
use crate::Error;

const SURE_BITS: u32 = 40;
/// Adding a group's sum to a column takes as long as so many products in each lane.
const SUM: usize = 4;
/// A monomial of a layout takes as long as so many products of words.
const ENTRY: usize = 128;

/// Equations on their way to a Gröbner basis. It goes on in small pieces, so that two runs can race.
pub(crate) struct Run<'a, S: Scalar> {
    pub(crate) basis: Basis<'a, S>,
    /// The highest degree of a step so far.
    pub(crate) degree: u64,
    draws: Draws<'a, S>,
    step: Option<Step<S>>,
    /// The products of words so far, and the polynomials that have been reduced.
    spent: f64,
    done: usize,
}

impl<'a, S: Scalar> Run<'a, S> {
    pub(crate) fn new(basis: Basis<'a, S>, finite: &'a Finite<S>) -> Self {
        let draws = Draws { finite, seed: 0 };
        Self { basis, degree: 0, draws, step: None, spent: 0.0, done: 0 }
    }

    /// About the products of words that it will have taken after its next piece.
    pub(crate) fn due(&self) -> f64 {
        self.spent + self.step.as_ref().map_or(0.0, Step::cost)
    }

    /// The memory that it holds between two pieces.
    pub(crate) fn bytes(&self) -> usize {
        let of_step = |Step { layout, echelon, .. }: &Step<S>| {
            let scalars = layout.standard.len() * echelon.pivots().len();
            layout.entries * size_of::<usize>() + scalars * size_of::<S>()
        };
        self.basis.bytes() + self.step.as_ref().map_or(0, of_step)
    }

    /// Lays out a step, or reduces a batch of it. Returns whether the basis is complete.
    pub(crate) fn advance(&mut self) -> Result<bool, Error> {
        self.spent = self.due();
        let Some(step) = &mut self.step else { return self.lay_out() };
        step.reduce_batch(&self.basis, &mut self.draws)?;
        if step.is_open() {
            return Ok(false);
        }

        let standard = pick(&step.layout.columns, &step.layout.standard);
        add_elements(&mut self.basis, &standard, &step.echelon);
        let pairs = step.echelon.pivots().len() * self.basis.pairs.minimal.len();
        self.spent += (ENTRY * pairs) as f64;
        self.done += step.sources;
        self.step = None;
        Ok(false)
    }

    fn lay_out(&mut self) -> Result<bool, Error> {
        let basis = &mut self.basis;
        if basis.monomials.has_overflowed {
            return Err(lexgame_poly::Error::TooLarge.into());
        }
        let is_one = |element: &Element| basis.monomials.term(element.lead).is_one();
        if basis.pairs.minimal.last().is_some_and(is_one) {
            return Ok(true);
        }
        let Some((degree, multiples)) = basis.pairs.select(&mut basis.monomials) else {
            return Ok(true);
        };

        basis.control.report(self.done, self.done + multiples.len() + basis.pairs.len())?;
        let layout = basis.layout(&multiples, &[])?;
        self.degree = self.degree.max(degree);
        self.spent += (ENTRY * layout.entries) as f64;

        let echelon = Echelon::over(basis.field.clone(), layout.standard.len());
        let sure = SURE_BITS.div_ceil(self.draws.finite.size().map_or(64, u64::ilog2)) as usize;
        let step = Step { layout, sources: multiples.len(), echelon, tried: 0, sure };
        self.step = Some(step).filter(Step::is_open);
        Ok(false)
    }
}

/// Random elements, which are the same on each run.
struct Draws<'a, S: Scalar> {
    finite: &'a Finite<S>,
    seed: u64,
}

impl<S: Scalar> Draws<'_, S> {
    fn next(&mut self) -> S {
        self.seed += 1;
        self.finite.draw(self.seed)
    }
}

/// The pairs of one degree.
struct Step<S: Scalar> {
    layout: Layout,
    sources: usize,
    /// The span of the remainders so far, on the standard columns.
    echelon: Echelon<S>,
    /// The combinations so far. The span is whole once a `sure` number of them have added nothing.
    tried: usize,
    sure: usize,
}

impl<S: Scalar> Step<S> {
    /// So many polynomials fill the kernels, and are reduced as they are.
    const FEWEST_LANES: usize = if size_of::<S>() <= 8 { 48 } else { 16 };

    fn is_exact(&self) -> bool {
        self.sources <= Self::FEWEST_LANES + self.sure
    }

    fn is_open(&self) -> bool {
        let rank = self.echelon.pivots().len();
        let is_tried =
            if self.is_exact() { self.tried > 0 } else { self.tried >= rank + self.sure };
        !is_tried && rank < self.layout.standard.len().min(self.sources)
    }

    /// Those of the next batch.
    fn lanes(&self) -> usize {
        let half = (self.tried / 2).next_multiple_of(16);
        if self.is_exact() { self.sources } else { half.clamp(Self::FEWEST_LANES, MOST_LANES) }
    }

    /// About the products of words that the next batch takes.
    fn cost(&self) -> f64 {
        let (layout, lanes) = (&self.layout, self.lanes());
        let elimination = times([layout.standard.len(), self.echelon.pivots().len() + lanes]);
        let sums = SUM * layout.entries;
        parallel::cost::<S>(times([layout.products + elimination + sums, lanes + 8])) as f64
    }

    fn reduce_batch(&mut self, basis: &Basis<'_, S>, draws: &mut Draws<'_, S>) -> Result<(), Halt> {
        let mut lanes = basis.lanes(&self.layout, self.lanes())?;
        self.combine_sources(basis, draws, &mut lanes);
        basis.reduce(&self.layout, &mut lanes);

        self.tried += lanes.columns();
        let remainders = lanes.select_rows(&self.layout.standard);
        self.echelon.push(&mut Vectors::new(basis.field.clone(), remainders.transpose()));
        Ok(())
    }

    /// Subtracts one source from each lane, or else a random combination of them all.
    fn combine_sources(
        &self,
        basis: &Basis<'_, S>,
        draws: &mut Draws<'_, S>,
        lanes: &mut Matrix<S>,
    ) {
        let (field, count) = (basis.field, lanes.columns());
        let mut source = 0;
        for group in &self.layout.sources {
            let mut factors = Matrix::filled(field.zero(), group.rows.len(), count);
            for (factors, &(_, lead)) in factors.view_mut().into_rows().zip(&group.rows) {
                lexgame_job::checkpoint(parallel::cost::<S>(16 * count));
                if self.is_exact() {
                    factors[source] = field.one();
                } else {
                    factors.fill_with(|| draws.next());
                }
                field.add_scaled(&mut lanes[lead], &field.integer(-1), factors);
                source += 1;
            }
            basis.subtract_tails(group, &group.rows, &factors, lanes);
        }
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
