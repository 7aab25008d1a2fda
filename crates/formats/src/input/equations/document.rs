//! Which polynomials of a file are its equations.
//!
//! ```text
//! statement = declaration | [ "ideal" ] name "=" list | list | query "(" list ")" | item { "," item }
//! item      = [ "poly" ] name "=" polynomial | name "[" digits "]" "=" polynomial | equation
//! ```
//!
//! The equations are those of the one list that no other statement uses. With no list they are the
//! items, which are all named or all not.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use lexgame_poly::syntax::{self, Formula, Operation, is_name};
use lexgame_poly::{Error as PolyError, Syntax};

use super::items::items;
use super::lists::{is_wrapper, unwrapped, without_query};
use super::statements::{Statement, statements};
use super::texts::Texts;
use crate::error::{Error, Result, glimpse, quoted};
use crate::input::brackets::{Run, is_among, split_once};
use crate::input::code::fault;
use crate::input::declarations::{Author, Declarations, canonical};
use crate::input::limits::{MAX_NESTING, MAX_OPERATIONS};

/// The lists of our own scripts that are no equations.
const REMARKS: [&str; 3] = ["escalier", "hilbertValues", "generatorDegrees"];

/// The polynomials of some texts, whose tokens are slices of one text.
#[derive(Debug, Default)]
pub struct Equations<'a> {
    /// That text.
    pub text: &'a str,
    /// What they declare.
    pub declarations: Declarations,
    /// They have Singular's keywords or labels, and so may have `x2y` for x²y.
    pub is_singular: bool,
    /// All of them.
    pub polynomials: Vec<Formula<'a>>,
    /// The places of those that are equations.
    pub chosen: Vec<usize>,
    /// The places of those that stand in no list.
    pub loose: Vec<usize>,
    /// The variables, if they are given or declared.
    known: Option<HashSet<String>>,
    texts: Option<&'a Texts>,
    /// The definitions of the text in hand, and the last of each name.
    definitions: Vec<Definition<'a>>,
    names: HashMap<&'a str, usize>,
    /// Those that have been copied from definitions.
    operations: usize,
}

#[derive(Debug)]
struct Definition<'a> {
    /// Its name, or else its first token.
    token: &'a str,
    polynomials: Vec<usize>,
    is_list: bool,
    is_used: bool,
}

impl<'a> Equations<'a> {
    /// Reads the texts, in the given variables unless there are none.
    ///
    /// # Errors
    /// A text has something that the grammar lacks, or could be read in two ways.
    pub fn parse(texts: &'a Texts, given: &[String]) -> Result<Self> {
        let (text, mut declarations) = (&texts.text, texts.declarations.clone());
        let parts = texts.parts().map(|part| statements(text, part, &mut declarations));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let mut document = Self { text, declarations, texts: Some(texts), ..Self::default() };

        let names = if given.is_empty() { document.declarations.names() } else { given };
        let known = names.iter().map(|name| canonical(name));
        document.known = (!names.is_empty()).then(|| known.collect());
        document.is_singular = document.declarations.author == Author::Singular;
        for statements in &parts {
            let has_list = statements.iter().any(|items| document.list_statement(items).is_some());
            let loose = document.loose.len();
            for items in statements {
                document.statement(items, has_list)?;
            }
            document.choose_equations(loose)?;
        }
        Ok(document)
    }

    /// The error for a fault at one of the tokens.
    pub fn fault(&self, token: &str, why: impl Display) -> Error {
        fault(self.text, token, why)
    }

    /// The error for what `poly` finds wrong with the polynomial that has this token.
    pub fn fault_in(&self, token: &str, error: PolyError) -> Error {
        let PolyError::Syntax { position, cause } = error else { return self.fault(token, error) };
        let start = self.text.char_indices().nth(position).map_or(self.text.len(), |(at, _)| at);
        let rest = &self.text[start..];
        match (&cause, syntax::tokens(rest).next()) {
            (Syntax::UnknownCall(name), _) if is_wrapper(name) => self.fault(rest, NO_FORMULA),
            (Syntax::Expected(_), Some(next)) if next != "\n" => {
                self.fault(rest, format_args!("{cause}, and not {}", shown(next)))
            }
            _ => self.fault(rest, cause),
        }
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
                return Err(self.fault(item[0], "the lists are nested too deeply"));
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
        let is_stem = |name: &str, known: &HashSet<String>| {
            known.iter().any(|x| x.trim_end_matches(char::is_numeric) == name)
        };
        let (token, value) = match *item {
            ["poly", name, "=", ref value @ ..] | [name, ":=", ref value @ ..] if is_name(name) => {
                if is_variable(name) == Some(true) {
                    return Err(self.fault(name, "a variable cannot be given a value"));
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
                if self.known.as_ref().map_or(name == "_", |known| !is_stem(name, known)) =>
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
        for (token, mut operation) in typed.steps {
            let original = self.texts.and_then(|texts| texts.name_of_alias(token));
            if let (Operation::Name(name), Some(original)) = (&mut operation, original) {
                *name = original.into();
            }
            let is_plain_name = matches!(&operation, Operation::Name(name) if name == token);
            let Some(&i) = self.names.get(token).filter(|_| is_plain_name) else {
                steps.push((token, operation));
                continue;
            };
            let Definition { is_list: false, polynomials, is_used, .. } = &mut self.definitions[i]
            else {
                return Err(self.fault(token, NO_FORMULA));
            };
            *is_used = true;
            steps.extend_from_slice(&self.polynomials[polynomials[0]].steps);
            self.operations += self.polynomials[polynomials[0]].steps.len();
            if self.operations > MAX_OPERATIONS {
                let why = format!("names may stand for at most {MAX_OPERATIONS} operations in all");
                return Err(self.fault(token, why));
            }
        }
        self.polynomials.push(Formula { text: self.text, steps });
        Ok(self.polynomials.len() - 1)
    }

    fn refusal(&self, item: Run<'_>, error: PolyError) -> Error {
        let value = if let [_, "=" | ":=", value @ ..] = item { value } else { item };
        let name = match value {
            [name, next, ..]
                if name.len() > 2 && is_name(name) && (is_name(next) || *next == "{") =>
            {
                name
            }
            [.., ".", name, "(", ")"] | [_, ".", name, ..] => name,
            _ => return self.fault_in(self.text, error),
        };
        self.fault(name, format_args!("{} starts nothing that lexgame reads", shown(name)))
    }

    /// Takes the equations of the text in hand, whose loose ones start at this place.
    fn choose_equations(&mut self, first_loose: usize) -> Result<()> {
        let definitions = std::mem::take(&mut self.definitions);
        self.names.clear();
        let has_used_name = definitions.iter().any(|definition| definition.is_used);
        let (lists, named): (Vec<_>, Vec<_>) =
            definitions.iter().filter(|other| !other.is_used).partition(|other| other.is_list);
        let loose = &self.loose[first_loose..];
        let refuse = |token: &str, why: &str| Err(self.fault(token, why));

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
        self.chosen.extend(loose);
        self.chosen.extend(lists.iter().chain(&named).flat_map(|chosen| &chosen.polynomials));
        Ok(())
    }
}

const NO_FORMULA: &str = "a list of polynomials cannot be part of a formula";

/// Whether a name is one that people give to a polynomial.
pub fn is_label(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    is_among("f g h p q e eq eqn equation pol poly", &stem.to_lowercase())
        || stem.len() == 1 && ("A"..="V").contains(&stem)
}

/// A number may be a secret.
fn shown(token: &str) -> String {
    if is_name(token) { quoted(token) } else { glimpse(token) }
}
