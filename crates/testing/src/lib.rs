//! What the tests of several crates share: fields, seeded inputs and the plain definitions.

#![forbid(unsafe_code)]

pub mod fields;
pub mod plain;
mod random;

/// The Rust in the README and in the manual runs as doctests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/guide.md"), include_str!("../../../docs/cryptography.md"), include_str!("../../../docs/solving.md"), include_str!("../../../docs/paper.md"))]
struct Manual;

pub use lexgame_field as field;
pub use random::{Random, config, near_words};

/// The 13 points of Gao, Rodrigues and Stroomer.
pub const GAO_RODRIGUES_STROOMER: [[i64; 4]; 13] = [
    [1, 1, 2, 3],
    [1, 1, 2, 4],
    [1, 1, 2, 5],
    [1, 2, 1, 1],
    [1, 2, 1, 2],
    [1, 2, 2, 1],
    [1, 2, 2, 2],
    [3, 1, 1, 2],
    [3, 1, 2, 2],
    [3, 1, 2, 3],
    [3, 3, 1, 1],
    [3, 4, 1, 1],
    [3, 4, 1, 2],
];

/// The three points of Ceria and Mora's examples of separators and matrices.
pub const THREE_POINTS: [[i64; 2]; 3] = [[1, 0], [0, 1], [0, 2]];

/// Rows of integers as rows of scalars.
pub fn scalars<K: field::Arithmetic, const N: usize>(
    field: &K,
    rows: &[[i64; N]],
) -> Vec<Vec<K::Scalar>> {
    rows.iter().map(|row| row.iter().map(|&n| field.integer(n)).collect()).collect()
}
