//! The conditions of a window, by their value of x1.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How the derivatives of a matrix of polynomials reach the conditions.
pub(crate) struct Groups {
    /// For each (P, τ), the place of (P, τ/x1), and the number of the matrix's derivatives that reach it.
    pub(crate) lower: Vec<usize>,
    pub(crate) depths: Vec<usize>,
    /// The places outside the context, in a *group* for each value of x1, each from the deepest.
    places: Vec<usize>,
    /// Where each group ends.
    ends: Vec<usize>,
}

impl Groups {
    /// For the conditions of a window, and polynomials with so many coefficients.
    pub(crate) fn new(
        classes: &[u32],
        lowered: &[(usize, usize)],
        context: usize,
        length: usize,
    ) -> Self {
        let mut lower = vec![0; classes.len()];
        let mut depths = vec![1; classes.len()];
        for &(place, below) in lowered {
            lower[place] = below;
            depths[place] = length.min(depths[below] + 1);
        }

        let mut places = Vec::from_iter(context..classes.len());
        places.sort_by_key(|&place| (classes[place], Reverse(depths[place])));
        let is_end =
            |&end: &usize| end == places.len() || classes[places[end - 1]] != classes[places[end]];
        let ends = (1..=places.len()).filter(is_end).collect();
        Self { lower, depths, places, ends }
    }

    pub(crate) fn list(&self) -> Vec<&[usize]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.places[start..end]).collect()
    }

    pub(crate) fn deepest(&self) -> usize {
        self.depths.iter().copied().fold(1, usize::max)
    }

    /// The number of conditions outside the context.
    pub(crate) fn conditions(&self) -> usize {
        self.places.len()
    }

    /// The number of derivatives of the matrix that all the groups take.
    pub(crate) fn derivatives(&self) -> usize {
        self.list().iter().map(|group| self.depths[group[0]]).sum()
    }

    /// The number of residuals that those are multiplied by.
    pub(crate) fn gathered(&self) -> usize {
        self.places.iter().map(|&place| self.depths[place]).sum()
    }
}
