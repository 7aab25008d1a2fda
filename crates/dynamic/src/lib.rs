#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod bch;
mod cyclic;
mod derivatives;
mod equations;
mod erased;
mod field;
mod job;
mod leads;
mod leaving;
mod memory;
#[cfg(feature = "objects")]
pub mod objects;
mod parser;
mod points;
mod run;
pub mod sharing;
mod tasks;

pub use bch::bch;
pub use equations::System;
pub use field::{Choice, Field};
pub use job::{Cyclic, Derivatives, Integers, Job, Listener, Radius, Solving, Task};
pub use leads::Leads;
pub use leaving::Leaving;
pub use memory::available_memory;
pub use run::{open, run};

// The crates whose items these signatures name.
pub use lexgame;
pub use lexgame_formats as formats;
