//! From files of equations to their solutions.

use std::fmt;
use std::io::Read;

use lexgame::poly::{self, syntax::Formula};
use lexgame::prelude::{Control, Order};
use lexgame::solve as library;
use lexgame_formats::{
    Algebra, Declarations, Description, Error, Report, Result, Ring, Section, Unknowns,
    read_equations,
};

use crate::erased::{AnyPolynomial, Solved};
use crate::field::{Choice, Field};
use crate::job::{Listener, Solving};

/// Equations that have been read, over the field that they and their caller name.
pub struct System {
    field: Field,
    variables: Vec<String>,
    pub(crate) polynomials: Vec<Box<dyn AnyPolynomial>>,
    pub(crate) wanted: Solving,
}

/// A system while it is read.
struct Partial<'a> {
    choice: &'a Choice,
    is_projective: bool,
    field: Option<Field>,
    polynomials: Vec<Box<dyn AnyPolynomial>>,
}

impl Algebra for Partial<'_> {
    fn field(&mut self, declarations: &Declarations) -> Result<Description> {
        let field = self.field.insert(self.choice.settle(declarations, &[])?);
        match (field.erased().is_rational(), declarations.fields.first()) {
            (false, _) => Ok(field.description.clone()),
            (true, None) => {
                Err(Error::usage(format_args!("{}; give --field", library::Error::NotFinite)))
            }
            (true, Some(declared)) => Err(Error::line(declared.line, library::Error::NotFinite)),
        }
    }

    fn push(&mut self, formula: &Formula<'_>) -> std::result::Result<(), poly::Error> {
        let field = self.field.as_ref().expect("the field is asked for first");
        self.polynomials.push(field.erased().equation(formula, self.is_projective)?);
        Ok(())
    }
}

impl System {
    /// Reads some texts, each on its own.
    ///
    /// # Errors
    /// One is not equations or is in doubt, or the field is not finite.
    pub fn read(
        sources: Vec<Box<dyn Read>>,
        choice: &Choice,
        unknowns: &Unknowns,
        wanted: Solving,
    ) -> Result<Self> {
        let is_projective = wanted.projective;
        let mut partial = Partial { choice, is_projective, field: None, polynomials: Vec::new() };
        let variables = read_equations(sources, unknowns, &mut partial)?;
        let field = partial.field.expect("the field has been asked for");
        if variables.is_empty() {
            return Err(Error::data("the equations have no variables: give --variables"));
        }
        Ok(Self { field, variables, polynomials: partial.polynomials, wanted })
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Reports the solutions.
    ///
    /// # Errors
    /// The solver refuses the equations, the job is halted, or the listener fails. If the search
    /// gives up before its limit, [`Error::Unfinished`] follows the report.
    pub fn solve(&self, control: &Control, listener: &mut dyn Listener) -> Result<()> {
        if let Some(note) = self.field.note_on_modulus() {
            listener.note(&note);
        }
        let solved = self.solutions(&[], control)?;
        let mut sections = vec![("count", Section::Count(solved.count.clone()))];
        sections.extend((!solved.is_complete).then_some(("complete", Section::Incomplete)));
        sections.extend(
            (!self.wanted.count).then(|| ("points", Section::Points(solved.points.to_rows()))),
        );

        let ring = Ring::new(self.field.description.clone(), self.variables.clone(), Order::Lex);
        listener.report(&Report::solutions(&ring, sections))?;
        self.shortfall(&solved).map_or(Ok(()), |why| Err(Error::Unfinished(why)))
    }

    pub(crate) fn solutions(
        &self,
        further: &[Box<dyn AnyPolynomial>],
        control: &Control,
    ) -> Result<Solved> {
        let equations = Vec::from_iter(self.polynomials.iter().chain(further).map(Box::as_ref));
        let solved =
            self.field.erased().solve(&equations, self.variables.len(), &self.wanted, control);
        solved.map_err(|error| match error {
            library::Error::Halt(halt) => halt.into(),
            library::Error::TooMany { .. } => {
                Error::data(format_args!("{error}; --limit gives some of them"))
            }
            other => Error::data(other),
        })
    }

    /// What to say if the search has given up before its limit.
    pub(crate) fn shortfall(&self, solved: &Solved) -> Option<String> {
        let (limit, found) = (self.wanted.limit?, solved.count.parse::<usize>().ok()?);
        (!solved.is_complete && found < limit).then(|| {
            format!("the search gave up with {found} of {limit} solutions, and there may be more")
        })
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("System").field("variables", &self.variables).finish_non_exhaustive()
    }
}
