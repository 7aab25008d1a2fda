//! List decoding of a Reed–Solomon code of length 255 and dimension 64 over GF(256).
//!
//! Half its distance allows 95 errors. Here there are 120.

use lexgame::codes::ReedSolomon;
use lexgame::prelude::*;

fn main() -> Result<(), lexgame::Error> {
    let field = Galois::new(2, 8)?;
    let code = ReedSolomon::over(field.clone(), field.elements().skip(1).collect(), 64)?;
    let message: Vec<_> = field.elements().step_by(4).collect();

    let mut word = code.encode(&message)?;
    for (symbol, error) in word.iter_mut().step_by(2).zip(field.elements().skip(1)).take(120) {
        *symbol = field.add(symbol, &field.pow(&error, 7));
    }
    let word: Vec<_> = word.into_iter().map(Some).collect();

    assert!(code.decode(&word, code.unique_radius(0)?)?.is_empty());
    let list = code.decode(&word, 120)?;
    println!("{} message is within 120 errors", list.len());
    assert_eq!((&list[0].coefficients, list[0].errors.len()), (&message, 120));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
