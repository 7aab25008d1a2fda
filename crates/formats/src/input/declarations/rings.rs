//! The statements that declare something, or that change nothing.
//!
//! ```text
//! Singular            ring R = field, (variables), order     minpoly = modulus
//! Macaulay2, CoCoA    [use] R = field[variables]             K = field
//! Sage, Magma         R.<variables> = field[]                R = PolynomialRing(field, …)
//!                     x, y = R.gens()                        var('x y')
//! Julia               R, (variables) = polynomial_ring(field, …)
//! ```

use lexgame_poly::syntax::{is_name, is_number};

use super::fields::unqualified;
use super::names::{listed, numbered};
use super::state::{Author, Declarations, unknown};
use crate::error::{Error, Outcome, Result};
use crate::input::brackets::{Run, arguments, inside, is_among, outer, split_once};

/// The options of a ring that leave its ideals as they are.
const OPTIONS: &str = "order ordering internal_ordering MonomialOrder implementation sparse";
/// All the names and marks that a global term order may be written with.
const ORDERS: &str = "lp dp Dp wp Wp rp a c C M L Lex GLex GRevLex DegLex DegRevLex Weights Eliminate \
    lex deglex degrevlex TermOrder matrix stack identity_matrix delete_rows True False \
    internal_ordering ( ) [ ] { } , . : =>";

/// The variables of a ring, unless the statement has declared something else.
type Ring = Option<(Author, Vec<String>)>;

impl Declarations {
    /// Takes a statement on this line, if it is one of the above.
    pub(in crate::input) fn take(&mut self, statement: Run<'_>, line: usize) -> Result<bool> {
        let statement = match statement {
            _ if is_inert(statement) => return Ok(true),
            ["use" | "Use" | "setring", rest @ ..] => rest,
            _ => statement,
        };
        let (head, value) = split_once(statement, &["=", ":=", "::="]).unwrap_or((&[], statement));
        self.line = line;
        let Some(outcome) = self.declaration(head, unqualified(value)) else { return Ok(false) };
        if let Some((author, names)) = outcome.map_err(|why| Error::line(line, why))? {
            self.declare_ring(author, names)?;
        }
        Ok(true)
    }

    fn declaration(&mut self, head: Run<'_>, value: Run<'_>) -> Option<Outcome<Ring>> {
        let done = match (head, value) {
            (["ring", name], _) if !value.contains(&"[") => {
                self.structures.push((*name).into());
                return Some(self.singular_ring(value));
            }
            ([], ["Multivariate" | "Univariate", "Polynomial", "Ring", "in", words @ ..]) => {
                let (names, field) = split_once(words, &["over"])?;
                let names = self.field_in_words(field).and_then(|()| listed(names));
                return Some(names.map(|names| Some((Author::Other, names))));
            }
            (["minpoly"], _) if self.author == Author::Singular => self.minimal_polynomial(value),
            (_, ["var" | "symbols", "(", names @ .., ")"]) => self.symbols(head, names),
            ([name], [field, ".", "gen", "(", ")"]) if self.has_structure(field) => {
                self.generator = Some((*name).into());
                Ok(())
            }
            ([_, ..], [ring, ".", "gens", "(", ")"] | ["gens", "(", ring, ")"])
                if self.has_structure(ring) =>
            {
                check_same(head, self.names())
            }
            // Macaulay2 answers a ring with `o1 = R`.
            ([] | [_], [ring] | [ring, ".", "inject_variables", "(", ")"])
                if self.has_structure(ring) && head.iter().all(|name| is_answer(name)) =>
            {
                Ok(())
            }
            (["count"], [_]) if self.author == Author::Lexgame => Ok(()),
            (["solutionCount"] | ["bigint", "solutionCount"], [count]) if is_number(count) => {
                self.mark_script();
                Ok(())
            }
            _ => return self.structure(head, value),
        };
        Some(done.map(|()| None))
    }

    /// A field or a ring, with a name or without.
    fn structure(&mut self, head: Run<'_>, value: Run<'_>) -> Option<Outcome<Ring>> {
        let is_constructor = matches!(
            value,
            ["PolynomialRing" | "polynomial_ring" | "BooleanPolynomialRing", "(", .., ")"]
        );
        let (name, author, generators) = match head {
            _ if !is_constructor && !self.starts_field(value) => return None,
            [] if !matches!(value, [_, "(" | "/" | "[", ..] | ["(", ..]) => return None,
            [] => ("", Author::Other, head),
            [name] | ["ring", name] => (*name, Author::Other, &head[..0]),
            [name, ".", "<", names @ .., ">"] | [name, "<", names @ .., ">"] => {
                (*name, Author::Other, names)
            }
            [name, ",", names @ ..] => (*name, Author::Julia, names),
            _ => return Some(Err(unknown(head))),
        };
        let names = listed(generators).and_then(|generators| match is_constructor {
            true => self.constructor(value, generators).map(Some),
            false => self.adjunction(value, generators),
        });
        self.structures.push(name.into());
        Some(names.map(|names| names.map(|names| (author, names))))
    }

    /// `field[variables]`, or just a field.
    fn adjunction(
        &mut self,
        value: Run<'_>,
        mut names: Vec<String>,
    ) -> Outcome<Option<Vec<String>>> {
        let (field, rest) =
            value.split_at(outer(value).find(|&i| value[i] == "[").unwrap_or(value.len()));
        self.take_field(field);
        if rest.is_empty() {
            self.generator = names.pop().or(self.generator.take());
            return Ok(None);
        }
        let after = || &rest[outer(rest).nth(1).map_or(0, |close| close + 1)..];
        let mut inner = Vec::new();
        for argument in arguments(inside(rest).ok_or_else(|| unknown(after()))?) {
            if !is_option(argument)? {
                inner.extend(listed(argument)?);
            }
        }
        Ok(Some(if names.is_empty() { inner } else { names }))
    }

    /// Sage's `3, 'x'` is x0, x1 and x2. Beside the generators, a string is Magma's order.
    fn constructor(&mut self, value: Run<'_>, mut names: Vec<String>) -> Outcome<Vec<String>> {
        let mut arguments = arguments(&value[2..value.len() - 1]).into_iter();
        if value[0] == "BooleanPolynomialRing" {
            self.declare_field("2".into());
        } else {
            self.take_field(arguments.next().unwrap_or_default());
        }

        let (mut count, mut inner) = (None, Vec::new());
        for argument in arguments {
            match argument {
                [number] if is_number(number) => count = number.parse::<usize>().ok(),
                ["names", "=", list @ ..] => inner = listed(list)?,
                _ if is_option(argument)? => {}
                [name, ..] if is_name(name) => return Err(unknown(argument)),
                _ => inner = listed(argument)?,
            }
        }
        if names.is_empty() {
            names = match (&inner[..], count) {
                ([stem], Some(count @ 2..)) => numbered(stem, 0, count - 1).unwrap_or_default(),
                _ => inner,
            };
        }
        if names.is_empty() || count.is_some_and(|count| count != names.len()) {
            return Err("this ring does not name each of its variables".into());
        }
        Ok(names)
    }

    fn singular_ring(&mut self, value: Run<'_>) -> Outcome<Ring> {
        let [field, names, order] = arguments(value)[..] else {
            return Err("a ring of Singular has a field, variables and an order".into());
        };
        self.singular_field(field);
        check_order(order)?;
        Ok(Some((Author::Singular, listed(names)?)))
    }

    fn symbols(&mut self, head: Run<'_>, names: Run<'_>) -> Outcome<()> {
        let names = listed(names)?;
        if !head.is_empty() {
            check_same(head, &names)?;
        }
        if self.author == Author::Nobody {
            self.variables.get_or_insert((self.line, Vec::new())).1.extend(names);
        }
        Ok(())
    }
}

/// Whether a statement only loads a library, sets how results are shown, or shows a type.
fn is_inert(statement: Run<'_>) -> bool {
    let are_paths = |tokens: Run<'_>, marks: &str| {
        let is_part = |token: &&str| is_name(token) || is_among(marks, token);
        tokens.iter().all(is_part) && tokens.first().is_some_and(|first| is_name(first))
    };
    match statement {
        ["import" | "using", paths @ ..] => are_paths(paths, ". ,"),
        ["from", paths @ ..] => paths.contains(&"import") && are_paths(paths, ". , *"),
        ["use", paths @ ..] => paths.contains(&"::") && are_paths(paths, ":: , * { }"),
        ["LIB" | "needsPackage" | "loadPackage", name]
        | ["needsPackage" | "loadPackage", "(", name, ")"] => name.starts_with('"'),
        ["option", "(", "redSB" | "redTail" | "prot", ")"] | ["short", "=", "0"] => true,
        ["quit" | "exit"] => true,
        [answer, ":", "PolynomialRing"] | [answer, ":", "Ideal", "of", _] => is_answer(answer),
        _ => false,
    }
}

fn is_answer(name: &str) -> bool {
    name.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok())
}

fn is_option(argument: Run<'_>) -> Outcome<bool> {
    match argument {
        [name, "=" | "=>", value @ ..] if is_among(OPTIONS, name) => {
            check_order(value).map(|()| true)
        }
        _ => Ok(false),
    }
}

fn check_order(order: Run<'_>) -> Outcome<()> {
    let is_known =
        |token: &str| is_number(token) || token.starts_with(['"', '\'']) || is_among(ORDERS, token);
    order.iter().position(|token| !is_known(token)).map_or(Ok(()), |i| Err(unknown(&order[i..=i])))
}

fn check_same(head: Run<'_>, names: &[String]) -> Outcome<()> {
    let is_same = listed(head)? == names;
    is_same.then_some(()).ok_or_else(|| "this gives the variables other names".into())
}
