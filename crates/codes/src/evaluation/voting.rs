//! The majority vote, with one elimination for all the coefficients.
//!
//! This is Lee, Bras-Amorós and O'Sullivan's walk, on values. For each of the m chains, a *locator* a is
//! led by a term t of that chain, and the normal form of a·v has no term λ with λ/t above some ratio. The
//! ratio goes down. A coefficient that is not 0 is cleared by a multiple of the *pivot* of λ's chain; or,
//! if that is too high, the locator is raised to meet it and becomes the pivot itself.
//!
//! Each raise by xᶜ shows c more errors. Where the ratio is the lead of one of the code's forms, each
//! locator has c votes for the coefficient that spares it its raise. That takes O(m·N²) time in all.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use lexgame_field::{Arithmetic, Matrix, Scalar, inverse_permutation, pick};
use lexgame_ideal::quotient::Conditions;
use lexgame_poly::univariate::multiply_by_powers;
use lexgame_poly::{Order, Term};
use once_cell::race::OnceBox;

use super::chains::Chains;
use super::forms::Forms;
use super::order_bound::{self, GoodTerms};
use super::plain_vote::{self, Tally};
use super::support::Support;
use crate::Error;
use crate::words::Word;

/// What all the words of a code share. Standard terms go by their rank in the order.
#[derive(Clone, Debug)]
pub(super) struct Voting<S: Scalar> {
    conditions: Conditions<S>,
    escalier: Vec<Term>,
    chains: Chains,
    /// The product of a row with some values is that term's coefficient in their interpolant.
    functionals: Matrix<S>,
    /// The values of the first term of each chain.
    starts: Matrix<S>,
    /// The rank of each form's lead, increasing, with the number of the form.
    leads: Vec<(usize, usize)>,
    /// For the coefficients whose good terms the grades do not show.
    good_terms: OnceBox<Option<GoodTerms>>,
}

/// The code, as a word needs it.
pub(super) struct Code<'a, S: Scalar> {
    pub(super) support: &'a Support<S>,
    pub(super) forms: &'a Forms<S>,
    /// The values of the forms.
    pub(super) values: &'a Matrix<S>,
    pub(super) radius: usize,
    /// That on the distance.
    pub(super) bound: usize,
}

impl<S: Scalar> Voting<S> {
    pub(super) fn new(
        support: &Support<S>,
        order: &Order,
        forms: &Forms<S>,
    ) -> Result<Self, Error> {
        support.admit_squares(4)?;
        let (plan, increasing) = (support.fastest_plan()?, support.increasing()?);
        let (conditions, size) = (plan.conditions().clone(), increasing.len());
        let escalier = pick(plan.terms(), &increasing);
        let chains = Chains::new(&escalier, conditions.variables(), order);

        // The columns of C are contiguous.
        let inverse = plan.inverse_matrix()?;
        let columns = increasing.iter().map(|&place| &inverse.as_slice()[place * size..][..size]);
        let functionals = Matrix::from_rows(size, columns);
        let starts =
            conditions.term_values(&pick(&escalier, &chains.starts), support.field().one());

        let leads = by_rank(&forms.leads, &increasing);
        Ok(Self {
            conditions,
            escalier,
            chains,
            functionals,
            starts,
            leads,
            good_terms: OnceBox::new(),
        })
    }

    /// The coefficients on the forms, if a codeword is within the radius. Otherwise they may be anything.
    pub(super) fn message(
        &self,
        code: &Code<'_, S>,
        word: &Word<S>,
    ) -> Result<Option<Vec<S>>, Error> {
        if !word.erasures.is_empty() {
            return self.beside_erasures(code, word);
        }
        let field = self.conditions.field();
        let mut walk = Walk::new(self, &word.symbols);
        let mut message = vec![field.zero(); self.leads.len()];
        for (index, &(lead, form)) in self.leads.iter().enumerate().rev() {
            self.conditions.control().report(self.leads.len() - 1 - index, self.leads.len())?;
            let (ratio, values) = ([self.chains.grade(lead), &Term::one()], &code.values[form]);
            let Some(steps) = walk.go_down_to(ratio, code.radius) else { return Ok(None) };

            // Each false vote is one more error, so few of them decide nothing.
            let (tally, entries) = walk.poll(&steps, values);
            let coefficient = match tally.total() > 2 * (code.radius - walk.errors) {
                true => tally.majority(),
                false => self.plain_vote(code, index, [&walk.word, values], &[])?,
            };
            let Some(coefficient) = coefficient else { return Ok(None) };

            field.add_scaled(&mut walk.word, &field.neg(&coefficient), values);
            for (step, [entry, offset]) in steps.into_iter().zip(entries) {
                walk.clear(step, field.sub(&entry, &field.mul(&coefficient, &offset)));
            }
            message[form] = coefficient;
        }
        Ok(Some(message))
    }

    /// The walk knows no erasures, so each coefficient then has a vote of its own.
    fn beside_erasures(&self, code: &Code<'_, S>, word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        let (field, mut rest) = (self.conditions.field(), word.symbols.clone());
        let mut message = vec![field.zero(); self.leads.len()];
        for (index, &(_, form)) in self.leads.iter().enumerate().rev() {
            self.conditions.control().report(self.leads.len() - 1 - index, self.leads.len())?;
            let values = &code.values[form];
            let Some(coefficient) =
                self.plain_vote(code, index, [&rest, values], &word.erasures)?
            else {
                return Ok(None);
            };
            field.add_scaled(&mut rest, &field.neg(&coefficient), values);
            message[form] = coefficient;
        }
        Ok(Some(message))
    }

    fn plain_vote(
        &self,
        code: &Code<'_, S>,
        index: usize,
        values: [&[S]; 2],
        erasures: &[usize],
    ) -> Result<Option<S>, Error> {
        let field = self.conditions.field();
        let good = self.good_terms.get_or_try_init(|| {
            let (plan, increasing) = (code.support.fastest_plan()?, code.support.increasing()?);
            order_bound::find(plan, &increasing, &code.forms.rows(field), code.bound).map(Box::new)
        })?;

        // With no order bound the radius is that of the footprint, and the walk has had all those votes.
        let Some(good) = good else { return Ok(None) };
        let (ranks, leads) = by_lead(&good.pairs[index]);
        let terms = self.conditions.term_values(&pick(&self.escalier, &ranks), field.one());
        let (terms, kept) = plain_vote::vanishing_rows(field, terms, erasures);
        Ok(plain_vote::vote(
            field,
            terms,
            &self.functionals.select_rows(&pick(&leads, &kept)),
            values,
        ))
    }
}

/// The ranks and the leads of some pairs, by increasing lead.
fn by_lead(pairs: &[[u32; 2]]) -> (Vec<usize>, Vec<usize>) {
    let mut pairs = pairs.to_vec();
    pairs.sort_by_key(|&[_, lead]| lead as usize);
    pairs.into_iter().map(|[rank, lead]| (rank as usize, lead as usize)).unzip()
}

fn by_rank(leads: &[usize], increasing: &[usize]) -> Vec<(usize, usize)> {
    let ranks = inverse_permutation(increasing);
    let mut leads = Vec::from_iter(leads.iter().map(|&place| ranks[place]).zip(0..));
    leads.sort_by_key(|&(rank, _)| rank);
    leads
}

/// A locator, and the next term at which it has to be looked at.
struct Step<'a> {
    chains: &'a Chains,
    locator: usize,
    /// That of the locator's lead.
    grade: Term,
    column: usize,
}

impl Step<'_> {
    fn ratio(&self) -> [&Term; 2] {
        [self.chains.grade(self.column), &self.grade]
    }
}

impl Ord for Step<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.chains.compare_ratios(self.ratio(), other.ratio())
    }
}

impl PartialOrd for Step<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Step<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Step<'_> {}

/// A former locator a, where a·e is led by a term of some chain.
struct Pivot<S> {
    /// The exponent of x in that term. With no such locator yet, it is the height of the chain.
    exponent: u32,
    /// The values of a, and −1 over the leading coefficient.
    row: Option<(Vec<S>, S)>,
}

/// The elimination for one word.
struct Walk<'a, S: Scalar> {
    voting: &'a Voting<S>,
    field: &'a S::Field,
    /// The word, less the forms whose coefficients are known.
    word: Vec<S>,
    locators: Matrix<S>,
    pivots: Vec<Pivot<S>>,
    steps: BinaryHeap<Step<'a>>,
    /// There are at least so many.
    errors: usize,
    scratch: Vec<S>,
}

impl<'a, S: Scalar> Walk<'a, S> {
    fn new(voting: &'a Voting<S>, word: &[S]) -> Self {
        let chains = &voting.chains;
        let first_step = |(locator, &start): (usize, &usize)| Step {
            chains,
            locator,
            grade: chains.grade(start).clone(),
            column: word.len() - 1,
        };
        Self {
            voting,
            field: voting.conditions.field(),
            word: word.to_vec(),
            locators: voting.starts.clone(),
            pivots: Vec::from_iter(
                chains.heights.iter().map(|&exponent| Pivot { exponent, row: None }),
            ),
            steps: Vec::from_iter(chains.starts.iter().enumerate().map(first_step)).into(),
            errors: 0,
            scratch: word.to_vec(),
        }
    }

    /// Takes the steps above a ratio, and returns those at it. Returns `None` at too many errors.
    fn go_down_to(&mut self, ratio: [&Term; 2], radius: usize) -> Option<Vec<Step<'a>>> {
        let mut level = Vec::new();
        while self.errors <= radius {
            let chains = &self.voting.chains;
            let side = self.steps.peek().map(|step| chains.compare_ratios(step.ratio(), ratio));
            match side {
                None | Some(Ordering::Less) => return Some(level),
                Some(Ordering::Equal) => level.extend(self.steps.pop()),
                Some(Ordering::Greater) => {
                    let step = self.steps.pop()?;
                    let entry = self.entry(&step);
                    self.clear(step, entry);
                }
            }
        }
        None
    }

    /// The coefficient of the step's term in a·v. It leaves that of any other a·u as `scratch·u`.
    fn entry(&mut self, step: &Step<'_>) -> S {
        lexgame_job::checkpoint(lexgame_job::parallel::cost::<S>(4 * self.word.len()));
        self.scratch.clone_from_slice(&self.locators[step.locator]);
        self.field.multiply_entries(&mut self.scratch, &self.voting.functionals[step.column]);
        self.field.dot(&self.scratch, &self.word)
    }

    /// The votes on a form's coefficient, and each step's entry in a·v and in a·f.
    fn poll(&mut self, steps: &[Step<'_>], form: &[S]) -> (Tally<S>, Vec<[S; 2]>) {
        let mut tally = Tally::new();
        let mut entries = Vec::new();
        for step in steps {
            let entry = self.entry(step);
            let offset = self.field.dot(&self.scratch, form);

            let (chain, exponent) = self.voting.chains.places[step.column];
            let votes = self.pivots[chain].exponent.saturating_sub(exponent) as usize;
            if votes > 0
                && let Some(inverse) = self.field.inverse(&offset)
            {
                tally.add(self.field.mul(&entry, &inverse), votes);
            }
            entries.push([entry, offset]);
        }
        (tally, entries)
    }

    /// Makes the entry of a step 0, and queues the locator's next step.
    fn clear(&mut self, mut step: Step<'a>, entry: S) {
        let (chains, field) = (&self.voting.chains, self.field);
        let (chain, exponent) = chains.places[step.column];
        let x = &self.voting.conditions.coordinates()[chains.variable];
        let (locator, pivot) = (&mut self.locators[step.locator], &mut self.pivots[chain]);

        let mut columns_left = step.column;
        if let Some(inverse) = field.inverse(&entry) {
            let raise = pivot.exponent.saturating_sub(exponent);
            let former = (raise > 0).then(|| locator.to_vec());
            multiply_by_powers(field, locator, x, raise.into());
            if let Some((row, scale)) = &pivot.row {
                self.scratch.clone_from_slice(row);
                multiply_by_powers(
                    field,
                    &mut self.scratch,
                    x,
                    exponent.saturating_sub(pivot.exponent).into(),
                );
                field.add_scaled(locator, &field.mul(&entry, scale), &self.scratch);
            }

            if let Some(former) = former {
                *pivot = Pivot { exponent, row: Some((former, field.neg(&inverse))) };
                self.errors += raise as usize;
                step.grade = chains.raised(&step.grade, raise);
                columns_left = chains.count_below(&chains.raised(chains.grade(step.column), raise));
            }
        }

        if let Some(column) = columns_left.checked_sub(1) {
            self.steps.push(Step { column, ..step });
        }
    }
}
