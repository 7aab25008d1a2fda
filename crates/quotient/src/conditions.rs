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
use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{multiply_by_powers, product};
use lexgame_trie::PointId;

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
    /// The P and the τ of each condition.
    points: Vec<PointId>,
    orders: Vec<Term>,
    /// For each variable x, the places of the pairs (P, τ) and (P, τ/x), by the first of them.
    lowered: Vec<Vec<(usize, usize)>>,
}

impl<S: Scalar> Conditions<S> {
    /// The values at points, which are the columns of a matrix.
    pub(crate) fn of_points(field: S::Field, control: Control, points: Matrix<S>) -> Self {
        Self { field, control, coordinates: Arc::new(points), derivatives: None }
    }

    /// Derivatives at the points whose values these are.
    pub(crate) fn differentiated(self, list: Vec<(PointId, Term)>) -> Self {
        // The points share their orders, so each of those is numbered and divided once.
        let (mut numbers, mut quotients) = (HashMap::new(), Vec::new());
        let (mut places, mut lowered) =
            (HashMap::with_capacity(list.len()), vec![Vec::new(); self.variables()]);
        for (place, (point, orders)) in list.iter().enumerate() {
            let number = *numbers.entry(orders).or_insert(quotients.len());
            if number == quotients.len() {
                let numbered = |(variable, quotient)| (variable, numbers[&quotient]);
                quotients.push(Vec::from_iter(orders.quotients().map(numbered)));
            }
            for &(variable, quotient) in &quotients[number] {
                lowered[variable].push((place, places[&(*point, quotient)]));
            }
            places.insert((*point, number), place);
        }
        drop(numbers);
        let (points, orders): (Vec<PointId>, _) = list.into_iter().unzip();
        let coordinates = self
            .coordinates
            .select_columns(&Vec::from_iter(points.iter().map(|point| point.index())));
        Self {
            coordinates: Arc::new(coordinates),
            derivatives: Some(Arc::new(Derivatives { points, orders, lowered })),
            ..self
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

    /// The conditions at these places, which name each one once.
    ///
    /// # Panics
    /// If they do not, or if some (P, τ) would come before (P, τ/x).
    #[must_use]
    pub fn permuted(&self, places: &[usize]) -> Self {
        let mut new_places = vec![None; self.len()];
        for (new, &old) in places.iter().enumerate() {
            new_places[old] = Some(new);
        }
        assert!(places.len() == self.len() && !new_places.contains(&None));

        let moved = |pairs: &Vec<(usize, usize)>| {
            let new = |&(place, below): &(usize, usize)| new_places[place].zip(new_places[below]);
            let mut pairs = Vec::from_iter(pairs.iter().filter_map(new));
            pairs.sort_unstable();
            assert!(pairs.iter().all(|(place, below)| below < place));
            pairs
        };
        let derivatives = self.derivatives.as_deref().map(|old| Derivatives {
            points: places.iter().map(|&place| old.points[place]).collect(),
            orders: places.iter().map(|&place| old.orders[place].clone()).collect(),
            lowered: old.lowered.iter().map(moved).collect(),
        });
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
        let (mut escalier, mut numbers) = (Escalier::new(self.variables()), HashMap::new());
        let points = (0..self.len()).map(|place| {
            let number = |variable: usize| {
                let next = numbers.len() as u32;
                *numbers.entry(self.pair(variable, place)).or_insert(next)
            };
            Vec::from_iter((0..self.variables()).map(number))
        });
        escalier.insert_all(points).expect("the conditions are distinct");
        escalier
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
        let shifted = |orders: &Term| Term::new(&orders.exponents(self.variables())[1..]);
        let derivatives =
            self.derivatives.as_deref().map(|Derivatives { points, orders, lowered }| {
                Derivatives {
                    points: points.clone(),
                    orders: orders.iter().map(shifted).collect(),
                    lowered: lowered[1..].to_vec(),
                }
            });
        let coordinates = Matrix::from_rows(self.len(), self.coordinates.iter().skip(1));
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
        HashSet::<_>::from_iter((0..self.len()).map(|place| self.pair(variable, place))).len()
    }

    fn pair(&self, variable: usize, place: usize) -> (&S, u32) {
        (
            &self.coordinates[variable][place],
            self.orders().map_or(0, |orders| orders[place].exponent(variable)),
        )
    }

    /// The places of the pairs (P, τ) and (P, τ/x) for a variable x, increasing.
    pub fn lowered(&self, variable: usize) -> &[(usize, usize)] {
        self.derivatives.as_ref().map_or(&[], |derivatives| &derivatives.lowered[variable])
    }

    /// A row for each term, with what the conditions give on it times `scale`.
    ///
    /// # Panics
    /// If a term has a variable beyond the last.
    pub fn term_values(&self, terms: &[Term], scale: S) -> Matrix<S> {
        if self.derivatives.is_none() {
            return self.values_at_points(terms, scale);
        }
        let orders_in = |variable: usize| {
            Vec::from_iter(
                self.orders().into_iter().flatten().map(|orders| orders.exponent(variable)),
            )
        };
        let differentiated =
            (0..self.variables()).filter(|&variable| !self.lowered(variable).is_empty());
        let differentiated =
            Vec::from_iter(differentiated.map(|variable| (variable, orders_in(variable))));

        let mut values = Matrix::filled(scale, terms.len(), self.len());
        let cost =
            parallel::cost::<S>(times([4, terms.len(), self.len(), 1 + differentiated.len()]));
        values.view_mut().for_each_row(cost, |i, row| {
            for (variable, exponent) in terms[i].factors() {
                if self.lowered(variable).is_empty() {
                    multiply_by_powers(
                        &self.field,
                        row,
                        &self.coordinates[variable],
                        exponent.into(),
                    );
                }
            }
            for (variable, orders) in &differentiated {
                let nodes = &self.coordinates[*variable];
                multiply_by_derivatives(
                    &self.field,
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

        let (mut rows, mut sources) = (HashMap::with_capacity(terms.len()), Vec::new());
        for (i, term) in terms.iter().enumerate() {
            let source = |(variable, quotient)| Some((variable, *rows.get(&quotient)?));
            sources.push(term.quotients().next().and_then(source));
            rows.insert(term, i);
        }

        let (field, zero) = (&self.field, self.field.zero());
        let mut values = Matrix::filled(scale, terms.len(), self.len());
        let cost = parallel::cost::<S>(times([4, terms.len(), self.len()]));
        let share = self.len().div_ceil(parallel::threads(cost)).clamp(1, SHARE);
        let shares = values.view_mut().into_column_chunks(share);
        parallel::for_each(shares.into_iter().enumerate(), cost, |(k, mut rows)| {
            for (i, source) in sources.iter().enumerate() {
                let (earlier, [row, ..]) = rows.split_at_mut(i) else { break };
                let nodes =
                    |variable: usize, len: usize| &self.coordinates[variable][k * share..][..len];
                if let Some((variable, quotient)) = *source {
                    row.clone_from_slice(earlier[quotient]);
                    field.horner_step(row, nodes(variable, row.len()), &zero);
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
    for ((value, node), &order) in values.iter_mut().zip(nodes).zip(orders) {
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
