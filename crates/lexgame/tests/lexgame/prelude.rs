//! What a program can do with the prelude and the one error.

use std::ops::ControlFlow;

use ark_bn254::Fr;
use lexgame::codes::ReedSolomon;
use lexgame::field::{Halt, Residue32};
use lexgame::prelude::*;
use lexgame::{Error, boolean, inverse};

#[test]
fn an_ideal_over_an_ark_field() -> Result<(), Error> {
    let mut ideal = Ideal::<Fr>::new(2, Order::DegRevLex)?;
    let added: Term = ideal.insert(&[Fr::from(1), Fr::from(0)])?;
    ideal.insert_all([[0, 1], [0, 2]].map(|point| point.map(Fr::from)))?;
    assert_eq!((added, ideal.len()), (Term::one(), 3));

    let (values, origin) = ([3, 3, 5].map(Fr::from), [Fr::from(0); 2]);
    assert_eq!(ideal.interpolate(&values)?.to_string(), "2*x2 + 2*x1 + 1");
    assert_eq!(ideal.value_at(&values, &origin)?, Fr::from(1));
    assert_eq!(ideal.separators_at(&origin)?, [0, 2, -1].map(Fr::from));
    assert_eq!(ideal.groebner_basis()?.order(), Some(&Order::DegRevLex));
    Ok(())
}

fn fault<T>(result: Result<T, impl Into<Error>>) -> Error {
    result.err().expect("an error").into()
}

#[test]
fn each_crate_has_a_place_in_the_error() {
    let k = Prime32::new(7).unwrap();
    let singular = DMatrix::from_element(2, 2, k.one());
    assert!(matches!(fault(Prime32::new(6)), Error::Field(_)));
    assert!(matches!(fault(k.parse("seven")), Error::Number(_)));
    assert!(matches!(fault(Trie::<u8>::new(2).insert(&[1])), Error::Insert(_)));
    assert!(matches!(
        fault(Polynomial::<Residue32>::parse(&k, "x +", &["x"])),
        Error::Polynomial(_)
    ));
    assert!(matches!(fault(inverse::Inverse::over(k, &singular)), Error::Inverse(_)));
    assert!(matches!(fault(Ideal::over(k, 2, Order::Weighted(vec![1]))), Error::Ideal(_)));
    assert!(matches!(fault(ReedSolomon::over(k, vec![k.one()], 2)), Error::Code(_)));
    assert!(matches!(fault(boolean::Function::new([0, 1, 1])), Error::Boolean(_)));
}

#[test]
fn an_error_that_was_only_passed_on_is_unwrapped() {
    let k = Prime32::new(7).unwrap();
    let cancel = Control::default().on_progress(|_, _| ControlFlow::Break(()));
    let mut ideal = Ideal::over(k, 2, Order::DegLex).unwrap().with_control(cancel);
    ideal.insert_all([[k.one(); 2]]).unwrap();

    assert!(matches!(fault(ideal.insert_all([[k.one(); 2]])), Error::Insert(_)));
    assert_eq!(fault(EvaluationCode::of_degree(&ideal, 1)), Error::Halt(Halt::Cancelled));
}
