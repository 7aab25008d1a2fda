//! Results as scripts for Singular, Macaulay2 and Sage. All three list the greatest variable first.

use std::io::{self, Write};

use lexgame_poly::{Order, Term};

use super::names::{is_symbol, numbered};
use super::notation::{Notation, write_joined};
use super::polynomials::Polynomials;
use super::report::{INCOMPLETE, Report, Section};
use super::rows::Rows;
use super::sums::groups;
use crate::error::{Error, Result};
use crate::ring::Ring;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum System {
    Singular,
    Macaulay2,
    Sage,
}
use System::{Macaulay2, Sage, Singular};

/// Beyond so many terms, lists take a form that loads in linear time. Singular walks a flat list for
/// each item, so it gets parts. Sage copies a file for each number in it, so it gets a string.
const LONG: usize = 32;
/// The items in a part.
const PART: usize = 256;

pub(super) fn write(report: &Report<'_, '_>, system: System, out: &mut dyn Write) -> Result<()> {
    let ring = report.ring;
    // A column's name becomes code only if no system could take it for anything but a variable.
    let is_safe = |name: &String| {
        is_symbol(name)
            && name.starts_with(char::is_lowercase)
            && (name != "a" || ring.field.extension.is_none())
    };
    let keeps_names = ring.variables.iter().all(is_safe);
    let notation = Notation::script(
        if keeps_names { ring.variables.clone() } else { numbered(ring.variables.len()) },
        ring.field.extension.clone(),
    )
    .over(ring);
    out.write_all(declaration(report, system, &notation.names)?.as_bytes())?;
    let comment = ["//", "--", "#"][system as usize];
    if !keeps_names {
        for (name, column) in notation.names.iter().zip(&ring.variables) {
            writeln!(out, "{comment} {name} is the column \"{}\"", column.escape_default())?;
        }
    }

    let is_long = report.escalier.is_none_or(|escalier| escalier.len() > LONG);
    let script = Script { system, notation: &notation, is_long };
    if let Some(escalier) = report.escalier {
        script.terms("escalier", escalier, out)?;
    }
    for (key, section) in &report.sections {
        let name = &*name(key);
        for remark in report.remarks(section) {
            writeln!(out, "{comment} {remark}")?;
        }
        match section {
            Section::Correspondence | Section::Conditions(_) | Section::Unchecked => {}
            Section::Terms(terms) => script.terms(name, terms, out)?,
            Section::Number(number) => {
                writeln!(out, "{}{name} = {number};", ["int ", "", ""][system as usize])?
            }
            Section::Count(count) => {
                writeln!(out, "{}{name} = {count};", ["bigint ", "", ""][system as usize])?
            }
            Section::Measure(number) => {
                // Singular has no infinity, and its own `vdim` says −1.
                let infinite = ["-1", "infinity", "Infinity"][system as usize];
                let (kind, value) = (["bigint ", "", ""][system as usize], number.as_deref());
                let name = camel_case(&format!("system_{key}"));
                writeln!(out, "{kind}{name} = {};", value.unwrap_or(infinite))?
            }
            Section::Incomplete => writeln!(out, "{comment} {INCOMPLETE}")?,
            Section::Numbers(numbers) => script.numbers(name, numbers, out)?,
            Section::Polynomials(..)
            | Section::Messages(..)
            | Section::Masks(_)
            | Section::Sums(_) => {
                let polynomials = Polynomials::new(&notation, report, section);
                script.list(name, 0..polynomials.len(), out, |row, out| {
                    polynomials.write_grouped(row, out)
                })?;
            }
            Section::Lists(_, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                for (i, list) in (1..).zip(groups(sizes)) {
                    script.list(&format!("{name}{i}"), list, out, |row, out| {
                        polynomials.write_grouped(row, out)
                    })?;
                }
            }
            Section::Products(_, _, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                script.list(name, groups(sizes), out, |factors, out| {
                    polynomials
                        .product(factors)
                        .try_for_each(|piece| out.write_all(piece.as_bytes()))
                })?;
            }
            Section::Cones(cones) => {
                for (i, (weights, escalier, corners)) in (1..).zip(cones) {
                    script.numbers(&format!("weights{i}"), weights, out)?;
                    script.terms(&format!("escalier{i}"), escalier, out)?;
                    script.terms(&format!("corners{i}"), corners, out)?;
                }
            }
            Section::Separators(get) => {
                script.list(name, (0..).map_while(get), out, |q, out| {
                    write!(out, "{}", notation.factored(&q))
                })?
            }
            Section::Symbols(rows, _)
            | Section::Codewords(rows)
            | Section::Points(rows)
            | Section::Matrix(rows) => {
                script.matrix(name, rows, out)?;
            }
            Section::Matrices(get) => {
                for variable in 0..ring.variables.len() {
                    script.matrix(&format!("A{}", variable + 1), &get(variable)?, out)?;
                }
            }
        }
    }
    Ok(())
}

/// A key in camel case, unless that is taken in one system or another.
fn name(key: &str) -> String {
    let free = match key {
        "basis" | "factored" => "G",
        "evaluation" => "B",
        "inverse" => "C",
        "terms" | "length" | "dimension" => &format!("code_{key}"),
        "count" | "points" => &format!("solution_{key}"),
        "errors" => "errorRadius",
        "generator" => "generatorMatrix",
        "hilbert_function" => "hilbertValues",
        "at" => "atPoints",
        "values" => "atValues",
        "degree" => "topDegree",
        "degrees" => "outputDegrees",
        other => other,
    };
    camel_case(free)
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

/// The field K and the ring R.
fn declaration(report: &Report<'_, '_>, system: System, names: &[String]) -> Result<String> {
    let Ring { field, order, .. } = report.ring;
    let variables = Vec::from_iter(names.iter().rev().map(String::as_str)).join(", ");
    if matches!(order, Order::Weighted(weights) if weights.iter().any(|&weight| i32::try_from(weight).is_err()))
    {
        return Err(Error::usage(
            "a script can have weights below 2^31 only: divide them, or give --format json",
        ));
    }
    let (order, prime) = (spell_order(order, system), field.prime.as_deref());
    Ok(match system {
        Singular => {
            let (coefficients, minpoly) = match (prime, field.modulus()) {
                (None, _) => ("0".into(), String::new()),
                (Some(p), Some(modulus)) => {
                    (format!("({p}, a)"), format!("minpoly = {modulus};\n"))
                }
                (Some(p), _) if p.parse::<i32>().is_ok() => (p.into(), String::new()),
                (Some(p), _) => (format!("(integer, {p})"), String::new()),
            };
            // Without this, Singular's exponents may have as few as 15 bits.
            let limit = Some(2 * report.highest_exponent()).filter(|&limit| limit >= 1 << 15);
            let limit = limit.map_or(String::new(), |limit| format!(", L({limit})"));
            format!("ring R = {coefficients}, ({variables}), ({order}{limit});\n{minpoly}")
        }
        Macaulay2 => {
            let coefficients = match (prime, field.modulus()) {
                (None, _) => "QQ".into(),
                (Some(p), Some(modulus)) => format!("GF(ZZ/{p}[a]/({modulus}))"),
                (Some(p), _) if p.parse::<u64>().is_ok() => format!("ZZ/{p}"),
                _ => return Err(Error::usage("Macaulay2 has no prime fields beyond 2^64")),
            };
            format!("K = {coefficients};\nR = K[{variables}, MonomialOrder => {order}];\n")
        }
        Sage => {
            let coefficients = match (prime, &field.extension) {
                (None, _) => "QQ".into(),
                (Some(p), Some(extension)) if extension.modulus.len() > 2 => {
                    format!(
                        "GF({}, 'a', modulus=GF({p})['a']({:?}))\na = K.gen()",
                        field.name, extension.modulus
                    )
                }
                (Some(p), _) => format!("GF({p})"),
            };
            let n = names.len();
            format!(
                "K = {coefficients}\nR = PolynomialRing(K, {n}, '{variables}', order={order})\n{variables}, = R.gens()\n"
            )
        }
    })
}

fn spell_order(order: &Order, system: System) -> String {
    let weights = match order {
        Order::DegLex => return ["Dp", "GLex", "'deglex'"][system as usize].into(),
        Order::DegRevLex => return ["dp", "GRevLex", "'degrevlex'"][system as usize].into(),
        Order::Weighted(weights) if weights.iter().any(|&weight| weight > 0) => {
            Vec::from_iter(weights.iter().rev())
        }
        _ => return ["lp", "Lex", "'lex'"][system as usize].into(),
    };
    let list = Vec::from_iter(weights.iter().map(ToString::to_string)).join(", ");
    match system {
        Singular => format!("a({list}), lp"),
        Macaulay2 => format!("{{Weights => {{{list}}}, Lex}}"),
        Sage if !weights.contains(&&0) => format!("TermOrder('wdeglex', ({list},))"),
        Sage => {
            // The weights, and then lex without the row that they make redundant.
            let (n, spare) =
                (weights.len(), weights.iter().rposition(|&&weight| weight > 0).unwrap_or(0));
            format!(
                "TermOrder(matrix([[{list}]]).stack(identity_matrix({n}).delete_rows([{spare}])))"
            )
        }
    }
}

struct Script<'a> {
    system: System,
    notation: &'a Notation,
    is_long: bool,
}

impl Script<'_> {
    fn terms(&self, name: &str, terms: &[Term], out: &mut dyn Write) -> io::Result<()> {
        self.list(name, terms, out, |term, out| write!(out, "{}", self.notation.term(term)))
    }

    fn numbers(
        &self,
        name: &str,
        numbers: &[impl ToString],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        // Singular has no empty vector, so that is one 0.
        if numbers.is_empty() && self.system == Singular {
            return writeln!(out, "intvec {name};");
        }
        let [kind, open, close] =
            [["intvec ", "", ""], ["", "{", "}"], ["", "[", "]"]][self.system as usize];
        let numbers = Vec::from_iter(numbers.iter().map(ToString::to_string)).join(", ");
        writeln!(out, "{kind}{name} = {open}{numbers}{close};")
    }

    /// A list of polynomials. Singular's form of that is an ideal.
    fn list<T>(
        &self,
        name: &str,
        items: impl IntoIterator<Item = T>,
        out: &mut dyn Write,
        mut write: impl FnMut(T, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut items = items.into_iter().peekable();
        let [kind, open, close] = match self.system {
            Singular => ["ideal ", if items.peek().is_some() { "" } else { " 0" }, ";"],
            Macaulay2 => ["", " apply({", "}, F -> promote(F, R));"],
            Sage if self.is_long => ["", " list(map(R, eval(preparse('''[", "]'''))))"],
            Sage => ["", " list(map(R, [", "]))"],
        };
        let marks =
            if self.system == Singular && self.is_long { ["ideal(", ")"] } else { ["", ""] };
        let parts = std::iter::from_fn(|| {
            Some(Vec::from_iter(items.by_ref().take(PART))).filter(|part| !part.is_empty())
        });

        write!(out, "{kind}{name} ={open}\n  ")?;
        write_joined(out, ",\n  ", parts, |part, out| {
            out.write_all(marks[0].as_bytes())?;
            write_joined(out, ",\n  ", part, &mut write)?;
            out.write_all(marks[1].as_bytes())
        })?;
        writeln!(out, "{close}")
    }

    fn matrix(&self, name: &str, rows: &Rows<'_>, out: &mut dyn Write) -> io::Result<()> {
        let (m, n) = (rows.rows(), rows.columns());
        let (open, row_marks, close) = match self.system {
            // Singular has no matrix without rows, so that is one row of zeros.
            Singular if m == 0 => return writeln!(out, "matrix {name}[1][{n}];"),
            Macaulay2 if m == 0 => return writeln!(out, "{name} = map(K^0, K^{n}, 0);"),
            Singular if self.is_long => {
                (format!("matrix {name}[{m}][{n}] ="), ["ideal(", ")"], ";")
            }
            Singular => (format!("matrix {name}[{m}][{n}] ="), ["", ""], ";"),
            Macaulay2 => (format!("{name} = matrix(K, {{"), ["{", "}"], "});"),
            Sage if self.is_long => {
                (format!("{name} = matrix(K, {m}, {n}, eval(preparse('''["), ["[", "]"], "]''')))")
            }
            Sage => (format!("{name} = matrix(K, {m}, {n}, ["), ["[", "]"], "])"),
        };
        write!(out, "{open}\n  ")?;
        write_joined(out, ",\n  ", 0..m, |row, out| {
            let entries =
                Vec::from_iter((0..n).map(|column| self.notation.entry(rows, row, column)));
            write!(out, "{}{}{}", row_marks[0], entries.join(", "), row_marks[1])
        })?;
        writeln!(out, "{close}")
    }
}
