//! The input of the algorithms that take all points at once.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Control, Reduction, Residue32, Scalar, Unfit};
use lexgame_trie::{InsertError, PointId, Trie};

use crate::Error;
use crate::functional::derivative_count;

/// Distinct points: affine ones with multiplicities, or projective ones.
#[derive(Clone, Debug)]
pub struct PointSet<S: Scalar> {
    field: S::Field,
    trie: Trie<S>,
    multiplicities: Vec<u32>,
    projective: bool,
    control: Control,
}

impl<S: Scalar> PointSet<S> {
    /// No affine points, over an `ark-ff` field or the rationals.
    pub fn new(variables: usize) -> Self
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables)
    }

    /// No affine points, over any field.
    pub fn over(field: S::Field, variables: usize) -> Self {
        let (trie, control) = (Trie::new(variables), Control::default());
        Self { field, trie, multiplicities: Vec::new(), projective: false, control }
    }

    /// No projective points, with so many homogeneous coordinates.
    pub fn projective(field: S::Field, variables: usize) -> Self {
        Self { projective: true, ..Self::over(field, variables) }
    }

    /// Puts the long work on these points under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The control.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The points. A projective one is scaled so that its first nonzero coordinate is 1.
    pub fn trie(&self) -> &Trie<S> {
        &self.trie
    }

    /// The multiplicity of each point.
    pub fn multiplicities(&self) -> &[u32] {
        &self.multiplicities
    }

    /// Whether the points are projective.
    pub fn is_projective(&self) -> bool {
        self.projective
    }

    /// Adds a point, in O(n) expected time.
    ///
    /// # Errors
    /// The point is there already, has the wrong length, is over another field, or is the
    /// projective zero vector. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<PointId, Error> {
        self.insert_with_multiplicity(point, 1)
    }

    /// Adds a point where all the Hasse derivatives of order below `multiplicity` must vanish.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), a multiplicity of 0, or one above 1 for a projective point.
    pub fn insert_with_multiplicity(
        &mut self,
        point: &[S],
        multiplicity: u32,
    ) -> Result<PointId, Error> {
        check_point(&self.field, self.trie.variables(), point, multiplicity)?;
        let id = if self.projective {
            if multiplicity > 1 {
                return Err(Error::NotAffine);
            }
            let scale =
                point.iter().find_map(|a| self.field.inverse(a)).ok_or(Error::ZeroVector)?;
            let mut point = point.to_vec();
            self.field.scale(&mut point, &scale);
            self.trie.insert(&point)?
        } else {
            self.trie.insert(point)?
        };
        self.multiplicities.push(multiplicity);
        Ok(id)
    }

    /// The number of linear conditions, or `usize::MAX` if that is more.
    pub(crate) fn conditions(&self) -> usize {
        let counts =
            self.multiplicities.iter().map(|&m| derivative_count(self.trie.variables(), m));
        counts.fold(0, usize::saturating_add)
    }

    /// The image modulo a prime, unless that divides a denominator or merges two points.
    pub(crate) fn reduce(&self, reduction: &Reduction<S>) -> Option<PointSet<Residue32>> {
        let image = PointSet::over(*reduction.field(), self.trie.variables());
        let mut image =
            PointSet { projective: self.projective, control: self.control.clone(), ..image };
        for (point, &multiplicity) in self.trie.points().zip(&self.multiplicities) {
            image.insert_with_multiplicity(&reduction.apply(point)?, multiplicity).ok()?;
        }
        Some(image)
    }
}

pub(crate) fn check_point<S: Scalar>(
    field: &S::Field,
    variables: usize,
    point: &[S],
    multiplicity: u32,
) -> Result<(), Error> {
    if point.len() != variables {
        return Err(InsertError::WrongLength { expected: variables, found: point.len() }.into());
    }
    match field.vet(point) {
        Ok(()) => {}
        Err(Unfit::ForeignScalar) => return Err(InsertError::ForeignCoordinate.into()),
        Err(other) => return Err(other.into()),
    }
    (multiplicity > 0).then_some(()).ok_or(Error::ZeroMultiplicity)
}
