#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod binary;
mod edges;
mod ids;
mod lazy;
mod ledger;
mod navigate;
mod partition;
mod paths;
mod trie;

pub use ids::{NodeId, PointId};
pub use paths::Fork;
pub use trie::{InsertError, RemoveError, Trie};
