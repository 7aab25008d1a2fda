//! Known families, and small codes against brute force.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_ideal::PointIdeal;
use lexgame_poly::{Order, Term};
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn ideal<K: Arithmetic>(
    k: &K,
    n: usize,
    points: impl IntoIterator<Item = Vec<K::Scalar>>,
) -> PointIdeal<K::Scalar> {
    let mut ideal = PointIdeal::over(k.clone(), n);
    points.into_iter().for_each(|point| _ = ideal.insert(&point).unwrap());
    ideal
}

fn space(k: &Prime32, n: usize) -> impl Iterator<Item = Vec<Residue32>> {
    let p = u64::from(k.modulus());
    (0..p.pow(n as u32)).map(move |i| (0..n as u32).map(|j| k.natural(i / p.pow(j))).collect())
}

fn parameters<S: Scalar>(points: &PointIdeal<S>, degree: u64) -> [usize; 3] {
    let code = EvaluationCode::up_to_degree(points, &Order::DegRevLex, degree).unwrap();
    [code.length(), code.dimension(), code.distance_bound()]
}

#[test]
fn reed_solomon_and_reed_muller() {
    let k = Galois::new(2, 8).unwrap();
    assert_eq!(
        parameters(&ideal(&k, 1, k.elements().skip(1).map(|a| vec![a])), 222),
        [255, 223, 33]
    );
    let [two, three] = [2, 3].map(|p| Prime32::new(p).unwrap());
    let cube = ideal(&two, 5, space(&two, 5));
    assert_eq!(
        [0, 1, 2, 5].map(|r| parameters(&cube, r)),
        [[32, 1, 32], [32, 6, 16], [32, 16, 8], [32, 32, 1]]
    );
    assert_eq!(parameters(&ideal(&three, 3, space(&three, 3)), 3), [27, 17, 6]);
}

#[test]
fn bad_terms_are_named() {
    let k = Prime32::new(2).unwrap();
    let (points, x) = (ideal(&k, 1, space(&k, 1)), Term::new(&[1]));
    let build = |terms: &[Term]| {
        EvaluationCode::from_terms(&points, &Order::Lex, terms).map(|code| code.distance_bound())
    };
    assert_eq!(build(&[Term::one()]), Ok(2));
    assert_eq!(build(&[x.times(0)]), Err(Error::NotStandard(x.times(0))));
    assert_eq!(build(&[x.clone(), x.clone()]), Err(Error::RepeatedTerm(x)));
    assert!(EvaluationCode::up_to_degree(&points, &Order::Lex, 1).is_err());
}

fn check_erasures<K: Arithmetic>(k: &K, seed: u64, count: usize, degree: u64) {
    let random = &mut Random::new(seed);
    let points = ideal(k, 2, random.points(k, &[4, 5], count));
    let code = EvaluationCode::up_to_degree(&points, &Order::Weighted(vec![1, 2]), degree).unwrap();
    let (g, h) = (Matrix::from(&code.generator()), Matrix::from(&code.parity_check()));
    let rank =
        |m: &Matrix<K::Scalar>| plain::independent_rows(k, m.iter().map(<[_]>::to_vec)).len();
    assert_eq!((rank(&g), rank(&h)), (code.dimension(), code.length() - code.dimension()));
    assert!(plain::product(k, &g, &h.view().transpose()).iter().flatten().all(|a| k.is_zero(a)));

    let message = random.vector(k, code.dimension());
    let word = code.encode(&message).unwrap();
    let mut received: Vec<_> =
        word.iter().map(|a| (random.below(3) > 0).then(|| a.clone())).collect();
    let kept: Vec<_> = (0..word.len()).filter(|&i| received[i].is_some()).collect();
    let is_determined = rank(&g.select_columns(&kept)) == code.dimension();
    assert_eq!(
        code.recover(&received),
        if is_determined { Ok(message) } else { Err(Error::Undetermined) }
    );
    if !kept.is_empty() && word.len() - kept.len() + 1 < code.distance_bound() {
        received[kept[0]] = Some(k.add(&word[kept[0]], &k.one()));
        assert_eq!(code.recover(&received), Err(Error::NotACodeword));
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn erasures_are_recovered_when_they_can_be(seed: u64, count in 0..20usize, degree in 0..5u64) {
        for_each_field!(check_erasures, seed, count, degree);
    }

    #[test]
    fn the_bound_is_at_most_the_distance(seed: u64, p in 2..4u32, count in 1..22usize, degree in 0..3u64) {
        let k = Prime32::new(p).unwrap();
        let points = ideal(&k, 3, Random::new(seed).points(&k, &[9; 3], count));
        let code = EvaluationCode::up_to_degree(&points, &Order::DegRevLex, degree).unwrap();
        let weight = |message: Vec<_>| code.encode(&message).unwrap().iter().filter(|a| !k.is_zero(a)).count();
        prop_assert!(Some(code.distance_bound()) <= space(&k, code.dimension()).skip(1).map(weight).min());
    }
}
