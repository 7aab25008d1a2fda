#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bytes;
#[cfg(feature = "ark-ec")]
mod commitments;
mod error;
mod scheme;
mod share;

pub use bytes::ByteScheme;
pub use error::Error;
pub use scheme::Scheme;
pub use share::{Recovered, Share};

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use rand_core;
