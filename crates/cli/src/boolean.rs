//! The commands on lookup tables. They have one field, so they need none of `lexgame-dynamic`.

use std::path::Path;

use lexgame::boolean::{Annihilator, Function};
use lexgame::prelude::Order;
use lexgame_dynamic::Listener;
use lexgame_formats::{Description, Report, Result, Ring, Section};

use crate::args::Boolean;

impl Boolean {
    pub(crate) fn file(&self) -> &Path {
        let (Self::Anf(table) | Self::Immunity(table) | Self::Equations { table, .. }) = self;
        &table.file
    }

    pub(crate) fn run(&self, function: &Function, listener: &mut dyn Listener) -> Result<()> {
        let (inputs, outputs) = (function.inputs(), function.outputs());
        let mut answer = |variables: usize, results: Vec<(&'static str, Section<'_>)>| {
            let mut sections =
                vec![("inputs", Section::Number(inputs)), ("outputs", Section::Number(outputs))];
            sections.extend(results);
            listener.report(&Report::boolean(&ring(variables), sections))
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

/// A script cannot declare a ring with no variable.
fn ring(variables: usize) -> Ring {
    let names = (1..=variables.max(1)).map(|i| format!("x{i}")).collect();
    Ring::new(Description::of_prime("2".into(), None), names, Order::DegLex)
}
