//! Where the vertices were, and what it costs to move them.
//!
//! Refinement sees that cost as an edge from each vertex to its old part, which is cut when the vertex is away
//! (Çatalyürek et al., 2009).

use crate::distributed::coarsen::Level;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{PartId, VertexWeights};
use crate::runtime::{Array, mix};

/// Moving everything counts as at least this share of the cut, up to this cost of the cut, and then ever less.
const LEAST_SHARE: f64 = 0.7;
const USUAL_CUT_COST: f64 = 1000.0;
/// A partition is no guide if it cuts this share of what a random one does.
const SCATTERED: f64 = 0.8;

/// What migration costs, in integer units of edge weight.
#[derive(Clone, Copy)]
pub(super) struct Price {
    /// For each integer unit of size.
    pub per_size: f64,
    /// The least that moving everything costs, as a share of the cut.
    pub least_share: f64,
}

impl Price {
    pub fn new(cut_cost: f64, size_unit: f64, edge_unit: f64) -> Self {
        let per_size = if size_unit > 0.0 { (size_unit / cut_cost / edge_unit).min(i32::MAX.into()) } else { 0.0 };
        Self { per_size, least_share: LEAST_SHARE * (USUAL_CUT_COST / cut_cost).min(1.0) }
    }
}

/// The given partition of the own vertices of one level.
pub(super) struct Homes {
    pub parts: Array<PartId>,
    pub sizes: VertexWeights<'static>,
    /// `None` where a partition is only refined.
    pub price: Option<Price>,
}

impl Homes {
    /// The old part of `vertex`, and the weight of its edge to it. A fraction is rounded up or down by a hash, so that
    /// it is right on average over any region.
    #[inline]
    pub fn pull(&self, shard: &Shard, vertex: usize) -> (PartId, u32) {
        let Some(price) = self.price else { return (self.parts[vertex], 0) };
        let dither = (mix(0, shard.halo.global(vertex)) >> 11) as f64 / (1u64 << 53) as f64;
        (self.parts[vertex], (self.sizes.first(vertex) as f64 * price.per_size + dither) as u32)
    }

    /// Those of the `coarse` level. A cluster that spans parts gets one of them. Collective.
    pub fn restricted(&self, ranks: &Ranks, fine: &Shard, coarse: &Level) -> Self {
        let own = 0..self.parts.len();
        let lot = |vertex: usize| mix(0, fine.halo.global(vertex)) << 32 | u64::from(self.parts[vertex]);
        let lots = coarse.restrict(ranks, &own.clone().map(lot).collect::<Array<_>>(), u64::max);
        let sizes: Array<i64> = own.map(|vertex| self.sizes.first(vertex)).collect();
        let sizes = VertexWeights::new(coarse.restrict(ranks, &sizes, |sum, size| sum + size), 1);
        Self { parts: lots.iter().map(|&lot| lot as PartId).collect(), sizes, price: self.price }
    }

    /// Whether the parts are about as scattered as random ones, like blocks of a numbering without locality. Collective.
    pub fn are_scattered(&self, ranks: &Ranks, shard: &Shard, parts: usize) -> bool {
        let labels = shard.halo.extended(ranks, &self.parts);
        let leaving = |vertex: usize| {
            shard
                .edges
                .neighbors(vertex)
                .iter()
                .filter(|&&neighbor| labels[neighbor as usize] != labels[vertex])
                .count()
        };
        let [cut] = ranks.sum([(0..shard.owned()).map(leaving).sum::<usize>() as i64]);
        cut as f64 > SCATTERED * (1.0 - 1.0 / parts as f64) * shard.entries as f64
    }
}
