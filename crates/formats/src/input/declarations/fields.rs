//! Fields in the statements of other systems. Each is kept as text, for the caller to make out.

use lexgame_poly::syntax::{is_name, is_number};

use super::state::{Declarations, unknown};
use crate::error::Outcome;
use crate::input::brackets::{Run, inside, is_among};

const FIELDS: &str =
    "QQ RationalField Rationals ZZ Integers IntegerModRing Zmod GF FiniteField GaloisField toField";
/// These may stand for a field that the file does not declare.
const LETTERS: &str = "K k kk F";

impl Declarations {
    /// Whether some tokens start as a field does, and not as an element, an array or a variable.
    pub(super) fn starts_field(&self, tokens: Run<'_>) -> bool {
        match unqualified(tokens.strip_prefix(&["("]).unwrap_or(tokens)) {
            [_, "(", "[", ..] | [_, "(", _, ",", "order", "=", ..] | [] => false,
            [name, "[", next, ..] if self.names_field(name) => !is_number(next),
            [name, ..] => is_among(FIELDS, name),
        }
    }

    fn names_field(&self, name: &str) -> bool {
        self.has_structure(name) || is_among(LETTERS, name)
    }

    pub(in crate::input) fn take_field(&mut self, tokens: Run<'_>) {
        let tokens = unqualified(inside(tokens).unwrap_or(tokens));
        // An earlier ring may be there just to write the modulus in.
        if tokens.contains(&"modulus") && matches!(self.names(), [x] if tokens.contains(&&**x)) {
            (self.variables, self.fields) = (None, Vec::new());
        }
        match tokens {
            // The integers have an image in every field.
            ["ZZ" | "integer"] | ["Integers", "(", ")"] => {}
            [name] if self.names_field(name) => {}
            _ => self.declare_field(tokens.concat()),
        }
        for pair in tokens.windows(2) {
            let name = pair[1].trim_matches(['"', '\'']);
            let is_quoted = name != pair[1] && !is_among("conway primitive random", name);
            if is_name(name) && (is_quoted || is_among("=> [", pair[0])) {
                self.generator.get_or_insert(name.into());
            }
        }
    }

    /// Singular's `7`, `(9, a)` or `(integer, 7)`.
    pub(super) fn singular_field(&mut self, tokens: Run<'_>) {
        match inside(tokens).unwrap_or(tokens) {
            ["0"] => self.declare_field("Q".into()),
            [p] | ["integer", ",", p] if is_number(p) => self.declare_field(format!("ZZ/{p}")),
            [size @ .., ",", name] if is_name(name) && !size.contains(&",") => {
                self.generator = Some((*name).into());
                self.declare_field(format!("GF({})", size.concat()));
            }
            field => self.take_field(field),
        }
    }

    /// Singular's `minpoly`, in which a³ may be `a3`.
    pub(super) fn minimal_polynomial(&mut self, tokens: Run<'_>) -> Outcome<()> {
        let (name, field) =
            self.generator.clone().zip(self.fields.pop()).ok_or("minpoly needs a parameter")?;
        let spelt = |&token: &&str| match token.strip_prefix(&name).map(str::parse::<u32>) {
            Some(Ok(exponent)) => format!("{name}^{exponent}"),
            _ => token.into(),
        };
        let (p, modulus) =
            (field.text.replace("GF", ""), String::from_iter(tokens.iter().map(spelt)));
        self.declare_field(format!("GF(ZZ/{p}[{name}]/({modulus}))"));
        Ok(())
    }

    /// The end of Sage's `Polynomial Ring in x, y over Finite Field of size 7`.
    pub(super) fn field_in_words(&mut self, words: Run<'_>) -> Outcome<()> {
        match words {
            ["Integer", "Ring"] => {}
            ["Rational", "Field"] => self.declare_field("Q".into()),
            ["Finite", "Field", "of", "size", p] | ["Ring", "of", "integers", "modulo", p] => {
                self.declare_field(format!("ZZ/{p}"));
            }
            ["Finite", "Field", "in", name, "of", "size", size @ ..] => {
                self.generator = Some((*name).into());
                self.declare_field(format!("GF({},modulus=usual)", size.concat()));
            }
            _ => return Err(unknown(words)),
        }
        Ok(())
    }
}

/// The tokens without the package of `galois.GF` or `Nemo.QQ`.
pub(super) fn unqualified(tokens: Run<'_>) -> Run<'_> {
    match tokens {
        [package, ".", rest @ ..]
            if is_among("galois np Nemo AbstractAlgebra sympy sp", package) =>
        {
            rest
        }
        _ => tokens,
    }
}
