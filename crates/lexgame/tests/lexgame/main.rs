//! One program, so that the generic code is compiled once for each field.

mod ark_poly;
mod num_traits;
mod prelude;
mod small_fp;
