//! Polynomials over an `ark-ff` field, and orders, as bytes.

use alloc::vec::Vec;

use ark_ff::Field;
use lexgame_barcode::serialize_by_parts;
use lexgame_barcode::stored::Stored;

use crate::{Order, Polynomial, Term};

/// The characteristic of a field in limbs, the lowest first, and its degree over the prime field.
pub type FieldSize = (Vec<u64>, u64);

/// What is stored beside scalars, so that they are not read into a field of another size.
pub fn field_size<F: Field>() -> FieldSize {
    (F::characteristic().to_vec(), F::extension_degree())
}

impl<F: Field> Stored for Polynomial<F> {
    /// The terms increase in lex, and no coefficient is 0.
    type Parts = (FieldSize, Vec<(Term, F)>);

    fn to_parts(&self) -> Self::Parts {
        (field_size::<F>(), self.terms().to_vec())
    }

    fn from_parts((size, terms): Self::Parts) -> Option<Self> {
        let are_increasing = terms.is_sorted_by(|a, b| a.0 < b.0);
        let has_zero = terms.iter().any(|(_, coefficient)| coefficient.is_zero());
        (size == field_size::<F>() && are_increasing && !has_zero).then(|| Self::new(terms))
    }
}

impl Stored for Order {
    /// The kind, and any weights.
    type Parts = (u8, Vec<u32>);

    fn to_parts(&self) -> Self::Parts {
        match self {
            Self::Lex => (0, Vec::new()),
            Self::DegLex => (1, Vec::new()),
            Self::DegRevLex => (2, Vec::new()),
            Self::Weighted(weights) => (3, weights.clone()),
        }
    }

    fn from_parts((kind, weights): Self::Parts) -> Option<Self> {
        match (kind, weights.len()) {
            (0, 0) => Some(Self::Lex),
            (1, 0) => Some(Self::DegLex),
            (2, 0) => Some(Self::DegRevLex),
            (3, _) => Some(Self::Weighted(weights)),
            _ => None,
        }
    }
}

serialize_by_parts!([F: Field] Polynomial<F>);
serialize_by_parts!([] Order);
