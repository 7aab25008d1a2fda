//! The algebraic immunity of a Boolean function f: the least degree of a nonzero function that
//! vanishes wherever f is 1, or wherever f is 0.

use lexgame::boolean::{Annihilator, Error, Function};

const VARIABLES: u32 = 7;

fn annihilator(f: impl Fn(u32) -> bool) -> Result<Annihilator, Error> {
    let function = Function::new((0..1 << VARIABLES).map(|x| f(x).into()))?;
    Ok(function.annihilators()?.remove(0))
}

fn main() -> Result<(), Error> {
    let majority = annihilator(|x| x.count_ones() > VARIABLES / 2)?;
    let parity = annihilator(|x| x.count_ones() % 2 == 1)?;
    println!("majority of {VARIABLES} bits has immunity {}", majority.immunity());
    println!("parity is annihilated by {}", parity.polynomial);
    assert_eq!((majority.immunity(), parity.immunity()), (4, 1));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
