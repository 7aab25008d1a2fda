//! Polynomials in blocks, and reduction by them.
//!
//! Many polynomials are reduced at once, one in each *lane* of a matrix with a row for each monomial.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, pick};
use lexgame_job::{Control, Halt, checkpoint, parallel, times};
use lexgame_poly::{Order, Polynomial, Term, increasing};

use super::layout::{Builder, Group, Layout, Support};
use super::monomials::{Monomial, Monomials, Ranking};
use super::pairs::{Element, Multiple, Pairs};
use crate::system::base;

/// More lanes make the products no faster.
pub(super) const MOST_LANES: usize = 256;
/// Sparse polynomials that leave a basis are copied, and their longer terms take memory of their own.
const COPIES: usize = 3;

/// Monic polynomials, which may or may not be a Gröbner basis yet.
pub(crate) struct Basis<'a, S: Scalar> {
    pub(super) field: &'a S::Field,
    pub(super) control: &'a Control,
    pub(super) monomials: Monomials,
    pub(super) pairs: Pairs,
    supports: Vec<Support>,
    /// For each block, a column for each of its rows, with the coefficients on its support.
    tails: Vec<Matrix<S>>,
    scalars: usize,
    /// The bytes that a rival holds meanwhile.
    pub(crate) beside: usize,
}

impl<'a, S: Scalar> Basis<'a, S> {
    pub(crate) fn new(field: &'a S::Field, control: &'a Control, ranking: Ranking) -> Self {
        let (monomials, pairs) = (Monomials::new(ranking), Pairs::default());
        Self {
            field,
            control,
            monomials,
            pairs,
            supports: Vec::new(),
            tails: Vec::new(),
            scalars: 0,
            beside: 0,
        }
    }

    /// Adds a polynomial that is not 0: as an element if all of them are known to be a basis, and otherwise to
    /// wait for its turn.
    pub(crate) fn add_equation(&mut self, terms: &[Term], coefficients: &[S], is_element: bool) {
        let monomials = Vec::from_iter(terms.iter().map(|term| self.monomials.of_term(term)));
        let order = self.monomials.decreasing(&monomials);
        let scale = self.field.inverse(&coefficients[order[0]]).expect("no coefficient is 0");
        let mut tail = pick(coefficients, &order[1..]);
        self.field.scale(&mut tail, &scale);

        let support = pick(&monomials, &order[1..]);
        let tail = Matrix::new(tail, 1, support.len());
        let element = self.add_block(&[monomials[order[0]]], support, tail)[0];
        match is_element {
            true => self.pairs.add_without_pairs(&self.monomials, element),
            false => self.pairs.add_equation(element),
        }
    }

    /// Stores rows with decreasing leads, and their tails on a decreasing support.
    pub(super) fn add_block(
        &mut self,
        leads: &[Monomial],
        support: Vec<Monomial>,
        tails: Matrix<S>,
    ) -> Vec<Element> {
        let start = |&lead: &Monomial| {
            support.partition_point(|&other| self.monomials.compare(other, lead).is_gt())
        };
        let (block, starts) = (self.supports.len(), Vec::from_iter(leads.iter().map(start)));
        self.scalars += tails.rows() * tails.columns();
        self.supports.push(Support { monomials: support, starts });
        self.tails.push(tails.transpose());
        Vec::from_iter(leads.iter().enumerate().map(|(row, &lead)| Element { block, row, lead }))
    }

    pub(crate) fn field(&self) -> &'a S::Field {
        self.field
    }

    pub(crate) fn control(&self) -> &'a Control {
        self.control
    }

    pub(crate) fn variables(&self) -> usize {
        self.monomials.variables()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.scalars * size_of::<S>() + self.monomials.bytes()
    }

    /// Whether an element has just one variable.
    pub(crate) fn has_univariate(&self) -> bool {
        self.pairs.minimal.iter().any(|element| {
            let Some(variable) = base(&self.monomials.term(element.lead)) else { return false };
            self.tail(element).all(|(monomial, _)| {
                let mut exponents = self.monomials.exponents(monomial).iter().enumerate();
                exponents.all(|(other, &exponent)| other == variable || exponent == 0)
            })
        })
    }

    /// The elements, with some variables in the places of its own.
    pub(crate) fn elements(&self, variables: &[usize]) -> Result<Vec<Polynomial<S>>, Halt> {
        let terms = self.pairs.minimal.iter().map(|element| 1 + self.tail(element).count()).sum();
        self.control.beside(self.bytes()).admit::<(Term, S)>(COPIES, terms)?;
        let term = |monomial: Monomial| {
            let own = self.monomials.term(monomial);
            Term::from_factors(own.factors().rev().map(|(place, e)| (variables[place], e)))
        };
        let polynomial = |element: &Element| {
            checkpoint(256 * self.supports[element.block].monomials.len());
            let tail = self.tail(element).map(|(monomial, a)| (term(monomial), a.clone()));
            Polynomial::over(
                self.field.clone(),
                tail.chain([(term(element.lead), self.field.one())]),
            )
        };
        Ok(self.pairs.minimal.iter().map(polynomial).collect())
    }

    /// The terms below an element's lead.
    fn tail(&self, element: &Element) -> impl Iterator<Item = (Monomial, &S)> {
        let (support, row) = (&self.supports[element.block], element.row);
        let coefficients = self.tails[element.block].iter().map(move |column| &column[row]);
        let summands = support.monomials.iter().copied().zip(coefficients);
        summands.skip(support.starts[row]).filter(|(_, a)| !self.field.is_zero(a))
    }

    pub(crate) fn leads(&self) -> Vec<Term> {
        Vec::from_iter(self.pairs.minimal.iter().map(|element| self.monomials.term(element.lead)))
    }

    /// A row for each of some distinct terms: its normal form on an escalier, which has all the standard terms.
    pub(crate) fn normal_forms(
        &mut self,
        terms: &[Term],
        escalier: &[Term],
    ) -> Result<Matrix<S>, Halt> {
        let [terms, escalier] = [terms, escalier]
            .map(|terms| Vec::from_iter(terms.iter().map(|t| self.monomials.of_term(t))));
        let mut places = vec![0; self.monomials.len()];
        for (place, &monomial) in escalier.iter().enumerate() {
            places[monomial as usize] = place;
        }

        let mut forms = Matrix::filled(self.field.zero(), terms.len(), escalier.len());
        for (batch, terms) in terms.chunks(MOST_LANES).enumerate() {
            let (layout, lanes) = self.remainders(terms)?;
            for &column in &layout.standard {
                let place = places[layout.columns[column] as usize];
                for (lane, coefficient) in lanes[column].iter().enumerate() {
                    forms[batch * MOST_LANES + lane][place].clone_from(coefficient);
                }
            }
        }
        Ok(forms)
    }

    /// Each lead less its normal form, from the least up.
    pub(crate) fn reduced(&mut self) -> Result<Vec<Polynomial<S>>, Halt> {
        let field = self.field;
        let leads = Vec::from_iter(self.pairs.minimal.iter().rev().map(|element| element.lead));
        let (mut polynomials, mut terms) = (Vec::new(), 0);
        for leads in leads.chunks(MOST_LANES) {
            self.control.report(polynomials.len(), self.pairs.minimal.len())?;
            let (layout, lanes) = self.remainders(leads)?;
            let remainders = lanes.select_rows(&layout.standard).transpose();
            let term = |&column: &usize| self.monomials.term(layout.columns[column]);
            let standard = Vec::from_iter(layout.standard.iter().map(term));
            let order = increasing(&standard, &Order::Lex);

            for (&lead, remainder) in leads.iter().zip(remainders.iter()) {
                checkpoint(64 * order.len());
                let places = order.iter().filter(|&&i| !field.is_zero(&remainder[i]));
                terms += 1 + places.clone().count();
                self.control.beside(self.bytes()).admit::<(Term, S)>(COPIES, terms)?;

                let mut summands = Vec::from_iter(
                    places.map(|&i| (standard[i].clone(), field.neg(&remainder[i]))),
                );
                let lead = self.monomials.term(lead);
                summands.insert(summands.partition_point(|(t, _)| *t < lead), (lead, field.one()));
                polynomials.push(Polynomial::over(field.clone(), summands));
            }
        }
        Ok(polynomials)
    }

    /// The normal form of each of some distinct monomials, in a lane.
    fn remainders(&mut self, monomials: &[Monomial]) -> Result<(Layout, Matrix<S>), Halt> {
        let layout = self.layout(&[], monomials)?;
        let mut lanes = self.lanes(&layout, monomials.len())?;
        for lane in 0..monomials.len() {
            lanes[lane][lane] = self.field.one();
        }
        self.reduce(&layout, &mut lanes);
        Ok((layout, lanes))
    }

    pub(super) fn layout(
        &mut self,
        multiples: &[Multiple],
        first: &[Monomial],
    ) -> Result<Layout, Halt> {
        let control = &self.control.beside(self.scalars * size_of::<S>() + self.beside);
        Builder {
            monomials: &mut self.monomials,
            pairs: &self.pairs,
            supports: &self.supports,
            control,
        }
        .build(multiples, first)
    }

    /// So many polynomials 0.
    pub(super) fn lanes(&self, layout: &Layout, count: usize) -> Result<Matrix<S>, Halt> {
        self.control
            .beside(self.bytes() + self.beside)
            .admit::<S>(layout.columns.len() + 6 * layout.standard.len(), count)?;
        Ok(Matrix::filled(self.field.zero(), layout.columns.len(), count))
    }

    /// Leaves the remainders in the standard columns.
    pub(super) fn reduce(&self, layout: &Layout, lanes: &mut Matrix<S>) {
        for (group, range) in &layout.schedule {
            let group = &layout.reducers[*group];
            let rows = &group.rows[range.clone()];
            let factors =
                Matrix::from_rows(lanes.columns(), rows.iter().map(|&(_, column)| &lanes[column]));
            self.subtract_tails(group, rows, &factors, lanes);
        }
    }

    /// Subtracts the tails of some rows of a group, each times its row of factors.
    pub(super) fn subtract_tails(
        &self,
        group: &Group,
        rows: &[(usize, usize)],
        factors: &Matrix<S>,
        lanes: &mut Matrix<S>,
    ) {
        /// With fewer rows of words, a product does not repay copying its result.
        const FEW: usize = 3;
        /// The columns whose sums stay in the cache.
        const STRIP: usize = 512;

        let (field, support, tails) =
            (self.field, &self.supports[group.block], &self.tails[group.block]);
        let start = support.starts[rows[0].0];
        let columns = Vec::from_iter(group.columns(support, start));
        let cost = parallel::cost::<S>(times([columns.len(), rows.len() + 2, lanes.columns()]));
        checkpoint(cost);

        if rows.len() < FEW && size_of::<S>() <= 8 {
            for (&(row, _), factors) in rows.iter().zip(factors.iter()) {
                for (place, &column) in (start..).zip(&columns) {
                    field.add_scaled(&mut lanes[column], &field.neg(&tails[place][row]), factors);
                }
            }
            return;
        }

        let strips = columns.len().div_ceil(STRIP).next_multiple_of(parallel::threads(cost));
        let height = columns.len().div_ceil(strips.max(1)).max(1);
        let differences =
            parallel::map(columns.chunks(height).enumerate(), cost, |(i, columns)| {
                let mut entries = Vec::with_capacity(columns.len() * rows.len());
                for place in (start + i * height..).take(columns.len()) {
                    let all = &tails[place];
                    entries.extend(rows.iter().map(|&(row, _)| all[row].clone()));
                }
                let coefficients = Matrix::new(entries, columns.len(), rows.len());

                let mut strip = lanes.select_rows(columns);
                field.add_product(
                    strip.view_mut(),
                    &field.integer(-1),
                    coefficients.view(),
                    factors.view(),
                );
                strip
            });
        for (&column, row) in columns.iter().zip(differences.iter().flat_map(Matrix::iter)) {
            lanes[column].clone_from_slice(row);
        }
    }
}
