#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod anf;
mod equations;
mod error;
mod function;
mod immunity;
mod masks;
mod relations;

pub use anf::Anf;
pub use equations::Equations;
pub use error::Error;
pub use function::Function;
pub use immunity::Annihilator;
pub use lexgame_job::{Control, Halt};
pub use lexgame_poly::Term;
