//! The polynomials of `ark-poly`.

mod conversions;
mod values;
