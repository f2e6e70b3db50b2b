//! Separators that are a layer of a breadth-first search from the graph's rim (George and Liu, 1978).
//!
//! The thinnest separators of a grid whose stencil has no corners run diagonally: in a cube they have three quarters of
//! a plane's vertices, and the factorisation takes half the operations. Coarse graphs hide them, since there a diagonal
//! is a staircase and weighs more than a plane.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::trisection::{Criterion, SEPARATOR, Trisection};
use crate::Graph;
use crate::graph::WeightedGraph;
use crate::multilevel::contest::best;
use crate::runtime::{Array, Random, parallel};

/// This many edges are sampled for triangles, among so many neighbours of each end.
const SAMPLES: usize = 32;
const NEIGHBORS: usize = 64;
/// How many vertices of a layer one task takes.
const TASK: usize = 256;

/// Whether an eighth of the edges seem to lie in no triangle, as all do in a stencil without corners. A mesh of elements
/// has no thin layers, so searching for one would be a waste.
pub(super) fn are_promising(graph: &WeightedGraph) -> bool {
    let around = |vertex: usize| {
        let neighbors = graph.edges.neighbors(vertex);
        &neighbors[..neighbors.len().min(NEIGHBORS)]
    };
    let mut random = Random::new(0);
    let is_in_no_triangle = |_: &usize| {
        let own = around(random.below(graph.vertex_count()));
        own.is_empty() || !around(own[random.below(own.len())] as usize).iter().any(|third| own.contains(third))
    };
    8 * (0..SAMPLES).filter(is_in_no_triangle).count() >= SAMPLES
}

/// The best split by one layer of a graph with at least one vertex.
pub(super) fn best_layer(graph: &WeightedGraph, criterion: &Criterion) -> Trisection {
    let n = graph.vertex_count();
    let by_degree = |&vertex: &usize| graph.edges.degree(vertex);
    let corner = best(parallel::map_blocks(n, 1 << 15, |vertices| best(vertices, by_degree)), by_degree) as u32;
    let farthest = Layers::around(graph, corner, i64::MAX).farthest();
    let Layers { order, layers } = Layers::around(graph, farthest, criterion.limit);

    let (total, mut inside) = (graph.weights.totals(n)[0], 0);
    let splits = layers.into_iter().map(|(layer, weight)| {
        inside += weight;
        (layer, [inside - weight, total - inside, weight])
    });
    let (layer, weights) = best(splits, |(_, weights)| criterion.rank(*weights));
    let mut sides = Array::filled(n, 1);
    order[..layer.start].iter().for_each(|&vertex| sides[vertex as usize] = 0);
    order[layer.clone()].iter().for_each(|&vertex| sides[vertex as usize] = SEPARATOR);
    let mut separator = Array::from_slice(&order[layer]);
    separator.sort_unstable();
    Trisection { sides, separator, weights }
}

struct Layers {
    /// The vertices by rising distance from the root. Their order within a layer depends on the threads.
    order: Array<u32>,
    /// Where those at each distance are in `order`, and what they weigh.
    layers: Array<(Range<usize>, i64)>,
}

impl Layers {
    /// Searches from `root` until the layers weigh more than `most`.
    fn around(graph: &WeightedGraph, root: u32, most: i64) -> Self {
        let mut is_seen = parallel::tabulate(graph.vertex_count(), |_| AtomicBool::new(false));
        *is_seen[root as usize].get_mut() = true;
        let mut order = parallel::tabulate(graph.vertex_count() + 1, |_| root);
        let (mut layers, mut layer, mut inside) = (Array::new(), 0..1, 0);
        while !layer.is_empty() && inside <= most {
            let (known, room) = order.split_at_mut(layer.end);
            let vertices = &known[layer.start..];
            let weight = vertices.iter().map(|&vertex| graph.weights.first(vertex as usize)).sum();
            let is_shared = vertices.len() >= 4 * TASK && parallel::is_wide();
            let spread = if is_shared { spread_side_by_side } else { spread };
            let end = layer.end + spread(&graph.edges, vertices, &mut is_seen, room);
            inside += weight;
            layers.push((layer.clone(), weight));
            layer = layer.end..end;
        }
        order.truncate(layer.start);
        Self { order, layers }
    }

    /// The highest vertex of the last layer.
    fn farthest(&self) -> u32 {
        let last = self.layers.last().and_then(|(layer, _)| self.order[layer.clone()].iter().max());
        *last.expect("the root is reached")
    }
}

/// Lists the unseen neighbours of `layer` in `room`, and returns how many there are.
fn spread(graph: &Graph<u32>, layer: &[u32], is_seen: &mut [AtomicBool], room: &mut [u32]) -> usize {
    let mut end = 0;
    for &vertex in layer {
        // Every neighbour is written after the last vertex, and kept only if it is new, which spares a branch.
        for &neighbor in graph.neighbors(vertex as usize) {
            room[end] = neighbor;
            end += usize::from(!std::mem::replace(is_seen[neighbor as usize].get_mut(), true));
        }
    }
    end
}

/// The same in tasks, of which the first to see a vertex lists it.
fn spread_side_by_side(graph: &Graph<u32>, layer: &[u32], is_seen: &mut [AtomicBool], room: &mut [u32]) -> usize {
    let claims =
        |&vertex: &u32| !is_seen[vertex as usize].load(Relaxed) && !is_seen[vertex as usize].swap(true, Relaxed);
    let found = parallel::concatenate(parallel::map_chunks(layer, TASK, |vertices| {
        vertices.iter().flat_map(|&vertex| graph.neighbors(vertex as usize)).copied().filter(claims).collect()
    }));
    room[..found.len()].copy_from_slice(&found);
    found.len()
}
