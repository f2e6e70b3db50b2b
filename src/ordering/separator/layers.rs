//! Separators that are a layer of a breadth-first search from the graph's rim (George and Liu, 1978).
//!
//! The thinnest separators of a grid whose stencil has no corners run diagonally: in a cube they have three quarters of
//! a plane's vertices, and the factorisation takes half the operations. Coarse graphs hide them, since there a diagonal
//! is a staircase and weighs more than a plane.

use std::ops::Range;

use super::trisection::{Criterion, SEPARATOR, Trisection};
use crate::graph::WeightedGraph;
use crate::multilevel::contest::best;
use crate::runtime::{Array, Random};

/// This many edges are sampled for triangles, among so many neighbours of each end.
const SAMPLES: usize = 32;
const NEIGHBORS: usize = 64;

/// Whether an eighth of the edges seem to lie in no triangle, as all do in a stencil without corners. A mesh of elements
/// has no thin layers, and searching for one, which is serial, would take most of the span.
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
    let corner = best(0..n, |&vertex| graph.edges.degree(vertex)) as u32;
    let farthest = *Layers::around(graph, corner, i64::MAX).order.last().expect("the root is reached");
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
    Trisection { sides, separator: Array::from_slice(&order[layer]), weights }
}

struct Layers {
    /// The vertices by rising distance from the root.
    order: Array<u32>,
    /// Where those at each distance are in `order`, and what they weigh.
    layers: Array<(Range<usize>, i64)>,
}

impl Layers {
    /// Searches from `root` until the layers weigh more than `most`.
    fn around(graph: &WeightedGraph, root: u32, most: i64) -> Self {
        let mut is_seen = Array::filled(graph.vertex_count(), false);
        is_seen[root as usize] = true;
        // Every neighbour is written after the last vertex, and kept only if it is new, which spares a branch.
        let mut order = Array::filled(graph.vertex_count() + 1, root);
        let (mut layers, mut layer, mut inside) = (Array::new(), 0..1, 0);
        while !layer.is_empty() && inside <= most {
            let (mut end, mut weight) = (layer.end, 0);
            for index in layer.clone() {
                let vertex = order[index] as usize;
                weight += graph.weights.first(vertex);
                for &neighbor in graph.edges.neighbors(vertex) {
                    order[end] = neighbor;
                    end += usize::from(!std::mem::replace(&mut is_seen[neighbor as usize], true));
                }
            }
            inside += weight;
            layers.push((layer.clone(), weight));
            layer = layer.end..end;
        }
        order.truncate(layer.start);
        Self { order, layers }
    }
}
