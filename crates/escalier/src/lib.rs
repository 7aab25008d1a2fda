#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod bar_code_search;
mod batch;
mod cerlienco_mureddu;
mod escalier;
mod iterative;
mod lex_game;
mod link;
mod turnover;

pub use bar_code_search::bar_code_search;
pub use cerlienco_mureddu::cerlienco_mureddu;
pub use escalier::Escalier;
pub use lex_game::{LexTrie, lex_game};
pub use lexgame_barcode::{BarCode, OrderIdeal, Term};
pub use lexgame_trie::{InsertError, PointId, RemoveError, Trie};

// The crates whose items these signatures name.
pub use lexgame_barcode as barcode;
pub use lexgame_trie as trie;
