//! The terms of a homogeneous basis as it is found, and the degree at which it is known to be whole.
//!
//! Once a degree has N standard terms, every later one has. No lead comes after two such degrees in
//! a row that lie beyond the leads' least common multiple, or beyond N (Gotzmann's persistence).

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::Scalar;
use lexgame_job::{Control, Halt, times};
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::terms::sorted;
use lexgame_quotient::{Conditions, Outline};

pub(super) struct Progress<'a> {
    pub(super) order: &'a dyn TermOrder,
    pub(super) max_degree: u64,
    control: &'a Control,
    /// N, and the bytes of a coefficient.
    size: usize,
    scalar_size: usize,
    /// The standard terms of each degree so far, increasing.
    standard: Vec<Vec<Term>>,
    leads: Vec<Term>,
    /// The exponents of the leads' least common multiple.
    multiple: Vec<u32>,
    /// The first degree with N standard terms.
    full: Option<u64>,
}

/// The terms of a whole result.
pub(super) struct Finished {
    pub(super) outline: Outline,
    /// The place of each of its leads among them as they were found.
    pub(super) elements: Vec<usize>,
    /// The most standard terms in a degree.
    pub(super) width: usize,
}

impl<'a> Progress<'a> {
    pub(super) fn new<S: Scalar>(
        points: &'a Conditions<S>,
        order: &'a dyn TermOrder,
        max_degree: Option<u64>,
    ) -> Self {
        Self {
            order,
            max_degree: max_degree.unwrap_or(u64::MAX),
            control: points.control(),
            size: points.len(),
            scalar_size: size_of::<S>(),
            standard: Vec::new(),
            leads: Vec::new(),
            multiple: vec![0; points.variables()],
            full: None,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.full.is_some()
    }

    /// Checks that so many terms fit, with the copies that sorting and writing make, and the tails so far.
    pub(super) fn admit(&self, degrees: usize, terms: usize) -> Result<(), Halt> {
        /// The lists of each degree and the outline, with room to grow.
        const COPIES: usize = 4;

        self.control.admit_copies::<Term>(COPIES, degrees, terms)?;
        self.control.admit::<u8>(times([2, self.leads.len(), self.scalar_size]), terms)
    }

    pub(super) fn push_degree(&mut self, standard: Vec<Term>) -> Result<(), Halt> {
        self.admit(self.standard.len(), standard.len())?;
        if standard.len() == self.size {
            self.full.get_or_insert(self.standard.len() as u64);
        }
        self.standard.push(standard);
        Ok(())
    }

    pub(super) fn push_lead(&mut self, lead: Term) {
        for (variable, exponent) in lead.factors() {
            self.multiple[variable] = exponent.max(self.multiple[variable]);
        }
        self.leads.push(lead);
    }

    /// Takes all the terms of an affine basis in the variables after x1, each filled up with x1.
    pub(super) fn push_affine(&mut self, affine: &Outline) -> Result<(), Halt> {
        let highest =
            affine.escalier.iter().chain(&affine.leads).map(Term::degree).fold(0, u64::max);
        for degree in 0..=highest {
            let count = affine.escalier.partition_point(|term| term.degree() <= degree);
            self.push_degree(
                affine.escalier[..count].iter().map(|term| filled(term, degree)).collect(),
            )?;
        }
        for lead in &affine.leads {
            self.push_lead(filled(lead, lead.degree()));
        }
        Ok(())
    }

    /// Whether the basis is known to be whole, if a degree has no lead.
    pub(super) fn ends_by(&self, degree: u64) -> bool {
        let bound = Term::new(&self.multiple).degree().min(self.size as u64);
        self.full.is_some_and(|full| full.max(self.highest()).max(bound) < degree)
    }

    fn highest(&self) -> u64 {
        self.leads.last().map_or(0, Term::degree)
    }

    /// The escalier goes up to the highest lead of a whole basis, and otherwise to the bound.
    ///
    /// An engine that has stopped before that must have a chart, whose variable fills the degrees up.
    pub(super) fn finish(mut self, chart: Option<usize>) -> Result<Finished, Halt> {
        let top = if self.ends_by(self.max_degree) { self.highest() } else { self.max_degree };
        while let Some(last) = self.standard.last().filter(|_| self.standard.len() as u64 <= top) {
            let chart = chart.expect("only an engine with a chart stops early");
            self.push_degree(last.iter().map(|term| term.times(chart)).collect())?;
        }
        let counted = self.full.unwrap_or(top) as usize + 1;
        let hilbert_function = Vec::from_iter(self.standard[..counted].iter().map(Vec::len));
        self.standard.truncate(top as usize + 1);
        let width = self.standard.iter().map(Vec::len).fold(0, usize::max);

        // In an order that goes by degree, the terms are increasing as they are.
        let mut terms = Vec::with_capacity(self.standard.iter().map(Vec::len).sum());
        terms.extend(self.standard.into_iter().flatten());
        if !terms.is_sorted_by(|a, b| self.order.compare(a, b).is_lt()) {
            let places = increasing(&terms, self.order);
            terms = places.into_iter().map(|i| core::mem::take(&mut terms[i])).collect();
        }

        let mut outline = Outline::new(terms, sorted(&self.leads, self.order));
        outline.hilbert_function = Some(hilbert_function);
        Ok(Finished { outline, elements: increasing(&self.leads, self.order), width })
    }
}

/// A term in the variables after x1, times the power of x1 that gives it a degree.
pub(super) fn filled(term: &Term, degree: u64) -> Term {
    let mut filled = Term::new(&[(degree - term.degree()) as u32]);
    for (variable, exponent) in term.factors() {
        filled.set_exponent(variable + 1, exponent);
    }
    filled
}
