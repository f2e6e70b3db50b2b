//! Separating a graph without its hubs, which then join the separator unless they lie on one side.
//!
//! A hub costs a separator one vertex at most, but ties the clusters of a coarse graph to all others, and hides the
//! shape of the rest: the mesh behind a dense border, or the circuit behind its supply rails.

use super::{SEPARATOR, Trisection};
use crate::graph::{Groups, WeightedGraph};
use crate::runtime::{Array, parallel};

/// A hub has more neighbours than this, and this many times the mean.
const LEAST_DEGREE: usize = 32;
const TIMES_MEAN: usize = 8;

/// The vertices of a graph that has hubs, as the body and the hubs.
pub(super) struct Hubs {
    is_hub: Array<u8>,
    groups: Groups,
}

impl Hubs {
    pub fn of(graph: &WeightedGraph) -> Option<Self> {
        let (edges, n) = (&graph.edges, graph.vertex_count());
        let most = LEAST_DEGREE.max(TIMES_MEAN * edges.adjacency().len() / n);
        edges.offsets().windows(2).any(|row| (row[1] - row[0]) as usize > most).then(|| {
            let is_hub = parallel::tabulate(n, |vertex| u8::from(edges.degree(vertex) > most));
            Self { groups: Groups::new(&is_hub, 2), is_hub }
        })
    }

    pub fn body(&self, graph: &WeightedGraph) -> WeightedGraph<'static> {
        graph.subgraph(&self.is_hub, &self.groups, 0)
    }

    /// The split of the whole `graph` with every hub in the separator.
    pub fn add_to(&self, graph: &WeightedGraph, body: &Trisection) -> Trisection {
        let side = |vertex: usize| match self.is_hub[vertex] {
            0 => body.sides[self.groups.positions[vertex] as usize],
            _ => SEPARATOR,
        };
        Trisection::new(graph, parallel::tabulate(graph.vertex_count(), side))
    }

    /// Whether hubs are most of the separator, so that the body may say little of the graph's shape.
    pub fn dominate(&self, split: &Trisection) -> bool {
        2 * split.separator.iter().filter(|&&vertex| self.is_hub[vertex as usize] == 1).count() > split.separator.len()
    }
}
