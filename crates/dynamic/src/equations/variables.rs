//! The variables of some equations: given, declared, or else the names that occur and are in no doubt.

use std::collections::{HashMap, HashSet};

use lexgame::poly::syntax::{Formula, Operation, offset};
use lexgame_formats::{
    Equations, Error, MAX_VARIABLES, Result, canonical, is_identifier, is_label, quoted,
};

use crate::job::Solving;

/// Each name, with its first token and the number of times that it occurs.
type Names<'a> = HashMap<&'a str, (&'a str, usize)>;

pub(super) fn variables(
    document: &Equations<'_>,
    wanted: &Solving,
    generators: &[String],
) -> Result<Vec<String>> {
    let (given, further) = (&wanted.variables[..], &wanted.further_variables[..]);
    let set = |names: &[String]| HashSet::<String>::from_iter(names.iter().map(|x| canonical(x)));
    let variables = match (&document.declarations.variables, given) {
        (Some((_, declared)), []) => declared.clone(),
        (Some((line, declared)), _) if set(declared) != set(given) => {
            let names = quoted(&declared.join(","));
            return Err(Error::line(
                *line,
                format_args!("this declares {names}, against --variables"),
            ));
        }
        (None, []) => [further, &occurring(document, further, generators)?].concat(),
        _ => given.to_vec(),
    };

    if variables.len() > MAX_VARIABLES {
        return Err(Error::data(format_args!("there may be at most {MAX_VARIABLES} variables")));
    }
    let mut seen = HashSet::new();
    let is_name =
        |name| is_identifier(&canonical(name)) || document.declarations.variables.is_some();
    match variables.iter().find(|name| !is_name(name) || !seen.insert(canonical(name))) {
        Some(name) => Err(Error::data(format_args!(
            "the variable {} is repeated, or is no name",
            quoted(name)
        ))),
        None => Ok(variables),
    }
}

/// The names that are no generators and not known yet, with x2 before x10.
fn occurring(
    document: &Equations<'_>,
    known: &[String],
    generators: &[String],
) -> Result<Vec<String>> {
    let mut names = Names::new();
    for (token, operation) in document.polynomials.iter().flat_map(|formula| &formula.steps) {
        if let Operation::Name(name) = operation {
            names.entry(name).or_insert((token, 0)).1 += 1;
        }
    }
    let mut sorted = Vec::from_iter(names.keys().copied());
    sorted.sort_by_cached_key(|name| (natural_key(&spelling(name)), *name));
    sorted.retain(|name| !known.contains(&spelling(name)));

    let of_name = |&name: &&str| Some((names[name].0, doubt(name, &names, document, generators)?));
    if let Some((token, why)) = doubt_of_items(document, &names).or(sorted.iter().find_map(of_name))
    {
        return Err(document.fault(token, format_args!("{why}: give --variables")));
    }
    let mut variables = Vec::from_iter(sorted.into_iter().map(spelling));
    variables.retain(|name| !generators.contains(name));
    variables.dedup();
    Ok(variables)
}

fn spelling(name: &str) -> String {
    if is_identifier(name) { name.into() } else { canonical(name) }
}

/// Each run of digits goes by its length first, and so by its value.
fn natural_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect()
}

fn doubt(
    name: &str,
    names: &Names<'_>,
    document: &Equations<'_>,
    generators: &[String],
) -> Option<String> {
    let (stem, _) = name.split_once('(').unwrap_or_default();
    let is_call = stem.len() > 1 || "fghZ".contains(stem) || names.contains_key(stem);
    let is_short = matches!(name.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b'2'..=b'9', ..]);
    let is_spelt_out =
        || document.text.contains(['^', '*']) && names.len() > 1 && !names.contains_key(&name[..1]);
    let other = if !stem.is_empty() && is_call {
        "a call"
    } else if is_product(name, names, generators)
        || document.is_singular && is_short && !is_spelt_out()
    {
        "a product or a power with no sign"
    } else if name == "a" && generators.iter().any(|a| a == name) && names.contains_key("b") {
        "the generator of the field"
    } else if is_stray_word(name, names, document) {
        "a word that is left over"
    } else {
        return None;
    };
    Some(format!("{} could be a variable, or {other}", quoted(name)))
}

/// Whether a word occurs once, and with no operator before or after it.
fn is_stray_word(name: &str, names: &Names<'_>, document: &Equations<'_>) -> bool {
    let (token, count) = names[name];
    let (before, rest) = document.text.split_at(offset(document.text, token));
    let is_operator = |c: char| "+-−*/^=".contains(c);
    count == 1
        && name.len() > 2
        && name.chars().all(|c| c.is_ascii_alphabetic())
        && !before.ends_with(char::is_numeric)
        && !before.trim_end().ends_with(is_operator)
        && !rest[token.len()..].trim_start().starts_with(is_operator)
}

/// Whether a name such as `xy` or `x1x2` falls into others, or into x, y and z, each with any digits.
fn is_product(name: &str, names: &Names<'_>, generators: &[String]) -> bool {
    /// A longer name is no slip.
    const LONGEST: usize = 24;

    let is_factor = |text: &str| {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_usual = ["x", "y", "z"].contains(&stem) || generators.iter().any(|a| a == text);
        names.contains_key(text) || names.contains_key(stem) || is_usual
    };
    let mut starts = vec![0];
    for (end, _) in name.char_indices().take(LONGEST).filter(|(_, c)| c.is_alphabetic()) {
        if starts.iter().any(|&start| is_factor(&name[start..end])) {
            starts.push(end);
        }
    }
    starts[1..].iter().any(|&start| is_factor(&name[start..]))
}

/// An item outside any list that more likely is no equation.
fn doubt_of_items<'a>(document: &Equations<'a>, names: &Names<'_>) -> Option<(&'a str, String)> {
    let items = Vec::from_iter(document.loose.iter().map(|&i| &document.polynomials[i]));
    let first = items.first()?.steps[0].0;
    let is_number = |item: &&&Formula<'_>| matches!(item.steps[..], [(_, Operation::Number(_))]);

    let (token, what) = match items.iter().find(is_number).filter(|_| items.len() > 1) {
        _ if starts_with_list(&items, names) => (first, "this line could list the variables"),
        Some(number) => (number.steps[0].0, "this number could be a count or a characteristic"),
        None if items.iter().all(|item| is_named(item, names)) => {
            (first, "this could be the name of a polynomial")
        }
        None => return None,
    };
    Some((token, format!("{what}, or be part of the equations")))
}

/// Whether the first line has just all the names, and there are further items.
fn starts_with_list(items: &[&Formula<'_>], names: &Names<'_>) -> bool {
    let Some((listed @ [first, ..], [_, ..])) = items.split_at_checked(names.len()) else {
        return false;
    };
    let place = |item: &Formula<'_>| offset(item.text, item.steps[0].0);
    listed.iter().all(|item| matches!(item.steps[..], [(_, Operation::Name(_))]))
        && !first.text[place(first)..place(listed[listed.len() - 1])].contains('\n')
}

/// Whether an item is such as `f1 = x^2` or `i[1] = x^2`, where the name occurs nowhere else.
fn is_named(item: &Formula<'_>, names: &Names<'_>) -> bool {
    let [(token, Operation::Name(name)), value @ .., ("=", _), ("=", _)] = &item.steps[..] else {
        return false;
    };
    let left_side = item.text[offset(item.text, token)..].split('=').next().unwrap_or_default();
    let is_indexed = name.ends_with(']') && !["x", "y", "z"].contains(token);
    left_side.trim() == name
        && names[&**name].1 == 1
        && (is_label(name) || is_indexed)
        && value.iter().any(
            |(_, step)| matches!(step, Operation::Name(other) if !is_label(other) || is_indexed),
        )
}
