//! Binary BCH codes, on packed bits.

mod code;
mod design;
mod remainder;

pub use code::Bch;
