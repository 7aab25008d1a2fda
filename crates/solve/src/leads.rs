//! What the leads of a basis say about its solutions.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dashu_int::UBig;
use lexgame_job::{Control, Halt, checkpoint};
use lexgame_poly::Term;
use lexgame_quotient::terms::terms_while;

use crate::system::{base, distinct};

/// The first of some variables of which no lead is a power. It takes infinitely many values over the closure.
pub(crate) fn independent_variable(leads: &[Term], variables: usize) -> Option<usize> {
    (0..variables).find(|&variable| leads.iter().all(|lead| base(lead) != Some(variable)))
}

/// The size of a set of terms: its dimension, and the number of its cells of that dimension.
#[derive(Clone, Debug, Default)]
pub(crate) struct Size {
    pub(crate) dimension: usize,
    pub(crate) degree: UBig,
}

impl Size {
    fn add(&mut self, other: Self) {
        match other.dimension.cmp(&self.dimension) {
            Ordering::Less => {}
            Ordering::Equal => self.degree += other.degree,
            Ordering::Greater => *self = other,
        }
    }
}

/// That of the terms that no lead divides, or `None` if there are none.
///
/// The exponents are chosen one variable after another. Choices that leave the same leads *open*, which is
/// to say able to divide, go on together.
pub(crate) fn size(
    leads: &[Term],
    variables: usize,
    control: &Control,
) -> Result<Option<Size>, Halt> {
    if leads.iter().any(Term::is_one) {
        return Ok(None);
    }
    let start = Size { dimension: 0, degree: UBig::ONE };
    let mut choices = BTreeMap::from([(Vec::from_iter(0..leads.len()), start)]);
    for variable in 0..variables {
        let exponents = Vec::from_iter(leads.iter().map(|lead| lead.exponent(variable) as usize));
        let (mut next, mut words) = (BTreeMap::<_, Size>::new(), 0);
        for (open, size) in &choices {
            // The same leads stay open from one of these exponents up to the next.
            let steps = distinct(open.iter().map(|&lead| exponents[lead]).chain([0]).collect());
            for (i, &step) in steps.iter().enumerate() {
                checkpoint(16 * open.len());
                let left = Vec::from_iter(open.iter().copied().filter(|&l| exponents[l] <= step));
                if left.iter().any(|&lead| leads[lead].variables() <= variable + 1) {
                    break;
                }

                words += left.len() + 16;
                next.entry(left).or_default().add(match steps.get(i + 1) {
                    Some(end) => Size { degree: &size.degree * (end - step), ..*size },
                    None => Size { dimension: size.dimension + 1, degree: size.degree.clone() },
                });
            }
            control.admit::<usize>(2, words)?;
        }
        choices = next;
    }
    Ok(choices.into_values().next())
}

/// The terms that no lead divides, or just so many of them.
pub(crate) fn escalier(leads: &[Term], variables: usize, limit: usize) -> Vec<Term> {
    terms_while(variables, limit, |term| {
        checkpoint(4 * leads.len());
        !leads.iter().any(|lead| lead.divides(term))
    })
}
