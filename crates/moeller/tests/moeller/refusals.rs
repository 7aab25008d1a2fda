//! What is refused leaves no trace.

use lexgame_field::{Rational, Rationals};
use lexgame_moeller::{Moeller, Representation, buchberger_moeller};
use lexgame_poly::{Order, Term};
use lexgame_quotient::{Derivative, Error, PointSet};
use lexgame_trie::{InsertError, PointId};

use crate::grid;

#[test]
fn bad_input_changes_nothing() {
    let (q, first) = (Rational::from, PointId::new(0));
    let mut moeller = Moeller::<Rational>::new(1, Order::Lex).unwrap();
    moeller.insert(&[q(1)]).unwrap();
    let before = moeller.groebner_basis();
    assert_eq!(moeller.insert(&[q(1)]), Err(InsertError::Duplicate { earlier: first }.into()));
    assert_eq!(moeller.insert_with_multiplicity(&[q(2)], 0), Err(Error::ZeroMultiplicity));
    assert!(matches!(moeller.insert_with_multiplicity(&[q(2)], u32::MAX), Err(Error::Halt(_))));
    assert_eq!(moeller.insert_functional(&|_: &Term| q(5)), Err(Error::Dependent));
    assert_eq!(
        moeller.insert_functional(&Derivative::new(&[q(2)], Term::new(&[1]))),
        Err(Error::NotAnIdeal)
    );
    assert_eq!(moeller.groebner_basis(), before);
    assert_eq!(
        Moeller::<Rational>::new(1, Order::Weighted(vec![])).err(),
        Some(Error::OrderMismatch)
    );

    let plane = PointSet::<Rational>::new(2);
    assert_eq!(buchberger_moeller(&plane, &Order::Lex, Some(1)), Err(Error::NotGraded));
    let short = Order::Weighted(vec![1]);
    assert_eq!(buchberger_moeller(&plane, &short, None), Err(Error::OrderMismatch));

    let mut line = PointSet::projective(Rationals, 2);
    line.insert(&[q(1), q(2)]).unwrap();
    assert_eq!(line.insert(&[q(0), q(0)]), Err(Error::ZeroVector));
    assert_eq!(line.insert(&[q(-2), q(-4)]), Err(InsertError::Duplicate { earlier: first }.into()));

    let matrices =
        [[0, 1, 1, 0], [1, 0, 0, 2]].map(|a| nalgebra::DMatrix::from_row_slice(2, 2, &a.map(q)));
    assert_eq!(
        Representation::from_matrices(Rationals, grid(1, 2), &matrices).err(),
        Some(Error::NotAnIdeal)
    );
}
