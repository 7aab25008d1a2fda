//! What the conditions say about x1.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::Scalar;
use lexgame_poly::univariate::classes;
use lexgame_quotient::Conditions;

use crate::classes::{Classes, Part};
use crate::window::Window;

#[derive(Clone, Debug)]
pub(crate) struct Action<S: Scalar> {
    pub(crate) conditions: Conditions<S>,
    pub(crate) classes: Classes,
}

impl<S: Scalar> Action<S> {
    pub(crate) fn new(conditions: &Conditions<S>) -> Self {
        let classes = Classes::new(classes(&conditions.coordinates()[0]), conditions.lowered(0));
        Self { conditions: conditions.clone(), classes }
    }

    /// The same conditions in a cheaper order, for a module with so many columns.
    pub(crate) fn regrouped(self, columns: usize) -> Self {
        match self.classes.regrouping(self.conditions.orders(), columns) {
            Some(places) => Self::new(&self.conditions.permuted(&places)),
            None => self,
        }
    }

    /// The roots of the least polynomial in x1 that meets the conditions, each as often as it divides.
    pub(crate) fn roots(&self) -> Vec<S> {
        self.nodes(&self.classes.representatives(self.conditions.orders()))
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
        let values = &self.conditions.coordinates()[0];
        places.iter().map(|&place| values[place].clone()).collect()
    }
}
