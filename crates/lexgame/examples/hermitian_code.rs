//! A Hermitian code: the 64 points of y⁴ + y = x⁵ over GF(16), where x and y have weights 4 and 5.

use lexgame::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Galois::new(2, 4)?;
    let curve = Expression::parse(&field, "y^4 + y - x^5", &["x", "y"])?;
    let mut points = Ideal::over(field.clone(), 2, Order::Weighted(vec![4, 5]))?;
    for point in field.elements().flat_map(|x| field.elements().map(move |y| [x, y])) {
        if field.is_zero(&curve.evaluate(&point)?) {
            points.insert(&point)?;
        }
    }
    let code = EvaluationCode::of_degree(&points, 37)?;
    let bound = code.order_bound()?.ok_or("the code is small")?;
    let parameters = [code.length(), code.dimension(), bound];
    println!("length, dimension and distance bound: {parameters:?}");
    assert_eq!(parameters, [64, 32, 27]);

    let message: Vec<_> = field.elements().cycle().take(32).collect();
    let mut word: Vec<_> = code.encode(&message)?.into_iter().map(Some).collect();
    word[10..36].fill(None);
    assert_eq!(code.recover(&word)?, message);
    println!("recovered the message from 26 erasures");

    let mut word = code.encode(&message)?;
    for symbol in word.iter_mut().step_by(5) {
        *symbol = field.add(symbol, &field.one());
    }
    let word: Vec<_> = word.into_iter().map(Some).collect();
    let found = code.decode(&word)?.ok_or("there are too many errors")?;
    assert_eq!((found.coefficients, found.errors.len()), (message, 13));
    println!("and from 13 errors");
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
