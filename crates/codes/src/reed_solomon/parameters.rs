//! The multiplicity and the list size that reach a radius (Guruswami and Sudan).
//!
//! Give y the weight k − 1. If Q(x, y) vanishes to order r at the n received points and has weighted
//! degree below r·a, then Q(x, f(x)) = 0 for each message f that agrees in a places. Such a Q exists
//! once it has more coefficients than the n·r(r + 1)/2 conditions.

/// Beyond this, the work grows far faster than the radius.
pub(crate) const MAX_MULTIPLICITY: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Parameters {
    pub(crate) multiplicity: u32,
    /// The degree of Q in y.
    pub(crate) list_size: u32,
}

impl Parameters {
    /// The least multiplicity for a radius, and then the least list size, if the dimension is above 1.
    pub(crate) fn reaching(symbols: usize, dimension: usize, radius: usize) -> Option<Self> {
        let (n, weight, agreement) =
            (symbols as u128, dimension as u128 - 1, symbols.checked_sub(radius)? as u128);
        (1..=MAX_MULTIPLICITY).find_map(|multiplicity| {
            let r = u128::from(multiplicity);
            let mut coefficients = 0;
            let mut of_powers =
                (0..).map_while(|power| (r * agreement).checked_sub(power * weight));
            let list_size = of_powers.position(|count| {
                coefficients += count;
                coefficients > n * r * (r + 1) / 2
            })?;
            Some(Self { multiplicity, list_size: list_size as u32 })
        })
    }
}

#[test]
fn multiplicity_8_corrects_124_errors_at_length_255() {
    let multiplicity =
        |radius| Parameters::reaching(255, 64, radius).map(|found| found.multiplicity);
    assert_eq!(
        Parameters::reaching(255, 64, 95),
        Some(Parameters { multiplicity: 1, list_size: 1 })
    );
    assert!(
        multiplicity(124) <= Some(8) && multiplicity(125) > Some(8) && multiplicity(129).is_none()
    );
}
