//! The graph that the multilevel methods work on.

use super::{EdgeWeight, Graph, Groups, VertexWeights};
use crate::runtime::parallel;

/// A graph with integer weights on its edges and vertices.
pub(crate) struct WeightedGraph<'a> {
    pub edges: Graph<'a, EdgeWeight>,
    pub weights: VertexWeights<'a>,
}

impl<'a> WeightedGraph<'a> {
    pub fn new(graph: &'a Graph, weights: &'a VertexWeights) -> Self {
        Self { edges: graph.with_integer_weights(), weights: weights.view() }
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.edges.vertex_count()
    }

    /// The subgraph of one of the `groups` that `labels` define.
    pub fn subgraph<L: Copy + Into<u32> + Sync>(
        &self,
        labels: &[L],
        groups: &Groups,
        group: usize,
    ) -> WeightedGraph<'static> {
        WeightedGraph {
            edges: self.edges.subgraph(labels, groups, group),
            weights: self.weights.select(&groups.members[group]),
        }
    }

    /// Whether a few vertices hold many of the edges, as in social networks and circuits but not in meshes.
    pub fn has_skewed_degrees(&self) -> bool {
        let offsets = self.edges.offsets();
        let squares: u64 = parallel::sum(self.vertex_count(), |rows| {
            offsets[rows.clone()]
                .iter()
                .zip(&offsets[rows.start + 1..])
                .map(|(start, end)| u64::from(end - start).pow(2))
                .sum()
        });
        let entries = self.edges.adjacency().len() as f64;
        // The variance of the degree exceeds its squared mean.
        squares as f64 * self.vertex_count() as f64 > 2.0 * entries * entries
    }
}
