//! An ideal, with what a front end needs to know about its pace.

use std::fmt;
use std::sync::Arc;

use lexgame_formats::{Error, Result};

use super::setting::Setting;
use crate::erased::AnyIdeal;

/// The ideal of some points in a [`Space`](super::Space). An array of points has one in each row.
pub struct Ideal {
    pub(super) setting: Arc<Setting>,
    pub(super) ideal: Box<dyn AnyIdeal>,
    /// The caller wants single insertions to keep the matrices current. Many at once never do.
    pub(super) is_tracked: bool,
    /// Many points came at once, so the next single one has to index them.
    pub(super) is_behind: bool,
}

impl Ideal {
    pub(super) fn new(setting: Arc<Setting>, is_projective: bool) -> Self {
        let ideal = setting.erased().ideal(&setting.ring, is_projective, &setting.control);
        let ideal = ideal.expect("a space checks its order");
        Self { setting, ideal, is_tracked: false, is_behind: false }
    }

    /// Checks that the points are simple and affine, as something needs them to be.
    pub(super) fn need_simple(&self, what: &str) -> Result<()> {
        if self.ideal.is_simple() && !self.ideal.is_projective() {
            return Ok(());
        }
        Err(Error::data(format_args!(
            "{what} need affine points with no multiplicities or derivatives"
        )))
    }
}

impl Clone for Ideal {
    fn clone(&self) -> Self {
        Self { setting: self.setting.clone(), ideal: self.ideal.copy(), ..*self }
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ideal")
            .field("ring", &self.setting.ring)
            .field("points", &self.ideal.len())
            .finish_non_exhaustive()
    }
}
