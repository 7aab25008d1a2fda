//! Shards, beside the two libraries whose bytes they have.

use lexgame_codes::{Error, Shards};
use lexgame_testing::{Random, config};
use proptest::prelude::*;

use crate::voting::places;

fn encoded(data: usize, parity: usize, len: usize, random: &mut Random) -> Vec<Vec<u8>> {
    let mut shard = || Vec::from_iter((0..len).map(|_| random.below(256) as u8));
    let mut all = Vec::from_iter((0..data + parity).map(|_| shard()));
    let (first, others) = all.split_at_mut(data);
    Shards::new(data, parity).unwrap().encode(first, others).unwrap();
    all
}

fn check(data: usize, parity: usize, len: usize, seed: u64) {
    let (shards, random) = (Shards::new(data, parity).unwrap(), &mut Random::new(seed));
    let all = encoded(data, parity, len, random);
    if data + parity <= 256 {
        assert!(
            reed_solomon_erasure::galois_8::ReedSolomon::new(data, parity)
                .unwrap()
                .verify(&all)
                .unwrap()
        );
    } else {
        assert!(reed_solomon_simd::encode(data, parity, &all[..data]).unwrap() == all[data..]);
    }

    // Each false shard is wrong in a byte of its own, so no column shows them all.
    let lost = random.below(parity + 1);
    let count = ((parity - lost) / 2).min(3);
    let chosen = places(random, data + parity, lost + count);
    let (lost, mut wrong, mut given) = (&chosen[..lost], chosen[lost..].to_vec(), all.clone());
    lost.iter().for_each(|&shard| given[shard].fill(7));
    wrong.iter().for_each(|&shard| given[shard][random.below(len)] ^= 1 << random.below(8));
    wrong.sort_unstable();

    assert_eq!(shards.recover(&mut given, lost), Ok(wrong));
    let is_restored =
        |shard: usize| given[shard] == all[shard] || shard >= data && lost.contains(&shard);
    assert!((0..data + parity).all(is_restored), "{data} {parity} {len}");
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn few_shards_are_those_of_backblaze(data in 1..40usize, parity in 1..12usize, len in 1..400usize, seed: u64) {
        check(data, parity, len, seed);
    }

    #[test]
    fn many_are_those_of_leopard(data in 1..400usize, parity in 1..400usize, half in 1..100usize, seed: u64) {
        check(data, parity, 2 * half, seed);
    }
}

#[test]
fn long_shards_and_the_edges_of_each_layout() {
    let cases = [
        (128, 127, 1100),
        (128, 128, 2),
        (256, 1, 2),
        (1, 256, 66),
        (200, 200, 2),
        (201, 200, 2),
        (512, 512, 1026),
        (3, 5, 300_001),
    ];
    for (seed, (data, parity, len)) in (0..).zip(cases) {
        check(data, parity, len, seed);
    }
    assert!(Shards::new(32_768, 32_768).is_ok() && Shards::new(61_440, 4096).is_ok());
    assert!(
        [(0, 1), (1, 0), (61_441, 4096), (usize::MAX, 1)]
            .iter()
            .all(|&(data, parity)| Shards::new(data, parity).is_err())
    );
    assert_eq!(Shards::new(2, 1).unwrap().recover(&mut [[0; 0]; 3], &[0]), Ok(vec![]));
}

/// Users store these, so they hold whatever the other libraries come to do.
#[test]
fn the_bytes_never_change() {
    let last_parity = |data: usize, parity: usize| {
        let (data, mut parity) =
            (Vec::from_iter((0..data).map(|i| [i as u8, 7, 1, 200])), vec![[0; 4]; parity]);
        Shards::new(data.len(), parity.len()).unwrap().encode(&data, &mut parity).unwrap();
        u32::from_be_bytes(parity[parity.len() - 1])
    };
    assert_eq!(
        [last_parity(10, 4), last_parity(300, 20), last_parity(20, 300)],
        [218_563_016, 2_512_126_250, 2_510_553_218]
    );
}

#[test]
fn an_error_changes_nothing() {
    let (shards, mut all) = (Shards::new(3, 3).unwrap(), encoded(3, 3, 50, &mut Random::new(1)));
    (all[1][0], all[2][40]) = (!all[1][0], !all[2][40]);
    let before = all.clone();
    assert_eq!(shards.recover(&mut all, &[]), Err(Error::NoAgreement));
    assert_eq!(shards.recover(&mut all, &[0, 1]), Err(Error::NoAgreement));
    assert_eq!(shards.recover(&mut all, &[0, 0]), Err(Error::RepeatedShard { shard: 0 }));
    assert_eq!(shards.recover(&mut all, &[6]), Err(Error::ErasureOutside));
    assert_eq!(
        shards.recover(&mut all, &[0, 1, 2, 3]),
        Err(Error::TooFewShards { needed: 3, found: 2 })
    );
    assert_eq!(
        shards.recover(&mut all[1..], &[]),
        Err(Error::ShardCount { expected: 6, found: 5 })
    );
    assert_eq!(all, before);

    all[4].pop();
    let uneven = Error::UnevenShards { shard: 4, expected: 50, found: 49 };
    assert_eq!(shards.recover(&mut all, &[]), Err(uneven.clone()));
    assert_eq!(shards.encode(&before[..3], &mut all[3..]), Err(uneven));
    assert_eq!(all[3], before[3]);
    assert_eq!(
        Shards::new(1, 256).unwrap().encode(&[[0; 3]], &mut [[0; 3]; 256]),
        Err(Error::OddShards)
    );
}
