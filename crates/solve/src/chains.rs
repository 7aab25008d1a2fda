//! A space with a linear map x, on a basis of *chains* b, x·b, x²·b, ….
//!
//! Only the image of each chain's top needs a row of scalars. An *exchange* takes such an image into the
//! basis, as the chain's new top, in place of an element of another chain (Danilevsky). Many chains grow at
//! once, so that the work is in products of matrices. From t chains in dimension D down to the one that
//! starts at 1, that takes about tD² products and tD scalars.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt};

/// One chain in so many grows, until the others are used up.
const RATIO: usize = 6;
/// Beside the rows there are a copy of them, and the factors of an exchange.
pub(crate) const COPIES: usize = 3;

pub(crate) struct Chains<'a, S: Scalar> {
    field: &'a S::Field,
    control: &'a Control,
    /// The columns of each chain, from its start.
    chains: Vec<Vec<usize>>,
    /// For each column that starts no chain, the one whose image it is.
    below: Vec<usize>,
    /// The image of each chain's top.
    images: Matrix<S>,
    /// Some vectors that follow the changes of basis, for as long as they are in the space.
    passengers: Option<Matrix<S>>,
}

/// Some chains, and as many columns on which their images are independent.
struct Exchange<S> {
    chains: Vec<usize>,
    columns: Vec<usize>,
    /// The inverse of that square of the images.
    inverse: Matrix<S>,
}

impl<'a, S: Scalar> Chains<'a, S> {
    /// Takes the chains with the images of their tops, and the passengers.
    pub(crate) fn new(
        field: &'a S::Field,
        control: &'a Control,
        (chains, images): (Vec<Vec<usize>>, Matrix<S>),
        passengers: Matrix<S>,
    ) -> Self {
        Self { field, control, chains, below: Vec::new(), images, passengers: Some(passengers) }
    }

    /// Grows the first chain to its greatest length d. Returns xᵈ·b on it, and the passengers if all are on it.
    pub(crate) fn merge(mut self) -> Result<(Vec<S>, Option<Matrix<S>>), Halt> {
        self.keep(self.chains.len());
        while self.chains.len() > 1 {
            let growing = self.chains.len().div_ceil(RATIO);
            self.grow(growing)?;
            self.keep(growing);
        }
        Ok((self.images.into_entries(), self.passengers))
    }

    /// Keeps the span of the first chains, which x must keep too. After the very first, the longest go first.
    fn keep(&mut self, count: usize) {
        let dropped = self.chains[count..].concat();
        let is_inside = |row: &[S]| dropped.iter().all(|&column| self.field.is_zero(&row[column]));
        let passengers = self.passengers.take().filter(|rows| rows.iter().all(is_inside));

        let order = longest_first(&self.chains[..count]);
        let columns = pick(&self.chains, &order).concat();
        self.images = self.images.select_rows(&order).select_columns(&columns);
        self.passengers = passengers.map(|rows| rows.select_columns(&columns));

        let mut numbers = 0..;
        let renumber = |&chain: &usize| numbers.by_ref().take(self.chains[chain].len()).collect();
        self.chains = order.iter().map(renumber).collect();
        self.below = (0..columns.len()).map(|column| column.saturating_sub(1)).collect();
    }

    /// Grows the first chains until x keeps their span.
    fn grow(&mut self, count: usize) -> Result<(), Halt> {
        let size = self.below.len();
        let mut growing = Vec::from_iter(0..count);
        loop {
            self.control.admit_copies::<S>(COPIES, self.chains.len(), size)?;
            self.control.report(self.chains[..count].iter().map(Vec::len).sum(), size)?;

            // Using up the shortest chains first leaves the fewest rows.
            let others = || self.chains[count..].iter().flatten().rev().copied();
            let mut exchange = self.choose(&growing, others().take(growing.len()).collect());
            if exchange.chains.len() < growing.len() {
                exchange = self.choose(&growing, others().collect());
            }
            if exchange.chains.is_empty() {
                return Ok(());
            }

            // An image that depends on the chosen ones is now inside the span, and stays there.
            self.exchange(&exchange, count);
            growing = exchange.chains;
        }
    }

    /// The most of some chains whose images are independent on some columns, with the first such columns.
    fn choose(&self, chains: &[usize], columns: Vec<usize>) -> Exchange<S> {
        let mut rows = Matrix::new(Vec::new(), 0, columns.len());
        for &chain in chains {
            rows.push_row(&pick(&self.images[chain], &columns));
        }
        let mut echelon = Echelon::over(self.field.clone(), columns.len());
        let pivots = echelon.push(&mut Vectors::new(self.field.clone(), rows));

        let independent = chains.iter().zip(pivots).filter(|(_, pivot)| pivot.is_some());
        Exchange {
            chains: independent.map(|(&chain, _)| chain).collect(),
            columns: pick(&columns, echelon.pivots()),
            inverse: echelon.reduced().into_matrix().select_columns(echelon.pivots()),
        }
    }

    /// Each image that enters takes the column of an element that leaves. So many chains lose none.
    fn exchange(&mut self, Exchange { chains, columns, inverse }: &Exchange<S>, count: usize) {
        let field = self.field;
        let mut entering = self.images.select_rows(chains);
        let next = self.apply(&entering);
        for (&chain, image) in chains.iter().zip(next.iter()) {
            self.images[chain].clone_from_slice(image);
        }

        // With w = A·z + B·e for those that enter, leave and stay, z = −A⁻¹·(−w + B·e).
        let minus_one = field.integer(-1);
        take_columns(field, &mut entering, columns);
        for (row, &column) in columns.iter().enumerate() {
            entering[row][column].clone_from(&minus_one);
        }
        let mut leaving = Matrix::filled(field.zero(), chains.len(), self.below.len());
        field.add_product(leaving.view_mut(), &minus_one, inverse.view(), entering.view());

        for rows in [&mut self.images].into_iter().chain(&mut self.passengers) {
            let factors = take_columns(field, rows, columns);
            field.add_product(rows.view_mut(), &field.one(), factors.view(), leaving.view());
        }

        for (&column, form) in columns.iter().zip(leaving.iter()) {
            self.cut(count, column, form);
        }
        for (&chain, &column) in chains.iter().zip(columns) {
            self.below[column] = top(&self.chains[chain]);
            self.chains[chain].push(column);
        }
    }

    /// The images of some rows.
    fn apply(&self, rows: &Matrix<S>) -> Matrix<S> {
        let field = self.field;
        let mut images = rows.select_columns(&self.below);
        take_columns(field, &mut images, &Vec::from_iter(self.chains.iter().map(|c| c[0])));

        let tops = rows.select_columns(&Vec::from_iter(self.chains.iter().map(|c| top(c))));
        field.add_product(images.view_mut(), &field.one(), tops.view(), self.images.view());
        images
    }

    /// Takes an element out of its chain, which is not among the first. It is the image of the part below.
    fn cut(&mut self, first: usize, column: usize, form: &[S]) {
        let locate = |chain: usize| {
            let height = self.chains[chain].iter().rposition(|&other| other == column)?;
            Some((chain, height))
        };
        let (chain, height) =
            (first..self.chains.len()).rev().find_map(locate).expect("a chain has it");

        let above = self.chains[chain].split_off(height + 1);
        if !above.is_empty() {
            let image = self.images[chain].to_vec();
            self.images.push_row(&image);
            self.chains.push(above);
        }

        self.chains[chain].pop();
        if self.chains[chain].is_empty() {
            self.chains.swap_remove(chain);
            self.images.swap_remove_row(chain);
        } else {
            self.images[chain].clone_from_slice(form);
        }
    }
}

pub(crate) fn top(chain: &[usize]) -> usize {
    chain[chain.len() - 1]
}

fn longest_first(chains: &[Vec<usize>]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..chains.len());
    order[1..].sort_by_key(|&chain| core::cmp::Reverse(chains[chain].len()));
    order
}

/// Returns some columns, and leaves zeros in their place.
fn take_columns<S: Scalar>(field: &S::Field, rows: &mut Matrix<S>, columns: &[usize]) -> Matrix<S> {
    let (taken, zero) = (rows.select_columns(columns), field.zero());
    for row in rows.view_mut().into_rows() {
        for &column in columns {
            row[column].clone_from(&zero);
        }
    }
    taken
}
