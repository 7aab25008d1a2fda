#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod bar_code;
mod error;
mod nested;
mod order_ideal;
#[cfg(feature = "ark-serialize")]
pub mod stored;
mod term;

pub use bar_code::{Bar, BarCode};
pub use error::Error;
pub use nested::Nested;
pub use order_ideal::OrderIdeal;
pub use term::Term;
