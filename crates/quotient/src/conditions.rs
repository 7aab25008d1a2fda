//! The input of every engine: Hasse derivatives at points, as a list.
//!
//! The condition (P, τ) gives the coefficient of the term τ in `f(x + P)`, so τ = 1 gives the
//! value. By Leibniz's rule, a variable x that is a at P acts on the conditions as
//!
//! ```text
//! (P, τ)(x·f) = a·(P, τ)(f) + (P, τ/x)(f)
//! ```

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, parallel};
use lexgame_poly::Term;
use lexgame_poly::univariate::{multiply_by_powers, product};
use lexgame_trie::{PointId, Trie};

/// Distinct conditions, where (P, τ) comes after each (P, τ/x). A clone shares their storage.
#[derive(Clone, Debug)]
pub struct Conditions<S: Scalar> {
    field: S::Field,
    control: Control,
    coordinates: Arc<Matrix<S>>,
    /// `None` if each condition is the value at a point.
    derivatives: Option<Arc<Derivatives>>,
}

#[derive(Debug)]
struct Derivatives {
    /// The τ of each condition.
    orders: Vec<Term>,
    /// For each variable x, the places of the pairs (P, τ) and (P, τ/x), by the first of them.
    lowered: Vec<Vec<(usize, usize)>>,
}

impl<S: Scalar> Conditions<S> {
    pub(crate) fn of_points(field: S::Field, control: Control, points: &Trie<S>) -> Self {
        let coordinates = Matrix::from_rows(points.variables(), points.points()).view().transpose();
        Self { field, control, coordinates: Arc::new(coordinates), derivatives: None }
    }

    pub(crate) fn of_derivatives(
        field: S::Field,
        control: Control,
        points: &Trie<S>,
        list: Vec<(PointId, Term)>,
    ) -> Self {
        let rows = list.iter().filter_map(|(point, _)| points.point(*point));
        let coordinates = Arc::new(Matrix::from_rows(points.variables(), rows).view().transpose());

        let (mut places, mut lowered) = (HashMap::new(), vec![Vec::new(); points.variables()]);
        for (place, (point, orders)) in list.iter().enumerate() {
            for (variable, quotient) in orders.quotients() {
                lowered[variable].push((place, places[&(*point, quotient)]));
            }
            places.insert((*point, orders.clone()), place);
        }
        let orders = list.into_iter().map(|(_, orders)| orders).collect();
        Self {
            field,
            control,
            coordinates,
            derivatives: Some(Arc::new(Derivatives { orders, lowered })),
        }
    }

    /// The same conditions in another ring, or `None` if a coordinate has no image.
    ///
    /// The image may merge points: see [`are_distinct`](Self::are_distinct).
    pub fn map<T: Scalar>(
        &self,
        field: T::Field,
        image: impl Fn(&S) -> Option<T>,
    ) -> Option<Conditions<T>> {
        let mut entries = Vec::with_capacity(self.variables() * self.len());
        for a in self.coordinates.iter().flatten() {
            entries.push(image(a)?);
        }
        let coordinates = Arc::new(Matrix::new(entries, self.variables(), self.len()));
        Some(Conditions {
            field,
            control: self.control.clone(),
            coordinates,
            derivatives: self.derivatives.clone(),
        })
    }

    /// Whether no two points are equal, as all the engines need.
    pub fn are_distinct(&self) -> bool {
        let (points, mut seen) =
            (self.coordinates.view().transpose(), HashSet::with_capacity(self.len()));
        let is_value = |j: usize| self.orders().is_none_or(|orders| orders[j].is_one());
        (0..self.len()).filter(|&j| is_value(j)).all(|j| seen.insert(&points[j]))
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The control of the work on them.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The number of conditions.
    pub fn len(&self) -> usize {
        self.coordinates.columns()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.coordinates.rows()
    }

    /// A row for each variable, with its value at the point of each condition.
    pub fn coordinates(&self) -> &Matrix<S> {
        &self.coordinates
    }

    /// The τ of each condition, or `None` if they are all 1.
    pub fn orders(&self) -> Option<&[Term]> {
        self.derivatives.as_ref().map(|derivatives| &derivatives.orders[..])
    }

    /// The places of the pairs (P, τ) and (P, τ/x) for a variable x, increasing.
    pub fn lowered(&self, variable: usize) -> &[(usize, usize)] {
        self.derivatives.as_ref().map_or(&[], |derivatives| &derivatives.lowered[variable])
    }

    /// What the conditions give on `x·f`, from what they give on f.
    ///
    /// # Panics
    /// If there is no such variable, or not one value for each condition.
    pub fn times(&self, variable: usize, values: &[S]) -> Vec<S> {
        let mut product = values.to_vec();
        self.field.horner_step(&mut product, &self.coordinates[variable], &self.field.zero());
        for &(place, lower) in self.lowered(variable) {
            product[place] = self.field.add(&product[place], &values[lower]);
        }
        product
    }

    /// A row for each term, with what the conditions give on it times `scale`.
    ///
    /// # Panics
    /// If a term has a variable beyond the last.
    pub fn term_values(&self, terms: &[Term], scale: S) -> Matrix<S> {
        let mut values = Matrix::filled(scale, terms.len(), self.len());
        let cost = parallel::cost::<S>(4 * terms.len() * self.len());
        values.view_mut().for_each_row(cost, |i, row| {
            for (variable, exponent) in terms[i].factors() {
                self.multiply_by_power(row, variable, exponent);
            }
            for (value, orders) in row.iter_mut().zip(self.orders().unwrap_or(&[])) {
                if !orders.divides(&terms[i]) {
                    *value = self.field.zero();
                }
            }
        });
        values
    }

    /// The derivative of order k of xᵉ at a is `C(e, k)·aᵉ⁻ᵏ`. Those of an order above e are spoilt.
    fn multiply_by_power(&self, values: &mut [S], variable: usize, exponent: u32) {
        let (field, nodes) = (&self.field, &self.coordinates[variable]);
        let orders = self.orders().unwrap_or(&[]).iter().map(|orders| orders.exponent(variable));
        let highest = orders.clone().fold(0, u32::max).min(exponent);
        multiply_by_powers(field, values, nodes, (exponent - highest).into());
        if highest == 0 {
            return;
        }

        let binomials = binomials(field, exponent, highest as usize + 1);
        for ((value, node), order) in values.iter_mut().zip(nodes).zip(orders) {
            if let Some(binomial) = binomials.get(order as usize) {
                let factor = field.mul(binomial, &field.pow(node, (highest - order).into()));
                *value = field.mul(value, &factor);
            }
        }
    }
}

/// The first coefficients of `(1 + x)ᵉ`. Squaring needs no division, so it suits any characteristic.
fn binomials<S: Scalar>(field: &S::Field, exponent: u32, count: usize) -> Vec<S> {
    let mut power = vec![field.one()];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(field, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(field, &power, &[field.one(), field.one()]);
        }
        power.truncate(count);
    }
    power
}
