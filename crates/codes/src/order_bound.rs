//! The order bound of Feng and Rao, as Andersen and Geil state it.
//!
//! Let f₁, …, fₖ have increasing leads. A standard term t is *good* for fᵢ if the normal form of fᵢ·t
//! has a higher lead than that of fₕ·t for every h < i. A word led by fᵢ has no fewer nonzero places
//! than the good terms give distinct leads.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_ideal::{Plan, Representation};
use lexgame_job::parallel;
use lexgame_poly::Term;

use crate::Error;

/// In units of one product of words in a vector.
const BUDGET: u64 = 1 << 34;
/// What one product with a variable pays for each standard term, whatever the border.
const PASS: u64 = 16;
/// How much slower fractions are than other scalars of their size.
const FRACTIONS: u64 = 32;

/// A standard term as a variable times an earlier one, by their ranks.
#[derive(Clone, Copy)]
struct Step {
    variable: usize,
    from: usize,
}

/// A lead as its rank plus 1, so that the polynomial 0 has the least.
type Lead = usize;

/// The bound for some rows on the escalier of a plan, unless it takes too long.
pub(crate) fn find<S: Scalar>(
    plan: &Plan<S>,
    increasing: &[usize],
    forms: &Matrix<S>,
) -> Result<Option<usize>, Error> {
    let (conditions, size) = (plan.conditions(), increasing.len());
    let weight = parallel::cost::<S>(1) as u64
        * size as u64
        * if S::Field::IS_RATIONAL { FRACTIONS } else { 1 };
    let mut products =
        Products::new(plan.terms(), increasing, conditions.variables(), BUDGET / weight.max(1));
    let lead = |form: &[S]| lead_of(conditions.field(), increasing, form);
    let mut by_lead = Vec::from_iter(forms.iter());
    by_lead.sort_by_cached_key(|form| lead(form));

    // Plan all the products first, which shows if they are too many.
    let is_term = |form: &[S]| form.iter().filter(|a| !conditions.field().is_zero(a)).count() == 1;
    let roots = Vec::from_iter(
        by_lead.iter().map(|form| if is_term(form) { lead(form) - 1 } else { products.add_root() }),
    );
    if !roots.iter().all(|&root| products.multiples(root).is_some()) {
        return Ok(None);
    }

    let given = HashMap::from_iter(roots.iter().copied().zip(by_lead));
    let Some(leads) = products.leads(&plan.representation()?, plan, &given)? else {
        return Ok(None);
    };

    let (mut highest, mut counted_for, mut bound) =
        (vec![0; size], vec![usize::MAX; size + 1], size + 1);
    for (i, &root) in roots.iter().enumerate() {
        let mut count = 0;
        for (highest, node) in
            highest.iter_mut().zip(products.multiples(root).expect("they are planned"))
        {
            if leads[node] > *highest {
                *highest = leads[node];
                count += usize::from(core::mem::replace(&mut counted_for[leads[node]], i) != i);
            }
        }
        bound = bound.min(count);
    }
    Ok(Some(bound))
}

fn lead_of<S: Scalar>(field: &S::Field, increasing: &[usize], form: &[S]) -> Lead {
    increasing.iter().rposition(|&place| !field.is_zero(&form[place])).map_or(0, |rank| rank + 1)
}

/// The products that are needed, as a forest. Its first nodes are the standard terms, by rank.
///
/// Many products of two terms are equal, and those share a node.
struct Products<'a> {
    increasing: &'a [usize],
    /// How each standard term but 1 is reached.
    steps: Vec<Step>,
    variables: usize,
    /// The term of each node that is one, and the node of each such term.
    terms: Vec<Option<Term>>,
    nodes: HashMap<Term, usize>,
    /// For each node and variable, the node of their product if it is known.
    next: Vec<Option<usize>>,
    /// For each node, the variables and the nodes that are computed from it.
    children: Vec<Vec<(usize, usize)>>,
    /// The work that is left, in passes through a row.
    budget: u64,
}

impl<'a> Products<'a> {
    fn new(escalier: &[Term], increasing: &'a [usize], variables: usize, budget: u64) -> Self {
        let terms = Vec::from_iter(increasing.iter().map(|&place| escalier[place].clone()));
        let nodes: HashMap<Term, usize> = terms.iter().cloned().zip(0..).collect();
        let step = |term: &Term| {
            term.quotients()
                .next()
                .map(|(variable, quotient)| Step { variable, from: nodes[&quotient] })
        };
        let steps = terms.iter().filter_map(step).collect();

        // The multiplication matrices take an interpolation for each term of the border.
        let outside =
            terms.iter().flat_map(|term| (0..variables).map(|variable| term.times(variable)));
        let border = outside.filter(|term| !nodes.contains_key(term)).count();
        let budget = budget.saturating_sub(border as u64 * terms.len() as u64 / 8);
        let (next, children) = (vec![None; terms.len() * variables], vec![Vec::new(); terms.len()]);
        Self {
            increasing,
            steps,
            variables,
            terms: terms.into_iter().map(Some).collect(),
            nodes,
            next,
            children,
            budget,
        }
    }

    fn add_root(&mut self) -> usize {
        self.terms.push(None);
        self.children.push(Vec::new());
        self.next.resize(self.terms.len() * self.variables, None);
        self.terms.len() - 1
    }

    /// The nodes of the products of one with each standard term, or `None` if the budget runs out.
    fn multiples(&mut self, root: usize) -> Option<Vec<usize>> {
        let mut nodes = vec![root];
        for i in 0..self.steps.len() {
            let Step { variable, from } = self.steps[i];
            nodes.push(self.times(nodes[from], variable)?);
        }
        Some(nodes)
    }

    fn times(&mut self, node: usize, variable: usize) -> Option<usize> {
        let slot = node * self.variables + variable;
        if self.next[slot].is_none() {
            let term = self.terms[node].as_ref().map(|term| term.times(variable));
            self.next[slot] = term.as_ref().and_then(|term| self.nodes.get(term)).copied();
            if self.next[slot].is_none() {
                self.budget = self.budget.checked_sub(PASS)?;
                let product = self.add_root();
                self.nodes.extend(term.clone().map(|term| (term, product)));
                (self.terms[product], self.next[slot]) = (term, Some(product));
                self.children[node].push((variable, product));
            }
        }
        self.next[slot]
    }

    /// The lead of each node, from the rows of the roots that are no terms. A walk in depth holds few rows.
    fn leads<S: Scalar>(
        &mut self,
        matrices: &Representation<S>,
        plan: &Plan<S>,
        given: &HashMap<usize, &[S]>,
    ) -> Result<Option<Vec<Lead>>, Error> {
        let (field, control, size) =
            (plan.conditions().field(), plan.conditions().control(), self.increasing.len());
        let leaves = |variable: usize| {
            Vec::from_iter((0..size).filter(|&place| {
                self.nodes
                    .get(&plan.terms()[place].times(variable))
                    .is_none_or(|&node| node >= size)
            }))
        };
        let leaving = Vec::from_iter((0..self.variables).map(leaves));

        let (mut leads, mut done) = (Vec::from_iter(1..=self.terms.len()), size);
        for root in (0..self.terms.len()).filter(|&node| node < size || given.contains_key(&node)) {
            let mut row = given.get(&root).map_or(vec![field.zero(); size], |row| row.to_vec());
            if root < size {
                row[self.increasing[root]] = field.one();
            }
            leads[root] = lead_of(field, self.increasing, &row);

            let branches = |node: usize, row: Vec<S>| {
                self.children[node].iter().zip(core::iter::repeat(Rc::new(row)))
            };
            let mut waiting = Vec::from_iter(branches(root, row));
            while let Some((&(variable, node), row)) = waiting.pop() {
                let passes =
                    leaving[variable].iter().filter(|&&place| !field.is_zero(&row[place])).count();
                let Some(budget) = self.budget.checked_sub(passes as u64) else { return Ok(None) };
                (self.budget, done) = (budget, done + 1);
                control.report(done, leads.len())?;

                let product = matrices.times(variable, &row);
                leads[node] = lead_of(field, self.increasing, &product);
                waiting.extend(branches(node, product));
            }
        }
        Ok(Some(leads))
    }
}
