//! The iterative lex game as Ceria and Mora give it: Algorithm 6 of their paper.
//!
//! A new point's term is found from its highest variable down. Each round has a set S of earlier
//! points, which is at first all of them:
//!
//! 1. Climb the point's path in the trie to the first node that has a point of S. Its level is the
//!    σ-value s.
//! 2. The exponent of xₛ is one more than that of the σ-antecedent.
//! 3. If the Bar Code has no bar yet for the exponents so far, they are the term. Otherwise S
//!    becomes the points over that bar.

use alloc::vec::Vec;

use lexgame_trie::NodeId;

use crate::{BarCode, PointId, Term, Trie};

/// The term of each point, by searching the Bar Code of those before it.
///
/// A point takes O(nN log N) time. [`Escalier`](crate::Escalier) counts instead, in O(n).
pub fn bar_code_search<C>(points: &Trie<C>) -> Vec<Term> {
    let mut search = Search {
        trie: points,
        terms: Vec::new(),
        bar_code: BarCode::empty(points.variables()),
        columns: Vec::new(),
    };
    for point in (0..points.len()).map(PointId::new) {
        let term = search.term_of(point);
        let column = search.bar_code.insert(term.clone()).expect("no bar had this term");
        search.columns.insert(column, point);
        search.terms.push(term);
    }
    search.terms
}

/// What the paper keeps of the points so far. The later points of the trie are never in S.
struct Search<'a, C> {
    trie: &'a Trie<C>,
    /// The term of each point: the paper's matrix M.
    terms: Vec<Term>,
    bar_code: BarCode,
    /// The point over each column of the Bar Code.
    columns: Vec<PointId>,
}

impl<C> Search<'_, C> {
    fn term_of(&self, point: PointId) -> Term {
        let mut term = Term::one();
        let mut candidates = Vec::from_iter((0..point.index()).map(PointId::new));

        let fork = self.trie.fork(point).map(|fork| fork.node());
        for node in core::iter::successors(fork, |&node| self.trie.parent(node)) {
            let Some(antecedent) = self.antecedent(node, &candidates) else { continue };
            let sigma = node.level();
            term.set_exponent(sigma, self.terms[antecedent.index()].exponent(sigma) + 1);

            let Some(next_bar) = self.bar_code.bar_under(&term, sigma) else { break };
            candidates = self.columns[next_bar.columns()].to_vec();
            candidates.sort_unstable();
        }
        term
    }

    /// The σ-antecedent among some increasing candidates, if one of them lies below the node.
    ///
    /// Each child offers its first candidate, and the latest of those wins. Algorithm 3 takes that
    /// of the rightmost child, which is the same only in the first round.
    fn antecedent(&self, node: NodeId, candidates: &[PointId]) -> Option<PointId> {
        let is_candidate = |point: &PointId| candidates.binary_search(point).is_ok();
        let first_candidate = |child| self.trie.label(child).into_iter().find(is_candidate);
        self.trie.children(node).into_iter().filter_map(first_candidate).max()
    }
}
