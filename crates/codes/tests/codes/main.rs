//! One program, so that the generic code is compiled once for each field.

mod decoding;
mod evaluation;
mod sent;
mod voting;
