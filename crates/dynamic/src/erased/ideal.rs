//! An ideal.

use std::any::Any;
use std::borrow::Cow;

use lexgame::codes;
use lexgame::fan::{self, Fan};
use lexgame::ideal::Error;
use lexgame::prelude::*;
use lexgame_formats::Rows;

use super::AnyPolynomial;
use super::codes::AnyCode;
use super::polynomial::boxed;
use super::{AnyBasis, AnySeparators, Function, Scalars};
use crate::job::Derivatives;
use crate::leads::Leads;

/// A point is the start of a row of scalars. A *vector* has a scalar for each condition.
pub(crate) trait AnyIdeal: Any + Send + Sync {
    #[cfg(feature = "objects")]
    fn copy(&self) -> Box<dyn AnyIdeal>;

    fn len(&self) -> usize;
    #[cfg(feature = "objects")]
    fn is_simple(&self) -> bool;
    fn is_projective(&self) -> bool;
    fn multiplicities(&self) -> &[u32];
    /// A row for each point.
    fn points(&self) -> Scalars;
    /// Fails as [`insert_with_multiplicity`](Self::insert_with_multiplicity) would on all these scalars.
    #[cfg(feature = "objects")]
    fn check(&self, point: &Scalars, multiplicity: u32) -> Result<(), Error>;
    /// The memory of the matrices that are tracked.
    #[cfg(feature = "objects")]
    fn tracked_bytes(&self) -> Option<usize>;

    fn insert(&mut self, row: &Scalars) -> Result<Term, Error>;
    fn insert_all(&mut self, rows: &Scalars) -> Result<(), Error>;
    fn insert_with_multiplicity(
        &mut self,
        rows: &Scalars,
        row: usize,
        multiplicity: u32,
    ) -> Result<PointId, Error>;
    fn insert_derivative(
        &mut self,
        rows: &Scalars,
        row: usize,
        orders: Term,
    ) -> Result<PointId, Error>;
    /// The point that would leave.
    fn find(&self, row: &Scalars) -> Result<PointId, Error>;
    #[cfg(feature = "objects")]
    fn remove(&mut self, row: &Scalars) -> Result<Term, Error>;
    fn remove_all(&mut self, rows: &Scalars) -> Result<(), Error>;
    fn track_basis(&mut self) -> Result<(), Error>;
    fn track_matrices(&mut self) -> Result<(), Error>;
    #[cfg(feature = "objects")]
    fn stop_tracking(&mut self);

    /// The point and the orders of each condition, unless each is the value at a point.
    fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>, Error>;
    /// Turns vectors, one in each row, into the other kind of derivative.
    fn convert(&self, vectors: &mut Scalars, from: Derivatives) -> Result<(), Error>;

    fn escalier(&self) -> Result<Cow<'_, [Term]>, Error>;
    #[cfg(feature = "objects")]
    fn term(&self, condition: usize) -> Result<Option<Term>, Error>;
    /// The escalier in lex, as if each point were simple.
    fn lex_escalier(&self) -> Vec<Term>;
    fn basis(&self, leads: Leads, degree: Option<u64>) -> Result<Box<dyn AnyBasis>, Error>;

    fn factored_basis(&self) -> Result<Vec<Product>, Error>;
    #[cfg(feature = "objects")]
    fn minimal_generators(&self) -> Result<Vec<Box<dyn AnyPolynomial>>, Error>;
    fn fan(&self, limit: usize) -> Result<Fan, fan::Error>;

    /// For each column of values, a row with the coefficients of its interpolant.
    fn interpolate(&self, values: Scalars) -> Result<Scalars, Error>;
    /// For each row of points, the value there of the interpolant of each column of values.
    fn interpolate_at(&self, values: Scalars, points: Scalars) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn transfer_to(&self, other: &dyn AnyIdeal) -> Result<Box<dyn super::AnyTransfer>, Error>;
    /// The polynomial on these terms that takes one row of values.
    fn fit(
        &self,
        terms: &[Term],
        vectors: &Scalars,
        row: usize,
    ) -> Result<Box<dyn AnyPolynomial>, Error>;
    /// The quotients, and then the remainder.
    fn divide(&self, f: &dyn AnyPolynomial) -> Result<Vec<Box<dyn AnyPolynomial>>, Error>;
    /// A row with the coefficients of the normal form.
    fn normal_form(&self, function: &Function) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn contains(&self, function: &Function) -> Result<bool, Error>;
    #[cfg(feature = "objects")]
    fn contains_polynomial(&self, f: &dyn AnyPolynomial) -> Result<bool, Error>;

    fn separators(&self) -> Result<Box<dyn AnySeparators>, Error>;
    /// For each row of points, the vector of the reduced separators' values there.
    fn separators_at(&self, points: Scalars) -> Result<Scalars, Error>;
    /// The matrix B, which has a vector in each row.
    fn evaluation_matrix(&self) -> Result<Scalars, Error>;
    /// The transpose of C, which has one in each row too.
    fn inverse_columns(&self) -> Result<Scalars, Error>;
    fn representation(&self) -> Result<Box<dyn AnyRepresentation + '_>, Error>;

    fn code(&self, span: &Span) -> Result<Box<dyn AnyCode>, codes::Error>;
}

/// A lead, and the factors of its polynomial.
pub(crate) type Product = (Term, Vec<Box<dyn AnyPolynomial>>);

/// The polynomials of an evaluation code.
pub(crate) enum Span {
    /// All of those up to a degree.
    Degree(u64),
    /// Those of these that do not depend on earlier ones.
    Functions(Vec<Function>),
    AsGiven(Vec<Box<dyn AnyPolynomial>>),
}

/// The multiplication matrices.
pub(crate) trait AnyRepresentation {
    fn rows(&self, variable: usize) -> Result<Rows<'_>, Error>;
    #[cfg(feature = "objects")]
    fn matrix(&self, variable: usize) -> Result<Scalars, Error>;
}

impl<S: Scalar> AnyIdeal for Ideal<S> {
    #[cfg(feature = "objects")]
    fn copy(&self) -> Box<dyn AnyIdeal> {
        Box::new(self.clone())
    }

    fn len(&self) -> usize {
        self.len()
    }

    #[cfg(feature = "objects")]
    fn is_simple(&self) -> bool {
        self.points().is_simple()
    }

    fn is_projective(&self) -> bool {
        self.points().is_projective()
    }

    fn multiplicities(&self) -> &[u32] {
        self.points().multiplicities()
    }

    fn points(&self) -> Scalars {
        let coordinates = self.points().trie().coordinates().to_vec();
        Scalars::new(self.field(), coordinates, [self.len(), self.variables()])
    }

    #[cfg(feature = "objects")]
    fn check(&self, point: &Scalars, multiplicity: u32) -> Result<(), Error> {
        self.points().check(point.entries(), multiplicity)
    }

    #[cfg(feature = "objects")]
    fn tracked_bytes(&self) -> Option<usize> {
        Some(self.tracked_size()?.saturating_mul(size_of::<S>()))
    }

    fn insert(&mut self, row: &Scalars) -> Result<Term, Error> {
        self.insert(&row.entries()[..self.variables()])
    }

    fn insert_all(&mut self, rows: &Scalars) -> Result<(), Error> {
        let variables = self.variables();
        self.insert_all(rows.entries().chunks_exact(rows.columns()).map(|row| &row[..variables]))
    }

    fn insert_with_multiplicity(
        &mut self,
        rows: &Scalars,
        row: usize,
        multiplicity: u32,
    ) -> Result<PointId, Error> {
        self.insert_with_multiplicity(&rows.row(row)[..self.variables()], multiplicity)
    }

    fn insert_derivative(
        &mut self,
        rows: &Scalars,
        row: usize,
        orders: Term,
    ) -> Result<PointId, Error> {
        self.insert_derivative(&rows.row(row)[..self.variables()], orders)
    }

    fn find(&self, row: &Scalars) -> Result<PointId, Error> {
        self.points().find(row.entries())
    }

    #[cfg(feature = "objects")]
    fn remove(&mut self, row: &Scalars) -> Result<Term, Error> {
        self.remove(row.entries())
    }

    fn remove_all(&mut self, rows: &Scalars) -> Result<(), Error> {
        self.remove_all(rows.entries().chunks_exact(rows.columns()))
    }

    fn track_basis(&mut self) -> Result<(), Error> {
        self.track_basis()
    }

    fn track_matrices(&mut self) -> Result<(), Error> {
        self.track_matrices()
    }

    #[cfg(feature = "objects")]
    fn stop_tracking(&mut self) {
        self.stop_tracking();
    }

    fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>, Error> {
        if self.points().is_simple() {
            return Ok(None);
        }
        let conditions = self.conditions()?;
        Ok(conditions.orders().map(|orders| with_points(orders, &|place| conditions.point(place))))
    }

    fn convert(&self, vectors: &mut Scalars, from: Derivatives) -> Result<(), Error> {
        let conditions = self.conditions()?;
        match from {
            Derivatives::Plain => conditions.plain_to_hasse(vectors.entries_mut()),
            Derivatives::Hasse => conditions.hasse_to_plain(vectors.entries_mut()),
        }
    }

    fn escalier(&self) -> Result<Cow<'_, [Term]>, Error> {
        self.escalier()
    }

    #[cfg(feature = "objects")]
    fn term(&self, condition: usize) -> Result<Option<Term>, Error> {
        self.term(condition)
    }

    fn lex_escalier(&self) -> Vec<Term> {
        Vec::from_iter(self.points().escalier().terms())
    }

    fn basis(&self, leads: Leads, degree: Option<u64>) -> Result<Box<dyn AnyBasis>, Error> {
        let basis = match (leads, degree) {
            (Leads::Corners, Some(degree)) => {
                return Ok(Box::new(self.groebner_basis_up_to(degree)?));
            }
            (Leads::Corners, None) => self.groebner_basis(),
            (Leads::StarSet, _) => self.star_basis(),
            (Leads::Border, _) => self.border_basis(),
        }?;
        Ok(Box::new(match degree {
            Some(degree) => basis.up_to_degree(self.order(), degree)?,
            None => basis,
        }))
    }

    fn factored_basis(&self) -> Result<Vec<Product>, Error> {
        let elements = self.factored_basis()?.into_iter();
        Ok(Vec::from_iter(elements.map(|element| (element.lead, boxed(element.factors)))))
    }

    #[cfg(feature = "objects")]
    fn minimal_generators(&self) -> Result<Vec<Box<dyn AnyPolynomial>>, Error> {
        self.minimal_generators().map(boxed)
    }

    fn fan(&self, limit: usize) -> Result<Fan, fan::Error> {
        Fan::new(self.points(), limit)
    }

    fn interpolate(&self, values: Scalars) -> Result<Scalars, Error> {
        let rows = self.plan()?.interpolate_many(&values.into_columns())?;
        Ok(Scalars::of_columns(self.field(), rows).transposed())
    }

    fn interpolate_at(&self, values: Scalars, points: Scalars) -> Result<Scalars, Error> {
        if values.columns() == 1 && points.rows() == 1 {
            let value = self.value_at(values.entries(), points.entries())?;
            return Ok(Scalars::of_row(self.field(), vec![value]));
        }
        let points = points.transposed().into_columns();
        let values = self.plan()?.interpolate_at(&values.into_columns(), &points)?;
        Ok(Scalars::of_columns(self.field(), values))
    }

    #[cfg(feature = "objects")]
    fn transfer_to(&self, other: &dyn AnyIdeal) -> Result<Box<dyn super::AnyTransfer>, Error> {
        let other =
            (other as &dyn Any).downcast_ref().ok_or(lexgame::field::Unfit::ForeignScalar)?;
        Ok(Box::new(self.transfer_to(other)?))
    }

    fn fit(
        &self,
        terms: &[Term],
        vectors: &Scalars,
        row: usize,
    ) -> Result<Box<dyn AnyPolynomial>, Error> {
        Ok(Box::new(self.fit(terms, vectors.row(row))?))
    }

    fn divide(&self, f: &dyn AnyPolynomial) -> Result<Vec<Box<dyn AnyPolynomial>>, Error> {
        let division = self.divide(f.typed())?;
        let mut parts = division.quotients;
        parts.push(division.remainder);
        Ok(boxed(parts))
    }

    fn normal_form(&self, function: &Function) -> Result<Scalars, Error> {
        Ok(Scalars::of_row(self.field(), self.plan()?.normal_form(&function.typed())?))
    }

    #[cfg(feature = "objects")]
    fn contains(&self, function: &Function) -> Result<bool, Error> {
        self.contains(&function.typed())
    }

    #[cfg(feature = "objects")]
    fn contains_polynomial(&self, f: &dyn AnyPolynomial) -> Result<bool, Error> {
        self.contains_polynomial(f.typed())
    }

    fn separators(&self) -> Result<Box<dyn AnySeparators>, Error> {
        Ok(Box::new((self.field().clone(), self.separators()?)))
    }

    fn separators_at(&self, points: Scalars) -> Result<Scalars, Error> {
        if points.rows() == 1 {
            return Ok(Scalars::of_row(self.field(), self.separators_at(points.entries())?));
        }
        let values = self.plan()?.separators_at(&points.transposed().into_columns())?;
        Ok(Scalars::of_columns(self.field(), values))
    }

    fn evaluation_matrix(&self) -> Result<Scalars, Error> {
        Ok(Scalars::of_columns(self.field(), self.evaluation_matrix()?).transposed())
    }

    fn inverse_columns(&self) -> Result<Scalars, Error> {
        Ok(Scalars::of_columns(self.field(), self.inverse_matrix()?))
    }

    fn representation(&self) -> Result<Box<dyn AnyRepresentation + '_>, Error> {
        Ok(Box::new((self.field(), self.representation()?)))
    }

    fn code(&self, span: &Span) -> Result<Box<dyn AnyCode>, codes::Error> {
        let code = match span {
            Span::Degree(degree) => EvaluationCode::of_degree(self, *degree),
            Span::Functions(functions) => EvaluationCode::of_polynomials(
                self,
                &Vec::from_iter(functions.iter().map(Function::typed)),
            ),
            Span::AsGiven(polynomials) => EvaluationCode::as_given(
                self,
                &Vec::from_iter(polynomials.iter().map(|f| f.typed().clone())),
            ),
        }?;
        Ok(Box::new((self.field().clone(), code)))
    }
}

impl<S: Scalar> AnyRepresentation for (&S::Field, Cow<'_, Representation<S>>) {
    fn rows(&self, variable: usize) -> Result<Rows<'_>, Error> {
        let (field, matrices) = self;
        Ok(super::rows::owned(*field, matrices.multiplication_matrix(variable)?.into()))
    }

    #[cfg(feature = "objects")]
    fn matrix(&self, variable: usize) -> Result<Scalars, Error> {
        let (field, matrices) = self;
        Ok(Scalars::of_columns(*field, matrices.multiplication_matrix(variable)?).transposed())
    }
}

fn with_points(orders: &[Term], point: &dyn Fn(usize) -> PointId) -> Vec<(usize, Term)> {
    orders
        .iter()
        .enumerate()
        .map(|(place, orders)| (point(place).index(), orders.clone()))
        .collect()
}
