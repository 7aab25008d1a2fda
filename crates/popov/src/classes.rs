//! Which conditions share their value of x1, and which differentiate in it.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::pick;
use lexgame_poly::Term;

/// A product with fewer columns spends its time on packing the matrix.
const LEAST_PIECE: usize = 48;

#[derive(Clone, Debug)]
pub(crate) struct Classes {
    /// A number for the value of x1 at each condition.
    numbers: Vec<u32>,
    /// The place of (P, τ/x1), for each (P, τ).
    lower: Vec<Option<usize>>,
}

/// The same for some of the conditions, which are counted anew.
pub(crate) struct Part {
    /// The old place of each, and the number of its value.
    pub(crate) places: Vec<usize>,
    pub(crate) numbers: Vec<u32>,
    /// The places of (P, τ) and (P, τ/x1), increasing.
    pub(crate) lowered: Vec<(usize, usize)>,
}

impl Classes {
    pub(crate) fn new(numbers: Vec<u32>, lowered: &[(usize, usize)]) -> Self {
        let mut lower = vec![None; numbers.len()];
        for &(place, below) in lowered {
            lower[place] = Some(below);
        }
        Self { numbers, lower }
    }

    /// A cheaper order of the conditions for a module with so many columns, unless theirs is that.
    ///
    /// A matrix acts on neighbours with one value of x1 by one product of constants. But a row pivots
    /// only once at each value, so whole fibres would drive the degrees up. The values take turns, each
    /// with a piece of its fibre.
    pub(crate) fn regrouping(&self, orders: Option<&[Term]>, columns: usize) -> Option<Vec<usize>> {
        let piece = LEAST_PIECE.max(columns / 3);

        // For each value, its turn and the size of that. The derivatives at a point stay together.
        let mut fibres = vec![(0, 0); self.numbers.len()];
        let mut keys = Vec::new();
        for (place, &class) in self.numbers.iter().enumerate() {
            let (turn, size) = &mut fibres[class as usize];
            if *size >= piece && orders.is_none_or(|orders| orders[place].is_one()) {
                (*turn, *size) = (*turn + 1, 0);
            }
            *size += 1;
            keys.push((*turn, class));
        }
        if keys.is_sorted() {
            return None;
        }

        let mut places = Vec::from_iter(0..keys.len());
        places.sort_by_key(|&place| keys[place]);
        Some(places)
    }

    /// The most conditions at one value of x1 that do not differentiate in it. No module has fewer columns.
    pub(crate) fn largest_fibre(&self) -> usize {
        let mut counts = vec![0; self.numbers.len()];
        for (&class, _) in self.numbers.iter().zip(&self.lower).filter(|(_, lower)| lower.is_none())
        {
            counts[class as usize] += 1;
        }
        counts.into_iter().fold(0, usize::max)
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

    /// A range after its context.
    pub(crate) fn part(&self, context: &[usize], range: Range<usize>) -> Part {
        let places = Vec::from_iter(context.iter().copied().chain(range.clone()));
        let local = |place: usize| match place.checked_sub(range.start) {
            Some(offset) => Some(context.len() + offset),
            None => context.binary_search(&place).ok(),
        };
        let pair = |(i, &place): (usize, &usize)| Some((i, local(self.lower[place]?)?));
        Part {
            numbers: pick(&self.numbers, &places),
            lowered: places.iter().enumerate().filter_map(pair).collect(),
            places,
        }
    }
}
