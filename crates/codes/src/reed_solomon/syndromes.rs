//! Unique decoding of short words from their syndromes, with Berlekamp and Massey's locator.
//!
//! A code of redundancy r has the checks `sⱼ = Σ vᵢ·wᵢ·aᵢʲ`, for j < r. On a word w those see only its
//! errors eᵢ, so `Σ sⱼ/xʲ⁺¹` starts the series of `Σ vᵢ·eᵢ/(x − aᵢ) = Ω/ψ`. The roots of the *locator* ψ
//! are the points that are wrong or erased, 0 among them, and `vᵢ·eᵢ = Ω(aᵢ)/ψ′(aᵢ)`.
//!
//! For many words the syndromes are one product of matrices, and the values of ψ, ψ′ and Ω another.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, pick};
use lexgame_poly::univariate::vanishing;

use crate::words::{are_zero, product};

#[derive(Clone, Debug)]
pub(super) struct Syndromes<S> {
    /// Row i has each `vᵢ·aᵢʲ`, for j < r.
    checks: Matrix<S>,
    /// Row j has each `aᵢʲ`, for j ≤ r.
    powers: Matrix<S>,
    /// The numbers 1 to r.
    naturals: Vec<S>,
}

/// A word whose syndromes are not all 0, and the degree of its locator.
struct Damaged {
    row: usize,
    degree: usize,
}

impl<S: Scalar> Syndromes<S> {
    /// Takes the points aᵢ and the scales vᵢ.
    pub(super) fn new(field: &S::Field, points: &[S], scales: &[S], redundancy: usize) -> Self {
        let rows_from = |first: Vec<S>, count: usize| {
            let mut rows = Matrix::new(Vec::new(), 0, points.len());
            let mut row = first;
            for _ in 0..count {
                rows.push_row(&row);
                field.multiply_entries(&mut row, points);
            }
            rows
        };
        Self {
            checks: rows_from(scales.to_vec(), redundancy).transpose(),
            powers: rows_from(vec![field.one(); points.len()], redundancy + 1),
            naturals: Vec::from_iter((1..=redundancy as u64).map(|n| field.natural(n))),
        }
    }

    /// Turns each row into the codeword within a radius, and returns the number of its errors.
    ///
    /// A row with no such codeword stays as it is. The erasures and twice the radius are at most r.
    pub(super) fn correct(
        &self,
        field: &S::Field,
        words: &mut Matrix<S>,
        erasures: &[usize],
        radius: usize,
    ) -> Vec<Option<usize>> {
        let mut counts = vec![Some(0); words.rows()];
        let syndromes = product(field, words.view(), self.checks.view());
        if syndromes.iter().all(|row| are_zero(field, row)) {
            return counts;
        }

        // Each damaged word gets three rows: ψ, ψ′ and Ω.
        let mut locator = Locator::new(field, vanishing(field, &pick(&self.powers[1], erasures)));
        let width = erasures.len() + radius + 1;
        let mut polynomials = Vec::new();
        let mut damaged = Vec::new();
        for (row, syndromes) in syndromes.iter().enumerate() {
            if are_zero(field, syndromes) {
                continue;
            }
            counts[row] = None;
            if let Some(psi) = locator.find(syndromes, radius) {
                let start = polynomials.len();
                polynomials.resize(start + 3 * width, field.zero());
                self.write_fraction(field, psi, syndromes, &mut polynomials[start..]);
                damaged.push(Damaged { row, degree: psi.len() - 1 });
            }
        }

        let polynomials = Matrix::new(polynomials, 3 * damaged.len(), width);
        let powers = self.powers.view().block(0..width, 0..words.columns());
        let values = product(field, polynomials.view(), powers);
        for Damaged { row, degree } in self.subtract_errors(field, words, damaged, &values) {
            counts[row] = Some(degree - erasures.len());
        }
        counts
    }

    /// Writes ψ, ψ′ and Ω to the thirds of a slice of zeros.
    fn write_fraction(&self, field: &S::Field, psi: &[S], syndromes: &[S], rows: &mut [S]) {
        let (width, degree) = (rows.len() / 3, psi.len() - 1);
        rows[..=degree].clone_from_slice(psi);
        for j in 0..degree {
            rows[width + j] = field.mul(&psi[j + 1], &self.naturals[j]);
            rows[2 * width + j] = field.dot(&psi[j + 1..], &syndromes[..degree - j]);
        }
    }

    /// Corrects the words whose locators have all their roots among the points, and returns those.
    fn subtract_errors(
        &self,
        field: &S::Field,
        words: &mut Matrix<S>,
        damaged: Vec<Damaged>,
        values: &Matrix<S>,
    ) -> Vec<Damaged> {
        let zero = field.zero();
        let mut corrected = Vec::new();
        let mut places = vec![0; words.columns() + 1];
        let mut fractions = Vec::new();
        let mut denominators = Vec::new();
        for (i, word) in damaged.into_iter().enumerate() {
            // A branch here would be mispredicted at each root.
            let mut roots = 0;
            for (place, value) in values[3 * i].iter().enumerate() {
                places[roots] = place;
                roots += usize::from(*value == zero);
            }
            if roots != word.degree {
                continue;
            }

            for &place in &places[..roots] {
                fractions.push((word.row, place, &values[3 * i + 2][place]));
                denominators.push(field.mul(&values[3 * i + 1][place], &self.checks[place][0]));
            }
            corrected.push(word);
        }

        field.batch_inverse(&mut denominators);
        for ((row, place, numerator), inverse) in fractions.into_iter().zip(&denominators) {
            words[row][place] = field.sub(&words[row][place], &field.mul(numerator, inverse));
        }
        corrected
    }
}

/// The search for ψ, with room that one word after another can use.
struct Locator<'a, S: Scalar> {
    field: &'a S::Field,
    /// The factor Γ of ψ whose roots are the erased points.
    erased: Vec<S>,
    /// Forney's syndromes `Σ Γₗ·sⱼ₊ₗ`, which see no erasure, from the last.
    reversed: Vec<S>,
    /// The shortest recurrence so far, the one before its length last changed, and a spare.
    recurrences: [Vec<S>; 3],
}

impl<'a, S: Scalar> Locator<'a, S> {
    fn new(field: &'a S::Field, erased: Vec<S>) -> Self {
        Self { field, erased, reversed: Vec::new(), recurrences: Default::default() }
    }

    /// The monic ψ, unless that would have more than so many roots beside those of Γ.
    fn find(&mut self, syndromes: &[S], radius: usize) -> Option<&[S]> {
        let field = self.field;
        self.reversed.clear();
        match self.erased.len() {
            1 => self.reversed.extend(syndromes.iter().rev().cloned()),
            len => self
                .reversed
                .extend(syndromes.windows(len).rev().map(|s| field.dot(&self.erased, s))),
        }
        let length = self.shortest_recurrence(radius)?;

        // Reversed, the recurrence has the wrong points as its roots.
        let [recurrence, _, psi] = &mut self.recurrences;
        recurrence.truncate(length + 1);
        recurrence.reverse();
        psi.clear();
        psi.resize(length + self.erased.len(), field.zero());
        for (shift, coefficient) in self.erased.iter().enumerate() {
            field.add_scaled(&mut psi[shift..=shift + length], coefficient, recurrence);
        }
        Some(psi)
    }

    /// Leaves the shortest Λ with `Σ Λₗ·sₙ₋ₗ = 0` and Λ₀ = 1 as the first recurrence, and returns its length.
    fn shortest_recurrence(&mut self, longest: usize) -> Option<usize> {
        let field = self.field;
        let [current, earlier, spare] = &mut self.recurrences;
        current.clear();
        current.resize(longest + 1, field.zero());
        current[0] = field.one();
        earlier.clear();
        earlier.push(field.one());

        // The earlier recurrence failed so many steps ago, with a discrepancy d. The scale is −1/d.
        let mut shift = 1;
        let mut scale = field.integer(-1);
        let mut length = 0;
        for n in 0..self.reversed.len() {
            let window = &self.reversed[self.reversed.len() - 1 - n..][..=length];
            let discrepancy = field.dot(&current[..=length], window);
            if field.is_zero(&discrepancy) {
                shift += 1;
                continue;
            }

            let grows = 2 * length <= n;
            if grows {
                spare.clear();
                spare.extend_from_slice(&current[..=length]);
                length = Some(n + 1 - length).filter(|&length| length <= longest)?;
            }
            let factor = field.mul(&discrepancy, &scale);
            field.add_scaled(&mut current[shift..][..earlier.len()], &factor, earlier);
            if grows {
                core::mem::swap(earlier, spare);
                scale = field.neg(&field.inverse(&discrepancy)?);
                shift = 0;
            }
            shift += 1;
        }
        Some(length)
    }
}
