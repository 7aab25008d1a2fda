//! Arithmetic, parsing, printing and the term orders.

use lexgame_field::*;
use lexgame_poly::*;
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

const NAMES: [&str; 3] = ["x", "y", "z"];

fn read(text: &str) -> Result<String, String> {
    let f = Polynomial::<Rational>::parse(&Rationals, text, &NAMES);
    f.map(|f| f.display(&NAMES).to_string()).map_err(|error| error.to_string())
}

#[test]
fn texts_are_read_as_people_mean_them() {
    for (text, expanded) in [
        ("-x^2", "-x^2"),
        ("(x − 1)**2", "x^2 - 2*x + 1"),
        ("x - -y/2/2", "1/4*y + x"),
        ("x1*x3", "x*z"),
        ("1e2*y - 0x10 + .5", "100*y - 31/2"),
        ("x - x", "0"),
        ("0^0", "1"),
        ("2/3^2*x", "2/9*x"),
        ("−3x^2 + 2(x - 1)", "-3*x^2 + 2*x - 2"),
        ("1/2x^2x", "1/2*x^3"),
        ("3x²y – z¹⁰", "-z^10 + 3*x^2*y"),
        ("x^(2)·y^{3} - 9 // 4", "x^2*y^3 - 9/4"),
        ("x/(1 + 2*3)^2/-2", "-1/98*x"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(expanded));
    }
}

#[test]
fn faults_have_positions() {
    for (text, message) in [
        ("", "at character 1: expected a number, a variable or ("),
        ("− x y", "at character 5: expected +, -, * or /"),
        ("2 3", "at character 3: expected +, -, * or /"),
        ("(x + 1", "at character 7: expected an operator or )"),
        ("x + w", "at character 5: there is no variable w"),
        ("x4", "at character 1: there is no variable x4"),
        ("1/x", "at character 3: expected a constant divisor"),
        ("x/(1 - 1)", "at character 3: the denominator is zero in this field"),
        ("x^-1", "at character 3: expected a whole exponent from 0 to 2^64 - 1"),
        (&"(".repeat(100_000), "at character 201: the brackets are nested too deeply"),
        ("2\nx", "at character 3: expected +, -, * or /"),
        ("x(2)", "at character 1: there is no variable x(2)"),
        ("1 + sin(x)", "at character 5: sin(…) is no call that is known, and a product needs a *"),
        ("x^4294967296", "the result would be too large"),
        ("1/3^99999999999", "the result would be too large"),
    ] {
        assert_eq!(read(text), Err(message.into()));
    }
}

#[test]
fn a_power_of_ten_is_refused_where_its_letter_is_a_variable() {
    let read = |text, names: &[&str]| Polynomial::<Rational>::parse(&Rationals, text, names);
    for (text, name) in [("2e+1", "e"), ("2E-1", "E"), ("2e1", "e1"), ("2e1", "e")] {
        let fault = Error::Syntax { position: 0, cause: Syntax::PowerOfTen(text.into()) };
        assert_eq!(read(text, &[name]), Err(fault));
    }
    assert_eq!(read("2e + 0x1e", &["e"]), read("2*x + 3e1", &["x"]));
}

#[test]
fn the_orders_sort_the_quadratic_terms() {
    let sorted = |name: &str| {
        let order: Order = name.parse().unwrap();
        assert_eq!(order.to_string(), name);
        let mut terms =
            [[2, 0, 0], [0, 2, 0], [1, 0, 1], [0, 0, 1], [1, 1, 0]].map(|e| Term::new(&e));
        terms.sort_by(|a, b| order.compare(a, b));
        format!("{terms:?}")
    };
    assert_eq!(sorted("lex"), "[x1^2, x1*x2, x2^2, x3, x1*x3]");
    assert_eq!(sorted("deglex"), "[x3, x1^2, x1*x2, x2^2, x1*x3]");
    assert_eq!(sorted("degrevlex"), "[x3, x1^2, x1*x2, x1*x3, x2^2]");
    assert_eq!(sorted("weights:3,1,2"), "[x2^2, x3, x1*x2, x1*x3, x1^2]");
    assert_eq!("weights:1,-1".parse::<Order>(), Err(Error::UnknownOrder));
}

fn check_ring<K: Arithmetic>(k: &K, seed: u64) {
    let random = &mut Random::new(seed);
    let mut draw = || {
        let term = |_| (Term::new(&[0; 3].map(|_| random.below(3) as u32)), random.scalar(k));
        Polynomial::over(k.clone(), (0..5).map(term))
    };
    let (f, g, point) = (draw(), draw(), random.vector(k, 3));
    let [a, b] = [&f, &g].map(|f| f.evaluate(&point).unwrap());
    assert_eq!((&f * &g).evaluate(&point), Ok(k.mul(&a, &b)));
    assert_eq!((&f - &g).evaluate(&point), Ok(k.sub(&a, &b)));
    let expression = Expression::parse(k, &format!("({f})^3 + {g}"), &NAMES).unwrap();
    assert_eq!(expression.expand(), Ok(&(&(&f * &f) * &f) + &g));
    assert_eq!(expression.evaluate(&point), Ok(k.add(&k.pow(&a, 3), &b)));
}

/// A text, and its value modulo 101 at x = 5 and y = 7.
fn formula() -> impl Strategy<Value = (String, i64)> {
    let atoms = [("x", 5), ("y", 7), ("3", 3), ("2x", 10), ("1/2", 51), ("1e2", 100), ("1.5", 52)];
    let atom = prop::sample::select(atoms.to_vec()).prop_map(|(text, value)| (text.into(), value));
    atom.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|((f, a), (g, b), operator)| match operator {
            0 => (format!("{f} + {g}"), (a + b) % 101),
            1 => (format!("{f} − ({g})"), (a - b) % 101),
            2 => (format!("({f})*({g})"), a * b % 101),
            3 => (format!("({f})/2 - -({g})"), (a * 51 + b) % 101),
            4 => (format!("({f})^3"), a * a * a % 101),
            _ => (format!("(-({f})**2)"), -a * a % 101),
        })
    })
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn evaluation_and_printing_respect_the_ring(seed: u64) {
        for_each_field!(check_ring, seed);
    }

    #[test]
    fn a_text_of_the_grammar_has_its_value((text, value) in formula()) {
        let k = Prime32::new(101).unwrap();
        let expression = Expression::parse(&k, &text, &NAMES[..2]).unwrap();
        prop_assert_eq!(expression.evaluate(&[k.integer(5), k.integer(7)]), Ok(k.integer(value)));
    }

    #[test]
    fn any_other_text_is_read_or_refused_at_a_place(texts in prop::collection::vec("[-+*/^()xy0-3.e −]{0,9}", 50)) {
        let k = Prime32::new(101).unwrap();
        let point = [k.integer(5), k.integer(7)];
        for text in texts {
            match Expression::parse(&k, &text, &NAMES[..2]) {
                Ok(e) => prop_assert!(e.expand().map_or_else(|error| error == Error::TooLarge, |f| f.evaluate(&point) == e.evaluate(&point))),
                Err(Error::Syntax { position, .. }) => prop_assert!(position <= text.chars().count()),
                Err(other) => panic!("{other}"),
            }
        }
    }
}

#[test]
fn conversions_keep_the_values() {
    use ark_poly::multivariate::SparsePolynomial;
    use ark_poly::univariate::DensePolynomial;
    use lexgame_testing::fields::Bn254;

    let parse = |text| Polynomial::<Bn254>::parse(&Ark::default(), text, &NAMES).unwrap();
    let (f, g) = (parse("3*x^2*z - y + 1"), parse("x^3 - 2"));
    let sparse = SparsePolynomial::from(&f);
    assert_eq!(
        ark_poly::Polynomial::evaluate(&sparse, &[2, 3, 4].map(Bn254::from).to_vec()),
        46.into()
    );
    let dense = DensePolynomial::try_from(&g).unwrap();
    assert_eq!(dense.coeffs, [-2, 0, 0, 1].map(Bn254::from));
    assert_eq!(DensePolynomial::try_from(&f), Err(Error::UnknownVariable { variable: 2 }));
    assert_eq!(((&sparse).try_into(), (&dense).try_into()), (Ok(f), Ok(g)));
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn many_values_are_the_single_ones(seed: u64, terms in prop::collection::vec([0..60u32, 0..3, 0..2], 0..30), count in 0..9usize) {
        fn check<K: Arithmetic>(k: &K, seed: u64, terms: &[[u32; 3]], count: usize) {
            let random = &mut Random::new(seed);
            let f = Polynomial::over(k.clone(), terms.iter().map(|term| (Term::new(term), random.scalar(k))));
            let points = random.matrix(k, count, 3);
            assert_eq!(f.values(points.view()), points.iter().map(|point| f.evaluate(point)).collect());
        }
        for_each_field!(check, seed, &terms, count);
    }
}
