#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod derivatives;
mod field;
mod job;
mod points;
mod run;
mod scalars;
mod tasks;

pub use field::Field;
pub use job::{Derivatives, Job, Listener, Radius, Task};
pub use run::{open, run};
