//! One separator, in factors.

use alloc::vec::Vec;
use core::fmt;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_poly::{Error, Evaluate, Polynomial, Term};

/// The polynomial `scale·∏(x − root)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Separator<S: Scalar> {
    pub(crate) field: S::Field,
    pub(crate) scale: S,
    pub(crate) factors: Vec<(usize, S)>,
}

impl<S: Scalar> Separator<S> {
    /// The constant factor.
    pub fn scale(&self) -> &S {
        &self.scale
    }

    /// The variable and the root of each linear factor, by increasing variable.
    pub fn factors(&self) -> &[(usize, S)] {
        &self.factors
    }

    /// Multiplies the factors out. The result can have exponentially many terms.
    pub fn expand(&self) -> Polynomial<S> {
        let constant = Polynomial::over(self.field.clone(), [(Term::one(), self.scale.clone())]);
        self.factors.iter().fold(constant, |product, factor| &product * &self.linear(factor))
    }

    /// Displays the factors, with these names for the variables.
    pub fn display<'a, N: AsRef<str>>(&'a self, names: &'a [N]) -> impl fmt::Display {
        Named(self, names)
    }

    fn linear(&self, (variable, root): &(usize, S)) -> Polynomial<S> {
        let terms =
            [(Term::one().times(*variable), self.field.one()), (Term::one(), self.field.neg(root))];
        Polynomial::over(self.field.clone(), terms)
    }
}

impl<S: Scalar> Evaluate<S> for Separator<S> {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        self.factors.iter().try_fold(self.scale.clone(), |product, factor| {
            Ok(self.field.mul(&product, &self.linear(factor).evaluate(point)?))
        })
    }
}

struct Named<'a, S: Scalar, N>(&'a Separator<S>, &'a [N]);

impl<S: Scalar, N: AsRef<str>> fmt::Display for Named<'_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(separator @ Separator { field, scale, factors }, names) = self;
        let negative = field.is_negative(scale);
        let size = if negative { field.neg(scale) } else { scale.clone() };
        let shows_size = size != field.one() || factors.is_empty();
        f.write_str(if negative { "-" } else { "" })?;
        if shows_size {
            write!(f, "{size}")?;
        }
        for (i, factor) in factors.iter().enumerate() {
            f.write_str(if i > 0 || shows_size { "*" } else { "" })?;
            let is_alone = factors.len() == 1 && *scale == field.one();
            let [open, close] =
                if is_alone || field.is_zero(&factor.1) { ["", ""] } else { ["(", ")"] };
            write!(f, "{open}{}{close}", separator.linear(factor).display(names))?;
        }
        Ok(())
    }
}

impl<S: Scalar> fmt::Display for Separator<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display::<&str>(&[]).fmt(f)
    }
}
