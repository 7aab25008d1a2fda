//! Known families, and small codes against brute force.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_ideal::{Ideal, PointIdeal};
use lexgame_poly::{Order, Polynomial, Term};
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

pub(crate) fn space(k: &Prime32, n: usize) -> impl Iterator<Item = Vec<Residue32>> {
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

#[test]
fn an_ideal_gives_the_codes_of_its_own_order() {
    let (k, order) = (Prime32::new(3).unwrap(), Order::DegRevLex);
    let (points, mut plane) =
        (ideal(&k, 2, space(&k, 2)), Ideal::over(k, 2, order.clone()).unwrap());
    plane.insert_all(Vec::from_iter(space(&k, 2))).unwrap();

    let terms = [Term::one(), Term::new(&[1, 2])];
    let list = polynomials(&k, &mut Random::new(0), 3);
    for (code, expected) in [
        (EvaluationCode::of_degree(&plane, 2), EvaluationCode::up_to_degree(&points, &order, 2)),
        (
            EvaluationCode::of_terms(&plane, &terms),
            EvaluationCode::from_terms(&points, &order, &terms),
        ),
        (
            EvaluationCode::of_polynomials(&plane, &list),
            EvaluationCode::from_polynomials(&points, &order, &list),
        ),
    ] {
        assert_eq!(code.unwrap().generator(), expected.unwrap().generator());
    }

    plane.insert_derivative(&[k.zero(); 2], Term::new(&[1])).unwrap();
    let refusal = EvaluationCode::of_degree(&plane, 2).err();
    assert_eq!(refusal, Some(lexgame_ideal::Error::NotSimple.into()));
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

/// The points of yʳ + y = xʳ⁺¹ over GF(r²).
pub(crate) fn hermitian(p: u32, degree: u32) -> (PointIdeal<GaloisElement>, Order) {
    let (k, r) = (Galois::new(p, degree).unwrap(), p.pow(degree / 2));
    let is_on = |point: &Vec<GaloisElement>| {
        k.add(&k.pow(&point[1], r.into()), &point[1]) == k.pow(&point[0], u64::from(r) + 1)
    };
    let points = k.elements().flat_map(|x| k.elements().map(move |y| vec![x, y])).filter(is_on);
    (ideal(&k, 2, points), Order::Weighted(vec![r, r + 1]))
}

#[test]
fn hermitian_codes_have_their_known_bounds() {
    for (p, extension, degree, expected) in
        [(3, 2, 7, [27, 5, 20, 16]), (2, 4, 5, [64, 3, 59, 48]), (2, 4, 37, [64, 32, 27, 11])]
    {
        let (points, order) = hermitian(p, extension);
        let code = EvaluationCode::up_to_degree(&points, &order, degree).unwrap();
        assert_eq!(
            [
                code.length(),
                code.dimension(),
                code.order_bound().unwrap().unwrap(),
                code.distance_bound()
            ],
            expected
        );
    }
}

/// Polynomials of one to three terms, one of them a sum of others.
pub(crate) fn polynomials<K: Arithmetic>(
    k: &K,
    random: &mut Random,
    count: usize,
) -> Vec<Polynomial<K::Scalar>> {
    let mut list = Vec::new();
    for _ in 0..count {
        let terms = (0..=random.below(3)).map(|_| {
            (Term::new(&[random.below(5) as u32, random.below(4) as u32]), random.scalar(k))
        });
        list.push(Polynomial::over(k.clone(), Vec::from_iter(terms)));
    }
    list.insert(
        count / 2,
        list.iter().take(2).fold(Polynomial::over(k.clone(), []), |sum, f| &sum + f),
    );
    list
}

fn check_span<K: Arithmetic>(k: &K, seed: u64, count: usize) {
    let random = &mut Random::new(seed);
    let (points, list) =
        (ideal(k, 2, random.points(k, &[4, 5], 14)), polynomials(k, random, count));
    let code = EvaluationCode::from_polynomials(&points, &Order::DegRevLex, &list).unwrap();
    let (g, h) = (Matrix::from(&code.generator()), Matrix::from(&code.parity_check()));
    let values = Matrix::from_rows(
        code.length(),
        list.iter().map(|f| points.plan().conditions().apply(f).unwrap()),
    );

    let rank =
        |m: &Matrix<K::Scalar>| plain::independent_rows(k, m.iter().map(<[_]>::to_vec)).len();
    assert_eq!([rank(&values), rank(&g), code.length() - rank(&h)], [code.dimension(); 3]);
    for rows in [g, values] {
        assert!(
            plain::product(k, &rows, &h.view().transpose()).iter().flatten().all(|a| k.is_zero(a))
        );
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn any_polynomials_span_a_code(seed: u64, count in 0..7usize) {
        for_each_field!(check_span, seed, count);
    }

    #[test]
    fn the_order_bound_lies_between_the_footprint_and_the_distance(seed: u64, count in 1..25usize, dimension in 1..5usize, of_terms: bool) {
        let (k, random) = (Prime32::new(5).unwrap(), &mut Random::new(seed));
        let (points, order) = (ideal(&k, 2, random.points(&k, &[20, 20], count)), Order::Weighted(vec![2, 3]));
        let code = if of_terms {
            EvaluationCode::up_to_degree(&points, &order, dimension as u64 + 1)
        } else {
            EvaluationCode::from_polynomials(&points, &order, &polynomials(&k, random, dimension))
        }.unwrap();
        let weight = |message: Vec<_>| code.encode(&message).unwrap().iter().filter(|a| !k.is_zero(a)).count();
        let distance = space(&k, code.dimension()).skip(1).map(weight).min().unwrap_or(code.length() + 1);
        prop_assert!((code.distance_bound()..=distance).contains(&code.order_bound().unwrap().unwrap()));
    }
}
