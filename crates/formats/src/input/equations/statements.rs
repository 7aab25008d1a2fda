//! What each statement of a file is: a ring, a named polynomial, an ideal, or plain equations.

use super::items::{Item, cut, inner_list, items};
use super::tokens::{Kind, Token, index, outer};
use crate::error::Result;
use crate::input::declaration::{Declaration, is_import};

/// Who wrote the file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum System {
    /// A person, or lexgame.
    #[default]
    Plain,
    Singular,
    Other,
}

#[derive(Default)]
pub(super) struct Document<'a> {
    pub(super) system: System,
    pub(super) variables: Option<Vec<String>>,
    pub(super) fields: Vec<(usize, String)>,
    pub(super) items: Vec<Item<'a>>,
    pub(super) notes: Vec<String>,
    /// The polynomials that have names.
    definitions: Vec<(&'a str, Item<'a>)>,
    ideal: Option<Vec<Item<'a>>>,
}

impl<'a> Document<'a> {
    pub(super) fn read(lines: &[String], tokens: Item<'a>) -> Result<Self> {
        let mut document = Self::default();
        document.take_our_header(lines.first().map_or("", String::as_str));
        let tokens = document.after_msolve_header(tokens);
        for statement in cut(tokens, &[";"]) {
            document.take(statement)?;
        }

        match document.ideal.take() {
            Some(generators) => {
                if let Some(item) = document.items.first() {
                    return Err(item[0].fault("this is outside the ideal that follows"));
                }
                document.items =
                    generators.into_iter().map(|item| document.resolved(item)).collect();
            }
            None => document.items.extend(document.definitions.iter().map(|(_, item)| item)),
        }
        Ok(document)
    }

    /// A basis as text starts with `# lex order with x < y, over GF(7)`.
    fn take_our_header(&mut self, line: &str) {
        let ring = line.strip_prefix("# ").and_then(|line| line.split_once(" order with "));
        if let Some((names, field)) = ring.and_then(|(_, ring)| ring.split_once(", over ")) {
            self.variables = Some(names.split(" < ").map(String::from).collect());
            self.fields.extend(field.split(" with ").next().map(|field| (1, field.into())));
        }
    }

    /// Those files start with a line of variables, and a line with the characteristic.
    fn after_msolve_header(&mut self, tokens: Item<'a>) -> Item<'a> {
        let mut lines = tokens.splitn(3, |token| token.kind == Kind::Break);
        let (Some(names), Some([characteristic]), Some(rest @ [_, ..])) =
            (lines.next(), lines.next(), lines.next())
        else {
            return tokens;
        };
        let is_listed = |(i, token): (usize, &Token<'_>)| {
            if i % 2 == 0 { token.kind == Kind::Name } else { token.is(&[","]) }
        };
        if characteristic.kind != Kind::Number
            || names.len() % 2 == 0
            || !names.iter().enumerate().all(is_listed)
        {
            return tokens;
        }

        self.system = System::Other;
        self.variables = Some(names.iter().step_by(2).map(|name| name.text.into()).collect());
        let field = if characteristic.text == "0" { "Q" } else { characteristic.text };
        self.fields.push((characteristic.place[0] as usize, field.into()));
        rest
    }

    fn take(&mut self, statement: Item<'a>) -> Result<()> {
        let line = statement[0].place[0] as usize;
        if self.takes_declaration(statement, line) {
            return Ok(());
        }
        let statement = self.without_sage_ring(statement);

        let (name, value) =
            assignment(statement).map_or((None, statement), |(name, value)| (Some(name), value));
        let is_ideal = statement[0].is(&["ideal"]) && name.is_some() || is_one_list(value)?;
        let is_variable = |name: &str| {
            self.variables.as_ref().is_none_or(|names| names.iter().any(|other| other == name))
        };
        match name {
            // That is what our own scripts call their standard terms.
            Some("escalier") if is_ideal => {}
            Some(_) if is_ideal && self.ideal.is_some() => {
                return Err(statement[0].fault("a second ideal starts here, and solve reads one"));
            }
            Some(_) if is_ideal => self.ideal = Some(items(value)?),
            _ if self.ideal.is_some() => {
                self.notes.push(format!("line {line} follows the ideal, and is left out"))
            }
            Some(name) if statement[0].is(&["poly"]) || !is_variable(name) => {
                self.definitions.push((name, value))
            }
            None if is_ideal && !self.definitions.is_empty() => self.ideal = Some(items(value)?),
            _ => self.items.extend(items(self.without_label(statement))?),
        }
        Ok(())
    }

    /// Takes a ring, a field, or a line of code that holds no equation.
    fn takes_declaration(&mut self, statement: Item<'a>, line: usize) -> bool {
        /// No declaration has more tokens.
        const LONGEST: usize = 1 << 15;

        if statement.len() > LONGEST {
            return false;
        }
        let text = joined(statement);
        if let Some(Declaration { variables, field }) = Declaration::parse(&text) {
            self.fields.extend(field.map(|field| (line, field)));
            self.variables =
                Some(variables).filter(|names| !names.is_empty()).or(self.variables.take());
            self.system = if text.starts_with("ring ") { System::Singular } else { System::Other };
            return true;
        }
        if text.starts_with("minpoly") && self.system == System::Singular {
            self.fields.push((line, "a modulus".into()));
            return true;
        }
        let names_generators =
            [".gens()", ".gen()", ".inject_variables()"].iter().any(|call| text.ends_with(call));
        is_import(&text) || names_generators || text.starts_with("var(")
    }

    /// Sage prints `Ideal (…) of Multivariate Polynomial Ring in x, y over …`.
    fn without_sage_ring(&mut self, statement: Item<'a>) -> Item<'a> {
        let of = outer(statement)
            .nth(2)
            .filter(|&i| statement[0].is(&["Ideal"]) && statement[i].is(&["of"]));
        let (ideal, ring) = statement.split_at(of.unwrap_or(statement.len()));
        if let Some(names) = ring.split(|token| token.is(&["in", "over"])).nth(1) {
            self.variables = Some(names.iter().step_by(2).map(|name| name.text.into()).collect());
            self.system = System::Other;
        }
        ideal
    }

    /// Singular prints each generator after `_[1]=` or `I[1]=`.
    fn without_label(&self, statement: Item<'a>) -> Item<'a> {
        let Some(number) =
            index(statement).filter(|_| statement.get(4).is_some_and(|mark| mark.is(&["="])))
        else {
            return statement;
        };
        let name = statement[0].text;
        let is_label = match &self.variables {
            Some(names) => !names.contains(&format!("{name}{number}")),
            None => name == "_" || name.starts_with(char::is_uppercase) && name != "X",
        };
        if is_label && statement.len() > 5 { &statement[5..] } else { statement }
    }

    /// The polynomial of a generator that is just its name.
    fn resolved(&self, item: Item<'a>) -> Item<'a> {
        let definition =
            self.definitions.iter().rfind(|(name, _)| matches!(item, [only] if only.text == *name));
        definition.map_or(item, |(_, polynomial)| polynomial)
    }
}

/// The name and the value of `name = value`, `name := value`, `poly name = value` or `ideal name = value`.
fn assignment<'a>(statement: Item<'a>) -> Option<(&'a str, Item<'a>)> {
    let rest = if statement[0].is(&["ideal", "poly"]) { &statement[1..] } else { statement };
    match rest {
        [name, mark, value @ ..]
            if name.kind == Kind::Name && mark.is(&["=", ":="]) && !value.is_empty() =>
        {
            Some((name.text, value))
        }
        _ => None,
    }
}

fn is_one_list(value: Item<'_>) -> Result<bool> {
    Ok(!outer(value).any(|i| value[i].is(&[","])) && inner_list(value)?.is_some())
}

/// The text on one line, with a space wherever there was one.
fn joined(tokens: Item<'_>) -> String {
    let mut text = String::new();
    let mut end = tokens[0].place;
    for token in tokens.iter().filter(|token| token.kind != Kind::Break) {
        text += if token.place == end { "" } else { " " };
        text += token.text;
        end = [token.place[0], token.place[1] + token.text.chars().count() as u32];
    }
    text
}
