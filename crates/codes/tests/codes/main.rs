//! One program, so that the generic code is compiled once for each field.

mod bch;
mod decoding;
mod evaluation;
mod large;
mod sent;
mod shards;
mod voting;
