//! The separators of all the points of a trie.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar, Unfit};
use lexgame_poly::Error;
use lexgame_poly::univariate::Interpolator;
use lexgame_trie::{InsertError, NodeId, PointId, RemoveError, Trie};

use crate::Separator;

/// Points with their squarefree separators, current after each insertion and removal.
#[derive(Clone, Debug)]
pub struct Separators<S: Scalar> {
    field: S::Field,
    trie: Trie<S>,
    /// `1/∏(a − b)` for each node whose edge `a` has sibling edges `b`.
    weights: HashMap<NodeId, S>,
}

impl<S: Scalar> Separators<S> {
    /// No points, over an `ark-ff` field or the rationals.
    pub fn new(variables: usize) -> Self
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables)
    }

    /// No points, over any field.
    pub fn over(field: S::Field, variables: usize) -> Self {
        Self { field, trie: Trie::new(variables), weights: HashMap::new() }
    }

    /// The separators of a whole trie at once. That is quasi-linear in a field with transforms.
    ///
    /// # Errors
    /// [`InsertError::ForeignCoordinate`] if a point is over another field.
    pub fn from_trie(field: S::Field, trie: Trie<S>) -> Result<Self, InsertError> {
        trie.points().try_for_each(|point| field.vet(point)).map_err(refusal)?;
        let mut weights = HashMap::new();
        let forks = (0..trie.len()).filter_map(|i| trie.fork(PointId::new(i)));
        for family in forks.filter(|fork| fork.rank() == 1).map(|fork| trie.children(fork.node())) {
            let edges =
                Vec::from_iter(family.iter().filter_map(|&child| trie.edge(child).cloned()));
            let interpolator = Interpolator::new(&field, edges).expect("sibling edges differ");
            weights.extend(family.into_iter().zip(interpolator.weights().iter().cloned()));
        }
        Ok(Self { field, trie, weights })
    }

    /// The points, and their trie.
    pub fn trie(&self) -> &Trie<S> {
        &self.trie
    }

    /// Adds a point, in time proportional to n plus the number of siblings where it forks.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<PointId, InsertError> {
        let field = &self.field;
        field.vet(point).map_err(refusal)?;
        let id = self.trie.insert(point)?;
        let Some(fork) = self.trie.fork(id) else { return Ok(id) };
        let family = self.trie.children(fork.node());
        let mut ratios = self.differences(&point[fork.level()], &family[..fork.rank()]);
        field.batch_inverse(&mut ratios);
        for (&sibling, ratio) in family.iter().zip(&ratios) {
            let weight = self.weights.entry(sibling).or_insert(field.one());
            *weight = field.mul(weight, &field.neg(ratio));
        }
        self.weights
            .insert(family[fork.rank()], ratios.iter().fold(field.one(), |w, r| field.mul(&w, r)));
        Ok(id)
    }

    /// Takes a point out. That takes a product for each sibling where it forks, and O(nN) time to
    /// rename the later points.
    ///
    /// # Errors
    /// The point is not there, or has the wrong length. Nothing changes then.
    pub fn remove(&mut self, point: &[S]) -> Result<(), RemoveError> {
        let Some(id) = self.trie.find(point) else { return self.trie.remove(point) };
        self.cut_off(id, point);

        // A weight goes to the node on the same level that has one of the same points.
        let mut weights = Vec::with_capacity(self.weights.len());
        for (node, weight) in self.weights.drain() {
            let first = node.first_point();
            let witness = if first == id { self.trie.label(node)[1] } else { first };
            weights.push((witness.index() - usize::from(witness > id), node.level(), weight));
        }
        self.trie.remove(point)?;
        for (witness, level, weight) in weights {
            let node = self.path(PointId::new(witness)).find(|node| node.level() == level);
            self.weights.extend(node.map(|node| (node, weight)));
        }
        Ok(())
    }

    /// Takes the factor of the branch that only this point is on out of the weights of its siblings.
    fn cut_off(&mut self, id: PointId, point: &[S]) {
        let Some(branch) = self.path(id).find(|node| self.weights.contains_key(node)) else {
            return;
        };
        self.weights.remove(&branch);

        let siblings = self.trie.siblings(branch);
        if let [only] = siblings[..] {
            self.weights.remove(&only);
            return;
        }
        for (sibling, difference) in
            siblings.iter().zip(self.differences(&point[branch.level() - 1], &siblings))
        {
            let weight = self.weights.get_mut(sibling).expect("a node with siblings has a weight");
            *weight = self.field.mul(weight, &self.field.neg(&difference));
        }
    }

    /// The nodes from a point's leaf up to the root.
    fn path(&self, point: PointId) -> impl Iterator<Item = NodeId> {
        core::iter::successors(self.trie.leaf(point), |&node| self.trie.parent(node))
    }

    /// The separator of a point, or `None` if there is no such point.
    pub fn get(&self, point: PointId) -> Option<Separator<S>> {
        self.trie.leaf(point)?;
        let path = Vec::from_iter(self.path(point));
        let (mut scale, mut factors) = (self.field.one(), Vec::new());
        for &node in path.iter().rev() {
            let Some(weight) = self.weights.get(&node) else { continue };
            scale = self.field.mul(&scale, weight);
            let roots =
                self.trie.siblings(node).into_iter().filter_map(|sibling| self.trie.edge(sibling));
            factors.extend(roots.map(|root| (node.level() - 1, root.clone())));
        }
        Some(Separator { field: self.field.clone(), scale, factors })
    }

    /// The separators, in the order of their points.
    pub fn iter(&self) -> impl Iterator<Item = Separator<S>> {
        (0..).map_while(|i| self.get(PointId::new(i)))
    }

    /// The values of all the separators at any point, in time linear in the trie.
    ///
    /// # Errors
    /// The point has too few coordinates, or is over another field.
    pub fn evaluate(&self, point: &[S]) -> Result<Vec<S>, Error> {
        let field = &self.field;
        if point.len() < self.trie.variables() {
            return Err(Error::UnknownVariable { variable: point.len() });
        }
        field.vet(point)?;
        let mut values = vec![field.zero(); self.trie.len()];
        let mut pending = Vec::from_iter(self.trie.root().map(|root| (root, field.one())));
        while let Some((node, mut before)) = pending.pop() {
            if node.level() == self.trie.variables() {
                values[node.first_point().index()] = before;
                continue;
            }
            // A child gets the factors of the siblings before it, and then of those after it.
            let (family, start) = (self.trie.children(node), pending.len());
            let factors = self.differences(&point[node.level()], &family);
            for (&child, factor) in family.iter().zip(&factors) {
                pending.push((
                    child,
                    field.mul(&before, self.weights.get(&child).unwrap_or(&field.one())),
                ));
                before = field.mul(&before, factor);
            }
            let mut after = field.one();
            for ((_, value), factor) in pending[start..].iter_mut().zip(&factors).rev() {
                *value = field.mul(value, &after);
                after = field.mul(&after, factor);
            }
        }
        Ok(values)
    }

    /// `x − b` for the edge `b` of each node.
    fn differences(&self, x: &S, nodes: &[NodeId]) -> Vec<S> {
        Vec::from_iter(
            nodes.iter().filter_map(|&node| self.trie.edge(node)).map(|b| self.field.sub(x, b)),
        )
    }
}

fn refusal(unfit: Unfit) -> InsertError {
    match unfit {
        Unfit::FaultyField => InsertError::FaultyField,
        _ => InsertError::ForeignCoordinate,
    }
}
