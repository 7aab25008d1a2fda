//! Known answers, and the packed paths against plain linear algebra.

use std::ops::ControlFlow;

use lexgame_boolean::*;
use lexgame_field::{Arithmetic, Galois, Prime32};
use lexgame_testing::{Random, config, plain};
use proptest::prelude::*;

/// From Bogdanov and others, "PRESENT: an ultra-lightweight block cipher".
const PRESENT: [u64; 16] = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
/// From Dobraunig, Eichlseder, Mendel and Schläffer, "Ascon v1.2".
const ASCON: [u64; 32] = [
    4, 11, 31, 20, 26, 21, 9, 2, 27, 5, 8, 18, 29, 3, 6, 28, 30, 19, 7, 14, 0, 13, 17, 24, 16, 12,
    1, 25, 22, 10, 15, 23,
];

fn aes() -> Vec<u64> {
    let field = Galois::new(2, 8).unwrap();
    let inverses = field.elements().map(|a| field.inverse(&a).map_or(0, |b| b.value() as u8));
    inverses.map(|b| (0..5).fold(0x63, |sum, i| sum ^ b.rotate_left(i)).into()).collect()
}

fn value(f: &Anf, point: u64) -> bool {
    f.masks().filter(|mask| mask & !point == 0).count() % 2 == 1
}

/// The dimension of the polynomials up to a degree that vanish on the points.
fn nullity(variables: usize, degree: usize, points: &[u64]) -> usize {
    let k = Prime32::new(2).unwrap();
    let masks = (0..1u64 << variables).filter(|mask| mask.count_ones() as usize <= degree);
    let row = |mask: u64| points.iter().map(|x| k.natural((mask & !x == 0).into())).collect();
    masks.clone().count() - plain::independent_rows(&k, masks.map(row)).len()
}

fn random_table(seed: u64, inputs: usize, outputs: usize) -> Vec<u64> {
    let (random, bias) = (&mut Random::new(seed), seed as usize % 3);
    let entry = |_| (0..=bias).fold(usize::MAX, |entry, _| entry & random.below(1 << outputs));
    (0..1 << inputs).map(entry).map(|entry| entry as u64).collect()
}

#[test]
fn known_s_boxes_have_their_quadratic_equations() {
    for (table, count) in [(aes(), 39), (PRESENT.into(), 21), (ASCON.into(), 25)] {
        let equations = Function::new(table).unwrap().equations(None).unwrap();
        assert_eq!((equations.degree, equations.polynomials.len()), (2, count));
    }
    assert!(Function::new(aes()).unwrap().anf().unwrap().iter().all(|f| f.degree() == 7));
}

#[test]
fn majority_has_the_highest_immunity() {
    for n in 1..=12 {
        let majority = Function::new((0..1u64 << n).map(|x| (2 * x.count_ones() > n).into()));
        assert_eq!(majority.unwrap().annihilators().unwrap()[0].immunity(), n.div_ceil(2) as usize);
    }
}

#[test]
fn the_last_variable_of_a_mask_can_be_used() {
    let equations = Function::new([1 << 62, 0]).unwrap().equations(None).unwrap();
    assert_eq!(equations.polynomials[62].to_string(), "x64 + x1 + 1");
    assert_eq!(Anf::from_iter([u64::MAX, 5, 5]).terms().count(), 1);
    assert_eq!(
        Function::new([1 << 63, 0]).unwrap().equations(None),
        Err(Error::TooManyVariables(65))
    );
}

#[test]
fn bad_tables_and_large_jobs_are_refused() {
    for len in [0, 3, 65] {
        assert_eq!(Function::new(vec![1; len]).unwrap_err(), Error::Length(len));
    }
    let large = Function::new(random_table(0, 16, 2)).unwrap();
    let limited = large.clone().with_control(Control::default().max_memory(1 << 20));
    assert!(
        matches!(limited.annihilators(), Err(Error::Halt(Halt::OutOfMemory { needed })) if needed > 1 << 24)
    );
    assert!(matches!(limited.equations(Some(9)), Err(Error::Halt(Halt::OutOfMemory { .. }))));
    let cancelled =
        large.with_control(Control::default().on_progress(|_, _| ControlFlow::Break(())));
    assert_eq!(cancelled.annihilators(), Err(Error::Halt(Halt::Cancelled)));
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn normal_forms_take_the_values(seed: u64, inputs in 0..10usize, outputs in 0..4usize) {
        let table = random_table(seed, inputs, outputs);
        for (j, f) in Function::new(table.clone()).unwrap().anf().unwrap().iter().enumerate() {
            for (x, entry) in (0..).zip(&table) {
                prop_assert_eq!([value(f, x), f.evaluate(x)], [entry >> j & 1 == 1; 2]);
            }
            prop_assert_eq!(f.degree() as u32, f.masks().map(u64::count_ones).max().unwrap_or(0));
            prop_assert_eq!(f, &Anf::from_iter(f.masks()));
            let terms = Vec::from_iter(f.terms().map(|term| (term.degree(), term)));
            prop_assert!(terms.len() == f.len() && terms.is_sorted_by(|a, b| a > b));
        }
    }

    #[test]
    fn annihilators_have_the_least_degree(seed: u64, inputs in 0..10usize, outputs in 0..3usize) {
        let table = random_table(seed, inputs, outputs);
        for (j, g) in Function::new(table.clone()).unwrap().annihilators().unwrap().iter().enumerate() {
            let side = |v: bool| Vec::from_iter((0..1 << inputs).filter(|&x| (table[x as usize] >> j & 1 == 1) == v));
            prop_assert!(!g.polynomial.is_empty() && side(g.vanishes_on).iter().all(|&x| !value(&g.polynomial, x)));
            if let Some(lower) = g.immunity().checked_sub(1) {
                prop_assert_eq!([false, true].map(|v| nullity(inputs, lower, &side(v))), [0, 0]);
            }
        }
    }

    #[test]
    fn equations_are_a_basis(seed: u64, inputs in 0..9usize, outputs in 0..4usize, degree in prop::option::of(0..5usize)) {
        let table = random_table(seed, inputs, outputs);
        let function = Function::new(table.clone()).unwrap();
        let (found, variables) = (function.equations(degree).unwrap(), inputs + function.outputs());
        let graph = Vec::from_iter((0..).zip(table).map(|(x, y)| x | y << inputs));

        prop_assert_eq!(found.polynomials.len(), nullity(variables, found.degree, &graph));
        prop_assert!(found.polynomials.iter().all(|f| f.degree() <= found.degree && graph.iter().all(|&x| !f.evaluate(x))));
        let leads = found.polynomials.iter().map(|f| (f.degree(), f.terms().next().unwrap()));
        prop_assert!(leads.is_sorted_by(|a, b| a < b));
        match degree {
            Some(degree) => prop_assert_eq!(found.degree, degree),
            None => prop_assert!(!found.polynomials.is_empty() && nullity(variables, found.degree - 1, &graph) == 0),
        }
    }
}
