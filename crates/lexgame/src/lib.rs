#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod error;

pub use error::Error;
pub use lexgame_barcode as barcode;
pub use lexgame_boolean as boolean;
pub use lexgame_codes as codes;
pub use lexgame_escalier as escalier;
pub use lexgame_fan as fan;
pub use lexgame_field as field;
pub use lexgame_ideal as ideal;
pub use lexgame_inverse as inverse;
pub use lexgame_moeller as moeller;
pub use lexgame_poly as poly;
pub use lexgame_separators as separators;
pub use lexgame_sharing as sharing;
pub use lexgame_solve as solve;
pub use lexgame_trie as trie;
pub use nalgebra;

/// The names that most programs need. None of them clashes with those of `ark-ff`.
pub mod prelude {
    pub use crate::barcode::{BarCode, OrderIdeal, Term};
    pub use crate::codes::EvaluationCode;
    pub use crate::escalier::Escalier;
    pub use crate::field::{
        Arithmetic, Ark, Binary, Control, Galois, MatrixMut, MatrixRef, Prime32, Prime64, Rational,
        Rationals, Scalar,
    };
    #[cfg(feature = "large-primes")]
    pub use crate::field::{BigPrime, LargePrime};
    pub use crate::ideal::{GroebnerBasis, Ideal, Plan, PointSet, Transfer, groebner_basis};
    pub use crate::moeller::{Moeller, Representation};
    pub use crate::poly::{Evaluate, Expression, Order, Polynomial, TermOrder};
    pub use crate::separators::Separators;
    pub use crate::trie::{PointId, Trie};
    pub use nalgebra::DMatrix;
}
