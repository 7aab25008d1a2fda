//! The shape of the recursion, which depends only on which coordinates are equal.
//!
//! A *stage* is a set of points and the last variable x that tells any two of them apart. Its points
//! fall into *fibres* by their coordinates before x. A polynomial on its escalier is `Σ fₑ·xᵉ`, where
//! fₑ is on the escalier of the fibres with more than e points. A *band* is a run of exponents with
//! the same such fibres, and those, as points, are the band's own stage.
//!
//! The coefficients of a stage go band by band. Those of a band go by the terms of its stage, then by
//! exponent, then by vector. So a band of w exponents is just a batch that is w times as wide.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;
use lexgame_escalier::{PointId, Trie};
use lexgame_field::Scalar;
use lexgame_quotient::Conditions;

/// A point in a list that is in the trie's order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) point: u32,
    /// The number of leading coordinates that it shares with the site before. That of the first is 0.
    pub(crate) shared: u32,
}

/// All the points of a trie.
pub(crate) fn sites_of<C>(trie: &Trie<C>) -> Vec<Site> {
    let site = |point: &PointId| {
        let shared = trie.fork(*point).map_or(0, |fork| fork.level() as u32);
        Site { point: point.index() as u32, shared }
    };
    Vec::from_iter(trie.leaves().iter().map(site))
}

/// The first site of each of some runs.
pub(crate) fn firsts(runs: &[&[Site]]) -> Vec<Site> {
    runs.iter().map(|run| run[0]).collect()
}

/// The sites that are marked, as a list of their own.
pub(crate) fn select(sites: impl Iterator<Item = (Site, bool)>) -> Vec<Site> {
    let mut shared = u32::MAX;
    let kept = sites.filter_map(|(site, keep)| {
        shared = shared.min(site.shared);
        keep.then(|| Site { shared: core::mem::replace(&mut shared, u32::MAX), ..site })
    });
    kept.collect()
}

/// The runs of sites that share the coordinates before a variable.
pub(crate) fn runs(sites: &[Site], variable: usize) -> impl Iterator<Item = &[Site]> {
    sites.chunk_by(move |_, next| next.shared as usize >= variable)
}

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub(crate) variable: usize,
    pub(crate) sites: Vec<Site>,
    pub(crate) fibres: Vec<Fibre>,
    /// By increasing exponent.
    pub(crate) bands: Vec<Band>,
}

impl Stage {
    /// The first site of each fibre.
    pub(crate) fn prefixes(&self) -> Vec<Site> {
        self.fibres.iter().map(|fibre| self.sites[fibre.rows().start]).collect()
    }

    /// The number of fibres of this length.
    pub(crate) fn count_of_length(&self, len: usize) -> usize {
        self.fibres.iter().filter(|fibre| fibre.rows().len() == len).count()
    }

    /// The sites on the fibres of these lengths.
    pub(crate) fn sites_on(&self, lengths: &Range<usize>) -> Vec<Site> {
        let marked = |fibre: &Fibre| {
            let is_chosen = lengths.contains(&fibre.rows().len());
            self.sites[fibre.rows()].iter().map(move |&site| (site, is_chosen))
        };
        select(self.fibres.iter().flat_map(marked))
    }

    /// The fibres of fewer than so many points, and the first site of each.
    pub(crate) fn shorter_than(&self, len: usize) -> (Vec<usize>, Vec<Site>) {
        let is_shorter = |fibre: &Fibre| fibre.rows().len() < len;
        let marked = |fibre: &Fibre| (self.sites[fibre.rows().start], is_shorter(fibre));
        let indices = (0..self.fibres.len()).filter(|&i| is_shorter(&self.fibres[i]));
        (indices.collect(), select(self.fibres.iter().map(marked)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fibre {
    start: u32,
    len: u32,
    /// The index of its list of nodes. A single point needs none.
    pub(crate) nodes: Option<u32>,
}

impl Fibre {
    pub(crate) fn rows(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub(crate) exponents: Range<usize>,
    /// `None` if the band has one fibre, so that each fₑ is a constant. Only the last band can.
    pub(crate) stage: Option<usize>,
    /// The place of its coefficients among the stage's.
    pub(crate) rows: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stages {
    /// Each before those of its bands. Fewer than two points need none.
    stages: Vec<Stage>,
    sites: Vec<Site>,
    /// The distinct lists of nodes, each as a variable and points.
    node_lists: Vec<(usize, Vec<u32>)>,
}

/// Gives each fibre of a stage the number of its list of nodes. Those count up as they are first seen.
type Number<'a> = dyn FnMut(usize, &[Site]) -> Vec<Option<u32>> + 'a;

impl Stages {
    /// Takes all the points, in the trie's order.
    pub(crate) fn new<S: Scalar>(conditions: &Conditions<S>, sites: Vec<Site>) -> Self {
        // Fibres with the same nodes share one list of them. A stage's nodes are fetched in one
        // loop, so that their cache misses overlap.
        let mut known: HashMap<Vec<(S, u32)>, u32> = HashMap::new();
        Self::plan(sites, &mut |variable, sites| {
            let (coordinates, orders) = (&conditions.coordinates()[variable], conditions.orders());
            let node = |&Site { point, .. }: &Site| {
                let order = orders.map_or(0, |orders| orders[point as usize].exponent(variable));
                (coordinates[point as usize].clone(), order)
            };
            let nodes = Vec::from_iter(sites.iter().map(node));
            let mut rest = &nodes[..];
            let mut numbers = Vec::new();
            for run in runs(sites, variable) {
                let own;
                (own, rest) = rest.split_at(run.len());
                let next = known.len() as u32;
                numbers.push((own.len() > 1).then(|| *known.entry_ref(own).or_insert(next)));
            }
            numbers
        })
    }

    fn plan(sites: Vec<Site>, number: &mut Number<'_>) -> Self {
        let mut this = Self { stages: Vec::new(), sites: sites.clone(), node_lists: Vec::new() };
        this.add(sites);

        let mut index = 0;
        while let Some(Stage { variable, sites, .. }) = this.stages.get(index) {
            let (mut fibres, mut start) = (Vec::new(), 0);
            for (run, nodes) in runs(sites, *variable).zip(number(*variable, sites)) {
                if nodes == Some(this.node_lists.len() as u32) {
                    this.node_lists.push((*variable, run.iter().map(|site| site.point).collect()));
                }
                fibres.push(Fibre { start, len: run.len() as u32, nodes });
                start += run.len() as u32;
            }
            this.stages[index].bands = this.cut_bands(index, &fibres);
            this.stages[index].fibres = fibres;
            index += 1;
        }
        this
    }

    /// Queues a stage. The variables after its own, however many, are never looked at.
    fn add(&mut self, sites: Vec<Site>) -> Option<usize> {
        let variable = sites.iter().skip(1).map(|site| site.shared as usize).max()?;
        self.stages.push(Stage { variable, sites, fibres: Vec::new(), bands: Vec::new() });
        Some(self.stages.len() - 1)
    }

    fn cut_bands(&mut self, index: usize, fibres: &[Fibre]) -> Vec<Band> {
        let sites = &self.stages[index].sites;
        let mut remaining: Vec<(Site, usize)> =
            fibres.iter().map(|f| (sites[f.rows().start], f.rows().len())).collect();
        let (mut bands, mut low, mut row) = (Vec::new(), 0, 0);
        while let Some(high) = remaining.iter().map(|&(_, len)| len).min() {
            let rows = row..row + (high - low) * remaining.len();
            let stage = self.add(remaining.iter().map(|&(site, _)| site).collect());
            let longer = select(remaining.iter().map(|&(site, len)| (site, len > high)));
            remaining = longer
                .into_iter()
                .zip(remaining.iter().map(|f| f.1).filter(|&len| len > high))
                .collect();
            row = rows.end;
            bands.push(Band { exponents: low..high, stage, rows });
            low = high;
        }
        bands
    }

    /// All the points, in the trie's order.
    pub(crate) fn sites(&self) -> &[Site] {
        &self.sites
    }

    pub(crate) fn root(&self) -> Option<usize> {
        (!self.stages.is_empty()).then_some(0)
    }

    pub(crate) fn get(&self, stage: Option<usize>) -> Option<&Stage> {
        stage.map(|index| &self.stages[index])
    }

    pub(crate) fn node_lists(&self) -> &[(usize, Vec<u32>)] {
        &self.node_lists
    }

    /// The lists of nodes that the stages from `first` on have, increasing.
    pub(crate) fn lists_from(&self, first: usize) -> Vec<usize> {
        let mut is_used = vec![false; self.node_lists.len()];
        let fibres = self.stages.iter().skip(first).flat_map(|stage| &stage.fibres);
        for list in fibres.filter_map(|fibre| fibre.nodes) {
            is_used[list as usize] = true;
        }
        (0..is_used.len()).filter(|&list| is_used[list]).collect()
    }

    /// For each coefficient of the root, the rank of its term in lex.
    pub(crate) fn lex_ranks(&self) -> Vec<usize> {
        let mut ranks: Vec<Vec<usize>> = vec![Vec::new(); self.stages.len()];
        for (index, stage) in self.stages.iter().enumerate().rev() {
            for band in &stage.bands {
                let inner = band.stage.map_or(vec![0], |stage| core::mem::take(&mut ranks[stage]));
                let starts = band.rows.clone().step_by(inner.len());
                ranks[index].extend(
                    inner.iter().flat_map(|rank| starts.clone().map(move |start| start + rank)),
                );
            }
        }
        ranks.into_iter().next().unwrap_or(vec![0; self.sites.len()])
    }
}
