//! The trie against its definition by shared prefixes.

use lexgame_trie::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn build<const N: usize>(points: &[[u8; N]]) -> Trie<u8> {
    let mut trie = Trie::new(N);
    points.iter().for_each(|point| _ = trie.insert(point));
    trie
}

fn indices(points: Vec<PointId>) -> Vec<usize> {
    points.into_iter().map(PointId::index).collect()
}

#[test]
fn the_trie_of_the_paper() {
    let trie = build(&[[1, 0, 0], [0, 1, 0], [1, 1, 2], [1, 0, 3]]);
    let labels =
        |nodes: Vec<NodeId>| nodes.iter().map(|&n| indices(trie.label(n))).collect::<Vec<_>>();
    let top = trie.children(trie.root().unwrap());
    assert_eq!(labels(top.clone()), [vec![0, 2, 3], vec![1]]);
    assert_eq!(labels(trie.children(top[0])), [vec![0, 3], vec![2]]);
    let node = trie.children(top[0])[0];
    assert_eq!((node.level(), trie.parent(node)), (2, Some(top[0])));
    assert_eq!(labels(trie.siblings(node)), [[2]]);
    assert_eq!(
        trie.children(node).iter().map(|&n| trie.edge(n)).collect::<Vec<_>>(),
        [Some(&0), Some(&3)]
    );
}

#[test]
fn the_witness_matrix_of_the_paper() {
    let trie = build(&[[1, 0], [0, 1], [0, 2]]);
    let from_one = |row: Vec<Option<usize>>| row.iter().map(|w| w.map_or(0, |w| w + 1)).collect();
    assert_eq!(
        trie.witness_matrix().map(from_one).collect::<Vec<Vec<_>>>(),
        [[0, 1, 1], [1, 0, 2], [1, 2, 0]]
    );
}

#[test]
fn bad_points_change_nothing() {
    let mut trie = build(&[[1, 0], [0, 1]]);
    assert_eq!(trie.insert(&[0, 1]), Err(InsertError::Duplicate { earlier: PointId::new(1) }));
    assert_eq!(trie.insert(&[0]), Err(InsertError::WrongLength { expected: 2, found: 1 }));
    let short = trie.insert_all([&[2, 2][..], &[3]]);
    assert_eq!(short, Err(InsertError::WrongLength { expected: 2, found: 1 }));
    assert_eq!(trie.points().collect::<Vec<_>>(), [[1, 0], [0, 1]]);
    assert_eq!((trie.find(&[0]), trie.point(PointId::new(2))), (None, None));
}

#[test]
fn no_points_and_no_variables() {
    let empty = build::<2>(&[]);
    assert_eq!((empty.root(), empty.find(&[0, 0]), empty.leaves()), (None, None, vec![]));
    assert_eq!(build(&[[], []]).len(), 1);
    let twice = Trie::<u8>::new(0).insert_all([[], []]).unwrap_err();
    assert_eq!(twice.to_string(), "P2 repeats P1");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn batches_give_what_turns_do(batches in prop::collection::vec(prop::collection::vec([0..9u8, 0..2u8, 0..1u8, 0..99u8], 0..40), 0..9), is_binary: bool) {
        let (mut at_once, mut in_turn) = (Trie::new(13), Trie::new(13));
        let spread = |[a, b, c, d]: [u8; 4]| match is_binary {
            true => [a, a >> 1, a >> 2, a >> 3, b, c, d, d >> 1, d >> 2, d >> 3, d >> 4, d >> 5, d >> 6].map(|n| n & 1),
            false => [a, b, c, d, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        };
        for batch in batches {
            let batch = Vec::from_iter(batch.into_iter().map(spread));
            let mut trial = in_turn.clone();
            let expected = batch.iter().try_for_each(|point| match trial.insert(point) {
                Err(InsertError::Duplicate { earlier }) => Err(InsertError::Repeated { earlier, later: PointId::new(trial.len()) }),
                other => other.map(drop),
            });
            prop_assert_eq!(at_once.insert_all(&batch), expected);
            if expected.is_ok() {
                in_turn = trial;
            }

            prop_assert!(at_once.points().eq(in_turn.points()));
            prop_assert_eq!(at_once.leaves(), in_turn.leaves());
            for (id, point) in in_turn.points().enumerate().map(|(i, point)| (PointId::new(i), point)) {
                prop_assert_eq!((at_once.find(point), at_once.fork(id)), (Some(id), in_turn.fork(id)));
                let node = in_turn.fork(id).map(Fork::node);
                prop_assert_eq!(node.map(|node| at_once.children(node)), node.map(|node| in_turn.children(node)));
            }
        }
    }

    #[test]
    fn a_trie_that_loses_points_is_that_of_the_others(draws in prop::collection::vec(([0..3u8, 0..2u8, 0..3u8], 0..4u8), 0..120)) {
        let (mut trie, mut held) = (Trie::new(3), Vec::new());
        for (point, looks) in draws {
            if let Some(place) = held.iter().position(|other| *other == point) {
                prop_assert_eq!(trie.insert(&point), Err(InsertError::Duplicate { earlier: PointId::new(place) }));
                prop_assert_eq!(trie.remove(&point), Ok(()));
                held.remove(place);
            } else {
                prop_assert_eq!(trie.remove(&point), Err(RemoveError::Absent));
                prop_assert_eq!(trie.insert_all([point]), Ok(()));
                held.push(point);
            }
            prop_assert_eq!((trie.len(), trie.contains(&point)), (held.len(), held.contains(&point)));
            if looks > 0 {
                continue;
            }

            let new = build(&held);
            prop_assert!(trie.points().eq(new.points()));
            prop_assert_eq!(trie.leaves(), new.leaves());
            for (id, point) in (0..).map(PointId::new).zip(&held) {
                prop_assert_eq!((trie.find(point), trie.fork(id)), (Some(id), new.fork(id)));
            }
        }
        prop_assert_eq!(trie.remove(&[0]), Err(RemoveError::WrongLength { expected: 3, found: 1 }));
    }

    #[test]
    fn nodes_are_shared_prefixes(draws in prop::collection::vec([0..3u8, 0..2u8, 0..4u8, 0..2u8], 0..40)) {
        let trie = build(&draws);
        let points: Vec<_> = trie.points().collect();
        let shared = |p: &[u8], q: &[u8]| p.iter().zip(q).take_while(|(a, b)| a == b).count();
        for (i, point) in points.iter().enumerate() {
            let id = PointId::new(i);
            prop_assert_eq!(trie.find(point), Some(id));
            prop_assert_eq!(trie.fork(id).map(Fork::level), points[..i].iter().map(|q| shared(point, q)).max());
            for node in std::iter::successors(trie.leaf(id), |&node| trie.parent(node)) {
                let below: Vec<_> = (0..points.len()).filter(|&j| shared(point, points[j]) >= node.level()).collect();
                prop_assert_eq!(indices(trie.label(node)), below);
            }
        }
        let mut nodes = Vec::from_iter(trie.root());
        (0..4).for_each(|_| nodes = nodes.iter().flat_map(|&node| trie.children(node)).collect());
        prop_assert_eq!(trie.leaves(), nodes.iter().map(|node| node.first_point()).collect::<Vec<_>>());
    }
}
