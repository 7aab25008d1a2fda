//! A transfer of group elements, such as public keys. There a sum is far cheaper than a multiple.

use alloc::vec::Vec;

use ark_ec::VariableBaseMSM;
use lexgame_field::ark_ff::{Field, PrimeField};
use lexgame_field::{Ark, Domain, Matrix, pick, powers};
use lexgame_job::{checkpoint, parallel, times};
use lexgame_poly::univariate::{LineTransfer, steps};
use lexgame_quotient::Error;

use super::api::{Route, Transfer};
use crate::tables::check_length;

/// The cost of a sum in a group, in the units of [`parallel::cost`].
const SUM: usize = 1 << 11;
/// A multiple takes about so many sums, and a term of a multi-scalar product.
const MULTIPLE: usize = 300;
const TERM: usize = 40;

impl<F: PrimeField> Transfer<F> {
    /// The same map on one element of a group for each point: public keys from commitments, say.
    ///
    /// On a progression such as 1, 2, …, m it only adds, at most m times for each target. Between cosets
    /// of roots of unity it is two transforms. Otherwise each target is one multi-scalar product. The
    /// elements are taken to be public: the time depends on them.
    ///
    /// # Errors
    /// There is not one element for each point, or the job is halted.
    pub fn apply_to_group<G: VariableBaseMSM<ScalarField = F>>(
        &self,
        elements: &[G],
    ) -> Result<Vec<G>, Error> {
        /// The elements, their differences or transforms, and the result.
        const COPIES: usize = 8;

        let [sources, targets] = self.rows();
        check_length(sources, elements.len())?;
        self.control.admit::<G>(COPIES, sources + targets)?;
        self.control.report(0, 1)?;

        let line = if let Route::Grids(grids) = &*self.route { grids.as_line() } else { None };
        self.control.watch(|| {
            let found = line.and_then(|line| {
                by_transforms(line, elements).or_else(|| by_differences(line, elements))
            });
            found.map_or_else(|| self.by_products(line, elements), Ok)
        })
    }

    fn by_products<G: VariableBaseMSM<ScalarField = F>>(
        &self,
        line: Option<&LineTransfer<F>>,
        elements: &[G],
    ) -> Result<Vec<G>, Error> {
        let ([sources, targets], bases) = (self.rows(), G::batch_convert_to_mul_base(elements));
        let cost = times([SUM, TERM, sources, targets]);
        if let Some(line) = line {
            let product =
                |target: usize| G::msm_unchecked(&bases, &line.coefficients(&[target])[0]);
            return Ok(parallel::map(0..targets, cost, product));
        }

        self.control.admit::<F>(sources + targets, sources)?;
        let mut coefficients = Matrix::filled(F::ZERO, targets, sources);
        self.apply(Matrix::identity(&self.field, sources).view(), coefficients.view_mut())?;
        Ok(parallel::map(coefficients.iter(), cost, |row| G::msm_unchecked(&bases, row)))
    }
}

/// If the sources are consecutive, their differences of order m are 0. So sums go on from either end.
fn by_differences<G: VariableBaseMSM>(
    line: &LineTransfer<G::ScalarField>,
    elements: &[G],
) -> Option<Vec<G>> {
    let [sources, targets] = line.lines().map(|line| line.nodes());
    let [sources, targets] = steps(&Ark::default(), sources, targets)?;
    let (first, last) = (sources[0], sources[0] + sources.len() - 1);
    sources.iter().copied().eq(first..=last).then_some(())?;

    let before = first.saturating_sub(*targets.iter().min()?);
    let after = targets.iter().max()?.saturating_sub(last);
    (sources.len() / 2 + before + after <= TERM * targets.len()).then_some(())?;

    let backwards = Vec::from_iter(elements.iter().rev().copied());
    let mut all = continued(backwards, before);
    all.reverse();
    all.extend_from_slice(elements);
    all.append(&mut continued(elements.to_vec(), after));
    Some(Vec::from_iter(targets.iter().map(|step| all[step + before - first])))
}

/// So many further terms of a sequence whose differences of the order of its length are 0.
///
/// Each order of differences is the running sum of the next. So the orders fall into bands, one for each
/// thread, and a band works on a run of terms while the one before it works on the next run.
fn continued<G: VariableBaseMSM>(mut terms: Vec<G>, count: usize) -> Vec<G> {
    /// The terms of a run.
    const RUN: usize = 32;

    if count == 0 {
        return Vec::new();
    }

    // Entry i becomes the last difference of order m − 1 − i.
    for end in (1..terms.len()).rev() {
        checkpoint(SUM * end);
        (0..end).for_each(|i| terms[i] = terms[i + 1] - terms[i]);
    }

    let cost = times([SUM, RUN, terms.len()]);
    let band = terms.len().div_ceil(parallel::threads(cost));
    let mut bands = Vec::from_iter(terms.chunks_mut(band));
    let mut next = alloc::vec![G::ZERO; count];
    let runs = count.div_ceil(RUN);
    for round in 0..runs + bands.len() - 1 {
        let idle = (round + 1).saturating_sub(runs);
        let due = next.chunks_mut(RUN).take(round + 1).rev();
        parallel::for_each(bands.iter_mut().skip(idle).zip(due), cost, |(differences, run)| {
            for term in run {
                for difference in differences.iter_mut() {
                    *difference += *term;
                    *term = *difference;
                }
            }
        });
    }
    next
}

/// Between whole cosets whose orders are powers of two.
fn by_transforms<G: VariableBaseMSM>(
    line: &LineTransfer<G::ScalarField>,
    elements: &[G],
) -> Option<Vec<G>> {
    let field = Ark::default();
    let [source, target] = line.lines().map(|line| match line.coset(&field)?.as_domain()? {
        &Domain::Powers { offset, root, order } if order.is_power_of_two() => {
            Some((offset, root, order))
        }
        _ => None,
    });
    let ((offset, root, order), (target_offset, target_root, target_order)) = (source?, target?);

    let coefficients = transform(elements.to_vec(), root.inverse()?);
    let first = G::ScalarField::from(order as u64).inverse()?;
    let scales = powers(&field, first, &(target_offset / offset), order);
    let scaled = parallel::map(
        coefficients.into_iter().zip(scales),
        SUM * MULTIPLE * order,
        |(c, scale)| c * scale,
    );

    let mut folded = alloc::vec![G::ZERO; target_order];
    scaled.into_iter().enumerate().for_each(|(i, c)| folded[i % target_order] += c);
    Some(transform(folded, target_root))
}

/// The values of `f = even(x²) + x·odd(x²)` at the powers of a root of unity.
fn transform<G: VariableBaseMSM>(f: Vec<G>, root: G::ScalarField) -> Vec<G> {
    let half = f.len() / 2;
    if f[1..].iter().all(G::is_zero) {
        return alloc::vec![f[0]; f.len()];
    }
    let cost = times([SUM, MULTIPLE, half]);
    let part = |start: usize| {
        transform(pick(&f, &Vec::from_iter((start..f.len()).step_by(2))), root.square())
    };
    let (even, odd) = parallel::join(cost, || part(0), || part(1));

    let powers = powers(&Ark::default(), G::ScalarField::ONE, &root, half);
    let twisted = parallel::map(odd.into_iter().zip(powers), cost, |(odd, power)| odd * power);
    let sums = even.iter().zip(&twisted).map(|(&even, odd)| even + odd);
    sums.chain(even.iter().zip(&twisted).map(|(&even, odd)| even - odd)).collect()
}
