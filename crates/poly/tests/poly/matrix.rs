//! Products of matrices of polynomials and Hermite interpolation, against their definitions.

use lexgame_field::{Arithmetic, Matrix};
use lexgame_poly::matrix::{Method, PolynomialMatrix};
use lexgame_poly::univariate::{Hermite, add_derivatives};
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn check_product<K: Arithmetic>(
    k: &K,
    seed: u64,
    [rows, depth, columns]: [usize; 3],
    lengths: [usize; 2],
) {
    let random = &mut Random::new(seed);
    let [a, b] =
        [(rows, depth, lengths[0]), (depth, columns, lengths[1])].map(|(rows, columns, length)| {
            let mut matrix = PolynomialMatrix::<K::Scalar>::zero(k, rows, columns, length);
            for (e, i) in (0..length).flat_map(|e| (0..rows).map(move |i| (e, i))) {
                matrix.coefficient_mut(e).row_mut(i).clone_from_slice(&random.vector(k, columns));
            }
            matrix
        });

    let mut expected =
        PolynomialMatrix::<K::Scalar>::zero(k, rows, columns, a.shape_of_product(&b).length());
    for (e, f) in (0..lengths[0]).flat_map(|e| (0..lengths[1]).map(move |f| (e, f))) {
        let product = plain::product(
            k,
            &Matrix::from_rows(depth, a.coefficient(e).iter()),
            &Matrix::from_rows(columns, b.coefficient(f).iter()),
        );
        for (i, row) in product.iter().enumerate() {
            k.add_scaled(expected.coefficient_mut(e + f).row_mut(i), &k.one(), row);
        }
    }
    for method in [Method::Schoolbook, Method::Karatsuba, Method::Evaluation, Method::Entries] {
        assert!(a.product_by(method, k, &b) == expected, "{k:?}, {method:?}");
    }
}

/// The coefficients of f(x + a), by Horner's rule.
fn shifted<K: Arithmetic>(k: &K, f: &[K::Scalar], a: &K::Scalar) -> Vec<K::Scalar> {
    let mut f = f.to_vec();
    for start in 0..f.len() {
        for e in (start..f.len() - 1).rev() {
            f[e] = k.add(&f[e], &k.mul(a, &f[e + 1]));
        }
    }
    f
}

fn check_hermite<K: Arithmetic>(k: &K, seed: u64, count: usize, highest: usize) {
    let random = &mut Random::new(seed);
    let (count, highest) =
        if K::IS_RATIONAL { (count.min(4), highest.min(4)) } else { (count, highest) };
    let (mut conditions, points) = (Vec::new(), random.points(k, &[4 * count], count));
    for (i, point) in points.iter().enumerate() {
        for order in 0..=if i == 0 { highest } else { random.below(highest + 1) } {
            conditions.insert(random.below(conditions.len() + 1), (point[0].clone(), order as u32));
        }
    }
    let (nodes, orders): (Vec<_>, Vec<_>) = conditions.into_iter().unzip();

    let polynomials = random.matrix(k, 2, nodes.len());
    let derivatives = |f: &[K::Scalar]| {
        let series =
            Vec::from_iter(points.iter().map(|point| (&point[0], shifted(k, f, &point[0]))));
        Vec::from_iter(nodes.iter().zip(&orders).map(|(node, &order)| {
            series.iter().find(|s| s.0 == node).unwrap().1[order as usize].clone()
        }))
    };
    let expected = Matrix::from_rows(nodes.len(), polynomials.iter().map(derivatives)).transpose();
    let (batch, mut values) = (polynomials.transpose(), Matrix::filled(k.zero(), nodes.len(), 2));
    add_derivatives(k, values.view_mut(), (&nodes, &orders), 0, batch.view());
    assert!(values == expected, "{k:?}");

    // The same polynomials, as a low part and a shifted one.
    let (shift, mut sums) =
        (random.below(nodes.len() + 1), Matrix::filled(k.zero(), nodes.len(), 2));
    for part in [0..shift, shift..nodes.len()] {
        add_derivatives(
            k,
            sums.view_mut(),
            (&nodes, &orders),
            part.start,
            batch.view().block(part, 0..2),
        );
    }
    assert!(sums == expected, "{k:?}");

    Hermite::new(k, nodes, &orders).unwrap().interpolate(k, values.view_mut());
    assert!(values == batch, "{k:?}");
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn every_method_gives_the_product(seed: u64, sizes in [0..5usize, 0..5usize, 0..5usize], lengths in [0..14usize, 0..14usize]) {
        for_each_field!(check_product, seed, sizes, lengths);
    }

    #[test]
    fn derivatives_are_evaluated_and_interpolated(seed: u64, count in 1..8usize, highest in 0..6usize) {
        for_each_field!(check_hermite, seed, count, highest);
    }
}

#[test]
fn long_layers_and_high_orders_leave_the_short_paths() {
    for (count, highest) in [(90, 1), (2, 140), (1, 15), (1, 16), (1, 62), (1, 63)] {
        check_hermite(&lexgame_field::Prime32::new(32003).unwrap(), 1, count, highest);
        check_hermite(&lexgame_field::Galois::new(3, 5).unwrap(), 1, count, highest);
    }
}

#[test]
fn orders_with_a_gap_or_a_repeat_are_refused() {
    let k = &lexgame_field::Rationals;
    for orders in [[0, 2, 0], [0, 1, 1], [1, 1, 0], [0, 0, 0], [0, 1, 9]] {
        assert!(
            Hermite::new(k, [5, 5, 6].map(|a| k.natural(a)).to_vec(), &orders).is_none(),
            "{orders:?}"
        );
    }
}
