//! An interpolator for each distinct list of nodes, made when a job first needs it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::Scalar;
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::Hermite;
use lexgame_quotient::Conditions;
use once_cell::race::OnceBox;

use crate::stages::Stages;

#[derive(Clone, Debug)]
pub(crate) struct Interpolators<S>(Vec<OnceBox<Hermite<S>>>);

impl<S: Scalar> Interpolators<S> {
    pub(crate) fn new(stages: &Stages) -> Self {
        Self(stages.node_lists().iter().map(|_| OnceBox::new()).collect())
    }

    /// Makes those of the stages from `first` on. Returns `None` if two nodes of a fibre are equal.
    pub(crate) fn prepare(
        &self,
        conditions: &Conditions<S>,
        stages: &Stages,
        first: usize,
    ) -> Option<&Self> {
        let mut is_needed = vec![false; self.0.len()];
        for list in stages.lists_from(first) {
            is_needed[list] = self.0[list].get().is_none();
        }
        let lists = stages.node_lists().iter().zip(&self.0).zip(is_needed);
        let missing: Vec<_> = lists.filter_map(|(list, needed)| needed.then_some(list)).collect();

        let nodes: usize = missing.iter().map(|((_, points), _)| points.len()).sum();
        let made =
            parallel::map(missing, parallel::cost::<S>(times([64, nodes])), |(list, place)| {
                let (variable, points) = list;
                let nodes = points
                    .iter()
                    .map(|&point| conditions.coordinates()[*variable][point as usize].clone());
                let orders = conditions.orders().into_iter().flat_map(|orders| {
                    points.iter().map(|&point| orders[point as usize].exponent(*variable))
                });
                // If another thread was first, its interpolator is the same.
                _ = place.set(Box::new(Hermite::new(
                    conditions.field(),
                    nodes.collect(),
                    &Vec::from_iter(orders),
                )?));
                Some(())
            });
        made.into_iter().collect::<Option<()>>().map(|()| self)
    }

    pub(crate) fn get(&self, list: u32) -> &Hermite<S> {
        self.0[list as usize].get().expect("the stage was prepared")
    }
}
