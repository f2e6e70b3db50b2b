//! Giving locality to a graph whose numbering has none.
//!
//! Clustering runs in parallel only where neighbours have nearby numbers, and every later pass misses the cache
//! where they do not. One copy in breadth-first order pays for itself several times over.

use super::grow::{CROSSING_TWO_BLOCKS, crossing_share};
use super::{WeightedGraph, prefetch_rows};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, checkpoint, parallel, prefetch};

/// A smaller graph stays in cache however it is numbered.
const LEAST_VERTICES: usize = 50_000;
/// How many rows are copied at a time.
const BATCH: usize = 128;

/// A graph in a new numbering.
pub(crate) struct Renumbered {
    pub graph: WeightedGraph<'static>,
    /// The old number of each vertex.
    pub order: Array<u32>,
    /// The new number of each vertex.
    numbers: Array<u32>,
}

impl Renumbered {
    /// `weighted` in breadth-first order, if it is large and many of its edges join distant numbers. No
    /// numbering gives locality to a graph whose degrees are skewed.
    pub fn if_scattered(weighted: &WeightedGraph, is_skewed: bool) -> Option<Self> {
        let (graph, n) = (&weighted.graph, weighted.vertex_count());
        if is_skewed || n < LEAST_VERTICES || crossing_share(graph, n.div_ceil(2)) <= CROSSING_TWO_BLOCKS {
            return None;
        }
        let (mut numbers, mut order) = (Array::filled(n, NONE), Array::<u32>::zeroed(n + 1));
        let (mut offsets, mut neighbors) = (Array::with_capacity(n + 1), Array::with_capacity(graph.adjacency().len()));
        let (mut copied, mut found, mut next_root) = (0, 0, 0);
        offsets.push(0);
        while copied < n {
            checkpoint();
            if copied == found {
                next_root += numbers[next_root..].iter().take_while(|&&number| number != NONE).count();
                (numbers[next_root], order[found]) = (found as u32, next_root as u32);
                found += 1;
            }
            // Copying a batch of rows, and then renaming it as one list, keeps many cache misses in flight at once.
            let (batch_start, batch_end) = (neighbors.len(), found.min(copied + BATCH));
            for index in std::mem::replace(&mut copied, batch_end)..batch_end {
                prefetch_rows(graph, &order[..found], index);
                neighbors.extend_from_slice(graph.neighbors(order[index] as usize));
                offsets.push(neighbors.len() as u32);
            }
            neighbors[batch_start..].iter().for_each(|&neighbor| prefetch(&numbers, neighbor as usize));
            for neighbor in &mut neighbors[batch_start..] {
                let number = (numbers[*neighbor as usize]).min(found as u32);
                (numbers[*neighbor as usize], order[found]) = (number, *neighbor);
                found += usize::from(number == found as u32);
                *neighbor = number;
            }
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
