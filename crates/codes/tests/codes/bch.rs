//! BCH codes, against a search through all their codewords and on planted errors.

use lexgame_codes::field::Matrix;
use lexgame_codes::{Bch, Error};
use lexgame_testing::{Random, config};
use proptest::prelude::*;

use crate::voting::places;

/// The low bits of a number, packed.
fn packed(number: u32, bits: usize) -> Vec<u8> {
    (number << (32 - bits)).to_be_bytes()[..bits.div_ceil(8)].to_vec()
}

#[test]
fn every_word_of_a_small_code_has_the_message_that_a_search_finds() {
    for (length, dimension, radius) in [(3, 1, 1), (7, 4, 1), (7, 1, 3), (13, 5, 2), (12, 2, 3)] {
        let code = Bch::new(length, dimension).unwrap();
        assert_eq!(code.unique_radius(), radius);
        let messages = Vec::from_iter((0..1 << dimension).map(|m| packed(m, dimension)));
        let codewords = Vec::from_iter(messages.iter().map(|m| code.encode(m).unwrap()));

        let words =
            Matrix::from_rows(length.div_ceil(8), (0..1 << length).map(|w| packed(w, length)));
        let batch = code.decode_many(words.view()).unwrap();
        for (i, word) in words.iter().enumerate() {
            let distance = |other: &Vec<u8>| {
                word.iter().zip(other).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
            };
            let near =
                codewords.iter().map(distance).zip(&messages).find(|&(count, _)| count <= radius);
            assert_eq!(
                batch.errors[i].map(|count| (count, &batch.messages[i])),
                near.map(|(count, m)| (count, &m[..]))
            );
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn long_codes_correct_up_to_their_radius(seed: u64) {
        let random = &mut Random::new(seed);
        for (length, dimension) in [(255, 191), (255, 131), (1000, 870), (4200, 4096), (40_000, 38_080)] {
            let code = Bch::new(length, dimension).unwrap();
            let mut message = Vec::from_iter((0..dimension.div_ceil(8)).map(|_| random.below(256) as u8));
            let codeword = code.encode(&message).unwrap();
            *message.last_mut().unwrap() &= u8::MAX << (8 * dimension.div_ceil(8) - dimension);

            let count = code.unique_radius() - seed as usize % 2 * random.below(code.unique_radius());
            let (mut word, mut errors) = (codeword.clone(), places(random, length, count));
            errors.sort_unstable();
            errors.iter().for_each(|place| word[place / 8] ^= 0x80 >> (place % 8));
            *word.last_mut().unwrap() |= !(u8::MAX << (8 * length.div_ceil(8) - length));
            let found = code.decode(&word).unwrap().unwrap();
            prop_assert_eq!((found.coefficients, found.errors, found.codeword), (message, errors, codeword));
        }
    }
}

#[test]
fn a_pair_that_is_no_code_names_the_nearest() {
    let message = |length, dimension| Bch::new(length, dimension).unwrap_err().to_string();
    assert_eq!(
        message(31, 20),
        "no BCH code has length 31 and dimension 20: the nearest are (31, 16) and (31, 21)"
    );
    assert!(
        message(31, 31).ends_with("the nearest is (31, 26)")
            && message(1, 1).ends_with("nor any other dimension")
    );
    assert_eq!(
        Bch::new(65_536, 1).unwrap_err(),
        Error::BchLength { length: 65_536, longest: 65_535 }
    );
    assert_eq!(Bch::with_modulus(15, 7, 0x1f).unwrap_err(), Error::BchModulus { modulus: 0x1f });
    assert_eq!(
        Bch::new(15, 7).unwrap().decode(&[0]),
        Err(Error::PackedLength { bits: 15, found: 1 })
    );
}
