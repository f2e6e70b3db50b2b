//! Separating a graph that has no small separator, by covering a small edge cut (Pothen and Fan, 1990).
//!
//! The coarse versions of such a graph are nearly complete, so every separator of them holds most vertices, and none
//! says which communities belong together. The weights of their edges still do.

use super::{Trisection, cover_cut};
use crate::graph::WeightedGraph;
use crate::partition::{Goal, parts_within_call};
use crate::runtime::Array;
use crate::{Options, Preset};

/// The separator of a cube has ∛n² vertices. That of a knot, cubed, is above this many times n².
const KNOTTED: f64 = 4.0;
/// A dissection with this share of the vertices in one separator has failed, and a greedy order is likely to win.
pub(crate) const FAILED: f64 = 1.0 / 3.0;
/// Communities stay whole only with some slack, and climbing evens out the sides afterwards.
const IMBALANCE: f64 = 0.15;

/// Whether a `separator` of so many vertices is far larger than a mesh of `vertex_count` would have.
pub(crate) fn is_knot(vertex_count: usize, separator: usize) -> bool {
    let (n, size) = (vertex_count as f64, separator as f64);
    size * size * size > KNOTTED * n * n
}

/// The split that covers a bisection of `graph`.
pub(super) fn by_edge_cut(graph: &WeightedGraph, preset: Preset, seed: u64) -> Trisection {
    let goal = Goal::of_bisection(graph.weights.totals(graph.vertex_count())[0], 0.5, IMBALANCE);
    let options = Options { preset, seed, ..Options::default() };
    let parts = parts_within_call(&graph.edges.with_weights(None), &graph.weights, goal, &options);
    let mut sides: Array<u8> = parts.iter().map(|&side| side as u8).collect();
    cover_cut(&graph.edges, &mut sides);
    Trisection::new(graph, sides)
}
