//! Squarefree terms, as the bits of a word.

/// The places of the bits that are set, increasing.
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(place)
    })
}

/// The same for a list of words, with the lowest bits in the first.
pub(crate) fn all_ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(i, &word)| ones(word).map(move |bit| 64 * i + bit))
}

/// The terms of one degree in up to 64 variables, increasing.
pub(crate) fn of_degree(variables: usize, degree: usize) -> impl Iterator<Item = u64> {
    // The lowest run of ones sends its top bit up by one, and the others to the bottom.
    let next = |&mask: &u128| {
        let carried = mask + (mask & mask.wrapping_neg());
        (mask != 0).then(|| carried | (mask ^ carried) >> 2 >> mask.trailing_zeros())
    };
    let masks = core::iter::successors(Some((1 << degree) - 1), next);
    masks.take_while(move |mask| mask >> variables == 0).map(|mask| mask as u64)
}

/// The number of terms up to a degree, or `usize::MAX` if it is more.
pub(crate) fn count_up_to(variables: usize, degree: usize) -> usize {
    let (mut binomial, mut sum) = (1u128, 1);
    for k in 0..degree.min(variables) {
        binomial = binomial * (variables - k) as u128 / (k + 1) as u128;
        sum += binomial;
    }
    sum.try_into().unwrap_or(usize::MAX)
}

/// The least degree with more terms than there are points, where some polynomial must vanish on them all.
pub(crate) fn forced_degree(variables: usize, points: usize) -> usize {
    (0..variables).find(|&degree| count_up_to(variables, degree) > points).unwrap_or(variables)
}
