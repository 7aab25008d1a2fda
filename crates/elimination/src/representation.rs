//! The quotient algebra, by its multiplication matrices.
//!
//! Row l of Aₕ is the normal form of xₕ·tₗ. That is a unit vector where the product is standard, so
//! only the normal forms of the other products, the *border*, are stored, once each.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_barcode::OrderIdeal;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, times};
use lexgame_poly::{Order, Term, TermOrder, increasing};
use lexgame_quotient::{Conditions, Error, GroebnerBasis};
use nalgebra::DMatrix;

use crate::walk::{Action, eliminate};

/// A Gröbner representation: standard terms, and the matrix of multiplication by each variable.
#[derive(Clone, Debug)]
pub struct Representation<S: Scalar> {
    pub(crate) field: S::Field,
    pub(crate) control: Control,
    pub(crate) escalier: Vec<Term>,
    /// For each variable and each standard term, where their product is.
    pub(crate) products: Vec<Vec<Place>>,
    pub(crate) border: Vec<BorderTerm>,
    pub(crate) border_rows: HashMap<Term, usize>,
    /// The normal form of each border term.
    pub(crate) forms: Matrix<S>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Standard(usize),
    Border(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct BorderTerm {
    pub(crate) term: Term,
    /// The variables and standard terms of which it is the product.
    pub(crate) sources: Vec<(usize, usize)>,
}

impl BorderTerm {
    pub(crate) fn is_corner(&self) -> bool {
        self.sources.len() == self.term.factors().len()
    }
}

impl<S: Scalar> Representation<S> {
    /// Takes an order ideal, in any order, and a matrix for each variable, whose row l is the normal
    /// form of the variable times term l. Checking them takes O(n²N³) time.
    ///
    /// # Errors
    /// The terms are no order ideal, a matrix has the wrong size, or the matrices are not those of an ideal.
    pub fn from_matrices(
        field: S::Field,
        escalier: Vec<Term>,
        matrices: &[DMatrix<S>],
    ) -> Result<Self, Error> {
        OrderIdeal::new(matrices.len(), escalier.iter().cloned())?;
        let expected = escalier.len();
        if let Some(found) =
            matrices.iter().flat_map(|a| [a.nrows(), a.ncols()]).find(|&n| n != expected)
        {
            return Err(Error::WrongLength { expected, found });
        }
        matrices.iter().try_for_each(|matrix| field.vet(matrix.as_slice()))?;
        let matrices: Vec<Matrix<S>> = matrices.iter().map(Matrix::from).collect();
        let mut this = Self::without_forms(field, Control::default(), matrices.len(), escalier);
        let form = |b: &BorderTerm| b.sources.first().map_or(&[][..], |&(h, l)| &matrices[h][l]);
        this.forms = Matrix::from_rows(expected, this.border.iter().map(form));

        let product = |g: usize, h: usize| {
            let mut product = Matrix::filled(this.field.zero(), expected, expected);
            this.field.add_product(
                product.view_mut(),
                &this.field.one(),
                matrices[g].view(),
                matrices[h].view(),
            );
            product
        };
        let fits = |h: usize| {
            this.matrix(h) == matrices[h] && (0..h).all(|g| product(g, h) == product(h, g))
        };
        let is_ideal = (0..matrices.len()).all(fits);
        is_ideal.then_some(this).ok_or(Error::NotAnIdeal)
    }

    /// The representation on the escalier of some conditions, from an engine's normal forms.
    ///
    /// `normal_forms` gives a row on the escalier for each of some terms, and is taken on trust. It
    /// is asked only for the border terms that do not follow cheaply from others.
    ///
    /// # Errors
    /// Those of `normal_forms`, or the border does not fit in memory.
    pub fn from_normal_forms(
        conditions: &Conditions<S>,
        escalier: Vec<Term>,
        normal_forms: impl FnOnce(&[Term]) -> Result<Matrix<S>, Error>,
    ) -> Result<Self, Error> {
        /// Multiplying by x1 beats a normal form while A₁ has at most this many dense rows.
        const SPARSE: usize = 32;

        let (field, control) = (conditions.field().clone(), conditions.control().clone());
        let variables = conditions.variables();

        // A variable that is not standard puts all its multiples in the border, before any is listed.
        let (size, standard) =
            (escalier.len(), escalier.iter().filter(|term| term.degree() == 1).count());
        control.admit::<S>(times([2, variables - standard, size]), size)?;
        let mut this = Self::without_forms(field, control, variables, escalier);
        this.control.admit::<S>(2 * this.border.len(), size)?;

        // The form of x1·t follows from that of t.
        let dense = this
            .products
            .iter()
            .take(1)
            .flatten()
            .filter(|place| matches!(place, Place::Border(_)));
        let is_cheap = dense.count() <= SPARSE && !S::Field::IS_RATIONAL;
        let quotient =
            |b: &BorderTerm| this.border_rows.get(&b.term.over(0).filter(|_| is_cheap)?).copied();
        let quotients: Vec<Option<usize>> = this.border.iter().map(quotient).collect();
        let (derived, asked): (Vec<usize>, Vec<usize>) =
            (0..quotients.len()).partition(|&b| quotients[b].is_some());

        let answers =
            normal_forms(&Vec::from_iter(asked.iter().map(|&b| this.border[b].term.clone())))?;
        if derived.is_empty() {
            return Ok(Self { forms: answers, ..this });
        }
        this.forms = Matrix::filled(this.field.zero(), this.border.len(), size);
        for (&b, form) in asked.iter().zip(answers.iter()) {
            this.forms[b].clone_from_slice(form);
        }
        let places = increasing(derived.iter().map(|&b| &this.border[b].term), &Order::Lex);
        for b in places.into_iter().map(|i| derived[i]) {
            let quotient = quotients[b].expect("the term is derived");
            let form = this.times(0, &this.forms[quotient]);
            this.forms[b].clone_from_slice(&form);
        }
        Ok(this)
    }

    /// The normal form of a variable times a row, in O(N) for each of its terms that leaves the escalier.
    ///
    /// # Panics
    /// If there is no such variable, or the row does not have a coefficient for each standard term.
    pub fn times(&self, variable: usize, vector: &[S]) -> Vec<S> {
        assert_eq!(vector.len(), self.escalier.len());
        let field = &self.field;
        let mut product = vec![field.zero(); vector.len()];
        for (place, a) in self.products[variable].iter().zip(vector) {
            match *place {
                _ if field.is_zero(a) => {}
                Place::Standard(j) => product[j] = field.add(&product[j], a),
                Place::Border(b) => field.add_scaled(&mut product, a, &self.forms[b]),
            }
        }
        product
    }

    /// Everything but the normal forms. The border of the empty escalier is 1.
    pub(crate) fn without_forms(
        field: S::Field,
        control: Control,
        variables: usize,
        escalier: Vec<Term>,
    ) -> Self {
        let standard: HashMap<Term, usize> = escalier.iter().cloned().zip(0..).collect();
        let forms = Matrix::new(Vec::new(), usize::from(escalier.is_empty()), escalier.len());
        let products = vec![Vec::new(); variables];
        let mut this = Self {
            field,
            control,
            escalier,
            products,
            border: vec![],
            border_rows: HashMap::new(),
            forms,
        };
        if standard.is_empty() {
            this.border_row(Term::one());
        }
        for l in 0..standard.len() {
            this.place_products(l, |term| standard.get(term).copied());
        }
        this
    }

    /// Records where the products of standard term l are, and adds those that are new to the border.
    pub(crate) fn place_products(&mut self, l: usize, standard: impl Fn(&Term) -> Option<usize>) {
        for h in 0..self.products.len() {
            let product = self.escalier[l].times(h);
            let place = standard(&product).map(Place::Standard).unwrap_or_else(|| {
                let row = self.border_row(product);
                self.border[row].sources.push((h, l));
                Place::Border(row)
            });
            self.products[h].push(place);
        }
    }

    fn border_row(&mut self, term: Term) -> usize {
        *self.border_rows.entry(term).or_insert_with_key(|term| {
            self.border.push(BorderTerm { term: term.clone(), sources: Vec::new() });
            self.border.len() - 1
        })
    }

    /// The standard terms, which index the rows and columns of the matrices.
    pub fn escalier(&self) -> &[Term] {
        &self.escalier
    }

    /// The terms outside the escalier that are a variable times a term inside, with their normal forms.
    pub fn border(&self) -> impl ExactSizeIterator<Item = (&Term, &[S])> {
        self.border.iter().map(|b| &b.term).zip(self.forms.iter())
    }

    /// The matrix Aₕ, whose row l is the normal form of the variable times term l. Takes O(N²) time.
    ///
    /// # Errors
    /// There is no such variable, or the matrix does not fit in memory.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        self.products.get(variable).ok_or(lexgame_poly::Error::UnknownVariable { variable })?;
        self.control.admit::<S>(self.escalier.len(), self.escalier.len())?;
        Ok(self.matrix(variable).into())
    }

    /// The reduced Gröbner basis of the same ideal in any order, by the FGLM algorithm.
    ///
    /// # Errors
    /// The order does not fit, or the job is halted.
    pub fn fglm(&self, order: &impl TermOrder) -> Result<GroebnerBasis<S>, Error> {
        if !order.fits(self.variables()) {
            return Err(Error::OrderMismatch);
        }
        let mut echelon = Echelon::over(self.field.clone(), self.escalier.len());
        let (outline, tails) = eliminate(self, &mut echelon, order, None, &self.control)?;
        Ok(GroebnerBasis::new(outline, tails).with_order(order.as_order()))
    }

    fn vector(&self, row: Vec<S>) -> Vectors<S> {
        Vectors::new(self.field.clone(), Matrix::new(row, 1, self.escalier.len()))
    }

    fn matrix(&self, variable: usize) -> Matrix<S> {
        let mut matrix =
            Matrix::filled(self.field.zero(), self.escalier.len(), self.escalier.len());
        for (l, place) in self.products[variable].iter().enumerate() {
            match *place {
                Place::Standard(j) => matrix[l][j] = self.field.one(),
                Place::Border(b) => matrix[l].clone_from_slice(&self.forms[b]),
            }
        }
        matrix
    }
}

impl<S: Scalar> Action<S> for Representation<S> {
    fn variables(&self) -> usize {
        self.products.len()
    }

    fn one(&self) -> Vectors<S> {
        self.vector(self.escalier.iter().map(|t| self.field.natural(t.is_one().into())).collect())
    }

    fn times(&self, variable: usize, vector: &Vectors<S>) -> Vectors<S> {
        self.vector(self.times(variable, &vector.row(0)))
    }
}
