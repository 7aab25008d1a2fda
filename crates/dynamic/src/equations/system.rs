//! From files of equations to their solutions.

use std::collections::HashSet;
use std::fmt;

use lexgame::prelude::{Control, Order};
use lexgame::solve as library;
use lexgame_formats::{Equations, Error, Report, Result, Ring, Section, Texts};

use super::meaning::{Meaning, generators};
use super::variables::variables;
use crate::erased::{Analysed, AnyPolynomial, Solved};
use crate::field::{Choice, Field};
use crate::job::{Listener, Solving};
use crate::tasks::SumList;

/// Equations that have been read, over the field that they and their caller name.
pub struct System {
    field: Field,
    variables: Vec<String>,
    polynomials: Vec<Box<dyn AnyPolynomial>>,
    wanted: Solving,
}

impl System {
    /// Reads some texts, each on its own.
    ///
    /// # Errors
    /// One is not equations or is in doubt, or the field is not finite.
    pub fn read(texts: &Texts, choice: &Choice, wanted: Solving) -> Result<Self> {
        let document = Equations::parse(texts, &wanted.variables)?;
        let field = choice.settle(&document.declarations, &[])?;
        if field.erased().is_rational() {
            return Err(match document.declarations.fields.first() {
                Some(declared) => Error::line(declared.line, library::Error::NotFinite),
                None => Error::usage(format_args!("{}; give --field", library::Error::NotFinite)),
            });
        }

        let generators = generators(&document, &field);
        let variables = variables(&document, &wanted, &generators)?;
        let meaning = Meaning::new(&document, &variables, (&field, &generators), &wanted);

        // A polynomial that is no equation must still be one in these variables.
        let chosen = HashSet::<_>::from_iter(&document.chosen);
        let mut polynomials = Vec::new();
        for (place, formula) in document.polynomials.iter().enumerate() {
            let formula = meaning.of(formula)?;
            if chosen.contains(&place) {
                let is_as_written = wanted.projective || wanted.basis.is_some();
                let polynomial = field.erased().equation(&formula, is_as_written);
                polynomials.push(
                    polynomial.map_err(|error| document.fault_in(formula.steps[0].0, error))?,
                );
            }
        }
        if variables.is_empty() {
            return Err(Error::data("the equations have no variables: give --variables"));
        }
        Ok(Self { field, variables, polynomials, wanted })
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Reports the solutions, or the basis.
    ///
    /// # Errors
    /// The solver refuses the equations, the job is halted, or the listener fails. If the search
    /// gives up before its limit, [`Error::Unfinished`] follows the report.
    pub fn solve(&self, control: &Control, listener: &mut dyn Listener) -> Result<()> {
        if let Some(note) = self.field.note_on_modulus() {
            listener.note(&note);
        }
        if let Some(order) = &self.wanted.basis {
            return self.report_basis(order, control, listener);
        }
        let solved = self.solutions(&[], control)?;
        let mut sections = vec![("count", Section::Count(solved.count.clone()))];
        sections.extend((!solved.is_complete).then_some(("complete", Section::Incomplete)));
        sections.extend(
            (!self.wanted.count).then(|| ("points", Section::Points(solved.points.to_rows()))),
        );

        let ring = Ring::new(self.field.description.clone(), self.variables.clone(), Order::Lex);
        listener.report(&Report::without_escalier(&ring, sections))?;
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
        solved.map_err(refusal)
    }

    fn report_basis(
        &self,
        order: &Order,
        control: &Control,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let Analysed { basis, dimension, degree, solving_degree } =
            self.analysis(&[], order, control)?;
        let basis = SumList::new(self.field.erased(), order, basis);
        let sections = vec![
            ("dimension", Section::Measure(Some(dimension.to_string()))),
            ("degree", Section::Measure(degree)),
            ("solving_degree", Section::Measure(Some(solving_degree.to_string()))),
            ("basis", Section::Sums(basis.to_sums().always_shown())),
        ];
        let ring = Ring::new(self.field.description.clone(), self.variables.clone(), order.clone());
        listener.report(&Report::without_escalier(&ring, sections))
    }

    pub(crate) fn analysis(
        &self,
        further: &[Box<dyn AnyPolynomial>],
        order: &Order,
        control: &Control,
    ) -> Result<Analysed> {
        let equations = Vec::from_iter(self.polynomials.iter().chain(further).map(Box::as_ref));
        self.field
            .erased()
            .analyse(&equations, (self.variables.len(), order), control)
            .map_err(refusal)
    }

    /// What to say if the search has given up before its limit.
    pub(crate) fn shortfall(&self, solved: &Solved) -> Option<String> {
        let (limit, found) = (self.wanted.limit?, solved.count.parse::<usize>().ok()?);
        (!solved.is_complete && found < limit).then(|| {
            format!("the search gave up with {found} of {limit} solutions, and there may be more")
        })
    }
}

fn refusal(error: library::Error) -> Error {
    match error {
        library::Error::Halt(halt) => halt.into(),
        library::Error::Ideal(mismatch) => Error::usage(mismatch),
        library::Error::TooMany { .. } => {
            Error::data(format_args!("{error}; --limit gives some of them"))
        }
        other => Error::data(other),
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("System").field("variables", &self.variables).finish_non_exhaustive()
    }
}
