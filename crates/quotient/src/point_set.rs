//! The one store of points, which indexes each as it arrives.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Unfit};
use lexgame_job::Control;
use lexgame_poly::Term;
use lexgame_trie::{InsertError, PointId, Trie};

use crate::terms::{derivative_count, terms_while};
use crate::{Conditions, Error};

/// Distinct points with multiplicities, affine or projective. An affine one may have further derivatives.
#[derive(Clone, Debug)]
pub struct PointSet<S: Scalar> {
    field: S::Field,
    escalier: Escalier<S>,
    multiplicities: Vec<u32>,
    /// Whether any of those is above 1.
    has_multiple_point: bool,
    /// Each further derivative, with the number of those before it and of the points before it.
    derivatives: HashMap<(PointId, Term), (usize, usize)>,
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
        Self {
            field,
            escalier,
            multiplicities: Vec::new(),
            has_multiple_point: false,
            derivatives: HashMap::new(),
            projective: false,
            control,
        }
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

    /// Adds many points, with the result of inserting them in turn, but with far fewer cache misses.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), with [`InsertError::Repeated`] for a repeat. Nothing changes then.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[S]>, IntoIter: Clone>,
    ) -> Result<(), Error> {
        let (points, mut scaled) = (points.into_iter(), Vec::new());
        for point in points.clone() {
            scaled.extend(self.prepare(point.as_ref(), 1)?);
        }
        if self.projective {
            self.escalier.insert_all(scaled)?;
        } else {
            self.escalier.insert_all(points)?;
        }
        self.multiplicities.resize(self.escalier.len(), 1);
        Ok(())
    }

    /// Adds a point where all the Hasse derivatives of order below `multiplicity` must vanish.
    ///
    /// For a projective point they are taken in an affine chart that holds it.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), or a multiplicity of 0.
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
        self.has_multiple_point |= multiplicity > 1;
        Ok(term)
    }

    /// Adds one condition: the Hasse derivative of these orders at an affine point, which is the
    /// coefficient of that term in `f(x + P)`. The orders 1 add the point itself.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), the condition is there already, one whose orders divide
    /// these is not, or the points are projective. Nothing changes then.
    pub fn insert_derivative(&mut self, point: &[S], orders: Term) -> Result<PointId, Error> {
        let Some((variable, _)) = orders.factors().last() else { return self.insert(point) };
        if self.projective {
            return Err(Error::NotAffine);
        }
        self.prepare(point, 1)?;
        if variable >= point.len() {
            return Err(lexgame_poly::Error::UnknownVariable { variable }.into());
        }

        let id = self.trie().find(point).ok_or(Error::MissingDerivative(Term::one()))?;
        let has = |orders: &Term| {
            orders.degree() < self.multiplicities[id.index()].into()
                || self.derivatives.contains_key(&(id, orders.clone()))
        };
        if has(&orders) {
            return Err(Error::RepeatedDerivative);
        }
        if let Some((_, quotient)) = orders.quotients().find(|(_, quotient)| !has(quotient)) {
            return Err(Error::MissingDerivative(quotient));
        }
        self.derivatives.insert((id, orders), (self.derivatives.len(), self.multiplicities.len()));
        Ok(id)
    }

    /// Whether each condition is the value at a point.
    pub fn is_simple(&self) -> bool {
        self.derivatives.is_empty() && !self.has_multiple_point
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

    /// The conditions that the points stand for, in the order in which they came.
    ///
    /// Those of a multiple point go by increasing degree. Projective points are scaled into the first
    /// [`chart`](Conditions::chart) that holds them all, if one does.
    ///
    /// # Errors
    /// The derivatives of the multiple points do not fit in memory.
    pub fn conditions(&self) -> Result<Conditions<S>, Error> {
        let (variables, mut charts) = (self.escalier.variables(), Vec::new());
        let coordinates = if self.projective {
            let mut points = Matrix::from_rows(variables, self.trie().points());
            charts = self.scale_into_charts(&mut points);
            points.transpose()
        } else {
            MatrixRef::new(self.trie().coordinates(), self.trie().len(), variables).transpose()
        };
        let values = Conditions::of_points(self.field.clone(), self.control.clone(), coordinates);
        Ok(if self.is_simple() {
            values
        } else {
            values.differentiated(self.list_derivatives(&charts)?)
        })
    }

    /// Returns the chart of each point: the common one, or else that of its first nonzero coordinate.
    fn scale_into_charts(&self, points: &mut Matrix<S>) -> Vec<usize> {
        let (field, is_unit) = (&self.field, |a: &S| !self.field.is_zero(a));
        let Some(chart) =
            (0..points.columns()).find(|&v| points.iter().all(|point| is_unit(&point[v])))
        else {
            return points.iter().filter_map(|point| point.iter().position(is_unit)).collect();
        };
        let mut scales = Vec::from_iter(points.iter().map(|point| point[chart].clone()));
        field.batch_inverse(&mut scales);
        for (i, scale) in scales.iter().enumerate() {
            field.scale(&mut points[i], scale);
        }
        alloc::vec![chart; points.rows()]
    }

    fn list_derivatives(&self, charts: &[usize]) -> Result<Vec<(PointId, Term)>, Error> {
        let variables = self.escalier.variables();
        let free = variables - usize::from(self.projective);

        // A derivative has its point, its orders, and a link for each variable.
        let counts = self.multiplicities.iter().map(|&m| derivative_count(free, m));
        let count = counts.fold(self.derivatives.len(), usize::saturating_add);
        self.control.admit::<S>(variables, count)?;
        self.control.admit::<[usize; 4]>(count - self.multiplicities.len(), variables + 4)?;

        let mut further = Vec::from_iter(&self.derivatives);
        further.sort_unstable_by_key(|&(_, place)| place);
        let (mut further, mut list) = (further.into_iter().peekable(), Vec::with_capacity(count));
        let mut known = HashMap::new();
        for (i, &multiplicity) in self.multiplicities.iter().enumerate() {
            let is_free =
                |term: &Term| charts.get(i).is_none_or(|&chart| term.exponent(chart) == 0);
            let orders = known.entry((multiplicity, charts.get(i))).or_insert_with(|| {
                terms_while(variables, derivative_count(free, multiplicity), is_free)
            });
            list.extend(orders.iter().map(|orders| (PointId::new(i), orders.clone())));
            while let Some((derivative, _)) = further.next_if(|(_, (_, points))| *points == i + 1) {
                list.push(derivative.clone());
            }
        }
        Ok(list)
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
        if multiplicity == 0 {
            return Err(Error::ZeroMultiplicity);
        }
        if !self.projective {
            return Ok(None);
        }

        let scale = point.iter().find_map(|a| self.field.inverse(a)).ok_or(Error::ZeroVector)?;
        let mut scaled = point.to_vec();
        self.field.scale(&mut scaled, &scale);
        Ok(Some(scaled))
    }
}
