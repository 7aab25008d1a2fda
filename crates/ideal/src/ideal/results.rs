//! What an ideal can be asked. Each result comes from the cheapest of the lex game, the tracked
//! matrices and the plan.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use lexgame_escalier::{PointId, Term, Trie};
use lexgame_field::{Arithmetic, Scalar, pick};
use lexgame_job::{parallel, times};
use lexgame_moeller::{Representation, Tracker};
use lexgame_poly::{AsEvaluate, Evaluate, Polynomial, ToPolynomial};
use lexgame_quotient::{Conditions, Error, GroebnerBasis};
use lexgame_separators::Separators;
use nalgebra::DMatrix;

use super::Ideal;
use crate::division::{Division, divide_by_basis, divide_densely};
use crate::plan::evaluation_matrix;
use crate::{Transfer, choice, groebner_basis, sides};

impl<S: Scalar> Ideal<S> {
    /// The point and the orders of each condition.
    ///
    /// # Errors
    /// The derivatives of the multiple points do not fit in memory.
    pub fn conditions(&self) -> Result<Conditions<S>, Error> {
        match self.kept_plan() {
            Some(plan) => Ok(plan.conditions().clone()),
            None => self.points.conditions(),
        }
    }

    /// The standard term of each condition. For simple points in lex that takes O(nN) time.
    ///
    /// # Errors
    /// The points are projective.
    pub fn escalier(&self) -> Result<Cow<'_, [Term]>, Error> {
        match self.tracker.as_ref().filter(|_| !self.is_tracker_shuffled) {
            Some(tracker) => Ok(tracker.representation().escalier().into()),
            None => self.untracked_escalier(),
        }
    }

    /// One term of the [`escalier`](Self::escalier), or `None` if there is no such condition.
    ///
    /// # Errors
    /// The points are projective.
    pub fn term(&self, condition: usize) -> Result<Option<Term>, Error> {
        if self.is_lex_game() {
            return Ok(self.points.escalier().term(PointId::new(condition)));
        }
        Ok(self.escalier()?.get(condition).cloned())
    }

    /// The one polynomial on the escalier that takes these values.
    ///
    /// Derivatives are Hasse's: see [`Conditions::plain_to_hasse`] for those of calculus.
    ///
    /// # Errors
    /// There is not one value of this field for each condition, or the points are projective.
    pub fn interpolate(&self, values: &[S]) -> Result<Polynomial<S>, Error> {
        let plan = self.interpolating_plan()?;
        plan.polynomial(&plan.interpolate(values)?)
    }

    /// The value of that polynomial at any point. On a line or a whole grid it needs no polynomial,
    /// and takes O(N) time once the weights are known.
    ///
    /// # Errors
    /// Those of [`interpolate`](Self::interpolate), or the point has the wrong length or field.
    pub fn value_at(&self, values: &[S], point: &[S]) -> Result<S, Error> {
        if let Some(grid) = self.weights()? {
            self.check_vector(self.len(), values)?;
            self.check_vector(self.variables(), point)?;
            return self.points.control().watch(|| Ok(grid.value_at(self.field(), values, point)));
        }
        self.plan()?.value_at(values, point)
    }

    /// The map from values here to those of their interpolants at the conditions of another ideal.
    ///
    /// Only this ideal's order and control count. Between lines or grids that takes linear time.
    ///
    /// # Errors
    /// The other has another field or number of variables, or either has projective points.
    pub fn transfer_to(&self, other: &Self) -> Result<Transfer<S>, Error> {
        Transfer::new(self.interpolating_plan()?, &other.points)
    }

    /// The value of each reduced separator at any point: Lagrange's coefficients.
    ///
    /// Their product with a vector of values is its [`value_at`](Self::value_at) the point.
    ///
    /// On a line or a whole grid that takes O(N) time once the weights are known, and on a line those
    /// follow each change in O(N). For other simple points in lex it costs about one interpolation.
    ///
    /// # Errors
    /// The point has the wrong length or is over another field, or the points are projective.
    pub fn separators_at(&self, point: &[S]) -> Result<Vec<S>, Error> {
        if let Some(grid) = self.weights()? {
            self.check_vector(self.variables(), point)?;
            return self.points.control().watch(|| Ok(grid.separators_at(self.field(), point)));
        }
        Ok(self.plan()?.separators_at(&one_row(point))?.data.into())
    }

    /// The squarefree separators, as products of linear factors. They do not depend on the order.
    ///
    /// # Errors
    /// The points are projective, or are not simple.
    pub fn separators(&self) -> Result<Separators<S>, Error> {
        if self.points.is_projective() {
            return Err(Error::NotAffine);
        }
        if !self.points.is_simple() {
            return Err(Error::NotSimple);
        }
        let trie = self.points.trie();
        let control = self.conditions()?.control().clone();
        control.admit::<u8>(1, weight_bytes(self.field(), trie))?;
        self.points
            .control()
            .watch(|| Ok(Separators::from_trie(self.field().clone(), trie.clone())?))
    }

    /// The one polynomial on the escalier that differs from `f` by an element of the ideal.
    ///
    /// # Errors
    /// `f` cannot be evaluated at the points or lacks a derivative, or the points are projective.
    pub fn normal_form<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Polynomial<S>, Error> {
        let plan = self.interpolating_plan()?;
        plan.polynomial(&plan.normal_form(f)?)
    }

    /// Divides by the [reduced basis](Self::groebner_basis): `f = Σ qᵢ·gᵢ + r`, where no `qᵢ·gᵢ` has a
    /// higher lead than `f`. Each term goes to the first gᵢ whose lead divides it.
    ///
    /// In one variable that takes softly linear time, and at most O(N) for each term of a quotient.
    ///
    /// # Errors
    /// `f` has another field or a further variable, or the points are projective.
    pub fn divide(&self, f: &impl ToPolynomial<S>) -> Result<Division<S>, Error> {
        let f = &*f.to_polynomial()?;
        if self.points.is_projective() {
            return Err(Error::NotAffine);
        }
        if f.field() != self.field() {
            return Err(lexgame_poly::Error::ForeignScalar.into());
        }
        self.check_variables(&mut f.terms().iter().map(|(term, _)| term))?;

        let (field, control) = (self.field(), self.points.control());
        if let Some([axis]) = self.points.lattice().map(|lattice| lattice.axes())
            && axis.line.coset(field).is_some()
        {
            return control
                .watch(|| divide_densely(f, axis.line.interpolator(field).vanishing(), control));
        }

        let basis = self.groebner_basis()?;
        let is_lex = choice::suits_fibres(self.variables(), &self.order);
        control.watch(|| divide_by_basis(f, &basis, (&self.order, is_lex), control))
    }

    /// Whether `f` is in the ideal, that is, meets every condition. It needs no plan.
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn contains<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<bool, Error> {
        if self.points.is_projective() {
            return Err(Error::NotAffine);
        }
        if self.points.is_simple() {
            return self.points.control().watch(|| self.vanishes_at_the_points(&f.as_evaluate()));
        }
        Ok(self.conditions()?.apply(f)?.iter().all(|value| self.field().is_zero(value)))
    }

    /// The same for a polynomial that is spelt out. The points may then be projective: it is in
    /// their ideal if each of its homogeneous parts is.
    ///
    /// # Errors
    /// `f` has another field or a further variable, or a rational value would be too large.
    pub fn contains_polynomial(&self, f: &Polynomial<S>) -> Result<bool, Error> {
        if !self.points.is_projective() {
            return self.contains(f);
        }

        // A homogeneous part vanishes on every vector of a point if it does on one.
        let conditions = self.conditions()?;
        for places in by_degree(&mut f.terms().iter().map(|(term, _)| term)) {
            let part = Polynomial::over(f.field().clone(), pick(f.terms(), &places));
            let values = conditions.apply(&part)?;
            if !values.iter().all(|value| self.field().is_zero(value)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The reduced Gröbner basis.
    ///
    /// # Errors
    /// The job is halted.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        if let Some(tracker) = &self.tracker {
            return Ok(tracker.groebner_basis());
        }

        // Outside lex, the basis alone costs less than a new plan. Over Q a plan does not help it.
        let is_affine = !self.points.is_projective();
        let is_lex = is_affine && choice::suits_fibres(self.variables(), &self.order);
        if !is_lex && (self.kept_plan().is_none() || S::Field::IS_RATIONAL) {
            return groebner_basis(&self.points, &self.order, None);
        }

        let plan = self.plan()?;
        let of_grid =
            self.points.control().watch(|| sides::basis(plan.conditions(), &self.order, None))?;
        of_grid.map_or_else(|| plan.groebner_basis(), Ok)
    }

    /// Its elements up to a degree, which may cost far less than all of them.
    ///
    /// The degree is the order's own for affine points, and the plain one for projective points.
    ///
    /// # Errors
    /// The points are affine, and the order is not graded.
    pub fn groebner_basis_up_to(&self, degree: u64) -> Result<GroebnerBasis<S>, Error> {
        match &self.tracker {
            Some(tracker) => tracker.groebner_basis().up_to_degree(&self.order, degree),
            None => groebner_basis(&self.points, &self.order, Some(degree)),
        }
    }

    /// The Janet basis, which has an element for each term of the star set.
    ///
    /// # Errors
    /// The points are projective.
    pub fn star_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.plan()?.star_basis(&self.order)
    }

    /// The basis with an element for each product of a variable and a standard term that is not standard.
    ///
    /// # Errors
    /// The points are projective.
    pub fn border_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.plan()?.border_basis(&self.order)
    }

    /// The escalier with all the multiplication matrices Aₕ.
    ///
    /// # Errors
    /// The points are projective.
    pub fn representation(&self) -> Result<Cow<'_, Representation<S>>, Error> {
        match self.tracker_in_order()? {
            Some(tracker) => Ok(Cow::Borrowed(tracker.representation())),
            None => self.plan()?.representation().map(Cow::Owned),
        }
    }

    /// The matrix Aₕ, whose row l is the normal form of the variable times term l.
    ///
    /// # Errors
    /// There is no such variable, or the points are projective.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        self.representation()?.multiplication_matrix(variable)
    }

    /// The matrix B, whose row l has what the conditions give on term l.
    ///
    /// # Errors
    /// The points are projective.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        let terms = self.escalier()?;
        evaluation_matrix(&self.conditions()?, &terms)
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of condition j.
    ///
    /// # Errors
    /// The points are projective.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        let Some(inverse) = self.tracker_in_order()?.and_then(Tracker::separators) else {
            return self.plan()?.inverse_matrix();
        };
        self.points.control().admit::<S>(inverse.rows(), inverse.columns())?;
        Ok(inverse.into())
    }

    /// Goes through the points in rounds that double, as most polynomials fail at the first few.
    fn vanishes_at_the_points(&self, f: &dyn Evaluate<S>) -> Result<bool, Error> {
        /// The most points between two reports of progress.
        const LONGEST_ROUND: usize = 1 << 13;
        /// What has passed so many points is likely to pass them all.
        const PROBES: usize = 4;

        let mut points = self.points.trie().points();
        let mut done = 0;
        while done < self.len() {
            if done == PROBES
                && !S::Field::IS_RATIONAL
                && let Some(f) = f.as_polynomial()
            {
                let values = self.conditions()?.apply_to(&*f)?;
                return Ok(values.iter().all(|value| self.field().is_zero(value)));
            }
            self.points.control().report(done, self.len())?;
            let count = done.clamp(1, LONGEST_ROUND);
            let round = points.by_ref().take(count);
            for value in parallel::map(round, parallel::cost::<S>(256 * count), |p| f.evaluate(p)) {
                if !self.field().is_zero(&value?) {
                    return Ok(false);
                }
            }
            done += count;
        }
        Ok(true)
    }
}

/// The memory that the weights of the separators take, and the work on them.
///
/// The weight of an edge is a product of its differences from its siblings, so over Q it is as
/// long as all of those.
fn weight_bytes<S: Scalar>(field: &S::Field, trie: &Trie<S>) -> usize {
    /// A subproduct tree and its transforms have so many scalars for each node, beside its levels.
    const TREE: usize = 12;
    /// The weights, the product of all the factors, its derivative and the lower levels.
    const LONG_NUMBERS: usize = 4;

    let mut kept = 0usize;
    let mut most_work = 0;
    let forks = (0..trie.len()).filter_map(|point| trie.fork(PointId::new(point)));
    for fork in forks.filter(|fork| fork.rank() == 1) {
        let family = trie.children(fork.node());
        let edges = family.iter().filter_map(|&child| field.as_rational(trie.edge(child)?));
        let digits = times([family.len(), edges.map(|edge| edge.bits() / 8 + 1).sum()]);

        let scalars = family.len() * (TREE + family.len().ilog2() as usize);
        most_work =
            most_work.max(times([LONG_NUMBERS, digits]).saturating_add(scalars * size_of::<S>()));
        kept =
            kept.saturating_add(digits).saturating_add(3 * family.len() * size_of::<(usize, S)>());
    }
    kept.saturating_add(most_work)
}

fn one_row<S: Scalar>(entries: &[S]) -> DMatrix<S> {
    DMatrix::from_vec(1, entries.len(), entries.to_vec())
}

/// The places of the terms of each degree.
fn by_degree(terms: &mut dyn Iterator<Item = &Term>) -> Vec<Vec<usize>> {
    let mut places: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (place, term) in terms.enumerate() {
        places.entry(term.degree()).or_default().push(place);
    }
    places.into_values().collect()
}
