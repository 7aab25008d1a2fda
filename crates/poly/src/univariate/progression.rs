//! Lagrange's weights at small integers, such as the signers among 1, 2, …, n.
//!
//! On all of 0, 1, …, n − 1 the product of the differences of k from the others is
//! `±k!·(n − 1 − k)!`. On a subset, its differences from the missing integers are divided out.
//! Several such differences fit in one machine word.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};

use super::coset::complement;
use super::evaluate::add_values;
use super::tree::vanishing;

/// The factorials cost as much as so many more differences for each node.
const FACTORIALS: usize = 24;

/// The weights, if the nodes are distinct integers that are few or fill much of their range.
pub(super) fn weights<S: Scalar>(field: &S::Field, nodes: &[S]) -> Option<Vec<S>> {
    let integers = integers(field, nodes)?;
    let (m, span) = (nodes.len(), integers.iter().max()? + 1);
    let missing = span.checked_sub(m)?;

    if m <= missing.saturating_add(FACTORIALS) {
        are_words_cheap::<S>(m).then_some(())?;
        let mut sorted = integers.clone();
        sorted.sort_unstable();
        sorted.is_sorted_by(|a, b| a < b).then_some(())?;

        let mut weights = difference_products::<S>(field, &integers, &sorted, span);
        field.batch_inverse(&mut weights);
        return Some(weights);
    }

    let missing = Some(complement(&integers, span)).filter(|list| list.len() == missing)?;
    let mut weights = match are_words_cheap::<S>(missing.len()) {
        true => difference_products(field, &integers, &missing, span),
        false => by_polynomial(field, &integers, &missing),
    };
    let inverses = inverse_factorials::<S>(field, span);
    for (weight, &k) in weights.iter_mut().zip(&integers) {
        let above = span - 1 - k;
        let size = field.mul(weight, &field.mul(&inverses[k], &inverses[above]));
        *weight = if above % 2 == 1 { field.neg(&size) } else { size };
    }
    Some(weights)
}

/// The nodes less the least of them, if they are all sums of ones that fit a word.
fn integers<S: Scalar>(field: &S::Field, nodes: &[S]) -> Option<Vec<usize>> {
    let words: Vec<u64> = nodes.iter().map(|node| field.to_word(node)).collect::<Option<_>>()?;
    let (least, (greatest, node)) =
        (*words.iter().min()?, words.iter().zip(nodes).max_by_key(|(word, _)| **word)?);

    // In an extension the words go on past the prime field.
    (field.natural(*greatest) == *node && greatest - least < u32::MAX.into()).then_some(())?;
    Some(Vec::from_iter(words.iter().map(|word| (word - least) as usize)))
}

/// Whether so many differences for each node cost less in words than in a polynomial.
fn are_words_cheap<S: Scalar>(differences: usize) -> bool {
    const FOR_LONG_SCALARS: usize = 1024;
    const FOR_SHORT_SCALARS: usize = 8;

    differences <= if size_of::<S>() > 8 { FOR_LONG_SCALARS } else { FOR_SHORT_SCALARS }
}

/// For each k, the product of the nonzero `k − j` for some increasing j. All are below the span.
fn difference_products<S: Scalar>(
    field: &S::Field,
    integers: &[usize],
    others: &[usize],
    span: usize,
) -> Vec<S> {
    const SHARE: usize = 32;

    let in_a_word = u64::MAX.ilog(span.max(2) as u64) as usize;
    let cost = parallel::cost::<S>(times([integers.len(), others.len() / in_a_word]));
    let mut products = vec![field.one(); integers.len()];
    let shares = products.chunks_mut(SHARE).zip(integers.chunks(SHARE));
    parallel::for_each(shares, cost, |(products, integers)| {
        let mut words = Vec::new();
        for others in others.chunks(in_a_word) {
            words.extend(integers.iter().map(|&k| distances(k, others)));
        }
        let factors = MatrixRef::new(&words, words.len() / integers.len(), integers.len());
        products.swap_with_slice(&mut field.natural_products(factors));

        for (product, &k) in products.iter_mut().zip(integers) {
            if (others.len() - others.partition_point(|&j| j <= k)) % 2 == 1 {
                *product = field.neg(product);
            }
        }
    });
    products
}

/// The product of the distances that are not 0.
#[inline]
fn distances(k: usize, others: &[usize]) -> u64 {
    others.iter().map(|&j| k.abs_diff(j).max(1) as u64).product()
}

/// The same products, for others that are none of the integers.
fn by_polynomial<S: Scalar>(field: &S::Field, integers: &[usize], others: &[usize]) -> Vec<S> {
    let scalars = |list: &[usize]| Vec::from_iter(list.iter().map(|&k| field.natural(k as u64)));
    let f = vanishing(field, &scalars(others));
    let mut values = vec![field.zero(); integers.len()];
    let sums = MatrixMut::new(&mut values, integers.len(), 1);
    add_values(field, sums, &scalars(integers), 0, MatrixRef::new(&f, f.len(), 1));
    values
}

/// `1/0!, 1/1!, …`, so many of them. The field must have that many integers.
fn inverse_factorials<S: Scalar>(field: &S::Field, len: usize) -> Vec<S> {
    let mut k = field.zero();
    let mut factorial = field.one();
    for _ in 1..len {
        k = field.add(&k, &field.one());
        factorial = field.mul(&factorial, &k);
    }

    let mut inverses = vec![field.inverse(&factorial).expect("no factor is 0"); len];
    for place in (1..len).rev() {
        inverses[place - 1] = field.mul(&inverses[place], &k);
        k = field.sub(&k, &field.one());
    }
    inverses
}
