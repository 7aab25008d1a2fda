//! Sets of terms that are closed under division, and the terms just outside them.

use alloc::vec::Vec;

use crate::{BarCode, Error, Term};

/// A finite set of terms that has every divisor of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrderIdeal(BarCode);

impl OrderIdeal {
    /// The order ideal with these terms, in any order.
    ///
    /// # Errors
    /// Those of [`BarCode::new`], and [`Error::MissingDivisor`].
    pub fn new(variables: usize, terms: impl IntoIterator<Item = Term>) -> Result<Self, Error> {
        BarCode::new(variables, terms)?.try_into()
    }

    /// The Bar Code.
    pub fn bar_code(&self) -> &BarCode {
        &self.0
    }

    /// The terms, in increasing lex order.
    pub fn terms(&self) -> &[Term] {
        self.0.terms()
    }

    /// Whether the term is in the set. Takes O(log N) comparisons.
    pub fn contains(&self, term: &Term) -> bool {
        self.terms().binary_search(term).is_ok()
    }

    /// The star set, in increasing lex order: the terms outside whose quotient by their least
    /// variable is inside. That of the empty set is 1.
    ///
    /// Each comes from the last of the bars over a bar, or the last bar of the bottom row.
    pub fn star_set(&self) -> Vec<Term> {
        if self.terms().is_empty() {
            return alloc::vec![Term::one()];
        }
        let stars = self.terms().iter().enumerate().flat_map(|(column, term)| {
            let is_last = column + 1 == self.terms().len();
            let rows = 0..self.0.bars_ending(column) - usize::from(!is_last);
            rows.map(|row| term.upper_part(row).times(row))
        });
        stars.collect()
    }

    /// Whether these terms, in any order, are exactly the star set.
    pub fn is_star_set(&self, terms: &[Term]) -> bool {
        let mut terms = terms.to_vec();
        terms.sort_unstable();
        terms == self.star_set()
    }

    /// The corners, in increasing lex order: the terms outside whose proper divisors are all inside.
    pub fn corners(&self) -> Vec<Term> {
        let mut divisors = Divisors::new(self.terms());
        let mut corners = self.star_set();
        corners.retain(|term| divisors.missing(term).is_none());
        corners
    }
}

impl BarCode {
    /// Checks that the Bar Code is admissible, and returns the order ideal that it decodes to.
    ///
    /// # Errors
    /// [`Error::MissingDivisor`] names a decoded term and its missing divisor.
    pub fn admissible(&self) -> Result<OrderIdeal, Error> {
        self.decoded().try_into()
    }
}

/// Checks that the terms over the columns are an order ideal.
impl TryFrom<BarCode> for OrderIdeal {
    type Error = Error;

    fn try_from(code: BarCode) -> Result<Self, Error> {
        let mut divisors = Divisors::new(code.terms());
        match code.terms().iter().find_map(|term| Some((term, divisors.missing(term)?))) {
            Some((term, divisor)) => Err(Error::MissingDivisor { term: term.clone(), divisor }),
            None => Ok(Self(code)),
        }
    }
}

/// Looks for the divisors of increasing terms. Their quotients by one variable increase too, so
/// each search goes on from where the last one for that variable ended.
struct Divisors<'a> {
    terms: &'a [Term],
    cursors: Vec<usize>,
}

impl<'a> Divisors<'a> {
    fn new(terms: &'a [Term]) -> Self {
        Self { terms, cursors: Vec::new() }
    }

    fn missing(&mut self, term: &Term) -> Option<Term> {
        self.cursors.resize(self.cursors.len().max(term.variables()), 0);
        term.quotients().find_map(|(variable, divisor)| {
            let rest = &self.terms[self.cursors[variable]..];
            let mut reach = 2;
            while rest.get(reach - 1).is_some_and(|term| *term < divisor) {
                reach *= 2;
            }
            let place = rest[..reach.min(rest.len())].partition_point(|term| *term < divisor);
            self.cursors[variable] += place;
            (rest.get(place) != Some(&divisor)).then_some(divisor)
        })
    }
}
