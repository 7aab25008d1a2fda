//! The limits on input, all far above real use.

pub(super) const MAX_LINE_BYTES: usize = 1 << 26;
pub(super) const MAX_COLUMNS: usize = 100_000;
/// The most variables that a file may have.
pub const MAX_VARIABLES: usize = 10_000;
pub(super) const MAX_NESTING: usize = 64;
pub(super) const MAX_TITLE_LINES: usize = 100;
pub(super) const MAX_OPERATIONS: usize = 1 << 22;
