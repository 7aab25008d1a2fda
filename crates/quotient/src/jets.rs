//! The arithmetic of what the conditions give, which at each point is a Taylor series.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, pick};
use lexgame_job::{parallel, times};
use lexgame_poly::{AsEvaluate, Evaluate, Taylor};

use crate::{Conditions, Error};

impl<S: Scalar> Conditions<S> {
    /// What the conditions give on `f`.
    ///
    /// # Errors
    /// `f` cannot be evaluated at a point, or differentiated there.
    pub fn apply<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Vec<S>, Error> {
        self.control().watch(|| self.apply_to(&f.as_evaluate()))
    }

    /// The same for a trait object, under the caller's watch.
    ///
    /// # Errors
    /// Those of [`apply`](Self::apply).
    pub fn apply_to(&self, f: &dyn Evaluate<S>) -> Result<Vec<S>, Error> {
        /// The scalars of a subproduct tree and of its products, for each term. Point by point takes none.
        const TREE: usize = 48;

        let points = self.coordinates().view().transpose();
        if self.orders().is_some() {
            return self
                .at_each_point(&|taylor, places| Ok(f.derivatives(&points[places[0]], taylor)?));
        }
        if let Some(f) = (!S::Field::IS_RATIONAL).then(|| f.as_polynomial()).flatten()
            && self.control().admit::<S>(TREE, f.terms().len()).is_ok()
        {
            return Ok(f.values(points.view())?);
        }
        let values =
            parallel::map(points.iter(), parallel::cost::<S>(times([256, self.len()])), |point| {
                f.evaluate(point)
            });
        let mut found = Vec::with_capacity(values.len());
        for value in values {
            found.push(value?);
        }
        Ok(found)
    }

    /// What they give on `f·g`, from what they give on each.
    ///
    /// # Errors
    /// A rational derivative would be too large.
    ///
    /// # Panics
    /// If there is not one value for each condition.
    pub fn multiply(&self, mut f: Vec<S>, g: &[S]) -> Result<Vec<S>, Error> {
        if self.orders().is_some() {
            return self.at_each_point(&|taylor, places| {
                Ok(taylor.product(&pick(&f, places), &pick(g, places))?)
            });
        }
        self.field().multiply_entries(&mut f, g);
        Ok(f)
    }

    /// What they give on `1/f`, from what they give on `f`.
    ///
    /// # Errors
    /// `f` vanishes at a point, or a rational derivative would be too large.
    ///
    /// # Panics
    /// If there is not one value for each condition.
    pub fn invert(&self, mut f: Vec<S>) -> Result<Vec<S>, Error> {
        let vanishes = |place: usize| Error::NotInvertible(self.point(place));
        if self.orders().is_some() {
            return self.at_each_point(&|taylor, places| {
                taylor.inverse(&pick(&f, places))?.ok_or(vanishes(places[0]))
            });
        }
        if let Some(zero) = f.iter().position(|value| self.field().is_zero(value)) {
            return Err(vanishes(zero));
        }
        self.field().batch_inverse(&mut f);
        Ok(f)
    }

    /// Joins a series for each point, which is made from the places of its conditions.
    fn at_each_point(&self, series: &Series<'_, S>) -> Result<Vec<S>, Error> {
        let derivatives = self.derivatives().expect("only derivatives make series");
        let (by_point, orders) = (derivatives.by_point(), &derivatives.orders);
        let all =
            parallel::map(&by_point, parallel::cost::<S>(times([1024, self.len()])), |places| {
                let taylor = Taylor::new(self.field().clone(), pick(orders, places));
                series(&taylor.expect("a condition comes after those that divide it"), places)
            });

        let mut values = vec![self.field().zero(); self.len()];
        for (places, series) in by_point.iter().zip(all) {
            for (&place, value) in places.iter().zip(series?) {
                values[place] = value;
            }
        }
        Ok(values)
    }
}

type Series<'a, S> = dyn Fn(&Taylor<S>, &[usize]) -> Result<Vec<S>, Error> + Sync + 'a;
