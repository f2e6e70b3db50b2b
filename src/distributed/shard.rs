//! One rank's share of a graph that the multilevel methods work on.

use std::sync::Arc;

use bytemuck::Pod;

use super::communicator::Reduction;
use super::halo::Halo;
use super::mail::{Mail, Route};
use super::ranks::Ranks;
use super::weights::fit_edge_weights;
use crate::Graph;
use crate::graph::{EdgeWeight, VertexWeights, WeightedGraph, check_size};
use crate::runtime::{self, Array};

/// The rows and weights of a rank's own vertices.
///
/// Invariants: rows hold local numbers of `halo`, in an order that does not depend on the dealing. Each edge stands in
/// the rows of both its ends with the same positive weight; unlike a serial graph's, the weights may sum to more than
/// 32 bits. All ranks have edge weights or none has, and all have the same number of constraints.
pub(crate) struct Shard<'a> {
    pub halo: Arc<Halo>,
    pub edges: Graph<'a, EdgeWeight>,
    pub weights: VertexWeights<'a>,
    /// How many entries all ranks' rows have.
    pub entries: u64,
}

impl<'a> Shard<'a> {
    /// Collective.
    pub fn new(ranks: &Ranks, halo: Arc<Halo>, edges: Graph<'a, EdgeWeight>, weights: VertexWeights<'a>) -> Self {
        let [entries] = ranks.sum([edges.adjacency().len() as i64]);
        Self { halo, edges, weights, entries: entries as u64 }
    }

    /// How many vertices are this rank's.
    #[inline]
    pub fn owned(&self) -> usize {
        self.halo.owned
    }

    /// How many vertices all ranks have.
    pub fn vertex_count(&self) -> u64 {
        self.halo.distribution.total()
    }

    /// All ranks' vertices plus entries.
    pub fn size(&self) -> u64 {
        self.vertex_count() + self.entries
    }

    /// The sum of each constraint over all ranks. Collective.
    pub fn totals(&self, ranks: &Ranks) -> Array<i64> {
        let mut totals = self.weights.totals(self.owned());
        ranks.reduce(&mut totals, Reduction::Sum);
        totals
    }

    /// As [`WeightedGraph::has_skewed_degrees`]. Collective.
    pub fn has_skewed_degrees(&self, ranks: &Ranks) -> bool {
        let squares = (0..self.owned()).map(|vertex| (self.edges.degree(vertex) as u64).pow(2)).sum::<u64>();
        let [high, low] = ranks.sum([(squares >> 32) as i64, i64::from(squares as u32)]);
        let squares = ((high as u128) << 32) + low as u128;
        squares as f64 * self.vertex_count() as f64 > 2.0 * (self.entries as f64).powi(2)
    }

    /// The whole graph, on each of the first `takers` ranks. Collective.
    pub fn gathered(&self, ranks: &Ranks, takers: usize) -> Option<WeightedGraph<'static>> {
        check_size(self.vertex_count() as usize, self.entries as usize).unwrap_or_else(|error| runtime::resume(error));
        let (own, origin) = (0..self.owned(), self.halo.distribution.origin());
        let degrees: Array<u32> = own.clone().map(|vertex| self.edges.degree(vertex) as u32).collect();
        let number = |&neighbor: &u32| (self.halo.global(neighbor as usize) - origin) as u32;
        let degrees = gather_on_first(ranks, takers, &degrees);
        let neighbors =
            gather_on_first(ranks, takers, &self.edges.adjacency().iter().map(number).collect::<Array<_>>());
        let mut edge_weights = self.edges.edge_weights().map(|weights| gather_on_first(ranks, takers, weights));
        edge_weights.iter_mut().for_each(|weights| fit_edge_weights(weights));
        let weights = if ranks.any(!self.weights.is_unit()) {
            let values: Array<i64> = own.flat_map(|vertex| self.weights.of(vertex)).copied().collect();
            VertexWeights::new(gather_on_first(ranks, takers, &values), self.weights.constraints())
        } else {
            VertexWeights::UNIT
        };
        let mut offsets = Array::filled(1, 0);
        degrees.iter().for_each(|degree| offsets.push(offsets[offsets.len() - 1] + degree));
        let edges = Graph::from_parts(offsets, neighbors, edge_weights.map(Into::into));
        (ranks.rank() < takers).then_some(WeightedGraph { edges, weights })
    }

    /// The own vertices' share of the `values` that `root` has for the whole graph. Collective.
    pub fn scattered<T: Pod>(&self, ranks: &Ranks, root: usize, values: &[T]) -> Array<T> {
        let (mut outward, mut inward) = (Route::default(), Route::default());
        if ranks.rank() == root {
            (0..ranks.size()).for_each(|rank| outward.add(rank, self.halo.distribution.count(rank)));
        }
        inward.add(root, self.owned());
        ranks.send(&outward, values, &inward)
    }
}

/// On each of the first `takers` ranks, all ranks' `items` in the order of the ranks. Collective.
pub(crate) fn gather_on_first<T: Pod>(ranks: &Ranks, takers: usize, items: &[T]) -> Array<T> {
    let mut mail = Mail::default();
    (0..takers.min(ranks.size())).for_each(|rank| mail.extend(rank, items));
    ranks.exchange(&mail).items
}
