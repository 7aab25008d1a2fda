//! The choice of an engine, by an estimate of its cost.
//!
//! The unit is one product of scalars in a large matrix product.

use lexgame_field::{Arithmetic, Scalar, Vectors};
use lexgame_poly::{Term, TermOrder};
use lexgame_popov::Search;
use lexgame_quotient::Conditions;
use lexgame_quotient::terms::{derivative_count, terms_while};

/// What elimination pays for each entry of its matrix, besides the products.
const ENTRY: f64 = 250.0;

/// Whether the lex engine can do the job. It is then the cheapest by far.
pub(crate) fn suits_fibres(variables: usize, order: &dyn TermOrder) -> bool {
    order.is_lex() || variables <= 1
}

/// The module engine, if it is expected to beat elimination.
///
/// It gives up once it has spent what elimination would, so a wrong guess at most doubles the time.
/// Where elimination does not fit in memory, it has no such limit.
pub(crate) fn search<'a, S: Scalar>(
    conditions: &'a Conditions<S>,
    order: &'a dyn TermOrder,
    max_degree: Option<u64>,
) -> Option<Search<'a, S>> {
    let size = conditions.len();
    let rank =
        max_degree.map_or(size, |degree| low_terms(conditions.variables(), order, degree, size));

    let search = Search::new(conditions, order, max_degree, elimination_cost(conditions, rank))?;
    Some(if conditions.control().admit::<u8>(2 * rank, row_bytes(conditions)).is_ok() {
        search
    } else {
        search.without_budget()
    })
}

/// The most corners with which Möller's algorithm on values costs little beside the search, or else
/// beside elimination. It is `None` if even the shortest basis has more.
pub(crate) fn most_corners<S: Scalar>(
    conditions: &Conditions<S>,
    search: Option<&Search<'_, S>>,
) -> Option<usize> {
    /// Fewer conditions are eliminated as fast.
    const LEAST_SIZE: usize = 256;
    /// A corner takes N²/2 products on slices, at about 20 units each.
    const CORNER: f64 = 10.0;

    let (size, variables) = (conditions.len(), conditions.variables());
    let rival = search.map_or(elimination_cost(conditions, size), Search::expected_cost);
    let even = (rival / (CORNER * size as f64 * size as f64)) as usize;

    // The work is lost if the basis outgrows this late. Most sets outgrow the shortest within a few points.
    let most = (even / 8).max((even / 2).min(variables + 1));
    (size >= LEAST_SIZE && most >= variables).then_some(most)
}

/// Whether the lex normal forms of so many terms cost less than elimination.
pub(crate) fn suits_near_lex<S: Scalar>(conditions: &Conditions<S>, entering: usize) -> bool {
    /// Over Q they are exchanged as fractions, and a small set is as well off with its matrix C.
    const RATIONAL: (usize, usize) = (2, 32);

    match S::Field::IS_RATIONAL {
        true => entering <= RATIONAL.0 && conditions.len() >= RATIONAL.1,
        false => 4 * entering <= conditions.len(),
    }
}

/// The work goes by the memory that the rows take, which is less where they are packed.
fn elimination_cost<S: Scalar>(conditions: &Conditions<S>, rank: usize) -> f64 {
    let columns = row_bytes(conditions) / size_of::<S>().max(1);
    rank as f64 * columns as f64 * (rank as f64 / 2.0 + ENTRY)
}

fn row_bytes<S: Scalar>(conditions: &Conditions<S>) -> usize {
    Vectors::<S>::empty(conditions.field().clone(), conditions.len()).row_bytes()
}

/// The number of terms up to a degree, as far as `most`.
fn low_terms(variables: usize, order: &dyn TermOrder, degree: u64, most: usize) -> usize {
    terms_while(variables, most, |term: &Term| order.degree(term) <= Some(degree)).len()
}

/// Whether projective points should go from degree to degree by exchanges, on one N×N matrix.
///
/// That pays where the degrees are many, which under degrevlex or a low bound they are not.
pub(crate) fn suits_exchanges<S: Scalar>(
    points: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> bool {
    points.chart().is_some() && !order.is_degrevlex() && reaches_all(points, max_degree)
}

/// Whether projective points should start from the affine ideal of those with x1 ≠ 0.
pub(crate) fn suits_first_chart<S: Scalar>(
    points: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> bool {
    /// At most one point in so many may lie outside.
    const SHARE: usize = 4;

    let outside = || points.coordinates()[0].iter().filter(|a| points.field().is_zero(a)).count();
    order.is_degrevlex()
        && points.orders().is_none()
        && !points.is_empty()
        && SHARE * outside() <= points.len()
        && reaches_all(points, max_degree)
}

/// Whether a bound leaves as many terms in a degree as there are conditions.
fn reaches_all<S: Scalar>(points: &Conditions<S>, max_degree: Option<u64>) -> bool {
    max_degree.is_none_or(|degree| {
        let degree = degree.try_into().unwrap_or(u32::MAX);
        derivative_count(points.variables().saturating_sub(1), degree) >= points.len()
    })
}
