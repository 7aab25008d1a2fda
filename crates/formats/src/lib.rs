#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod input;
mod named;
mod output;
mod ring;

pub use error::{Error, Result, glimpse, glimpse_of_point, quoted};
pub use input::*;
pub use named::{named_prime, prime_names};
pub use output::*;
pub use ring::{Description, Residues, Ring};

// The crates whose items these signatures name.
pub use lexgame_boolean as boolean;
pub use lexgame_codes as codes;
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
