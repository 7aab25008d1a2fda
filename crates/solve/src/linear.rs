//! The linear equations of a system, solved by elimination and put into the others.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt};
use lexgame_poly::{Finite, Polynomial, Term};

use crate::compose::Composition;
use crate::peel::Reduction;
use crate::substitution::Place;
use crate::system::{Shape, System, base, distinct};

/// Returns `None` if the other equations would become too long.
pub(crate) fn eliminate<S: Scalar>(
    finite: &Finite<S>,
    control: &Control,
    system: &System<S>,
    shape: &Shape,
) -> Result<Option<Reduction<S>>, Halt> {
    /// The products may have so many terms, and so many more for each that the system has.
    const BUDGET: [usize; 2] = [1 << 20, 64];

    let field = finite.field();
    let (linear, others): (Vec<_>, Vec<_>) =
        shape.equations.iter().cloned().partition(|equation| system.is_linear(equation));

    let columns = Columns::new(&system.places, &linear, &others);
    control.admit_copies::<S>(3, linear.len(), columns.terms.len())?;
    let mut rows = Matrix::filled(field.zero(), linear.len(), columns.terms.len());
    for (row, equation) in rows.view_mut().into_rows().zip(&linear) {
        for place in equation.clone() {
            row[columns.of(&system.places[place].1)].clone_from(&system.coefficients[place]);
        }
    }
    let mut echelon = Echelon::over(field.clone(), columns.terms.len());
    echelon.push(&mut Vectors::new(field.clone(), rows));

    let free = columns.without(echelon.pivots());
    let mut definitions = Vec::new();
    for (row, &pivot) in echelon.reduced().into_matrix().iter().zip(echelon.pivots()) {
        let Some(variable) = base(&columns.terms[pivot]) else {
            let one = Polynomial::over(field.clone(), [(Term::one(), field.one())]);
            return Ok(Some(Reduction { system: System::new(&[one]), definitions }));
        };
        let summands = free.iter().map(|&j| (columns.terms[j].clone(), field.neg(&row[j])));
        definitions.push((variable, Polynomial::over(field.clone(), summands)));
    }

    let budget = BUDGET[0] + BUDGET[1] * system.places.len();
    let mut composition = Composition::new(finite, control, budget);
    definitions.iter().for_each(|definition| composition.define(definition));
    let others =
        others.into_iter().map(|range| composition.apply(&system.polynomial(field, range)));
    let others = others.collect::<Option<Vec<_>>>();
    Ok(others.map(|others| Reduction { system: System::new(&others), definitions }))
}

/// The variables of the linear equations, from the one that is the cheapest to replace, and then 1.
struct Columns {
    terms: Vec<Term>,
    /// The column of each variable.
    places: Vec<usize>,
}

impl Columns {
    fn new(places: &[Place], linear: &[Range<usize>], others: &[Range<usize>]) -> Self {
        let factors = |equations: &[Range<usize>]| {
            let terms = equations.iter().flat_map(|range| &places[range.clone()]);
            Vec::from_iter(terms.flat_map(|(_, term)| term.factors()))
        };
        let mut variables = distinct(factors(linear).into_iter().map(|(x, _)| x).collect());

        // The highest exponent of each, and the number of its terms.
        let mut loads = vec![(0, 0usize); variables.last().map_or(0, |last| last + 1)];
        for (variable, exponent) in factors(others) {
            if let Some((highest, count)) = loads.get_mut(variable) {
                (*highest, *count) = (exponent.max(*highest), *count + 1);
            }
        }
        variables.sort_by_key(|&variable| (loads[variable], core::cmp::Reverse(variable)));

        let mut this = Self { terms: Vec::new(), places: vec![0; loads.len()] };
        for (column, &variable) in variables.iter().enumerate() {
            this.terms.push(Term::one().times(variable));
            this.places[variable] = column;
        }
        this.terms.push(Term::one());
        this
    }

    fn of(&self, term: &Term) -> usize {
        base(term).map_or(self.terms.len() - 1, |variable| self.places[variable])
    }

    /// The columns other than some.
    fn without(&self, taken: &[usize]) -> Vec<usize> {
        let mut is_free = vec![true; self.terms.len()];
        for &column in taken {
            is_free[column] = false;
        }
        Vec::from_iter((0..is_free.len()).filter(|&column| is_free[column]))
    }
}
