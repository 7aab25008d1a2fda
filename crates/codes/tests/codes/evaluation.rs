//! Known families, and small codes against brute force.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_ideal::Ideal;
use lexgame_poly::{Order, Polynomial, Term};
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn ideal<K: Arithmetic>(
    k: &K,
    n: usize,
    order: Order,
    points: impl IntoIterator<Item = Vec<K::Scalar>>,
) -> Ideal<K::Scalar> {
    let mut ideal = Ideal::over(k.clone(), n, order).unwrap();
    ideal.insert_all(Vec::from_iter(points)).unwrap();
    ideal
}

pub(crate) fn space(k: &Prime32, n: usize) -> impl Iterator<Item = Vec<Residue32>> {
    let p = u64::from(k.modulus());
    (0..p.pow(n as u32)).map(move |i| (0..n as u32).map(|j| k.natural(i / p.pow(j))).collect())
}

fn parameters<S: Scalar>(points: &Ideal<S>, degree: u64) -> [usize; 3] {
    let code = EvaluationCode::of_degree(points, degree).unwrap();
    [code.length(), code.dimension(), code.distance_bound()]
}

#[test]
fn reed_solomon_and_reed_muller() {
    let k = Galois::new(2, 8).unwrap();
    assert_eq!(
        parameters(&ideal(&k, 1, Order::DegRevLex, k.elements().skip(1).map(|a| vec![a])), 222),
        [255, 223, 33]
    );
    let [two, three] = [2, 3].map(|p| Prime32::new(p).unwrap());
    let cube = ideal(&two, 5, Order::DegRevLex, space(&two, 5));
    assert_eq!(
        [0, 1, 2, 5].map(|r| parameters(&cube, r)),
        [[32, 1, 32], [32, 6, 16], [32, 16, 8], [32, 32, 1]]
    );
    assert_eq!(parameters(&ideal(&three, 3, Order::DegRevLex, space(&three, 3)), 3), [27, 17, 6]);
}

#[test]
fn bad_terms_are_named() {
    let k = Prime32::new(2).unwrap();
    let (points, x) = (ideal(&k, 1, Order::Lex, space(&k, 1)), Term::new(&[1]));
    let build =
        |terms: &[Term]| EvaluationCode::of_terms(&points, terms).map(|code| code.distance_bound());
    assert_eq!(build(&[Term::one()]), Ok(2));
    assert_eq!(build(&[x.times(0)]), Err(Error::NotStandard(x.times(0))));
    assert_eq!(build(&[x.clone(), x.clone()]), Err(Error::RepeatedTerm(x)));
}

#[test]
fn derivatives_give_no_code() {
    let k = Prime32::new(3).unwrap();
    let mut plane = ideal(&k, 2, Order::DegRevLex, space(&k, 2));
    plane.insert_derivative(&[k.zero(); 2], Term::new(&[1])).unwrap();
    let refusal = EvaluationCode::of_degree(&plane, 2).err();
    assert_eq!(refusal, Some(lexgame_ideal::Error::NotSimple.into()));
}

fn check_erasures<K: Arithmetic>(k: &K, seed: u64, count: usize, degree: u64) {
    let random = &mut Random::new(seed);
    let points = ideal(k, 2, Order::Weighted(vec![1, 2]), random.points(k, &[4, 5], count));
    let code = EvaluationCode::of_degree(&points, degree).unwrap();
    let (g, h) = (Matrix::from(&code.generator()), Matrix::from(&code.parity_check().unwrap()));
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
        let points = ideal(&k, 3, Order::DegRevLex, Random::new(seed).points(&k, &[9; 3], count));
        let code = EvaluationCode::of_degree(&points, degree).unwrap();
        let weight = |message: Vec<_>| code.encode(&message).unwrap().iter().filter(|a| !k.is_zero(a)).count();
        prop_assert!(Some(code.distance_bound()) <= space(&k, code.dimension()).skip(1).map(weight).min());
    }
}

/// The points of yʳ + y = xʳ⁺¹ over GF(r²).
pub(crate) fn hermitian(p: u32, degree: u32) -> Ideal<GaloisElement> {
    let (k, r) = (Galois::new(p, degree).unwrap(), p.pow(degree / 2));
    let is_on = |point: &Vec<GaloisElement>| {
        k.add(&k.pow(&point[1], r.into()), &point[1]) == k.pow(&point[0], u64::from(r) + 1)
    };
    let points = k.elements().flat_map(|x| k.elements().map(move |y| vec![x, y])).filter(is_on);
    ideal(&k, 2, Order::Weighted(vec![r, r + 1]), points)
}

#[test]
fn hermitian_codes_have_their_known_bounds() {
    for (p, extension, degree, expected) in
        [(3, 2, 7, [27, 5, 20, 16]), (2, 4, 5, [64, 3, 59, 48]), (2, 4, 37, [64, 32, 27, 11])]
    {
        let points = hermitian(p, extension);
        let code = EvaluationCode::of_degree(&points, degree).unwrap();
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
    let (points, list) = (
        ideal(k, 2, Order::DegRevLex, random.points(k, &[4, 5], 14)),
        polynomials(k, random, count),
    );
    let code = EvaluationCode::of_polynomials(&points, &list).unwrap();
    let (g, h) = (Matrix::from(&code.generator()), Matrix::from(&code.parity_check().unwrap()));
    let values = Matrix::from_rows(
        code.length(),
        list.iter().map(|f| points.conditions().unwrap().apply(f).unwrap()),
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
        let points = ideal(&k, 2, Order::Weighted(vec![2, 3]), random.points(&k, &[20, 20], count));
        let code = if of_terms {
            EvaluationCode::of_degree(&points, dimension as u64 + 1)
        } else {
            EvaluationCode::of_polynomials(&points, &polynomials(&k, random, dimension))
        }.unwrap();
        let weight = |message: Vec<_>| code.encode(&message).unwrap().iter().filter(|a| !k.is_zero(a)).count();
        let distance = space(&k, code.dimension()).skip(1).map(weight).min().unwrap_or(code.length() + 1);
        prop_assert!((code.distance_bound()..=distance).contains(&code.order_bound().unwrap().unwrap()));
    }
}
