//! Which derivative each condition is. None of this depends on the coordinates.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::pick;
use lexgame_job::checkpoint;
use lexgame_poly::Term;
use lexgame_trie::PointId;

use crate::terms::TERM_COST;

#[derive(Debug)]
pub(crate) struct Derivatives {
    /// The P and the τ of each condition.
    pub(crate) points: Vec<PointId>,
    pub(crate) orders: Vec<Term>,
    /// For each variable x, the places of the pairs (P, τ) and (P, τ/x), by the first of them.
    pub(crate) lowered: Vec<Vec<(usize, usize)>>,
}

impl Derivatives {
    /// Takes distinct pairs (P, τ), each after those whose orders divide its own.
    pub(crate) fn new(list: Vec<(PointId, Term)>, variables: usize) -> Self {
        // The points share their orders, so each of those is numbered and divided once.
        let mut numbers = HashMap::new();
        let mut quotients = Vec::new();
        let mut places = HashMap::with_capacity(list.len());
        let mut lowered = vec![Vec::new(); variables];
        for (place, (point, orders)) in list.iter().enumerate() {
            checkpoint(TERM_COST);
            let number = *numbers.entry(orders).or_insert(quotients.len());
            if number == quotients.len() {
                let numbered = |(variable, quotient)| (variable, numbers[&quotient]);
                quotients.push(Vec::from_iter(orders.quotients().map(numbered)));
            }
            for &(variable, quotient) in &quotients[number] {
                lowered[variable].push((place, places[&(*point, quotient)]));
            }
            places.insert((*point, number), place);
        }
        drop(numbers);

        let (points, orders) = list.into_iter().unzip();
        Self { points, orders, lowered }
    }

    /// The index of the point of each condition.
    pub(crate) fn point_indices(&self) -> Vec<usize> {
        self.points.iter().map(|point| point.index()).collect()
    }

    /// The places of the conditions at each point.
    pub(crate) fn by_point(&self) -> Vec<Vec<usize>> {
        let mut by_point = Vec::new();
        for (place, point) in self.points.iter().enumerate() {
            by_point.resize(by_point.len().max(point.index() + 1), Vec::new());
            by_point[point.index()].push(place);
        }
        by_point
    }

    /// Each variable that some condition differentiates in, with the order of each condition in it.
    pub(crate) fn by_variable(&self) -> Vec<(usize, Vec<u32>)> {
        let orders_in =
            |variable| self.orders.iter().map(|orders| orders.exponent(variable)).collect();
        let variables =
            (0..self.lowered.len()).filter(|&variable| !self.lowered[variable].is_empty());
        variables.map(|variable| (variable, orders_in(variable))).collect()
    }

    /// Those at these places, given the new place of each old one.
    pub(crate) fn permuted(&self, places: &[usize], new_places: &[usize]) -> Self {
        let moved = |pairs: &Vec<(usize, usize)>| {
            let new = |&(place, below): &(usize, usize)| (new_places[place], new_places[below]);
            let mut pairs = Vec::from_iter(pairs.iter().map(new));
            pairs.sort_unstable();
            assert!(pairs.iter().all(|(place, below)| below < place));
            pairs
        };
        Self {
            points: pick(&self.points, places),
            orders: pick(&self.orders, places),
            lowered: self.lowered.iter().map(moved).collect(),
        }
    }

    /// The same in the variables after x1, which none may differentiate in.
    pub(crate) fn without_first_variable(&self) -> Self {
        let shifted = |orders: &Term| Term::new(&orders.exponents(self.lowered.len())[1..]);
        Self {
            points: self.points.clone(),
            orders: self.orders.iter().map(shifted).collect(),
            lowered: self.lowered[1..].to_vec(),
        }
    }
}
