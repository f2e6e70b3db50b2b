//! Cuts, balance, communication volume and connectedness of a partition.

use crate::graph::{Components, Groups, NONE};
use crate::options::check_amounts;
use crate::runtime::{self, Array, parallel};
use crate::{Error, Graph, Options, Result};

/// The quality of a partition.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// The number of edges between parts.
    pub cut_edges: u64,
    /// The weight of those edges.
    pub cut_weight: f64,
    /// The sum, over parts, of the edge weight leaving the part divided by the weighted degrees in it.
    pub normalized_cut: f64,
    /// The sum, over parts, of the edge weight leaving the part divided by its number of vertices.
    pub ratio_cut: f64,
    /// The largest ratio of a part's weight to its target, over all constraints. One is perfect.
    pub balance: f64,
    /// The smallest such ratio: one is perfect, and an empty part makes it zero.
    pub min_balance: f64,
    /// The sum, over vertices, of the vertex's size times the number of other parts that it touches.
    pub communication_volume: f64,
    /// The number of parts without a vertex.
    pub empty_parts: usize,
    /// The number of parts that are in more than one piece.
    pub disconnected_parts: usize,
    /// The most other parts that one part touches.
    pub max_neighbors: usize,
}

/// Measures the partition of `graph` into `parts` that `labels` gives, counted from zero.
///
/// The vertex weights, target fractions and vertex sizes in `options` count.
///
/// ```
/// let path = sunder::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]], None)?;
/// let metrics = sunder::evaluate(&path, 2, &[0, 0, 1, 1], &sunder::Options::default())?;
/// assert_eq!((metrics.cut_edges, metrics.balance), (1, 1.0));
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When a label is not below `parts`, or an array has the wrong length or a bad entry.
pub fn evaluate(graph: &Graph, parts: usize, labels: &[u32], options: &Options) -> Result<Metrics> {
    let n = graph.vertex_count();
    runtime::run_on_calling_thread(options, || {
        let balance = crate::metrics::Balance::new(options, n, parts)?;
        check_labels("part", labels, n, parts)?;
        options.vertex_sizes.map_or(Ok(()), |sizes| check_amounts("vertex_sizes", sizes, n))?;
        // With more parts than vertices, only those in use get memory.
        let (used, labels) = if balance.parts < parts { renumber(labels) } else { (parts, Array::from_slice(labels)) };

        let mut metrics = boundary_metrics(graph, used, &labels, options.vertex_sizes);
        metrics.empty_parts += parts - used;
        metrics.disconnected_parts = disconnected_parts(graph, used, &labels);
        [metrics.min_balance, metrics.balance] = balance.extreme_ratios(&balance.weights.loads(&labels, used));
        Ok(metrics)
    })
}

/// The vertex weight that changes part between two partitions: what a repartitioning has to send.
///
/// `weights` holds one weight for each vertex; `None` counts vertices.
///
/// # Errors
/// When the lengths differ, or a weight is negative or not finite.
pub fn migration(before: &[u32], after: &[u32], weights: Option<&[f64]>) -> Result<f64> {
    Error::check_length("after", after.len(), before.len())?;
    weights.map_or(Ok(()), |weights| check_amounts("vertex_weights", weights, before.len()))?;
    let moved = (0..before.len()).filter(|&vertex| before[vertex] != after[vertex]);
    Ok(moved.fold(0.0, |sum, vertex| sum + weights.map_or(1.0, |weights| weights[vertex])))
}

/// Refuses labels that are not one part below `parts` for each vertex.
pub(crate) fn check_labels(name: &str, labels: &[u32], vertex_count: usize, parts: usize) -> Result<()> {
    Error::check_length(name, labels.len(), vertex_count)?;
    match labels.iter().position(|&label| label as usize >= parts) {
        Some(at) => Err(Error::argument(format!("{name}[{at}] is {}, but there are {parts} parts", labels[at]))),
        None => Ok(()),
    }
}

/// The weight of the edges whose ends have different labels, summed in a fixed order.
pub(crate) fn cut_weight<W, L>(graph: &Graph<W>, labels: &[L]) -> f64
where
    W: Copy + Sync + From<u8> + Into<f64>,
    L: Copy + Sync + PartialEq,
{
    let blocks = parallel::map_blocks(labels.len(), 8192, |vertices| {
        if graph.edge_weights().is_none() {
            let crossing = |vertex: usize| {
                graph.neighbors(vertex).iter().filter(|&&other| labels[other as usize] != labels[vertex]).count()
            };
            return vertices.map(crossing).sum::<usize>() as f64 / 2.0;
        }
        let mut sum = 0.0;
        for vertex in vertices {
            graph.for_each_edge(vertex, |neighbor, weight| {
                if labels[neighbor] != labels[vertex] && neighbor > vertex {
                    sum += weight.into();
                }
            });
        }
        sum
    });
    blocks.iter().fold(0.0, |sum, block| sum + block)
}

/// How many labels are in use, and the labels numbered consecutively.
pub(crate) fn renumber(labels: &[u32]) -> (usize, Array<u32>) {
    let mut used = Array::from_slice(labels);
    used.sort_unstable();
    used.dedup();
    (used.len(), labels.iter().map(|label| used.partition_point(|other| other < label) as u32).collect())
}

fn boundary_metrics(graph: &Graph, parts: usize, labels: &[u32], sizes: Option<&[f64]>) -> Metrics {
    let mut metrics = Metrics { cut_weight: cut_weight(graph, labels), ..Metrics::default() };
    // Sums of huge weights are taken relative to the largest, so that the ratios stay finite.
    let scale = graph.edge_weights().map_or(1.0, |weights| weights.iter().copied().fold(1.0, f64::max));
    let (mut last_vertex, mut last_part) = (Array::filled(parts, NONE), Array::filled(parts, NONE));
    for (part, members) in (0u32..).zip(&Groups::new(labels, parts).members) {
        let (mut leaving, mut volume, mut neighbors) = (0.0, 0.0, 0);
        for &vertex in members {
            let size = sizes.map_or(1.0, |sizes| sizes[vertex as usize]);
            graph.for_each_edge(vertex as usize, |neighbor, weight| {
                volume += weight / scale;
                let other = labels[neighbor] as usize;
                if other != part as usize {
                    leaving += weight / scale;
                    metrics.cut_edges += u64::from(neighbor > vertex as usize);
                    if std::mem::replace(&mut last_vertex[other], vertex) != vertex {
                        metrics.communication_volume += size;
                    }
                    neighbors += usize::from(std::mem::replace(&mut last_part[other], part) != part);
                }
            });
        }
        if leaving > 0.0 {
            metrics.normalized_cut += leaving / volume;
            metrics.ratio_cut += leaving / members.len() as f64 * scale;
        }
        metrics.empty_parts += usize::from(members.is_empty());
        metrics.max_neighbors = metrics.max_neighbors.max(neighbors);
    }
    metrics
}

fn disconnected_parts(graph: &Graph, parts: usize, labels: &[u32]) -> usize {
    let mut piece_counts = Array::<u32>::zeroed(parts);
    let mut next_piece = 0;
    for (&piece, &part) in Components::within_parts(graph, labels).labels.iter().zip(labels) {
        if piece == next_piece {
            next_piece += 1;
            piece_counts[part as usize] += 1;
        }
    }
    piece_counts.iter().filter(|&&count| count > 1).count()
}
