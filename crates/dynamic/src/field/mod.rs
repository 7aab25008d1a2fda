//! The fields that `--field` names, and that files declare.

mod choice;
mod claim;
mod elements;
mod extension;
mod kind;
mod primitive;
mod runtime;
mod size;

pub use choice::Choice;
pub use runtime::Field;

pub(crate) use elements::Elements;
pub(crate) use extension::first_name;
pub(crate) use primitive::least_primitive;
