//! Feng and Rao's majority vote for one coefficient, on a matrix of its own.
//!
//! Let the word be v = ω·f + (lower forms) + e, and let the good terms tₐ of f give the increasing leads
//! λₐ. Entry (a, b) is the coefficient of λ_b in tₐ·v. Right of the diagonal it is that of tₐ·e, whose
//! matrix has at most the weight of e as its rank. On the diagonal it is off by a known multiple of ω.
//! An entry there with no pivot in its row or its column has one value that adds no rank, and so votes.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{checkpoint, parallel};

use crate::words::product;

/// The values of ω that have votes, each with their number.
pub(super) struct Tally<S>(Vec<(S, usize)>);

impl<S: Scalar> Tally<S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn add(&mut self, value: S, votes: usize) {
        match self.0.iter_mut().find(|(other, _)| *other == value) {
            Some((_, count)) => *count += votes,
            None => self.0.push((value, votes)),
        }
    }

    pub(super) fn total(&self) -> usize {
        self.0.iter().map(|(_, votes)| votes).sum()
    }

    /// The value with more than half of the votes.
    pub(super) fn majority(self) -> Option<S> {
        let total = self.total();
        self.0.into_iter().find(|(_, votes)| 2 * votes > total).map(|(value, _)| value)
    }
}

/// Makes each row vanish at some erased places by adding earlier ones, which changes no lead.
///
/// At most one row for each erasure cannot, and is dropped. Returns the others, and their numbers.
pub(super) fn vanishing_rows<S: Scalar>(
    field: &S::Field,
    mut rows: Matrix<S>,
    erasures: &[usize],
) -> (Matrix<S>, Vec<usize>) {
    let mut kept = Vec::from_iter(0..rows.rows());
    for &place in erasures {
        checkpoint(parallel::cost::<S>(kept.len() * rows.columns()));
        let Some(first) = kept.iter().position(|&a| !field.is_zero(&rows[a][place])) else {
            continue;
        };
        let pivot = rows[kept.remove(first)].to_vec();
        let scale = field.neg(&field.inverse(&pivot[place]).expect("it is not 0"));
        for &a in &kept[first..] {
            let factor = field.mul(&rows[a][place], &scale);
            field.add_scaled(&mut rows[a], &factor, &pivot);
        }
    }
    (rows.select_rows(&kept), kept)
}

/// Takes the values of the tₐ, the functionals of the λₐ, and the values of v and of f.
pub(super) fn vote<S: Scalar>(
    field: &S::Field,
    mut terms: Matrix<S>,
    functionals: &Matrix<S>,
    [word, form]: [&[S]; 2],
) -> Option<S> {
    let size = terms.rows();
    let mut offsets = Vec::new();
    for a in 0..size {
        let mut multiple = terms[a].to_vec();
        field.multiply_entries(&mut multiple, form);
        offsets.push(field.dot(&multiple, &functionals[a]));
        field.multiply_entries(&mut terms[a], word);
    }
    let entries = product(field, terms.view(), functionals.view().transpose().view());

    // The row of a pivot has 1 there, and 0 further right.
    let mut pivots: Vec<Option<Vec<S>>> = vec![None; size];
    let mut tally = Tally::new();
    for (a, row) in entries.iter().enumerate() {
        checkpoint(parallel::cost::<S>(size * size));
        let mut row = row.to_vec();
        for b in (a..size).rev() {
            let entry = row[b].clone();
            match &pivots[b] {
                Some(pivot) => field.add_scaled(&mut row[a..=b], &field.neg(&entry), &pivot[a..=b]),
                None if b == a => tally.add(field.mul(&entry, &field.inverse(&offsets[a])?), 1),
                None if field.is_zero(&entry) => {}
                None => {
                    field.scale(&mut row, &field.inverse(&entry)?);
                    pivots[b] = Some(row);
                    break;
                }
            }
        }
    }
    tally.majority()
}
