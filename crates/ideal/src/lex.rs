//! The lex engine, in the ring that suits the field: itself, packed bits, or primes for Q.

use alloc::vec::Vec;

use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, Residue32, Scalar, Vectors};
use lexgame_poly::Term;
use lexgame_quotient::{Conditions, Error};

use crate::engine::Engine;
use crate::lifting::{are_short, lift, reduce_matrix};
use crate::packing;
use crate::residuals::common_denominator;

impl<S: Scalar> Engine<S> for Fibres<S> {
    fn increasing(&self) -> &[usize] {
        self.increasing()
    }

    fn corners(&self) -> Option<Vec<Term>> {
        None
    }

    fn scratch(&self, vectors: usize) -> usize {
        self.scratch(vectors)
    }

    fn inverse(&self, _: &Conditions<S>) -> Result<Option<Matrix<S>>, Error> {
        Ok(None)
    }

    fn interpolate(
        &self,
        _: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        interpolate(self, values, form)
    }

    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>> {
        /// The transpose recurses through the variables, on a thread's stack.
        const MOST_VARIABLES: usize = 1024;

        let is_shallow = conditions.variables().min(conditions.len()) <= MOST_VARIABLES;
        (conditions.orders().is_none() && is_shallow).then(|| self.weigh(rows()))
    }

    fn evaluate(&self, _: &Conditions<S>, _: &[Term], rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        Ok(self.evaluate(rows, Form::ByPoint))
    }

    fn normal_forms(
        &self,
        terms: &[Term],
        scale: &S,
        form: Form,
    ) -> Option<Result<Vectors<S>, Error>> {
        Some(normal_forms(self, terms, scale.clone(), form))
    }
}

pub(crate) fn normal_forms<S: Scalar>(
    fibres: &Fibres<S>,
    terms: &[Term],
    scale: S,
    form: Form,
) -> Result<Vectors<S>, Error> {
    let (conditions, field) = (fibres.conditions(), fibres.conditions().field());
    let is_binary = packing::suits(field, conditions.coordinates());
    if is_binary && conditions.orders().is_none() && scale == field.one() {
        return packing::normal_forms(fibres, terms, form);
    }

    let rows = terms.len().saturating_add(fibres.scratch(terms.len()));
    conditions.control().admit::<S>(rows, conditions.len())?;
    let forms = if !is_binary && !S::Field::IS_RATIONAL {
        fibres.normal_forms(terms, scale, form)
    } else {
        interpolate(fibres, conditions.term_values(terms, scale), form)
    };
    Ok(Vectors::new(field.clone(), forms?))
}

fn interpolate<S: Scalar>(
    fibres: &Fibres<S>,
    values: Matrix<S>,
    form: Form,
) -> Result<Matrix<S>, Error> {
    let (conditions, field) = (fibres.conditions(), fibres.conditions().field());
    let vectors = if form.is_by_columns() { values.columns() } else { values.rows() };

    // The values are not looked at. They are known to be bits if they are units, or the field has no others.
    let are_bits =
        || form == Form::Units || field.prime_basis().is_some_and(|(_, basis)| basis.len() == 1);
    let is_packed = vectors > 1 && packing::suits(field, conditions.coordinates()) && are_bits();
    let by_rows = |values: Matrix<S>, form| match is_packed {
        true => packing::interpolate(fibres, &values, form).map(Vectors::into_matrix),
        false if are_short(field, &values) => lifted(fibres, &values, form),
        false => fibres.interpolate(values, form),
    };

    if !S::Field::IS_RATIONAL && !is_packed {
        fibres.interpolate(values, form)
    } else if form.is_by_columns() {
        by_rows(values.transpose(), Form::ByPoint).map(Matrix::transpose)
    } else {
        by_rows(values, form)
    }
}

fn lifted<S: Scalar>(
    fibres: &Fibres<S>,
    values: &Matrix<S>,
    form: Form,
) -> Result<Matrix<S>, Error> {
    let field = fibres.conditions().field();
    let engine = |image: Conditions<Residue32>| {
        let residues = reduce_matrix(field, image.field(), values)?;
        let prime = *image.field();
        Ok(((), Vectors::new(prime, fibres.over(image).interpolate(residues, form)?)))
    };

    let verify = |(): &(), rows: &Matrix<S>| {
        let (mut rows, mut values) = (rows.clone(), values.clone());
        for i in 0..rows.rows() {
            let denominator = common_denominator(field, &rows[i]);
            field.scale(&mut rows[i], &denominator);
            field.scale(&mut values[i], &denominator);
        }
        fibres.evaluate(rows, form) == values
    };
    lift(fibres.conditions(), engine, verify).map(|((), rows)| rows.into_matrix())
}
