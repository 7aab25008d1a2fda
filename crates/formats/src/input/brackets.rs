//! Runs of tokens, and the brackets in them.

/// Consecutive tokens.
pub(super) type Run<'a> = &'a [&'a str];

pub(super) const OPENING: [&str; 4] = ["(", "[", "{", "<"];
pub(super) const CLOSING: [&str; 4] = [")", "]", "}", ">"];

/// The places of the tokens that are in no bracket, with those of the outermost brackets themselves.
pub(super) fn outer(tokens: Run<'_>) -> impl Iterator<Item = usize> {
    let mut depth = 0isize;
    (0..tokens.len()).filter(move |&i| {
        depth -= isize::from(CLOSING.contains(&tokens[i]));
        let is_outer = depth == 0;
        depth += isize::from(OPENING.contains(&tokens[i]));
        is_outer
    })
}

/// What stands before and after the first of some marks that is in no bracket.
pub(super) fn split_once<'a, 'b>(
    tokens: &'b [&'a str],
    marks: &[&str],
) -> Option<(&'b [&'a str], &'b [&'a str])> {
    let place = outer(tokens).find(|&i| marks.contains(&tokens[i]))?;
    Some((&tokens[..place], &tokens[place + 1..]))
}

/// The parts between the commas that are in no bracket. A comma may follow the last.
pub(super) fn arguments(mut tokens: Run<'_>) -> Vec<Run<'_>> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let part;
        (part, tokens) = split_once(tokens, &[","]).unwrap_or((tokens, &[]));
        parts.push(part);
    }
    parts
}

/// What is inside, if the tokens are just one bracket.
pub(super) fn inside<'a, 'b>(tokens: &'b [&'a str]) -> Option<&'b [&'a str]> {
    let close = outer(tokens).nth(1).filter(|_| OPENING.contains(&tokens[0]))?;
    (close + 1 == tokens.len()).then(|| &tokens[1..close])
}

/// Whether a token is one of some words, which have spaces between them.
pub(super) fn is_among(words: &str, token: &str) -> bool {
    words.split(' ').any(|word| word == token)
}
