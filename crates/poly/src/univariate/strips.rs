//! Work on a table that needs room beside it, a few columns at a time.

use core::ops::Range;

use lexgame_field::{Arithmetic, MatrixMut, Scalar, Scratch};

/// The columns of a strip, where the room has so many rows.
pub(super) fn strip_width<S>(rows: usize, columns: usize) -> usize {
    /// The room has about so many bytes, unless its rows would then be shorter than a few vectors.
    const BYTES: usize = 1 << 22;
    const ROW_BYTES: usize = 256;

    let least = ROW_BYTES.div_ceil(size_of::<S>());
    (BYTES / size_of::<S>() / rows.max(1) / least * least).max(least).min(columns)
}

/// Runs a job on each strip of so many columns, with room of so many rows that holds any scalars.
pub(super) fn in_strips<S: Scalar>(
    field: &S::Field,
    rows: usize,
    columns: usize,
    job: &mut dyn FnMut(Range<usize>, MatrixMut<'_, S>),
) {
    let width = strip_width::<S>(rows, columns);
    let mut room = Scratch::for_lines(field.zero(), rows * width);
    for start in (0..columns).step_by(width.max(1)) {
        let strip = start..columns.min(start + width);
        job(strip.clone(), MatrixMut::new(room.lined(rows * strip.len()), rows, strip.len()));
    }
}
