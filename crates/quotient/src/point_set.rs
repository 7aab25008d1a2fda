//! The one store of points, which indexes each as it arrives.

use alloc::vec::Vec;

use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Scalar, Unfit};
use lexgame_job::Control;
use lexgame_poly::Term;
use lexgame_trie::{InsertError, PointId, Trie};

use crate::terms::{derivative_count, derivative_terms};
use crate::{Conditions, Error};

/// Distinct points: affine ones with multiplicities, or projective ones.
#[derive(Clone, Debug)]
pub struct PointSet<S: Scalar> {
    field: S::Field,
    escalier: Escalier<S>,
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
        let (escalier, control) = (Escalier::new(variables), Control::default());
        Self { field, escalier, multiplicities: Vec::new(), projective: false, control }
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
        self.escalier.trie()
    }

    /// The points with their lex terms, as if each were simple and affine.
    pub fn escalier(&self) -> &Escalier<S> {
        &self.escalier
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
        self.play(point, multiplicity).map(|_| PointId::new(self.multiplicities.len() - 1))
    }

    /// Adds a point in the same way, and returns its term in the [`escalier`](Self::escalier).
    ///
    /// # Errors
    /// Those of [`insert_with_multiplicity`](Self::insert_with_multiplicity).
    #[inline]
    pub fn play(&mut self, point: &[S], multiplicity: u32) -> Result<Term, Error> {
        let scaled = self.prepare(point, multiplicity)?;
        let term = self.escalier.insert(scaled.as_deref().unwrap_or(point))?;
        self.multiplicities.push(multiplicity);
        Ok(term)
    }

    /// Checks that a point could be added, and changes nothing.
    ///
    /// # Errors
    /// Those of [`insert_with_multiplicity`](Self::insert_with_multiplicity).
    pub fn check(&self, point: &[S], multiplicity: u32) -> Result<(), Error> {
        let scaled = self.prepare(point, multiplicity)?;
        match self.trie().find(scaled.as_deref().unwrap_or(point)) {
            Some(earlier) => Err(InsertError::Duplicate { earlier }.into()),
            None => Ok(()),
        }
    }

    /// The conditions that the points stand for, point after point.
    ///
    /// # Errors
    /// The derivatives of the multiple points do not fit in memory.
    pub fn conditions(&self) -> Result<Conditions<S>, Error> {
        let (trie, field, control) = (self.trie(), self.field.clone(), self.control.clone());
        let variables = trie.variables();
        if self.multiplicities.iter().all(|&m| m == 1) {
            return Ok(Conditions::of_points(field, control, trie));
        }

        // A derivative has its point, its orders, and a link for each variable.
        let counts = self.multiplicities.iter().map(|&m| derivative_count(variables, m));
        let count = counts.fold(0, usize::saturating_add);
        control.admit::<S>(variables, count)?;
        control.admit::<[usize; 4]>(count - trie.len(), variables + 4)?;

        let of_point = |(i, &multiplicity): (usize, &u32)| {
            derivative_terms(variables, multiplicity).into_iter().map(move |t| (PointId::new(i), t))
        };
        let derivatives = self.multiplicities.iter().enumerate().flat_map(of_point).collect();
        Ok(Conditions::of_derivatives(field, control, trie, derivatives))
    }

    /// Checks a point by itself, and scales it if it is projective.
    #[inline]
    fn prepare(&self, point: &[S], multiplicity: u32) -> Result<Option<Vec<S>>, Error> {
        let (expected, found) = (self.escalier.variables(), point.len());
        if found != expected {
            return Err(InsertError::WrongLength { expected, found }.into());
        }
        match self.field.vet(point) {
            Ok(()) => {}
            Err(Unfit::ForeignScalar) => return Err(InsertError::ForeignCoordinate.into()),
            Err(other) => return Err(other.into()),
        }
        match (multiplicity, self.projective) {
            (0, _) => return Err(Error::ZeroMultiplicity),
            (_, false) => return Ok(None),
            (2.., true) => return Err(Error::NotAffine),
            (1, true) => {}
        }

        let scale = point.iter().find_map(|a| self.field.inverse(a)).ok_or(Error::ZeroVector)?;
        let mut scaled = point.to_vec();
        self.field.scale(&mut scaled, &scale);
        Ok(Some(scaled))
    }
}
