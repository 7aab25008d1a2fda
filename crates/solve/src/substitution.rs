//! Putting many values for one variable into many systems with the same terms.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{checkpoint, parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::multiply_by_powers;

/// A term, after the number of its equation. A system's are increasing.
pub(crate) type Place = (usize, Term);

/// What becomes of the terms of a system once a variable has a value.
#[derive(Debug)]
pub(crate) struct Substitution {
    /// The terms without the variable.
    pub(crate) places: Vec<Place>,
    /// The distinct exponents of the variable, increasing.
    pub(crate) exponents: Vec<u32>,
    /// For each old term, the number of its new one and of its exponent.
    moves: Vec<[usize; 2]>,
}

impl Substitution {
    pub(crate) fn new(places: &[Place], variable: usize) -> Self {
        let exponent = |(_, term): &Place| term.exponent(variable);
        let exponents = Vec::from_iter(BTreeSet::from_iter(places.iter().map(exponent)));

        let without = |((equation, term), old): (&Place, usize)| {
            let mut rest = term.clone();
            rest.set_exponent(variable, 0);
            ((*equation, rest), old)
        };
        let mut rests = Vec::from_iter(places.iter().zip(0..).map(without));
        rests.sort_unstable();

        let mut this = Self { places: Vec::new(), exponents, moves: vec![[0; 2]; places.len()] };
        for (place, old) in rests {
            if this.places.last() != Some(&place) {
                this.places.push(place);
            }
            let power = this.exponents.partition_point(|&e| e < exponent(&places[old]));
            this.moves[old] = [this.places.len() - 1, power];
        }
        this
    }

    /// A row for each of the exponents, with that power of each value.
    pub(crate) fn powers<S: Scalar>(&self, field: &S::Field, values: &[S]) -> Matrix<S> {
        let mut powers = Matrix::new(Vec::new(), 0, values.len());
        let mut row = vec![field.one(); values.len()];
        let mut reached = 0;
        for &exponent in &self.exponents {
            multiply_by_powers(field, &mut row, values, (exponent - reached).into());
            powers.push_row(&row);
            reached = exponent;
        }
        powers
    }

    /// Takes a column of coefficients for each system, and gives one for each system and value.
    ///
    /// The more numerous of the two run along the lanes: see [`origin`].
    pub(crate) fn apply<S: Scalar>(
        &self,
        field: &S::Field,
        systems: MatrixRef<'_, S>,
        powers: MatrixRef<'_, S>,
    ) -> Matrix<S> {
        let lanes = systems.columns() * powers.columns();
        checkpoint(parallel::cost::<S>(times([self.moves.len(), lanes])));

        let mut next = Matrix::filled(field.zero(), self.places.len(), lanes);
        for (old, &[new, power]) in self.moves.iter().enumerate() {
            let [mut outer, mut inner] = [systems.row(old), powers.row(power)];
            if outer.len() > inner.len() {
                core::mem::swap(&mut outer, &mut inner);
            }
            let sums = MatrixMut::new(&mut next[new], outer.len(), inner.len());
            for (sums, factor) in sums.into_rows().zip(outer) {
                field.add_scaled(sums, factor, inner);
            }
        }
        next
    }
}

/// The system and the value that a lane of [`Substitution::apply`] comes from, out of so many of each.
pub(crate) fn origin(lane: usize, [systems, values]: [usize; 2]) -> [usize; 2] {
    if systems > values { [lane % systems, lane / systems] } else { [lane / values, lane % values] }
}
