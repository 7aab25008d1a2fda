//! Equations as one list of terms, so that their shape can be studied with no scalar in sight.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_job::{Control, Halt};
use lexgame_poly::univariate::{gcd, roots};
use lexgame_poly::{Polynomial, Term};

use crate::substitution::{Place, Substitution};

/// Polynomials that are not 0.
#[derive(Clone, Debug)]
pub(crate) struct System<S> {
    pub(crate) places: Vec<Place>,
    /// None is 0.
    pub(crate) coefficients: Vec<S>,
}

impl<S: Scalar> System<S> {
    pub(crate) fn new(equations: &[Polynomial<S>]) -> Self {
        let mut system = Self { places: Vec::new(), coefficients: Vec::new() };
        equations.iter().for_each(|equation| system.push(equation));
        system
    }

    pub(crate) fn push(&mut self, equation: &Polynomial<S>) {
        let number = self.places.last().map_or(0, |(last, _)| last + 1);
        for (term, coefficient) in equation.terms() {
            self.places.push((number, term.clone()));
            self.coefficients.push(coefficient.clone());
        }
    }

    /// Leaves out the terms whose coefficients are 0.
    pub(crate) fn sparse(field: &S::Field, places: &[Place], coefficients: &[S]) -> Self {
        let kept = places.iter().zip(coefficients).filter(|(_, a)| !field.is_zero(a));
        let (places, coefficients) = kept.map(|(place, a)| (place.clone(), a.clone())).unzip();
        Self { places, coefficients }
    }

    pub(crate) fn polynomial(&self, field: &S::Field, equation: Range<usize>) -> Polynomial<S> {
        let summands = equation.map(|i| (self.places[i].1.clone(), self.coefficients[i].clone()));
        Polynomial::over(field.clone(), summands)
    }

    pub(crate) fn is_linear(&self, equation: &Range<usize>) -> bool {
        self.places[equation.clone()].iter().all(|(_, term)| term.degree() <= 1)
    }

    /// The first variable of those with the highest exponent.
    pub(crate) fn steepest_variable(&self) -> usize {
        let factors = self.places.iter().flat_map(|(_, term)| term.factors());
        factors.min_by_key(|&(variable, e)| (u32::MAX - e, variable)).map_or(0, |(x, _)| x)
    }

    /// A row for each value, with the coefficients on the substitution's terms.
    pub(crate) fn at(
        &self,
        field: &S::Field,
        substitution: &Substitution,
        values: &[S],
    ) -> Matrix<S> {
        let column = MatrixRef::new(&self.coefficients, self.coefficients.len(), 1);
        substitution.apply(field, column, substitution.powers(field, values).view()).transpose()
    }

    pub(crate) fn with_value(&self, field: &S::Field, variable: usize, value: S) -> Self {
        let substitution = Substitution::new(&self.places, variable);
        Self::sparse(field, &substitution.places, &self.at(field, &substitution, &[value])[0])
    }

    /// The common roots of some equations, each in one and the same variable.
    pub(crate) fn roots(
        &self,
        field: &S::Field,
        equations: &[Range<usize>],
        control: &Control,
    ) -> Result<Vec<S>, Halt> {
        /// The products and their transforms have so many scalars for each coefficient.
        const SCALARS: usize = 48;

        let mut divisor = Vec::new();
        for equation in equations {
            let exponent = |i: usize| self.places[i].1.degree() as usize;
            let len = exponent(equation.end - 1).saturating_add(1);
            control.admit::<S>(len, SCALARS)?;

            let mut f = vec![field.zero(); len];
            for i in equation.clone() {
                f[exponent(i)].clone_from(&self.coefficients[i]);
            }
            divisor = gcd(field, &f, &divisor);
        }
        Ok(roots(field, &divisor).unwrap_or_default())
    }
}

/// What can be seen from the terms of a system.
pub(crate) struct Shape {
    /// The places of each equation's terms.
    pub(crate) equations: Vec<Range<usize>>,
    /// The variables that occur, increasing.
    pub(crate) variables: Vec<usize>,
    /// Whether an equation is a constant.
    pub(crate) is_false: bool,
    /// The variable with the equation of least degree in it alone, and all such equations of it.
    pub(crate) univariate: Option<(usize, Vec<Range<usize>>)>,
}

impl Shape {
    pub(crate) fn new(places: &[Place]) -> Self {
        let equations = equations(places);
        let supports =
            Vec::from_iter(equations.iter().map(|range| support(&places[range.clone()])));
        let variables = distinct(supports.concat());

        let alone = || equations.iter().zip(&supports).filter(|(_, support)| support.len() == 1);
        let lowest = alone().min_by_key(|(range, _)| places[range.end - 1].1.degree());
        let univariate = lowest.map(|(_, own)| {
            let all = alone().filter(|(_, support)| *support == own);
            (own[0], all.map(|(range, _)| range.clone()).collect())
        });
        Self { is_false: supports.iter().any(Vec::is_empty), equations, variables, univariate }
    }

    /// The number of variables up to the last that occurs.
    pub(crate) fn span(&self) -> usize {
        self.variables.last().map_or(0, |last| last + 1)
    }

    /// The number that a variable has among those that occur.
    pub(crate) fn number(&self, variable: usize) -> usize {
        self.variables.partition_point(|&other| other < variable)
    }
}

pub(crate) fn equations(places: &[Place]) -> Vec<Range<usize>> {
    let mut end = 0;
    let lengths = places.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len);
    let range = |len: usize| {
        end += len;
        end - len..end
    };
    lengths.map(range).collect()
}

/// The variables of some terms, increasing.
pub(crate) fn support<'a>(places: impl IntoIterator<Item = &'a Place>) -> Vec<usize> {
    let factors = places.into_iter().flat_map(|(_, term)| term.factors());
    distinct(factors.map(|(variable, _)| variable).collect())
}

/// Each of some numbers once, increasing.
pub(crate) fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// The variable of which a term is a power.
pub(crate) fn base(term: &Term) -> Option<usize> {
    (term.factors().len() == 1).then(|| term.variables() - 1)
}
