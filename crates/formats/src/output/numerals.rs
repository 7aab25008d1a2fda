//! Numbers as JSON strings, each followed by a comma. That is most of the text of a large result.

use std::array;
use std::ops::Range;
use std::sync::LazyLock;

/// Appends each word as a JSON string, followed by a comma.
pub fn push_words(words: &[u64], out: &mut Vec<u8>) {
    if words.iter().all(|&word| word < 10) {
        return out.extend(words.iter().flat_map(|&digit| quoted_digit(digit)));
    }
    for &word in words {
        match word {
            ..10 => out.extend_from_slice(&quoted_digit(word)),
            10..100_000 => push_short(word, out),
            100_000..10_000_000_000 => push_medium(word, out),
            _ => {
                out.push(b'"');
                out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
                out.extend_from_slice(b"\",");
            }
        }
    }
}

fn quoted_digit(digit: u64) -> [u8; 4] {
    [b'"', b'0' + digit as u8, b'"', b',']
}

/// Appends `"0",` or `"1",` for some bits of a row, eight at a time from a table.
pub fn push_bits(words: &[u64], columns: Range<usize>, out: &mut Vec<u8>) {
    static SPELLINGS: LazyLock<[[[u8; 4]; 8]; 256]> = LazyLock::new(|| {
        array::from_fn(|byte| array::from_fn(|k| quoted_digit(byte as u64 >> k & 1)))
    });

    let (spellings, mut next) = (&*SPELLINGS, columns.start);
    while next < columns.end {
        let spelling = &spellings[usize::from((words[next / 64] >> (next % 64)) as u8)];
        let count = (8 - next % 8).min(columns.end - next);
        out.extend_from_slice(spelling.as_flattened());
        out.truncate(out.len() - 4 * (8 - count));
        next += count;
    }
}

/// The text of a word of two to five digits is made in one register, and with no branch.
fn push_short(word: u64, out: &mut Vec<u8>) {
    let digits = five_digits(word);
    let padding = digits.trailing_zeros() / 8;
    let text =
        (digits | u64::from_le_bytes(*b"00000\",\0")) >> (8 * padding) << 8 | u64::from(b'"');
    out.extend_from_slice(&text.to_le_bytes());
    out.truncate(out.len() - padding as usize);
}

/// That of six to ten digits is made in two.
fn push_medium(word: u64, out: &mut Vec<u8>) {
    let (high, low) = (five_digits(word / 100_000), five_digits(word % 100_000));
    let padding = high.trailing_zeros() / 8;
    let start =
        (high | u64::from_le_bytes(*b"00000\0\0\0")) >> (8 * padding) << 8 | u64::from(b'"');
    out.extend_from_slice(&start.to_le_bytes());
    out.truncate(out.len() - 2 - padding as usize);
    out.extend_from_slice(&(low | u64::from_le_bytes(*b"00000\",\0")).to_le_bytes());
    out.truncate(out.len() - 1);
}

/// A byte for each digit, the highest first.
fn five_digits(word: u64) -> u64 {
    let pairs = (word % 10_000 / 100) | (word % 100) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f;
    (word / 10_000) | (tens | (pairs - 10 * tens) << 8) << 8
}

#[test]
fn words_are_spelt_as_they_are_displayed() {
    let scales = (0..20).map(|exponent| 10u64.pow(exponent));
    let long = scales.flat_map(|scale| [scale - 1, scale, scale / 7 * 10]);
    for word in (0..200_000).chain(long) {
        let mut text = Vec::new();
        push_words(&[word, 3], &mut text);
        assert_eq!(text, format!("\"{word}\",\"3\",").into_bytes());
    }
}
