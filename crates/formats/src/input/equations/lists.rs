//! What may stand round a list of polynomials. Each wrapper keeps the list's zeros.
//!
//! ```text
//! list = "[" items "]" | "{" items "}" | "<" items ">" | "(" item "," items ")" | a list's name
//!      | wrapper "(" items ")" | wrapper list | list "." wrapper "()" | "R.ideal(" items ")"
//!      | "ideal<R |" items ">" | list "*R" | "R*" list | what our own scripts have
//! ```

use lexgame_poly::syntax::is_name;

use crate::input::brackets::{Run, inside, is_among, split_once};
use crate::input::declarations::Declarations;

const WRAPPERS: &str = "ideal Ideal std groebner slimgb gb gens groebner_basis GroebnerBasis \
    variety Variety eval preparse";
/// These give no list, so each can only be a statement of its own.
const QUERIES: &str = "print println dim vdim degree dimension Dimension";

pub(super) fn is_wrapper(name: &str) -> bool {
    is_among(WRAPPERS, name)
}

/// The list that a statement such as `vdim(std(I))` or `I.dimension()` asks about.
pub(super) fn without_query<'a, 'b>(statement: &'b [&'a str]) -> &'b [&'a str] {
    let is_query = |name: &str| is_among(QUERIES, name);
    match statement {
        [name, rest @ ..] if is_query(name) && rest.first().is_some_and(|next| is_name(next)) => {
            rest
        }
        [name, rest @ ..] if is_query(name) => inside(rest).unwrap_or(statement),
        [list @ .., ".", name, "(", ")"] if is_query(name) => list,
        _ => statement,
    }
}

/// The items inside the outermost wrapper, if there is one, and whether only commas end them.
pub(super) fn unwrapped<'a, 'b>(
    item: &'b [&'a str],
    declared: &Declarations,
) -> Option<(&'b [&'a str], bool)> {
    let is_ring = |name: &str| {
        declared.has_structure(name)
            || declared.variables.is_none() && name.starts_with(char::is_uppercase)
    };
    let is_bracket = |tokens: Run<'_>| {
        inside(tokens).is_some_and(|list| tokens[0] != "(" || split_once(list, &[","]).is_some())
    };
    let call = match item {
        [name, ..] if declared.names().iter().any(|variable| variable == name) => return None,
        _ if is_bracket(item) => return Some((inside(item)?, item[0] == "(")),
        ["'''", list @ .., "'''"] | ["list", "(", "map", "(", _, ",", list @ .., ")", ")"] => list,
        ["apply", "(", list @ .., ",", "F", "->", "promote", "(", "F", ",", "R", ")", ")"] => list,
        [list @ .., ".", name, "(", ")"] if is_wrapper(name) => list,
        ["ideal", "<", ring, "|", list @ .., ">"] if is_ring(ring) => list,
        ["ideal" | "Ideal", "(", ring, ",", list @ .., ")"] if declared.has_structure(ring) => list,
        [ring, ".", "ideal", rest @ ..] if is_ring(ring) => inside(rest)?,
        ["Principal", "ideal", rest @ ..] => inside(rest)?,
        [name, next, ..] if is_wrapper(name) && is_name(next) => &item[1..],
        [name, rest @ ..] if is_wrapper(name) => inside(rest)?,
        [ring, "*", list @ ..] if is_ring(ring) && is_bracket(list) => list,
        [list @ .., "*", ring] if is_ring(ring) && is_bracket(list) => list,
        _ => return None,
    };
    Some((call, true))
}
