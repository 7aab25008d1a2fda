//! Division by a reduced basis: `f = Σ qᵢ·gᵢ + r`, where each term goes to the first gᵢ whose lead
//! divides it. That makes the qᵢ unique.
//!
//! A polynomial is held as *slices*: for each term free of x1, a dense polynomial in x1. In lex a
//! whole slice is divided at a time, by the slices that hold the leads. In another order only its top is.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::repeat_with;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{Control, Halt, checkpoint, parallel};
use lexgame_poly::univariate::{divide, product};
use lexgame_poly::{Polynomial, Term, TermOrder};
use lexgame_quotient::terms::TermQueue;
use lexgame_quotient::{Error, GroebnerBasis};

/// What [`Ideal::divide`](crate::Ideal::divide) returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<S: Scalar> {
    /// One for each element of the reduced basis, by increasing lead.
    pub quotients: Vec<Polynomial<S>>,
    /// The normal form.
    pub remainder: Polynomial<S>,
}

type Slices<S> = HashMap<Term, Vec<S>>;

/// `whole_slices` says that the order is lex.
pub(crate) fn divide_by_basis<S: Scalar>(
    f: &Polynomial<S>,
    basis: &GroebnerBasis<S>,
    (order, whole_slices): (&dyn TermOrder, bool),
    control: &Control,
) -> Result<Division<S>, Error> {
    let (field, reversed) = (f.field(), Reversed(order));
    let mut divider = Divider {
        field,
        basis,
        elements: Vec::from_iter(repeat_with(|| None).take(basis.len())),
        rest: Rest {
            slices: Slices::new(),
            tops: TermQueue::new(&reversed),
            memory: Memory::new(control),
        },
        quotients: vec![Vec::new(); basis.len()],
    };
    for (term, coefficient) in f.terms().iter().rev() {
        let (upper, e) = split(term);
        divider.rest.slice(field, upper, e + 1)?[e].clone_from(coefficient);
    }

    let mut remainder = Vec::new();
    while let Some((top, ())) = divider.rest.tops.pop() {
        let (upper, e) = split(&top);
        let Some(slice) = divider.rest.slices.get_mut(&upper).filter(|slice| slice.len() == e + 1)
        else {
            continue;
        };
        let start = if whole_slices { 0 } else { e };
        let part = slice.split_off(start);
        match start.checked_sub(1) {
            Some(next) => divider.rest.tops.push(joined(&upper, next)?, ()),
            None => drop(divider.rest.slices.remove(&upper)),
        }

        let left = match whole_slices {
            true => divider.divide_slice(&upper, part)?,
            false => divider.divide_term(&top, part)?,
        };
        divider.rest.memory.push_summands(field, &mut remainder, (&upper, start), &left)?;
    }

    let polynomial = |summands| Polynomial::over(field.clone(), summands);
    let quotients = Vec::from_iter(divider.quotients.into_iter().map(polynomial));
    Ok(Division { quotients, remainder: polynomial(remainder) })
}

/// The same in one variable, for a basis that is at hand as coefficients.
pub(crate) fn divide_densely<S: Scalar>(
    f: &Polynomial<S>,
    divisor: &[S],
    control: &Control,
) -> Result<Division<S>, Error> {
    let (field, mut memory) = (f.field(), Memory::new(control));
    let len = f.terms().last().map_or(0, |(term, _)| term.exponent(0) as usize + 1);
    memory.take::<[S; 4]>(len)?;
    let mut dense = vec![field.zero(); len];
    for (term, coefficient) in f.terms() {
        dense[term.exponent(0) as usize].clone_from(coefficient);
    }

    let [quotient, remainder] = divide(field, &dense, divisor).expect("it is monic").map(|part| {
        let mut summands = Vec::new();
        memory.push_summands(field, &mut summands, (&Term::one(), 0), &part)?;
        Ok::<_, Error>(Polynomial::over(field.clone(), summands))
    });
    Ok(Division { quotients: vec![quotient?], remainder: remainder? })
}

struct Divider<'a, S: Scalar> {
    field: &'a S::Field,
    basis: &'a GroebnerBasis<S>,
    /// The elements that have been needed.
    elements: Vec<Option<Slices<S>>>,
    rest: Rest<'a, S>,
    quotients: Vec<Vec<(Term, S)>>,
}

impl<S: Scalar> Divider<'_, S> {
    /// Returns what is left of the slice. Each element takes the exponents that those before it leave.
    fn divide_slice(&mut self, upper: &Term, mut slice: Vec<S>) -> Result<Vec<S>, Error> {
        for (i, lead) in self.basis.leads().iter().enumerate() {
            let (lead_upper, degree) = split(lead);
            if degree >= slice.len() || !lead_upper.divides(upper) {
                continue;
            }
            let (field, element) = (self.field, self.take_element(i)?);
            let [quotient, left] =
                divide(field, &slice, &element[&lead_upper]).expect("a lead is not 0");
            slice = left;

            let factor = cofactor(upper, &lead_upper);
            for (other, part) in element.iter().filter(|(other, _)| **other != lead_upper) {
                let multiple = product(field, &quotient, part);
                let target = self.rest.slice(field, times(&factor, other)?, multiple.len())?;
                field.add_scaled(&mut target[..multiple.len()], &field.integer(-1), &multiple);
            }
            self.rest.memory.push_summands(
                field,
                &mut self.quotients[i],
                (&factor, 0),
                &quotient,
            )?;
            self.elements[i] = Some(element);
        }
        Ok(slice)
    }

    /// Takes a term's one coefficient, and returns that if no lead divides the term.
    fn divide_term(&mut self, term: &Term, coefficient: Vec<S>) -> Result<Vec<S>, Error> {
        let (field, leads) = (self.field, self.basis.leads());
        let first = || leads.iter().position(|lead| lead.divides(term));
        let Some(i) = (!field.is_zero(&coefficient[0])).then(first).flatten() else {
            return Ok(coefficient);
        };
        let ((factor, shift), element) = (split(&cofactor(term, &leads[i])), self.take_element(i)?);

        let (scale, (lead_upper, _)) = (field.neg(&coefficient[0]), split(&leads[i]));
        for (other, part) in &element {
            let tail = &part[..part.len() - usize::from(*other == lead_upper)];
            if !tail.is_empty() {
                let target = self.rest.slice(field, times(&factor, other)?, shift + tail.len())?;
                field.add_scaled(&mut target[shift..][..tail.len()], &scale, tail);
            }
        }
        self.rest.memory.push_summands(
            field,
            &mut self.quotients[i],
            (&factor, shift),
            &coefficient,
        )?;
        self.elements[i] = Some(element);
        Ok(Vec::new())
    }

    fn take_element(&mut self, i: usize) -> Result<Slices<S>, Halt> {
        checkpoint(parallel::cost::<S>(self.basis.escalier().len()));
        if let Some(slices) = self.elements[i].take() {
            return Ok(slices);
        }
        self.rest.memory.take::<S>(self.basis.escalier().len())?;

        let mut slices = Slices::new();
        for (term, coefficient) in self.basis.polynomial(i).terms() {
            let (upper, e) = split(term);
            let slice = slices.entry(upper).or_default();
            slice.resize(e, self.field.zero());
            slice.push(coefficient.clone());
        }
        Ok(slices)
    }
}

/// What is still to be divided.
struct Rest<'a, S> {
    slices: Slices<S>,
    /// The top of each slice, among tops that slices had before they grew.
    tops: TermQueue<'a, ()>,
    memory: Memory<'a>,
}

impl<S: Scalar> Rest<'_, S> {
    /// A slice, which is given at least this length.
    fn slice(&mut self, field: &S::Field, upper: Term, len: usize) -> Result<&mut [S], Error> {
        let known = self.slices.get(&upper).map_or(0, Vec::len);
        if len > known {
            self.memory.take::<[S; 4]>(len - known)?;
            self.tops.push(joined(&upper, len - 1)?, ());
        }
        let slice = self.slices.entry(upper).or_default();
        slice.resize(len.max(known), field.zero());
        Ok(slice)
    }
}

/// Counts the bytes that have been taken, as the size of a quotient is not known beforehand.
struct Memory<'a> {
    control: &'a Control,
    taken: usize,
    admitted: usize,
}

impl<'a> Memory<'a> {
    fn new(control: &'a Control) -> Self {
        Self { control, taken: 0, admitted: 0 }
    }

    fn take<T>(&mut self, count: usize) -> Result<(), Halt> {
        self.taken = self.taken.saturating_add(count.saturating_mul(size_of::<T>()));
        if self.taken > self.admitted {
            self.admitted = self.taken.saturating_add(self.taken / 8);
            self.control.admit::<u8>(1, self.admitted)?;
        }
        Ok(())
    }

    /// Appends the summands of a slice times a power of x1.
    fn push_summands<S: Scalar>(
        &mut self,
        field: &S::Field,
        summands: &mut Vec<(Term, S)>,
        (upper, shift): (&Term, usize),
        slice: &[S],
    ) -> Result<(), Error> {
        self.take::<[(Term, S); 2]>(slice.len())?;
        summands.reserve(slice.len());
        for (e, coefficient) in (shift..).zip(slice).filter(|(_, a)| !field.is_zero(a)) {
            summands.push((joined(upper, e)?, coefficient.clone()));
        }
        Ok(())
    }
}

/// The greatest term comes first.
struct Reversed<'a>(&'a dyn TermOrder);

impl TermOrder for Reversed<'_> {
    fn compare(&self, a: &Term, b: &Term) -> Ordering {
        self.0.compare(b, a)
    }
}

/// The part of a term that is free of x1, and the exponent of x1.
fn split(term: &Term) -> (Term, usize) {
    let mut upper = term.clone();
    upper.set_exponent(0, 0);
    (upper, term.exponent(0) as usize)
}

#[inline]
fn joined(upper: &Term, exponent: usize) -> Result<Term, lexgame_poly::Error> {
    let mut term = if upper.is_one() { Term::one() } else { upper.clone() };
    term.set_exponent(0, exponent.try_into().map_err(|_| lexgame_poly::Error::TooLarge)?);
    Ok(term)
}

fn times(a: &Term, b: &Term) -> Result<Term, lexgame_poly::Error> {
    a.checked_mul(b).ok_or(lexgame_poly::Error::TooLarge)
}

/// The quotient of a term by one that divides it.
fn cofactor(term: &Term, divisor: &Term) -> Term {
    Term::from_factors(
        term.factors().rev().map(|(variable, e)| (variable, e - divisor.exponent(variable))),
    )
}
