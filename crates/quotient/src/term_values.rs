//! What the conditions give on terms.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{multiply_by_powers, product};

use crate::Conditions;

impl<S: Scalar> Conditions<S> {
    /// A row for each term, with what the conditions give on it times `scale`.
    ///
    /// # Panics
    /// If a term has a variable beyond the last.
    pub fn term_values(&self, terms: &[Term], scale: S) -> Matrix<S> {
        let Some(derivatives) = self.derivatives() else {
            return self.values_at_points(terms, scale);
        };
        let differentiated = derivatives.by_variable();

        let mut values = Matrix::filled(scale, terms.len(), self.len());
        let cost =
            parallel::cost::<S>(times([4, terms.len(), self.len(), 1 + differentiated.len()]));
        values.view_mut().for_each_row(cost, |i, row| {
            for (variable, exponent) in terms[i].factors() {
                if self.lowered(variable).is_empty() {
                    multiply_by_powers(
                        self.field(),
                        row,
                        &self.coordinates()[variable],
                        exponent.into(),
                    );
                }
            }
            for (variable, orders) in &differentiated {
                let nodes = &self.coordinates()[*variable];
                multiply_by_derivatives(
                    self.field(),
                    row,
                    (nodes, orders),
                    terms[i].exponent(*variable),
                );
            }
        });
        values
    }

    /// A term that is a variable times an earlier one takes one product at each point.
    fn values_at_points(&self, terms: &[Term], scale: S) -> Matrix<S> {
        /// So many points of each row stay in the cache.
        const SHARE: usize = 1 << 11;

        let sources = sources(terms);
        let field = self.field();
        let mut values = Matrix::filled(scale, terms.len(), self.len());
        let cost = parallel::cost::<S>(times([4, terms.len(), self.len()]));
        let share = self.len().div_ceil(parallel::threads(cost)).clamp(1, SHARE);
        let shares = values.view_mut().into_column_chunks(share);
        parallel::for_each(shares.into_iter().enumerate(), cost, |(k, mut rows)| {
            for (i, source) in sources.iter().enumerate() {
                let (earlier, [row, ..]) = rows.split_at_mut(i) else { break };
                let nodes =
                    |variable: usize, len: usize| &self.coordinates()[variable][k * share..][..len];
                if let Some((variable, quotient)) = *source {
                    row.clone_from_slice(earlier[quotient]);
                    field.multiply_entries(row, nodes(variable, row.len()));
                } else {
                    for (variable, exponent) in terms[i].factors() {
                        multiply_by_powers(field, row, nodes(variable, row.len()), exponent.into());
                    }
                }
            }
        });
        values
    }
}

/// For each term, its least variable and the place of its quotient by that, if it comes earlier.
fn sources(terms: &[Term]) -> Vec<Option<(usize, usize)>> {
    let mut places = HashMap::with_capacity(terms.len());
    let mut sources = Vec::new();
    for (place, term) in terms.iter().enumerate() {
        let source = |(variable, quotient)| Some((variable, *places.get(&quotient)?));
        sources.push(term.quotients().next().and_then(source));
        places.insert(term, place);
    }
    sources
}

/// Multiplies each value by `C(e, k)·aᵉ⁻ᵏ`: the derivative of xᵉ of its order k, at its node a.
fn multiply_by_derivatives<S: Scalar>(
    field: &S::Field,
    values: &mut [S],
    (nodes, orders): (&[S], &[u32]),
    exponent: u32,
) {
    let highest = orders.iter().fold(0, |highest, &order| order.max(highest)).min(exponent);
    multiply_by_powers(field, values, nodes, (exponent - highest).into());

    // The conditions at a point are neighbours, so each order's factor is kept with its last node.
    let binomials = binomials::<S>(field, exponent, highest as usize + 1);
    let mut known: Vec<Option<(&S, S)>> = vec![None; binomials.len()];
    for (place, value) in values.iter_mut().enumerate() {
        let (node, order) = (&nodes[place], orders[place]);
        *value = match known.get_mut(order as usize) {
            None => field.zero(),
            Some(_) if exponent == 0 => continue,
            Some(Some((last, factor))) if *last == node => field.mul(value, factor),
            Some(slot) => {
                let power = field.pow(node, (highest - order).into());
                let (_, factor) =
                    slot.insert((node, field.mul(&binomials[order as usize], &power)));
                field.mul(value, factor)
            }
        };
    }
}

/// The first coefficients of `(1 + x)ᵉ`. Squaring needs no division, so it suits any characteristic.
fn binomials<S: Scalar>(field: &S::Field, exponent: u32, count: usize) -> Vec<S> {
    let mut power = vec![field.one()];
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        power = product(field, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(field, &power, &[field.one(), field.one()]);
        }
        power.truncate(count);
    }
    power
}
