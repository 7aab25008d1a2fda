//! Decoding on a whole grid, one variable at a time (Blokh and Zyablov; Kim and Kopparty).
//!
//! Write the message as `Σ fₑ·xᵉ`. Once the higher fₑ are subtracted, each line along x is a Reed–Solomon
//! word, whose top coefficient is a value of fₑ. The further it is from its codeword, the less *trust*
//! that value gets, and fₑ is decoded from those on the smaller grid.
//!
//! A symbol that has a trust w of at most W costs W − w if it is right, and W + w if it is not. At most one
//! codeword of distance d costs less than d·W, and erasing the least trusted symbols finds it (Forney).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar, Scratch, pick};
use lexgame_ideal::quotient::Lattice;
use lexgame_job::{Control, checkpoint, parallel};
use lexgame_poly::Term;
use lexgame_poly::univariate::multiply_by_powers;
use once_cell::race::OnceBox;

use crate::words::{Decoded, Word, errors, one_row};
use crate::{Error, ReedSolomon};

#[derive(Clone, Debug)]
pub(super) struct GridDecoder<S: Scalar> {
    field: S::Field,
    control: Control,
    /// From the longest, which is decoded last.
    axes: Vec<Axis<S>>,
    /// The point in each cell. The last axis runs fastest.
    points: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Axis<S: Scalar> {
    variable: usize,
    nodes: Vec<S>,
    /// The code of each degree on those.
    codes: Vec<OnceBox<ReedSolomon<S>>>,
}

/// Symbols, each with a trust of at most `full`.
struct Soft<'a, S> {
    symbols: &'a [S],
    trust: &'a [usize],
    full: usize,
}

/// A message and its codeword, with the trust in them.
type Line<S> = ([Scratch<S>; 2], usize);

impl<S: Scalar> GridDecoder<S> {
    pub(super) fn new(field: &S::Field, control: &Control, grid: &Lattice<S>) -> Self {
        let mut axes = Vec::new();
        for axis in grid.axes() {
            let (variable, nodes) = (axis.variable, axis.line.nodes().to_vec());
            axes.push(Axis {
                variable,
                codes: nodes.iter().map(|_| OnceBox::new()).collect(),
                nodes,
            });
        }
        axes.sort_by_key(|axis| (core::cmp::Reverse(axis.nodes.len()), axis.variable));
        let points = grid.points_along(&Vec::from_iter(axes.iter().map(|axis| axis.variable)));
        let points = points.unwrap_or_else(|| (0..grid.cells()).collect());
        Self { field: field.clone(), control: control.clone(), axes, points }
    }

    /// The codeword of some terms, which are closed under division, if twice the errors and the
    /// erasures are below their footprint bound. Otherwise it may be any codeword, or none.
    pub(super) fn codeword(&self, terms: &[Term], word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        let symbols = Scratch::from(pick(&word.symbols, &self.points));
        let is_known = |point: &usize| word.erasures.binary_search(point).is_err();
        let trust = Vec::from_iter(self.points.iter().map(|point| usize::from(is_known(point))));

        let soft = Soft { symbols: &symbols, trust: &trust, full: 1 };
        let Some(cells) = self.decode(&self.axes, &Vec::from_iter(terms), &soft)? else {
            return Ok(None);
        };
        let mut codeword = symbols.into_vec();
        for (&point, symbol) in self.points.iter().zip(cells.iter()) {
            codeword[point].clone_from(symbol);
        }
        Ok(Some(codeword))
    }

    /// The same on some of the axes, where the terms' other exponents are alike.
    fn decode(
        &self,
        axes: &[Axis<S>],
        terms: &[&Term],
        word: &Soft<'_, S>,
    ) -> Result<Option<Scratch<S>>, Error> {
        let field = &self.field;
        let (axis, outer_axes) = axes.split_last().expect("a grid has an axis");
        let (side, by_exponent) = (axis.nodes.len(), by_exponent(terms, axis.variable));
        if outer_axes.is_empty() && !terms.is_empty() {
            let found = self.decode_line(axis, by_exponent.len() - 1, word)?;
            return Ok(found.map(|([_, codeword], _)| codeword));
        }

        let mut rest = Scratch::of(word.symbols);
        for (degree, terms) in by_exponent.iter().enumerate().rev() {
            let (tops, trust) =
                self.top_coefficients(axis, degree, &Soft { symbols: &rest, ..*word })?;
            let outer = Soft { symbols: &tops, trust: &trust, full: word.full * (side - degree) };
            let Some(values) = self.decode(outer_axes, terms, &outer)? else { return Ok(None) };

            let mut power = vec![field.integer(-1); side];
            multiply_by_powers(field, &mut power, &axis.nodes, degree as u64);
            let lines = MatrixMut::new(&mut rest, values.len(), side);
            field.add_images(lines, &field.one(), MatrixRef::from(&*values), one_row(&power));
        }

        let mut codeword = Scratch::of(word.symbols);
        field.add_scaled(&mut codeword, &field.integer(-1), &rest);
        Ok(Some(codeword))
    }

    /// For each line along an axis, its coefficient of that degree and the trust in it.
    fn top_coefficients(
        &self,
        axis: &Axis<S>,
        degree: usize,
        word: &Soft<'_, S>,
    ) -> Result<(Scratch<S>, Vec<usize>), Error> {
        /// A line costs about so many products for each symbol.
        const PRODUCTS: usize = 512;

        let side = axis.nodes.len();
        let lines = word.symbols.chunks(side).zip(word.trust.chunks(side));
        let cost = parallel::cost::<S>(PRODUCTS * word.symbols.len());
        let tops = parallel::map(lines, cost, |(symbols, trust)| {
            let found =
                self.decode_line(axis, degree, &Soft { symbols, trust, full: word.full })?;
            Ok(found.map(|([message, _], trust)| (message, trust)))
        });
        let found = tops.into_iter().collect::<Result<Vec<_>, Error>>()?;
        let top = |line: &Option<(Scratch<S>, _)>| {
            line.as_ref().map_or(self.field.zero(), |(f, _)| f[degree].clone())
        };
        let trust = found.iter().map(|line| line.as_ref().map_or(0, |&(_, trust)| trust));
        Ok((found.iter().map(top).collect(), trust.collect()))
    }

    /// The message and the codeword of a line that costs less than d·W, and by how much.
    fn decode_line(
        &self,
        axis: &Axis<S>,
        degree: usize,
        line: &Soft<'_, S>,
    ) -> Result<Option<Line<S>>, Error> {
        let code = axis.codes[degree].get_or_try_init(|| {
            let code = ReedSolomon::over(self.field.clone(), axis.nodes.clone(), degree + 1)?;
            Ok::<_, Error>(Box::new(code.with_control(self.control.clone())))
        })?;
        let bound = (axis.nodes.len() - degree) * line.full;

        for threshold in thresholds(line.trust) {
            checkpoint(parallel::cost::<S>(64 * line.symbols.len()));
            let trusted =
                |(symbol, &trust): (&S, &usize)| (trust > threshold).then(|| symbol.clone());
            let word = Scratch::from_iter(line.symbols.iter().zip(line.trust).map(trusted));
            let erasures = word.iter().filter(|symbol| symbol.is_none()).count();
            let Ok(radius) = code.unique_radius(erasures) else { break };
            let Some(decoded) = code.decode(&word, radius)?.pop().map(Decoded::into_scratch) else {
                continue;
            };

            // A symbol with no trust costs W either way, so it is not looked at.
            let untrusted = Vec::from_iter((0..word.len()).filter(|&place| line.trust[place] == 0));
            let wrong = errors(&self.field, line.symbols, &decoded[1], &untrusted);
            let as_if_right: usize = line.trust.iter().map(|trust| line.full - trust).sum();
            let cost =
                as_if_right + 2 * wrong.into_iter().map(|place| line.trust[place]).sum::<usize>();
            if cost < bound {
                return Ok(Some((decoded, bound - cost)));
            }
        }
        Ok(None)
    }
}

/// 0, and each trust that occurs, increasing.
fn thresholds(trust: &[usize]) -> Vec<usize> {
    let mut thresholds = [&[0], trust].concat();
    thresholds.sort_unstable();
    thresholds.dedup();
    thresholds
}

/// The terms with each exponent of a variable.
fn by_exponent<'a>(terms: &[&'a Term], variable: usize) -> Vec<Vec<&'a Term>> {
    let mut groups = Vec::new();
    for &term in terms {
        let exponent = term.exponent(variable) as usize;
        groups.resize(groups.len().max(exponent + 1), Vec::new());
        groups[exponent].push(term);
    }
    groups
}
