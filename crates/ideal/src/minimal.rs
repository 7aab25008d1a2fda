//! The minimal generators among the elements of a homogeneous basis.
//!
//! In degree d, reduce by the elements of lower degree alone. What is left of a term is then on the standard
//! terms and the leads of degree d. A variable times a border term of degree d − 1 can be reduced in several
//! ways, and the differences span the variables times the ideal of degree d − 1. Their coefficients on
//! the leads show which elements follow from the others.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, checkpoint, parallel};
use lexgame_poly::{Order, Term, increasing};
use lexgame_quotient::{Error, GroebnerBasis};

/// The places of the elements of a homogeneous basis that generate its ideal minimally, increasing.
///
/// An element is kept unless it follows from those of lower degree and of lower lead.
///
/// # Errors
/// The basis is not that of projective points, its order is one of the caller's own, or the job is halted.
pub fn minimal_elements<S: Scalar>(
    basis: &GroebnerBasis<S>,
    control: &Control,
) -> Result<Vec<usize>, Error> {
    /// The normal forms, and their remainders.
    const COPIES: usize = 2;

    let hilbert_function = basis.hilbert_function().ok_or(Error::NotProjective)?;
    let order = basis.order().ok_or(Error::OrderMismatch)?;
    let variables =
        basis.escalier().iter().chain(basis.leads()).map(Term::variables).max().unwrap_or(0);

    // No generator lies beyond the degree after that where the Hilbert function stops growing.
    let parts = parts(basis.escalier(), basis.leads(), hilbert_function.len());
    control.watch(|| {
        let mut kept = parts[0].elements.clone();
        let mut forms = Forms { terms: Vec::new(), rows: Vec::new() };
        for (degree, pair) in (1..).zip(parts.windows(2)) {
            control.report(degree, parts.len())?;
            let step = Step::new(&pair[0], &pair[1], &forms.terms, (variables, order));
            control.admit_copies::<S>(
                COPIES,
                step.border.len() + forms.rows.len() + 256,
                pair[1].width(),
            )?;

            let (remainders, following) = step.reduce(basis.stored_tails().field(), &forms.rows);
            kept.append(&mut pair[1].elements_but(&following));
            forms = normal_forms(basis, &pair[1], remainders);
        }
        kept.sort_unstable();
        Ok(kept)
    })
}

/// Border terms of one degree.
struct Forms<S> {
    terms: Vec<Term>,
    /// The remainder of each, or its normal form on the standard terms of that degree.
    rows: Vec<Vec<S>>,
}

/// The terms of one degree.
#[derive(Clone, Default)]
struct Part {
    /// From the greatest down.
    leads: Vec<Term>,
    /// The place of each in the basis.
    elements: Vec<usize>,
    /// Increasing.
    standard: Vec<Term>,
}

impl Part {
    /// A remainder has a coefficient for each lead, and then for each standard term.
    fn width(&self) -> usize {
        self.leads.len() + self.standard.len()
    }

    /// The elements, but for those at some places among the leads.
    fn elements_but(&self, places: &[usize]) -> Vec<usize> {
        let mut kept = Vec::from_iter(self.elements.iter().copied().map(Some));
        for &place in places {
            kept[place] = None;
        }
        kept.into_iter().flatten().collect()
    }
}

/// Those from degree 0 to the highest lead's, or to a bound.
fn parts(escalier: &[Term], leads: &[Term], bound: usize) -> Vec<Part> {
    let highest = leads.iter().map(|lead| lead.degree() as usize).max().unwrap_or(0);
    let mut parts = vec![Part::default(); highest.min(bound) + 1];
    for term in escalier {
        if let Some(part) = parts.get_mut(term.degree() as usize) {
            part.standard.push(term.clone());
        }
    }
    for (element, lead) in leads.iter().enumerate().rev() {
        if let Some(part) = parts.get_mut(lead.degree() as usize) {
            part.leads.push(lead.clone());
            part.elements.push(element);
        }
    }
    parts
}

/// What a variable times a standard term is.
#[derive(Clone, Copy)]
enum Product {
    /// A lead or a standard term, in this column of a remainder.
    Column(usize),
    /// Another term of the border, with this number.
    Border(usize),
}

/// The terms of the step from one degree to the next.
struct Step<'a> {
    part: &'a Part,
    /// By variable, and by standard term of the lower degree.
    products: Vec<Vec<Product>>,
    /// The border terms that are no leads.
    border: Vec<Term>,
    /// The multiples of the lower border, increasing, each with its number if it is on the border.
    multiples: Vec<(Option<usize>, Ways)>,
}

/// The ways to write a term as a variable times the term of the lower border at some place.
type Ways = Vec<(usize, usize)>;

impl<'a> Step<'a> {
    fn new(
        lower: &Part,
        part: &'a Part,
        lower_border: &[Term],
        (variables, order): (usize, &Order),
    ) -> Self {
        let columns: HashMap<&Term, usize> =
            part.leads.iter().chain(&part.standard).zip(0..).collect();
        let mut numbers = HashMap::new();
        let mut border = Vec::new();
        let mut product = |term: Term| match columns.get(&term) {
            Some(&column) => Product::Column(column),
            None => Product::Border(*numbers.entry(term.clone()).or_insert_with(|| {
                border.push(term);
                border.len() - 1
            })),
        };
        let products = (0..variables)
            .map(|x| lower.standard.iter().map(|s| product(s.times(x))).collect())
            .collect();

        let mut ways: BTreeMap<Term, Ways> = BTreeMap::new();
        for (place, term) in lower_border.iter().enumerate() {
            checkpoint(256 * variables);
            for variable in 0..variables {
                ways.entry(term.times(variable)).or_default().push((variable, place));
            }
        }
        let terms = Vec::from_iter(ways.keys());
        let multiple = |i: usize| (numbers.get(terms[i]).copied(), ways[terms[i]].clone());
        let multiples =
            increasing(terms.iter().copied(), order).into_iter().map(multiple).collect();
        Self { part, products, border, multiples }
    }

    /// The remainder of each border term that is no lead, and the places among the leads of those that follow.
    fn reduce<S: Scalar>(&self, field: &S::Field, forms: &[Vec<S>]) -> (Forms<S>, Vec<usize>) {
        /// The differences that are eliminated together.
        const BLOCK: usize = 128;

        let leads = self.part.leads.len();
        let mut remainders = vec![Vec::new(); self.border.len()];
        let mut echelon = Echelon::over(field.clone(), leads);
        let mut differences = Matrix::new(Vec::new(), 0, leads);
        for (number, ways) in &self.multiples {
            let width = if number.is_some() { self.part.width() } else { leads };
            let first = self.times(field, ways[0].0, &forms[ways[0].1], (&remainders, width));
            for &(variable, quotient) in
                ways[1..].iter().take_while(|_| echelon.pivots().len() < leads)
            {
                let mut other = self.times(field, variable, &forms[quotient], (&remainders, leads));
                field.add_scaled(&mut other, &field.integer(-1), &first[..leads]);
                differences.push_row(&other);
            }

            if let Some(number) = *number {
                remainders[number] = first;
            }
            if differences.rows() >= BLOCK {
                let full = core::mem::replace(&mut differences, Matrix::new(Vec::new(), 0, leads));
                echelon.push(&mut Vectors::new(field.clone(), full));
            }
        }
        echelon.push(&mut Vectors::new(field.clone(), differences));
        (Forms { terms: self.border.clone(), rows: remainders }, echelon.pivots().to_vec())
    }

    /// So many columns of the remainder of a variable times a normal form. The smaller remainders are known.
    fn times<S: Scalar>(
        &self,
        field: &S::Field,
        variable: usize,
        form: &[S],
        (remainders, width): (&[Vec<S>], usize),
    ) -> Vec<S> {
        checkpoint(parallel::cost::<S>(form.len() * width));
        let mut sum = vec![field.zero(); width];
        for (product, coefficient) in self.products[variable].iter().zip(form) {
            match *product {
                _ if field.is_zero(coefficient) => {}
                Product::Column(column) if column < width => {
                    sum[column] = field.add(&sum[column], coefficient)
                }
                Product::Column(_) => {}
                Product::Border(number) => {
                    field.add_scaled(&mut sum, coefficient, &remainders[number][..width])
                }
            }
        }
        sum
    }
}

/// Those of the whole border of one degree, from the remainders of all but its leads.
fn normal_forms<S: Scalar>(basis: &GroebnerBasis<S>, part: &Part, mut forms: Forms<S>) -> Forms<S> {
    let field = basis.stored_tails().field();
    let tail = |&element: &usize| basis.stored_tails().part(element, 0..part.standard.len());
    let tails = Vec::from_iter(part.elements.iter().map(tail));

    for remainder in &mut forms.rows {
        checkpoint(parallel::cost::<S>(tails.len() * part.standard.len()));
        let mut form = remainder.split_off(part.leads.len());
        for (coefficient, tail) in remainder.iter().zip(&tails) {
            field.add_scaled(&mut form, &field.neg(coefficient), tail);
        }
        *remainder = form;
    }
    forms.terms.extend_from_slice(&part.leads);
    for tail in &tails {
        forms.rows.push(Vec::from_iter(tail.iter().map(|a| field.neg(a))));
    }
    forms
}
