//! The order in which Jet's rebalancing looks at vertices.

use std::hint::select_unpredictable;

use crate::Graph;
use crate::graph::EdgeWeight;

/// Away from the boundary, only a vertex with at most this share of the mean degree is cheap to give up.
const FEW_EDGES: f32 = 0.5;

/// A vertex, or its place in a list, after what it would gain for its weight, in one number that orders them so.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate(i64);

impl Candidate {
    /// A `mass` of one is that of a mean vertex.
    #[inline]
    pub fn new(item: usize, gain: i32, mass: f32) -> Self {
        let priority = (8.0 * gain as f32 * select_unpredictable(gain >= 0, mass, 1.0 / mass.max(1e-3))) as i32;
        Self(i64::from(priority) << 32 | item as i64)
    }

    #[inline]
    pub fn item(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline]
    pub fn priority(self) -> i32 {
        (self.0 >> 32) as i32
    }
}

/// The greatest degree of a candidate that is not in the frontier.
pub(super) fn most_inner_degree(graph: &Graph<EdgeWeight>) -> usize {
    (graph.adjacency().len() as f32 * FEW_EDGES) as usize / graph.vertex_count()
}
