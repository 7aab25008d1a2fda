//! The statements of a file, and which of their polynomials are its equations.
//!
//! ```text
//! statement = declaration | [ "ideal" ] name "=" list | list | query "(" list ")" | item { "," item }
//! item      = [ "poly" ] name "=" polynomial | name "[" digits "]" "=" polynomial | equation
//! ```
//!
//! The equations are those of the one list that no other statement uses. With no list they are the
//! items, which are all named or all not.

use std::collections::{HashMap, HashSet};

use lexgame_poly::syntax::{self, Formula, Operation, is_name, is_number};
use lexgame_poly::{Error as PolyError, Syntax};

use super::items::{check_brackets, is_operator, items};
use super::lists::{is_wrapper, unwrapped, without_query};
use crate::error::{Error, Result, glimpse, quoted};
use crate::input::brackets::{Run, is_among, split_once};
use crate::input::code::{self, fault, line_of};
use crate::input::declarations::{Declarations, System, canonical, listed};
use crate::input::limits::{MAX_NESTING, MAX_OPERATIONS};
use crate::ring::Description;

/// The lists of our own scripts that are no equations.
const REMARKS: [&str; 3] = ["escalier", "hilbertValues", "generatorDegrees"];

#[derive(Default)]
pub(super) struct Document<'a> {
    pub(super) text: &'a str,
    pub(super) declarations: Declarations,
    /// It has Singular's keywords or labels, and so may have `x2y` for x²y.
    pub(super) is_singular: bool,
    /// The equations that stand in no list.
    pub(super) loose: Vec<usize>,
    pub(super) polynomials: Vec<Formula<'a>>,
    equations: Vec<usize>,
    /// The variables, if they are given or declared.
    pub(super) known: Option<HashSet<String>>,
    /// The definitions of the text in hand, and the last of each name.
    definitions: Vec<Definition<'a>>,
    names: HashMap<&'a str, usize>,
    /// Those that have been copied from definitions.
    operations: usize,
}

struct Definition<'a> {
    /// Its name, or else its first token.
    token: &'a str,
    polynomials: Vec<usize>,
    is_list: bool,
    is_used: bool,
}

/// The items of a statement.
type Statement<'a> = Vec<Vec<&'a str>>;

impl<'a> Document<'a> {
    pub(super) fn read(
        text: &'a str,
        parts: &[&'a str],
        declarations: Declarations,
        given: &[String],
    ) -> Result<Self> {
        let mut document = Self { text, declarations, ..Self::default() };
        let parts = parts.iter().map(|part| document.without_declarations(part));
        let parts = parts.collect::<Result<Vec<_>>>()?;

        let names = if given.is_empty() { document.declarations.names() } else { given };
        let known = names.iter().map(|name| canonical(name));
        document.known = (!names.is_empty()).then(|| known.collect());
        document.is_singular = document.declarations.system == System::Singular;
        for statements in &parts {
            let has_list = statements.iter().any(|items| document.list_statement(items).is_some());
            let loose = document.loose.len();
            for items in statements {
                document.statement(items, has_list)?;
            }
            document.choose_equations(loose)?;
        }
        document.equations.sort_unstable();
        Ok(document)
    }

    /// Each polynomial, and whether it is one of the equations.
    pub(super) fn formulas(&self) -> impl Iterator<Item = (&Formula<'a>, bool)> {
        (0..).zip(&self.polynomials).map(|(i, f)| (f, self.equations.binary_search(&i).is_ok()))
    }

    /// A generator that has a name in the file has no other. Sage calls one with none by its degree.
    pub(super) fn generators(&self, field: &Description) -> Vec<String> {
        let mut names = field.generators().to_vec();
        if let Some(name) = &self.declarations.generator {
            names.retain(|other| other == name);
        } else if self.declarations.system == System::Other && !names.is_empty() {
            names.push(format!("z{}", field.coefficients().len() - 1));
        }
        names
    }

    /// Takes the declarations of a text, and returns its other statements.
    fn without_declarations(&mut self, part: &'a str) -> Result<Vec<Statement<'a>>> {
        let mut tokens = code::tokens(self.text, part)?;
        tokens.dedup_by(|next, last| *next == "\n" && is_operator(last));
        check_brackets(self.text, &tokens)?;
        let tokens = self.after_msolve_header(&tokens)?;
        let items = items(self.text, tokens, self.declarations.system == System::Msolve)?;

        let mut statements: Vec<Statement<'a>> = Vec::new();
        let (mut line, mut counted) = (1, self.text);
        for items in items.chunk_by(|a, b| tokens[a.end..b.start].contains(&",")) {
            let statement = &tokens[items[0].start..items[items.len() - 1].end];
            line += line_of(counted, statement[0]) - 1;
            counted = &counted[syntax::offset(counted, statement[0])..];

            // Sage prints `Ideal (…) of Multivariate Polynomial Ring in x, y over …`.
            let printed =
                split_once(statement, &["of"]).filter(|(ideal, _)| ideal.ends_with(&[")"]));
            let declaration = printed.map_or(statement, |(_, ring)| ring);
            if !self.take_declaration(declaration, line, &mut statements)? {
                statements.push(items.iter().map(|item| tokens[item.clone()].to_vec()).collect());
            } else if let Some((ideal, _)) = printed {
                statements.push(vec![ideal.to_vec()]);
            }
        }
        Ok(statements)
    }

    /// The size of a field may be a number that the first statements have named, as in `p = 7`.
    fn take_declaration(
        &mut self,
        statement: Run<'_>,
        line: usize,
        earlier: &mut Vec<Statement<'a>>,
    ) -> Result<bool> {
        fn constant<'a>(statement: &'a Statement<'_>) -> Option<(&'a str, Run<'a>)> {
            let [item] = &statement[..] else { return None };
            let [name, "=" | ":=", value @ ..] = &item[..] else { return None };
            value.iter().all(|token| !is_name(token)).then_some((*name, value))
        }
        let constants = Vec::from_iter(earlier.iter().take(4).map_while(constant));
        let mut tokens = Vec::new();
        for token in statement.iter().filter(|&&token| token != "\n") {
            match constants.iter().find(|(name, _)| name == token) {
                Some((_, [value])) => tokens.push(*value),
                Some((_, value)) => tokens.extend([&["("], *value, &[")"]].concat()),
                None => tokens.push(*token),
            }
        }
        let is_taken = self.declarations.take(&tokens, line)?;
        if is_taken && !constants.is_empty() {
            earlier
                .retain(|other| constant(other).is_none_or(|(name, _)| !statement.contains(&name)));
        }
        Ok(is_taken)
    }

    /// Those files start with a line of variables, and a line with the characteristic.
    fn after_msolve_header<'b>(&mut self, tokens: &'b [&'a str]) -> Result<&'b [&'a str]> {
        let mut lines = tokens.splitn(3, |&token| token == "\n");
        if let (Some(names), Some([p]), Some(rest @ [_, ..])) =
            (lines.next(), lines.next(), lines.next())
            && is_number(p)
            && let Ok(variables) = listed(names)
        {
            self.declarations.line = line_of(self.text, p);
            let size = if *p == "0" { "Q".into() } else { format!("ZZ/{p}") };
            self.declarations.declare_field(size);
            return self.declarations.declare_ring(System::Msolve, variables).map(|()| rest);
        }
        Ok(tokens)
    }

    /// The name or else the first token of a statement that is a list, and the first item of that.
    fn list_statement<'b>(&self, items: &'b Statement<'a>) -> Option<(&'a str, &'b [&'a str])> {
        let is_list = |value: Run<'_>| {
            let is_named = matches!(value, [name] if self.list_named(name).is_some());
            items.len() == 1 && (is_named || unwrapped(value, &self.declarations).is_some())
        };
        match items[0][..] {
            [name, "=" | ":=", ..] | [_, name, "=", ..] if !is_name(name) => None,
            ["ideal" | "intvec", name, "=", ref value @ ..] => Some((name, value)),
            [name, "=" | ":=", ref value @ ..]
                if is_list(value) || self.list_named(name).is_some() =>
            {
                Some((name, value))
            }
            ref item => Some((item[0], without_query(item))).filter(|(_, list)| is_list(list)),
        }
    }

    fn list_named(&self, name: &str) -> Option<usize> {
        self.names.get(name).copied().filter(|&i| self.definitions[i].is_list)
    }

    fn statement(&mut self, items: &Statement<'a>, has_list: bool) -> Result<()> {
        self.is_singular |= matches!(items[0][..], ["ideal" | "poly", _, "=", ..]);
        let Some((token, first)) = self.list_statement(items) else {
            return items.iter().try_for_each(|item| self.item(item, has_list));
        };
        let mut polynomials = Vec::new();
        for item in [first].into_iter().chain(items[1..].iter().map(Vec::as_slice)) {
            self.list(item, 0, &mut polynomials)?;
        }
        polynomials.sort_unstable();
        polynomials.dedup();

        let is_used = REMARKS.contains(&token);
        if is_used {
            self.declarations.mark_script();
        }
        if split_once(&items[0], &["=", ":="]).is_some() {
            self.names.insert(token, self.definitions.len());
        }
        self.definitions.push(Definition { token, polynomials, is_list: true, is_used });
        Ok(())
    }

    /// Adds the polynomials of an item of a list, which may be a list itself.
    fn list(&mut self, item: &[&'a str], depth: usize, found: &mut Vec<usize>) -> Result<()> {
        if let [name] = item
            && let Some(&i) = self.names.get(name)
        {
            self.definitions[i].is_used = true;
            found.extend(&self.definitions[i].polynomials);
        } else if let Some((list, needs_marks)) = unwrapped(item, &self.declarations) {
            if depth == MAX_NESTING {
                return Err(fault(self.text, item[0], "the lists are nested too deeply"));
            }
            for item in items(self.text, list, needs_marks)? {
                self.list(&list[item], depth + 1, found)?;
            }
        } else {
            found.push(self.polynomial(item)?);
        }
        Ok(())
    }

    fn item(&mut self, item: &[&'a str], has_list: bool) -> Result<()> {
        let is_variable =
            |name: &str| self.known.as_ref().map(|known| known.contains(&canonical(name)));
        let (token, value) = match *item {
            ["poly", name, "=", ref value @ ..] | [name, ":=", ref value @ ..] if is_name(name) => {
                if is_variable(name) == Some(true) {
                    return Err(fault(self.text, name, "a variable cannot be given a value"));
                }
                (name, value)
            }
            [name, "=", ref value @ ..]
                if is_name(name) && is_variable(name).map_or(has_list, |is| !is) =>
            {
                (name, value)
            }

            // Singular prints each generator after `_[1]=` or `I[1]=`.
            [name, "[", _, "]", "=", ref value @ ..]
                if is_variable(&item[..4].concat()).map_or(name == "_", |is| !is) =>
            {
                self.is_singular = true;
                let polynomial = self.polynomial(value)?;
                self.loose.push(polynomial);
                return Ok(());
            }
            _ => return self.polynomial(item).map(|polynomial| self.loose.push(polynomial)),
        };
        let polynomials = vec![self.polynomial(value)?];
        self.names.insert(token, self.definitions.len());
        self.definitions.push(Definition { token, polynomials, is_list: false, is_used: false });
        Ok(())
    }

    /// Reads one, puts each named polynomial in the place of its name, and returns its number.
    fn polynomial(&mut self, item: &[&'a str]) -> Result<usize> {
        let typed =
            Formula::of_equation(self.text, item).map_err(|error| self.refusal(item, error))?;
        let mut steps = Vec::with_capacity(typed.steps.len());
        for (token, operation) in typed.steps {
            let is_plain_name = matches!(&operation, Operation::Name(name) if name == token);
            let Some(&i) = self.names.get(token).filter(|_| is_plain_name) else {
                steps.push((token, operation));
                continue;
            };
            let Definition { is_list: false, polynomials, is_used, .. } = &mut self.definitions[i]
            else {
                return Err(fault(self.text, token, NO_FORMULA));
            };
            *is_used = true;
            steps.extend_from_slice(&self.polynomials[polynomials[0]].steps);
            self.operations += self.polynomials[polynomials[0]].steps.len();
            if self.operations > MAX_OPERATIONS {
                let why = format!("names may stand for at most {MAX_OPERATIONS} operations in all");
                return Err(fault(self.text, token, why));
            }
        }
        self.polynomials.push(Formula { text: self.text, steps });
        Ok(self.polynomials.len() - 1)
    }

    fn refusal(&self, item: Run<'_>, error: PolyError) -> Error {
        let PolyError::Syntax { position, cause } = error else { return Error::data(error) };
        let unknown = |name: &str| {
            fault(
                self.text,
                name,
                format_args!("{} starts nothing that lexgame reads", quoted(name)),
            )
        };
        match (item, &cause) {
            (_, Syntax::UnknownCall(name)) if is_wrapper(name) => {
                at_position(self.text, position, &NO_FORMULA)
            }
            ([name, next, ..] | [_, "=" | ":=", name, next, ..], Syntax::Expected(_))
                if name.len() > 2 && is_name(name) && (is_name(next) || *next == "{") =>
            {
                unknown(name)
            }
            ([.., ".", name, "(", ")"] | [_, ".", name, ..] | [_, "=", _, ".", name, ..], _) => {
                unknown(name)
            }
            _ => at_position(self.text, position, &cause),
        }
    }

    /// Takes the equations of the text in hand, whose loose ones start at this place.
    fn choose_equations(&mut self, first_loose: usize) -> Result<()> {
        let definitions = std::mem::take(&mut self.definitions);
        self.names.clear();
        let has_used_name = definitions.iter().any(|definition| definition.is_used);
        let (lists, named): (Vec<_>, Vec<_>) =
            definitions.iter().filter(|other| !other.is_used).partition(|other| other.is_list);
        let loose = &self.loose[first_loose..];
        let refuse = |token: &str, why: &str| Err(fault(self.text, token, why));

        let is_equation = |definition: &Definition<'_>| {
            let steps = &self.polynomials[definition.polynomials[0]].steps;
            let has_name = steps.iter().any(|(_, step)| matches!(step, Operation::Name(_)));
            let is_alone = lists.is_empty() && loose.is_empty() && !has_used_name;
            is_alone && has_name && (is_label(definition.token) || self.is_singular)
        };
        if let Some(stray) = named.iter().find(|definition| !is_equation(definition)) {
            let why = format!("{} is no variable, and is in no ideal", quoted(stray.token));
            return refuse(stray.token, &why);
        }
        if let Some(second) = lists.iter().find(|list| list.polynomials != lists[0].polynomials) {
            return refuse(second.token, "a second ideal starts here, and solve reads one");
        }
        if let (Some(_), Some(&outside)) = (lists.first(), loose.first()) {
            let token = self.polynomials[outside].steps[0].0;
            return refuse(token, &format!("{} is outside the ideal", shown(token)));
        }
        self.equations.extend(loose);
        self.equations.extend(lists.iter().chain(&named).flat_map(|chosen| &chosen.polynomials));
        Ok(())
    }
}

const NO_FORMULA: &str = "a list of polynomials cannot be part of a formula";

/// Whether a name is one that people give to a polynomial.
pub(super) fn is_label(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    is_among("f g h p q e eq eqn equation pol poly", &stem.to_lowercase())
}

/// The error for a fault after so many characters.
pub(super) fn at_position(text: &str, position: usize, why: &dyn std::fmt::Display) -> Error {
    let rest = text.char_indices().nth(position).map_or(&text[text.len()..], |(at, _)| &text[at..]);
    let why = why.to_string();
    match syntax::tokens(rest).next().filter(|&next| why.starts_with("expected") && next != "\n") {
        Some(next) => fault(text, rest, format_args!("{why}, and not {}", shown(next))),
        None => fault(text, rest, why),
    }
}

/// A number may be a secret.
fn shown(token: &str) -> String {
    if is_name(token) { quoted(token) } else { glimpse(token) }
}
