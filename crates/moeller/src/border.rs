//! An escalier with its *border*: the products of a variable and a standard term that are not standard.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::pick;
use lexgame_poly::{Order, Term, TermOrder, increasing};
use lexgame_quotient::Outline;

#[derive(Clone, Debug)]
pub(crate) struct Border {
    pub(crate) escalier: Vec<Term>,
    /// For each variable and each standard term, where their product is.
    pub(crate) products: Vec<Vec<Place>>,
    /// The term of each *row* of the border.
    pub(crate) terms: Vec<Term>,
    /// For each row, the variables and standard terms of which it is the product.
    pub(crate) sources: Vec<Vec<(usize, usize)>>,
    rows: HashMap<Term, usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Standard(usize),
    Border(usize),
}

/// A border term as a variable times the term of another row.
#[derive(Clone, Copy)]
pub(crate) struct Product {
    pub(crate) variable: usize,
    pub(crate) row: usize,
}

impl Border {
    /// That of the empty escalier is 1.
    pub(crate) fn new(variables: usize, escalier: Vec<Term>) -> Self {
        let standard: HashMap<Term, usize> = escalier.iter().cloned().zip(0..).collect();
        let mut this = Self {
            escalier,
            products: vec![Vec::new(); variables],
            terms: Vec::new(),
            sources: Vec::new(),
            rows: HashMap::new(),
        };
        if standard.is_empty() {
            this.row_of(Term::one());
        }
        for l in 0..standard.len() {
            this.place_products(l, &|term| standard.get(term).copied());
        }
        this
    }

    /// The number of rows that an escalier's border has at least, known before any is listed: a
    /// variable that is not standard has all its multiples there.
    pub(crate) fn least_len(variables: usize, escalier: &[Term]) -> usize {
        let standard = escalier.iter().filter(|term| term.degree() == 1).count();
        (variables - standard).saturating_mul(escalier.len())
    }

    pub(crate) fn variables(&self) -> usize {
        self.products.len()
    }

    /// The rows of the corners, by increasing term.
    pub(crate) fn corners(&self, order: &dyn TermOrder) -> Vec<usize> {
        let is_corner = |&row: &usize| self.sources[row].len() == self.terms[row].factors().len();
        self.sorted(Vec::from_iter((0..self.terms.len()).filter(is_corner)), order)
    }

    /// The outline of the basis, with the places of its standard terms and the rows of its leads.
    pub(crate) fn outline(&self, order: &dyn TermOrder) -> (Outline, Vec<usize>, Vec<usize>) {
        let places = increasing(&self.escalier, order);
        let corners = self.corners(order);
        let escalier = pick(&self.escalier, &places);
        (Outline::new(escalier, self.terms_of(&corners)), places, corners)
    }

    pub(crate) fn terms_of(&self, rows: &[usize]) -> Vec<Term> {
        pick(&self.terms, rows)
    }

    pub(crate) fn all_terms(&self) -> Vec<&Term> {
        self.terms.iter().collect()
    }

    /// The standard terms and then those of some rows.
    pub(crate) fn escalier_and(&self, rows: &[usize]) -> Vec<&Term> {
        self.escalier.iter().chain(rows.iter().map(|&row| &self.terms[row])).collect()
    }

    /// The number of standard terms that x1 takes out of the escalier.
    pub(crate) fn exits_by_x1(&self) -> usize {
        self.products
            .iter()
            .take(1)
            .flatten()
            .filter(|place| matches!(place, Place::Border(_)))
            .count()
    }

    /// The rows whose terms are not x1 times that of another, and then the other rows in lex, each
    /// with that of its quotient.
    pub(crate) fn split_by_x1(&self) -> (Vec<usize>, Vec<(usize, usize)>) {
        let quotient = |row: usize| self.rows.get(&self.terms[row].over(0)?).copied();
        let (multiples, others) = (0..self.terms.len()).partition(|&row| quotient(row).is_some());
        let multiples = self.sorted(multiples, &Order::Lex).into_iter();
        (others, multiples.filter_map(|row| Some((row, quotient(row)?))).collect())
    }

    /// The terms that join the border when a corner t becomes standard, in the order of their rows.
    pub(crate) fn new_multiples(&self, corner: usize) -> Vec<Product> {
        let is_new = |&h: &usize| !self.rows.contains_key(&self.terms[corner].times(h));

        // A matrix tends to be sparser the lower its variable, so x·t is reached by its least one.
        let least = self.sources[corner].iter().min();
        let product = |h: usize| match least.map(|&(g, l)| (g, self.products[h][l])) {
            Some((g, Place::Border(row))) if g < h => Product { variable: g, row },
            _ => Product { variable: h, row: corner },
        };
        (0..self.variables()).filter(is_new).map(product).collect()
    }

    /// Moves a corner into the escalier. The last row takes its place, and its new multiples follow.
    pub(crate) fn make_standard(&mut self, row: usize) {
        let place = self.escalier.len();
        let (corner, sources) = self.swap_remove_row(row);
        for (h, l) in sources {
            self.products[h][l] = Place::Standard(place);
        }

        self.escalier.push(corner);
        self.place_products(place, &|_| None);
    }

    /// Moves a standard term that divides no other into the border, as its last row. The last standard
    /// term takes its place.
    ///
    /// Its multiples that no other term leads to leave first. Returns their rows, into each of which
    /// the last row has moved in turn.
    pub(crate) fn make_outside(&mut self, place: usize) -> Vec<usize> {
        let mut dropped = Vec::new();
        for h in 0..self.variables() {
            let Place::Border(row) = self.products[h][place] else {
                unreachable!("a separator is led by a term that divides no other");
            };
            self.sources[row].retain(|&source| source != (h, place));
            if self.sources[row].is_empty() {
                self.swap_remove_row(row);
                dropped.push(row);
            }
        }

        let term = self.escalier.swap_remove(place);
        let moved = self.escalier.len();
        let row = self.row_of(term);
        for (h, products) in self.products.iter_mut().enumerate() {
            products.swap_remove(place);
            if let Some(&Place::Border(other)) = products.get(place) {
                self.sources[other].retain(|&source| source != (h, moved));
                self.sources[other].push((h, place));
            }
            for (l, product) in products.iter_mut().enumerate() {
                match *product {
                    Place::Standard(j) if j == place => {
                        *product = Place::Border(row);
                        self.sources[row].push((h, l));
                    }
                    Place::Standard(j) if j == moved => *product = Place::Standard(place),
                    _ => {}
                }
            }
        }
        dropped
    }

    /// Takes a row out, and puts the last row in its place. Returns its term and its sources.
    fn swap_remove_row(&mut self, row: usize) -> (Term, Vec<(usize, usize)>) {
        let term = self.terms.swap_remove(row);
        let sources = self.sources.swap_remove(row);
        self.rows.remove(&term);

        if let Some(moved) = self.terms.get(row) {
            self.rows.insert(moved.clone(), row);
            for &(h, l) in &self.sources[row] {
                self.products[h][l] = Place::Border(row);
            }
        }
        (term, sources)
    }

    /// The same border for the same standard terms in another order, with the old place of each of
    /// those, and the old row of each of its own.
    pub(crate) fn reordered(&self, escalier: Vec<Term>) -> (Self, Vec<usize>, Vec<usize>) {
        let old_places: HashMap<&Term, usize> = self.escalier.iter().zip(0..).collect();
        let places = escalier.iter().map(|term| old_places[term]).collect();
        let border = Self::new(self.variables(), escalier);
        let rows = border.terms.iter().map(|term| self.rows[term]).collect();
        (border, places, rows)
    }

    /// Records where the products of standard term l are, and adds those that are new to the border.
    fn place_products(&mut self, l: usize, standard: &dyn Fn(&Term) -> Option<usize>) {
        for h in 0..self.variables() {
            let product = self.escalier[l].times(h);
            let place = standard(&product).map(Place::Standard).unwrap_or_else(|| {
                let row = self.row_of(product);
                self.sources[row].push((h, l));
                Place::Border(row)
            });
            self.products[h].push(place);
        }
    }

    /// The row of a term, which is added if it is new.
    fn row_of(&mut self, term: Term) -> usize {
        *self.rows.entry(term).or_insert_with_key(|term| {
            self.terms.push(term.clone());
            self.sources.push(Vec::new());
            self.terms.len() - 1
        })
    }

    fn sorted(&self, rows: Vec<usize>, order: &dyn TermOrder) -> Vec<usize> {
        let places = increasing(rows.iter().map(|&row| &self.terms[row]), order);
        places.into_iter().map(|place| rows[place]).collect()
    }
}
