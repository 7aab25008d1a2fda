//! The statements of a text, without its declarations.

use lexgame_poly::syntax::{is_name, is_number, offset};

use super::items::{check_brackets, is_operator, items};
use crate::error::Result;
use crate::input::brackets::{Run, split_once};
use crate::input::code::{self, line_of};
use crate::input::declarations::{Author, Declarations, listed};

/// The items between the commas of a statement.
pub(super) type Statement<'a> = Vec<Vec<&'a str>>;

pub(super) fn statements<'a>(
    text: &str,
    part: &'a str,
    declarations: &mut Declarations,
) -> Result<Vec<Statement<'a>>> {
    let mut tokens = code::tokens(text, part)?;
    tokens.dedup_by(|next, last| *next == "\n" && is_operator(last));
    check_brackets(text, &tokens)?;
    let tokens = &tokens[take_msolve_header(text, &tokens, declarations)?..];
    let items = items(text, tokens, declarations.author == Author::Msolve)?;

    let mut statements: Vec<Statement<'a>> = Vec::new();
    let (mut line, mut rest) = (1, text);
    for items in items.chunk_by(|a, b| tokens[a.end..b.start].contains(&",")) {
        let statement = &tokens[items[0].start..items[items.len() - 1].end];
        line += line_of(rest, statement[0]) - 1;
        rest = &rest[offset(rest, statement[0])..];

        // Sage prints `Ideal (…) of Multivariate Polynomial Ring in x, y over …`.
        let printed = split_once(statement, &["of"]).filter(|(ideal, _)| ideal.ends_with(&[")"]));
        let declaration = printed.map_or(statement, |(_, ring)| ring);
        if declarations.take(&with_constants(declaration, &statements), line)? {
            let named = statements.first().and_then(constant);
            statements
                .drain(..usize::from(named.is_some_and(|(name, _)| statement.contains(&name))));
            statements.extend(printed.map(|(ideal, _)| vec![ideal.to_vec()]));
        } else {
            statements.push(items.iter().map(|item| tokens[item.clone()].to_vec()).collect());
        }
    }
    Ok(statements)
}

/// The size of a field may be a number that the first statement has named, as in `p = 7`.
fn with_constants<'a>(statement: Run<'a>, earlier: &'a [Statement<'_>]) -> Vec<&'a str> {
    let constant = earlier.first().and_then(constant);
    let mut tokens = Vec::new();
    for &token in statement.iter().filter(|&&token| token != "\n") {
        match constant.filter(|&(name, _)| name == token) {
            Some((_, value @ [_, _, ..])) => tokens.extend([&["("], value, &[")"]].concat()),
            Some((_, value)) => tokens.extend(value),
            None => tokens.push(token),
        }
    }
    tokens
}

fn constant<'a>(statement: &'a Statement<'_>) -> Option<(&'a str, Run<'a>)> {
    let [name, "=" | ":=", value @ ..] = &statement[0][..] else { return None };
    (statement.len() == 1 && !value.iter().any(|token| is_name(token))).then_some((*name, value))
}

/// Those files start with a line of variables and one with the characteristic. Returns their tokens.
fn take_msolve_header(
    text: &str,
    tokens: Run<'_>,
    declarations: &mut Declarations,
) -> Result<usize> {
    let lines = Vec::from_iter(tokens.splitn(3, |&token| token == "\n"));
    let [names, [p], [_, ..]] = lines[..] else { return Ok(0) };
    let Some(variables) = listed(names).ok().filter(|_| is_number(p)) else { return Ok(0) };
    declarations.line = line_of(text, p);
    declarations.declare_field(if *p == "0" { "Q".into() } else { format!("ZZ/{p}") });
    declarations.declare_ring(Author::Msolve, variables).map(|()| names.len() + 3)
}
