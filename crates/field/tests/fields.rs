//! The scalar operations, the constructors and the reading of numbers.

use lexgame_field::*;
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

fn laws<K: Arithmetic>(k: &K, seed: u64) {
    let [a, b, c] = &Random::new(seed).vector(k, 3)[..] else { unreachable!() };
    assert_eq!(k.mul(a, &k.add(b, c)), k.add(&k.mul(a, b), &k.mul(a, c)));
    assert_eq!(k.add(&k.add(a, b), c), k.add(a, &k.add(b, c)));
    assert_eq!(k.add(&k.sub(a, b), b), *a);
    assert_eq!(k.inverse(a).map(|i| k.mul(a, &i)), (!k.is_zero(a)).then(|| k.one()));
    assert_eq!(k.parse(&a.to_string()).as_ref(), Ok(a));
    assert_eq!(k.parse("-1"), Ok(k.integer(-1)));
    assert!(k.to_word(a).is_none_or(|word| word.to_string() == a.to_string()));
}

/// Slices of bytes go in and out as their entries do, one by one.
fn byte_laws<K: Arithmetic>(k: &K, bytes: &[u8]) {
    let elements: Option<Vec<_>> = bytes.iter().map(|n| k.parse(&n.to_string()).ok()).collect();
    assert_eq!(k.read_bytes(bytes), elements);

    let mut scalars = elements.unwrap_or_default();
    for last in ["0", "255", "256", "-1"] {
        scalars.extend(k.parse(last));
        let expected: Option<Vec<u8>> =
            scalars.iter().map(|a| k.to_word(a)?.try_into().ok()).collect();
        assert_eq!(k.to_bytes(&scalars), expected);
    }
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn the_field_laws_hold(seed: u64) {
        for_each_field!(laws, seed);
    }

    #[test]
    fn bytes_name_elements(bytes in prop::collection::vec(any::<u8>(), 0..80), shift in 0..8u8) {
        let bytes = Vec::from_iter(bytes.iter().map(|byte| byte >> shift));
        for_each_field!(byte_laws, &bytes);
        for (p, degree) in [(2, 1), (2, 7), (2, 8), (2, 9), (3, 5), (3, 6)] {
            byte_laws(&Galois::new(p, degree).unwrap(), &bytes);
        }
    }

    #[test]
    fn words_agree_with_wide_integers(a: u64, b: u64) {
        for p in [2, 3, (1 << 31) - 1, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58] {
            let k = Prime64::new(p).unwrap();
            let (x, y, reduce) = (k.natural(a), k.natural(b), |n: u128| (n % p as u128) as u64);
            prop_assert_eq!(k.mul(&x, &y).value(), reduce(a as u128 * b as u128));
            prop_assert_eq!(k.add(&x, &y).value(), reduce(a as u128 + b as u128));
        }
    }
}

#[test]
fn composites_are_refused() {
    for n in 0..3000 {
        assert_eq!(Prime32::new(n).is_ok(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    for pseudoprime in [3_215_031_751, 3_825_123_056_546_413_051, u64::MAX] {
        assert_eq!(Prime64::new(pseudoprime), Err(FieldError::NotPrime));
    }
    for text in ["318665857834031151167461", "0", "1", "-7", "7/2", "x"] {
        assert_eq!(text.parse::<BigPrime>(), Err(FieldError::NotPrime), "{text}");
    }
    assert!(format!("0x{}97", "f".repeat(254)).parse::<BigPrime>().is_ok());
    assert_eq!("1e400".parse::<BigPrime>(), Err(FieldError::PrimeTooLarge));
}

#[test]
fn galois_fields_have_the_documented_moduli() {
    let aes = Galois::new(2, 8).unwrap();
    assert_eq!(aes.modulus(), [1, 1, 0, 1, 1, 0, 0, 0, 1]);
    assert_eq!(aes.mul(&aes.parse("0x57").unwrap(), &aes.parse("0x83").unwrap()).value(), 0xc1);
    assert_eq!(aes.parse("256"), Err(NumberError::NotAnElement { largest: 255 }));
    assert_eq!(aes.parse("15/3").unwrap().value(), 5);
    assert_eq!(aes.parse("9/3").unwrap().value(), 7);
    assert_eq!(Galois::with_modulus(3, &[2, 0, 2]), Galois::new(3, 2));
    assert_eq!(Galois::with_modulus(2, &[1, 0, 1, 0, 1]), Err(FieldError::Reducible));
    assert_eq!(Galois::with_modulus(2, &[]), Err(FieldError::UnsupportedOrder));
    assert_eq!(Galois::new(2, 17), Err(FieldError::UnsupportedOrder));
    assert_eq!(Galois::new(4, 2), Err(FieldError::NotPrime));
    for (p, degree) in [(2, 1), (2, 16), (251, 2), (65_521, 1)] {
        let field = Galois::new(p, degree).unwrap();
        (0..20).for_each(|seed| laws(&field, seed));
    }
}

#[test]
fn binary_fields_have_the_documented_moduli() {
    for degree in 1..=12 {
        assert_eq!(
            Binary::new(degree).unwrap().modulus(),
            Galois::new(2, degree).unwrap().modulus()
        );
    }
    for n in 2..1024u32 {
        let modulus: Vec<u32> = (0..10).map(|i| n >> i & 1).collect();
        assert_eq!(Binary::with_modulus(&modulus).err(), Galois::with_modulus(2, &modulus).err());
    }
    assert_eq!(format!("{:?}", Binary::new(64).unwrap()), "Binary(x^64 + 0x1b)");
    assert_eq!(format!("{:?}", Binary::new(128).unwrap()), "Binary(x^128 + 0x87)");
    assert_eq!(Binary::new(0), Err(FieldError::UnsupportedDegree));
    assert_eq!(Binary::new(129), Err(FieldError::UnsupportedDegree));

    let field = Binary::new(17).unwrap();
    for text in ["131072", "0.5", "1e60"] {
        assert_eq!(field.parse(text), Err(NumberError::NotABitString { bits: 17 }));
    }
    assert_eq!(field.parse("15/3"), field.named(5));
}

#[test]
fn binary_products_agree_with_shifts_and_sums() {
    // The last modulus has a long tail: it is the reverse of the default one.
    let mut reversed = Binary::new(128).unwrap().modulus();
    reversed.reverse();
    let fields = (1..=128).step_by(7).chain([64, 128]).map(Binary::new);
    for field in fields.chain([Binary::with_modulus(&reversed)]).map(Result::unwrap) {
        let modulus = field.modulus();
        let degree = modulus.len() - 1;
        let tail = (0..degree).fold(0, |tail, i| tail | u128::from(modulus[i]) << i);
        let ones = u128::MAX >> (128 - degree);
        let mut samples = Random::new(0).vector(&field, 6);
        samples.push(field.named(ones).unwrap());

        for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
            let expected = (0..degree).rev().fold(0u128, |sum, i| {
                let doubled = (sum << 1 & ones) ^ ((sum >> (degree - 1)) * tail);
                doubled ^ ((b.value() >> i & 1) * a.value())
            });
            for backend in Backend::available() {
                assert_eq!(field.with_backend(backend).mul(a, b).value(), expected, "{field:?}");
            }
        }
    }
}

#[test]
fn a_large_prime_needs_enough_limbs() {
    let text = "170141183460469231731687303715884105727";
    assert_eq!(text.parse::<LargePrime<1>>(), Err(FieldError::TooFewLimbs { needed: 2 }));

    let field: LargePrime<2> = text.parse().unwrap();
    let numbers =
        [0, 9, 10u128.pow(19) - 1, 10u128.pow(19), 1 << 64, 10u128.pow(38), (1 << 127) - 2];
    let residues = numbers.map(|n| field.parse(&n.to_string()).unwrap());
    assert_eq!(residues.map(|a| format!("{a:>5}")), numbers.map(|n| format!("{n:>5}")));
    assert!(residues.is_sorted());

    // The prime itself, and numbers beyond the limbs, are reduced.
    for (text, residue) in [(text, 0), ("340282366920938463463374607431768211456", 2), ("007", 7)] {
        assert_eq!(field.parse(text), Ok(field.natural(residue)));
    }
}

#[test]
fn numbers_are_read_exactly() {
    let read = |text: &str| text.parse::<Rational>().map(|number| number.to_string());
    for (text, value) in [
        ("0.25", "1/4"),
        ("−6/8", "-3/4"),
        ("+.5", "1/2"),
        ("5.", "5"),
        ("1.5E+2", "150"),
        ("12e−1", "6/5"),
        ("-0x1F", "-31"),
        ("1 / -2", "-1/2"),
        ("007", "7"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(value));
    }
    for text in
        ["", "-", ".", "1e", "e5", "1_000", "--1", "1.2.3", "0x", "1/2/3", "NaN", "1 2", "1.-5"]
    {
        assert_eq!(read(text), Err(NumberError::Malformed), "{text}");
    }
    assert_eq!(read("1/0"), Err(NumberError::DivisionByZero));
    assert_eq!(read("1e99999999999999999999"), Err(NumberError::ExponentTooLarge));
    assert_eq!(read(&"9".repeat(100_001)), Err(NumberError::TooLong));
    let five = Prime32::new(5).unwrap();
    assert_eq!(five.parse("0.50"), Ok(five.integer(3)));
    assert_eq!(five.parse("0.2"), Err(NumberError::DivisionByZero));
}

#[test]
fn fractions_come_back_from_enough_primes() {
    let row = ["-22/7", "3e50", "0"].map(|text| text.parse::<Rational>().unwrap());
    let image = |p: u32| {
        let field = Prime32::new(p).ok()?;
        Some((field, Matrix::from_rows(3, [row.each_ref().map(|a| field.element(a).unwrap())])))
    };
    let images: Vec<_> = (1 << 30..1 << 31).filter_map(image).take(14).collect();
    assert_eq!(Rational::reconstruct(&images), Some(Matrix::from_rows(3, [&row])));
    assert_eq!(Rational::reconstruct(&images[..3]), None);
}

/// The values are those of Frank Lübeck's tables.
#[test]
fn conways_polynomials_are_the_known_ones() {
    assert_eq!(Galois::conway_modulus(7, 1), Ok(vec![4, 1]));
    assert_eq!(Galois::conway_modulus(3, 2), Ok(vec![2, 2, 1]));
    assert_eq!(Galois::conway_modulus(2, 8), Ok(vec![1, 0, 1, 1, 1, 0, 0, 0, 1]));
    assert_eq!(Galois::conway_modulus(4, 2), Err(FieldError::NotPrime));
    assert_eq!(Galois::conway_modulus(2, 17), Err(FieldError::UnsupportedOrder));
}
