#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod action;
mod apply;
mod block;
mod classes;
mod columns;
mod groups;
mod least;
mod lineage;
mod meter;
mod module;
mod multiples;
mod panel;
mod ranking;
mod reduction;
mod runs;
mod search;
mod slots;
mod staircase;
mod sweep;
mod transformation;
mod window;

pub use least::least_row;
pub use module::Module;
pub use search::Search;

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
