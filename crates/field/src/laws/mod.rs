//! The laws of the kernels. They are unit tests, because only those have the back end of 16 lanes.

mod fields;
mod kernels;
mod plain;
mod transforms;
