//! The four algorithms for the escalier, each from a list of points to its terms.

use lexgame::escalier::{bar_code_search, cerlienco_mureddu, lex_game};
use lexgame::prelude::*;
use lexgame_benches::Workload::{Box, Plane};

use crate::{report_alone, time};

type Algorithm = fn(usize, &[u32]) -> Vec<Term>;

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("cerlienco_mureddu", |n, points| cerlienco_mureddu(&trie(n, points))),
    ("bar_code_search", |n, points| bar_code_search(&trie(n, points))),
    ("lex_game", |n, points| lex_game(&trie(n, points)).terms().collect()),
    ("Escalier::insert", in_turn),
];

pub(crate) fn run() {
    for (workload, count) in [(Plane, 1000), (Plane, 10_000), (Box, 1000), (Box, 10_000)] {
        let (n, points) = (workload.variables(), workload.coordinates(count));
        let expected = OrderIdeal::new(n, in_turn(n, &points)).unwrap();
        for (name, algorithm) in ALGORITHMS {
            assert_eq!(OrderIdeal::new(n, algorithm(n, &points)).unwrap(), expected);
            let work = format!("`{name}`, `{}` {count}", workload.name());
            report_alone(&work, time(|| algorithm(n, &points)));
        }
    }
}

fn trie(variables: usize, coordinates: &[u32]) -> Trie<u32> {
    let mut trie = Trie::new(variables);
    trie.insert_all(coordinates.chunks(variables)).unwrap();
    trie
}

fn in_turn(variables: usize, coordinates: &[u32]) -> Vec<Term> {
    let mut escalier = Escalier::new(variables);
    coordinates.chunks(variables).map(|point| escalier.insert(point).unwrap()).collect()
}
