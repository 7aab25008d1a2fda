//! The escalier as chains `t, t·x, t·x², …` in one variable, and the grades that products respect.
//!
//! The normal form of a product has at most the product of its factors' *grades* as its own. That holds
//! if a term is its own grade. On a curve, where no two chains have weights that agree modulo that of
//! x, it holds for the weights too. Those say more, as a product that is not standard keeps its weight.

use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::{HashMap, HashSet};
use lexgame_poly::{Order, Term, TermOrder};

/// Standard terms go by their rank in the order.
#[derive(Clone, Debug)]
pub(super) struct Chains {
    /// The x, which has the fewest chains.
    pub(super) variable: usize,
    /// The rank of the first term of each chain, and its number of terms.
    pub(super) starts: Vec<usize>,
    pub(super) heights: Vec<u32>,
    /// The chain of each term, and its exponent of x.
    pub(super) places: Vec<(usize, u32)>,
    /// A weight w is the grade zʷ.
    grades: Vec<Term>,
    step: Term,
    order: Order,
}

impl Chains {
    /// Takes an increasing escalier in at least one variable.
    pub(super) fn new(escalier: &[Term], variables: usize, order: &Order) -> Self {
        let count = |x: usize| escalier.iter().filter(|term| term.exponent(x) == 0).count();
        let variable = (0..variables).min_by_key(|&x| count(x)).unwrap_or(0);

        let mut numbers = HashMap::new();
        let mut starts = Vec::new();
        let mut heights = Vec::new();
        let mut places = Vec::new();
        for (rank, term) in escalier.iter().enumerate() {
            let mut start = term.clone();
            start.set_exponent(variable, 0);
            let chain = *numbers.entry(start).or_insert(starts.len());
            if chain == starts.len() {
                starts.push(rank);
                heights.push(0);
            }
            places.push((chain, heights[chain]));
            heights[chain] += 1;
        }

        let step = Term::one().times(variable);
        let by_terms = Self {
            variable,
            starts,
            heights,
            places,
            grades: escalier.to_vec(),
            step,
            order: order.clone(),
        };
        by_terms.by_weights().unwrap_or(by_terms)
    }

    fn by_weights(&self) -> Option<Self> {
        // Products of a few grades must not overflow.
        let weight =
            |term: &Term| u32::try_from(self.order.degree(term)?).ok().filter(|&w| w < 1 << 28);
        let step = weight(&self.step).filter(|&step| step > 0)?;
        let weights: Vec<u32> = self.grades.iter().map(weight).collect::<Option<_>>()?;

        let classes: HashSet<_> = self.starts.iter().map(|&rank| weights[rank] % step).collect();
        (classes.len() == self.starts.len()).then(|| Self {
            grades: weights.iter().map(|&weight| Term::new(&[weight])).collect(),
            step: Term::new(&[step]),
            order: Order::Lex,
            ..self.clone()
        })
    }

    pub(super) fn grade(&self, rank: usize) -> &Term {
        &self.grades[rank]
    }

    /// A grade times a power of x.
    pub(super) fn raised(&self, grade: &Term, exponent: u32) -> Term {
        let mut raised = grade.clone();
        for (variable, step) in self.step.factors() {
            raised.set_exponent(variable, grade.exponent(variable) + step * exponent);
        }
        raised
    }

    /// The number of standard terms below a grade.
    pub(super) fn count_below(&self, grade: &Term) -> usize {
        self.grades.partition_point(|other| self.order.compare(other, grade).is_lt())
    }

    /// Compares a/b with c/d.
    pub(super) fn compare_ratios(&self, [a, b]: [&Term; 2], [c, d]: [&Term; 2]) -> Ordering {
        self.order.compare(&(a.clone() * d.clone()), &(c.clone() * b.clone()))
    }
}
