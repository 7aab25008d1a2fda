//! Points with their terms, each of which is stored as a link to earlier ones.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hash::Hash;

use once_cell::race::OnceBox;
use smallvec::SmallVec;

use crate::iterative::Game;
use crate::link::Link;
use crate::turnover::Turnover;
use crate::{BarCode, InsertError, OrderIdeal, PointId, RemoveError, Term, Trie, batch};

/// A sequence of distinct points with their terms under the Cerlienco–Mureddu correspondence.
#[derive(Clone, Debug)]
pub struct Escalier<C> {
    trie: Trie<C>,
    /// One for each point.
    links: Vec<Link>,
    /// It lags behind points that came all at once, until a single one follows.
    game: Game,
    /// Once a point has left, this takes the place of the links and the game.
    changing: Option<Box<Changing<C>>>,
}

#[derive(Clone, Debug)]
struct Changing<C> {
    turnover: Turnover<C>,
    /// Which point has which term depends on their order, and is worked out when it is asked for.
    links: OnceBox<Vec<Link>>,
}

impl<C> Changing<C> {
    fn turnover(&mut self) -> &mut Turnover<C> {
        if self.links.get().is_some() {
            self.links = OnceBox::new();
        }
        &mut self.turnover
    }
}

impl<C> Escalier<C> {
    /// The escalier of no points in so many variables.
    pub fn new(variables: usize) -> Self {
        Self {
            trie: Trie::new(variables),
            links: Vec::new(),
            game: Game::default(),
            changing: None,
        }
    }

    /// The points, and their trie.
    pub fn trie(&self) -> &Trie<C> {
        &self.trie
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.trie.variables()
    }

    /// The number of points, and of terms.
    pub fn len(&self) -> usize {
        self.trie.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.trie.is_empty()
    }

    /// Adds a point and returns the term that it adds to the escalier.
    ///
    /// Takes O(n) expected time. Earlier points keep their terms.
    ///
    /// # Errors
    /// The point is there already, or has the wrong length. Nothing changes then.
    pub fn insert(&mut self, point: &[C]) -> Result<Term, InsertError>
    where
        C: Clone + Hash + Eq,
    {
        self.trie.insert(point)?;
        Ok(match &mut self.changing {
            Some(changing) => changing.turnover().add(point),
            None => self.catch_up(),
        })
    }

    /// Adds many points, with the result of inserting them in turn, but with far fewer cache misses.
    ///
    /// The next single insertion may take O(nN) time, to index them.
    ///
    /// # Errors
    /// A point has the wrong length, or is [repeated](InsertError::Repeated). Nothing changes then.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[C]>>,
    ) -> Result<(), InsertError>
    where
        C: Clone + Hash + Eq,
    {
        if self.changing.is_some() {
            let mut copies = Vec::new();
            for point in points {
                copies.push(point.as_ref().to_vec());
            }
            return self.count_all(&copies);
        }
        self.trie.insert_all(points)?;
        match self.trie.len() - self.links.len() {
            0 => {}
            count if 4 * count < self.links.len() => _ = self.catch_up(),
            _ => self.links = batch::links(&self.trie),
        }
        Ok(())
    }

    /// Takes a point out, and returns the term that leaves the escalier. Takes O(n) expected time.
    ///
    /// Everything is then as for the other points in their order, so later points may change their
    /// terms. Those are worked out, in O(nN) time, when one is next asked for. The first removal
    /// takes that long too.
    ///
    /// # Errors
    /// The point is not there, or has the wrong length. Nothing changes then.
    pub fn remove(&mut self, point: &[C]) -> Result<Term, RemoveError>
    where
        C: Clone + Hash + Eq + Send + Sync + 'static,
    {
        let changing = self.changing.get_or_insert_with(|| {
            self.links = Vec::new();
            self.game = Game::default();
            Box::new(Changing { turnover: Turnover::new(&self.trie), links: OnceBox::new() })
        });
        self.trie.remove(point)?;
        let term = changing.turnover().take(point);
        if changing.turnover.is_stale(self.trie.len()) {
            changing.turnover = Turnover::new(&self.trie);
        }
        Ok(term)
    }

    /// Adds many points, once one has left.
    fn count_all(&mut self, points: &[Vec<C>]) -> Result<(), InsertError>
    where
        C: Clone + Hash + Eq,
    {
        self.trie.insert_all(points)?;
        if let Some(changing) = &mut self.changing {
            for point in points {
                changing.turnover().add(point);
            }
        }
        Ok(())
    }

    fn links(&self) -> &[Link] {
        match &self.changing {
            Some(changing) => changing.links.get_or_init(|| Box::new(batch::links(&self.trie))),
            None => &self.links,
        }
    }

    /// Plays the points that the game has not seen, and returns the term of the last.
    #[inline]
    fn catch_up(&mut self) -> Term {
        self.links.truncate(self.game.played());
        let mut term = Term::one();
        while self.links.len() < self.trie.len() {
            term = Term::one();
            self.links.push(self.game.play_next(&self.trie, &mut term));
        }
        term
    }

    /// The term of a point, or `None` if there is no such point.
    pub fn term(&self, point: PointId) -> Option<Term> {
        self.links().get(point.index()).map(|link| expand(self.links(), link))
    }

    /// The terms, in the order of their points.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.links().iter().map(|link| expand(self.links(), link))
    }

    /// The σ-value of a point, counted from 0: the most leading coordinates that it shares with an
    /// earlier point. It is also the highest variable of its term. The first point has none.
    pub fn sigma_value(&self, point: PointId) -> Option<usize> {
        self.trie.fork(point).map(|fork| fork.level())
    }

    /// The σ-antecedent of a point: the latest of those earlier points that share so many
    /// coordinates with it, and whose terms have no higher variable. The first point has none.
    pub fn antecedent(&self, point: PointId) -> Option<PointId> {
        self.trie.fork(point).map(|fork| fork.antecedent())
    }

    /// The least variable of a point's term, and the earlier point whose term is the quotient by it.
    pub fn predecessor(&self, point: PointId) -> Option<(usize, PointId)> {
        let link = self.links().get(point.index()).filter(|link| link.exponent > 0)?;
        Some((link.variable as usize, link.previous))
    }

    /// The points in the increasing lex order of their terms, which is that of the Bar Code's columns.
    pub fn lex_order(&self) -> Vec<PointId> {
        lex_order(self.links())
    }

    /// The Bar Code of the terms, and the point of each of its columns.
    pub fn bar_code(&self) -> (BarCode, Vec<PointId>) {
        let points = self.lex_order();
        let terms = points.iter().map(|point| expand(self.links(), &self.links()[point.index()]));
        (BarCode::new(self.variables(), terms).expect("each point has a term of its own"), points)
    }

    /// The terms as an order ideal, which has the star set and the corners.
    pub fn order_ideal(&self) -> OrderIdeal {
        self.bar_code().0.try_into().expect("an escalier is an order ideal")
    }
}

fn expand(links: &[Link], link: &Link) -> Term {
    let base = |link: &&Link| Some(&links[link.base.index()]);
    let chain = core::iter::successors(Some(link), base).take_while(|link| link.exponent > 0);
    let mut factors = SmallVec::<[_; 32]>::new();
    chain.for_each(|link| factors.push((link.variable as usize, link.exponent)));
    Term::from_factors(factors.iter().rev().copied())
}

fn lex_order(links: &[Link]) -> Vec<PointId> {
    // The terms over a bar follow its first one, by their next variable and its exponent.
    let mut sizes = alloc::vec![1u32; links.len()];
    let mut places = alloc::vec![0u32; links.len()];
    let mut by_variable: Vec<_> = links.iter().enumerate().skip(1).collect();
    by_variable.sort_by_key(|(_, link)| link.variable);
    for (i, link) in by_variable {
        places[i] = sizes[link.base.index()];
        sizes[link.base.index()] += sizes[i];
    }
    let mut order = alloc::vec![PointId::new(0); links.len()];
    for (i, link) in links.iter().enumerate().skip(1) {
        places[i] += places[link.base.index()];
        order[places[i] as usize] = PointId::new(i);
    }
    order
}

/// Gives the terms of inserting the points in their order, without hashing a coordinate again.
impl<C> From<Trie<C>> for Escalier<C> {
    fn from(trie: Trie<C>) -> Self {
        Self { links: batch::links(&trie), trie, game: Game::default(), changing: None }
    }
}
