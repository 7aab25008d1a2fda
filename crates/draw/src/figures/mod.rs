//! Laying each figure out as a scene.

mod bar_code;
pub(crate) mod fan;
mod layout;
mod staircase;
mod trie;

pub(crate) use layout::Layout;
