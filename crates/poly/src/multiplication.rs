//! Products of polynomials in several variables.
//!
//! Kronecker's substitution sends each variable to a power of one x that is beyond all that the
//! variables before it reach in the product. Dense factors then take one product in x.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{checkpoint, parallel, times};

use crate::{Error, Term, univariate};

/// The summands of the product, in any order and maybe with zeros.
pub(crate) fn product<S: Scalar>(
    field: &S::Field,
    f: &[(Term, S)],
    g: &[(Term, S)],
) -> Result<Vec<(Term, S)>, Error> {
    /// Over Q, Karatsuba's method pays for zeros too, and repays only so many places for each term.
    const RATIONAL_PLACES: usize = 4;

    let box_of = |f: &[(Term, S)]| degrees(&mut f.iter().map(|(term, _)| term));
    let substitution = Substitution::new(box_of(f), box_of(g))?;
    let most_places = match S::Field::IS_RATIONAL {
        true => RATIONAL_PLACES * (f.len() + g.len()),
        false => times([f.len(), g.len()]) / 2,
    };
    if substitution.places > most_places {
        return Ok(by_pairs(field, f, g));
    }

    let dense = |f: &[(Term, S)]| {
        let len = f.last().map_or(0, |(term, _)| substitution.place(term) + 1);
        let mut coefficients = vec![field.zero(); len];
        for (term, coefficient) in f {
            coefficients[substitution.place(term)].clone_from(coefficient);
        }
        coefficients
    };
    let coefficients = univariate::product(field, &dense(f), &dense(g));

    let mut summands = Vec::with_capacity(coefficients.len().min(f.len() + g.len()));
    for (place, coefficient) in coefficients.into_iter().enumerate() {
        if !field.is_zero(&coefficient) {
            summands.push((substitution.term(place), coefficient));
        }
    }
    Ok(summands)
}

fn by_pairs<S: Scalar>(field: &S::Field, f: &[(Term, S)], g: &[(Term, S)]) -> Vec<(Term, S)> {
    let mut sums = HashMap::new();
    for (s, a) in f {
        checkpoint(parallel::cost::<S>(times([256, g.len()])));
        for (t, b) in g {
            let term = s.checked_mul(t).expect("the degrees have been checked");
            let sum = sums.entry(term).or_insert_with(|| field.zero());
            *sum = field.add(sum, &field.mul(a, b));
        }
    }
    sums.into_iter().collect()
}

/// The highest exponent of each variable that occurs.
type Degrees = BTreeMap<usize, u32>;

fn degrees(terms: &mut dyn Iterator<Item = &Term>) -> Degrees {
    let mut degrees = Degrees::new();
    for (variable, exponent) in terms.flat_map(Term::factors) {
        let highest = degrees.entry(variable).or_default();
        *highest = exponent.max(*highest);
    }
    degrees
}

struct Substitution {
    /// Each variable with its power of x, increasing.
    strides: Vec<(usize, usize)>,
    /// The number of powers of x, or the greatest number if they are more.
    places: usize,
}

impl Substitution {
    fn new(mut degrees: Degrees, others: Degrees) -> Result<Self, Error> {
        for (variable, exponent) in others {
            let sum = degrees.entry(variable).or_default();
            *sum = sum.checked_add(exponent).ok_or(Error::TooLarge)?;
        }

        let mut strides = Vec::new();
        let mut places = 1;
        for (variable, degree) in degrees {
            strides.push((variable, places));
            places = times([places, (degree as usize).saturating_add(1)]);
        }
        Ok(Self { strides, places })
    }

    #[inline]
    fn place(&self, term: &Term) -> usize {
        let stride =
            |variable: usize| self.strides[self.strides.partition_point(|s| s.0 < variable)].1;
        term.factors().map(|(variable, exponent)| stride(variable) * exponent as usize).sum()
    }

    #[inline]
    fn term(&self, mut place: usize) -> Term {
        let mut term = Term::one();
        for &(variable, stride) in self.strides.iter().rev() {
            if place >= stride {
                term.set_exponent(variable, (place / stride) as u32);
                place %= stride;
            }
        }
        term
    }
}

pub(crate) fn most_terms(factors: [&[&Term]; 2]) -> usize {
    let pairs = factors[0].len().saturating_mul(factors[1].len());
    let variables = factors.iter().copied().flatten().map(|term| term.variables()).max();
    let mut in_box = 1usize;
    for variable in 0..variables.unwrap_or(0) {
        let span = |terms: &[&Term]| {
            let exponents = terms.iter().map(|term| term.exponent(variable) as usize);
            exponents.clone().max().unwrap_or(0) - exponents.min().unwrap_or(0)
        };
        in_box = in_box
            .saturating_mul(span(factors[0]).saturating_add(span(factors[1])).saturating_add(1));
        if in_box >= pairs {
            break;
        }
    }
    in_box.min(pairs)
}
