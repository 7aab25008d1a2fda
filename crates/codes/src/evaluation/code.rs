//! A code, and its matrices. Each is made on request.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Scratch, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::Control;
use lexgame_poly::{Polynomial, Term};
use nalgebra::DMatrix;
use once_cell::race::OnceBox;

use super::encoder::Encoder;
use super::forms::Forms;
use super::grid::GridDecoder;
use super::support::Support;
use super::voting::Voting;
use crate::Error;
use crate::error::check_symbols;
use crate::words::{images, one_row, padded};

/// The values at some points of the span of some polynomials. Position i belongs to point i.
///
/// A message has a coefficient for each polynomial of the [`basis`](Self::basis). The calls that return
/// no `Result` keep to no [`Control`]: see [`prepare`](Self::prepare).
#[derive(Clone, Debug)]
pub struct EvaluationCode<S: Scalar> {
    pub(super) support: Support<S>,
    /// The leads of the reduced normal forms.
    pub(super) terms: Vec<Term>,
    pub(super) encoder: Encoder<S>,
    /// If the basis is not those forms.
    pub(super) given: Option<Given<S>>,
    pub(super) kept: Kept<S>,
}

/// The polynomials of a basis of the caller's own.
#[derive(Clone, Debug)]
pub(super) enum Basis<S: Scalar> {
    Polynomials(Arc<[Polynomial<S>]>),
    /// The coefficients of their normal forms, on the terms of the support's fastest plan.
    NormalForms(Matrix<S>),
}

/// A basis of the caller's own.
#[derive(Clone, Debug)]
pub(super) struct Given<S: Scalar> {
    pub(super) basis: Basis<S>,
    /// The places in the caller's list of the polynomials that are left out.
    pub(super) left_out: Vec<usize>,
    /// A message on the forms, times this, is the one on the polynomials.
    pub(super) change: Matrix<S>,
}

/// What has been worked out so far.
#[derive(Clone, Debug)]
pub(super) struct Kept<S: Scalar> {
    pub(super) forms: OnceBox<Forms<S>>,
    pub(super) order_bound: OnceBox<Option<usize>>,
    pub(super) is_cartesian: OnceBox<bool>,
    pub(super) grid_decoder: OnceBox<GridDecoder<S>>,
    /// With the values of the forms, unless those are the generator.
    pub(super) voting: OnceBox<(Voting<S>, Option<Matrix<S>>)>,
    escalier: OnceBox<Vec<Term>>,
}

impl<S: Scalar> Kept<S> {
    pub(super) fn new(forms: Option<Forms<S>>) -> Self {
        Self {
            forms: forms.map_or_else(OnceBox::new, |forms| OnceBox::with_value(Box::new(forms))),
            order_bound: OnceBox::new(),
            is_cartesian: OnceBox::new(),
            grid_decoder: OnceBox::new(),
            voting: OnceBox::new(),
            escalier: OnceBox::new(),
        }
    }
}

/// A generator whose codewords show their messages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Systematic<S: Scalar> {
    /// The first places whose symbols are independent, increasing.
    pub information_set: Vec<usize>,
    /// The generator that is the identity at those places.
    pub generator: DMatrix<S>,
}

impl<S: Scalar> EvaluationCode<S> {
    /// The number of points.
    pub fn length(&self) -> usize {
        self.support.len()
    }

    /// The number of symbols of a message.
    pub fn dimension(&self) -> usize {
        self.terms.len()
    }

    /// The leads of the reduced normal forms of the code's polynomials.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The polynomials whose values are the rows of the generator.
    pub fn basis(&self) -> Vec<Polynomial<S>> {
        let field = self.field();
        let on_escalier = |rows: &Matrix<S>| {
            let terms = self.support.fastest_plan().expect("the rows are on its terms").terms();
            let form = |row: &[S]| {
                Polynomial::over(field.clone(), terms.iter().cloned().zip(row.to_vec()))
            };
            Vec::from_iter(rows.iter().map(form))
        };
        let monomial = |term: &Term| Polynomial::over(field.clone(), [(term.clone(), field.one())]);

        match (self.given.as_ref().map(|given| &given.basis), self.kept.forms.get()) {
            (Some(Basis::Polynomials(polynomials)), _) => polynomials.to_vec(),
            (Some(Basis::NormalForms(rows)), _) => on_escalier(rows),
            (None, Some(forms)) if !forms.are_terms() => on_escalier(&forms.rows(field)),
            (None, _) => Vec::from_iter(self.terms.iter().map(monomial)),
        }
    }

    /// The places in the list of [`of_polynomials`](Self::of_polynomials) of those that depend on
    /// earlier ones, and so have no symbol in a message.
    pub fn left_out(&self) -> &[usize] {
        self.given.as_ref().map_or(&[], |given| &given.left_out)
    }

    /// Works out the escalier under the control.
    ///
    /// [`escalier`](Self::escalier) and [`distance_bound`](Self::distance_bound) need it and cannot fail,
    /// so otherwise they work it out under none. It may cost far more than the generator.
    ///
    /// # Errors
    /// The job is halted.
    pub fn prepare(&self) -> Result<(), Error> {
        self.kept
            .escalier
            .get_or_try_init(|| Ok(Box::new(self.support.plan()?.terms().to_vec())))
            .map(drop)
    }

    /// All the standard terms. Term i belongs to point i.
    pub fn escalier(&self) -> &[Term] {
        _ = self.prepare();
        self.kept.escalier.get_or_init(|| {
            Box::new(self.support.unchecked().plan().expect("nothing halts it").terms().to_vec())
        })
    }

    /// The generator matrix: for each polynomial of the basis, its values at the points.
    pub fn generator(&self) -> DMatrix<S> {
        let unchecked = |_| self.encoder.generator(&self.support.unchecked());
        self.generator_rows().or_else(unchecked).expect("nothing halts it").into()
    }

    /// The same by rows, as the code keeps it from then on.
    ///
    /// # Errors
    /// The job is halted.
    pub fn generator_rows(&self) -> Result<&Matrix<S>, Error> {
        self.encoder.generator(&self.support)
    }

    /// A parity-check matrix: independent rows, which are orthogonal to just the codewords.
    ///
    /// It takes O(length²) memory.
    ///
    /// # Errors
    /// The job is halted.
    pub fn parity_check(&self) -> Result<DMatrix<S>, Error> {
        self.support.admit_squares(4)?;
        self.control().watch(|| {
            // A word w has the coefficients w·C, so the residues of the rows of C check it.
            let inverse = Matrix::from(self.support.fastest_plan()?.inverse_matrix()?);
            Ok(self.forms()?.residues(self.field(), &inverse).transpose().into())
        })
    }

    /// The systematic form, in O(dimension²·length) time.
    ///
    /// # Errors
    /// The job is halted.
    pub fn systematic(&self) -> Result<Systematic<S>, Error> {
        /// The generator, what its elimination keeps, and the result in two layouts.
        const COPIES: usize = 5;

        let field = self.field();
        self.control().admit_copies::<S>(COPIES, self.dimension(), self.length())?;
        self.control().watch(|| {
            let mut echelon = Echelon::over(field.clone(), self.length());
            echelon.push(&mut Vectors::new(field.clone(), self.generator_rows()?.clone()));
            let reduced = echelon.reduced().into_matrix();

            let rows = by_pivot(echelon.pivots());
            let information_set = pick(echelon.pivots(), &rows);
            let mut generator = reduced.select_rows(&rows);
            for i in 0..self.dimension() {
                for (j, &place) in information_set.iter().enumerate() {
                    generator[i][place] = field.natural((i == j).into());
                }
            }
            Ok(Systematic { information_set, generator: generator.into() })
        })
    }

    /// The codeword of a message, by one evaluation. On the terms 1, x, x², … of a line,
    /// it may leave out zeros at its end.
    ///
    /// # Errors
    /// There is not one scalar of this field for each term, or the job is halted.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        let is_short_polynomial = message.len() < self.dimension() && self.is_on_powers();
        let len = if is_short_polynomial { self.dimension() } else { message.len() };
        let message = &*padded(self.field(), message, len);
        Ok(self.encode_many(one_row(message))?.into_entries())
    }

    /// The codeword of each row.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), or the job is halted.
    pub fn encode_many(&self, messages: MatrixRef<'_, S>) -> Result<Matrix<S>, Error> {
        /// The codewords, and the room that their product works in.
        const COPIES: usize = 2;

        if messages.rows() == 0 {
            return Ok(Matrix::new(Vec::new(), 0, self.length()));
        }
        for message in messages.iter() {
            check_symbols(self.field(), [self.dimension(), message.len()], message)?;
        }
        self.control().admit_copies::<S>(COPIES, messages.rows(), self.length())?;
        self.control().watch(|| self.encoder.encode(&self.support, messages))
    }

    pub(super) fn field(&self) -> &S::Field {
        self.support.field()
    }

    pub(super) fn control(&self) -> &Control {
        self.support.control()
    }

    pub(super) fn forms(&self) -> Result<&Forms<S>, Error> {
        let of_terms = || Ok(Box::new(Forms::of_terms(self.support.fastest_plan()?, &self.terms)));
        self.kept.forms.get_or_try_init(of_terms)
    }

    /// Whether each reduced normal form is one term.
    pub(super) fn is_of_terms(&self) -> bool {
        self.kept.forms.get().is_none_or(Forms::are_terms)
    }

    /// Whether the points are on a line, and the basis is 1, x, x², ….
    fn is_on_powers(&self) -> bool {
        let are_powers = (0..).zip(&self.terms).all(|(e, term)| term.degree() == e);
        let is_line = self.support.points().variables() == 1;
        is_line && self.given.is_none() && self.is_of_terms() && are_powers
    }

    /// The message on the basis, from the one on the forms.
    pub(super) fn on_basis(&self, message: Vec<S>) -> Vec<S> {
        match &self.given {
            Some(given) => {
                images(self.field(), one_row(&Scratch::from(message)), given.change.view())
                    .into_entries()
            }
            None => message,
        }
    }
}

/// The rows that have these pivots, from the first column on.
fn by_pivot(pivots: &[usize]) -> Vec<usize> {
    let mut rows = Vec::from_iter(0..pivots.len());
    rows.sort_by_key(|&row| pivots[row]);
    rows
}
