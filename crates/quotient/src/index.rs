//! Some points as a trie with its lex game, and as a lattice. Either is made from the other on request.

use alloc::boxed::Box;
use alloc::sync::Arc;

use lexgame_escalier::Escalier;
use lexgame_field::{Matrix, MatrixRef, Scalar};
use once_cell::race::OnceBox;

use crate::Lattice;

#[derive(Clone, Debug)]
#[allow(
    clippy::large_enum_variant,
    reason = "a set has one, and single insertions want it at hand"
)]
pub(crate) enum Index<S> {
    Points {
        escalier: Escalier<S>,
        lattice: OnceBox<Option<Arc<Lattice<S>>>>,
    },
    /// The points are in the order of the cells.
    Grid {
        lattice: Arc<Lattice<S>>,
        escalier: OnceBox<Escalier<S>>,
    },
}

impl<S: Scalar> Index<S> {
    pub(crate) fn of(escalier: Escalier<S>) -> Self {
        Self::Points { escalier, lattice: OnceBox::new() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Points { escalier, .. } => escalier.len(),
            Self::Grid { lattice, .. } => lattice.cells(),
        }
    }

    #[inline]
    pub(crate) fn variables(&self) -> usize {
        match self {
            Self::Points { escalier, .. } => escalier.variables(),
            Self::Grid { lattice, .. } => lattice.axes().len(),
        }
    }

    #[inline]
    pub(crate) fn escalier(&self) -> &Escalier<S> {
        match self {
            Self::Points { escalier, .. } => escalier,
            Self::Grid { lattice, escalier } => escalier.get_or_init(|| Box::new(played(lattice))),
        }
    }

    /// The escalier, for a change after which the lattice is looked for anew.
    #[inline]
    pub(crate) fn escalier_mut(&mut self) -> &mut Escalier<S> {
        if let Self::Grid { lattice, .. } = self {
            *self = Self::of(played(lattice));
        }
        let Self::Points { escalier, lattice } = self else { unreachable!("it was just replaced") };
        if lattice.get().is_some() {
            *lattice = OnceBox::new();
        }
        escalier
    }

    pub(crate) fn lattice(&self) -> Option<&Arc<Lattice<S>>> {
        match self {
            Self::Points { escalier, lattice } => lattice
                .get_or_init(|| Box::new(Lattice::find(escalier.trie()).map(Arc::new)))
                .as_ref(),
            Self::Grid { lattice, .. } => Some(lattice),
        }
    }

    /// A row for each variable, with its value at each point.
    pub(crate) fn coordinates(&self) -> Matrix<S> {
        match self {
            Self::Points { escalier, .. } => {
                MatrixRef::new(escalier.trie().coordinates(), escalier.len(), escalier.variables())
                    .transpose()
            }
            Self::Grid { lattice, .. } => lattice.coordinates(),
        }
    }
}

#[cold]
fn played<S: Scalar>(lattice: &Lattice<S>) -> Escalier<S> {
    let mut escalier = Escalier::new(lattice.axes().len());
    escalier.insert_all(lattice.coordinates().transpose().iter()).expect("the cells are distinct");
    escalier
}
