//! Sharing, against its definition.

use ark_bn254::{Fr, G1Projective};
use ark_ec::PrimeGroup;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use lexgame_sharing::field::{
    Arithmetic, Binary, Control, Galois, Halt, LargePrime, Prime32, Rationals, Unfit,
};
use lexgame_sharing::{ByteScheme, Error, Scheme, Share};
use lexgame_testing::{Random, config, for_each_prime};
use proptest::prelude::*;

/// Lagrange's formula at 0.
fn by_definition<K: Arithmetic>(
    field: &K,
    points: &[K::Scalar],
    values: &[K::Scalar],
) -> K::Scalar {
    let summand = |(a, value): (&K::Scalar, &K::Scalar)| {
        let factors =
            points.iter().filter_map(|b| Some(field.mul(b, &field.inverse(&field.sub(b, a))?)));
        factors.fold(value.clone(), |product, factor| field.mul(&product, &factor))
    };
    points
        .iter()
        .zip(values)
        .map(summand)
        .fold(field.zero(), |sum, summand| field.add(&sum, &summand))
}

fn check<K: Arithmetic>(field: &K, [threshold, spare, len]: [usize; 3], seed: u64) {
    let scheme = match Scheme::<K::Scalar>::over(field.clone(), threshold, threshold + spare) {
        Err(Error::TooManyParties { most }) => return assert!(most < threshold + spare),
        scheme => scheme.unwrap(),
    };
    let mut random = Random::new(seed);
    let secret = random.vector(field, len);
    let mut shares = scheme.deal(&secret, &mut StdRng::seed_from_u64(seed)).unwrap();
    shares.rotate_left(random.below(threshold + spare));

    let points =
        Vec::from_iter(shares[..threshold].iter().map(|share| scheme.point(share.party())));
    let last =
        Vec::from_iter(shares[..threshold].iter().map(|share| share.values()[len - 1].clone()));
    assert_eq!(by_definition(field, &points, &last), secret[len - 1]);

    // Each false share is wrong in a place of its own.
    let mut liars = Vec::new();
    for share in &mut shares[..spare / 2] {
        let (mut values, place) = (share.values().to_vec(), random.below(len));
        values[place] = field.add(&values[place], &field.one());
        *share = Share::new(share.party(), values);
        liars.push(share.party());
    }
    liars.sort_unstable();
    let found = scheme.recover(&shares).unwrap();
    assert_eq!(
        (found.secret(), found.false_parties(), found.is_checked()),
        (&secret[..], &liars[..], spare > 0)
    );
    if spare >= 2 {
        assert_eq!(
            scheme.recover(&shares[spare / 2 - 1..][..=threshold]).unwrap_err(),
            Error::NoAgreement
        );
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn scalars_are_recovered_and_liars_named(threshold in 1..12usize, spare in 0..9usize, len in 1..20usize, seed: u64) {
        let shape = [threshold, spare, len];
        for_each_prime!(check, shape, seed);
        check(&Galois::new(2, 4).unwrap(), shape, seed);
        check(&Galois::new(3, 3).unwrap(), shape, seed);
        check(&Binary::new(67).unwrap(), shape, seed);
        check(&"0x7fffffffffffffffffffffffffffffff".parse::<LargePrime<4>>().unwrap(), shape, seed);
    }

    #[test]
    fn bytes_are_scalars_of_the_field_of_aes(threshold in 1..20usize, len in prop_oneof![1..300usize, 4090..4200usize], seed: u64) {
        let (field, scheme) = (Galois::new(2, 8).unwrap(), ByteScheme::new(threshold, 255).unwrap());
        let secret = Vec::from_iter((0..len).map(|i| (seed >> (i % 57)) as u8));
        let mut shares = scheme.deal(&secret, &mut StdRng::seed_from_u64(seed)).unwrap().split_off(253 - threshold);

        let element = |name: usize| field.elements().nth(name).unwrap();
        let (points, last): (Vec<_>, Vec<_>) =
            shares.iter().map(|share| (element(share.party()), element(share.values()[len - 1].into()))).unzip();
        assert_eq!(by_definition(&field, &points, &last), element(secret[len - 1].into()));

        let mut values = shares[0].values().to_vec();
        values[len - 1] ^= 0x80;
        shares[0] = Share::new(254 - threshold, values);
        let found = scheme.recover(&shares).unwrap();
        assert_eq!((found.secret(), found.false_parties()), (&secret[..], &[254 - threshold][..]));
    }
}

/// Two shares of three are then independent and uniform, whatever the secret.
#[test]
fn fewer_shares_than_the_threshold_take_all_values_alike() {
    fn count<K: Arithmetic>(field: K, order: usize) {
        let scheme = Scheme::<K::Scalar>::over(field.clone(), 3, 3).unwrap();
        let shares = scheme.deal(&vec![field.one(); 400 * order * order], &mut seeded()).unwrap();
        let mut counts = std::collections::HashMap::new();
        shares[0]
            .values()
            .iter()
            .zip(shares[2].values())
            .for_each(|pair| *counts.entry(pair).or_insert(0) += 1);
        assert!(
            counts.len() == order * order
                && counts.values().all(|count| (320..480).contains(count)),
            "{counts:?}"
        );
    }
    count(Prime32::new(5).unwrap(), 5);
    count("5".parse::<LargePrime<4>>().unwrap(), 5);
    count(Galois::new(3, 2).unwrap(), 9);
    count(Binary::new(2).unwrap(), 4);
}

fn seeded() -> StdRng {
    StdRng::seed_from_u64(0)
}

#[test]
fn each_fault_has_its_error() {
    let field = Prime32::new(7).unwrap();
    let over = |threshold, parties| Scheme::over(field, threshold, parties);
    assert_eq!(
        [over(0, 3), over(4, 3), over(2, 7)].map(Result::unwrap_err),
        [Error::Threshold, Error::Threshold, Error::TooManyParties { most: 6 }]
    );
    assert_eq!(
        Scheme::<lexgame_sharing::field::Rational>::over(Rationals, 1, 1).unwrap_err(),
        Error::NotFinite
    );

    let scheme = over(2, 4).unwrap();
    let fault = |shares: &[(usize, usize)]| {
        let shares = shares.iter().map(|&(party, len)| Share::new(party, vec![field.one(); len]));
        scheme.recover(&Vec::from_iter(shares)).unwrap_err()
    };
    assert_eq!(fault(&[(1, 1), (0, 1)]), Error::PartyZero);
    assert_eq!(fault(&[(1, 1), (5, 1)]), Error::UnknownParty { parties: 4 });
    assert_eq!(fault(&[(3, 1), (1, 1), (3, 1)]), Error::RepeatedParty { party: 3 });
    assert_eq!(
        fault(&[(1, 3), (2, 1), (3, 1)]),
        Error::UnevenShares { party: 1, expected: 1, found: 3 }
    );
    assert_eq!(fault(&[(1, 1)]), Error::ShareCount { needed: 2, found: 1 });
    assert_eq!(fault(&[(1, 0), (2, 0)]), Error::Empty);

    let foreign = [Prime32::new(11).unwrap().natural(9)];
    assert_eq!(scheme.deal(&foreign, &mut seeded()).unwrap_err(), Unfit::ForeignScalar.into());
    let small =
        ByteScheme::new(2, 200).unwrap().with_control(Control::default().max_memory(1 << 20));
    assert!(matches!(
        small.deal(&[0; 1 << 14], &mut seeded()),
        Err(Error::Halt(Halt::OutOfMemory { .. }))
    ));
}

#[test]
fn debug_shows_no_value() {
    let scheme = Scheme::<Fr>::new(1, 1).unwrap();
    let shares = scheme.deal(&[Fr::from(987_654)], &mut seeded()).unwrap();
    let shown = format!("{shares:?} {:?}", scheme.recover(&shares));
    assert!(shown.contains("party: 1") && !shown.contains("987654"), "{shown}");
}

#[test]
fn commitments_are_consistent_just_below_the_threshold() {
    let (mut rng, scheme) = (seeded(), |threshold| Scheme::<Fr>::new(threshold, 7).unwrap());
    let shares = scheme(4).deal(&[Fr::from(5)], &mut rng).unwrap();
    let mut keys =
        Vec::from_iter(shares.iter().map(|share| G1Projective::generator() * share.values()[0]));
    let verdicts =
        [3, 4, 6, 7].map(|threshold| scheme(threshold).is_consistent(&keys, &mut rng).unwrap());
    assert_eq!(verdicts, [false, true, true, true]);

    keys[6] += G1Projective::generator();
    assert_eq!(scheme(4).is_consistent(&keys, &mut rng), Ok(false));
    assert_eq!(
        scheme(4).is_consistent(&keys[1..], &mut rng),
        Err(Error::ShareCount { needed: 7, found: 6 })
    );
}
