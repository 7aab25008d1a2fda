//! The search along the trie: each value of the first variable, then of the second, in many lanes at once.
//!
//! All the nodes of a level have the same terms, so a batch of them is a matrix with a column for each.
//! A node dies when one of its equations becomes a constant that is not 0.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_job::{Control, Halt, parallel, times};
use lexgame_poly::Finite;

use crate::found::{Assignment, Found, Stop, free};
use crate::substitution::{Place, Substitution, origin};
use crate::system::{Shape, System, equations};

/// No larger field has a table of its elements.
pub(crate) const LARGEST_FIELD: u64 = 1 << 16;
/// A batch has at most so many nodes, and unless it has very few at most so many scalars.
const LANES: usize = 1 << 12;
const BATCH: usize = 1 << 17;
/// The whole search, in units of progress.
const WHOLE: f64 = 1e9;

/// About the products that a search takes, if each equation leaves one in q of the nodes that reach it.
pub(crate) fn cost(places: &[Place], shape: &Shape, q: u64) -> f64 {
    let mut ending_terms = vec![0; shape.variables.len()];
    let mut ending_equations = vec![0; shape.variables.len()];
    for equation in &shape.equations {
        ending_equations[shape.number(places[equation.end - 1].1.variables() - 1)] += 1;
    }
    for (_, term) in places {
        ending_terms[term.factors().next().map_or(0, |(variable, _)| shape.number(variable))] += 1;
    }

    // A term merges with others once its first variable has a value.
    let (mut nodes, mut terms, mut cost) = (1.0, places.len(), 0.0);
    for (ended_terms, ended_equations) in ending_terms.into_iter().zip(ending_equations) {
        nodes *= q as f64;
        cost += nodes * (terms + 2 * shape.equations.len() + 4) as f64;
        terms -= ended_terms;
        for _ in 0..ended_equations {
            nodes = f64::max(1.0, nodes / q as f64);
        }
    }
    cost
}

struct Level<S> {
    variable: usize,
    substitution: Substitution,
    /// Those of all the elements.
    powers: Matrix<S>,
    /// The equations that may be constants after it, each with its constant term first.
    checks: Vec<Range<usize>>,
    lanes: usize,
}

/// The nodes of a batch that have survived.
struct Path<'a> {
    parent: Option<&'a Path<'a>>,
    variable: usize,
    /// For each node, its parent and the number of its value.
    nodes: Vec<[usize; 2]>,
}

pub(crate) struct Trie<'a, S: Scalar> {
    field: &'a S::Field,
    control: &'a Control,
    elements: Vec<S>,
    levels: Vec<Level<S>>,
    /// The last variable and the terms that are left for it, if its values are found as roots.
    by_roots: Option<(usize, Vec<Place>)>,
    done: f64,
}

impl<'a, S: Scalar> Trie<'a, S> {
    /// Takes a field of at most [`LARGEST_FIELD`] elements, and a system in at least two variables.
    pub(crate) fn new(
        finite: &'a Finite<S>,
        control: &'a Control,
        places: &[Place],
        variables: &[usize],
    ) -> Result<Self, Halt> {
        let field = finite.field();
        let elements = Vec::from_iter((0..finite.size().unwrap_or(0)).map(|i| finite.element(i)));
        let mut levels: Vec<Level<S>> = Vec::new();
        let mut by_roots = None;
        let mut bytes = 0;
        for (depth, &variable) in variables.iter().enumerate() {
            let places = levels.last().map_or(places, |level| &level.substitution.places);
            if depth + 1 == variables.len() && are_roots_cheaper(places, elements.len()) {
                by_roots = Some((variable, places.to_vec()));
                break;
            }

            let substitution = Substitution::new(places, variable);
            let terms = substitution.places.len();
            let lanes = (BATCH / terms).clamp(16, LANES);
            let scalars = times([substitution.exponents.len(), elements.len()]) + 2 * terms * lanes;
            bytes += scalars * size_of::<S>() + 2 * places.len() * size_of::<Place>();
            control.admit::<u8>(1, bytes)?;

            let (powers, checks) =
                (substitution.powers(field, &elements), checks(&substitution.places));
            levels.push(Level { variable, substitution, powers, checks, lanes });
        }
        Ok(Self { field, control, elements, levels, by_roots, done: 0.0 })
    }

    /// Adds all the solutions. The assignment is spoilt.
    pub(crate) fn search(
        &mut self,
        system: &System<S>,
        assignment: &mut Assignment<S>,
        found: &mut Found<'_, S>,
    ) -> Result<(), Stop> {
        let column = MatrixRef::new(&system.coefficients, system.coefficients.len(), 1);
        self.descend(column, (0, WHOLE), None, &mut Leaves { assignment, found })
    }

    /// Takes nodes at some depth, each with a share of the progress.
    fn descend(
        &mut self,
        nodes: MatrixRef<'_, S>,
        (depth, share): (usize, f64),
        parent: Option<&Path<'_>>,
        leaves: &mut Leaves<'_, '_, S>,
    ) -> Result<(), Stop> {
        let Some(level) = self.levels.get(depth) else {
            self.done += share * nodes.columns() as f64;
            return self.finish(nodes, parent.expect("there is a level"), leaves);
        };
        let (q, variable) = (self.elements.len(), level.variable);
        let share = share / q as f64;
        for [parents, values] in tiles([nodes.columns(), q], level.lanes) {
            self.control.report(self.done as usize, WHOLE as usize)?;
            let level = &self.levels[depth];
            let powers = level.powers.view().block(0..level.powers.rows(), values.clone());
            let systems = nodes.block(0..nodes.rows(), parents.clone());
            let mut children = level.substitution.apply(self.field, systems, powers);

            let alive = survivors(self.field, &children, &level.checks);
            self.done += share * (children.columns() - alive.len()) as f64;
            if alive.is_empty() {
                continue;
            }
            if alive.len() < children.columns() {
                children = children.select_columns(&alive);
            }

            let origins = alive.iter().map(|&lane| origin(lane, [parents.len(), values.len()]));
            let nodes = Vec::from_iter(
                origins.map(|[node, value]| [parents.start + node, values.start + value]),
            );
            self.descend(
                children.view(),
                (depth + 1, share),
                Some(&Path { parent, variable, nodes }),
                leaves,
            )?;
        }
        Ok(())
    }

    fn finish(
        &self,
        nodes: MatrixRef<'_, S>,
        path: &Path<'_>,
        Leaves { assignment, found }: &mut Leaves<'_, '_, S>,
    ) -> Result<(), Stop> {
        let Some((last, places)) = &self.by_roots else {
            for node in 0..nodes.columns() {
                self.assign(path, node, assignment);
                if found.is_counting() {
                    return found.add_count(nodes.columns(), free(assignment).len());
                }
                found.add(assignment)?;
            }
            return Ok(());
        };

        let (systems, cost) = (nodes.transpose(), parallel::cost::<S>(nodes.columns() << 12));
        let lists = parallel::map(systems.iter(), cost, |coefficients| {
            let system = System::sparse(self.field, places, coefficients);
            let equations = equations(&system.places);
            (!equations.is_empty())
                .then(|| system.roots(self.field, &equations, self.control))
                .transpose()
        });
        for (node, roots) in lists.into_iter().enumerate() {
            self.assign(path, node, assignment);

            // With no equation left, the variable is free.
            for value in
                roots?.map_or(vec![None], |roots| Vec::from_iter(roots.into_iter().map(Some)))
            {
                assignment[*last] = value;
                found.add(assignment)?;
            }
        }
        Ok(())
    }

    fn assign(&self, path: &Path<'_>, mut node: usize, assignment: &mut Assignment<S>) {
        for path in core::iter::successors(Some(path), |path| path.parent) {
            let [parent, value] = path.nodes[node];
            assignment[path.variable] = Some(self.elements[value].clone());
            node = parent;
        }
    }
}

/// Where the solutions go.
struct Leaves<'a, 'b, S: Scalar> {
    assignment: &'a mut Assignment<S>,
    found: &'a mut Found<'b, S>,
}

/// Ranges of nodes and of values, whose pairs fill at most so many lanes.
fn tiles([nodes, values]: [usize; 2], lanes: usize) -> impl Iterator<Item = [Range<usize>; 2]> {
    let width = values.min(lanes);
    let parts = |len: usize, size: usize| {
        (0..len).step_by(size).map(move |start| start..len.min(start + size))
    };
    parts(nodes, lanes / width)
        .flat_map(move |nodes| parts(values, width).map(move |values| [nodes.clone(), values]))
}

/// The equations with a constant term and so few others that those may all vanish.
fn checks(places: &[Place]) -> Vec<Range<usize>> {
    const FEW: usize = 4;

    let mut checks = equations(places);
    checks.retain(|equation| places[equation.start].1.is_one() && equation.len() <= FEW);
    checks.sort_by_key(ExactSizeIterator::len);
    checks
}

/// The lanes in which none of some equations is a constant other than 0.
fn survivors<S: Scalar>(
    field: &S::Field,
    nodes: &Matrix<S>,
    checks: &[Range<usize>],
) -> Vec<usize> {
    let zero = field.zero();
    let mut alive = Vec::from_iter(0..nodes.columns());
    for equation in checks {
        let (constants, others) = (&nodes[equation.start], equation.start + 1..equation.end);

        // A branch here would be mispredicted half of the time.
        let mut kept = 0;
        for i in 0..alive.len() {
            let lane = alive[i];
            let has_term = others.clone().fold(false, |any, row| any | (nodes[row][lane] != zero));
            alive[kept] = lane;
            kept += usize::from(has_term | (constants[lane] == zero));
        }
        alive.truncate(kept);
    }
    alive
}

/// Whether the roots of a node in its last variable cost less than trying each value.
fn are_roots_cheaper(places: &[Place], q: usize) -> bool {
    /// A product modulo a short polynomial costs so many lanes' worth, beside its own products.
    const OVERHEAD: usize = 256;

    let degree = places.iter().map(|(_, term)| term.degree() as usize).max().unwrap_or(0);
    times([q.ilog2() as usize, 4, times([degree, degree]).saturating_add(OVERHEAD)])
        < times([q, places.len() + 4])
}
