//! Giving locality to a graph whose numbering has none.
//!
//! Clustering runs in parallel only where neighbours have nearby numbers, and every later pass misses the cache
//! where they do not. One copy in breadth-first order pays for itself several times over.

use super::WeightedGraph;
use super::grow::crossing_share;
use crate::Graph;
use crate::graph::NONE;
use crate::knob;
use crate::runtime::{Array, checkpoint, parallel, prefetch};

/// A graph in a new numbering.
pub(crate) struct Renumbered {
    pub graph: WeightedGraph<'static>,
    /// The old number of each vertex.
    pub order: Array<u32>,
    /// The new number of each vertex.
    numbers: Array<u32>,
}

impl Renumbered {
    /// `weighted` in breadth-first order, if it is large and many of its edges join distant numbers.
    pub fn if_scattered(weighted: &WeightedGraph) -> Option<Self> {
        let (graph, n) = (&weighted.graph, weighted.vertex_count());
        if n < knob!("RENMIN", 50_000usize) || crossing_share(graph, n.div_ceil(2)) < knob!("RENSHARE", 0.25) {
            return None;
        }
        let (mut numbers, mut order) = (Array::filled(n, NONE), Array::<u32>::zeroed(n + 1));
        let (mut offsets, mut neighbors) = (Array::with_capacity(n + 1), Array::with_capacity(graph.adjacency().len()));
        let (mut found, mut next_root) = (0, 0);
        offsets.push(0);
        for next in 0..n {
            if next == found {
                checkpoint();
                next_root += numbers[next_root..].iter().take_while(|&&number| number != NONE).count();
                (numbers[next_root], order[found]) = (found as u32, next_root as u32);
                found += 1;
            }
            // The queue says which rows come next, so each of the three dependent loads is asked for in good time.
            let ahead = |distance: usize| order[(next + distance).min(found - 1)] as usize;
            prefetch(graph.offsets(), ahead(24));
            prefetch(graph.adjacency(), graph.offsets()[ahead(12)] as usize);
            neighbors.extend(graph.neighbors(order[next] as usize).iter().map(|&neighbor| {
                let number = &mut numbers[neighbor as usize];
                let is_new = *number == NONE;
                *number = (*number).min(found as u32);
                order[found] = neighbor;
                found += usize::from(is_new);
                *number
            }));
            offsets.push(neighbors.len() as u32);
        }
        order.truncate(n);
        let weights = graph.edge_weights().map(|weights| {
            let mut moved = Array::with_capacity(weights.len());
            order.iter().for_each(|&vertex| moved.extend_from_slice(&weights[graph.row(vertex as usize)]));
            moved.into()
        });
        let graph = WeightedGraph {
            graph: Graph::from_parts(offsets, neighbors, weights),
            weights: weighted.weights.select(&order),
        };
        Some(Self { graph, order, numbers })
    }

    /// `values` of the new vertices, by their old numbers.
    pub fn restore(&self, values: &[u32]) -> Array<u32> {
        parallel::tabulate(values.len(), |vertex| values[self.numbers[vertex] as usize])
    }
}
