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
use lexgame_escalier::Trie;
use lexgame_field::{Matrix, Scalar};

/// A point in a list that is in the trie's order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) point: u32,
    /// The number of leading coordinates that it shares with the site before. That of the first is 0.
    pub(super) shared: u32,
}

/// The sites that are marked, as a list of their own.
pub(super) fn select(sites: impl Iterator<Item = (Site, bool)>) -> Vec<Site> {
    let mut shared = u32::MAX;
    let kept = sites.filter_map(|(site, keep)| {
        shared = shared.min(site.shared);
        keep.then(|| Site { shared: core::mem::replace(&mut shared, u32::MAX), ..site })
    });
    kept.collect()
}

/// The runs of sites that share the coordinates before a variable.
pub(super) fn runs(sites: &[Site], variable: usize) -> impl Iterator<Item = &[Site]> {
    sites.chunk_by(move |_, next| next.shared as usize >= variable)
}

#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub(super) variable: usize,
    pub(super) sites: Vec<Site>,
    pub(super) fibres: Vec<Fibre>,
    /// By increasing exponent.
    pub(super) bands: Vec<Band>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fibre {
    start: u32,
    len: u32,
    /// The index of its list of nodes. A single point needs none.
    pub(super) nodes: Option<u32>,
}

impl Fibre {
    pub(super) fn rows(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Band {
    pub(super) exponents: Range<usize>,
    /// `None` if the band has one fibre, so that each fₑ is a constant. Only the last band can.
    pub(super) stage: Option<usize>,
    /// The place of its coefficients among the stage's.
    pub(super) rows: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Stages {
    /// Each before those of its bands. Fewer than two points need none.
    stages: Vec<Stage>,
    sites: Vec<Site>,
    /// The distinct lists of nodes, each as a variable and points.
    node_lists: Vec<(usize, Vec<u32>)>,
}

impl Stages {
    pub(super) fn new<S: Scalar>(trie: &Trie<S>, coordinates: &Matrix<S>) -> Self {
        let shared = |point| trie.fork(point).map_or(0, |fork| fork.level() as u32);
        let site = |point: lexgame_escalier::PointId| Site {
            point: point.index() as u32,
            shared: shared(point),
        };
        let mut this = Self {
            stages: vec![],
            sites: trie.leaves().into_iter().map(site).collect(),
            node_lists: vec![],
        };
        this.add(this.sites.clone());

        let (mut known, mut index) = (HashMap::new(), 0);
        while let Some(Stage { variable, sites, .. }) = this.stages.get(index) {
            let mut fibres = Vec::new();
            let mut start = 0;
            for run in runs(sites, *variable) {
                let nodes = (run.len() > 1).then(|| {
                    let key: Vec<&S> = run
                        .iter()
                        .map(|site| &coordinates[*variable][site.point as usize])
                        .collect();
                    *known.entry(key).or_insert_with(|| {
                        this.node_lists
                            .push((*variable, run.iter().map(|site| site.point).collect()));
                        this.node_lists.len() as u32 - 1
                    })
                });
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
    pub(super) fn sites(&self) -> &[Site] {
        &self.sites
    }

    pub(super) fn root(&self) -> Option<usize> {
        (!self.stages.is_empty()).then_some(0)
    }

    pub(super) fn get(&self, stage: Option<usize>) -> Option<&Stage> {
        stage.map(|index| &self.stages[index])
    }

    pub(super) fn node_lists(&self) -> &[(usize, Vec<u32>)] {
        &self.node_lists
    }

    /// The list of nodes of each fibre, in the stages from `first` on.
    pub(super) fn lists_from(&self, first: usize) -> impl Iterator<Item = usize> {
        let fibres = self.stages.iter().skip(first).flat_map(|stage| &stage.fibres);
        fibres.filter_map(|fibre| fibre.nodes).map(|list| list as usize)
    }

    /// For each coefficient of the root, the rank of its term in lex.
    pub(super) fn lex_ranks(&self) -> Vec<usize> {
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
