//! A binary BCH code and a binary Goppa code, each decoded by the Reed–Solomon code that it lies in.
//!
//! Both have length 15 or 16 and distance 5, and GF(16) has their locators.

use lexgame::codes::ReedSolomon;
use lexgame::field::GaloisElement;
use lexgame::prelude::*;

/// So many bits of a number as elements of the field, the highest first.
fn bits(field: &Galois, number: u32, length: usize) -> Vec<GaloisElement> {
    (0..length).rev().map(|bit| field.natural((number >> bit & 1).into())).collect()
}

/// Flips two bits of a codeword, and checks that the code flips them back.
fn correct_two(
    field: &Galois,
    code: &ReedSolomon<GaloisElement>,
    codeword: u32,
) -> Result<(), lexgame::Error> {
    let word = bits(field, codeword ^ 0b100_0000_1000, code.length());
    let list = code.decode(&Vec::from_iter(word.into_iter().map(Some)), 2)?;
    assert_eq!(list[0].codeword, bits(field, codeword, code.length()));
    println!("{codeword:b} is back, from errors at {:?}", list[0].errors);
    Ok(())
}

/// The words that vanish at a, a², a³ and a⁴ are the multiples of x⁸ + x⁷ + x⁶ + x⁴ + 1.
fn bch(field: &Galois) -> Result<(), lexgame::Error> {
    const GENERATOR: u32 = 0b1_1101_0001;

    let code = ReedSolomon::cyclic(field.clone(), 15, 11, field.parse("2")?, 1)?;
    correct_two(field, &code, GENERATOR ^ GENERATOR << 5)
}

/// The binary words with `Σ cᵢ/(x − aᵢ) = 0` modulo a squarefree g have that modulo g² too. So they lie in
/// the code with the multipliers `g(aᵢ)²/∏(aᵢ − aⱼ)`, and on a whole field that product is 1.
fn goppa(field: &Galois) -> Result<(), lexgame::Error> {
    let support = Vec::from_iter(field.elements());
    let g = Expression::parse(field, "x^2 + x + 8", &["x"])?;
    let values = support.iter().map(|&a| g.evaluate(&[a])).collect::<Result<Vec<_>, _>>()?;

    let mut first_check = values.clone();
    field.batch_inverse(&mut first_check);
    let second_check =
        Vec::from_iter(first_check.iter().zip(&support).map(|(c, a)| field.mul(c, a)));
    let is_codeword = |&word: &u32| {
        let word = bits(field, word, 16);
        [&first_check, &second_check].iter().all(|check| field.is_zero(&field.dot(check, &word)))
    };
    let codeword = (1..1 << 16).find(is_codeword).expect("the code has 256 words");

    let multipliers = values.iter().map(|value| field.mul(value, value)).collect();
    let code = ReedSolomon::over(field.clone(), support, 12)?.with_multipliers(multipliers)?;
    correct_two(field, &code, codeword)
}

fn main() -> Result<(), lexgame::Error> {
    let field = Galois::new(2, 4)?;
    bch(&field)?;
    goppa(&field)
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
