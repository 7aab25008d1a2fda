//! The minimal polynomial of one variable x, from its multiplication matrix.
//!
//! The normal forms of 1, x, x², … are eliminated until one depends on those before it. If each other
//! variable depends on them too, it is a polynomial in x, and the roots give whole points.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::Term;

use crate::f4::Basis;

pub(crate) struct Eliminant<S> {
    pub(crate) variable: usize,
    /// Its coefficients, the constant first.
    pub(crate) minimal: Vec<S>,
    /// A column for each variable, with the coefficients of the polynomial in x that it equals.
    pub(crate) shape: Option<Matrix<S>>,
}

/// Multiplication by the variable that takes the fewest standard terms out of the escalier.
struct Shift {
    variable: usize,
    /// The places of a term and of its multiple, where that is standard.
    moves: Vec<[usize; 2]>,
    /// The places of the other terms.
    exits: Vec<usize>,
}

impl Shift {
    fn new(escalier: &[Term], variables: usize) -> Self {
        // Each chain along a variable has one start, and one exit.
        let chains =
            |&variable: &usize| escalier.iter().filter(|term| term.exponent(variable) == 0).count();
        let variable = (0..variables).min_by_key(chains).unwrap_or(0);

        let places: HashMap<&Term, usize> = escalier.iter().zip(0..).collect();
        let mut shift = Self { variable, moves: Vec::new(), exits: Vec::new() };
        for (place, term) in escalier.iter().enumerate() {
            match places.get(&term.times(variable)) {
                Some(&multiple) => shift.moves.push([place, multiple]),
                None => shift.exits.push(place),
            }
        }
        shift
    }

    /// Takes the normal forms of the exits' multiples, as columns.
    fn apply<S: Scalar>(&self, field: &S::Field, forms: &Matrix<S>, vector: &[S]) -> Vec<S> {
        /// The entries that one job finds.
        const SHARE: usize = 256;

        let leaving = pick(vector, &self.exits);
        let mut product = vec![field.zero(); vector.len()];
        let cost = lexgame_job::parallel::cost::<S>(vector.len() * leaving.len());
        lexgame_job::parallel::for_each(
            product.chunks_mut(SHARE).enumerate(),
            cost,
            |(share, entries)| {
                for (place, entry) in (share * SHARE..).zip(entries) {
                    *entry = field.dot(&forms[place], &leaving);
                }
            },
        );

        for &[from, to] in &self.moves {
            product[to] = field.add(&product[to], &vector[from]);
        }
        product
    }
}

impl<S: Scalar> Eliminant<S> {
    /// Takes a basis with finitely many standard terms, and those, from 1 on.
    pub(crate) fn new(
        field: &S::Field,
        basis: &mut Basis<'_, S>,
        escalier: &[Term],
        variables: usize,
    ) -> Result<Self, Halt> {
        /// The powers that are eliminated together, at first and at most.
        const ROUNDS: [usize; 2] = [8, 256];

        let (shift, size) = (Shift::new(escalier, variables), escalier.len());
        let multiples =
            Vec::from_iter(shift.exits.iter().map(|&place| escalier[place].times(shift.variable)));
        let forms = basis.normal_forms(&multiples, escalier)?.transpose();

        let mut echelon = Echelon::over(field.clone(), size);
        let mut power = vec![field.zero(); size];
        power[0] = field.one();
        let mut minimal = loop {
            let known = echelon.pivots().len();
            basis
                .control()
                .beside(multiples.len() * size * size_of::<S>())
                .admit::<S>(known + 4 * ROUNDS[1].min(size), size)?;
            basis.control().report(known, size)?;

            let mut powers = Matrix::new(Vec::new(), 0, size);
            for _ in 0..known.clamp(ROUNDS[0], ROUNDS[1]).min(size + 1 - known) {
                powers.push_row(&power);
                power = shift.apply(field, &forms, &power);
            }
            if let Some(relation) =
                relations(field, &mut echelon, powers.view()).into_iter().flatten().next()
            {
                break relation;
            }
        };
        minimal.push(field.one());

        let singles = Vec::from_iter((0..variables).map(|variable| Term::one().times(variable)));
        let relations =
            relations(field, &mut echelon, basis.normal_forms(&singles, escalier)?.view());
        let shape = relations.into_iter().collect::<Option<Vec<_>>>().map(|rows| {
            let mut entries = rows.concat();
            field.scale(&mut entries, &field.integer(-1));
            Matrix::new(entries, variables, minimal.len() - 1).transpose()
        });
        Ok(Self { variable: shift.variable, minimal, shape })
    }
}

/// Adds rows. For each that depends on the others, returns the combination of those that cancels it.
fn relations<S: Scalar>(
    field: &S::Field,
    echelon: &mut Echelon<S>,
    rows: MatrixRef<'_, S>,
) -> Vec<Option<Vec<S>>> {
    let mut rows = Vectors::new(field.clone(), rows.into());
    let pivots = echelon.push(&mut rows);
    let relation = |i: usize| {
        let row = rows.row(i);
        pick(&row, echelon.pivots())
    };
    Vec::from_iter((0..pivots.len()).map(|i| pivots[i].is_none().then(|| relation(i))))
}
