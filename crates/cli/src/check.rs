//! The combinations of arguments that make no sense, which are refused before any file is read.

use lexgame::prelude::{Order, Term, TermOrder};
use lexgame_formats::{Error, Result};

use crate::args::{Arguments, Basis, Command, Decode, Figure, Format, Stream};

const NO_COLUMNS: &str = "this file is one list of numbers, so --hex takes no columns";

pub(crate) fn check(arguments: &Arguments) -> Result<()> {
    let (multiplicity, derivatives) = arguments.conditions();
    let Arguments { options, input, .. } = arguments;
    let (format, order) = (options.format, arguments.order());
    let is_graded = order.degree(&Term::one()).is_some();
    let is_picture = matches!(format, Format::Svg | Format::Tikz);
    let has_removal = options.remove.is_some();
    let has_hex_columns = input.hex.as_ref().is_some_and(|columns| !columns.is_empty());
    let fault = match &arguments.command {
        Command::Shares(_)
            if input.recodes()
                || has_removal
                || options.dedupe
                || options.order.is_some()
                || format != Format::Text =>
        {
            "secrets and shares have one form, so the options for tables, orders and formats do not apply"
        }
        Command::Shares(_) if options.modulus.is_some() && options.field.is_none() => {
            "bytes are shared over the field of AES, so --modulus does not apply"
        }
        Command::Draw { terms: true, .. }
        | Command::Boolean(_)
        | Command::Solve(_)
        | Command::Decode(Decode { cyclic: true, .. } | Decode { bch: Some(_), .. })
            if has_removal =>
        {
            "this file has no points, so --remove does not apply"
        }
        _ if has_removal && input.levels => {
            "--levels numbers the labels of one file, so it does not go with --remove"
        }
        Command::Boolean(task) if has_hex_columns && task.lookup().inputs.is_none() => NO_COLUMNS,
        Command::Decode(Decode { cyclic: true, .. }) if has_hex_columns => NO_COLUMNS,
        Command::Draw { .. } if !is_picture && format != Format::Text => {
            "a picture is text, svg or tikz"
        }
        Command::Draw { .. } if !order.is_lex() => {
            "the pictures are those of the lex order, so --order does not apply"
        }
        Command::Draw { figure: Figure::Fan, terms: true, .. } => {
            "a fan is that of points, so --terms does not apply"
        }
        Command::Draw { .. } => return Ok(()),
        _ if is_picture => "svg and tikz are formats of `draw`",
        Command::Boolean(_)
            if options.field.as_ref().is_some_and(|field| field != "2")
                || options.modulus.is_some() =>
        {
            "a Boolean function is over GF(2), so --field and --modulus do not apply"
        }
        Command::Boolean(_)
            if options.order.as_ref().is_some_and(|order| *order != Order::DegLex) =>
        {
            "the terms of a Boolean function go by deglex, so --order does not apply"
        }
        Command::Boolean(task)
            if task.lookup().inputs.is_none()
                && (input.levels || !input.bits.is_empty() || !input.columns.is_empty()) =>
        {
            "a lookup table is one list of numbers, so --bits, --levels and --columns do not apply without --inputs"
        }
        Command::Solve(_) if input.is_given() => {
            "equations are no table, so the input options do not apply"
        }
        Command::Solve(solve) if !solve.basis && options.order.is_some() => {
            "solutions have no term order, so --order goes only with --basis"
        }
        Command::Separators { reduced: false, .. } if !order.is_lex() => {
            "factored separators do not depend on a term order: add --reduced"
        }
        Command::Separators { reduced: false, .. } if multiplicity || derivatives.is_some() => {
            "factored separators are those of simple points: add --reduced"
        }
        Command::Basis(Basis { factored: true, .. }) if !order.is_lex() => {
            "the factored basis is that of the lex order, so --order does not apply"
        }
        Command::Basis(Basis { projective: true, stream: Stream { each: true, .. }, .. }) => {
            "a homogeneous basis is built degree by degree, not point by point, so --each does not go with --projective"
        }
        Command::Basis(Basis { projective: false, max_degree: Some(_), .. }) if !is_graded => {
            "--max-degree needs an order that compares degrees first, and lex does not: add --order degrevlex"
        }
        Command::Decode(Decode { bch: Some(_), .. })
            if options.field.as_ref().is_some_and(|field| field != "2") =>
        {
            "the words of a BCH code are over GF(2), and --modulus alone gives the field of its roots"
        }
        Command::Decode(Decode { bch: Some(_), .. }) if input.hex.is_some() || input.bytes => {
            "the words of a BCH code are bits, so --hex and --bytes do not apply"
        }
        Command::Decode(_) if options.dedupe => {
            "a word has each x once, so --dedupe does not apply"
        }
        Command::Code { degree: Some(_), .. } | Command::Decode(Decode { degree: Some(_), .. })
            if !is_graded =>
        {
            "--degree needs an order that compares degrees first, and lex does not"
        }
        Command::Escalier { stream, .. }
        | Command::Separators { stream, .. }
        | Command::Matrices { stream, .. }
        | Command::Basis(Basis { stream, .. })
            if stream.each =>
        {
            let is_basis = matches!(arguments.command, Command::Basis(_));
            if !matches!(format, Format::Text | Format::Json) {
                "--each writes many results, which only text and json can hold"
            } else if derivatives.is_some() || arguments.at().is_some() {
                "--each does not go with --derivatives or --at"
            } else if has_removal {
                "--each answers before any point leaves, so it does not go with --remove"
            } else if multiplicity && !is_basis {
                "--each goes with --multiplicity for `basis` only"
            } else {
                return Ok(());
            }
        }
        _ => return Ok(()),
    };
    Err(Error::usage(fault))
}
