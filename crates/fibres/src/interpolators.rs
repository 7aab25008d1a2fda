//! An interpolator for each distinct list of nodes, made when a job first needs it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_field::Scalar;
use lexgame_job::{parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::Hermite;
use lexgame_quotient::Conditions;
use once_cell::race::OnceBox;

use crate::stages::Stages;

#[derive(Clone, Debug)]
pub(crate) struct Interpolators<S>(Vec<OnceBox<Hermite<S>>>);

impl<S: Scalar> Interpolators<S> {
    pub(crate) fn new(stages: &Stages) -> Self {
        Self(Vec::from_iter(stages.node_lists().iter().map(|_| OnceBox::new())))
    }

    /// Makes those of the stages from `first` on. Returns `None` if two nodes of a fibre are equal.
    pub(crate) fn prepare(
        &self,
        conditions: &Conditions<S>,
        stages: &Stages,
        first: usize,
    ) -> Option<&Self> {
        let mut missing = stages.lists_from(first);
        missing.retain(|&list| self.0[list].get().is_none());

        let nodes = missing.iter().map(|&list| stages.node_lists()[list].1.len()).sum();
        let made = parallel::map(missing, parallel::cost::<S>(times([64, nodes])), |list| {
            let (variable, points) = &stages.node_lists()[list];
            let coordinates = &conditions.coordinates()[*variable];
            let nodes =
                Vec::from_iter(points.iter().map(|&point| coordinates[point as usize].clone()));
            let orders = orders_at(conditions.orders(), *variable, points);

            // If another thread was first, its interpolator is the same.
            _ = self.0[list].set(Box::new(Hermite::new(conditions.field(), nodes, &orders)?));
            Some(())
        });
        (!made.contains(&None)).then_some(self)
    }

    pub(crate) fn get(&self, list: u32) -> &Hermite<S> {
        self.0[list as usize].get().expect("the stage was prepared")
    }
}

/// The order in a variable of the conditions at some places, or nothing if they are all values.
fn orders_at(orders: Option<&[Term]>, variable: usize, places: &[u32]) -> Vec<u32> {
    let Some(orders) = orders else { return Vec::new() };
    places.iter().map(|&place| orders[place as usize].exponent(variable)).collect()
}
