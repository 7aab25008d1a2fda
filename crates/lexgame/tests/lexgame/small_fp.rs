//! A `SmallFp` type gets right results or a refusal.

#![allow(missing_docs, missing_debug_implementations)]

use ark_ff::{Field, define_field};
use lexgame::field::{NumberError, Unfit};
use lexgame::poly::univariate::Interpolator;
use lexgame::prelude::*;
use lexgame::{ideal, inverse, poly, trie};

define_field!(modulus = "17", generator = "3", name = F17);
define_field!(modulus = "23", generator = "5", name = F23);
define_field!(modulus = "257", generator = "3", name = F257);
define_field!(modulus = "3329", generator = "3", name = F3329);
define_field!(modulus = "12289", generator = "11", name = F12289);
define_field!(modulus = "32003", generator = "2", name = F32003);
define_field!(modulus = "4294967291", generator = "2", name = F4294967291);

define_field!(modulus = "127", generator = "3", name = F127);
define_field!(modulus = "251", generator = "6", name = F251);
define_field!(modulus = "65521", generator = "17", name = F65521);
define_field!(modulus = "65537", generator = "3", name = F65537);
define_field!(modulus = "2013265921", generator = "31", name = BabyBear);

fn is_refused<F: Field>() {
    let (field, point) = (Ark::<F>::default(), [F::ONE, F::ZERO]);
    let refusal = ideal::Error::Polynomial(poly::Error::FaultyField);
    assert_eq!(field.vet(&point), Err(Unfit::FaultyField));
    assert_eq!(field.parse("5"), Err(NumberError::FaultyField));
    assert_eq!(Ideal::new(2, Order::Lex).unwrap().insert(&point), Err(refusal.clone()));
    assert_eq!(PointSet::new(2).insert(&point), Err(refusal.clone()));
    assert_eq!(Moeller::new(2, Order::DegLex).unwrap().insert(&point), Err(refusal));
    assert_eq!(Separators::new(2).insert(&point), Err(trie::InsertError::FaultyField));
    assert!(Interpolator::new(&field, point.to_vec()).is_none());

    let matrix = DMatrix::from_element(1, 1, F::ONE);
    assert_eq!(inverse::Inverse::new(&matrix).err(), Some(inverse::Error::FaultyField));
    let x = Polynomial::new([(Term::new(&[1]), F::ONE)]);
    assert_eq!(x.evaluate(&point), Err(poly::Error::FaultyField));
    assert_eq!(x.checked_mul(&x), Err(poly::Error::FaultyField));
}

fn basis<K: Arithmetic>(field: K) -> Vec<String> {
    let mut ideal = Ideal::over(field.clone(), 2, Order::Lex).unwrap();
    for i in 0..40u64 {
        ideal.insert(&[field.natural(i % 7 + 100), field.natural(i * i * i + 3)]).unwrap();
    }
    let basis: GroebnerBasis<K::Scalar> = ideal.groebner_basis().unwrap();
    basis.polynomials().map(|g| g.to_string()).collect()
}

fn is_right<F: Field>() {
    let prime = Prime32::new(F::characteristic()[0] as u32).unwrap();
    assert_eq!(basis(Ark::<F>::default()), basis(prime));
}

#[test]
fn a_type_that_multiplies_wrongly_is_refused() {
    is_refused::<F17>();
    is_refused::<F23>();
    is_refused::<F257>();
    is_refused::<F3329>();
    is_refused::<F12289>();
    is_refused::<F32003>();
    is_refused::<F4294967291>();
}

#[test]
fn the_others_agree_with_a_run_time_prime() {
    is_right::<F127>();
    is_right::<F251>();
    is_right::<F65521>();
    is_right::<F65537>();
    is_right::<BabyBear>();
}
