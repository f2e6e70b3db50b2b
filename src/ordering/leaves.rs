//! Ordering the leaves of a dissection by greedy elimination.

use std::sync::atomic::AtomicU32;

use super::minimum_degree::{Piece, Score, Scratch};
use crate::graph::{WeightedGraph, gather};
use crate::runtime::{Array, parallel, phase};

/// Orders disjoint sets of vertices of one graph, each as if its neighbours outside came later.
pub(super) struct Leaves<'a> {
    whole: &'a WeightedGraph<'a>,
    scores: &'a [Score],
    places: Array<AtomicU32>,
    scratch: parallel::ScratchPool<Scratch>,
}

impl<'a> Leaves<'a> {
    pub fn new(whole: &'a WeightedGraph<'a>, scores: &'a [Score]) -> Self {
        let places = parallel::tabulate(whole.vertex_count(), |_| AtomicU32::new(0));
        Self { whole, scores, places, scratch: Default::default() }
    }

    /// The cheapest greedy order of `vertices`.
    pub fn order(&self, vertices: &[u32]) -> Array<u32> {
        if vertices.len() <= 1 {
            return Array::from_slice(vertices);
        }
        phase("greedy orders", || {
            let (edges, weights) = (&self.whole.edges, &self.whole.weights);
            let piece = Piece::new(edges, weights, vertices, &self.places);
            let eliminate = |&score: &Score| self.scratch.with(|scratch| piece.eliminate(score, scratch));
            let orders = parallel::map_items(self.scores, eliminate);
            let cheapest = orders.into_iter().min_by(|left, right| left.1.total_cmp(&right.1));
            gather(vertices, &cheapest.expect("there is a score").0)
        })
    }
}
