//! Separators in factors.

#[cfg(feature = "objects")]
use std::ops::Range;

use lexgame::poly::Error;
#[cfg(feature = "objects")]
use lexgame::prelude::Evaluate;
use lexgame::prelude::{PointId, Scalar, Separators};
use lexgame::separators::{InsertError, Separator};
use lexgame_formats::Factored;
use lexgame_job::{checkpoint, times};

#[cfg(feature = "objects")]
use super::AnyPolynomial;
use super::Scalars;

/// Those of all the points.
pub(crate) trait AnySeparators {
    /// Adds the point that a row starts with.
    fn insert(&mut self, row: &Scalars) -> Result<PointId, InsertError>;

    fn get(&self, point: usize) -> Option<Box<dyn AnySeparator>>;

    /// For each row of points, the value there of each separator.
    fn values(&self, points: &Scalars) -> Result<Scalars, Error>;
}

/// That of one point.
pub(crate) trait AnySeparator: Send + Sync {
    fn spelt(&self) -> Factored;

    /// The variable of each factor, increasing.
    #[cfg(feature = "objects")]
    fn variables(&self) -> Vec<usize>;

    /// A row with the scale, and then the root of each factor.
    #[cfg(feature = "objects")]
    fn scale_and_roots(&self) -> Scalars;

    /// A column with its values at some rows of points.
    #[cfg(feature = "objects")]
    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error>;

    #[cfg(feature = "objects")]
    fn expand(&self) -> Box<dyn AnyPolynomial>;
}

impl<S: Scalar> AnySeparators for (S::Field, Separators<S>) {
    fn insert(&mut self, row: &Scalars) -> Result<PointId, InsertError> {
        let (_, family) = self;
        family.insert(&row.entries()[..family.trie().variables()])
    }

    fn get(&self, point: usize) -> Option<Box<dyn AnySeparator>> {
        let (field, family) = self;
        Some(Box::new((field.clone(), family.get(PointId::new(point))?)))
    }

    fn values(&self, points: &Scalars) -> Result<Scalars, Error> {
        let (field, family) = self;
        let mut values = Vec::new();
        for row in 0..points.rows() {
            checkpoint(times([256, family.trie().len()]));
            values.append(&mut family.evaluate(points.row(row))?);
        }
        Ok(Scalars::new(field, values, [points.rows(), family.trie().len()]))
    }
}

impl<S: Scalar> AnySeparator for (S::Field, Separator<S>) {
    fn spelt(&self) -> Factored {
        let (field, separator) = self;
        super::rows::factored(field, separator)
    }

    #[cfg(feature = "objects")]
    fn variables(&self) -> Vec<usize> {
        Vec::from_iter(self.1.factors().iter().map(|&(variable, _)| variable))
    }

    #[cfg(feature = "objects")]
    fn scale_and_roots(&self) -> Scalars {
        let (field, separator) = self;
        let mut scalars = vec![separator.scale().clone()];
        scalars.extend(separator.factors().iter().map(|(_, root)| root.clone()));
        Scalars::of_row(field, scalars)
    }

    #[cfg(feature = "objects")]
    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error> {
        let (field, separator) = self;
        let mut values = Vec::new();
        for row in rows {
            checkpoint(times([64, separator.factors().len()]));
            values.push(separator.evaluate(points.row(row))?);
        }
        Ok(Scalars::of_row(field, values).transposed())
    }

    #[cfg(feature = "objects")]
    fn expand(&self) -> Box<dyn AnyPolynomial> {
        Box::new(self.1.expand())
    }
}
