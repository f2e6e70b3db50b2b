//! Two sides and the separator between them, and how such splits are ranked.

use crate::graph::{VertexId, WeightedGraph};
use crate::runtime::{Array, parallel};

/// The label of a vertex in the separator. The sides are 0 and 1.
pub(crate) const SEPARATOR: u8 = 2;

/// See [`Criterion::rank`].
pub(crate) type Rank = (i64, u32, i64);

/// What makes a split good.
#[derive(Clone, Copy)]
pub(crate) struct Criterion {
    /// The most that a side may weigh.
    pub limit: i64,
    /// The separator counts for more by this factor times the squared relative difference of the sides.
    pub penalty: f32,
}

impl Criterion {
    /// Lower is better: first the weight over the limit, then the penalised separator, then the difference.
    #[inline]
    pub fn rank(&self, weights: [i64; 3]) -> Rank {
        let difference = (weights[0] - weights[1]).abs();
        // Relative to the sides alone, the first move out of a separator that holds nearly all would look ruinous.
        let skew = difference as f32 / (weights[0] + weights[1]).max(weights[2]).max(1) as f32;
        let cost = weights[2] as f32 * (1.0 + self.penalty * skew * skew);
        ((weights[0].max(weights[1]) - self.limit).max(0), cost.to_bits(), difference)
    }

    /// Whether a split with `weights` is better balanced than the `other`, or as well and costs at most `factor` times
    /// as much.
    pub fn is_within(&self, factor: f32, weights: [i64; 3], other: [i64; 3]) -> bool {
        let [(excess, cost, _), (other_excess, other_cost, _)] = [self.rank(weights), self.rank(other)];
        (excess, f32::from_bits(cost)) <= (other_excess, factor * f32::from_bits(other_cost))
    }
}

/// Two sides and a separator.
///
/// Invariants, which [`is_consistent`](Self::is_consistent) checks: no edge joins side 0 to side 1; `separator` lists
/// each vertex with that label once, in any order; `weights` are what a count from the labels gives.
#[derive(Clone)]
pub(crate) struct Trisection {
    pub sides: Array<u8>,
    pub separator: Array<VertexId>,
    /// The weights of the two sides and the separator.
    pub weights: [i64; 3],
}

impl Trisection {
    pub fn new(graph: &WeightedGraph, sides: Array<u8>) -> Self {
        let loads = graph.weights.loads(&sides, 3);
        Self { separator: separator_of(&sides), sides, weights: [loads[0], loads[1], loads[2]] }
    }

    /// The same split one level finer, where `parents` gives each vertex's coarse vertex.
    pub fn project(&self, parents: &[u32]) -> Self {
        let coarse = &*self.sides;
        let sides = parallel::tabulate(parents.len(), |vertex| coarse[parents[vertex] as usize]);
        Self { separator: separator_of(&sides), sides, weights: self.weights }
    }

    pub fn is_consistent(&self, graph: &WeightedGraph) -> bool {
        let (recount, mut listed) = (Self::new(graph, self.sides.clone()), self.separator.clone());
        listed.sort_unstable();
        let is_apart =
            |vertex: usize| graph.edges.neighbors(vertex).iter().all(|&other| self.sides[other as usize] != 1);
        (self.weights, listed) == (recount.weights, recount.separator)
            && (0..self.sides.len()).filter(|&vertex| self.sides[vertex] == 0).all(is_apart)
    }

    #[inline]
    pub fn relabel(&mut self, vertex: usize, weight: i64, side: u8) {
        self.weights[usize::from(self.sides[vertex])] -= weight;
        self.weights[usize::from(side)] += weight;
        self.sides[vertex] = side;
    }
}

fn separator_of(sides: &[u8]) -> Array<u32> {
    const CHUNK: usize = 16;
    parallel::concatenate(parallel::map_blocks(sides.len(), 1 << 17, |block| {
        let mut separator = Array::new();
        for (start, chunk) in (block.start as u32..).step_by(CHUNK).zip(sides[block].chunks(CHUNK)) {
            if chunk.iter().fold(0, |any, side| any | side) & SEPARATOR != 0 {
                separator
                    .extend((start..).zip(chunk).filter(|(_, side)| **side == SEPARATOR).map(|(vertex, _)| vertex));
            }
        }
        separator
    }))
}
