//! The term order just beyond a wall.

use core::cmp::Ordering;

use lexgame_poly::{Term, TermOrder};

use crate::polyhedron::Wall;

/// It ranks by a weight inside the wall, then against the wall's inward normal, and then by lex.
pub(crate) struct Beyond<'a>(pub(crate) &'a Wall);

impl TermOrder for Beyond<'_> {
    fn compare(&self, a: &Term, b: &Term) -> Ordering {
        let Wall { centre, normal } = self.0;
        let across = || weight(normal, b).cmp(&weight(normal, a));
        weight(centre, a).cmp(&weight(centre, b)).then_with(across).then_with(|| a.cmp(b))
    }
}

fn weight(weights: &[i64], term: &Term) -> i128 {
    term.factors().map(|(variable, e)| i128::from(weights[variable]) * i128::from(e)).sum()
}
