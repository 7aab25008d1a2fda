//! What a front end asks for, and how it hears the answer.

use lexgame::fan::Fan;
use lexgame::prelude::{Control, Order, Term};
use lexgame_formats::{Report, Residues, Result, Ring};

use crate::leaving::Leaving;

/// What to compute from the rows of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// The standard terms.
    #[default]
    Escalier,
    /// The separators, in factors.
    Separators,
    /// The separators, on the escalier.
    ReducedSeparators,
    /// The matrices B, C and Aₕ.
    Matrices,
    /// The reduced Gröbner basis.
    Basis,
    /// The lex basis in linear factors.
    FactoredBasis,
    /// The minimal generators of projective points.
    MinimalGenerators,
    /// The fan, as far as so many cones.
    Fan(usize),
    /// The same, for [`Listener::fan`].
    Cones(usize),
    /// The interpolants of the last columns. If the job has polynomials, those are the terms to use.
    Interpolate,
    /// The normal forms of the polynomials.
    Reduce,
    /// The evaluation code, of a degree or else of the polynomials.
    Code,
    /// The messages of this dimension near a word of a Reed–Solomon code.
    Decode(usize, Radius),
    /// The message near a word of the evaluation code, which is as for [`Code`](Self::Code).
    DecodeAny(Radius),
    /// The same for words of bits, in the binary BCH code of this length and dimension.
    DecodeBch([usize; 2], Radius),
    /// Just the first so many points, for [`Listener::points`].
    Points(usize),
    /// Just the first so many rows as exponents, for [`Listener::terms`].
    Terms(usize),
}

impl Task {
    /// The cones of a fan at which the front ends stop by default.
    pub const MOST_CONES: usize = 10_000;
}

/// How many errors to decode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radius {
    /// Half the distance.
    Unique,
    /// As many as list decoding reaches.
    Largest,
    /// So many.
    Errors(usize),
}

/// A kind of derivative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivatives {
    /// That of calculus, which for the orders τ is τ! times Hasse's.
    Plain,
    /// The coefficient in the Taylor series.
    Hasse,
}

/// The roots of the generator of a cyclic Reed–Solomon code, and the order of its symbols.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cyclic {
    /// The root, as a cell of a table. The default is the least primitive element.
    pub root: Option<String>,
    /// The exponent of its first power that is a root of every codeword. The default is 1.
    pub first_root: u64,
    /// The constant comes first, and the message last.
    pub reverse: bool,
}

impl Default for Cyclic {
    fn default() -> Self {
        Self { root: None, first_root: 1, reverse: false }
    }
}

/// A task with its options, which are those of the command. A task ignores those of the others.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Job {
    /// The task.
    pub task: Task,
    /// The term order.
    pub order: Order,
    /// The hold on long work.
    pub control: Control,
    /// How text shows residues.
    pub residues: Residues,
    /// Skip repeated points.
    pub dedupe: bool,
    /// Answer after every point, before reading the next.
    pub each: bool,
    /// Add the corners to the escalier.
    pub corners: bool,
    /// Add the star set to the escalier, or give the basis on it.
    pub star_set: bool,
    /// Give the basis on the border.
    pub border: bool,
    /// The result will be written with all its zeros, so it must fit in memory so.
    pub dense: bool,
    /// Whether to give B, C and the Aₕ.
    pub matrices: [bool; 3],
    /// Give the footprint bound of a code, and do not look for a better one.
    pub footprint: bool,
    /// The degree at which a basis or a code stops.
    pub degree: Option<u64>,
    /// The last column is the point's multiplicity.
    pub multiplicity: bool,
    /// The coordinates are followed by as many orders of a derivative of this kind.
    pub derivatives: Option<Derivatives>,
    /// Give values at these points, each a list of cells, in place of interpolants or separators.
    pub at: Option<Vec<Vec<String>>>,
    /// The points are projective.
    pub projective: bool,
    /// The number of columns of values, after the coordinates.
    pub values: usize,
    /// The polynomials, as text.
    pub polynomials: Vec<String>,
    /// A polynomial of a code that depends on earlier ones is an error, and is not left out.
    pub as_given: bool,
    /// Add the systematic form of a code.
    pub systematic: bool,
    /// In a Reed–Solomon word, the first column of values has the multipliers.
    pub multipliers: bool,
    /// The table has words of a cyclic Reed–Solomon code, and no points.
    pub cyclic: Option<Cyclic>,
    /// That of the field in which a BCH code has its roots.
    pub bch_modulus: Option<String>,
    /// The result will be written in a format that holds only one, so several words are refused.
    pub has_one_result: bool,
    /// Add the basis and the quotients to the normal forms.
    pub quotients: bool,
    /// The points that leave, once those of the table have come.
    pub leaving: Option<Leaving>,
}

/// What an integer of p or more is in GF(pᵏ).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integers {
    /// The element with its digits in base p, as beside points.
    Digits,
    /// A multiple of 1, as in other systems.
    Multiples,
}

/// How to read some equations, and which of their solutions are wanted.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Solving {
    /// The variables, unless there are none.
    pub variables: Vec<String>,
    /// Those that the caller's further equations have. If none are given or declared, they come first.
    pub further_variables: Vec<String>,
    /// What the decimal integers are, unless a ring says so.
    pub integers: Option<Integers>,
    /// The projective solutions.
    pub projective: bool,
    /// Just their number.
    pub count: bool,
    /// At most so many.
    pub limit: Option<usize>,
    /// The basis in this order, in place of the solutions.
    pub basis: Option<Order>,
}

/// Takes the answers of a job. An error from it ends the job.
#[allow(clippy::missing_errors_doc, reason = "the errors are the listener's own")]
pub trait Listener {
    /// A whole result.
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()>;

    /// Something that the user may want to know, and that changes no result.
    fn note(&mut self, _note: &str) {}

    /// The term of the latest of so many points, where the escalier is asked for after each.
    fn term(&mut self, _ring: &Ring, _points: usize, _term: &Term) -> Result<()> {
        Ok(())
    }

    /// The answer to [`Task::Points`], with the coordinates as a person would write them.
    fn points(&mut self, _ring: &Ring, _points: &[Vec<String>]) -> Result<()> {
        Ok(())
    }

    /// The answer to [`Task::Cones`].
    fn fan(&mut self, _ring: &Ring, _fan: &Fan) -> Result<()> {
        Ok(())
    }

    /// The answer to [`Task::Terms`].
    fn terms(&mut self, _ring: &Ring, _terms: Vec<Term>) -> Result<()> {
        Ok(())
    }
}
