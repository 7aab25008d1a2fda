//! What the conditions say about the *axis*: the variable that this crate calls x1, though any may be.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Scalar, pick};
use lexgame_poly::univariate::classes;
use lexgame_quotient::Conditions;

use crate::classes::{Classes, Part};
use crate::window::Window;

#[derive(Clone, Debug)]
pub(crate) struct Action<S: Scalar> {
    pub(crate) conditions: Conditions<S>,
    pub(crate) axis: usize,
    pub(crate) classes: Classes,
}

impl<S: Scalar> Action<S> {
    pub(crate) fn new(conditions: &Conditions<S>, axis: usize) -> Self {
        let numbers = classes(&conditions.coordinates()[axis]);
        let classes = Classes::new(numbers, conditions.lowered(axis));
        Self { conditions: conditions.clone(), axis, classes }
    }

    /// The same conditions in a cheaper order, for a module with so many columns.
    pub(crate) fn regrouped(self, columns: usize) -> Self {
        match self.classes.regrouping(self.conditions.orders(), columns) {
            Some(places) => Self::new(&self.conditions.permuted(&places), self.axis),
            None => self,
        }
    }

    /// A range after its context. The rows must give 0 on any other condition that it is reached from.
    pub(crate) fn window(&self, context: &[usize], range: Range<usize>) -> Window<'_, S> {
        let Part { places, numbers, lowered } = self.classes.part(context, range);
        Window {
            field: self.conditions.field(),
            context: context.len(),
            nodes: self.nodes(&places),
            classes: numbers,
            lowered,
        }
    }

    /// The values of x1 at some places.
    fn nodes(&self, places: &[usize]) -> Vec<S> {
        let values = &self.conditions.coordinates()[self.axis];
        pick(values, places)
    }
}
