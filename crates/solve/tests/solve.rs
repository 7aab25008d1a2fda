//! Solutions, against a search through small fields and against the points that a basis came from.

use std::collections::HashSet;
use std::ops::ControlFlow;

use lexgame_field::*;
use lexgame_ideal::{Ideal, PointSet};
use lexgame_poly::{Evaluate, Expression, Finite, Order, Polynomial, Term};
use lexgame_quotient::terms::derivative_terms;
use lexgame_solve::{Error, Solutions, Solver};
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

type Points<S> = Vec<Vec<S>>;

fn read<K: Arithmetic>(k: &K, equations: &str) -> Vec<Polynomial<K::Scalar>> {
    let parse = |text| Expression::parse(k, text, &["x", "y", "z", "w"]).unwrap().expand().unwrap();
    equations.split_terminator(',').map(parse).collect()
}

fn listed<S: Scalar>(solutions: Result<Solutions<S>, Error>) -> Points<S> {
    let solutions = solutions.unwrap();
    assert!(
        solutions.is_complete && solutions.count.to_u64() == Some(solutions.points.rows() as u64)
    );
    solutions.points.iter().map(<[S]>::to_vec).collect()
}

fn count<K: Arithmetic>(k: &K, variables: usize, equations: &str) -> String {
    Solver::over(k.clone(), variables)
        .counting()
        .solve(&read(k, equations))
        .unwrap()
        .count
        .to_string()
}

/// Tries every point, in increasing order.
fn by_search<K: Arithmetic>(
    k: &K,
    n: usize,
    equations: &[Polynomial<K::Scalar>],
) -> Points<K::Scalar> {
    let finite = Finite::<K::Scalar>::new(k).unwrap();
    let q = finite.size().unwrap();
    let point =
        |i: u64| Vec::from_iter((0..n as u32).rev().map(|j| finite.element(i / q.pow(j) % q)));
    let is_solution =
        |point: &Vec<_>| equations.iter().all(|f| k.is_zero(&f.evaluate(point).unwrap()));
    (0..q.pow(n as u32)).map(point).filter(is_solution).collect()
}

fn sparse<K: Arithmetic>(
    k: &K,
    random: &mut Random,
    n: usize,
    top: usize,
) -> Polynomial<K::Scalar> {
    let summands = (0..random.below(5)).map(|_| {
        let exponents =
            Vec::from_iter((0..n).map(|_| (random.below(2) * random.below(top + 1)) as u32));
        (Term::new(&exponents), random.scalar(k))
    });
    Polynomial::over(k.clone(), Vec::from_iter(summands))
}

/// A dense polynomial of some degree that is 0 at a point.
fn through<K: Arithmetic>(
    k: &K,
    random: &mut Random,
    point: &[K::Scalar],
    degree: u32,
) -> Polynomial<K::Scalar> {
    let terms = derivative_terms(point.len(), degree + 1);
    let f = Polynomial::over(
        k.clone(),
        Vec::from_iter(terms.into_iter().map(|term| (term, random.scalar(k)))),
    );
    &f - &Polynomial::over(k.clone(), [(Term::one(), f.evaluate(point).unwrap())])
}

fn check_against_search<K: Arithmetic>(k: &K, seed: u64, n: usize, equations: usize) {
    let random = &mut Random::new(seed);
    let equation = |_| match random.below(4) {
        0 if n > 0 => &variable(k, random.below(n)) - &sparse(k, random, n, 2),
        1 => {
            let point = random.vector(k, n);
            through(k, random, &point, 1)
        }
        _ => sparse(k, random, n, 9),
    };
    check_equations(k, n, &Vec::from_iter((0..equations).map(equation)));
}

fn variable<K: Arithmetic>(k: &K, index: usize) -> Polynomial<K::Scalar> {
    Polynomial::over(k.clone(), [(Term::one().times(index), k.one())])
}

fn check_equations<K: Arithmetic>(k: &K, n: usize, equations: &[Polynomial<K::Scalar>]) {
    let (solver, expected) = (Solver::over(k.clone(), n), by_search(k, n, equations));
    assert_eq!(listed(solver.solve(equations)), expected, "{equations:?}");
    assert_eq!(
        solver.clone().counting().solve(equations).unwrap().count.to_u64(),
        Some(expected.len() as u64)
    );

    let some = solver.with_limit(3).solve(equations).unwrap();
    assert_eq!(
        (some.points.rows(), some.is_complete),
        (expected.len().min(3), expected.len() <= 3)
    );
    assert!(some.points.iter().all(|point| expected.iter().any(|other| other == point)));
}

fn check_undoes_basis<K: Arithmetic>(
    k: &K,
    seed: u64,
    sides: &[usize],
    count: usize,
    is_fat: bool,
) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let points = random.point_set(k, sides, count, is_fat);
    let solver = Solver::over(k.clone(), n);
    if K::IS_RATIONAL {
        return assert_eq!(solver.solve(&[]), Err(Error::NotFinite));
    }

    let expected = HashSet::<_>::from_iter(points.trie().points().map(<[_]>::to_vec));
    let generators = Ideal::from_points(points.clone(), Order::DegLex).unwrap().groebner_basis();
    let generators = Vec::from_iter(generators.unwrap().polynomials());
    for order in
        [Order::Lex, Order::DegLex, Order::DegRevLex, Order::Weighted([3, 0, 2][..n].to_vec())]
    {
        let ideal = Ideal::from_points(points.clone(), order.clone()).unwrap();
        let basis = ideal.groebner_basis().unwrap();
        let analysis = solver.clone().with_order(order).analyse(&generators).unwrap();
        assert_eq!(analysis.basis, Vec::from_iter(basis.polynomials()));
        assert_eq!(analysis.degree.unwrap().to_u64(), Some(basis.escalier().len() as u64));
        assert_eq!(analysis.dimension, if expected.is_empty() { -1 } else { 0 });

        let found = listed(solver.points_of_basis(&basis));
        assert!(
            found.len() == expected.len() && found.iter().all(|point| expected.contains(point)),
            "{k:?}"
        );
        assert_eq!(listed(solver.solve(&Vec::from_iter(basis.polynomials()))), found);
        assert_eq!(
            listed(solver.points_of_representation(&ideal.representation().unwrap())),
            found
        );
    }
}

/// Products of two linear forms have 2ⁿ solutions, and mixing them hides that.
fn check_hidden_grid<K: Arithmetic>(k: &K, seed: u64, n: usize) {
    let random = &mut Random::new(seed);
    let mut equations = Vec::new();
    for _ in 0..n {
        let [a, b] = [0, 1].map(|_| random.vector(k, n));
        equations.push(&through(k, random, &a, 1) * &through(k, random, &b, 1));
    }
    for i in 1..n {
        equations[i] = &equations[i] + &(&equations[i - 1] * &sparse(k, random, n, 1));
    }
    let found = listed(Solver::over(k.clone(), n).solve(&equations));
    assert_eq!(HashSet::<_>::from_iter(&found).len(), 1 << n);
    assert!(
        found.iter().all(|point| equations.iter().all(|f| k.is_zero(&f.evaluate(point).unwrap())))
    );
}

/// Products of two linear forms in two inputs, written with helpers and with the variables in any order.
fn check_helpers<K: Arithmetic>(k: &K, seed: u64, helpers: usize) {
    let (random, n) = (&mut Random::new(seed), 2 + helpers);
    let mut order = Vec::from_iter(0..n);
    (1..n).for_each(|i| order.swap(i, random.below(i + 1)));
    let constant = |a: K::Scalar| Polynomial::over(k.clone(), [(Term::one(), a)]);

    // Each variable, and the polynomial in the inputs that it equals.
    let own = Vec::from_iter(order.iter().map(|&i| variable(k, i)));
    let (mut values, mut equations) = (vec![variable(k, 0), variable(k, 1)], Vec::new());
    for i in 2..n {
        let ([a, b], c) = ([0, 1].map(|_| random.below(i)), constant(random.scalar(k)));
        let is_product =
            values[a].degree().max(values[b].degree()) < Some(3) && random.below(2) == 0;
        let step = |x: &[Polynomial<_>]| {
            if is_product { &x[a] * &(&x[b] + &c) } else { &x[a] + &(&x[b] * &c) }
        };
        equations.push(&own[i] - &step(&own));
        values.push(step(&values));
    }

    // The last helper is in a multiple of its own equation, so that it is not just peeled off.
    let roots = [0, 1].map(|_| random.vector(k, 2));
    let pair = |x: &Polynomial<_>, i: usize| {
        &(x - &constant(roots[i][0].clone())) * &(x - &constant(roots[i][1].clone()))
    };
    let hidden = equations.last().map_or(constant(k.zero()), |last| last * &own[n - 1]);
    equations.push(&pair(&(&own[0] + &own[1]), 0) + &hidden);
    equations.push(pair(&(&own[0] - &own[1]), 1));

    let half = k.inverse(&k.integer(2)).unwrap();
    let point = |i: usize| {
        let (sum, difference) = (&roots[0][i / 2], &roots[1][i % 2]);
        let inputs = [k.add(sum, difference), k.sub(sum, difference)].map(|a| k.mul(&a, &half));
        let value = |&j: &usize| values[j].evaluate(&inputs[..]).unwrap();
        Vec::from_iter(inverse_permutation(&order).iter().map(value))
    };
    let found = listed(Solver::over(k.clone(), n).solve(&equations));
    assert_eq!(HashSet::<_>::from_iter(found), HashSet::from_iter((0..4).map(point)));
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn helpers_change_no_solution(seed: u64, helpers in 0..6usize) {
        check_helpers(&Prime64::new(u64::MAX - 58).unwrap(), seed, helpers);
    }


    #[test]
    fn small_fields_have_the_points_of_a_search(seed: u64, n in 0..4usize, equations in 0..5usize) {
        check_against_search(&Prime32::new(2).unwrap(), seed, 2 * n, equations);
        check_against_search(&Prime32::new(7).unwrap(), seed, n, equations);
        check_against_search(&Galois::new(2, 3).unwrap(), seed, n, equations);
        check_against_search(&Galois::new(3, 2).unwrap(), seed, n, equations);
    }

    /// A field of this size has no trie, and its prime field has the same equations' solutions among its own.
    #[test]
    fn a_basis_misses_no_point_of_a_subfield(seed: u64, n in 2..4usize) {
        let (small, large, random) = (Prime32::new(2).unwrap(), Binary::new(17).unwrap(), &mut Random::new(seed));
        let equations = Vec::from_iter((0..=n).map(|_| &sparse(&small, random, n, 2) + &sparse(&small, random, n, 1)));
        let lift = |f: &Polynomial<Residue32>| Polynomial::over(large, f.terms().iter().map(|(t, _)| (t.clone(), large.one())));
        let solutions = Solver::over(large, n).with_limit(300).solve(&Vec::from_iter(equations.iter().map(lift))).unwrap();

        let in_subfield = solutions.points.iter().filter(|point| point.iter().all(|a| large.to_word(a) < Some(2)));
        prop_assert!(!solutions.is_complete || in_subfield.count() == by_search(&small, n, &equations).len());
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn solving_undoes_a_basis(seed: u64, sides in prop::collection::vec(1..7usize, 1..4), count in 0..16usize, is_fat: bool) {
        for_each_field!(check_undoes_basis, seed, &sides, count, is_fat);
    }

    #[test]
    fn all_the_solutions_of_quadrics_are_found(seed: u64, n in 1..6usize) {
        check_hidden_grid(&Prime32::new(u32::MAX - 4).unwrap(), seed, n);
        check_hidden_grid(&Ark::<ark_bn254::Fr>::default(), seed, n.min(3));
    }

    #[test]
    fn a_cube_has_the_points_of_a_search(seed: u64, degree in 2..4u32, count in prop_oneof![1..8usize, Just(40)]) {
        let (k, random) = (Prime32::new(2).unwrap(), &mut Random::new(seed));
        let point = random.vector(&k, 9);
        check_equations(&k, 10, &Vec::from_iter((0..count).map(|_| through(&k, random, &point, degree))));
    }

    #[test]
    fn solving_undoes_a_projective_basis(seed: u64, p in prop_oneof![Just(2), Just(5), Just((1 << 31) - 1)]) {
        let (k, mut points) = (Prime32::new(p).unwrap(), PointSet::projective(Prime32::new(p).unwrap(), 3));
        let random = &mut Random::new(seed);
        for _ in 0..6 {
            _ = points.insert_with_multiplicity(&[0; 3].map(|_| k.natural(random.below(4) as u64)), 1);
        }
        let mut expected = Vec::from_iter(points.trie().points().map(<[_]>::to_vec));
        expected.sort_by_key(|point: &Vec<Residue32>| Vec::from_iter(point.iter().map(|a| a.value())));
        let basis = Ideal::from_points(points, Order::DegRevLex).unwrap().groebner_basis().unwrap();
        prop_assert_eq!(listed(Solver::over(k, 3).points_of_basis(&basis)), expected);
    }
}

#[test]
fn curves_have_their_known_counts() {
    for (p, degree, q) in [(2, 4, 4u64), (3, 2, 3), (2, 10, 32)] {
        let k = Galois::new(p, degree).unwrap();
        assert_eq!(count(&k, 2, &format!("y^{q} + y - x^{}", q + 1)), q.pow(3).to_string());
        let closure = read(&k, &format!("y^{q}*z + y*z^{q} - x^{}", q + 1));
        assert_eq!(
            listed(Solver::over(k, 3).projective().solve(&closure)).len() as u64,
            q.pow(3) + 1
        );
    }
    let k = Galois::new(2, 3).unwrap();
    let klein = read(&k, "x^3*y + y^3*z + z^3*x");
    assert_eq!(listed(Solver::over(k, 3).projective().solve(&klein)).len(), 24);

    // This curve is supersingular, and its last variable is found as a root.
    assert_eq!(count(&Prime32::new(5003).unwrap(), 2, "y^2 - x^3 - x"), "5003");
}

#[test]
fn boolean_quadrics_go_through_a_cube_or_a_basis() {
    let (k, random) = (Prime32::new(2).unwrap(), &mut Random::new(1));
    for (n, count) in [(24, 48), (32, 510)] {
        let point = random.vector(&k, n);
        let equations = Vec::from_iter((0..count).map(|_| through(&k, random, &point, 2)));
        assert_eq!(listed(Solver::over(k, n).solve(&equations)), [point]);
    }
}

#[test]
fn free_variables_of_linear_equations_are_counted() {
    let (k, random) = (Prime32::new(65537).unwrap(), &mut Random::new(1));
    let point = random.vector(&k, 40);
    let equations = Vec::from_iter((0..35).map(|_| through(&k, random, &point, 1)));
    let found = Solver::over(k, 40).counting().solve(&equations).unwrap();
    assert_eq!(found.count.to_string(), 65537u128.pow(5).to_string());

    // These are linear once x has a value.
    let equations = "x^2 - 4, x*y + z + w - 1, y - x*z + 3*w";
    assert_eq!(
        count(&Ark::<ark_bn254::Fr>::default(), 4, &format!("{equations}, x*w + y + z")),
        "2"
    );
    assert_eq!(count(&k, 4, equations), "131074");
}

/// The variables are the roots of tⁿ − 1, and a matrix would have n! rows.
#[test]
fn a_basis_splits_before_the_matrix() {
    let symmetric = |p: u32, n: usize| {
        let k = Prime32::new(p).unwrap();
        let one = Polynomial::over(k, [(Term::one(), k.one())]);
        let product = (0..n).fold(one.clone(), |f, i| &f * &(&one - &variable(&k, i)));
        let part = |d: u64| product.terms().iter().filter(move |(t, _)| t.degree() == d).cloned();
        let mut equations = Vec::from_iter((1..=n as u64).map(|d| Polynomial::over(k, part(d))));
        equations[n - 1] = &equations[n - 1] + &one;
        let solver = Solver::over(k, n).with_control(Control::default().max_memory(1 << 26));
        listed(solver.solve(&equations)).len()
    };
    assert_eq!([symmetric(32003, 9), symmetric(32051, 5)], [0, 120]);
}

/// F4 on these is long enough for random coordinates to join the race.
#[test]
fn sparse_equations_have_the_same_solutions_in_any_order() {
    let (k, n) = (Prime32::new(1073741827).unwrap(), 8i32);
    let katsura = |place: &dyn Fn(usize) -> usize| {
        let zero = Polynomial::over(k, []);
        let u = |i: i32| {
            if i.abs() > n { zero.clone() } else { variable(&k, place(i.unsigned_abs() as usize)) }
        };
        let square = |m: i32| (-n..=n).fold(-&u(m), |sum, i| &sum + &(&u(i) * &u(m - i)));
        let sum = (-n..=n).fold(read(&k, "-1").remove(0), |sum, i| &sum + &u(i));
        let equations = Vec::from_iter((0..n).map(square).chain([sum]));
        let points = listed(Solver::over(k, 9).solve(&equations));
        HashSet::<Vec<_>>::from_iter(
            points.iter().map(|point| (0..9).map(|i| point[place(i)]).collect()),
        )
    };
    let points = katsura(&|i| i);
    assert!(points.contains(&Vec::from_iter((0..9).map(|i| k.natural((i == 0).into())))));
    assert_eq!([katsura(&|i| 8 - i), katsura(&|i| (2 * i + 4) % 9)], [points.clone(), points]);
}

#[test]
fn a_limit_is_reached_wherever_a_count_ends() {
    let k = Prime32::new(65537).unwrap();
    for equation in ["y^256 - x^3 - 6", "x^256 - y^3 - 6", "y^256 - x^512 - 3*x - 6"] {
        let some = Solver::over(k, 2).with_limit(1).solve(&read(&k, equation)).unwrap();
        assert_eq!(some.points.rows(), 1);
    }

    for (p, n, equation) in [(1073741827, 2, "x*y - 1"), (65521, 3, "x^2 + y^3 + z^2 - 1")] {
        let k = Prime32::new(p).unwrap();
        let counted = Solver::over(k, n).counting().solve(&read(&k, equation));
        assert_eq!(counted, Err(Error::TooMany { dimension: n - 1 }));
    }
}

#[test]
fn degenerate_equations_have_their_plain_meaning() {
    let (small, large) = (Prime32::new(5).unwrap(), Prime64::new(u64::MAX - 58).unwrap());
    let counts = ["", "0", "3", "x - 1", "x^1000001 - x", "x*y, x*y - 1"]
        .map(|equations| count(&small, 2, equations));
    assert_eq!(counts, ["25", "25", "0", "5", "25", "0"]);
    assert_eq!(count(&small, 40, "x + y*z + w^2"), 5u128.pow(39).to_string());
    assert_eq!(count(&large, 3, "x*y - 1, x*y - 2"), "0");
    assert_eq!(count(&large, 2, "x^2 - 4"), (2 * u128::from(u64::MAX - 58)).to_string());
}

#[test]
fn a_large_set_is_refused_or_cut_short() {
    let k = Ark::<ark_bn254::Fr>::default();
    let (solver, surface) = (Solver::new(3), read(&k, "x^2 + y^2 + z^2 - 1"));
    assert_eq!(solver.solve(&surface), Err(Error::TooMany { dimension: 2 }));
    assert_eq!(solver.clone().counting().solve(&surface), Err(Error::TooMany { dimension: 2 }));

    let some = solver.clone().with_limit(5).solve(&surface).unwrap();
    assert!(some.points.rows() == 5 && !some.is_complete);
    assert!(some.points.iter().all(|point| k.is_zero(&surface[0].evaluate(point).unwrap())));

    // 2 is no square, so this line pair has one rational point.
    let k = Prime64::new(u64::MAX - 58).unwrap();
    let few = Solver::over(k, 2).with_limit(5).solve(&read(&k, "x^2 - 2*y^2")).unwrap();
    assert!(few.points.rows() == 1 && !few.is_complete);

    let (k, random) = (Prime32::new(7).unwrap(), &mut Random::new(1));
    let quadric = through(&k, random, &[k.one(); 30], 2);
    assert_eq!(Solver::over(k, 30).solve(&[quadric]), Err(Error::TooMany { dimension: 29 }));
}

#[test]
fn equations_that_are_a_basis_by_weights_are_solved() {
    let k = Ark::<ark_bn254::Fr>::default();
    let equations = read(&k, "y^2 - (x + 1)^3 - 1, z^3 - (x + y)^4 + 248, x^13 + y*z*x - 7");
    assert!(listed(Solver::new(3).solve(&equations)).contains(&[1, 3, 2].map(Into::into).to_vec()));
}

#[test]
fn bad_equations_and_halts_are_errors() {
    let k = Prime32::new(32003).unwrap();
    let (solver, curve) = (Solver::over(k, 2), read(&k, "x^2 + y^3 - 1"));
    assert_eq!(
        solver.clone().projective().solve(&curve),
        Err(Error::NotHomogeneous { equation: 0 })
    );
    assert!(matches!(solver.solve(&read(&k, "z")), Err(Error::Polynomial(_))));
    assert!(matches!(
        solver.solve(&read(&Prime32::new(7).unwrap(), "x")),
        Err(Error::Polynomial(_))
    ));

    let cancelling = Control::default().on_progress(|_, _| ControlFlow::Break(()));
    assert_eq!(solver.with_control(cancelling).solve(&curve), Err(Halt::Cancelled.into()));
    let k = Prime32::new((1 << 31) - 1).unwrap();
    let tight = Solver::over(k, 2).with_control(Control::default().max_memory(1 << 20));
    for equations in ["x^1000000 - 5", "x^100 + y - 1, y^100 + x^2"] {
        assert!(matches!(
            tight.solve(&read(&k, equations)),
            Err(Error::Halt(Halt::OutOfMemory { .. }))
        ));
    }
}

#[test]
fn leads_give_the_dimension_and_the_degree() {
    let k = Prime32::new(2).unwrap();
    let analyse =
        |n: usize, equations: &[Polynomial<_>]| Solver::over(k, n).analyse(equations).unwrap();
    let link = |i: usize| &variable(&k, i) * &variable(&k, i + 1);

    // The strings of 100 bits with no two neighbours 1 are a Fibonacci number.
    let mut equations = Vec::from_iter((0..99).map(link));
    let path = analyse(100, &equations);
    assert_eq!((path.dimension, path.degree), (50, None));
    equations.extend((0..100).map(|i| variable(&k, i).pow(2)));
    assert_eq!(analyse(100, &equations).degree.unwrap().to_string(), "927372692193078999176");
    assert_eq!((analyse(3, &[]).dimension, analyse(0, &[]).dimension), (3, 0));

    let cubic = Solver::over(k, 3).with_order(Order::Lex).analyse(&read(&k, "y^2 - x*z, x^2 - y"));
    assert_eq!(cubic.unwrap().basis, read(&k, "y - x^2, x*z - x^4"));

    let steep = read(&k, "x*y^3000000000 - 1, x^2*z^4000000000 - y^2000000000");
    assert_eq!(Solver::over(k, 3).analyse(&steep), Err(lexgame_poly::Error::TooLarge.into()));
}
