//! Tables through plans and transfers, beside `value_at` and the definition.

use std::ops::ControlFlow;

use ark_bn254::G1Projective;
use lexgame_ideal::escalier::InsertError;
use lexgame_ideal::field::ark_ff::FftField;
use lexgame_ideal::field::*;
use lexgame_ideal::{Error, Ideal, Order, Term, Transfer};
use lexgame_testing::fields::Bn254;
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

const WIDTHS: [usize; 5] = [0, 1, 3, 17, 64];

fn ideal_of<K: Arithmetic>(
    k: &K,
    order: Order,
    variables: usize,
    points: &[Vec<K::Scalar>],
) -> Ideal<K::Scalar> {
    let mut ideal = Ideal::over(k.clone(), variables, order).unwrap();
    ideal.insert_all(points).unwrap();
    ideal
}

/// Each table is the right-hand block of a wider one if its width is 3.
fn check<K: Arithmetic>(
    k: &K,
    [from, to]: [&Ideal<K::Scalar>; 2],
    width: usize,
    random: &mut Random,
) {
    let (plan, margin) = (from.plan().unwrap(), usize::from(width == 3));
    let (len, targets, columns) =
        (plan.terms().len(), to.conditions().unwrap(), margin..margin + width);
    let all = random.matrix(k, len, margin + width);
    let values = Matrix::from(all.view().block(0..len, columns.clone()));

    let mut table = all.clone();
    plan.interpolate_in_place(table.view_mut().block_mut(0..len, columns.clone())).unwrap();
    let coefficients = Matrix::from(table.view().block(0..len, columns.clone()));
    let at = |ideal: &Ideal<K::Scalar>| {
        let terms = ideal.conditions().unwrap().term_values(plan.terms(), k.one());
        plain::product(k, &terms.transpose(), &coefficients)
    };
    assert!(at(from) == values, "{k:?}");
    plan.evaluate_in_place(table.view_mut().block_mut(0..len, columns.clone())).unwrap();
    assert!(table == all, "{k:?}");

    let mut out = random.matrix(k, targets.len(), margin + width);
    let transfer = from.transfer_to(to).unwrap();
    let room = &mut out.view_mut();
    transfer
        .apply(
            all.view().block(0..len, columns.clone()),
            room.block_mut(0..targets.len(), columns.clone()),
        )
        .unwrap();
    assert!(Matrix::from(out.view().block(0..targets.len(), columns)) == at(to), "{k:?}");

    if let (Some(point), true) = (to.points().trie().points().next(), width > 0) {
        assert_eq!(from.value_at(&values.view().column(0), point).unwrap(), out[0][margin]);
    }
}

fn on_any_points<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], counts: [usize; 2]) {
    let random = &mut Random::new(seed);
    let counts = counts.map(|count| if K::IS_RATIONAL { count / 8 } else { count });
    let order = [Order::Lex, Order::DegRevLex][random.below(2)].clone();
    let points = random.points(k, sides, counts[0] + counts[1]);
    let (first, shared) = (counts[0].min(points.len()), random.below(counts[0] + 1));
    let from = ideal_of(k, order, sides.len(), &points[..first]);
    let mut to = ideal_of(k, Order::Lex, sides.len(), &points[first.saturating_sub(shared)..]);
    if seed.is_multiple_of(5) && !to.is_empty() {
        to.insert_derivative(&points[points.len() - 1], Term::new(&[1])).unwrap();
    }
    let width = WIDTHS[random.below(if K::IS_RATIONAL { 3 } else { 5 })];
    check(k, [&from, &to], width, random);
    check(k, [&to, &from], 1, random);
}

/// The first grid is as `grid_over` makes it, and the second may have its variables or its points in another order.
fn on_grids<K: Arithmetic>(k: &K, seed: u64, sides: &[[usize; 2]]) {
    let random = &mut Random::new(seed);
    let mut axis =
        |len: usize| Vec::from_iter(random.points(k, &[2 * len], len).into_iter().flatten());
    let axes = Vec::from_iter(
        sides
            .iter()
            .map(|pair| pair.map(|len| axis(if K::IS_RATIONAL { len.min(2) } else { len }))),
    );
    let [from, to] = [0, 1].map(|i| {
        Ideal::grid_over(k.clone(), &Vec::from_iter(axes.iter().map(|pair| &pair[i][..]))).unwrap()
    });

    let mut points = Vec::from_iter(to.points().trie().points().map(<[_]>::to_vec));
    match seed % 3 {
        0 => points.iter_mut().for_each(|point| point.reverse()),
        1 => (1..points.len()).for_each(|i| points.swap(i, random.below(i + 1))),
        _ => {}
    }
    let other = ideal_of(k, Order::DegLex, sides.len(), &points);
    let width = WIDTHS[random.below(4)];
    check(k, [&from, &other], width, random);
    check(k, [&other, &from], width, random);

    let in_turn = ideal_of(
        k,
        Order::Lex,
        sides.len(),
        &Vec::from_iter(from.points().trie().points().map(<[_]>::to_vec)),
    );
    assert_eq!(from.plan().unwrap().terms(), Vec::from_iter(in_turn.points().escalier().terms()));
    assert_eq!(other.groebner_basis().unwrap().escalier().len(), other.len());
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn any_two_sets_agree_with_the_definition(
        seed: u64,
        sides in prop::collection::vec(prop::sample::select(vec![2usize, 9, 200]), 1..4),
        counts in [0..90usize, 0..90usize],
    ) {
        for_each_field!(on_any_points, seed, &sides, counts);
    }

    #[test]
    fn grids_agree_with_the_definition(seed: u64, sides in prop::collection::vec([1..6usize, 1..6usize], 1..4)) {
        for_each_field!(on_grids, seed, &sides);
    }
}

fn roots(len: usize, offset: i64) -> Vec<Bn254> {
    powers(&Ark::default(), offset.into(), &Bn254::get_root_of_unity(len as u64).unwrap(), len)
}

#[test]
fn squares_of_roots_go_by_transforms() {
    let k = Prime32::new(257).unwrap();
    let axis = |len: usize| {
        powers(&k, k.natural(len as u64), &k.pow(&k.natural(3), 256 / len as u64), len)
    };
    let [from, to] =
        [[32, 4], [64, 32]].map(|[a, b]| Ideal::grid_over(k, &[&axis(a), &axis(b)]).unwrap());
    for width in WIDTHS {
        check(&k, [&from, &to], width, &mut Random::new(1));
    }
}

#[test]
fn a_grid_changes_like_any_ideal() {
    let nodes = roots(4, 1);
    let mut grid = Ideal::grid(&[&nodes, &nodes[..2]]).unwrap();
    assert_eq!((grid.len(), grid.points().trie().coordinates()[3]), (8, nodes[1]));
    assert_eq!(grid.remove(&[nodes[0], nodes[0]]), Ok(Term::new(&[3, 1])));
    assert!(grid.points().lattice().is_none());
    assert_eq!(grid.insert(&[nodes[0], nodes[0]]), Ok(Term::new(&[3, 1])));
    assert!(grid.points().lattice().is_some());

    assert!(Ideal::grid(&[&nodes, &[]]).unwrap().is_empty());
    assert_eq!(Ideal::<Bn254>::grid(&[]).unwrap().len(), 1);
    let repeated = Ideal::grid(&[&[nodes[0], nodes[1], nodes[0]], &nodes]).unwrap_err();
    assert_eq!(repeated.to_string(), "P9 repeats P1");
    assert_eq!(Ideal::grid(&[&nodes[..]; 16]).unwrap_err(), InsertError::Full.into());
}

#[test]
fn a_bad_table_is_refused_and_untouched() {
    fn is_shared<T: Clone + Send + Sync>(_: &T) {}

    let (k, other) = (Prime32::new(17).unwrap(), Prime32::new(101).unwrap());
    let line = Ideal::line_over(k, &naturals(&k, 4)).unwrap();
    let (plan, transfer): (_, Transfer<_>) =
        (line.plan().unwrap(), line.transfer_to(&line).unwrap());
    is_shared(&transfer);

    let before = Vec::from_iter([1, 2, 3, 4, 5, 6, 7, 50].map(|n| other.natural(n)));
    let (mut table, good) = (before.clone(), naturals(&k, 8));
    let wrong = |expected, found| Err(Error::WrongLength { expected, found });
    assert_eq!(plan.interpolate_in_place(MatrixMut::new(&mut table, 2, 4)), wrong(4, 2));
    assert_eq!(
        plan.evaluate_in_place(MatrixMut::new(&mut table, 4, 2)),
        Err(Unfit::ForeignScalar.into())
    );
    assert_eq!(
        transfer.apply(MatrixRef::new(&good, 4, 2), MatrixMut::new(&mut table, 8, 1)),
        wrong(4, 8)
    );
    assert_eq!(transfer.apply((&good[..4]).into(), MatrixMut::new(&mut table, 4, 2)), wrong(1, 2));
    assert_eq!(table, before);

    let foreign = Ideal::line_over(other, &naturals(&other, 4)).unwrap();
    assert_eq!(line.transfer_to(&foreign).unwrap_err(), Unfit::ForeignScalar.into());
    assert!(line.transfer_to(&Ideal::over(k, 2, Order::Lex).unwrap()).is_err());
}

#[test]
fn tables_keep_to_the_control() {
    let (nodes, mut table) = (roots(1 << 10, 1), roots(1 << 14, 2));
    let under = |control: Control| Ideal::line(&nodes).unwrap().with_control(control);
    let mut attempt = |line: Ideal<Bn254>| {
        line.plan()?.interpolate_in_place(MatrixMut::new(&mut table, 1 << 10, 16))
    };
    assert_eq!(
        attempt(under(Control::default().on_progress(|_, _| ControlFlow::Break(())))),
        Err(Halt::Cancelled.into())
    );
    assert!(matches!(attempt(under(Control::default().max_memory(1000))), Err(Error::Halt(_))));
    assert_eq!(attempt(under(Control::default().max_memory(1 << 22))), Ok(()));
}

#[test]
fn group_elements_follow_their_logarithms() {
    let integers = |range: std::ops::Range<i64>| Vec::from_iter(range.map(Bn254::from));
    let line = |nodes: Vec<Bn254>| Ideal::line(&nodes).unwrap();
    let plane = Ideal::grid(&[&integers(0..2), &integers(5..8)]).unwrap();
    let pairs = [
        [line(integers(1..6)), line(integers(-40..80))],
        [line(integers(1..81)), line(integers(70..160))],
        [line(roots(8, 3)), line(roots(16, 5))],
        [line(roots(8, 1)), line(roots(2, 5))],
        [line(roots(4, 1)[..3].to_vec()), line(integers(0..3))],
        [line(integers(0..0)), line(integers(0..3))],
        [plane, Ideal::grid(&[&integers(1..3), &integers(0..2)]).unwrap()],
    ];
    let generator = <G1Projective as ark_ec::PrimeGroup>::generator();
    let raised = |logs: &[Bn254]| Vec::from_iter(logs.iter().map(|log| generator * log));
    for [from, to] in pairs {
        let (logs, mut out) =
            (Random::new(3).vector(&Ark::default(), from.len()), vec![Bn254::from(0); to.len()]);
        let transfer = from.transfer_to(&to).unwrap();
        transfer.apply((&logs).into(), MatrixMut::new(&mut out, to.len(), 1)).unwrap();
        assert_eq!(transfer.apply_to_group(&raised(&logs)).unwrap(), raised(&out));
        assert!(transfer.apply_to_group(&[generator; 100]).is_err());
    }
}
