//! One program, so that the generic code is compiled once for each field.

mod engines;
mod everyday;
mod ideal;
mod plans;
mod removal;
mod shape;
mod stored;
mod transfer;
