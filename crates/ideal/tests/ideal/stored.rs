//! Serialised values: the round trip, the sample of each version, and damage.

use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, SerializationError};
use lexgame_field::Ark;
use lexgame_ideal::*;
use lexgame_testing::fields::{Bn254, Goldilocks};
use lexgame_testing::{Random, config};
use proptest::prelude::*;

/// This file is never written again.
const VERSION_1: &[u8] = include_bytes!("../version-1.bin");

type Sample = (Term, Polynomial<Bn254>, [GroebnerBasis<Bn254>; 2], [Ideal<Bn254>; 2]);

fn bytes(value: &impl CanonicalSerialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.serialize_compressed(&mut bytes).unwrap();
    assert_eq!(bytes.len(), value.compressed_size());
    bytes
}

fn read<T: CanonicalDeserialize>(bytes: &[u8]) -> Result<T, SerializationError> {
    T::deserialize_compressed(bytes)
}

fn sample() -> Sample {
    let point = |point: [i64; 2]| point.map(Bn254::from);
    let mut affine = Ideal::new(2, Order::Weighted(vec![2, 1])).unwrap();
    affine.insert(&point([1, -1])).unwrap();
    affine.insert_with_multiplicity(&point([0, 5]), 2).unwrap();
    affine.insert_derivative(&point([1, -1]), Term::new(&[0, 1])).unwrap();
    affine.insert(&point([7, 7])).unwrap();

    let mut line = PointSet::projective(Ark::default(), 2);
    line.insert_all([[0, 3], [2, 4]].map(point)).unwrap();
    let ideals = [affine, Ideal::from_points(line, Order::DegRevLex).unwrap()];

    let f = Polynomial::variable(2).pow(4) - Bn254::from(3);
    let bases = ideals.each_ref().map(|ideal| ideal.groebner_basis().unwrap());
    (Term::new(&[2, 0, 1]), f, bases, ideals)
}

fn assert_alike(a: &Ideal<Bn254>, b: &Ideal<Bn254>) {
    assert!(a.points().trie().points().eq(b.points().trie().points()));
    assert_eq!(a.points().multiplicities(), b.points().multiplicities());
    assert_eq!((a.order(), a.escalier()), (b.order(), b.escalier()));
    assert_eq!(a.groebner_basis(), b.groebner_basis());
}

#[test]
fn version_1_opens() {
    let (stored, expected) = (read::<Sample>(VERSION_1).unwrap(), sample());
    assert_eq!((&stored.0, &stored.1, &stored.2), (&expected.0, &expected.1, &expected.2));
    stored.3.iter().zip(&expected.3).for_each(|(a, b)| assert_alike(a, b));
}

#[test]
fn another_version_or_field_is_refused() {
    let mut later = bytes(&Term::one());
    later[0] += 1;
    assert!(matches!(read::<Term>(&later), Err(SerializationError::UnexpectedFlags)));

    let zero = bytes(&Polynomial::<Goldilocks>::new([]));
    assert!(matches!(read::<Polynomial<Bn254>>(&zero), Err(SerializationError::InvalidData)));
}

#[test]
fn each_shorter_input_is_refused() {
    for len in 0..VERSION_1.len() {
        assert!(matches!(read::<Sample>(&VERSION_1[..len]), Err(SerializationError::IoError(_))));
    }
}

/// A high byte set in a length asks for more memory than there is.
#[test]
fn a_changed_byte_is_refused_or_is_the_value_that_it_spells() {
    let mut refused = 0;
    for (place, mask) in (0..VERSION_1.len()).flat_map(|place| [(place, 1), (place, 0x7f)]) {
        let mut damaged = VERSION_1.to_vec();
        damaged[place] ^= mask;
        match read::<Sample>(&damaged) {
            Ok(value) => assert!(bytes(&value) != VERSION_1, "byte {place}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > VERSION_1.len() / 4);
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn values_come_back(seed: u64, sides in prop::collection::vec(1..4usize, 1..4), count in 0..9usize, kind in 0..4u32) {
        let (k, random, n) = (Ark::<Bn254>::default(), &mut Random::new(seed), sides.len());
        let mut set = if kind == 3 { PointSet::projective(k, n) } else { PointSet::new(n) };
        for point in random.points(&k, &sides, count) {
            _ = set.insert_with_multiplicity(&point, 1 + random.below(2) as u32 * (kind % 2));
            let earlier = set.trie().points().nth(random.below(3)).map(<[_]>::to_vec);
            if let (2, Some(earlier)) = (kind, earlier) {
                _ = set.insert_derivative(&earlier, Term::one().times(random.below(n)));
            }
        }
        let ideal = Ideal::from_points(set, [Order::Lex, Order::DegRevLex][random.below(2)].clone()).unwrap();
        assert_alike(&read(&bytes(&ideal)).unwrap(), &ideal);

        for basis in [ideal.groebner_basis(), ideal.groebner_basis_up_to(1), ideal.border_basis()].into_iter().flatten() {
            prop_assert_eq!(&read::<GroebnerBasis<Bn254>>(&bytes(&basis)).unwrap(), &basis);
            for f in basis.polynomials() {
                prop_assert_eq!(read::<Polynomial<Bn254>>(&bytes(&f)).unwrap(), f);
            }
        }
    }
}
