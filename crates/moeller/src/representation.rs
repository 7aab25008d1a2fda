//! The quotient algebra, by its multiplication matrices.
//!
//! Row l of Aₕ is the normal form of xₕ·tₗ. That is a unit vector where the product is standard, so
//! only the normal forms of the other products, the *border*, are stored, once each.
//!
//! Möller's update changes these rows in place and lends them as scalars, so they are not packed over GF(2).

use alloc::vec;
use alloc::vec::Vec;

use lexgame_barcode::OrderIdeal;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::Control;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Error, GroebnerBasis};
use nalgebra::DMatrix;

use crate::border::{Border, Place};
use crate::walk::{Action, eliminate};

/// A Gröbner representation: standard terms, and the matrix of multiplication by each variable.
#[derive(Clone, Debug)]
pub struct Representation<S: Scalar> {
    pub(crate) field: S::Field,
    pub(crate) control: Control,
    pub(crate) border: Border,
    /// The normal form of each border term.
    pub(crate) forms: Matrix<S>,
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
        let border = Border::new(matrices.len(), escalier);
        let form = |sources: &Vec<(usize, usize)>| {
            sources.first().map_or(&[][..], |&(h, l)| &matrices[h][l])
        };
        let forms = Matrix::from_rows(expected, border.sources.iter().map(form));
        let this = Self { field, control: Control::default(), border, forms };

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

    /// The representation on an escalier in so many variables, from an engine's normal forms.
    ///
    /// `normal_forms` gives a row on the escalier for each of some terms, and is taken on trust. It
    /// is asked only for the border terms that do not follow cheaply from others.
    ///
    /// # Errors
    /// Those of `normal_forms`, or the border does not fit in memory.
    pub fn from_normal_forms(
        (field, control): (&S::Field, &Control),
        variables: usize,
        escalier: Vec<Term>,
        normal_forms: impl FnOnce(&[Term]) -> Result<Matrix<S>, Error>,
    ) -> Result<Self, Error> {
        /// The normal forms, and the values that they come from.
        const COPIES: usize = 2;
        /// Multiplying by x1 beats a normal form while A₁ has at most this many dense rows.
        const SPARSE: usize = 32;

        let (field, control) = (field.clone(), control.clone());
        let size = escalier.len();
        control.admit_copies::<S>(COPIES, Border::least_len(variables, &escalier), size)?;
        let border = Border::new(variables, escalier);
        control.admit_copies::<S>(COPIES, border.terms.len(), size)?;

        // The form of x1·t follows from that of t.
        let is_cheap = border.exits_by_x1() <= SPARSE && !S::Field::IS_RATIONAL;
        let (asked, derived) = if is_cheap { border.split_by_x1() } else { Default::default() };
        if derived.is_empty() {
            let forms = normal_forms(&border.terms)?;
            return Ok(Self { field, control, border, forms });
        }

        let answers = normal_forms(&border.terms_of(&asked))?;
        let forms = Matrix::filled(field.zero(), border.terms.len(), size);
        let mut this = Self { field, control, border, forms };
        for (i, &row) in asked.iter().enumerate() {
            this.forms[row].clone_from_slice(&answers[i]);
        }
        for &(row, quotient) in &derived {
            let form = this.times(0, &this.forms[quotient]);
            this.forms[row].clone_from_slice(&form);
        }
        Ok(this)
    }

    /// The normal form of a variable times a row, in O(N) for each of its terms that leaves the escalier.
    ///
    /// # Panics
    /// If there is no such variable, or the row does not have a coefficient for each standard term.
    pub fn times(&self, variable: usize, vector: &[S]) -> Vec<S> {
        assert_eq!(vector.len(), self.escalier().len());
        let field = &self.field;
        let mut product = vec![field.zero(); vector.len()];
        for (place, a) in self.border.products[variable].iter().zip(vector) {
            match *place {
                _ if field.is_zero(a) => {}
                Place::Standard(j) => product[j] = field.add(&product[j], a),
                Place::Border(b) => field.add_scaled(&mut product, a, &self.forms[b]),
            }
        }
        product
    }

    /// That of no conditions, where 1 has the normal form 0.
    pub(crate) fn of_whole_ring(field: S::Field, variables: usize) -> Self {
        let border = Border::new(variables, Vec::new());
        Self { field, control: Control::default(), border, forms: Matrix::new(Vec::new(), 1, 0) }
    }

    /// The standard terms, which index the rows and columns of the matrices.
    pub fn escalier(&self) -> &[Term] {
        &self.border.escalier
    }

    /// The terms outside the escalier that are a variable times a term inside, with their normal forms.
    pub fn border(&self) -> impl ExactSizeIterator<Item = (&Term, &[S])> {
        self.border.terms.iter().zip(self.forms.iter())
    }

    /// The matrix Aₕ, whose row l is the normal form of the variable times term l. Takes O(N²) time.
    ///
    /// # Errors
    /// There is no such variable, or the matrix does not fit in memory.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        self.border
            .products
            .get(variable)
            .ok_or(lexgame_poly::Error::UnknownVariable { variable })?;
        self.control.admit::<S>(self.escalier().len(), self.escalier().len())?;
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
        let mut echelon = Echelon::over(self.field.clone(), self.escalier().len());
        let (outline, tails) = eliminate(self, &mut echelon, order, None, &self.control)?;
        Ok(GroebnerBasis::new(outline, tails).with_order(order.as_order()))
    }

    fn vector(&self, row: Vec<S>) -> Vectors<S> {
        Vectors::new(self.field.clone(), Matrix::new(row, 1, self.escalier().len()))
    }

    fn matrix(&self, variable: usize) -> Matrix<S> {
        let mut matrix =
            Matrix::filled(self.field.zero(), self.escalier().len(), self.escalier().len());
        for (l, place) in self.border.products[variable].iter().enumerate() {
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
        self.border.products.len()
    }

    fn one(&self) -> Vectors<S> {
        self.vector(self.escalier().iter().map(|t| self.field.natural(t.is_one().into())).collect())
    }

    fn times(&self, variable: usize, vector: &Vectors<S>) -> Vectors<S> {
        self.vector(self.times(variable, &vector.row(0)))
    }
}
