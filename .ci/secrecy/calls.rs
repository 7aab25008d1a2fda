//! The calls, at sizes on both sides of their cut-offs.

use std::cell::RefCell;

use ark_std::rand::rngs::StdRng;
use ark_std::rand::seq::SliceRandom;
use ark_std::rand::{CryptoRng, Error, RngCore, SeedableRng};
use lexgame::codes::ReedSolomon;
use lexgame::field::{Matrix, powers};
use lexgame::poly::univariate::{
    Hermite, Interpolator, Line, LineTransfer, Method, add_derivatives, add_values_by,
};
use lexgame::prelude::*;
use lexgame::sharing::{Scheme, Share};

use crate::memcheck::{hide, keep, secret};

/// A generator whose bytes are secret.
pub struct Hidden(StdRng);

impl Default for Hidden {
    fn default() -> Self {
        Self(StdRng::seed_from_u64(1))
    }
}

impl CryptoRng for Hidden {}

impl RngCore for Hidden {
    fn next_u32(&mut self) -> u32 {
        unreachable!("only bytes are drawn")
    }

    fn next_u64(&mut self) -> u64 {
        unreachable!("only bytes are drawn")
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.0.fill_bytes(bytes);
        hide(bytes);
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Error> {
        unreachable!("only bytes are drawn")
    }
}

pub struct Calls<K> {
    field: K,
    rng: RefCell<StdRng>,
}

impl<S: Scalar<Field = K>, K: Arithmetic<Scalar = S>> Calls<K> {
    pub fn new(field: K) -> Self {
        Self { field, rng: RefCell::new(StdRng::seed_from_u64(2)) }
    }

    pub fn all(&self) {
        self.kernels();
        self.ideals();
        if self.named(100).is_some() {
            self.lines();
            self.derivatives();
            self.reed_solomon();
            self.evaluation_codes();
            self.sharing();
        }
    }

    fn public(&self, len: usize) -> Vec<S> {
        let mut scalars = vec![self.field.zero(); len];
        self.field.draw(&mut scalars, &mut |bytes| self.rng.borrow_mut().fill_bytes(bytes));
        scalars
    }

    fn values(&self, len: usize) -> &'static mut [S] {
        secret(self.public(len))
    }

    fn table(&self, rows: usize, columns: usize) -> MatrixMut<'static, S> {
        MatrixMut::new(self.values(rows * columns), rows, columns)
    }

    /// The elements named 0, 1, 2, …, if there are so many.
    fn named(&self, len: usize) -> Option<Vec<S>> {
        let scheme = Scheme::<S>::over(self.field.clone(), 1, len - 1).ok()?;
        Some((0..len).map(|name| scheme.point(name)).collect())
    }

    fn shuffled<T>(&self, mut all: Vec<T>, len: usize) -> Vec<T> {
        all.shuffle(&mut *self.rng.borrow_mut());
        all.truncate(len);
        all
    }

    pub fn kernels(&self) {
        let (field, factor) = (&self.field, self.public(1).remove(0));
        let longest = if size_of::<S>() == 8 { 33_000 } else { 8200 };
        for len in [1, 3, 5, 8, 9, 21, 33, 70, 300, longest] {
            let (x, y) = (self.values(len), self.values(len));
            field.vet(x).unwrap();
            keep(field.blind_mul(&field.sub(&field.dot(x, y), &x[0]), &field.add(&x[0], &y[0])));
            for a in [&factor, &field.one(), &field.integer(-1)] {
                field.add_scaled(y, a, x);
                field.scale(y, a);
            }
            field.horner_step(y, x, &x[0]);
            field.multiply_entries(y, x);
        }

        let side = if size_of::<S>() <= 8 { 65 } else { 20 };
        for [rows, depth, columns] in
            [[1, 9, 1], [1, 9, 300], [5, 2, 40], [9, 50, 2], [4, 5, 6], [side; 3]]
        {
            let (mut sums, map) =
                (self.table(rows, columns), Matrix::new(self.public(rows * depth), rows, depth));
            for factor in [&factor, &field.one()] {
                field.add_product(
                    sums.reborrow(),
                    factor,
                    map.view(),
                    self.table(depth, columns).view(),
                );
            }
        }
        for (short, len) in [(20, 32), (200, 256)] {
            keep(field.cyclic_product(self.values(short), self.values(len), len).unwrap());
        }
        for nodes in self.node_lists(32) {
            let line = Line::new(field, nodes).unwrap();
            for width in [1, 33] {
                let mut table = self.table(line.nodes().len(), width);
                line.interpolate(field, table.reborrow());
                line.evaluate(field, table);
            }
        }
    }

    /// About so many nodes: the first, scattered ones, and those of cosets with and without holes.
    fn node_lists(&self, len: usize) -> Vec<Vec<S>> {
        let Some(named) = self.named(2 * len) else { return Vec::new() };
        let mut lists =
            vec![named[..len].to_vec(), self.shuffled(named[..len].to_vec(), len - len / 4)];
        let mut scattered = Vec::new();
        self.public(2 * len).into_iter().for_each(|a| {
            if !scattered.contains(&a) {
                scattered.push(a)
            }
        });
        lists.push(self.shuffled(scattered, len));

        let (mut exponent, _) = self.field.prime_basis().unwrap();
        exponent[0] -= 1;
        for order in [len, 3 * len / 2] {
            let Some(roots) = named[2..].iter().find_map(|a| self.roots(a, &exponent, order))
            else {
                continue;
            };
            lists.extend([self.shuffled(roots.clone(), order - order / 4), roots]);
        }
        lists
    }

    /// The powers of `a^((p − 1)/order)`, if that has this order.
    fn roots(&self, a: &S, units: &[u64], order: usize) -> Option<Vec<S>> {
        let (field, mut root, mut rest) = (&self.field, self.field.one(), 0);
        for bit in (0..64 * units.len()).rev() {
            rest = 2 * rest + (units[bit / 64] >> (bit % 64) & 1) as usize;
            root = field.mul(&field.mul(&root, &root), &field.pow(a, (rest / order) as u64));
            rest %= order;
        }
        let all = powers(field, field.one(), &root, order);
        (rest == 0 && !all[1..].contains(&field.one())).then_some(all)
    }

    /// Each way and method is forced, so that no cut-off hides one.
    fn lines(&self) {
        let field = &self.field;
        for nodes in [2, 16, 128].map(|len| self.node_lists(len)).concat() {
            let len = nodes.len();
            let ideal = Ideal::line_over(field.clone(), &nodes).unwrap();
            keep(ideal.value_at(self.values(len), &self.public(1)).unwrap());
            keep(ideal.plan().unwrap().interpolate(self.values(len)).unwrap());
            keep(ideal.plan().unwrap().evaluate(self.values(len)).unwrap());

            let interpolator = Interpolator::new(field, nodes.clone()).unwrap();
            for (method, width) in [(Method::Tree, 1), (Method::Matrix, 1), (Method::Matrix, 9)] {
                let mut table = self.table(len, width);
                interpolator.interpolate_by(method, field, table.reborrow());
                add_values_by(method, field, self.table(len, width), &nodes, 3, table.view());
            }
        }

        let (lists, longer) = (self.node_lists(32), self.node_lists(64));
        for (i, sources) in lists.iter().enumerate() {
            for targets in [lists.get(i ^ 1), longer.get(i)].into_iter().flatten() {
                let [source, target] =
                    [sources, targets].map(|nodes| Line::of_distinct(nodes.clone()));
                let transfer = LineTransfer::new(field, source, target);
                for way in transfer.ways() {
                    transfer.apply(
                        way,
                        self.table(sources.len(), 3).view(),
                        self.table(targets.len(), 3),
                    );
                }
            }
        }
    }

    fn derivatives(&self) {
        let (field, named) = (&self.field, self.named(4).unwrap());
        for (count, depth) in [(1, 5), (3, 4), (2, 70)] {
            let (nodes, orders): (Vec<S>, Vec<u32>) = (0..count * depth)
                .map(|i| (named[1 + i % count].clone(), (i / count) as u32))
                .unzip();
            let mut table = self.table(nodes.len(), 1);
            Hermite::new(field, nodes.clone(), &orders)
                .unwrap()
                .interpolate(field, table.reborrow());
            add_derivatives(field, self.table(nodes.len(), 1), (&nodes, &orders), 1, table.view());
        }
    }

    /// So many points of a grid, whose side is 2 if the field is too small.
    fn ideal(&self, [side, variables]: [usize; 2], len: usize, order: Order) -> Ideal<S> {
        let (axis, variables) = match self.named(side) {
            Some(axis) => (axis, variables),
            None => (self.named(2).unwrap(), variables * side.ilog2() as usize + 2),
        };
        let point = |cell: usize| {
            Vec::from_iter(
                (0..variables as u32).map(|i| axis[cell / axis.len().pow(i) % axis.len()].clone()),
            )
        };
        let mut ideal = Ideal::over(self.field.clone(), variables, order).unwrap();
        let cells = self.shuffled(Vec::from_iter(0..axis.len().pow(variables as u32)), len);
        ideal.insert_all(cells.into_iter().map(point)).unwrap();
        ideal
    }

    /// These reach the grid, the fibres, elimination, the exchange with lex and the module.
    fn ideals(&self) {
        // Valgrind is slow on the floats of wide words and limbs.
        let planes = if size_of::<S>() <= 4 { 500 } else { 300 };
        for (shape, len) in [([4, 2], 16), ([9, 2], 78), ([2, 7], 70), ([26, 2], planes)] {
            for order in [Order::Lex, Order::DegRevLex] {
                let ideal = self.ideal(shape, len, order.clone());
                let (plan, len) = (ideal.plan().unwrap(), ideal.len());
                for width in [1, 5].into_iter().take(if len > 100 { 1 } else { 2 }) {
                    let mut table = self.table(len, width);
                    plan.interpolate_in_place(table.reborrow()).unwrap();
                    plan.evaluate_in_place(table).unwrap();
                }
                if len > 100 {
                    continue;
                }
                keep(
                    ideal
                        .value_at(self.values(len), &self.public(plan.conditions().variables()))
                        .unwrap(),
                );
                for targets in [5, 20, 128] {
                    let other = self.ideal(shape, targets, order.clone());
                    let (values, out) = (self.table(len, 2), self.table(other.len(), 2));
                    ideal.transfer_to(&other).unwrap().apply(values.view(), out).unwrap();
                }
            }
        }
    }

    /// A codeword with errors at its first places, and erasures at its last.
    fn damaged(&self, codeword: Vec<S>, errors: usize, erasures: usize) -> &'static [Option<S>] {
        let (field, codeword) = (&self.field, codeword.leak());
        codeword[..errors].iter_mut().for_each(|symbol| *symbol = field.add(symbol, &field.one()));
        let known = codeword.len() - erasures;
        Vec::from_iter(codeword.iter().enumerate().map(|(i, a)| (i < known).then(|| a.clone())))
            .leak()
    }

    fn reed_solomon(&self) {
        let field = &self.field;
        let long = self.named(600).filter(|_| size_of::<S>() <= 4).map(|points| (points, 40));
        for (points, dimension) in long.into_iter().chain([(self.named(30).unwrap(), 12)]) {
            let length = points.len();
            let code = ReedSolomon::over(field.clone(), points, dimension).unwrap();
            let word = |errors, erasures| {
                self.damaged(code.encode(self.values(dimension)).unwrap(), errors, erasures)
            };
            keep(code.recover(word(0, 5)).unwrap());
            for (errors, erasures) in [(0, 0), (3, 0), (3, 4)] {
                keep(code.decode(word(errors, erasures), 4).unwrap().pop().unwrap());
            }

            let words =
                code.encode_many(self.table(if length > 100 { 2 } else { 17 }, dimension).view());
            let mut words = words.unwrap();
            words[1][2] = field.add(&words[1][2], &field.one());
            for erasures in [vec![], vec![0, 7]] {
                assert_eq!(code.decode_many(words.view(), &[erasures]).unwrap().errors[1], Some(1));
            }
        }
    }

    fn evaluation_codes(&self) {
        for (len, degree, errors) in [(81, 3, 2), (81, 7, 0), (50, 2, 2), (70, 7, 0)] {
            let code =
                EvaluationCode::of_degree(&self.ideal([9, 2], len, Order::DegRevLex), degree)
                    .unwrap();
            let word = |errors, erasures| {
                self.damaged(code.encode(self.values(code.dimension())).unwrap(), errors, erasures)
            };
            keep(code.recover(word(0, 1)).unwrap());
            for erasures in [0, 1] {
                keep(code.decode(word(errors, erasures)).unwrap().unwrap());
            }
        }
    }

    fn sharing(&self) {
        let scheme = Scheme::over(self.field.clone(), 3, 7).unwrap();
        for len in [1, 40] {
            let mut shares = scheme.deal(self.values(len), &mut Hidden::default()).unwrap();
            drop(scheme.recover(&shares[..3]).unwrap());
            let mut values = shares[1].values().to_vec();
            values[0] = self.field.add(&values[0], &self.field.one());
            shares[1] = Share::new(2, values);
            assert_eq!(scheme.recover(&shares).unwrap().false_parties(), [2]);
        }
    }
}
