//! The order bound of Feng and Rao, as Andersen and Geil state it.
//!
//! Let f₁, …, fₖ have increasing leads. A standard term t is *good* for fᵢ if the normal form of fᵢ·t
//! has a higher lead than that of fₕ·t for every h < i. A word led by fᵢ has no fewer nonzero places
//! than the good terms give distinct leads.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar, pick};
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

/// What the good terms give.
#[derive(Clone, Debug)]
pub(super) struct GoodTerms {
    /// The bound.
    pub(super) fewest: usize,
    /// For each polynomial by increasing lead, the ranks of some good terms and of their distinct leads.
    pub(super) pairs: Vec<Vec<[u32; 2]>>,
}

/// That for some rows on the escalier of a plan, with up to so many pairs each, unless it takes too long.
pub(super) fn find<S: Scalar>(
    plan: &Plan<S>,
    increasing: &[usize],
    forms: &Matrix<S>,
    most_pairs: usize,
) -> Result<Option<GoodTerms>, Error> {
    let (conditions, size) = (plan.conditions(), increasing.len());
    let weight = parallel::cost::<S>(1) as u64
        * size as u64
        * if S::Field::IS_RATIONAL { FRACTIONS } else { 1 };
    let mut products =
        Products::new(plan.terms(), increasing, conditions.variables(), BUDGET / weight.max(1));
    let field = conditions.field();
    let mut summaries = Vec::new();
    for i in 0..forms.rows() {
        summaries.push(Summary {
            form: i,
            lead: lead_of(field, increasing, &forms[i]),
            is_term: is_term(field, &forms[i]),
        });
    }

    // Plan all the products first, which shows if they are too many.
    let Some(roots) = products.plan(summaries) else { return Ok(None) };
    let leads = products.leads(&plan.representation()?, plan, forms)?;
    Ok(leads.map(|leads| products.good_terms(&roots, &leads, most_pairs)))
}

/// What planning needs to know about a polynomial of the code.
struct Summary {
    form: usize,
    lead: Lead,
    is_term: bool,
}

/// Whether a row has just one coefficient that is not 0.
fn is_term<S: Scalar>(field: &S::Field, form: &[S]) -> bool {
    form.iter().filter(|a| !field.is_zero(a)).count() == 1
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
    /// The row among the forms of each node that is a polynomial of the code.
    given: HashMap<usize, usize>,
    /// The work that is left, in passes through a row.
    budget: u64,
}

impl<'a> Products<'a> {
    fn new(escalier: &[Term], increasing: &'a [usize], variables: usize, budget: u64) -> Self {
        let terms = pick(escalier, increasing);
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
            given: HashMap::new(),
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

    /// The node of each polynomial, by increasing lead, or `None` if their multiples exceed the budget.
    fn plan(&mut self, mut polynomials: Vec<Summary>) -> Option<Vec<usize>> {
        polynomials.sort_by_key(|polynomial| polynomial.lead);
        let mut roots = Vec::new();
        for Summary { form, lead, is_term } in polynomials {
            let root = if is_term { lead - 1 } else { self.add_root() };
            self.given.insert(root, form);
            roots.push(root);
        }
        roots.iter().all(|&root| self.multiples(root).is_some()).then_some(roots)
    }

    /// The nodes that are computed from no other, each with its row among the forms if it has one.
    fn roots(&self) -> Vec<(usize, Option<usize>)> {
        let nodes = (0..self.terms.len()).map(|node| (node, self.given.get(&node).copied()));
        nodes.filter(|(node, form)| *node < self.increasing.len() || form.is_some()).collect()
    }

    /// For each variable, the places of the standard terms that it takes out of the escalier.
    fn exits(&self, escalier: &[Term]) -> Vec<Vec<usize>> {
        let is_standard =
            |term: Term| self.nodes.get(&term).is_some_and(|&node| node < escalier.len());
        let exits = |variable: usize| {
            Vec::from_iter(
                (0..escalier.len()).filter(|&place| !is_standard(escalier[place].times(variable))),
            )
        };
        (0..self.variables).map(exits).collect()
    }

    /// The lead of each node. A walk in depth holds few rows.
    fn leads<S: Scalar>(
        &mut self,
        matrices: &Representation<S>,
        plan: &Plan<S>,
        forms: &Matrix<S>,
    ) -> Result<Option<Vec<Lead>>, Error> {
        let (field, control) = (plan.conditions().field(), plan.conditions().control());
        let size = self.increasing.len();
        let exits = self.exits(plan.terms());

        let mut leads = vec![0; self.terms.len()];
        let mut done = size;
        for (root, form) in self.roots() {
            let mut row = form.map_or(vec![field.zero(); size], |form| forms[form].to_vec());
            if root < size {
                row[self.increasing[root]] = field.one();
            }

            let mut waiting = Vec::new();
            let mut node = root;
            loop {
                leads[node] = lead_of(field, self.increasing, &row);
                let shared = Rc::new(row);
                for &(variable, child) in &self.children[node] {
                    waiting.push((variable, child, shared.clone()));
                }
                let Some((variable, child, factor)) = waiting.pop() else { break };

                let passes =
                    exits[variable].iter().filter(|&&place| !field.is_zero(&factor[place])).count();
                let Some(budget) = self.budget.checked_sub(passes as u64) else { return Ok(None) };
                self.budget = budget;
                done += 1;
                control.report(done, leads.len())?;
                (node, row) = (child, matrices.times(variable, &factor));
            }
        }
        Ok(Some(leads))
    }

    fn good_terms(&mut self, roots: &[usize], leads: &[Lead], most_pairs: usize) -> GoodTerms {
        let size = self.increasing.len();
        let mut highest = vec![0; size];
        let mut counted_for = vec![usize::MAX; size + 1];
        let mut good = GoodTerms { fewest: size + 1, pairs: Vec::new() };
        for (i, &root) in roots.iter().enumerate() {
            let mut count = 0;
            let mut pairs = Vec::new();
            for (rank, node) in
                self.multiples(root).expect("they are planned").into_iter().enumerate()
            {
                let lead = leads[node];
                if lead > highest[rank] && counted_for[lead] != i {
                    counted_for[lead] = i;
                    count += 1;
                    if count <= most_pairs {
                        pairs.push([rank as u32, lead as u32 - 1]);
                    }
                }
                highest[rank] = highest[rank].max(lead);
            }
            good.fewest = good.fewest.min(count);
            good.pairs.push(pairs);
        }
        good
    }
}
