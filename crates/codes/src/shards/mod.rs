//! Reed–Solomon codes on shards of bytes.

mod code;
mod layout;
mod mover;

pub use code::Shards;
