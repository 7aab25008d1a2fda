//! The arguments, in the words of the libraries.

use std::path::Path;

use lexgame::prelude::Order;
use lexgame_draw::{self as draw, Medium, Subject};
use lexgame_dynamic::{self as dynamic, Cyclic, Job, Radius, Solving, Task};
use lexgame_formats::{self as formats, Reading, Writer};

use crate::args::{
    Arguments, Bound, Command, Decode, Derivatives, Figure, Format, Input, Integers, Mark, Options,
    Residues, Solve, Which,
};

/// The file and the job, for every command on points.
pub(crate) fn job(arguments: &Arguments) -> Option<(&Path, Job)> {
    let mut job = Job::default();
    (job.order, job.dedupe) = (arguments.order(), arguments.options.dedupe);
    if arguments.options.residues == Residues::Positive {
        job.residues = formats::Residues::Positive;
    }
    let (multiplicity, derivatives) = arguments.conditions();
    job.multiplicity = multiplicity;
    job.bch_modulus.clone_from(&arguments.options.modulus);
    job.derivatives = derivatives.map(|kind| match kind {
        Derivatives::Plain => dynamic::Derivatives::Plain,
        Derivatives::Hasse => dynamic::Derivatives::Hasse,
    });
    job.dense = matches!(arguments.options.format, Format::Json | Format::Csv);

    job.has_one_result = !matches!(arguments.options.format, Format::Text | Format::Json);

    let (task, file) = match &arguments.command {
        Command::Escalier { stream, corners, star_set, .. } => {
            (job.each, job.corners, job.star_set) = (stream.each, *corners, *star_set);
            (Task::Escalier, &stream.file)
        }
        Command::Separators { stream, reduced, .. } => {
            job.each = stream.each;
            (if *reduced { Task::ReducedSeparators } else { Task::Separators }, &stream.file)
        }
        Command::Matrices { stream, only, .. } => {
            let all = [Which::Evaluation, Which::Inverse, Which::Multiplication];
            (job.each, job.matrices) =
                (stream.each, all.map(|m| only.is_empty() || only.contains(&m)));
            (Task::Matrices, &stream.file)
        }
        Command::Basis(basis) => {
            (job.each, job.degree) = (basis.stream.each, basis.max_degree);
            (job.projective, job.star_set, job.border) =
                (basis.projective, basis.star_set, basis.border);
            let task = match (basis.factored, basis.minimal) {
                (true, _) => Task::FactoredBasis,
                (false, true) => Task::MinimalGenerators,
                (false, false) => Task::Basis,
            };
            (task, &basis.stream.file)
        }
        Command::Fan { file, limit, .. } => (Task::Fan(*limit), file),
        Command::Draw { figure: Figure::Fan, file, .. } => (Task::Cones(Task::MOST_CONES), file),
        Command::Interpolate { file, values, terms, .. } => {
            job.polynomials.clone_from(terms);
            job.values = *values as usize;
            (Task::Interpolate, file)
        }
        Command::Reduce { file, polynomials, quotients, .. } => {
            job.quotients = *quotients;
            job.polynomials.clone_from(polynomials);
            (Task::Reduce, file)
        }
        Command::Code { file, degree, terms, as_given, systematic, bound } => {
            job.as_given = *as_given;
            job.systematic = *systematic;
            job.footprint = *bound == Bound::Footprint;
            (job.degree, job.polynomials) = (*degree, terms.clone());
            (Task::Code, file)
        }
        Command::Decode(decode) => (decoding(decode, &mut job), &decode.file),
        // One more than a picture can have shows that there are too many.
        Command::Draw { file, terms: true, .. } => (Task::Terms(Subject::MAX_POINTS + 1), file),
        Command::Draw { file, .. } => (Task::Points(Subject::MAX_POINTS + 1), file),
        Command::Boolean(_)
        | Command::Solve(_)
        | Command::Shares(_)
        | Command::Completions { .. } => return None,
    };
    job.task = task;
    Some((file, job))
}

fn decoding(decode: &Decode, job: &mut Job) -> Task {
    job.values = decode.values as usize + usize::from(decode.multipliers);
    job.multipliers = decode.multipliers;
    job.degree = decode.degree;
    job.polynomials.clone_from(&decode.terms);
    job.as_given = decode.as_given;
    if decode.cyclic {
        let cyclic = job.cyclic.insert(Cyclic::default());
        cyclic.root.clone_from(&decode.root);
        cyclic.first_root = decode.first_root.unwrap_or(cyclic.first_root);
        cyclic.reverse = decode.reverse;
    }

    let radius = decode.errors.unwrap_or(Radius::Unique);
    if let Some(shape) = decode.bch {
        return Task::DecodeBch(shape, radius);
    }
    decode.dimension.map_or(Task::DecodeAny(radius), |dimension| Task::Decode(dimension, radius))
}

pub(crate) fn solving(solve: &Solve, order: Order) -> Solving {
    let mut wanted = Solving::default();
    wanted.projective = solve.projective;
    wanted.count = solve.count;
    wanted.limit = solve.limit;
    wanted.basis = solve.basis.then_some(order);
    wanted.variables = solve.variables.iter().map(|name| name.trim().to_owned()).collect();
    wanted.integers = solve.integers.map(|meaning| match meaning {
        Integers::Digits => dynamic::Integers::Digits,
        Integers::Multiples => dynamic::Integers::Multiples,
    });
    wanted
}

pub(crate) fn reading(input: &Input) -> Reading {
    let mut reading = Reading::default();
    (reading.transpose, reading.table, reading.plain) = (input.transpose, input.table, input.plain);
    (reading.hex, reading.bytes) = (input.hex.is_some() || input.bytes, input.bytes);
    reading.hex_columns = input.hex.clone().unwrap_or_default();
    (reading.digits, reading.levels) = (input.digits, input.levels);
    (reading.bits, reading.columns) = (input.bits.clone(), input.columns.clone());
    reading.decimal = input.decimal.map(|mark| match mark {
        Mark::Point => formats::Mark::Point,
        Mark::Comma => formats::Mark::Comma,
    });
    reading
}

pub(crate) fn writer(options: &Options) -> Writer {
    let mut writer = Writer::default();
    writer.format = match options.format {
        Format::Text | Format::Svg | Format::Tikz => formats::Format::Text,
        Format::Json => formats::Format::Json,
        Format::Singular => formats::Format::Singular,
        Format::Macaulay2 => formats::Format::Macaulay2,
        Format::Sage => formats::Format::Sage,
        Format::Latex => formats::Format::Latex,
        Format::Csv => formats::Format::Csv,
    };
    writer
}

pub(crate) fn picture(arguments: &Arguments) -> (draw::Figure, Medium) {
    let figure = match arguments.command {
        Command::Draw { figure: Figure::Trie, .. } => draw::Figure::Trie,
        Command::Draw { figure: Figure::Staircase, .. } => draw::Figure::Staircase,
        _ => draw::Figure::BarCode,
    };
    let medium = match arguments.options.format {
        Format::Svg => Medium::Svg,
        Format::Tikz => Medium::Tikz,
        _ => Medium::Text,
    };
    (figure, medium)
}
