//! The derivatives that the points of a set stand for.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_poly::Term;
use lexgame_trie::PointId;

use crate::Error;
use crate::terms::{derivative_count, terms_while};

#[derive(Clone, Debug, Default)]
pub(crate) struct Multiplicities {
    /// One for each point.
    list: Vec<u32>,
    /// Whether any is above 1.
    has_multiple_point: bool,
    /// Each further derivative, with the number of those before it and of the points before it.
    further: HashMap<(PointId, Term), (usize, usize)>,
}

impl Multiplicities {
    pub(crate) fn list(&self) -> &[u32] {
        &self.list
    }

    /// Whether each condition is the value at a point.
    #[inline]
    pub(crate) fn are_simple(&self) -> bool {
        self.further.is_empty() && !self.has_multiple_point
    }

    #[inline]
    pub(crate) fn push(&mut self, multiplicity: u32) {
        self.list.push(multiplicity);
        self.has_multiple_point |= multiplicity > 1;
    }

    /// Adds simple points, until there are so many.
    pub(crate) fn fill_up_to(&mut self, points: usize) {
        self.list.resize(points, 1);
    }

    /// Takes out a point with all its derivatives. If all the points are simple, any will do.
    pub(crate) fn remove(&mut self, point: PointId) {
        self.list.remove(point.index());
        if self.list.capacity() > 4 * self.list.len() {
            self.list.shrink_to(2 * self.list.len());
        }
        if self.are_simple() {
            return;
        }
        self.has_multiple_point = self.list.iter().any(|&multiplicity| multiplicity > 1);

        let mut further =
            Vec::from_iter(self.further.drain().filter(|((own, _), _)| *own != point));
        further.sort_by_key(|&(_, (place, _))| place);
        let renumbered = |index: usize| index - usize::from(index > point.index());
        for (count, ((own, orders), (_, points))) in further.into_iter().enumerate() {
            let own = PointId::new(renumbered(own.index()));
            self.further.insert((own, orders), (count, renumbered(points)));
        }
    }

    /// Adds a derivative at one of the points.
    pub(crate) fn insert(&mut self, point: PointId, orders: Term) -> Result<(), Error> {
        let has = |orders: &Term| {
            orders.degree() < self.list[point.index()].into()
                || self.further.contains_key(&(point, orders.clone()))
        };
        if has(&orders) {
            return Err(Error::RepeatedDerivative);
        }
        if let Some((_, quotient)) = orders.quotients().find(|(_, quotient)| !has(quotient)) {
            return Err(Error::MissingDerivative(quotient));
        }
        self.further.insert((point, orders), (self.further.len(), self.list.len()));
        Ok(())
    }

    /// The number of conditions, where a multiple point is differentiated in so many variables.
    pub(crate) fn count(&self, free: usize) -> usize {
        let counts = self.list.iter().map(|&multiplicity| derivative_count(free, multiplicity));
        counts.fold(self.further.len(), usize::saturating_add)
    }

    /// The further derivatives as they came, each after so many points.
    pub(crate) fn further(&self) -> impl Iterator<Item = (usize, &(PointId, Term))> {
        let mut further = Vec::from_iter(&self.further);
        further.sort_by_key(|&(_, &(place, _))| place);
        further.into_iter().map(|(derivative, &(_, points))| (points, derivative))
    }

    /// All the conditions, in the order in which they came.
    ///
    /// Projective points each have a chart, whose variable is not differentiated in.
    pub(crate) fn conditions(
        &self,
        variables: usize,
        charts: Option<&[usize]>,
    ) -> Vec<(PointId, Term)> {
        let free = variables - usize::from(charts.is_some());
        let mut further = self.further().peekable();

        let mut conditions = Vec::with_capacity(self.count(free));
        let mut known = HashMap::new();
        for (i, &multiplicity) in self.list.iter().enumerate() {
            let chart = charts.map(|charts| charts[i]);
            let is_free = |term: &Term| chart.is_none_or(|chart| term.exponent(chart) == 0);
            let orders = known.entry((multiplicity, chart)).or_insert_with(|| {
                terms_while(variables, derivative_count(free, multiplicity), is_free)
            });
            conditions.extend(orders.iter().map(|orders| (PointId::new(i), orders.clone())));
            while let Some((_, derivative)) = further.next_if(|&(points, _)| points == i + 1) {
                conditions.push(derivative.clone());
            }
        }
        conditions
    }
}
