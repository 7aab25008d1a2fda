#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod figures;
mod picture;
mod scene;
mod subject;
mod svg;
mod terminal;
mod tikz;

pub use picture::{Figure, Medium, draw, draw_fan};
pub use subject::Subject;

// The crates whose items these signatures name.
pub use lexgame;
pub use lexgame_formats as formats;
