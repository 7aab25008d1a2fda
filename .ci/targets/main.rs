//! A real job for a 32-bit target: large enough that the products of its sizes pass 2³².

use ark_bn254::Fr;
use lexgame::codes::ReedSolomon;
use lexgame::field::Halt;
use lexgame::prelude::*;

/// On a line the work of one block is a product of two lengths.
fn long_line() -> Result<(), lexgame::Error> {
    let field = Prime32::new(u32::MAX - 4)?;
    let nodes = Vec::from_iter((0..70_000).map(|x| field.natural(x * x + 1)));
    let mut line = Ideal::over(field, 1, Order::Lex)?;
    line.insert_all(nodes.chunks(1))?;

    let cubes = Vec::from_iter(nodes.iter().map(|x| field.pow(x, 3)));
    assert_eq!(line.interpolate(&cubes)?.to_string(), "x1^3");

    // The matrix C would have more bytes than there are addresses.
    let refusal = line.inverse_matrix().map(drop).map_err(lexgame::Error::from);
    assert!(matches!(refusal, Err(lexgame::Error::Halt(Halt::OutOfMemory { .. }))));
    Ok(())
}

/// Each engine in turn, on the points of y² = x³ and of y = 1.
fn curves<K: Arithmetic>(field: K, count: u64) -> Result<(), lexgame::Error> {
    let point = |t: u64| match t % 2 {
        0 => [field.natural(t * t), field.natural(t * t * t)],
        _ => [field.natural((t - 1) * (t - 1)), field.one()],
    };
    let equation = Polynomial::parse(&field, "(y^2 - x^3)*(y - 1)", &["x", "y"])?;
    let basis_in = |order: Order| -> Result<_, lexgame::Error> {
        let mut ideal = Ideal::over(field.clone(), 2, order)?;
        ideal.insert_all((0..count).map(point))?;
        assert!(ideal.normal_form(&equation)?.is_zero());

        let basis = Vec::from_iter(ideal.groebner_basis()?.polynomials());
        assert!(ideal.contains(&basis[basis.len() - 1])?);
        Ok(basis)
    };

    // Each x has two points, and nothing of lower degree vanishes on them all.
    let last = basis_in(Order::Lex)?.pop().expect("an element");
    assert_eq!(last.leading_term(&Order::Lex), Some(&Term::new(&[0, 2])));
    assert_eq!(basis_in(Order::DegRevLex)?[0], -&equation);
    Ok(())
}

fn codes() -> Result<(), lexgame::Error> {
    let field = Galois::new(2, 4)?;
    let curve = Expression::parse(&field, "y^4 + y - x^5", &["x", "y"])?;
    let plane = field.elements().flat_map(|x| field.elements().map(move |y| [x, y]));
    let points = Vec::from_iter(plane.filter(|point| curve.evaluate(point) == Ok(field.zero())));
    let mut hermitian = Ideal::over(field.clone(), 2, Order::Weighted(vec![4, 5]))?;
    hermitian.insert_all(points)?;
    assert_eq!(EvaluationCode::of_degree(&hermitian, 37)?.order_bound()?, Some(27));

    let code = ReedSolomon::new((1..=40).map(Fr::from).collect(), 10)?;
    let message = Vec::from_iter((0..10).map(|i| -Fr::from(i)));
    let mut word = Vec::from_iter(code.encode(&message)?.into_iter().map(Some));
    word[..15].fill(Some(Fr::from(7)));
    assert_eq!(code.decode(&word, 15)?[0].coefficients, message);
    Ok(())
}

fn main() -> Result<(), lexgame::Error> {
    assert_eq!(usize::BITS, 32);
    long_line()?;
    curves(Prime32::new(u32::MAX - 4)?, 2400)?;
    curves(Ark::<Fr>::default(), 300)?;
    curves(Rationals, 40)?;
    codes()?;
    println!("The job has run on 32 bits.");
    Ok(())
}
