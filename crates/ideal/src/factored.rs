//! The lex basis in factors that are linear in their leading variables: the Axis of Evil theorem of
//! Marinari and Mora, by Ceria's construction.
//!
//! Take a corner with the exponent d in the last variable x, and group the points into fibres by their other
//! coordinates. Factor k is `x − g`, where g interpolates the k-th value of x on the fibres that have from
//! k to d points. The longer fibres are left to the variables before x, as points of their own.

use alloc::vec::Vec;

use lexgame_escalier::{PointId, Term, Trie};
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::Control;
use lexgame_poly::{Order, Polynomial};
use lexgame_quotient::{Error, PointSet};

use crate::Plan;

/// An element of a minimal lex basis, as a product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactoredElement<S: Scalar> {
    /// The lead of the product, which is a corner.
    pub lead: Term,
    /// Each is a variable less a polynomial in those before it. They go by increasing variable.
    pub factors: Vec<Polynomial<S>>,
}

/// The first coordinates of a point, among others in the order of the trie.
#[derive(Clone, Copy)]
struct Prefix {
    point: PointId,
    /// How many coordinates it shares with the one before.
    shared: usize,
}

pub(crate) fn factored_basis<S: Scalar>(
    points: &PointSet<S>,
    corners: Vec<Term>,
) -> Result<Vec<FactoredElement<S>>, Error> {
    let (trie, control) = (points.trie(), points.control());
    let mut factoring = Factoring { field: points.field(), trie, control, summands: 0 };
    let all = factoring.prefixes();

    let mut basis = Vec::new();
    for lead in &corners {
        control.report(basis.len(), corners.len())?;
        let mut left = all.clone();
        let mut factors = Vec::new();
        for (variable, exponent) in lead.factors().rev() {
            let (short, long) = split(&distinct(&left, variable + 1), variable, exponent as usize);
            factors.splice(..0, factoring.factors(&short, variable, exponent as usize)?);
            left = long;
        }
        basis.push(FactoredElement { lead: lead.clone(), factors });
    }
    Ok(basis)
}

/// One of each run of prefixes that agree in so many coordinates.
fn distinct(prefixes: &[Prefix], length: usize) -> Vec<Prefix> {
    prefixes.chunk_by(|_, next| next.shared >= length).map(|run| run[0]).collect()
}

/// The fibres along a variable that have at most so many points, from the longest, and one point of each other.
fn split(prefixes: &[Prefix], variable: usize, most: usize) -> (Vec<Vec<PointId>>, Vec<Prefix>) {
    let mut short = Vec::new();
    let mut long = Vec::new();
    let mut shared = usize::MAX;
    for fibre in prefixes.chunk_by(|_, next| next.shared >= variable) {
        shared = shared.min(fibre[0].shared);
        if fibre.len() <= most {
            short.push(Vec::from_iter(fibre.iter().map(|prefix| prefix.point)));
        } else {
            long.push(Prefix { point: fibre[0].point, shared });
            shared = usize::MAX;
        }
    }
    short.sort_by_key(|fibre| core::cmp::Reverse(fibre.len()));
    (short, long)
}

struct Factoring<'a, S: Scalar> {
    field: &'a S::Field,
    trie: &'a Trie<S>,
    control: &'a Control,
    /// Those of the factors so far.
    summands: usize,
}

impl<'a, S: Scalar> Factoring<'a, S> {
    fn point(&self, point: PointId) -> &'a [S] {
        self.trie.point(point).expect("it is a leaf")
    }

    /// All the points.
    fn prefixes(&self) -> Vec<Prefix> {
        let mut before: &[S] = &[];
        let mut prefixes = Vec::new();
        for point in self.trie.leaves() {
            let shared = before.iter().zip(self.point(point)).take_while(|(a, b)| a == b).count();
            prefixes.push(Prefix { point, shared });
            before = self.point(point);
        }
        prefixes
    }

    /// So many factors in a variable, whose product vanishes on some fibres. Those go from the longest.
    fn factors(
        &mut self,
        mut fibres: &[Vec<PointId>],
        variable: usize,
        count: usize,
    ) -> Result<Vec<Polynomial<S>>, Error> {
        self.summands += count + fibres.iter().map(Vec::len).sum::<usize>();
        self.control.admit::<(Term, [S; 2])>(self.summands + 4 * count, 1)?;
        let lead = (Term::one().times(variable), self.field.one());
        let factor = |tail: &mut dyn Iterator<Item = (Term, S)>| {
            Polynomial::over(self.field.clone(), tail.chain([lead.clone()]))
        };

        // The factors up to the length of the shortest fibre have the same nodes.
        let mut factors = Vec::new();
        while let Some(shortest) = fibres.last() {
            let mut values = Matrix::new(Vec::new(), 0, fibres.len());
            for k in factors.len()..shortest.len() {
                let row =
                    fibres.iter().map(|fibre| self.field.neg(&self.point(fibre[k])[variable]));
                values.push_row(&Vec::from_iter(row));
            }
            for tail in self.interpolants(fibres, variable, values)? {
                factors.push(factor(&mut tail.terms().iter().cloned()));
            }
            fibres = &fibres[..fibres.partition_point(|fibre| fibre.len() > shortest.len())];
        }
        factors.resize(count, factor(&mut core::iter::empty()));
        Ok(factors)
    }

    /// For each row of values, its interpolant on the coordinates of some fibres before a variable.
    fn interpolants(
        &self,
        fibres: &[Vec<PointId>],
        variable: usize,
        values: Matrix<S>,
    ) -> Result<Vec<Polynomial<S>>, Error> {
        if fibres.len() == 1 {
            let constant =
                |row: &[S]| Polynomial::over(self.field.clone(), [(Term::one(), row[0].clone())]);
            return Ok(Vec::from_iter(values.iter().map(constant)));
        }
        let mut nodes =
            PointSet::over(self.field.clone(), variable).with_control(self.control.clone());
        for fibre in fibres {
            nodes.insert_with_multiplicity(&self.point(fibre[0])[..variable], 1)?;
        }
        let plan = Plan::new(&nodes, &Order::Lex)?;
        let rows = Matrix::from(plan.interpolate_many(&values.into())?);
        rows.iter().map(|row| plan.polynomial(row)).collect()
    }
}
