//! Systems of equations: their variables, what their names and numbers mean, and their solutions.

mod meaning;
mod system;
mod variables;

pub use system::System;
