//! Berlekamp and Massey's search for the *locator* ψ, whose roots are the wrong and the erased points.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, reveal};

/// So many rows, of which each is the one before times some points.
pub(crate) fn power_rows<K: Arithmetic>(
    field: &K,
    first: Vec<K::Scalar>,
    points: &[K::Scalar],
    count: usize,
) -> Matrix<K::Scalar> {
    let (mut rows, mut row) = (Matrix::new(Vec::new(), 0, points.len()), first);
    for _ in 0..count {
        rows.push_row(&row);
        field.multiply_entries(&mut row, points);
    }
    rows
}

/// A dot product of public scalars. A field that is small enough for tables may look them up.
#[inline]
pub(crate) fn public_dot<K: Arithmetic>(field: &K, x: &[K::Scalar], y: &[K::Scalar]) -> K::Scalar {
    /// From this length on the kernel is faster all the same.
    const LONG: usize = 48;

    if size_of::<K::Scalar>() > 2 || x.len() >= LONG {
        return field.dot(x, y);
    }
    x.iter().zip(y).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
}

/// The search for ψ, with room that one word after another can use.
pub(crate) struct Locator<'a, S: Scalar> {
    field: &'a S::Field,
    /// The factor Γ of ψ whose roots are the erased points.
    erased: Vec<S>,
    /// Forney's syndromes `Σ Γₗ·sⱼ₊ₗ`, which see no erasure, from the last.
    reversed: Vec<S>,
    /// The shortest recurrence so far, the one before its length last changed, and a spare.
    recurrences: [Vec<S>; 3],
}

impl<'a, S: Scalar> Locator<'a, S> {
    /// Takes Γ.
    pub(crate) fn new(field: &'a S::Field, erased: Vec<S>) -> Self {
        Self { field, erased, reversed: Vec::new(), recurrences: Default::default() }
    }

    /// The monic ψ, unless that would have more than so many roots beside those of Γ.
    pub(crate) fn find(&mut self, syndromes: &[S], radius: usize) -> Option<&[S]> {
        let field = self.field;
        self.reversed.clear();
        match self.erased.len() {
            1 => self.reversed.extend(syndromes.iter().rev().cloned()),
            len => self
                .reversed
                .extend(syndromes.windows(len).rev().map(|s| field.dot(&self.erased, s))),
        }
        reveal(&mut self.reversed);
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
            let discrepancy = public_dot(field, &current[..=length], window);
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
