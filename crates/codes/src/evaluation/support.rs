//! The points of a code, with the plans that are made only for those who need one.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Scalar, Vectors};
use lexgame_ideal::quotient::terms::{sorted, terms_while};
use lexgame_ideal::{Error, Ideal, Plan, PointIdeal, PointSet};
use lexgame_job::{Control, collect, times};
use lexgame_poly::univariate::classes;
use lexgame_poly::{Order, Term, TermOrder, increasing};
use once_cell::race::OnceBox;

#[derive(Clone, Debug)]
pub(super) struct Support<S: Scalar> {
    /// In an order of the caller's own, this has degrevlex.
    ideal: Ideal<S>,
    /// The plan in such an order, which cannot be kept, and the places of its terms from the least.
    own_order: Option<(Plan<S>, Vec<usize>)>,
    /// If the points are a whole grid, the number of values of each variable.
    sides: Option<Vec<usize>>,
    lex_plan: OnceBox<Plan<S>>,
}

impl<S: Scalar> Support<S> {
    pub(super) fn new(points: PointSet<S>, order: Order) -> Result<Self, Error> {
        if points.is_projective() {
            return Err(Error::NotAffine);
        }
        if !points.is_simple() {
            return Err(Error::NotSimple);
        }
        points.control().report(0, points.trie().len())?;

        let coordinates = points.conditions()?;
        let side =
            |values: &[S]| classes(values).into_iter().max().map_or(0, |last| last as usize + 1);
        let sides = collect(coordinates.coordinates().iter().map(side));
        let volume = sides.iter().fold(1, |volume, &side| times([volume, side]));
        let sides =
            (volume == coordinates.len() && !sides.is_empty() && volume > 0).then_some(sides);

        let ideal = Ideal::from_points(points, order)?;
        Ok(Self { ideal, own_order: None, sides, lex_plan: OnceBox::new() })
    }

    pub(super) fn of_ideal(ideal: &Ideal<S>) -> Result<Self, Error> {
        Self::new(ideal.points().clone(), ideal.order().clone())
    }

    pub(super) fn in_order(ideal: &PointIdeal<S>, order: &impl TermOrder) -> Result<Self, Error> {
        let trie = ideal.escalier().trie();
        let mut points = PointSet::over(ideal.field().clone(), trie.variables());
        points.insert_all(trie.points())?;
        let points = points.with_control(ideal.control().clone());
        if let Some(order) = order.as_order() {
            return Self::new(points, order.clone());
        }

        let plan = ideal.plan_in(order)?;
        let places = increasing(plan.terms(), order);
        Ok(Self { own_order: Some((plan, places)), ..Self::new(points, Order::DegRevLex)? })
    }

    /// Some of the points. An order of the caller's own gives way to degrevlex.
    pub(super) fn select(&self, places: &[usize]) -> Result<Self, Error> {
        let all = collect(self.points().trie().points());
        let mut points = PointSet::over(self.field().clone(), self.ideal.variables());
        points.insert_all(places.iter().map(|&place| all[place]))?;
        Self::new(points.with_control(self.control().clone()), self.ideal.order().clone())
    }

    /// The same with no control, for the calls that have no way to fail.
    pub(super) fn unchecked(&self) -> Self {
        let ideal = self.ideal.clone().with_control(Control::default());
        let own_order =
            self.own_order.as_ref().map(|(plan, places)| (plan.clone(), places.clone()));
        Self { ideal, own_order, sides: self.sides.clone(), lex_plan: OnceBox::new() }
    }

    pub(super) fn field(&self) -> &S::Field {
        self.ideal.field()
    }

    pub(super) fn points(&self) -> &PointSet<S> {
        self.ideal.points()
    }

    pub(super) fn control(&self) -> &Control {
        self.points().control()
    }

    pub(super) fn len(&self) -> usize {
        self.ideal.len()
    }

    pub(super) fn sides(&self) -> Option<&[usize]> {
        self.sides.as_deref()
    }

    /// The order, unless it is one of the caller's own.
    pub(super) fn order(&self) -> Option<&Order> {
        self.own_order.is_none().then(|| self.ideal.order())
    }

    /// Checks the memory for so many square matrices.
    pub(super) fn admit_squares(&self, count: usize) -> Result<(), Error> {
        let scratch = Vectors::<S>::empty(self.field().clone(), self.len()).scratch_bytes();
        Ok(self.control().beside(scratch).admit::<S>(count * self.len(), self.len())?)
    }

    /// The plan whose term i belongs to point i.
    pub(super) fn plan(&self) -> Result<&Plan<S>, Error> {
        self.own_order.as_ref().map_or_else(|| self.ideal.plan(), |(plan, _)| Ok(plan))
    }

    /// A plan on the same terms, maybe at other places. On grids and many curves that of lex is one.
    pub(super) fn fastest_plan(&self) -> Result<&Plan<S>, Error> {
        if self.order().is_none_or(Order::is_lex) {
            return self.plan();
        }
        if self.sides.is_none() {
            let standard: HashSet<&Term> = self.plan()?.terms().iter().collect();
            if !self.points().escalier().terms().all(|term| standard.contains(&term)) {
                return self.plan();
            }
        }
        self.lex_plan.get_or_try_init(|| Plan::new(self.points(), &Order::Lex).map(Box::new))
    }

    /// The places of the terms of that plan, from the least.
    pub(super) fn increasing(&self) -> Result<Cow<'_, [usize]>, Error> {
        Ok(match &self.own_order {
            Some((_, places)) => places.into(),
            None => increasing(self.fastest_plan()?.terms(), self.ideal.order()).into(),
        })
    }

    /// The standard terms up to a degree of the points' order, increasing.
    pub(super) fn low_terms(&self, order: &dyn TermOrder, degree: u64) -> Result<Vec<Term>, Error> {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
        let is_low = |term: &Term| order.degree(term) <= Some(degree);
        let variables = self.ideal.variables();
        if let Some(sides) = &self.sides {
            let low =
                terms_while(variables, self.len(), |term| is_low(term) && is_in_box(term, sides));
            return Ok(sorted(&low, order));
        }

        // The basis up to a degree costs less than a plan only while its terms are few.
        let few = self.len() / 8;
        if self.own_order.is_none() && terms_while(variables, few, is_low).len() < few {
            return Ok(self.ideal.groebner_basis_up_to(degree)?.escalier().to_vec());
        }
        let mut low = sorted(self.plan()?.terms(), order);
        low.retain(is_low);
        Ok(low)
    }

    /// The first of some terms that is not standard.
    pub(super) fn find_nonstandard<'a>(
        &self,
        terms: &'a [Term],
    ) -> Result<Option<&'a Term>, Error> {
        if let Some(sides) = &self.sides {
            return Ok(terms.iter().find(|term| !is_in_box(term, sides)));
        }
        let standard: HashSet<&Term> = self.plan()?.terms().iter().collect();
        Ok(terms.iter().find(|term| !standard.contains(term)))
    }
}

/// Whether a term is standard for a whole grid, in whatever order.
fn is_in_box(term: &Term, sides: &[usize]) -> bool {
    term.factors().all(|(variable, e)| sides.get(variable).is_some_and(|&side| (e as usize) < side))
}
