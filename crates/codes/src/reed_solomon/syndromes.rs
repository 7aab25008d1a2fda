//! Unique decoding of short words from their syndromes, with Berlekamp and Massey's locator.
//!
//! A code of redundancy r has the checks `sⱼ = Σ vᵢ·wᵢ·aᵢʲ`, for j < r. On a word w those see only its
//! errors eᵢ, so `Σ sⱼ/xʲ⁺¹` starts the series of `Σ vᵢ·eᵢ/(x − aᵢ) = Ω/ψ`. The roots of the *locator* ψ
//! are the points that are wrong or erased, 0 among them, and `vᵢ·eᵢ = Ω(aᵢ)/ψ′(aᵢ)`.
//!
//! For many words the syndromes are one product of matrices, and the values of ψ, ψ′ and Ω another.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Scratch, pick, reveal};
use lexgame_poly::univariate::vanishing;

use crate::locator::{Locator, power_rows, public_dot};
use crate::words::{are_zero, dots, images, product};

#[derive(Clone, Debug)]
pub(super) struct Syndromes<S> {
    /// Row j has each `vᵢ·aᵢʲ`, for j < r.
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
        let rows_from = |first: Vec<S>, count: usize| power_rows(field, first, points, count);
        Self {
            checks: rows_from(scales.to_vec(), redundancy),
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
        let mut syndromes = dots(field, words.view(), self.checks.view());

        // With erasures they depend on the symbols that were there. The locator reveals only what does not.
        if erasures.is_empty() {
            syndromes.view_mut().with_entries(reveal);
        }
        let is_clean = |syndromes: &[S]| erasures.is_empty() && are_zero(field, syndromes);
        if syndromes.iter().all(is_clean) {
            return counts;
        }

        // Each damaged word gets three rows: ψ, ψ′ and Ω.
        let mut locator = Locator::new(field, vanishing(field, &pick(&self.powers[1], erasures)));
        let width = erasures.len() + radius + 1;
        let mut polynomials = Vec::with_capacity(3 * width * words.rows());
        let mut damaged = Vec::new();
        let dot = if erasures.is_empty() { public_dot } else { S::Field::dot };
        for (row, syndromes) in syndromes.iter().enumerate() {
            if is_clean(syndromes) {
                continue;
            }
            counts[row] = None;
            if let Some(psi) = locator.find(syndromes, radius) {
                let start = polynomials.len();
                polynomials.resize(start + 3 * width, field.zero());
                self.write_fraction(field, (psi, syndromes), dot, &mut polynomials[start..]);
                damaged.push(Damaged { row, degree: psi.len() - 1 });
            }
        }

        let polynomials = Matrix::new(polynomials, 3 * damaged.len(), width);
        let powers = self.powers.view().block(0..width, 0..words.columns());
        let multiply = if erasures.is_empty() { product } else { images };
        let values = multiply(field, polynomials.view(), powers);
        for Damaged { row, degree } in self.subtract_errors(field, words, damaged, &values) {
            counts[row] = Some(degree - erasures.len());
        }
        counts
    }

    /// Writes ψ, ψ′ and Ω to the thirds of a slice of zeros.
    fn write_fraction(
        &self,
        field: &S::Field,
        (psi, syndromes): (&[S], &[S]),
        dot: fn(&S::Field, &[S], &[S]) -> S,
        rows: &mut [S],
    ) {
        let (width, degree) = (rows.len() / 3, psi.len() - 1);
        rows[..=degree].clone_from_slice(psi);
        for j in 0..degree {
            rows[width + j] = field.mul(&psi[j + 1], &self.naturals[j]);
            rows[2 * width + j] = dot(field, &psi[j + 1..], &syndromes[..degree - j]);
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
        let (mut wrong, mut numerators) = (Vec::new(), Vec::new());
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
                wrong.push((word.row, place));
                numerators.push(&values[3 * i + 2][place]);
                denominators.push(field.mul(&values[3 * i + 1][place], &self.checks[0][place]));
            }
            corrected.push(word);
        }

        field.batch_inverse(&mut denominators);
        let mut sizes = Scratch::from(Vec::from_iter(numerators.into_iter().cloned()));
        field.multiply_entries(&mut sizes, &denominators);
        let mut symbols = Scratch::from(Vec::from_iter(
            wrong.iter().map(|&(row, place)| words[row][place].clone()),
        ));
        field.add_scaled(&mut symbols, &field.integer(-1), &sizes);
        wrong
            .into_iter()
            .zip(symbols.iter())
            .for_each(|((row, place), symbol)| words[row][place].clone_from(symbol));
        corrected
    }
}
