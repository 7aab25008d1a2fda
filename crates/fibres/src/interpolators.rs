//! An interpolator for each distinct list of nodes, made when a job first needs it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_poly::univariate::Interpolator;
use once_cell::race::OnceBox;

use crate::stages::Stages;

#[derive(Clone, Debug)]
pub(crate) struct Interpolators<S>(Vec<OnceBox<Interpolator<S>>>);

impl<S: Scalar> Interpolators<S> {
    pub(crate) fn new(stages: &Stages) -> Self {
        Self(stages.node_lists().iter().map(|_| OnceBox::new()).collect())
    }

    /// Makes those of the stages from `first` on. Returns `None` if two nodes of a fibre are equal.
    pub(crate) fn prepare(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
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
        let made = parallel::map(missing, parallel::cost::<S>(64 * nodes), |(list, place)| {
            let (variable, points) = list;
            let nodes = points.iter().map(|&point| coordinates[*variable][point as usize].clone());
            // If another thread was first, its interpolator is the same.
            _ = place.set(Box::new(Interpolator::new(field, nodes.collect())?));
            Some(())
        });
        made.into_iter().collect::<Option<()>>().map(|()| self)
    }

    pub(crate) fn get(&self, list: u32) -> &Interpolator<S> {
        self.0[list as usize].get().expect("the stage was prepared")
    }
}
