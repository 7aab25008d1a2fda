//! Shamir's sharing over BN254, where two of ten parties lie and one is absent.
//!
//! The shares are a word of a Reed–Solomon code, so decoding finds the secret and names the liars.

use ark_bn254::Fr;
use ark_ff::Field;
use lexgame::codes::ReedSolomon;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Any four true shares fix the polynomial. A real dealer draws its other coefficients at random.
    let secret = Fr::from(123_456_789);
    let polynomial =
        [secret, Fr::from(3).pow([901]), Fr::from(5).pow([902]), Fr::from(7).pow([903])];
    let code = ReedSolomon::new((1..=10).map(Fr::from).collect(), polynomial.len())?;

    let mut shares: Vec<_> = code.encode(&polynomial)?.into_iter().map(Some).collect();
    (shares[2], shares[5], shares[8]) = (Some(Fr::from(666)), None, shares[7]);

    let list = code.decode(&shares, code.unique_radius(1)?)?;
    let [found] = &list[..] else { return Err("too many shares are false".into()) };
    println!(
        "the secret is {}, and the false shares are {:?}",
        found.coefficients[0], found.errors
    );
    assert_eq!((found.coefficients[0], &found.errors[..]), (secret, &[2, 8][..]));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
