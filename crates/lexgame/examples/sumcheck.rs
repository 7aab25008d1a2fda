//! The sumcheck protocol for the inner product of two tables on a cube.
//!
//! Let f and g be their multilinear interpolants. In each round the prover sends the sum of f·g over
//! all but the first free variable, as its values at 0, 1 and 2, and the verifier fixes that variable
//! at random. In the end the verifier needs f and g at just one point.

use ark_bn254::Fr;
use ark_std::UniformRand;
use lexgame::prelude::*;

const VARIABLES: usize = 6;

/// The table of a multilinear polynomial, once its first variable is r.
fn fix(table: &[Fr], r: Fr) -> Vec<Fr> {
    table.chunks(2).map(|pair| pair[0] + r * (pair[1] - pair[0])).collect()
}

fn inner_product(f: &[Fr], g: &[Fr]) -> Fr {
    f.iter().zip(g).map(|(a, b)| a * b).sum()
}

fn main() -> Result<(), lexgame::Error> {
    let mut rng = ark_std::test_rng(); // Real challenges come from a hash of the transcript.
    let [f, g] = [(); 2].map(|()| Vec::from_iter((0..1 << VARIABLES).map(|_| Fr::rand(&mut rng))));

    // Bit i of an index is variable i.
    let corner = |index: u64| Vec::from_iter((0..VARIABLES).map(|i| Fr::from(index >> i & 1)));
    let mut cube = Ideal::<Fr>::new(VARIABLES, Order::Lex)?;
    cube.insert_all((0..1 << VARIABLES).map(corner))?;

    let nodes = [0, 1, 2].map(Fr::from);
    let mut line = Ideal::<Fr>::new(1, Order::Lex)?;
    line.insert_all(nodes.chunks(1))?;

    let mut claim = inner_product(&f, &g);
    let mut tables = [f.clone(), g.clone()];
    let mut challenges = Vec::new();
    for _ in 0..VARIABLES {
        let message = nodes.map(|x| inner_product(&fix(&tables[0], x), &fix(&tables[1], x)));
        assert_eq!(message[0] + message[1], claim);

        let r = Fr::rand(&mut rng);
        claim = line.value_at(&message, &[r])?;
        tables = tables.map(|table| fix(&table, r));
        challenges.push(r);
    }
    assert_eq!(claim, cube.value_at(&f, &challenges)? * cube.value_at(&g, &challenges)?);

    // The separators at a point are its table of eq(x, r), which serves any number of polynomials.
    let eq = cube.separators_at(&challenges)?;
    assert_eq!(claim, inner_product(&f, &eq) * inner_product(&g, &eq));
    println!("{VARIABLES} rounds reduce a sum of {} products to one", f.len());
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
