//! The Buchberger–Möller algorithm, where the vector of a term is its values at the points.
//!
//! Over the rationals it runs modulo primes. Terms that are independent modulo a prime are
//! independent, so it is enough to verify exactly that each lifted row takes the values it should.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Halt, Matrix, Scalar};
use lexgame_inverse::Echelon;
use lexgame_poly::{Term, TermOrder};

use crate::elimination::{Action, Shape, eliminate};
use crate::functional::derivative_terms;
use crate::projective::eliminate_by_degree;
use crate::{Error, GroebnerBasis, PointSet};

/// The reduced Gröbner basis of the points, or its elements up to a degree, in O(N³) time.
///
/// The degree is the order's own for affine points, and the plain one for projective points.
/// A bound that leaves r standard terms cuts the time to O(r²N).
///
/// # Errors
/// The order does not fit, affine points have a bound but no graded order, or the job is halted.
pub fn buchberger_moeller<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
) -> Result<GroebnerBasis<S>, Error> {
    if max_degree.is_some() && !points.is_projective() {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
    }
    let (shape, tails) = Job { order, max_degree, goal: Goal::Basis }.solve(points)?;
    let mut basis =
        GroebnerBasis::from_parts(points.field().clone(), shape.escalier, shape.leads, tails);
    basis.hilbert_function = shape.hilbert_function;
    Ok(basis)
}

/// The term of each point under Möller's correspondence, and a row for each: its reduced separator.
///
/// A multiple point counts once for each of its derivatives. The matrix is the inverse of that of
/// the terms' values. Takes O(N³) time.
///
/// # Errors
/// The order does not fit, the points are projective, or the job is halted.
pub fn reduced_separators<S: Scalar>(
    points: &PointSet<S>,
    order: &impl TermOrder,
) -> Result<(Vec<Term>, Matrix<S>), Error> {
    if points.is_projective() {
        return Err(Error::NotAffine);
    }
    let goal = if points.field().lifting().is_some() { Goal::Proof } else { Goal::Separators };
    let (shape, rows) = Job { order, max_degree: None, goal }.solve(points)?;
    let mut by_pivot = vec![0; shape.pivots.len()];
    shape.pivots.iter().enumerate().for_each(|(i, &pivot)| by_pivot[pivot] = i);
    let separators =
        Matrix::from_rows(rows.columns(), by_pivot.iter().map(|i| &rows[shape.leads.len() + i]));
    Ok((
        by_pivot.iter().map(|&i| shape.escalier[i].clone()).collect(),
        separators.select_columns(&by_pivot),
    ))
}

/// The rows that a job returns, all on the increasing escalier. Each goal adds to the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Goal {
    /// The tails of the basis.
    Basis,
    /// Then the separator that belongs to each standard term.
    Separators,
    /// Then the triangular set, which proves that each term belongs to its point.
    Proof,
}

struct Job<'a, O> {
    order: &'a O,
    max_degree: Option<u64>,
    goal: Goal,
}

impl<O: TermOrder> Job<'_, O> {
    fn solve<S: Scalar>(&self, points: &PointSet<S>) -> Result<(Shape, Matrix<S>), Error> {
        if !self.order.fits(points.trie().variables()) {
            return Err(Error::OrderMismatch);
        }
        let size = points.conditions();
        let rows = if self.max_degree.is_some() {
            0
        } else {
            size.saturating_mul(2 + 3 * self.goal as usize)
        };
        points.control().admit::<S>(rows.saturating_add(points.trie().variables()), size)?;
        // Each further derivative of a multiple point has a term, and a link for each variable.
        points
            .control()
            .admit::<[usize; 4]>(size - points.trie().len(), points.trie().variables() + 4)?;
        Ok(match points.field().lifting() {
            None => self.run(points)?,
            Some(lifting) => lifting.solve(
                points.control(),
                |reduction| points.reduce(reduction).map(|image| self.run(&image)).transpose(),
                |shape, rows| verify(points, shape, rows),
            )?,
        })
    }

    fn run<S: Scalar>(&self, points: &PointSet<S>) -> Result<(Shape, Matrix<S>), Halt> {
        let (field, size, values) = (points.field(), points.conditions(), Values::new(points));
        if points.is_projective() {
            return eliminate_by_degree(
                field,
                &values,
                size,
                self.order,
                self.max_degree,
                points.control(),
            );
        }
        let start = if self.goal == Goal::Proof { Echelon::with_triangular } else { Echelon::over };
        let mut echelon = start(field.clone(), size);
        let (mut shape, mut rows) =
            eliminate(&values, &mut echelon, self.order, self.max_degree, points.control())?;
        if self.goal >= Goal::Separators {
            shape.pivots = echelon.pivots().to_vec();
            for more in [&echelon.reduced()].into_iter().chain(echelon.triangular()) {
                more.select_columns(&shape.pivots).iter().for_each(|row| rows.push_row(row));
            }
        }
        Ok((shape, rows))
    }
}

fn verify<S: Scalar>(points: &PointSet<S>, shape: &Shape, rows: &Matrix<S>) -> bool {
    let (field, size, action) = (points.field(), points.conditions(), Values::new(points));
    let mut known = HashMap::new();
    for term in &shape.escalier {
        let vector = action.vector(term, &known).expect("divisors come first");
        known.insert(term.clone(), vector);
    }
    let mut values = Matrix::filled(field.zero(), rows.rows(), size);
    for (i, lead) in shape.leads.iter().enumerate() {
        values[i]
            .clone_from_slice(&action.vector(lead, &known).expect("the divisors are standard"));
    }
    let standard = Matrix::from_rows(size, shape.escalier.iter().map(|term| &known[term]));
    field.add_product(values.view_mut(), &field.one(), rows.view(), standard.view());

    let vanishes = |row: &[S]| row.iter().all(|a| field.is_zero(a));
    let starts = |row: &[S], pivot: usize| vanishes(&row[..pivot]) && row[pivot] == field.one();
    let mut values = values.iter();
    values.by_ref().take(shape.leads.len()).all(vanishes)
        && shape
            .pivots
            .iter()
            .zip(values.by_ref())
            .all(|(&j, row)| starts(row, j) && vanishes(&row[j + 1..]))
        && shape.pivots.iter().zip(values).all(|(&j, row)| starts(row, j))
}

/// The derivatives at the points. By Leibniz's rule, `Dₜ(x·f) = a·Dₜf + Dₜ/ₓf` at a point where x = a.
struct Values<'a, S: Scalar> {
    field: &'a S::Field,
    one: Vec<S>,
    /// For each variable, its value at each condition's point.
    coordinates: Vec<Vec<S>>,
    /// For each variable x, the conditions Dₜ and Dₜ/ₓ.
    lowered: Vec<Vec<(usize, usize)>>,
}

impl<'a, S: Scalar> Values<'a, S> {
    fn new(points: &'a PointSet<S>) -> Self {
        let (field, variables) = (points.field(), points.trie().variables());
        let (mut one, mut coordinates, mut lowered) =
            (vec![], vec![vec![]; variables], vec![vec![]; variables]);
        for (point, &multiplicity) in points.trie().points().zip(points.multiplicities()) {
            let mut places = HashMap::new();
            for term in derivative_terms(variables, multiplicity) {
                let place = one.len();
                one.push(field.natural(term.is_one().into()));
                coordinates.iter_mut().zip(point).for_each(|(row, a)| row.push(a.clone()));
                term.quotients()
                    .for_each(|(x, quotient)| lowered[x].push((place, places[&quotient])));
                places.insert(term, place);
            }
        }
        Self { field, one, coordinates, lowered }
    }
}

impl<S: Scalar> Action<S> for Values<'_, S> {
    fn variables(&self) -> usize {
        self.coordinates.len()
    }

    fn one(&self) -> Vec<S> {
        self.one.clone()
    }

    fn times(&self, variable: usize, vector: &[S]) -> Vec<S> {
        let mut product = vector.to_vec();
        self.field.horner_step(&mut product, &self.coordinates[variable], &self.field.zero());
        for &(place, lower) in &self.lowered[variable] {
            product[place] = self.field.add(&product[place], &vector[lower]);
        }
        product
    }
}
