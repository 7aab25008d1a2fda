#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod derivatives;
mod field;
mod job;
mod memory;
mod points;
mod run;
mod scalars;
mod tasks;

pub use field::Field;
pub use job::{Derivatives, Job, Listener, Radius, Task};
pub use memory::available_memory;
pub use run::{open, run};
