//! What each kind of transform can do to a table.

/// See the methods of [`Transform`](crate::Transform).
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Evaluate { terms: usize },
    Interpolate,
    Differentiate,
    ToPowers,
    FromPowers,
}

pub(crate) trait Algorithm<S>: Send + Sync {
    /// Takes the entries of a table that has some columns.
    fn run(&self, step: Step, table: &mut [S], width: usize);
}
