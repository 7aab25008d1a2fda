//! The points of an ideal, with what has been worked out about them.

use std::sync::{Arc, OnceLock};

use lexgame::elimination::Tracker;
use lexgame::prelude::*;
use lexgame_formats::{Error, Result};

use super::space::Over;

#[derive(Clone, Debug)]
pub(super) struct Store<K: Arithmetic> {
    pub(super) over: Over<K>,
    pub(super) set: PointSet<K::Scalar>,
    /// The matrices, while single insertions keep them current.
    pub(super) tracker: Option<Tracker<K::Scalar>>,
    /// The caller wants them kept, even where the lex game alone gives the next term.
    pub(super) is_tracked: bool,
    /// Each condition is the value at a point. The set would have to look at them all.
    pub(super) is_simple: bool,
    /// Many points came at once, so the next single one has to index them.
    pub(super) is_behind: bool,
    pub(super) plan: OnceLock<Arc<Prepared<K::Scalar>>>,
}

#[derive(Debug)]
pub(super) struct Prepared<S: Scalar> {
    pub(super) plan: Plan<S>,
    /// One copy for all the polynomials that are given on them.
    pub(super) terms: Arc<[Term]>,
}

impl<K: Arithmetic> Store<K> {
    pub(super) fn new(over: Over<K>, projective: bool) -> Self {
        let start = if projective { PointSet::projective } else { PointSet::over };
        let set =
            start(over.field.clone(), over.variables()).with_control(over.space.control.clone());
        let plan = OnceLock::new();
        Self {
            over,
            set,
            tracker: None,
            is_tracked: false,
            is_simple: true,
            is_behind: false,
            plan,
        }
    }

    /// Whether the lex game gives the escalier.
    pub(super) fn is_lex_game(&self) -> bool {
        self.is_simple && self.over.order().is_lex() && !self.set.is_projective()
    }

    /// No thread waits for another here, so a fork cannot leave one waiting.
    pub(super) fn prepared(&self) -> Result<&Prepared<K::Scalar>> {
        if let Some(prepared) = self.plan.get() {
            return Ok(prepared);
        }
        let plan = Plan::new(&self.set, self.over.order())?;
        let prepared = Arc::new(Prepared { terms: plan.terms().into(), plan });
        Ok(self.plan.get_or_init(|| prepared))
    }

    pub(super) fn plan(&self) -> Result<&Plan<K::Scalar>> {
        Ok(&self.prepared()?.plan)
    }

    /// Checks that the points are simple and affine, as something needs them to be.
    pub(super) fn need_simple(&self, what: &str) -> Result<()> {
        if self.is_simple && !self.set.is_projective() {
            return Ok(());
        }
        Err(Error::data(format_args!(
            "{what} need affine points with no multiplicities or derivatives"
        )))
    }
}
