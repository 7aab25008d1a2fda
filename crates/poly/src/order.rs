//! Term orders.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use crate::{Error, Term};

/// A total order on terms in which 1 is the least, and multiplying both sides changes nothing.
pub trait TermOrder: Sync {
    /// Compares two terms.
    fn compare(&self, a: &Term, b: &Term) -> Ordering;

    /// The (weighted) degree, if the order is *graded*: if it compares such degrees first.
    fn degree(&self, _term: &Term) -> Option<u64> {
        None
    }

    /// Whether this is lex with x1 < … < xn, which has faster algorithms.
    fn is_lex(&self) -> bool {
        false
    }

    /// Whether this is degrevlex with x1 < … < xn, which has faster algorithms for projective points.
    fn is_degrevlex(&self) -> bool {
        false
    }

    /// Whether the order is defined for so many variables.
    fn fits(&self, _variables: usize) -> bool {
        true
    }

    /// The same as an [`Order`], if it is one. A basis and a plan keep that.
    fn as_order(&self) -> Option<&Order> {
        None
    }
}

/// The indices of some terms, from the least in an order to the greatest.
pub fn increasing<'a>(
    terms: impl IntoIterator<Item = &'a Term>,
    order: &dyn TermOrder,
) -> Vec<usize> {
    /// A sort is much code, so this one serves every caller.
    fn sort(terms: &[&Term], order: &dyn TermOrder) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..terms.len()).collect();
        indices.sort_by(|&i, &j| order.compare(terms[i], terms[j]));
        indices
    }
    sort(&Vec::from_iter(terms), order)
}

/// The usual term orders. It is parsed from and displayed as `lex`, `deglex`, `degrevlex` or `weights:1,3`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The higher exponent of xn wins, then that of the variable before, and so on.
    #[default]
    Lex,
    /// The higher degree wins, and lex breaks ties.
    DegLex,
    /// The higher degree wins, then the lower exponent of x1, then that of x2, and so on.
    DegRevLex,
    /// The higher degree under these weights, one for each variable, wins. Lex breaks ties.
    Weighted(Vec<u32>),
}

impl Order {
    fn grade(&self, term: &Term) -> Option<u128> {
        match self {
            Self::Lex => None,
            Self::DegLex | Self::DegRevLex => Some(term.degree().into()),
            Self::Weighted(weights) => {
                let weight =
                    |variable: usize| u128::from(weights.get(variable).copied().unwrap_or(0));
                Some(term.factors().map(|(variable, e)| weight(variable) * u128::from(e)).sum())
            }
        }
    }
}

impl TermOrder for Order {
    fn compare(&self, a: &Term, b: &Term) -> Ordering {
        let reversed = |(variable, exponent)| (variable, core::cmp::Reverse(exponent));
        self.grade(a).cmp(&self.grade(b)).then_with(|| match self {
            Self::DegRevLex => a.factors().map(reversed).cmp(b.factors().map(reversed)),
            _ => a.cmp(b),
        })
    }

    fn degree(&self, term: &Term) -> Option<u64> {
        self.grade(term).map(|degree| degree.try_into().unwrap_or(u64::MAX))
    }

    fn is_lex(&self) -> bool {
        *self == Self::Lex
    }

    fn is_degrevlex(&self) -> bool {
        *self == Self::DegRevLex
    }

    fn fits(&self, variables: usize) -> bool {
        !matches!(self, Self::Weighted(weights) if weights.len() != variables)
    }

    fn as_order(&self) -> Option<&Order> {
        Some(self)
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "lex" | "lp" => Ok(Self::Lex),
            "deglex" | "grlex" | "Dp" => Ok(Self::DegLex),
            "degrevlex" | "grevlex" | "dp" => Ok(Self::DegRevLex),
            _ => {
                let weights = text.strip_prefix("weights:").ok_or(Error::UnknownOrder)?.split(',');
                let weights: Result<_, _> = weights.map(|weight| weight.trim().parse()).collect();
                weights.map(Self::Weighted).map_err(|_| Error::UnknownOrder)
            }
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex => f.write_str("lex"),
            Self::DegLex => f.write_str("deglex"),
            Self::DegRevLex => f.write_str("degrevlex"),
            Self::Weighted(weights) => {
                f.write_str("weights:")?;
                let separator = |i: usize| if i == 0 { "" } else { "," };
                weights.iter().enumerate().try_for_each(|(i, w)| write!(f, "{}{w}", separator(i)))
            }
        }
    }
}
