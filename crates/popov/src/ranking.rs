//! Which row pivots: the one of least lead. Row s at height a leads with x1ᵃ·s.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use lexgame_poly::Term;

use crate::columns::Terms;

pub(crate) enum Rule<'a> {
    /// The leads are compared in a term order. A row whose lead passes the degree retires.
    Order { terms: Terms<'a>, leads: Vec<Term> },
    /// The row that is furthest below its goal is least, and the place breaks ties. At its goal it retires.
    Goals { goals: &'a [u32], places: &'a [usize] },
}

pub(crate) struct Ranking<'a> {
    rule: Rule<'a>,
    pub(crate) heights: Vec<u32>,
    /// The rows that may still pivot, from the least.
    pub(crate) queue: Vec<usize>,
}

impl<'a> Ranking<'a> {
    pub(crate) fn new(rule: Rule<'a>) -> Self {
        let heights = match &rule {
            Rule::Order { terms, leads } => {
                leads.iter().map(|lead| lead.exponent(terms.axis)).collect()
            }
            Rule::Goals { goals, .. } => vec![0; goals.len()],
        };
        let mut this = Self { rule, heights, queue: Vec::new() };
        for row in 0..this.heights.len() {
            this.enqueue(row);
        }
        this
    }

    /// Records that the row at this place of the queue is multiplied by a factor x1 − a.
    pub(crate) fn raise(&mut self, place: usize) {
        let row = self.queue.remove(place);
        self.heights[row] += 1;
        if let Rule::Order { terms, leads } = &mut self.rule {
            leads[row].set_exponent(terms.axis, self.heights[row]);
        }
        self.enqueue(row);
    }

    fn enqueue(&mut self, row: usize) {
        let is_active = match &self.rule {
            Rule::Order { terms, leads } => terms.is_low(&leads[row]),
            Rule::Goals { goals, .. } => self.heights[row] < goals[row],
        };
        if is_active {
            let place = self.queue.partition_point(|&other| self.compare(other, row).is_lt());
            self.queue.insert(place, row);
        }
    }

    fn compare(&self, i: usize, j: usize) -> Ordering {
        match &self.rule {
            Rule::Order { terms, leads } => terms.order.compare(&leads[i], &leads[j]),
            Rule::Goals { goals, places } => {
                let rank = |row: usize| {
                    (i64::from(self.heights[row]) - i64::from(goals[row]), places[row])
                };
                rank(i).cmp(&rank(j))
            }
        }
    }
}
