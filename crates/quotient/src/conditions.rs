//! The input of every engine: Hasse derivatives at points, as a list.
//!
//! The condition (P, τ) gives the coefficient of the term τ in `f(x + P)`, so τ = 1 gives the
//! value. By Leibniz's rule, a variable x that is a at P acts on the conditions as
//!
//! ```text
//! (P, τ)(x·f) = a·(P, τ)(f) + (P, τ/x)(f)
//! ```

use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};
use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Matrix, Scalar, inverse_permutation};
use lexgame_job::{Control, checkpoint};
use lexgame_poly::Term;
use lexgame_poly::univariate::classes;
use lexgame_trie::PointId;

use crate::derivatives::Derivatives;
use crate::terms::TERM_COST;

/// Distinct conditions, where (P, τ) comes after each (P, τ/x). A clone shares their storage.
#[derive(Clone, Debug)]
pub struct Conditions<S: Scalar> {
    field: S::Field,
    control: Control,
    coordinates: Arc<Matrix<S>>,
    /// `None` if each condition is the value at a point.
    derivatives: Option<Arc<Derivatives>>,
}

impl<S: Scalar> Conditions<S> {
    /// The values at points, which are the columns of a matrix.
    pub(crate) fn of_points(field: S::Field, control: Control, points: Matrix<S>) -> Self {
        Self { field, control, coordinates: Arc::new(points), derivatives: None }
    }

    /// Derivatives at the points whose values these are.
    pub(crate) fn differentiated(self, list: Vec<(PointId, Term)>) -> Self {
        let derivatives = Derivatives::new(list, self.variables());
        let coordinates = self.coordinates.select_columns(&derivatives.point_indices());
        Self {
            coordinates: Arc::new(coordinates),
            derivatives: Some(Arc::new(derivatives)),
            ..self
        }
    }

    pub(crate) fn derivatives(&self) -> Option<&Derivatives> {
        self.derivatives.as_deref()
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

    /// The conditions at these places, which name each one once.
    ///
    /// # Panics
    /// If they do not, or if some (P, τ) would come before (P, τ/x).
    #[must_use]
    pub fn permuted(&self, places: &[usize]) -> Self {
        assert_eq!(places.len(), self.len());
        let new_places = inverse_permutation(places);
        let derivatives = self.derivatives().map(|old| old.permuted(places, &new_places));
        Self {
            coordinates: Arc::new(self.coordinates.select_columns(places)),
            derivatives: derivatives.map(Arc::new),
            ..self.clone()
        }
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

    /// The point of a condition, by its place among the distinct points.
    pub fn point(&self, place: usize) -> PointId {
        self.derivatives
            .as_ref()
            .map_or(PointId::new(place), |derivatives| derivatives.points[place])
    }

    /// The lex escalier, with a term for each condition.
    ///
    /// It is that of points whose coordinate i stands for the pair (Pᵢ, τᵢ).
    pub fn lex_escalier(&self) -> Escalier<u32> {
        let mut numbers = Vec::new();
        for variable in 0..self.variables() {
            numbers.push(self.pair_numbers(variable));
        }
        escalier_of(&numbers, self.len())
    }

    /// The first variable that is 1 at every point, and that no condition differentiates in.
    ///
    /// For projective points, it marks an affine chart that holds them all.
    pub fn chart(&self) -> Option<usize> {
        let one = self.field.one();
        (0..self.variables())
            .find(|&v| self.lowered(v).is_empty() && self.coordinates[v].iter().all(|a| *a == one))
    }

    /// The affine conditions in the variables after x1, if x1 is the [`chart`](Self::chart).
    pub fn in_first_chart(&self) -> Option<Self> {
        (self.chart() == Some(0)).then_some(())?;
        let derivatives = self.derivatives().map(Derivatives::without_first_variable);
        let coordinates =
            Matrix::from(self.coordinates.view().block(1..self.variables(), 0..self.len()));
        Some(Self {
            coordinates: Arc::new(coordinates),
            derivatives: derivatives.map(Arc::new),
            ..self.clone()
        })
    }

    /// The number of distinct pairs of a value and an order that a variable has.
    ///
    /// No standard term has that exponent, in any order.
    pub fn side(&self, variable: usize) -> usize {
        self.pair_numbers(variable).into_iter().max().map_or(0, |last| last as usize + 1)
    }

    /// The roots of the least polynomial in one variable that meets the conditions, each as often as it
    /// divides. They are as many as the [`side`](Self::side).
    pub fn roots(&self, variable: usize) -> Vec<S> {
        let mut roots = Vec::new();
        for (value, number) in self.coordinates[variable].iter().zip(self.pair_numbers(variable)) {
            if number as usize == roots.len() {
                roots.push(value.clone());
            }
        }
        roots
    }

    /// A number for each condition's pair of a value and an order in a variable, counting from 0.
    fn pair_numbers(&self, variable: usize) -> Vec<u32> {
        let classes = classes(&self.coordinates[variable]);
        match self.orders() {
            Some(orders) => refined(classes, orders, variable),
            None => classes,
        }
    }

    /// The places of the pairs (P, τ) and (P, τ/x) for a variable x, increasing.
    pub fn lowered(&self, variable: usize) -> &[(usize, usize)] {
        self.derivatives.as_ref().map_or(&[], |derivatives| &derivatives.lowered[variable])
    }
}

/// Splits the classes of the values of a variable by its orders.
fn refined(mut classes: Vec<u32>, orders: &[Term], variable: usize) -> Vec<u32> {
    let mut numbers = HashMap::new();
    for (class, orders) in classes.iter_mut().zip(orders) {
        checkpoint(TERM_COST);
        let next = numbers.len() as u32;
        *class = *numbers.entry((*class, orders.exponent(variable))).or_insert(next);
    }
    classes
}

/// The escalier of so many distinct points, from a list of their coordinates for each variable.
fn escalier_of(coordinates: &[Vec<u32>], count: usize) -> Escalier<u32> {
    let point = |place: usize| Vec::from_iter(coordinates.iter().map(|list| list[place]));
    let mut escalier = Escalier::new(coordinates.len());
    escalier.insert_all((0..count).map(point)).expect("the conditions are distinct");
    escalier
}
