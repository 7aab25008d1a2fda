#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod error;
mod order;
mod polyhedron;
mod walk;

pub use error::Error;
pub use walk::{Cone, Fan};

// The crates whose items these signatures name.
pub use lexgame_ideal as ideal;
