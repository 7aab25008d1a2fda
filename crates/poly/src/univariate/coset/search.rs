//! Finding the coset that some nodes lie on, whatever their order.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Domain, Scalar, powers};
use lexgame_job::parallel;

/// A transform repays a coset that is so many times as large as the nodes: if its order is a power
/// of two, and if not.
const SPARSEST: usize = 8;
const SPARSEST_CHIRP: usize = 2;

/// The place of each node in a domain. It is `None` if the nodes are its first points, in their order.
pub(super) type Places = Option<Vec<usize>>;

/// A coset that has two nodes or more, and is not much larger. The nodes may be repeated.
///
/// It takes O(m) time for m nodes, and O(√m) if a few of them show that there is none.
pub(super) fn coset_of<S: Scalar>(field: &S::Field, nodes: &[S]) -> Option<(Domain<S>, Places)> {
    (!S::Field::IS_RATIONAL && nodes.len() > 1).then_some(())?;
    on_sums(field, nodes, (&nodes[0], &[]), SPARSEST * nodes.len())
        .or_else(|| on_powers(field, nodes))
}

/// In characteristic 2, the least coset with an offset that has the nodes, if it has at most so many
/// points. Its basis starts as given.
pub(super) fn on_sums<S: Scalar>(
    field: &S::Field,
    nodes: &[S],
    (offset, basis): (&S, &[S]),
    most: usize,
) -> Option<(Domain<S>, Places)> {
    field.is_zero(&field.natural(2)).then_some(())?;

    // The span in echelon form: each row is the bits of an element, and its place.
    let (mut rows, mut found) = (Vec::<(u64, usize)>::new(), Vec::new());
    let mut place = |element: S| {
        let (mut bits, mut place) = (field.to_word(&element)?, 0);
        for &(row, row_place) in &rows {
            let mask = usize::from(bits ^ row < bits).wrapping_neg();
            (bits, place) = (bits.min(bits ^ row), place ^ (row_place & mask));
        }
        if bits == 0 {
            return Some(place);
        }
        let own = Some(1 << rows.len()).filter(|own| 2 * own <= most)?;
        rows.push((bits, place ^ own));
        found.push(element);
        Some(own)
    };
    basis.iter().try_for_each(|element| place(element.clone()).map(drop))?;
    let places: Option<_> = nodes.iter().map(|node| place(field.sub(node, offset))).collect();
    let places = unless_first(places?);
    Some((Domain::Sums { offset: offset.clone(), basis: found }, places))
}

fn on_powers<S: Scalar>(field: &S::Field, nodes: &[S]) -> Option<(Domain<S>, Places)> {
    let offset = &nodes[0];
    let inverse = field.inverse(offset)?;

    // Each node that is not in the coset so far at least doubles its order.
    let mut root = Root { value: field.one(), order: 1 };
    let mut outside = &nodes[1];
    loop {
        let own = Root::of(field, field.mul(outside, &inverse), nodes.len())?;
        root = if root.order == 1 { own } else { root.joined(field, own) };
        is_dense(field, nodes.len(), root.order).then_some(())?;

        let domain =
            Domain::Powers { offset: offset.clone(), root: root.value.clone(), order: root.order };
        if nodes.len() <= root.order && is_geometric(field, nodes, &root.value) {
            return Some((domain, None));
        }
        match places_among(nodes, &powers(field, offset.clone(), &root.value, root.order)) {
            Ok(places) => return Some((domain, Some(places))),
            Err(node) => outside = node,
        }
    }
}

/// Whether each node is the one before times a ratio.
fn is_geometric<S: Scalar>(field: &S::Field, nodes: &[S], ratio: &S) -> bool {
    const SHARE: usize = 1 << 10;

    let follows = |(earlier, later): (&[S], &[S])| {
        let mut expected = earlier[..later.len()].to_vec();
        field.scale(&mut expected, ratio);
        expected == later
    };
    let shares = nodes.chunks(SHARE).zip(nodes[1..].chunks(SHARE));
    !parallel::map(shares, parallel::cost::<S>(nodes.len()), follows).contains(&false)
}

/// The place of each node among some points, or a node that is not there.
pub(super) fn places_among<'a, S: Scalar>(
    nodes: &'a [S],
    points: &[S],
) -> Result<Vec<usize>, &'a S> {
    let places = indexed(points);
    nodes.iter().map(|node| places.get(node).copied().ok_or(node)).collect()
}

fn indexed<S: Scalar>(points: &[S]) -> HashMap<&S, usize> {
    points.iter().zip(0..).collect()
}

pub(super) fn unless_first(places: Vec<usize>) -> Places {
    (!places.iter().copied().eq(0..places.len())).then_some(places)
}

pub(super) fn is_dense(field: &impl Arithmetic, nodes: usize, order: usize) -> bool {
    match order.is_power_of_two() {
        true => order <= SPARSEST * nodes,
        false => nodes >= field.cutoffs().tree && order <= SPARSEST_CHIRP * nodes,
    }
}

/// A root of unity.
struct Root<S> {
    value: S,
    order: usize,
}

impl<S: Scalar> Root<S> {
    /// Finds the order of a scalar, if that may suit so many nodes.
    fn of(field: &S::Field, value: S, nodes: usize) -> Option<Self> {
        let mut square = value.clone();
        for doublings in 0..=(SPARSEST * nodes).ilog2() {
            if square == field.one() {
                return Some(Self { value, order: 1 << doublings });
            }
            square = field.mul(&square, &square);
        }
        if nodes < field.cutoffs().tree || field.is_zero(&value) {
            return None;
        }

        // Shanks's steps: the order is the least `giant·steps − baby` that is positive.
        let steps = (SPARSEST_CHIRP * nodes).isqrt() + 1;
        let babies = powers(field, field.one(), &value, steps);
        if let Some(order) = (1..steps).find(|&e| babies[e] == field.one()) {
            return Some(Self { value, order });
        }
        let stride = field.mul(&babies[steps - 1], &value);
        let places = indexed(&babies);
        let giants = powers(field, stride.clone(), &stride, steps);
        let order =
            (1..).zip(&giants).find_map(|(i, giant)| Some(i * steps - places.get(giant)?))?;
        Some(Self { value, order })
    }

    /// A generator of the group that both generate.
    fn joined(self, field: &S::Field, other: Self) -> Self {
        let [own, theirs] = coprime_parts(self.order, other.order);
        let part = |root: &Self, order: usize| field.pow(&root.value, (root.order / order) as u64);
        let value = field.mul(&part(&self, own), &part(&other, theirs));
        Self { value, order: own.saturating_mul(theirs) }
    }
}

/// The numbers below a bound that are not listed, increasing.
pub(crate) fn complement(numbers: &[usize], bound: usize) -> Vec<usize> {
    let mut is_listed = vec![false; bound];
    for &number in numbers {
        is_listed[number] = true;
    }
    (0..bound).filter(|&number| !is_listed[number]).collect()
}

/// A divisor of each number. They are coprime, and their product is the least common multiple.
fn coprime_parts(a: usize, b: usize) -> [usize; 2] {
    let gcd = |mut a: usize, mut b: usize| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };

    // A prime that is left in both belongs whole to the second.
    let mut parts = [a, b / gcd(a, b)];
    loop {
        match gcd(parts[0], parts[1]) {
            1 => return parts,
            shared => parts = [parts[0] / shared, parts[1] * shared],
        }
    }
}
