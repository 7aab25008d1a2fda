//! What the conditions say about x1.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::{HashMap, HashSet};
use lexgame_field::Scalar;
use lexgame_quotient::Conditions;

use crate::window::Window;

/// A product with fewer columns spends its time on packing the matrix.
const LEAST_PIECE: usize = 48;

#[derive(Clone, Debug)]
pub(crate) struct Action<S: Scalar> {
    pub(crate) conditions: Conditions<S>,
    /// A number for the value of x1 at each condition.
    classes: Vec<u32>,
    /// The place of (P, τ/x1), for each (P, τ).
    lower: Vec<Option<usize>>,
}

impl<S: Scalar> Action<S> {
    pub(crate) fn new(conditions: &Conditions<S>) -> Self {
        let (mut numbers, mut classes) = (HashMap::new(), Vec::new());
        for value in &conditions.coordinates()[0] {
            let next = numbers.len() as u32;
            classes.push(*numbers.entry(value).or_insert(next));
        }
        let mut lower = vec![None; conditions.len()];
        for &(place, below) in conditions.lowered(0) {
            lower[place] = Some(below);
        }
        Self { conditions: conditions.clone(), classes, lower }
    }

    /// The same conditions in a cheaper order, for a module with so many columns.
    ///
    /// A matrix acts on neighbours with one value of x1 by one product of constants. But a row pivots
    /// only once at each value, so whole fibres would drive the degrees up. The values take turns, each
    /// with a piece of its fibre.
    pub(crate) fn regrouped(self, columns: usize) -> Self {
        let piece = LEAST_PIECE.max(columns / 3);

        // For each value, its turn and the size of that. The derivatives at a point stay together.
        let (mut fibres, mut keys) = (vec![(0, 0); self.classes.len()], Vec::new());
        for (place, &class) in self.classes.iter().enumerate() {
            let (turn, size) = &mut fibres[class as usize];
            if *size >= piece
                && self.conditions.orders().is_none_or(|orders| orders[place].is_one())
            {
                (*turn, *size) = (*turn + 1, 0);
            }
            *size += 1;
            keys.push((*turn, class));
        }
        if keys.is_sorted() {
            return self;
        }
        let mut places = Vec::from_iter(0..keys.len());
        places.sort_by_key(|&place| keys[place]);
        Self::new(&self.conditions.permuted(&places))
    }

    /// The most conditions at one value of x1 that do not differentiate in it. No module has fewer columns.
    pub(crate) fn largest_fibre(&self) -> usize {
        let mut counts = vec![0; self.classes.len()];
        for (&class, _) in self.classes.iter().zip(&self.lower).filter(|(_, lower)| lower.is_none())
        {
            counts[class as usize] += 1;
        }
        counts.into_iter().fold(0, usize::max)
    }

    /// The roots of the least polynomial in x1 that meets the conditions, each as often as it divides.
    pub(crate) fn roots(&self) -> Vec<S> {
        let (orders, mut seen) = (self.conditions.orders(), HashSet::new());
        let is_new = |&place: &usize| {
            seen.insert((self.classes[place], orders.map_or(0, |orders| orders[place].exponent(0))))
        };
        let places = (0..self.classes.len()).filter(is_new);
        places.map(|place| self.conditions.coordinates()[0][place].clone()).collect()
    }

    /// The conditions in one range from which those in a later one are reached by raising the order in x1.
    pub(crate) fn context(&self, earlier: Range<usize>, later: Range<usize>) -> Vec<usize> {
        let mut context = BTreeSet::new();
        for place in later {
            let mut lower = self.lower[place];
            while let Some(place) =
                lower.filter(|place| earlier.contains(place) && context.insert(*place))
            {
                lower = self.lower[place];
            }
        }
        context.into_iter().collect()
    }

    /// A range after its context. The rows must give 0 on any other condition that it is reached from.
    pub(crate) fn window(&self, context: &[usize], range: Range<usize>) -> Window<'_, S> {
        let places = || context.iter().copied().chain(range.clone());
        let local = |place: usize| {
            place
                .checked_sub(range.start)
                .map(|offset| context.len() + offset)
                .or_else(|| context.binary_search(&place).ok())
        };
        let lowered =
            places().enumerate().filter_map(|(i, place)| Some((i, local(self.lower[place]?)?)));
        Window {
            field: self.conditions.field(),
            context: context.len(),
            nodes: places().map(|place| self.conditions.coordinates()[0][place].clone()).collect(),
            classes: places().map(|place| self.classes[place]).collect(),
            lowered: lowered.collect(),
        }
    }
}
