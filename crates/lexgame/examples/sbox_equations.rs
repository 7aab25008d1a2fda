//! The quadratic equations of three S-boxes, and the AES S-box as a polynomial over GF(2⁸).

use lexgame::boolean::Function;
use lexgame::prelude::*;

/// From Bogdanov and others, "PRESENT: an ultra-lightweight block cipher".
const PRESENT: [u8; 16] = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
/// From Dobraunig, Eichlseder, Mendel and Schläffer, "Ascon v1.2".
const ASCON: [u8; 32] = [
    4, 11, 31, 20, 26, 21, 9, 2, 27, 5, 8, 18, 29, 3, 6, 28, 30, 19, 7, 14, 0, 13, 17, 24, 16, 12,
    1, 25, 22, 10, 15, 23,
];

/// Inversion in GF(2⁸), and then an affine map.
fn aes(field: &Galois) -> Vec<u8> {
    let inverses = field.elements().map(|a| field.inverse(&a).map_or(0, |b| b.value() as u8));
    inverses.map(|b| (0..5).fold(0x63, |sum, i| sum ^ b.rotate_left(i))).collect()
}

fn main() -> Result<(), lexgame::Error> {
    let field = Galois::new(2, 8)?;
    for (name, sbox, known) in
        [("AES", &aes(&field)[..], 39), ("PRESENT", &PRESENT, 21), ("Ascon", &ASCON, 25)]
    {
        let count = Function::new(sbox.iter().map(|&entry| entry.into()))?
            .equations(Some(2))?
            .polynomials
            .len();
        println!("{name} has {count} quadratic equations");
        assert_eq!(count, known);
    }

    let mut line = Ideal::over(field.clone(), 1, Order::Lex)?;
    line.insert_all(Vec::from_iter(field.elements()).chunks(1))?;
    let values: Vec<_> =
        aes(&field).iter().filter_map(|&b| field.elements().nth(b.into())).collect();
    let polynomial = line.interpolate(&values)?.display(&["x"]).to_string();
    println!("AES is {polynomial}");
    assert_eq!(
        polynomial,
        "5*x^254 + 9*x^253 + 249*x^251 + 37*x^247 + 244*x^239 + x^223 + 181*x^191 + 143*x^127 + 99"
    );
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
