#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod family;
mod separator;

pub use family::Separators;
pub use lexgame_trie::{InsertError, PointId, RemoveError};
pub use separator::Separator;

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_trie as trie;
