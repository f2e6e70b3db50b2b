//! Giving locality to a graph whose numbering has none.
//!
//! Clustering runs in parallel only where neighbours have nearby numbers, and every later pass misses the cache
//! where they do not. One copy, cell by cell and in breadth-first order within each, pays for itself several times over.

use super::cells::{Layer, cells};
use super::grow::{CROSSING_TWO_BLOCKS, crossing_share};
use crate::Graph;
use crate::graph::WeightedGraph;
use crate::runtime::{Array, Shared, parallel, phase};

/// A smaller graph stays in cache however it is numbered.
const LEAST_VERTICES: usize = 50_000;

/// A graph in a new numbering.
pub(crate) struct Renumbered {
    pub graph: WeightedGraph<'static>,
    /// The old number of each vertex.
    pub order: Array<u32>,
    /// The new number of each vertex.
    numbers: Array<u32>,
}

impl Renumbered {
    /// `weighted` in a new order, if it is large and many of its edges join distant numbers. No numbering gives
    /// locality to a graph whose degrees are skewed.
    pub fn if_scattered(weighted: &WeightedGraph, is_skewed: bool) -> Option<Self> {
        let (graph, n) = (&weighted.edges, weighted.vertex_count());
        let is_scattered =
            !is_skewed && n >= LEAST_VERTICES && crossing_share(graph, n.div_ceil(2)) > CROSSING_TWO_BLOCKS;
        is_scattered.then(|| phase("renumber", || Self::of(weighted)))
    }

    fn of(weighted: &WeightedGraph) -> Self {
        let (graph, entries) = (&weighted.edges, weighted.edges.adjacency().len());
        let mut neighbors = Array::with_capacity(entries);
        // The search leaves threads idle, which can wait for the system's pages meanwhile.
        let ((cells, store), ()) = parallel::join(|| cells(graph), || parallel::touch_room(&mut neighbors, entries));
        let layers = |cell: usize| store.layers(&cells[cell]);
        let members = |cell: usize| layers(cell).flat_map(Layer::members);
        let (member_counts, entry_counts) =
            (|| cells.iter().map(|cell| cell.member_count), || cells.iter().map(|cell| cell.entry_count));

        let rename = || {
            let order = parallel::join_pieces(member_counts(), |cell, order| order.extend(members(cell)));
            let numbers = inverse(&order);
            parallel::append_pieces(&mut neighbors, entry_counts(), |cell, neighbors| {
                layers(cell).for_each(|layer| neighbors.extend(layer.entries().map(|old| numbers[old as usize])));
            });
            (order, numbers)
        };
        let offsets = || {
            let starts: Array<u32> =
                entry_counts().scan(0, |end, count| Some(std::mem::replace(end, *end + count as u32))).collect();
            let mut offsets = Array::filled(1, 0);
            parallel::append_pieces(&mut offsets, member_counts(), |cell, ends| {
                layers(cell).for_each(|layer| ends.extend(layer.ends().map(|end| starts[cell] + end)));
            });
            offsets
        };
        let weights = |old: &[u32]| {
            parallel::join_pieces(entry_counts(), |cell, weights| {
                members(cell).for_each(|vertex| weights.extend_from_slice(&old[graph.row(vertex as usize)]));
            })
        };
        let ((order, numbers), (offsets, weights)) =
            parallel::join(rename, || parallel::join(offsets, || graph.edge_weights().map(weights)));
        parallel::discard((store, cells));
        let edges = Graph::from_parts(offsets, neighbors, weights.map(Into::into));
        Self { graph: WeightedGraph { edges, weights: weighted.weights.select(&order) }, order, numbers }
    }

    /// `values` of the new vertices, by their old numbers. The copy of the graph is freed meanwhile.
    pub fn restore(self, values: Array<u32>) -> Array<u32> {
        let Self { graph, order, numbers } = self;
        parallel::discard((graph, order));
        parallel::tabulate(values.len(), |vertex| values[numbers[vertex] as usize])
    }
}

/// The place of each vertex in `order`.
fn inverse(order: &[u32]) -> Array<u32> {
    let numbers = Shared::filled(order.len(), 0);
    // Scattered writes take the lines from one another, so that two threads are slower than one.
    let task = if parallel::is_wide() { 4 * parallel::task_size() } else { order.len() };
    parallel::map_blocks(order.len(), task, |range| {
        range.for_each(|number| numbers.set(order[number] as usize, number as u32))
    });
    numbers.into_array()
}

#[cfg(test)]
mod tests {
    use super::Renumbered;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::runtime::{self, Random};
    use crate::{Graph, Options};

    #[test]
    fn a_shuffled_strip_with_islands_keeps_its_edges_and_gains_locality_on_any_threads() {
        const N: usize = 60_000;
        let mut names: Vec<u32> = (0..N as u32).collect();
        Random::new(1).shuffle(&mut names);
        let strip = (50..50_000).flat_map(|at| [[at - 1, at], [at - 50, at]]);
        let islands = (50_000..59_000).step_by(3).flat_map(|at| [[at, at + 1], [at + 1, at + 2]]);
        let edges: Vec<[u32; 2]> = strip.chain(islands).map(|ends| ends.map(|end| names[end])).collect();
        let weights: Vec<f64> = (0..edges.len()).map(|edge| (1 + edge % 7) as f64).collect();
        let graph = Graph::from_edges(N, &edges, Some(&weights)).unwrap();
        let old = WeightedGraph::new(&graph, &VertexWeights::UNIT);
        let [new, other] = [1, 9].map(|threads| {
            let renumber = || Ok(Renumbered::if_scattered(&old, false).unwrap());
            runtime::run(&Options { threads, ..Options::default() }, graph.size(), renumber).unwrap()
        });
        assert_eq!(new.order, other.order);
        assert!(other.restore(new.order.clone()).into_iter().eq(0..N as u32));
        let mut distant = 0;
        for (vertex, &name) in new.order.iter().enumerate() {
            let (mut found, mut expected) = (Vec::new(), Vec::new());
            new.graph.edges.for_each_edge(vertex, |neighbor, weight| {
                found.push((new.order[neighbor] as usize, weight));
                distant += usize::from(neighbor.abs_diff(vertex) > 500);
            });
            old.edges.for_each_edge(name as usize, |neighbor, weight| expected.push((neighbor, weight)));
            assert_eq!(found, expected);
        }
        assert!(distant < edges.len() / 50, "{distant}");
    }
}
