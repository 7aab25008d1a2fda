//! A field, which makes the other objects.

use lexgame::codes::{self, ReedSolomon};
use lexgame::poly::syntax::Formula;
use lexgame::prelude::*;
use lexgame::sharing::rand_core::OsRng;
use lexgame::sharing::{self, Scheme, Share};
use lexgame::solve::{self, Solver};
use lexgame::{ideal, poly};
use lexgame_formats::{Block, Ring};
use lexgame_job::parallel;

use super::AnyPolynomial;
use super::codes::AnyDecoder;
use super::{AnyIdeal, Function, Scalars};
use crate::job::Solving;

/// The names that a polynomial may use.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub(crate) variables: &'a [String],
    /// Those of the generator of GF(pᵏ).
    pub(crate) generators: &'a [String],
    /// The generator as a number, which is p: its digits are 1, 0.
    pub(crate) generator: &'a str,
}

pub(crate) struct Solved {
    /// It has no rows if they are only counted.
    pub(crate) points: Scalars,
    /// In decimal.
    pub(crate) count: String,
    pub(crate) is_complete: bool,
}

pub(crate) struct Analysed {
    pub(crate) basis: Vec<Box<dyn AnyPolynomial>>,
    pub(crate) dimension: isize,
    /// In decimal.
    pub(crate) degree: Option<String>,
    pub(crate) solving_degree: u64,
}

pub(crate) trait AnyField: Send + Sync {
    fn is_rational(&self) -> bool;
    /// The bytes of a scalar.
    fn scalar_size(&self) -> usize;

    /// No rows, with so many columns.
    fn no_rows(&self, columns: usize) -> Scalars;
    /// The rows of some blocks, if their cells are all plain numbers of the field.
    fn read_blocks(&self, blocks: &[Block], width: usize) -> Option<Scalars>;
    /// A row with the sum of so many ones for each number.
    #[cfg(feature = "objects")]
    fn integers(&self, numbers: &[i64]) -> Scalars;
    fn naturals(&self, numbers: &[u64]) -> Scalars;
    /// A row with the elements that some small numbers stand for, if they all do.
    #[cfg(feature = "objects")]
    fn of_bytes(&self, bytes: &[u8]) -> Option<Scalars>;

    fn function(&self, text: &str, names: Names<'_>) -> Result<Function, poly::Error>;
    fn expand(&self, text: &str, names: Names<'_>) -> Result<Box<dyn AnyPolynomial>, poly::Error>;
    /// The polynomial that has a row of coefficients on some terms.
    #[cfg(feature = "objects")]
    fn sum(&self, terms: &[Term], coefficients: &Scalars, row: usize) -> Box<dyn AnyPolynomial>;

    /// The ideal of no points.
    fn ideal(
        &self,
        ring: &Ring,
        is_projective: bool,
        control: &Control,
    ) -> Result<Box<dyn AnyIdeal>, ideal::Error>;
    fn reed_solomon(
        &self,
        points: &Scalars,
        multipliers: Option<&Scalars>,
        dimension: usize,
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>, codes::Error>;
    /// Takes the length and the dimension, and the root with the exponent of its first power.
    fn cyclic(
        &self,
        shape: [usize; 2],
        roots: (&Scalars, u64),
        is_reversed: bool,
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>, codes::Error>;

    /// A formula, multiplied out. Unless it is to stay as written, its exponents are lowered.
    fn equation(
        &self,
        formula: &Formula<'_>,
        is_as_written: bool,
    ) -> Result<Box<dyn AnyPolynomial>, poly::Error>;
    fn solve(
        &self,
        equations: &[&dyn AnyPolynomial],
        variables: usize,
        wanted: &Solving,
        control: &Control,
    ) -> Result<Solved, solve::Error>;
    fn analyse(
        &self,
        equations: &[&dyn AnyPolynomial],
        ring: (usize, &Order),
        control: &Control,
    ) -> Result<Analysed, solve::Error>;

    /// These take numbers that name elements, and the threshold with the number of parties.
    fn deal(
        &self,
        secret: &str,
        shape: [usize; 2],
        control: Control,
    ) -> Result<Vec<String>, sharing::Error>;
    fn recover(
        &self,
        shares: &[(usize, String)],
        shape: [usize; 2],
        control: Control,
    ) -> Result<(String, Vec<usize>, bool), sharing::Error>;

    /// Whether a scalar is 1 when it is raised to the power with these bits, the highest first.
    fn is_root_of_unity(&self, scalar: &Scalars, exponent: &[bool]) -> bool;
}

impl<K: Arithmetic> AnyField for K {
    fn is_rational(&self) -> bool {
        K::IS_RATIONAL
    }

    fn scalar_size(&self) -> usize {
        size_of::<K::Scalar>()
    }

    fn no_rows(&self, columns: usize) -> Scalars {
        Scalars::new::<K::Scalar>(self, Vec::new(), [0, columns])
    }

    fn read_blocks(&self, blocks: &[Block], width: usize) -> Option<Scalars> {
        let rows = blocks.iter().map(Block::rows).sum();
        let mut scalars = parallel::repeat(self.zero(), rows * width);

        let mut digits = Vec::new();
        for digit in ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"] {
            digits.push(self.parse(digit).ok());
        }
        let scalar = |cell: &str| match cell.as_bytes() {
            &[digit @ b'0'..=b'9'] => digits[usize::from(digit - b'0')].clone(),
            _ => self.parse(cell).ok(),
        };

        let cost = parallel::cost::<K::Scalar>(scalars.len().saturating_mul(16));
        let mut rest = &mut scalars[..];
        let shares = blocks.iter().map(|block| (block, rest.split_off_mut(..width * block.rows())));
        let outcomes = parallel::map(shares, cost, |(block, share)| {
            for (cell, place) in block.cells().zip(share?) {
                *place = scalar(cell)?;
            }
            Some(())
        });
        (!outcomes.contains(&None)).then(|| Scalars::new(self, scalars, [rows, width]))
    }

    #[cfg(feature = "objects")]
    fn integers(&self, numbers: &[i64]) -> Scalars {
        Scalars::of_row::<K::Scalar>(self, Vec::from_iter(numbers.iter().map(|&n| self.integer(n))))
    }

    fn naturals(&self, numbers: &[u64]) -> Scalars {
        Scalars::of_row::<K::Scalar>(self, Vec::from_iter(numbers.iter().map(|&n| self.natural(n))))
    }

    #[cfg(feature = "objects")]
    fn of_bytes(&self, bytes: &[u8]) -> Option<Scalars> {
        Some(Scalars::of_row::<K::Scalar>(self, self.read_bytes(bytes)?))
    }

    fn function(&self, text: &str, names: Names<'_>) -> Result<Function, poly::Error> {
        expression(self, text, names).map(Function::new)
    }

    fn expand(&self, text: &str, names: Names<'_>) -> Result<Box<dyn AnyPolynomial>, poly::Error> {
        Ok(Box::new(expression(self, text, names)?.expand()?))
    }

    #[cfg(feature = "objects")]
    fn sum(&self, terms: &[Term], coefficients: &Scalars, row: usize) -> Box<dyn AnyPolynomial> {
        let summands = terms.iter().zip(coefficients.row(row)).filter(|(_, a)| !self.is_zero(a));
        let summands = summands.map(|(term, a): (_, &K::Scalar)| (term.clone(), a.clone()));
        Box::new(Polynomial::over(self.clone(), summands))
    }

    fn ideal(
        &self,
        ring: &Ring,
        is_projective: bool,
        control: &Control,
    ) -> Result<Box<dyn AnyIdeal>, ideal::Error> {
        let start = if is_projective { PointSet::<K::Scalar>::projective } else { PointSet::over };
        let points = start(self.clone(), ring.variables.len()).with_control(control.clone());
        Ok(Box::new(Ideal::from_points(points, ring.order.clone())?))
    }

    fn reed_solomon(
        &self,
        points: &Scalars,
        multipliers: Option<&Scalars>,
        dimension: usize,
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>, codes::Error> {
        let mut code =
            ReedSolomon::<K::Scalar>::over(self.clone(), points.entries().to_vec(), dimension)?;
        if let Some(multipliers) = multipliers {
            code = code.with_multipliers(multipliers.entries().to_vec())?;
        }
        Ok(Box::new((self.clone(), code.with_control(control.clone()))))
    }

    fn cyclic(
        &self,
        [length, dimension]: [usize; 2],
        (root, first_root): (&Scalars, u64),
        is_reversed: bool,
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>, codes::Error> {
        let root = root.entries::<K::Scalar>()[0].clone();
        let code = control
            .watch(|| ReedSolomon::cyclic(self.clone(), length, dimension, root, first_root))?;
        let code = if is_reversed { code.reversed() } else { code };
        Ok(Box::new((self.clone(), code.with_control(control.clone()))))
    }

    fn equation(
        &self,
        formula: &Formula<'_>,
        is_as_written: bool,
    ) -> Result<Box<dyn AnyPolynomial>, poly::Error> {
        let expression = Expression::<K::Scalar>::of_formula(self, formula)?;
        Ok(Box::new(if is_as_written {
            expression.expand()?
        } else {
            expression.expand_as_function()?
        }))
    }

    fn solve(
        &self,
        equations: &[&dyn AnyPolynomial],
        variables: usize,
        wanted: &Solving,
        control: &Control,
    ) -> Result<Solved, solve::Error> {
        if K::IS_RATIONAL {
            return Err(solve::Error::NotFinite);
        }
        let mut solver = Solver::over(self.clone(), variables).with_control(control.clone());
        if wanted.projective {
            solver = solver.projective();
        }
        if wanted.count {
            solver = solver.counting();
        }
        if let Some(limit) = wanted.limit {
            solver = solver.with_limit(limit);
        }

        let found = solver.solve(&Vec::from_iter(equations.iter().map(|f| f.typed().clone())))?;
        let points = Scalars::of_matrix(self, found.points);
        Ok(Solved { points, count: found.count.to_string(), is_complete: found.is_complete })
    }

    fn analyse(
        &self,
        equations: &[&dyn AnyPolynomial],
        (variables, order): (usize, &Order),
        control: &Control,
    ) -> Result<Analysed, solve::Error> {
        if K::IS_RATIONAL {
            return Err(solve::Error::NotFinite);
        }
        let solver = Solver::over(self.clone(), variables).with_control(control.clone());
        let equations = Vec::from_iter(equations.iter().map(|f| f.typed().clone()));
        let found = solver.with_order(order.clone()).analyse(&equations)?;
        Ok(Analysed {
            basis: found.basis.into_iter().map(|f| Box::new(f) as _).collect(),
            dimension: found.dimension,
            degree: found.degree.map(|degree| degree.to_string()),
            solving_degree: found.solving_degree,
        })
    }

    fn deal(
        &self,
        secret: &str,
        [threshold, parties]: [usize; 2],
        control: Control,
    ) -> Result<Vec<String>, sharing::Error> {
        if K::IS_RATIONAL {
            return Err(sharing::Error::NotFinite);
        }
        let scheme =
            Scheme::<K::Scalar>::over(self.clone(), threshold, parties)?.with_control(control);
        let shares =
            scheme.deal(&[self.parse(secret).expect("it names an element")], &mut OsRng)?;
        Ok(shares.iter().map(|share| share.values()[0].to_string()).collect())
    }

    fn recover(
        &self,
        shares: &[(usize, String)],
        [threshold, parties]: [usize; 2],
        control: Control,
    ) -> Result<(String, Vec<usize>, bool), sharing::Error> {
        if K::IS_RATIONAL {
            return Err(sharing::Error::NotFinite);
        }
        let scheme =
            Scheme::<K::Scalar>::over(self.clone(), threshold, parties)?.with_control(control);
        let share = |(party, value): &(usize, String)| {
            Share::new(*party, vec![self.parse(value).expect("it names an element")])
        };
        let found = scheme.recover(&Vec::from_iter(shares.iter().map(share)))?;
        Ok((found.secret()[0].to_string(), found.false_parties().to_vec(), found.is_checked()))
    }

    fn is_root_of_unity(&self, scalar: &Scalars, exponent: &[bool]) -> bool {
        let mut power = self.one();
        for &is_set in exponent {
            power = self.mul(&power, &power);
            if is_set {
                power = self.mul(&power, &scalar.entries()[0]);
            }
        }
        power == self.one()
    }
}

fn expression<K: Arithmetic>(
    field: &K,
    text: &str,
    names: Names<'_>,
) -> Result<Expression<K::Scalar>, poly::Error> {
    let mut constants = Vec::new();
    for name in names.generators {
        if let Ok(generator) = field.parse(names.generator) {
            constants.push((name.as_str(), generator));
        }
    }
    Expression::parse_with_constants(field, text, names.variables, &constants)
}
