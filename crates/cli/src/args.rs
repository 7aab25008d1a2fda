//! The command line.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use lexgame::prelude::Order;
use lexgame_dynamic::{Radius, Task};

const EXAMPLES: &str = "Examples:
  lexgame escalier points.csv --corners
  lexgame basis points.csv --field 32003 --format singular
  lexgame boolean equations sbox.c
  lexgame interpolate table.csv --field bn254
  lexgame reduce points.csv '(x1 + 2*x2)^5 - 1'
  lexgame code points.csv --field 2^4 --degree 3
  lexgame decode shares.csv --field bn254 --dimension 3
  lexgame shares deal key.bin --threshold 3 --parties 5
  lexgame solve curve.txt --field 2^4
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
    /// Q, a prime such as 7 or 2^127-1, a power such as 2^8, or a name such as bn254, secp256k1-base or goldilocks [default: the file's, or Q]
    #[arg(long, global = true, value_name = "F")]
    pub(crate) field: Option<String>,
    /// The modulus of GF(p^k), as "a^8+a^4+a^3+a+1", 0x11b or conway [default: the file's, or the least irreducible one]
    #[arg(long, global = true, value_name = "POLYNOMIAL")]
    pub(crate) modulus: Option<String>,
    /// lex, deglex, degrevlex or weights:W1,…,Wn [default: lex, but degrevlex for evaluation codes and equations]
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
    /// The points of this file leave, once all the others have come
    #[arg(long, global = true, value_name = "PATH")]
    pub(crate) remove: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "K", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Refuse a job that needs more, such as 2G [default: the memory available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    pub(crate) max_memory: Option<u64>,
}

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// The plain reading is meant: each line is a point, or each number an entry
    #[arg(long, global = true)]
    pub(crate) plain: bool,
    /// The decimal mark, for a file that does not show it
    #[arg(long, global = true, value_name = "MARK")]
    pub(crate) decimal: Option<Mark>,
    /// Each line is a variable, and each column a point
    #[arg(long, global = true)]
    pub(crate) transpose: bool,
    /// The file is one flat list, such as an S-box, and entry k makes the row `k, entry`
    #[arg(long, global = true)]
    pub(crate) table: bool,
    /// Numbers are hexadecimal, with or without 0x: all of them, or those of these columns
    #[arg(long, global = true, num_args = 0.., require_equals = true, value_delimiter = ',', value_name = "COLUMNS")]
    pub(crate) hex: Option<Vec<String>>,
    /// A cell is a string of bytes in hexadecimal, and each byte an entry or a column
    #[arg(long, global = true, conflicts_with = "digits")]
    pub(crate) bytes: bool,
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
        #[command(flatten)]
        conditions: Conditions,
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
        #[command(flatten)]
        conditions: Conditions,
        #[command(flatten)]
        at: At,
    },
    /// The evaluation matrix, its inverse and the multiplication matrices
    #[command(after_help = "Example:\n  lexgame matrices points.csv --only inverse --format csv")]
    Matrices {
        #[command(flatten)]
        stream: Stream,
        #[command(flatten)]
        conditions: Conditions,
        /// Give just these
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        only: Vec<Which>,
    },
    /// The reduced Gröbner basis of the polynomials that vanish on the points
    #[command(
        after_help = "Example:\n  lexgame basis sbox.c --table --bits 8,8 --field 2 --order degrevlex --max-degree 2"
    )]
    Basis(Basis),
    /// Every escalier that some term order gives, with weights that give it
    #[command(after_help = "Example:\n  lexgame fan design.csv")]
    Fan {
        /// The points, or - for standard input
        file: PathBuf,
        /// Stop at so many cones
        #[arg(long, value_name = "K", default_value_t = Task::MOST_CONES)]
        limit: usize,
        #[command(flatten)]
        conditions: Conditions,
    },
    /// The polynomial on the escalier that takes the values in the last column
    #[command(after_help = "Example:\n  lexgame interpolate table.csv --values 2 --field 2^8")]
    Interpolate {
        /// The points and their values, or - for standard input
        file: PathBuf,
        /// The number of columns of values
        #[arg(long, default_value = "1", value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
        values: u32,
        /// The coordinates are followed by as many orders of a derivative
        #[arg(long, value_name = "KIND")]
        derivatives: Option<Derivatives>,
        /// Use these terms and no others, such as 1,x1,x1*x2^2
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        terms: Vec<String>,
        #[command(flatten)]
        at: At,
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
        /// Add the basis, and the quotient by each of its elements
        #[arg(long)]
        quotients: bool,
        #[command(flatten)]
        conditions: Conditions,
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
        /// Use these polynomials, but for any that depends on earlier ones, such as 1,x1,x1*x2^7+1
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        terms: Vec<String>,
        /// Refuse a polynomial that depends on earlier ones, and show them all as they are typed
        #[arg(long, conflicts_with = "degree")]
        as_given: bool,
        /// Add an information set, and the generator that is the identity there
        #[arg(long)]
        systematic: bool,
        /// The bound on the distance to look for
        #[arg(long, default_value = "order")]
        bound: Bound,
    },
    /// The messages that are near a received word
    #[command(after_help = "Examples:
  lexgame decode shares.csv --field bn254 --dimension 3
  lexgame decode block.txt --cyclic --hex --field 2^8 --modulus 0x11d --first-root 0 --dimension 19
  lexgame decode word.csv --field 2^4 --order weights:4,5 --degree 37")]
    Decode(Decode),
    /// The points where some polynomials are 0, over a finite field
    #[command(after_help = "Example:\n  echo 'y^4 + y = x^5' | lexgame solve - --field 2^4")]
    Solve(Solve),
    /// Boolean functions and S-boxes, from a lookup table
    #[command(subcommand, after_help = "Example:\n  lexgame boolean equations sbox.c")]
    Boolean(Boolean),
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
    /// Deal a secret to some parties, or recover it
    #[command(subcommand)]
    Shares(Shares),
    /// A completion script for a shell
    #[command(after_help = "Example:\n  source <(lexgame completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Shares {
    /// Write a line party-value for each party
    #[command(
        after_help = "Example:\n  lexgame shares deal key.bin --threshold 3 --parties 5 --output shares.txt"
    )]
    Deal {
        /// The secret, or - for standard input: any bytes, or with --field one number
        file: PathBuf,
        /// So many shares recover the secret
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
        threshold: u32,
        /// The number of shares
        #[arg(long, value_name = "N")]
        parties: u32,
    },
    /// Write the secret of some shares, and name the parties whose shares are false
    #[command(
        after_help = "Example:\n  lexgame shares recover shares.txt --threshold 3 --output key.bin"
    )]
    Recover {
        /// The shares, or - for standard input
        file: PathBuf,
        /// The one that they were dealt with
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
        threshold: u32,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Boolean {
    /// The algebraic normal form of each output
    #[command(after_help = "Example:\n  echo 00010111 | lexgame boolean anf -")]
    Anf(Lookup),
    /// The algebraic immunity of each output, with an annihilator of that degree
    #[command(after_help = "Example:\n  echo 00010111 | lexgame boolean immunity -")]
    Immunity(Lookup),
    /// A basis of the relations between the n inputs and the outputs, where output j is x(n+j+1)
    #[command(after_help = "Example:\n  lexgame boolean equations sbox.c --degree 2")]
    Equations {
        #[command(flatten)]
        table: Lookup,
        /// The highest degree [default: the least that has any]
        #[arg(long, value_name = "D")]
        degree: Option<usize>,
    },
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("code").required(true).args(["dimension", "degree", "terms", "bch"]))]
pub(crate) struct Decode {
    /// Lines of a point and its received symbol, with ? for an erasure, or - for standard input
    pub(crate) file: PathBuf,
    /// The code is Reed–Solomon, with so many symbols in a message
    #[arg(long, value_name = "K")]
    pub(crate) dimension: Option<usize>,
    /// The code is that of `code --degree D`
    #[arg(long, value_name = "D")]
    pub(crate) degree: Option<u64>,
    /// The code is that of `code --terms LIST`
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    pub(crate) terms: Vec<String>,
    /// The file is words of bits, one on each line, of the binary BCH code of length N and dimension K
    #[arg(long, value_name = "N,K", value_parser = parse_shape)]
    #[arg(conflicts_with_all = ["cyclic", "multipliers", "values", "as_given"])]
    pub(crate) bch: Option<[usize; 2]>,
    /// Refuse a polynomial that depends on earlier ones, and show them all as they are typed
    #[arg(long, conflicts_with_all = ["dimension", "degree"])]
    pub(crate) as_given: bool,
    /// The most errors, or max [default: half the distance]
    #[arg(long, value_name = "T", value_parser = parse_radius)]
    pub(crate) errors: Option<Radius>,
    /// The last W columns are words
    #[arg(long, default_value = "1", value_name = "W", value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) values: u32,
    /// Each line is `x, multiplier, received`
    #[arg(long, conflicts_with_all = ["degree", "terms"])]
    pub(crate) multipliers: bool,
    /// The file is words as they are sent: one on each line, or one flat list
    #[arg(long, conflicts_with_all = ["degree", "terms", "multipliers", "values"])]
    pub(crate) cyclic: bool,
    /// The words vanish at consecutive powers of A [default: the least primitive element]
    #[arg(long, value_name = "A", requires = "cyclic", allow_hyphen_values = true)]
    pub(crate) root: Option<String>,
    /// The first of those powers [default: 1]
    #[arg(long, value_name = "B", requires = "cyclic")]
    pub(crate) first_root: Option<u64>,
    /// The constant comes first and the message last, as in GAP and Sage
    #[arg(long, requires = "cyclic")]
    pub(crate) reverse: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    /// Polynomials or equations, maybe as an ideal of another system, or - for standard input
    pub(crate) file: PathBuf,
    /// The variables [default: those of the file's ring, or else the names that occur]
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    pub(crate) variables: Vec<String>,
    /// What a decimal integer of p or more is in GF(p^k) [default: what the file's ring makes it]
    #[arg(long, value_name = "MEANING")]
    pub(crate) integers: Option<Integers>,
    /// The equations are homogeneous, and the points projective
    #[arg(long)]
    pub(crate) projective: bool,
    /// Stop at so many solutions
    #[arg(long, value_name = "K")]
    pub(crate) limit: Option<usize>,
    /// Give just their number
    #[arg(long)]
    pub(crate) count: bool,
    /// Give the reduced basis, the dimension, the degree and the solving degree, and find no roots
    #[arg(long, conflicts_with_all = ["projective", "limit", "count"])]
    pub(crate) basis: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Lookup {
    /// 2^n entries or a string of bits, where bit i of the index is x(i+1), or - for standard input
    pub(crate) file: PathBuf,
    /// The file is one hexadecimal number, whose bit k is entry k, as Sage writes a truth table
    #[arg(long, conflicts_with_all = ["inputs", "digits", "transpose", "bytes"])]
    pub(crate) packed: bool,
    /// Each row has K columns of input, which are bits or else one index, and then the outputs
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..64))]
    pub(crate) inputs: Option<u8>,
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
    #[command(flatten)]
    pub(crate) conditions: Conditions,
    /// The points are projective
    #[arg(long, conflicts_with = "derivatives")]
    pub(crate) projective: bool,
    /// Give an element for each term of the star set: the Janet basis
    #[arg(long, conflicts_with_all = ["each", "projective", "border"])]
    pub(crate) star_set: bool,
    /// Give an element for each term of the border
    #[arg(long, conflicts_with_all = ["each", "projective"])]
    pub(crate) border: bool,
    /// Give each element of a lex basis as a product of factors that are linear in their leading variables
    #[arg(long, conflicts_with_all = ["each", "projective", "star_set", "border", "multiplicity", "derivatives", "max_degree"])]
    pub(crate) factored: bool,
    /// Keep only a minimal set of generators of the homogeneous ideal
    #[arg(long, requires = "projective")]
    pub(crate) minimal: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Conditions {
    /// The last column is the point's multiplicity
    #[arg(long)]
    pub(crate) multiplicity: bool,
    /// The coordinates are followed by as many orders of a derivative
    #[arg(long, value_name = "KIND", conflicts_with = "multiplicity")]
    pub(crate) derivatives: Option<Derivatives>,
}

#[derive(Debug, Args)]
pub(crate) struct At {
    /// Give just the values at this point, such as 0 or 1,2 (may be repeated)
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub(crate) at: Vec<String>,
    /// The same for each point in a file
    #[arg(long, value_name = "PATH", conflicts_with = "at")]
    pub(crate) at_file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Bound {
    Order,
    Footprint,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Derivatives {
    Plain,
    Hasse,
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
pub(crate) enum Integers {
    /// The element with those digits in base p
    Digits,
    /// A multiple of 1
    Multiples,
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
    Fan,
}

impl Input {
    /// Whether any of these options is given.
    pub(crate) fn is_given(&self) -> bool {
        self.plain || self.recodes()
    }

    /// Whether any option but `--plain` is given.
    pub(crate) fn recodes(&self) -> bool {
        let flags = [self.transpose, self.table, self.bytes, self.digits, self.levels];
        flags.contains(&true)
            || self.decimal.is_some()
            || self.hex.is_some()
            || !self.bits.is_empty()
            || !self.columns.is_empty()
    }
}

impl Arguments {
    pub(crate) fn order(&self) -> Order {
        let is_graded = matches!(
            self.command,
            Command::Solve(_)
                | Command::Code { .. }
                | Command::Decode(Decode { dimension: None, .. })
        );
        self.options.order.clone().unwrap_or(if is_graded { Order::DegRevLex } else { Order::Lex })
    }

    /// What the rows stand for, where the command has a choice.
    pub(crate) fn conditions(&self) -> (bool, Option<Derivatives>) {
        match &self.command {
            Command::Escalier { conditions, .. }
            | Command::Separators { conditions, .. }
            | Command::Matrices { conditions, .. }
            | Command::Fan { conditions, .. }
            | Command::Reduce { conditions, .. }
            | Command::Basis(Basis { conditions, .. }) => {
                (conditions.multiplicity, conditions.derivatives)
            }
            Command::Interpolate { derivatives, .. } => (false, *derivatives),
            _ => (false, None),
        }
    }

    /// The points to give values at, if any are asked for.
    pub(crate) fn at(&self) -> Option<&At> {
        let (Command::Separators { at, .. } | Command::Interpolate { at, .. }) = &self.command
        else {
            return None;
        };
        Some(at).filter(|at| !at.at.is_empty() || at.at_file.is_some())
    }
}

fn parse_shape(text: &str) -> Result<[usize; 2], &'static str> {
    let numbers: Option<Vec<_>> =
        text.split(',').map(|number| number.trim().parse().ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or("expected a length and a dimension, as in 31,21")
}

/// Reads a size such as `512M`, `1.5G` or `2GiB`. The units are powers of 1,024.
fn parse_size(text: &str) -> Result<u64, &'static str> {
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

fn parse_radius(text: &str) -> Result<Radius, &'static str> {
    if text == "max" {
        Ok(Radius::Largest)
    } else {
        text.parse().map(Radius::Errors).or(Err("expected a whole number, or max"))
    }
}
