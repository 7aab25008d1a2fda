#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod control;
pub mod parallel;
mod size;
#[cfg(feature = "std")]
mod watch;

pub use control::{Control, Halt, checkpoint};
pub use size::times;
