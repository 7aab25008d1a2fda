//! A result, in parts that every format can write.

use std::fmt;

use lexgame_boolean::Anf;
use lexgame_poly::Term;

use super::rows::{Factored, Rows};
use super::sums::Sums;
use crate::error::Result;
use crate::ring::Ring;

pub(super) const INCOMPLETE: &str = "this stops at the limit, and there may be more";

/// One result.
#[derive(Debug)]
pub struct Report<'a, 'b> {
    pub(super) ring: &'a Ring,
    /// A Boolean function has none.
    pub(super) escalier: Option<&'a [Term]>,
    pub(super) sections: Vec<(&'static str, Section<'b>)>,
}

impl<'a, 'b> Report<'a, 'b> {
    /// A result on this escalier, with each section under its JSON key.
    pub fn new(
        ring: &'a Ring,
        escalier: &'a [Term],
        sections: Vec<(&'static str, Section<'b>)>,
    ) -> Self {
        Self { ring, escalier: Some(escalier), sections }
    }

    /// A result with no escalier: one on equations, or one on a Boolean function, whose ring JSON leaves out.
    pub fn without_escalier(ring: &'a Ring, sections: Vec<(&'static str, Section<'b>)>) -> Self {
        Self { ring, escalier: None, sections }
    }

    /// Whether it is about solutions, which start with their count.
    pub(super) fn has_solutions(&self) -> bool {
        matches!(self.sections.first(), Some((_, Section::Count(_))))
    }

    /// Whether it is about the ideal of some equations, which starts with its measures.
    pub(super) fn has_measures(&self) -> bool {
        matches!(self.sections.first(), Some((_, Section::Measure(_))))
    }

    /// A bound on the exponents of its polynomials.
    pub(super) fn highest_exponent(&self) -> usize {
        let sparse = self.sections.iter().flat_map(|(_, section)| match section {
            Section::Sums(sums) => sums.terms,
            _ => &[],
        });
        let exponents = sparse.flat_map(Term::factors).map(|(_, exponent)| exponent as usize);
        exponents.fold(self.terms().len(), usize::max)
    }

    pub(super) fn terms(&self) -> &'a [Term] {
        self.escalier.unwrap_or_default()
    }

    pub(super) fn codewords(&self) -> Option<&Rows<'b>> {
        self.sections.iter().find_map(|(_, section)| match section {
            Section::Codewords(rows) => Some(rows),
            _ => None,
        })
    }

    /// Whether some polynomials are just the terms that this result lists anyway.
    pub(super) fn lists(&self, sums: &Sums<'_>) -> bool {
        let listed = self.sections.iter().find_map(|(_, section)| match section {
            Section::Terms(terms) => Some(&terms[..]),
            _ => None,
        });
        let is_monic_term =
            |i: usize| sums.places(i) == (i..i + 1) && sums.coefficients.canonical(0, i) == "1";
        !sums.is_always_shown
            && sums.terms == listed.unwrap_or(self.terms())
            && (0..sums.len()).all(is_monic_term)
    }

    /// For each message of a section, a sentence on its errors, with the places from 1.
    pub(super) fn remarks(&self, section: &Section<'_>) -> Vec<String> {
        let (Section::Messages(_, errors) | Section::Symbols(_, errors)) = section else {
            return Vec::new();
        };
        let is_unchecked =
            self.sections.iter().any(|(_, other)| matches!(other, Section::Unchecked));
        let remark = |(i, places): (usize, &Vec<usize>)| {
            let places = Vec::from_iter(places.iter().map(|place| (place + 1).to_string()));
            match places[..] {
                [] if is_unchecked => format!("message {i} is unchecked, as no symbol is spare"),
                [] => format!("message {i} has no errors"),
                _ => format!("message {i} has errors at the places {}", places.join(", ")),
            }
        };
        (1..).zip(errors).map(remark).collect()
    }

    pub(super) fn has_points(&self) -> bool {
        self.sections.iter().any(|(_, section)| matches!(section, Section::Points(_)))
    }

    pub(super) fn has_lists(&self) -> bool {
        self.sections.iter().any(|(_, section)| matches!(section, Section::Lists(..)))
    }
}

/// A part of a result.
#[non_exhaustive]
pub enum Section<'a> {
    /// The escalier itself is the result, with a term for each point.
    Correspondence,
    /// The point and the orders of the derivative that each term belongs to.
    Conditions(Vec<(usize, Term)>),
    /// A list of terms.
    Terms(Vec<Term>),
    /// A count.
    Number(usize),
    /// The number of solutions, in decimal.
    Count(String),
    /// A number about the ideal of some equations, in decimal, unless it is infinite.
    Measure(Option<String>),
    /// The solutions, one in each row.
    Points(Rows<'a>),
    /// The result stops at a limit, and there may be more.
    Incomplete,
    /// The word has no symbol to spare, so it would fit a message whatever its errors.
    Unchecked,
    /// A list of counts.
    Numbers(&'a [usize]),
    /// Rows on the escalier, each after its lead if there are leads.
    Polynomials(Option<&'a [Term]>, Rows<'a>),
    /// Rows on the escalier, each with the places of its errors.
    Messages(Rows<'a>, Vec<Vec<usize>>),
    /// Messages that are no rows on the escalier, each with the places of its errors.
    Symbols(Rows<'a>, Vec<Vec<usize>>),
    /// The codeword of each of the messages of this result.
    Codewords(Rows<'a>),
    /// Sparse polynomials.
    Sums(Sums<'a>),
    /// Sparse polynomials, in lists of these sizes.
    Lists(Sums<'a>, Vec<usize>),
    /// Products of so many sparse polynomials each, with their leads.
    Products(&'a [Term], Sums<'a>, Vec<usize>),
    /// The cones of a fan: the weights, the escalier and the corners of each.
    Cones(Vec<(&'a [u32], &'a [Term], &'a [Term])>),
    /// Polynomials over GF(2) with no squares.
    Masks(&'a [Anf]),
    /// The separator of each point, made when it is asked for.
    Separators(Box<dyn Fn(usize) -> Option<Factored> + 'a>),
    /// A matrix.
    Matrix(Rows<'a>),
    /// The matrix of each variable, made when it is asked for.
    Matrices(Box<dyn Fn(usize) -> Result<Rows<'a>> + 'a>),
}

impl Section<'_> {
    pub(super) fn leads(&self) -> Option<&[Term]> {
        if let Self::Polynomials(leads, _) = self { *leads } else { None }
    }
}

impl fmt::Debug for Section<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Section").finish_non_exhaustive()
    }
}
