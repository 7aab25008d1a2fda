//! The polynomials with no squares that vanish on some points of the cube.
//!
//! The terms are taken in turn, and the values of each are the AND of those of its
//! variables. A term whose values depend on those before it leads a *relation*.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use lexgame_field::{Prime32, Residue32};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt};

use crate::Anf;
use crate::function::slice;
use crate::masks::{all_ones, ones};

/// Work on so few bytes takes a moment. It may well find the answer, so the worst case need not fit.
const TRIAL: usize = 1 << 24;

pub(crate) struct Relations<'a> {
    control: &'a Control,
    /// For each point, its number of ones.
    weights: Vec<u8>,
    /// For each variable, its values at the points.
    variables: Vec<Vec<u64>>,
    echelon: Echelon<Residue32>,
    /// For each pivot, its term.
    terms: Vec<u64>,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(variables: usize, mut points: Vec<u64>, control: &'a Control) -> Self {
        // The points now come much as the terms do, so the pivots lie in long runs.
        points.sort_by_key(|point| point.count_ones());
        let values = |variable| points.chunks(64).map(|points| slice(points, variable)).collect();
        let field = Prime32::new(2).expect("2 is a prime");
        Self {
            control,
            weights: points.iter().map(|point| point.count_ones() as u8).collect(),
            variables: (0..variables).map(values).collect(),
            echelon: Echelon::over(field, points.len()),
            terms: points,
        }
    }

    /// Takes more terms, and gives `found` each relation until it breaks off.
    ///
    /// At a point whose number of ones is not `kept`, they all count as 0.
    pub(crate) fn take<T>(
        &mut self,
        mut masks: impl Iterator<Item = u64>,
        kept: impl Fn(usize) -> bool,
        found: &mut dyn FnMut(Anf) -> ControlFlow<T>,
    ) -> Result<Option<T>, Halt> {
        let mut support = vec![0; self.terms.len().div_ceil(64)];
        for (i, _) in self.weights.iter().enumerate().filter(|&(_, &weight)| kept(weight.into())) {
            support[i / 64] |= 1 << (i % 64);
        }

        let mut block = self.echelon.empty_block();
        loop {
            self.control.report(self.echelon.pivots().len(), self.terms.len())?;
            let terms = Vec::from_iter(masks.by_ref().take(block.block_height()));
            if terms.is_empty() {
                return Ok(None);
            }
            block.clear();
            terms.iter().for_each(|&term| block.push_words(&self.values(term, &support)));

            for (row, pivot) in self.echelon.push(&mut block).into_iter().enumerate() {
                if let Some(pivot) = pivot {
                    self.terms[pivot] = terms[row];
                    continue;
                }
                let pivots = all_ones(block.words(row).expect("rows over GF(2) are packed"));
                let relation = pivots.map(|pivot| self.terms[pivot]).chain([terms[row]]).collect();
                if let ControlFlow::Break(result) = found(relation) {
                    return Ok(Some(result));
                }
            }
        }
    }

    fn values(&self, term: u64, support: &[u64]) -> Vec<u64> {
        let mut values = support.to_vec();
        for variable in ones(term) {
            values.iter_mut().zip(&self.variables[variable]).for_each(|(a, b)| *a &= b);
        }
        values
    }
}

/// The memory for so many terms: the rows, a block, and the points while they are sorted.
pub(crate) fn bytes(variables: usize, points: usize, terms: usize) -> usize {
    let rows = terms.min(points) + terms.min(512) + variables + 128;
    rows.saturating_mul(points.div_ceil(8))
}

/// Checks the memory for the next degree. Once that is much, it checks the most that the job may need.
pub(crate) fn admit(control: &Control, next: usize, worst: usize) -> Result<(), Halt> {
    if next <= TRIAL && control.admit::<u8>(1, next).is_ok() {
        return Ok(());
    }
    control.admit::<u8>(1, worst)
}
