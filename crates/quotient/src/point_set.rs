//! The one store of points, which indexes each as it arrives.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Matrix, Scalar, Unfit};
use lexgame_job::{Control, parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::Line;
use lexgame_trie::{InsertError, PointId, RemoveError, Trie};
use once_cell::race::OnceBox;

use crate::index::Index;
use crate::multiplicities::Multiplicities;
use crate::{Conditions, Error, Lattice};

/// Distinct points with multiplicities, affine or projective. An affine one may have further derivatives.
#[derive(Clone, Debug)]
pub struct PointSet<S: Scalar> {
    field: S::Field,
    index: Index<S>,
    pub(crate) multiplicities: Multiplicities,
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
        let (index, control) = (Index::of(Escalier::new(variables)), Control::default());
        Self { field, index, multiplicities: Multiplicities::default(), projective: false, control }
    }

    /// All the points whose coordinate i is in list i, with the last variable fastest.
    ///
    /// That takes only the time to read the lists. The trie is built when something needs it.
    ///
    /// # Errors
    /// A value is repeated in its list or is over another field, or the points are too many.
    pub fn grid(field: S::Field, axes: &[&[S]]) -> Result<Self, Error> {
        let mut points = Self::over(field, axes.len());
        let mut stride = axes.iter().fold(1, |cells, axis| times([cells, axis.len()]));
        if axes.is_empty() {
            points.insert(&[])?;
        }
        if axes.is_empty() || stride == 0 {
            return Ok(points);
        }
        (stride < u32::MAX as usize).then_some(()).ok_or(InsertError::Full)?;
        points.control.admit::<u32>(stride, 1)?;

        let mut lines = Vec::new();
        for axis in axes {
            points.vet(axis)?;
            stride /= axis.len();
            lines.push(Line::new(&points.field, parallel::copy(axis)).map_err(|places| {
                let [earlier, later] = places.map(|place| PointId::new(place * stride));
                InsertError::Repeated { earlier, later }
            })?);
        }
        Ok(Self::of_lattice(points.field, Arc::new(Lattice::new(lines))))
    }

    /// The points of a lattice, in the order of its cells.
    pub fn of_lattice(field: S::Field, lattice: Arc<Lattice<S>>) -> Self {
        let index = Index::Grid { lattice, escalier: OnceBox::new() };
        let mut points = Self { index, ..Self::over(field, 0) };
        points.multiplicities.fill_up_to(points.len());
        points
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

    /// The number of points.
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.index.variables()
    }

    /// The axes, if the points are simple and affine, and are a line or a whole grid.
    ///
    /// The first call after a change takes O(nN) time.
    pub fn lattice(&self) -> Option<&Arc<Lattice<S>>> {
        (self.is_simple() && !self.projective).then(|| self.index.lattice())?
    }

    /// The points. A projective one is scaled so that its first nonzero coordinate is 1.
    pub fn trie(&self) -> &Trie<S> {
        self.escalier().trie()
    }

    /// The points with their lex terms, as if each were simple and affine.
    pub fn escalier(&self) -> &Escalier<S> {
        self.index.escalier()
    }

    /// The multiplicity of each point.
    pub fn multiplicities(&self) -> &[u32] {
        self.multiplicities.list()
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
    /// Those of [`insert`](Self::insert), with [`InsertError::Repeated`] for a repeat, or a large batch is
    /// cancelled. Nothing changes then.
    pub fn insert_all(&mut self, points: impl IntoIterator<Item: AsRef<[S]>>) -> Result<(), Error> {
        let points = Vec::from_iter(points);
        let mut scaled = Vec::new();
        for point in &points {
            if let Some(point) = self.prepare(point.as_ref(), 1)? {
                scaled.push(point);
            }
        }
        if self.projective { self.insert_checked(scaled) } else { self.insert_checked(points) }
    }

    /// A large batch is indexed together with the old points. That goes on in a copy, so it can be cancelled.
    fn insert_checked(&mut self, points: Vec<impl AsRef<[S]>>) -> Result<(), Error> {
        /// Fewer points take some milliseconds.
        const LARGE: usize = 1 << 16;

        let is_large = points.len() >= LARGE.max(self.len() / 4);
        let escalier = self.index.escalier_mut();
        if is_large {
            self.control.report(0, points.len())?;
            let mut copy = escalier.clone();
            self.control.watch(|| copy.insert_all(points).map_err(Error::from))?;
            *escalier = copy;
        } else {
            escalier.insert_all(points)?;
        }
        self.multiplicities.fill_up_to(self.len());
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
        self.play(point, multiplicity).map(|_| PointId::new(self.len() - 1))
    }

    /// Adds a point in the same way, and returns its term in the [`escalier`](Self::escalier).
    ///
    /// # Errors
    /// Those of [`insert_with_multiplicity`](Self::insert_with_multiplicity).
    #[inline]
    pub fn play(&mut self, point: &[S], multiplicity: u32) -> Result<Term, Error> {
        let scaled = self.prepare(point, multiplicity)?;
        let term = self.index.escalier_mut().insert(scaled.as_deref().unwrap_or(point))?;
        self.multiplicities.push(multiplicity);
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
        self.multiplicities.insert(id, orders)?;
        Ok(id)
    }

    /// Takes a point out with all its derivatives, and returns the term that leaves the
    /// [`escalier`](Self::escalier). It costs what [`Escalier::remove`] does, and O(N) more unless the
    /// points are simple.
    ///
    /// # Errors
    /// The point is not there, or is no point of this space. Nothing changes then.
    pub fn remove(&mut self, point: &[S]) -> Result<Term, Error> {
        let scaled = self.prepare_removal(point)?;
        let point = scaled.as_deref().unwrap_or(point);
        let place = match self.is_simple() {
            true => self.trie().len().checked_sub(1).map(PointId::new),
            false => self.trie().find(point),
        };
        let place = place.ok_or(RemoveError::Absent)?;

        let term = self.index.escalier_mut().remove(point)?;
        self.multiplicities.remove(place);
        Ok(term)
    }

    /// Checks that some points could be removed in turn, and changes nothing.
    ///
    /// # Errors
    /// Those of [`remove`](Self::remove).
    pub fn check_removal(&self, points: &[&[S]]) -> Result<(), Error> {
        let mut seen = HashSet::new();
        for &point in points {
            let point = self.prepare_removal(point)?.map_or(Cow::Borrowed(point), Cow::Owned);
            if !self.trie().contains(&point) || !seen.insert(point) {
                return Err(RemoveError::Absent.into());
            }
        }
        Ok(())
    }

    /// The point that [`remove`](Self::remove) would take out.
    ///
    /// # Errors
    /// Those of [`remove`](Self::remove).
    pub fn find(&self, point: &[S]) -> Result<PointId, Error> {
        let scaled = self.prepare_removal(point)?;
        Ok(self.trie().find(scaled.as_deref().unwrap_or(point)).ok_or(RemoveError::Absent)?)
    }

    /// Whether each condition is the value at a point.
    pub fn is_simple(&self) -> bool {
        self.multiplicities.are_simple()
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
        let mut points = self.index.coordinates();
        let charts = self.projective.then(|| self.scale_into_charts(&mut points));
        let control = self.control.beside(self.bytes());
        if !self.is_simple() {
            control.admit::<u8>(0, 0)?;
        }
        let values = Conditions::of_points(self.field.clone(), control, points);
        if self.is_simple() {
            return Ok(values);
        }
        let variables = self.variables();
        Ok(values.differentiated(self.multiplicities.conditions(variables, charts.as_deref())))
    }

    /// About the memory of the points, of their conditions, and of any engine's terms and indices.
    fn bytes(&self) -> usize {
        /// A condition's place in the trie and in a plan, and its term in a plan and in a result.
        const INDICES: usize = 160;

        let (points, variables) = (self.len(), self.variables());
        let conditions = match self.is_simple() {
            true => points,
            false => self.multiplicities.count(variables - usize::from(self.projective)),
        };

        // A term has no more variables than the number of its divisors has bits.
        let factors = variables.min(conditions.max(1).ilog2() as usize);
        let each = INDICES + 16 * factors + 2 * variables * size_of::<S>();

        // A derivative also has its orders, and a link for each variable.
        let derivatives = times([conditions - points, variables + 4, 32]);
        times([conditions, each]).saturating_add(derivatives).saturating_add(2 * self.digit_bytes())
    }

    /// The memory that rational coordinates point to.
    fn digit_bytes(&self) -> usize {
        if !S::Field::IS_RATIONAL {
            return 0;
        }
        self.trie().coordinates().iter().map(|a| self.field.fraction_bits(a) / 8).sum()
    }

    /// Takes a point in each column, and returns the chart of each: the common one, or else that of
    /// its first nonzero coordinate.
    fn scale_into_charts(&self, points: &mut Matrix<S>) -> Vec<usize> {
        let (field, zero) = (&self.field, self.field.zero());
        let Some(chart) = (0..points.rows()).find(|&variable| !points[variable].contains(&zero))
        else {
            let mut charts = Vec::new();
            for point in self.trie().points() {
                charts.push(point.iter().position(|a| *a != zero).expect("a point is not 0"));
            }
            return charts;
        };

        let mut scales = points[chart].to_vec();
        field.batch_inverse(&mut scales);
        for variable in 0..points.rows() {
            field.multiply_entries(&mut points[variable], &scales);
        }
        alloc::vec![chart; points.columns()]
    }

    #[inline]
    fn prepare_removal(&self, point: &[S]) -> Result<Option<Vec<S>>, Error> {
        self.prepare(point, 1).map_err(|error| match error {
            Error::Insert(InsertError::WrongLength { expected, found }) => {
                RemoveError::WrongLength { expected, found }.into()
            }
            Error::Insert(InsertError::ForeignCoordinate) => Unfit::ForeignScalar.into(),
            other => other,
        })
    }

    #[inline]
    fn vet(&self, coordinates: &[S]) -> Result<(), Error> {
        self.field.vet(coordinates).map_err(|unfit| match unfit {
            Unfit::ForeignScalar => InsertError::ForeignCoordinate.into(),
            other => other.into(),
        })
    }

    /// Checks a point by itself, and scales it if it is projective.
    #[inline]
    fn prepare(&self, point: &[S], multiplicity: u32) -> Result<Option<Vec<S>>, Error> {
        let (expected, found) = (self.variables(), point.len());
        if found != expected {
            return Err(InsertError::WrongLength { expected, found }.into());
        }
        self.vet(point)?;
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
