//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use lexgame::prelude::{Order, Term, TermOrder};
use lexgame_formats::{Error, Result};

const EXAMPLES: &str = "Examples:
  lexgame escalier points.csv --corners
  lexgame basis points.csv --field 32003 --format singular
  lexgame basis sbox.c --table --bits 8,8 --field 2 --order degrevlex --max-degree 2
  lexgame interpolate table.csv --field bn254
  lexgame reduce points.csv '(x1 + 2*x2)^5 - 1'
  lexgame code points.csv --field 2^4 --degree 3
  lexgame draw barcode points.csv --format svg --output barcode.svg";

/// The algebra of a finite set of points: escaliers, separators, interpolation and Gröbner bases.
///
/// FILE has one point a line. Column i is the variable xi, with x1 < x2 < … < xn, and a header row names them.
#[derive(Debug, Parser)]
#[command(name = "lexgame", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten, next_help_heading = "Common options")]
    pub(crate) options: Options,
    #[command(flatten, next_help_heading = "Input options, in the order in which they apply")]
    pub(crate) input: Input,
}

#[derive(Debug, Args)]
pub(crate) struct Options {
    /// Q, a prime such as 7 or 2^127-1, a power such as 2^8, or a name such as bn254, secp256k1-base or goldilocks
    #[arg(long, global = true, default_value = "Q", value_name = "F")]
    pub(crate) field: String,
    /// The modulus of GF(p^k), as "a^8+a^4+a^3+a+1", 0x11b or conway [default: the least irreducible one]
    #[arg(long, global = true, value_name = "POLYNOMIAL")]
    pub(crate) modulus: Option<String>,
    /// lex, deglex, degrevlex or weights:W1,…,Wn [default: lex, but degrevlex for `code`]
    #[arg(long, global = true)]
    pub(crate) order: Option<Order>,
    /// The form of the result
    #[arg(long, global = true, default_value = "text")]
    pub(crate) format: Format,
    /// Write the result to this file, which is replaced only on success
    #[arg(long, short, global = true, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    /// How text shows residues above p/2
    #[arg(long, global = true, default_value = "signed")]
    pub(crate) residues: Residues,
    /// Skip repeated points, and say how many
    #[arg(long, global = true)]
    pub(crate) dedupe: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "K", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Refuse a job that needs more, such as 2G [default: the memory available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    pub(crate) max_memory: Option<u64>,
}

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// The decimal mark, for a file that does not show it
    #[arg(long, global = true, value_name = "MARK")]
    pub(crate) decimal: Option<Mark>,
    /// Each line is a variable, and each column a point
    #[arg(long, global = true)]
    pub(crate) transpose: bool,
    /// The file is one flat list, such as an S-box, and entry k makes the row `k, entry`
    #[arg(long, global = true)]
    pub(crate) table: bool,
    /// Numbers are hexadecimal, with or without 0x
    #[arg(long, global = true)]
    pub(crate) hex: bool,
    /// Column i becomes Wi columns: its bits, the lowest first
    #[arg(long, global = true, value_delimiter = ',', value_name = "W1,W2,…")]
    pub(crate) bits: Vec<usize>,
    /// Each character of a line such as 01101 is a coordinate
    #[arg(long, global = true)]
    pub(crate) digits: bool,
    /// The labels in a column, such as low and high, become 0, 1, 2, …
    #[arg(long, global = true)]
    pub(crate) levels: bool,
    /// Pick and order the columns, by name or by number from 1
    #[arg(long, global = true, value_delimiter = ',', value_name = "LIST")]
    pub(crate) columns: Vec<String>,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The standard terms, one for each point
    #[command(after_help = "Example:\n  lexgame escalier points.csv --corners")]
    Escalier {
        #[command(flatten)]
        stream: Stream,
        /// Add the minimal terms outside the escalier
        #[arg(long, conflicts_with = "each")]
        corners: bool,
        /// Add the star set
        #[arg(long, conflicts_with = "each")]
        star_set: bool,
    },
    /// For each point, a polynomial that is 1 there and 0 at the others
    #[command(after_help = "Example:\n  lexgame separators points.csv --reduced --order degrevlex")]
    Separators {
        #[command(flatten)]
        stream: Stream,
        /// Give them on the escalier, not as products of linear factors
        #[arg(long)]
        reduced: bool,
    },
    /// The evaluation matrix, its inverse and the multiplication matrices
    #[command(after_help = "Example:\n  lexgame matrices points.csv --only inverse --format csv")]
    Matrices {
        #[command(flatten)]
        stream: Stream,
        /// Give just these
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        only: Vec<Which>,
    },
    /// The reduced Gröbner basis of the polynomials that vanish on the points
    #[command(
        after_help = "Example:\n  lexgame basis sbox.c --table --bits 8,8 --field 2 --order degrevlex --max-degree 2"
    )]
    Basis(Basis),
    /// The polynomial on the escalier that takes the values in the last column
    #[command(after_help = "Example:\n  lexgame interpolate table.csv --values 2 --field 2^8")]
    Interpolate {
        /// The points and their values, or - for standard input
        file: PathBuf,
        /// The number of columns of values
        #[arg(long, default_value = "1", value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
        values: u32,
    },
    /// The normal forms of polynomials
    #[command(
        after_help = "Example:\n  lexgame reduce points.csv '(x1 + 2)^1000000' '-x2' --field 32003"
    )]
    Reduce {
        /// The points, or - for standard input
        file: PathBuf,
        /// Such as "(x1 + 2*x2)^5 - 1"
        #[arg(required = true, value_name = "POLYNOMIAL")]
        polynomials: Vec<String>,
    },
    /// The evaluation code of the points
    #[command(
        after_help = "Example:\n  lexgame code curve.csv --field 2^4 --order weights:4,5 --degree 37"
    )]
    Code {
        /// The points, or - for standard input
        file: PathBuf,
        /// Use the standard terms up to this (weighted) degree
        #[arg(long, value_name = "D", required_unless_present = "terms", conflicts_with = "terms")]
        degree: Option<u64>,
        /// Use these standard terms, such as 1,x1,x1*x2
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        terms: Vec<String>,
    },
    /// A picture, as text, SVG or TikZ
    #[command(
        after_help = "Example:\n  lexgame draw staircase points.csv --format svg --output stairs.svg"
    )]
    Draw {
        /// What to draw
        figure: Figure,
        /// The points, or - for standard input
        file: PathBuf,
        /// The lines are the exponents of terms, not points
        #[arg(long)]
        terms: bool,
    },
    /// A completion script for a shell
    #[command(after_help = "Example:\n  source <(lexgame completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Stream {
    /// The points, or - for standard input
    pub(crate) file: PathBuf,
    /// Answer after every point, before reading the next
    #[arg(long)]
    pub(crate) each: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Basis {
    #[command(flatten)]
    pub(crate) stream: Stream,
    /// Stop at this (weighted) degree
    #[arg(long, value_name = "D")]
    pub(crate) max_degree: Option<u64>,
    /// The last column is the point's multiplicity
    #[arg(long)]
    pub(crate) multiplicity: bool,
    /// The points are projective
    #[arg(long)]
    pub(crate) projective: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Singular,
    Macaulay2,
    Sage,
    Latex,
    Csv,
    Svg,
    Tikz,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Residues {
    Signed,
    Positive,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Which {
    Evaluation,
    Inverse,
    Multiplication,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Figure {
    Barcode,
    Trie,
    Staircase,
}

impl Arguments {
    pub(crate) fn order(&self) -> Order {
        let is_code = matches!(self.command, Command::Code { .. });
        self.options.order.clone().unwrap_or(if is_code { Order::DegRevLex } else { Order::Lex })
    }

    /// Refuses the combinations that make no sense, before any file is read.
    pub(crate) fn check(&self) -> Result<()> {
        let (format, order) = (self.options.format, self.order());
        let is_graded = order.degree(&Term::one()).is_some();
        let is_picture = matches!(format, Format::Svg | Format::Tikz);
        let fault = match &self.command {
            Command::Draw { .. } if !is_picture && format != Format::Text => {
                "a picture is text, svg or tikz"
            }
            Command::Draw { .. } if !order.is_lex() => {
                "the pictures are those of the lex order, so --order does not apply"
            }
            Command::Draw { .. } => return Ok(()),
            _ if is_picture => "svg and tikz are formats of `draw`",
            Command::Separators { reduced: false, .. } if !order.is_lex() => {
                "factored separators do not depend on a term order: add --reduced"
            }
            Command::Basis(Basis { projective: true, multiplicity: true, .. }) => {
                "--multiplicity is for affine points, so it does not go with --projective"
            }
            Command::Basis(Basis {
                projective: true, stream: Stream { each: true, .. }, ..
            }) => {
                "a homogeneous basis is built degree by degree, not point by point, so --each does not go with --projective"
            }
            Command::Basis(Basis { projective: false, max_degree: Some(_), .. }) if !is_graded => {
                "--max-degree needs an order that compares degrees first, and lex does not: add --order degrevlex"
            }
            Command::Code { degree: Some(_), .. } if !is_graded => {
                "--degree needs an order that compares degrees first, and lex does not"
            }
            Command::Escalier { stream, .. }
            | Command::Separators { stream, .. }
            | Command::Matrices { stream, .. }
            | Command::Basis(Basis { stream, .. })
                if stream.each && !matches!(format, Format::Text | Format::Json) =>
            {
                "--each writes many results, which only text and json can hold"
            }
            _ => return Ok(()),
        };
        Err(Error::usage(fault))
    }
}

/// Reads a size such as `512M`, `1.5G` or `2GiB`. The units are powers of 1,024.
fn parse_size(text: &str) -> std::result::Result<u64, &'static str> {
    let text = text.trim().to_uppercase();
    let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
    let units = ['K', 'M', 'G', 'T'].into_iter().zip(1..);
    let (number, power) = { units }
        .find_map(|(unit, power)| Some((text.strip_suffix(unit)?, power)))
        .unwrap_or((text, 0));
    let number =
        number.trim().parse::<f64>().ok().filter(|number| number.is_finite() && *number > 0.0);
    number
        .map(|number| (number * 1024f64.powi(power)) as u64)
        .ok_or("expected a size such as 500M or 2G")
}
