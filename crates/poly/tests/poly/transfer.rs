//! Every way between two lines, beside Lagrange's coefficients.

use lexgame_poly::field::{Arithmetic, Ark, Binary, Galois, Matrix, Prime32, ark_ff::FftField};
use lexgame_poly::univariate::{Barycentric, Line, LineTransfer, Way, powers};
use lexgame_testing::fields::Bn254;
use lexgame_testing::{Random, config, plain};
use proptest::prelude::*;

/// Some of a list: all of it, turned, shuffled, its start, or with holes.
fn part<S: Clone>(random: &mut Random, list: &[S]) -> Vec<S> {
    let mut list = list.to_vec();
    let (kind, place) = (random.below(6), random.below(list.len()));
    if kind == 1 {
        list.rotate_left(place);
    }
    if kind == 2 || kind == 3 {
        (1..list.len()).for_each(|i| list.swap(i, random.below(i + 1)));
    }
    if kind == 3 || kind == 4 {
        list.truncate(place + 1);
    }
    list
}

/// Returns the ways that there were.
fn check<K: Arithmetic>(k: &K, lists: [&[K::Scalar]; 2], width: usize, seed: u64) -> Vec<Way> {
    let random = &mut Random::new(seed);
    let [sources, targets] =
        lists.map(|list| if seed == 0 { list.to_vec() } else { part(random, list) });
    let values = random.matrix(k, sources.len(), width);
    let weights = Barycentric::new(k, sources.clone()).unwrap();
    for (i, (a, weight)) in sources.iter().zip(weights.weights()).enumerate().step_by(37) {
        let others = sources.iter().enumerate().filter(|&(j, _)| j != i);
        assert_eq!(others.fold(weight.clone(), |all, (_, b)| k.mul(&all, &k.sub(a, b))), k.one());
    }
    let lagrange =
        Matrix::from_rows(sources.len(), targets.iter().map(|z| weights.coefficients_at(k, z)));
    let expected = plain::product(k, &lagrange, &values);

    let [from, to] = [sources, targets].map(|nodes| Line::new(k, nodes).unwrap());
    let transfer = LineTransfer::new(k, from.clone(), to);
    assert!(transfer.ways().contains(&transfer.choose(width)));
    for way in transfer.ways() {
        let mut out = Matrix::filled(k.one(), expected.rows(), width);
        transfer.apply(way, values.view(), out.view_mut());
        assert!(out == expected, "{k:?} {way:?} {} {}", values.rows(), out.rows());
    }

    let mut table = values.clone();
    from.interpolate(k, table.view_mut());
    let last = from.nodes().len() - 1;
    let at_last = Matrix::from_rows(last + 1, [powers(k, k.one(), &from.nodes()[last], last + 1)]);
    assert!(plain::product(k, &at_last, &table)[0] == values[last], "{k:?}");
    from.evaluate(k, table.view_mut());
    assert!(table == values, "{k:?}");
    transfer.ways()
}

fn coset(k: &Prime32, order: usize, offset: u64) -> Vec<<Prime32 as Arithmetic>::Scalar> {
    powers(k, k.natural(offset), &k.pow(&k.natural(11), 12_288 / order as u64), order)
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn the_ways_agree(
        seed: u64,
        bits in [0..9u32, 0..9u32],
        is_shifted: bool,
        width in prop::sample::select(vec![0usize, 1, 3, 17, 64]),
    ) {
        let ([m, t], shift) = (bits.map(|bits| 1usize << bits), usize::from(is_shifted));
        let k = Prime32::new(12_289).unwrap();
        check(&k, [&coset(&k, m, 1), &coset(&k, t, 1 + 10 * shift as u64)], width, seed);
        let steps = |start: usize, len| Vec::from_iter((start..start + len).map(|n| k.natural(seed % 2 * 6 * n as u64 + n as u64)));
        check(&k, [&steps(5, m), &steps(shift * m, t)], width, seed);

        let binary = Galois::new(2, 10).unwrap();
        let all = Vec::from_iter(binary.elements());
        check(&binary, [&all[..m], &all[shift * m..][..t]], width, seed);

        let (m, t, width) = (m.min(64), t.min(64), width.min(3));
        let roots = |len: usize, offset: u64| powers(&Ark::default(), offset.into(), &Bn254::get_root_of_unity(len as u64).unwrap(), len);
        check(&Ark::default(), [&roots(m, 1), &roots(t, 1 + shift as u64)], width, seed);
        let long = Binary::new(128).unwrap();
        let sums = Vec::from_iter((0..128).map(|n| long.named(1 << 100 | n << 7).unwrap()));
        check(&long, [&sums[..m], &sums[shift * m..][..t]], width, seed);
    }
}

#[test]
fn each_way_is_there_for_its_nodes() {
    let k = Prime32::new(12_289).unwrap();
    let (all, integers) = (coset(&k, 1024, 3), Vec::from_iter((0..900).map(|n| k.natural(n))));
    assert!(check(&k, [&all[..700], &all], 3, 0).contains(&Way::Holes));
    assert!(check(&k, [&all[..700], &coset(&k, 64, 5)], 3, 0).contains(&Way::Cosets));
    assert!(check(&k, [&integers[100..400], &integers], 3, 0).contains(&Way::Progression));

    // The order of this coset is no power of two.
    let thirds = coset(&k, 768, 3);
    assert!(check(&k, [&thirds[..600], &thirds], 3, 0).contains(&Way::Holes));
    assert!(check(&k, [&thirds, &coset(&k, 768, 5)], 1, 0).contains(&Way::Cosets));

    let binary = Galois::new(2, 16).unwrap();
    let all = Vec::from_iter(binary.elements().take(1500));
    assert!(check(&binary, [&all[..300], &all[512..]], 17, 0).contains(&Way::Cosets));
    assert!(check(&binary, [&all[..600], &all[600..1000]], 1, 0).contains(&Way::Holes));
    assert!(check(&binary, [&all[..512], &all[..7]], 1, 0).contains(&Way::Holes));
}

#[test]
fn a_wide_table_goes_in_strips() {
    let k = Prime32::new(12_289).unwrap();
    let (all, width) = (coset(&k, 4096, 1), 300);
    let f = Random::new(1).matrix(&k, 3000, width);
    let [from, to] = [&all[..3000], &all[..]].map(|nodes| Line::new(&k, nodes.to_vec()).unwrap());
    let [mut values, mut expected, mut out] =
        [3000, 4096, 4096].map(|rows| Matrix::filled(k.zero(), rows, width));
    from.write_values(&k, f.view(), values.view_mut());
    to.write_values(&k, f.view(), expected.view_mut());
    LineTransfer::new(&k, from.clone(), to).apply(Way::Holes, values.view(), out.view_mut());
    from.interpolate(&k, values.view_mut());
    assert!(out == expected && values == f);
}
