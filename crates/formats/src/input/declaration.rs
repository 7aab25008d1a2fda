//! Lines of code above the data: a ring as Macaulay2, CoCoA, Singular, Sage or Magma declare it.

use super::limits::MAX_VARIABLES;
use super::numerals::is_identifier;

/// What a line declares. It may be just a field.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Declaration {
    pub(super) variables: Vec<String>,
    /// As it is written.
    pub(super) field: Option<String>,
}

/// No declaration is longer, so a long row is never searched for one.
const LONGEST: usize = 1 << 16;
const FIELDS: [&str; 6] = ["QQ", "ZZ/", "GF", "FiniteField", "RationalField", "Zmod"];

/// The text without the prompt of an interactive session.
pub(super) fn without_prompt(text: &str) -> &str {
    let text = text.trim_start();
    let numbered = |prefix: &str, end: &str| {
        let rest = text.strip_prefix(prefix)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.strip_prefix(end).filter(|_| after.len() < rest.len())
    };
    let fixed =
        ["sage:", "....:", ">>>", "... ", "> "].iter().find_map(|prompt| text.strip_prefix(prompt));
    fixed
        .or(numbered("i", " :"))
        .or(numbered("In [", "]:"))
        .or(numbered("Out[", "]:"))
        .unwrap_or(text)
        .trim_start()
}

/// Whether a line only loads a library.
pub(super) fn is_import(text: &str) -> bool {
    let text = without_prompt(text);
    ["import ", "needsPackage", "loadPackage", "LIB \""].iter().any(|start| text.starts_with(start))
        || text.starts_with("from ") && text.contains(" import ")
        || text.starts_with("use ") && text.contains("::") && !text.contains("::=")
}

impl Declaration {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = without_prompt(text).trim_end_matches([';', ' ']);
        if text.len() > LONGEST {
            return None;
        }
        let (head, ring) = match text.split_once('=').filter(|(head, _)| !head.contains('[')) {
            Some((head, ring)) => (head, ring.trim()),
            None => {
                ("", text.strip_prefix("use ").or(text.strip_prefix("Use ")).unwrap_or(text).trim())
            }
        };
        let generators = head.split_once('<').and_then(|(_, rest)| names(rest.split_once('>')?.0));

        if head.starts_with("ring ")
            && let [field, variables, _, ..] = arguments(ring)[..]
        {
            let field = arguments(unwrapped(field));
            let field = match field[..] {
                ["0"] => Some("Q"),
                [order, _] => Some(order).filter(|order| order.contains('^')),
                _ => field.first().copied(),
            };
            return Some(Self {
                variables: names(unwrapped(variables))?,
                field: field.map(String::from),
            });
        }
        if let Some(call) = ring.strip_prefix("PolynomialRing") {
            let arguments = arguments(unwrapped(call));
            let variables = generators.or_else(|| quoted_names(&arguments[1..]))?;
            return Some(Self { variables, field: Some(arguments[0].into()) });
        }
        let is_field = |text: &str| FIELDS.iter().any(|field| unwrapped(text).starts_with(field));
        let Some((field, rest)) = ring.split_once('[') else {
            let has_element = ring.contains(")(") || ring.replace(' ', "").contains(",order=");
            let is_declared = !head.is_empty() && is_field(ring) && !has_element;
            return is_declared.then(|| Self { variables: Vec::new(), field: Some(ring.into()) });
        };
        let is_letter = ["K", "k", "kk", "F"].contains(&field.trim()) && !head.is_empty();
        if !is_field(field) && !is_letter
            || field.matches('(').count() != field.matches(')').count()
        {
            return None;
        }
        let variables = generators.or_else(|| names(&rest[..rest.rfind(']')?]))?;
        Some(Self { variables, field: Some(unwrapped(field).into()) })
    }
}

fn unwrapped(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(text)
}

/// The parts between the commas that are outside all brackets and quotes.
fn arguments(text: &str) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0, false);
    let ends_argument = |c: char| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            '"' | '\'' => is_quoted = !is_quoted,
            _ => {}
        }
        c == ',' && depth == 0 && !is_quoted
    };
    text.split(ends_argument).map(str::trim).collect()
}

/// Sage's `'x,y'` or `['x', 'y']`, or its `3, 'x'` for x0, x1 and x2.
fn quoted_names(arguments: &[&str]) -> Option<Vec<String>> {
    let list = arguments
        .iter()
        .map(|a| a.trim_start_matches("names="))
        .find(|a| a.starts_with(['\'', '"', '[', '(']))?;
    let listed = names(&list.replace(['[', ']', '(', ')'], ""))?;
    match (&listed[..], arguments.iter().find_map(|argument| argument.parse::<usize>().ok())) {
        ([stem], Some(count @ 2..)) => numbered(stem, 0, count - 1),
        _ => Some(listed),
    }
}

/// A list of names and ranges. What follows them, such as `MonomialOrder => Lex`, is left out.
fn names(text: &str) -> Option<Vec<String>> {
    let (text, mut names) = (text.replace(['\'', '"'], ""), Vec::new());
    for item in arguments(&text).into_iter().take_while(|item| !item.contains('=')) {
        let item = item.replace(['_', '[', ']', '(', ')'], "");
        match item.split_once("..") {
            Some((first, last)) => names.extend(range(first.trim(), last.trim())?),
            None => names.push(Some(item).filter(|name| is_identifier(name))?),
        }
        (names.len() <= MAX_VARIABLES).then_some(())?;
    }
    (!names.is_empty()).then_some(names)
}

/// `x1..3`, `x1..x3` or `a..d`.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    if stem.len() == first.len() {
        let letters = first.parse::<char>().ok()?..=last.parse().ok()?;
        return letters.map(|c| c.is_ascii_alphabetic().then(|| c.into())).collect();
    }
    numbered(stem, first[stem.len()..].parse().ok()?, last.trim_start_matches(stem).parse().ok()?)
}

fn numbered(stem: &str, first: usize, last: usize) -> Option<Vec<String>> {
    let fits = is_identifier(stem) && last.checked_sub(first)? < MAX_VARIABLES;
    fits.then(|| (first..=last).map(|i| format!("{stem}{i}")).collect())
}
