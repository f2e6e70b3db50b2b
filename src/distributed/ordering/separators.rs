//! A vertex separator for each of several subgraphs, by the multilevel method.
//!
//! The subgraphs are coarsened together, where they lie, until each fits one rank. The serial search separates each
//! coarse graph on its host, and the [`band`](super::band) around each separator is refined on the way back.

use super::subgraphs::Subgraphs;
use super::visit::{Guest, Visit};
use crate::distributed::coarsen::{self, Level, Rules};
use crate::distributed::ranks::Ranks;
use crate::distributed::weights::fit_edge_weights;
use crate::graph::{Groups, VertexWeights, WeightedGraph};
use crate::ordering::{SEPARATOR, TopSearch};
use crate::runtime::{Array, mix, parallel, phase};

/// No cluster outweighs the mean vertex of the lightest subgraph, cut into this many, by more than half.
const RESOLUTION: f64 = 60.0;
/// A step that keeps more than this share of the vertices ends the coarsening.
const STALLED_STEP: f64 = 0.95;
/// The serial search takes weights that sum to an `i32`. This leaves room for a band's anchors, and for rounding up.
const WEIGHT_BUDGET: f64 = (1 << 29) as f64;

/// The search for the separators of one depth.
pub(super) struct Separators<'a> {
    pub ranks: &'a Ranks<'a>,
    pub search: &'a TopSearch,
    pub piece_size: u64,
    /// For each subgraph, the rank that does its serial work, and the seed for that.
    pub hosts: &'a [usize],
    pub seeds: &'a [u64],
}

impl Separators<'_> {
    /// The side of each own vertex. No side is nearly all of its subgraph. Collective.
    pub fn find(&self, subgraphs: Subgraphs) -> Array<u8> {
        let mut sides = self.find_from(subgraphs, 0);
        // Where the search finds no balance, the heavy side is not worth dissecting, and the recursion must end.
        let loads = subgraphs.sum_by_side(self.ranks, &sides, |vertex| [subgraphs.shard.weights.first(vertex)]);
        for (side, &label) in sides.iter_mut().zip(subgraphs.labels) {
            let loads = loads[label as usize].map(|[load]| load);
            if *side == u8::from(loads[1] > loads[0]) && TopSearch::is_lopsided(loads) {
                *side = SEPARATOR;
            }
        }
        sides.truncate(subgraphs.shard.owned());
        sides
    }

    /// The side of each own vertex and ghost of the graph after `steps` of coarsening. Collective.
    fn find_from(&self, subgraphs: Subgraphs, steps: usize) -> Array<u8> {
        let mut sides = match phase("coarsen", || self.coarsen(subgraphs, steps)) {
            Some((level, labels)) => level
                .project(&self.find_from(Subgraphs { shard: &level.shard, labels: &labels, ..subgraphs }, steps + 1)),
            None if steps > 0 => return phase("coarse graphs", || self.find_on_hosts(subgraphs)),
            None => phase("coarse graphs", || self.find_on_hosts(subgraphs)),
        };
        phase("bands", || self.refine(subgraphs, &mut sides, steps));
        sides
    }

    /// The next level and its vertices' subgraphs, unless all are small enough, or will get no smaller. Collective.
    fn coarsen(&self, subgraphs: Subgraphs, steps: usize) -> Option<(Level, Array<u32>)> {
        let (ranks, Subgraphs { shard, labels, count }) = (self.ranks, subgraphs);
        let measure = |vertex: usize| {
            let degree = shard.edges.degree(vertex) as i64;
            [1 + degree, shard.weights.first(vertex), (degree == 0).into()]
        };
        let measures = subgraphs.sum(ranks, count, |vertex| labels[vertex] as usize, measure);
        if steps > 0 && measures.iter().all(|&[size, ..]| size as u64 <= self.piece_size) {
            return None;
        }
        let weights = || measures.iter().map(|&[_, weight, _]| weight as f64);
        let rules = Rules {
            // Only vertices without edges could be clustered across subgraphs, and clustering is faster without groups.
            groups: measures.iter().any(|&[.., isolated]| isolated > 0).then_some(labels),
            size: self.search.cluster_size(steps),
            resolution: (RESOLUTION * weights().sum::<f64>() / weights().fold(f64::MAX, f64::min)) as u64,
            is_skewed: shard.has_skewed_degrees(ranks),
            is_connected: false,
            seed: mix(self.seeds[0], steps as u64),
        };
        let level = coarsen::step(ranks, shard, &rules);
        let coarse = level.restrict(ranks, labels, u32::max);
        debug_assert!(level.project(&level.shard.halo.extended(ranks, &coarse)).starts_with(labels));
        (level.shard.vertex_count() as f64 <= STALLED_STEP * shard.vertex_count() as f64).then_some((level, coarse))
    }

    /// Separates each subgraph whole, on its host. Collective.
    fn find_on_hosts(&self, Subgraphs { shard, labels, count }: Subgraphs) -> Array<u8> {
        let members = Groups::new(labels, count).members;
        let (visit, guests) = Visit::pay(self.ranks, shard, &members, self.hosts, |_| (), true);
        let (search, seeds) = (self.search, self.seeds);
        let answers = parallel::map_items(guests, |Guest { index, edges, mut weights, .. }| {
            let mut strengths = edges.edge_weights().map(Array::from_slice);
            strengths.iter_mut().for_each(|strengths| fit_edge_weights(strengths));
            fit_weights(&mut weights, 1.0);
            let (edges, weights) = (edges.with_weights(strengths.map(Into::into)), VertexWeights::new(weights, 1));
            search.find(&WeightedGraph { edges, weights }, seeds[index])
        });
        let mut sides = Array::zeroed(shard.halo.extent());
        visit.answer(self.ranks, &answers, &mut sides);
        shard.halo.update(self.ranks, &mut sides);
        sides
    }
}

/// Multiplies `weights` by `most`, or by less if their sum needs it, and returns that factor. Positive ones stay so.
pub(super) fn fit_weights(weights: &mut [i64], most: f64) -> f64 {
    let factor = most.min(WEIGHT_BUDGET / weights.iter().sum::<i64>() as f64);
    if factor < 1.0 {
        weights.iter_mut().for_each(|weight| *weight = (*weight as f64 * factor).ceil() as i64);
    }
    factor
}
