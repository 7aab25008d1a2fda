//! The algebraic immunity of a Boolean function f: the least degree of a nonzero function that
//! vanishes wherever f is 1, or wherever f is 0.

use lexgame::prelude::*;

const VARIABLES: usize = 7;

fn immunity(f: impl Fn(u32) -> bool) -> Result<u64, Box<dyn std::error::Error>> {
    let (field, mut least) = (Prime32::new(2)?, u64::MAX);
    for value in [false, true] {
        let mut points = PointSet::over(field, VARIABLES);
        for x in (0..1 << VARIABLES).filter(|&x| f(x) == value) {
            points
                .insert(&Vec::from_iter((0..VARIABLES).map(|i| field.natural((x >> i).into()))))?;
        }
        // The leads with a square are those of the field equations, which are 0 as functions.
        let basis = groebner_basis(&points, &Order::DegRevLex, None)?;
        let squarefree = basis.leads().iter().filter(|lead| lead.factors().all(|(_, e)| e == 1));
        least = squarefree.map(Term::degree).fold(least, u64::min);
    }
    Ok(least)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let majority = immunity(|x| x.count_ones() > 3)?;
    let parity = immunity(|x| x.count_ones() % 2 == 1)?;
    println!("of {VARIABLES} bits, majority has immunity {majority} and parity {parity}");
    assert_eq!((majority, parity), (4, 1));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
