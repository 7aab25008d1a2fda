//! The points of a code, with the plans that are made only for those who need one.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{MatrixMut, Scalar, Vectors};
use lexgame_ideal::quotient::Lattice;
use lexgame_ideal::quotient::terms::{sorted, terms_while};
use lexgame_ideal::{Error, Ideal, Plan, PointSet};
use lexgame_job::Control;
use lexgame_poly::{Order, Term, TermOrder, increasing};
use once_cell::race::OnceBox;

#[derive(Clone, Debug)]
pub(super) struct Support<S: Scalar> {
    ideal: Ideal<S>,
    /// If the points are a whole grid, the number of values of each variable.
    sides: Option<Vec<usize>>,
    lex_plan: OnceBox<Plan<S>>,
    /// That of such a grid with its points in the order of their cells.
    cell_plan: OnceBox<Plan<S>>,
}

impl<S: Scalar> Support<S> {
    pub(super) fn new(points: PointSet<S>, order: Order) -> Result<Self, Error> {
        if points.is_projective() {
            return Err(Error::NotAffine);
        }
        if !points.is_simple() {
            return Err(Error::NotSimple);
        }
        points.control().report(0, points.len())?;
        let sides = points.lattice().map(|grid| {
            let mut sides = alloc::vec![0; points.variables()];
            grid.axes().iter().for_each(|axis| sides[axis.variable] = axis.line.nodes().len());
            sides
        });
        let ideal = Ideal::from_points(points, order)?;
        Ok(Self { ideal, sides, lex_plan: OnceBox::new(), cell_plan: OnceBox::new() })
    }

    pub(super) fn of_ideal(ideal: &Ideal<S>, needs_degrees: bool) -> Result<Self, Error> {
        // A line or a grid has one escalier in all orders, and under this name it has degrees.
        let is_line = ideal.variables() == 1;
        let is_lex_grid = ideal.order().is_lex()
            && (is_line || needs_degrees && ideal.points().lattice().is_some());
        let order = if is_lex_grid { Order::DegLex } else { ideal.order().clone() };
        Self::new(ideal.points().clone(), order)
    }

    /// Some of the points.
    pub(super) fn select(&self, places: &[usize]) -> Result<Self, Error> {
        let all = Vec::from_iter(self.points().trie().points());
        let mut points = PointSet::over(self.field().clone(), self.ideal.variables());
        points.insert_all(places.iter().map(|&place| all[place]))?;
        Self::new(points.with_control(self.control().clone()), self.ideal.order().clone())
    }

    /// The same with no control, for the calls that have no way to fail.
    pub(super) fn unchecked(&self) -> Self {
        let ideal = self.ideal.clone().with_control(Control::default());
        Self {
            ideal,
            sides: self.sides.clone(),
            lex_plan: OnceBox::new(),
            cell_plan: OnceBox::new(),
        }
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

    pub(super) fn grid(&self) -> Option<&Lattice<S>> {
        self.points().lattice().map(|grid| &**grid)
    }

    /// Turns a table of coefficients into one of values. On a grid each term is in the row of its cell,
    /// and otherwise in that of its place in the [`plan`](Self::plan).
    pub(super) fn evaluate(&self, mut table: MatrixMut<'_, S>) -> Result<(), Error> {
        self.table_plan()?.evaluate_in_place(table.reborrow())?;
        self.grid().and_then(Lattice::points).iter().for_each(|points| table.scatter_rows(points));
        Ok(())
    }

    /// The reverse.
    pub(super) fn interpolate(&self, mut table: MatrixMut<'_, S>) -> Result<(), Error> {
        self.grid().and_then(Lattice::points).iter().for_each(|points| table.gather_rows(points));
        self.table_plan()?.interpolate_in_place(table)
    }

    fn table_plan(&self) -> Result<&Plan<S>, Error> {
        let Some(grid) = self.grid() else { return self.plan() };
        self.cell_plan.get_or_try_init(|| {
            let cells = PointSet::of_lattice(self.field().clone(), Arc::new(grid.in_order()));
            Plan::new(&cells.with_control(self.control().clone()), &Order::Lex).map(Box::new)
        })
    }

    pub(super) fn order(&self) -> &Order {
        self.ideal.order()
    }

    /// Checks the memory for so many square matrices.
    pub(super) fn admit_squares(&self, count: usize) -> Result<(), Error> {
        let scratch = Vectors::<S>::empty(self.field().clone(), self.len()).scratch_bytes();
        Ok(self.control().beside(scratch).admit::<S>(count * self.len(), self.len())?)
    }

    /// The plan whose term i belongs to point i.
    pub(super) fn plan(&self) -> Result<&Plan<S>, Error> {
        self.ideal.plan()
    }

    /// A plan on the same terms, maybe at other places. On grids and many curves that of lex is one.
    pub(super) fn fastest_plan(&self) -> Result<&Plan<S>, Error> {
        if self.order().is_lex() {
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
    pub(super) fn increasing(&self) -> Result<Vec<usize>, Error> {
        Ok(increasing(self.fastest_plan()?.terms(), self.order()))
    }

    /// The standard terms up to a degree of the points' order, increasing.
    pub(super) fn low_terms(&self, degree: u64) -> Result<Vec<Term>, Error> {
        let order = self.order();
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
        if terms_while(variables, few, is_low).len() < few {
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
