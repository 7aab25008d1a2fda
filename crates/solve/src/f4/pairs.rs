//! The leads of a basis, and the pairs of them that Gebauer and Möller's criteria leave.

use alloc::vec::Vec;

use lexgame_job::checkpoint;

use super::monomials::{Monomial, Monomials};

/// A polynomial: a row of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Element {
    pub(super) block: usize,
    pub(super) row: usize,
    pub(super) lead: Monomial,
}

/// An element times a monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    pub(super) multiplier: Monomial,
    pub(super) element: Element,
}

struct Pair {
    lcm: Monomial,
    /// An equation that has yet to join the basis waits as a pair with itself.
    elements: [Element; 2],
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The elements whose leads no later one divides, from the greatest lead down.
    pub(super) minimal: Vec<Element>,
    waiting: Vec<Pair>,
}

impl Pairs {
    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn add_equation(&mut self, element: Element) {
        self.waiting.push(Pair { lcm: element.lead, elements: [element; 2] });
    }

    /// The element whose multiple is to clear a monomial. That of the greatest lead is the most reduced.
    pub(super) fn reducer(&self, monomials: &Monomials, monomial: Monomial) -> Option<Element> {
        let heavier = self
            .minimal
            .partition_point(|other| monomials.degree(other.lead) > monomials.degree(monomial));
        self.minimal[heavier..]
            .iter()
            .copied()
            .find(|element| monomials.divides(element.lead, monomial))
    }

    /// Takes out the pairs of the least degree. Returns that, and their halves but for the reducers.
    pub(super) fn select(&mut self, monomials: &mut Monomials) -> Option<(u64, Vec<Multiple>)> {
        let least = self.waiting.iter().map(|pair| monomials.degree(pair.lcm)).min()?;
        let selected =
            Vec::from_iter(self.waiting.extract_if(.., |pair| monomials.degree(pair.lcm) == least));

        let mut halves = Vec::new();
        for Pair { lcm, elements } in selected {
            let reducer = self.reducer(monomials, lcm);
            for element in elements.into_iter().filter(|&element| Some(element) != reducer) {
                halves
                    .push(Multiple { multiplier: monomials.quotient(lcm, element.lead), element });
            }
        }
        halves.sort_unstable();
        halves.dedup();
        Some((least, halves))
    }

    /// Adds an element whose lead no other divides, with its pairs.
    pub(super) fn add(&mut self, monomials: &mut Monomials, new: Element) {
        checkpoint(64 * (self.waiting.len() + self.minimal.len()));

        // The new element joins both ends of such a pair by smaller ones.
        self.waiting.retain(|Pair { lcm, elements: [a, b] }| {
            let is_same = |other: &Element| monomials.is_lcm([other.lead, new.lead], *lcm);
            a == b || !monomials.divides(new.lead, *lcm) || is_same(a) || is_same(b)
        });

        // Only the least cofactors are needed, each once, and none that comes from a coprime lead.
        let mut candidates = Vec::new();
        for &old in &self.minimal {
            let cofactor = monomials.quotient(old.lead, new.lead);
            candidates.push((
                monomials.degree(cofactor),
                !monomials.are_coprime(old.lead, new.lead),
                cofactor,
                old,
            ));
        }
        candidates.sort_unstable();
        let mut least: Vec<Monomial> = Vec::new();
        for (_, is_needed, cofactor, old) in candidates {
            if least.iter().any(|&other| monomials.divides(other, cofactor)) {
                continue;
            }
            least.push(cofactor);
            if is_needed {
                self.waiting
                    .push(Pair { lcm: monomials.lcm(old.lead, new.lead), elements: [old, new] });
            }
        }
        self.add_without_pairs(monomials, new);
    }

    pub(super) fn add_without_pairs(&mut self, monomials: &Monomials, new: Element) {
        self.minimal.retain(|old| !monomials.divides(new.lead, old.lead));
        let greater =
            self.minimal.partition_point(|old| monomials.compare(old.lead, new.lead).is_gt());
        self.minimal.insert(greater, new);
    }
}
