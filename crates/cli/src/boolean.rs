//! The commands on lookup tables. They have one field, so they need none of `lexgame-dynamic`.

use std::io::Read;

use lexgame::boolean::{Annihilator, Function};
use lexgame::prelude::{Control, Order};
use lexgame_dynamic::Listener;
use lexgame_formats::{
    Description, Reading, Report, Result, Ring, Section, Table, read_function, read_function_rows,
};

use crate::args::{Boolean, Lookup};

/// A function, with any names that its file has for the inputs and then the outputs.
pub(crate) struct Named {
    function: Function,
    names: Vec<String>,
}

impl Lookup {
    pub(crate) fn read(
        &self,
        source: Box<dyn Read>,
        mut reading: Reading,
        control: &Control,
        listener: &mut dyn Listener,
    ) -> Result<Named> {
        let Some(inputs) = self.inputs.map(usize::from) else {
            reading.packed = self.packed;
            let (function, notes) = read_function(source, &reading, control)?;
            for note in notes {
                listener.note(&note);
            }
            return Ok(Named { function, names: Vec::new() });
        };

        reading.needs_columns = true;
        let mut table = Table::open(source, &reading)?;
        for note in table.take_notes() {
            listener.note(&note);
        }
        let function = read_function_rows(&mut table, inputs, control)?;

        // A column names a variable only if it is one bit.
        let bits = function.inputs() + function.outputs();
        let named = if inputs == 1 {
            0
        } else if bits == table.width() {
            bits
        } else {
            inputs
        };
        Ok(Named { function, names: table.variables(named)? })
    }
}

impl Boolean {
    pub(crate) fn lookup(&self) -> &Lookup {
        let (Self::Anf(table) | Self::Immunity(table) | Self::Equations { table, .. }) = self;
        table
    }

    pub(crate) fn run(&self, named: &Named, listener: &mut dyn Listener) -> Result<()> {
        let Named { function, names } = named;
        let (inputs, outputs) = (function.inputs(), function.outputs());
        let mut answer = |variables: usize, results: Vec<(&'static str, Section<'_>)>| {
            let mut sections =
                vec![("inputs", Section::Number(inputs)), ("outputs", Section::Number(outputs))];
            sections.extend(results);
            listener.report(&Report::without_escalier(&ring(names, variables), sections))
        };

        match self {
            Self::Anf(_) => {
                let polynomials = function.anf()?;
                let degrees = Vec::from_iter(polynomials.iter().map(|f| f.degree()));
                let results = vec![
                    ("degrees", Section::Numbers(&degrees)),
                    ("polynomials", Section::Masks(&polynomials)),
                ];
                answer(inputs, results)
            }
            Self::Immunity(_) => {
                let witnesses = function.annihilators()?;
                let immunity = Vec::from_iter(witnesses.iter().map(Annihilator::immunity));
                let sides = Vec::from_iter(witnesses.iter().map(|g| usize::from(g.vanishes_on)));
                let polynomials = Vec::from_iter(witnesses.into_iter().map(|g| g.polynomial));
                let results = vec![
                    ("immunity", Section::Numbers(&immunity)),
                    ("vanishes_on", Section::Numbers(&sides)),
                    ("annihilators", Section::Masks(&polynomials)),
                ];
                answer(inputs, results)
            }
            Self::Equations { degree, .. } => {
                let equations = function.equations(*degree)?;
                let results = vec![
                    ("degree", Section::Number(equations.degree)),
                    ("equations", Section::Masks(&equations.polynomials)),
                ];
                answer(inputs + outputs, results)
            }
        }
    }
}

/// The variables after those with names are numbered. A script cannot declare a ring with none.
fn ring(names: &[String], variables: usize) -> Ring {
    let mut names = names[..names.len().min(variables)].to_vec();
    for number in names.len() + 1..=variables.max(1) {
        let mut name = format!("x{number}");
        while names.contains(&name) {
            name.push('_');
        }
        names.push(name);
    }
    Ring::new(Description::of_prime("2".into(), None), names, Order::DegLex)
}
