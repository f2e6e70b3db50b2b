//! The best separator within a band around the present one, by maximum flow (Ashcraft and Liu, 1998; Sanders and
//! Schulz, 2016).
//!
//! ```text
//!   side 0 |    band    | side 1
//!   source | 0 0 S 1 1  | sink
//! ```

use super::flow::VertexFlow;
use super::trisection::{Criterion, SEPARATOR, Trisection};
use crate::Graph;
use crate::graph::{NONE, WeightedGraph};
use crate::multilevel::contest::best;
use crate::runtime::Array;

/// How many minimum cuts are tried, each better balanced than the last.
const MOST_CUTS: usize = 3;
/// A cut that its balance penalises by less than this factor ends the search.
const BALANCED_ENOUGH: f32 = 1.02;

/// Memory that a thread reuses from band to band.
#[derive(Default)]
pub(crate) struct Band {
    /// The separator, then each side's vertices by rising distance from it.
    vertices: Array<u32>,
    /// Each vertex's position in the band. All are [`NONE`] between uses.
    positions: Array<u32>,
    flow: VertexFlow,
}

impl Band {
    /// Searches a band that reaches into each side as far as `width` times the separator's weight.
    ///
    /// Returns whether `split` improved.
    pub fn improve(
        &mut self,
        graph: &WeightedGraph,
        split: &mut Trisection,
        criterion: &Criterion,
        width: f32,
    ) -> bool {
        if self.positions.len() < graph.vertex_count() {
            self.positions.resize(graph.vertex_count(), NONE);
        }
        self.vertices.clear();
        split.separator.iter().for_each(|&vertex| self.include(vertex));
        let mut unpierced = [0, 1].map(|side| {
            let room = (split.weights[2] as f32 * width).min(split.weights[side] as f32 / 2.0);
            self.extend_into(graph, split, side as u8, room as i64)
        });
        let edges = self.start_flow(graph, split);

        let first = criterion.rank(split.weights);
        let bound = if first.0 > 0 { i64::MAX } else { f32::from_bits(first.1) as i64 };
        for _ in 0..MOST_CUTS {
            let Some(flow) = self.flow.maximize(&edges, bound) else { break };
            let cuts = self.flow.cuts(&edges).map(|labels| (self.weights_of_cut(graph, split, &labels), labels));
            let (weights, labels) = best(cuts, |(weights, _)| criterion.rank(*weights));
            if criterion.rank(weights) < criterion.rank(split.weights) {
                self.apply_cut(graph, split, &labels);
            }
            // Any further cut weighs at least as much, so only a better balance could make it win.
            let now = criterion.rank(split.weights);
            if now.0 == 0 && f32::from_bits(now.1) <= flow as f32 * BALANCED_ENOUGH {
                break;
            }
            let lighter = usize::from(weights[1] < weights[0]);
            let layers = &mut unpierced[lighter];
            let middle = layers.start + layers.len() / 2;
            for position in middle..std::mem::replace(&mut layers.end, middle) {
                self.flow.tie(position, lighter);
            }
        }
        self.vertices.iter().for_each(|&vertex| self.positions[vertex as usize] = NONE);
        debug_assert!(split.is_consistent(graph));
        let last = criterion.rank(split.weights);
        (last.0, last.1) < (first.0, first.1)
    }

    #[inline]
    fn include(&mut self, vertex: u32) {
        self.positions[vertex as usize] = self.vertices.len() as u32;
        self.vertices.push(vertex);
    }

    /// Adds the vertices of `side` nearest the separator, up to a weight of `room`, and returns their positions.
    fn extend_into(
        &mut self,
        graph: &WeightedGraph,
        split: &Trisection,
        side: u8,
        mut room: i64,
    ) -> std::ops::Range<usize> {
        let start = self.vertices.len();
        for position in (0..split.separator.len()).chain(start..) {
            let Some(&vertex) = self.vertices.get(position).filter(|_| room > 0) else { break };
            for &neighbor in graph.edges.neighbors(vertex as usize) {
                if split.sides[neighbor as usize] == side && self.positions[neighbor as usize] == NONE && room > 0 {
                    // A vertex that is most of its side stays outside, or the flow might have no terminal there.
                    let weight = graph.weights.first(neighbor as usize);
                    if weight <= split.weights[usize::from(side)] / 2 {
                        room -= weight;
                        self.include(neighbor);
                    }
                }
            }
        }
        start..self.vertices.len()
    }

    /// Ties the band's vertices to the sides that they touch outside it, and returns its own graph.
    fn start_flow(&mut self, graph: &WeightedGraph, split: &Trisection) -> Graph<'static, u32> {
        self.flow.start(self.vertices.iter().map(|&vertex| graph.weights.first(vertex as usize) as u32));
        let edges = graph.edges.pattern().induced(&self.vertices, |vertex| self.positions[vertex]);
        for (position, vertex) in self.vertices.iter().map(|&vertex| vertex as usize).enumerate() {
            if edges.degree(position) < graph.edges.degree(vertex) {
                let outside =
                    graph.edges.neighbors(vertex).iter().filter(|&&other| self.positions[other as usize] == NONE);
                let touched = outside.fold(0, |sides, &other| sides | 1 << split.sides[other as usize]);
                (0..2).filter(|side| touched >> side & 1 == 1).for_each(|side| self.flow.tie(position, side));
            }
        }
        edges
    }

    fn weights_of_cut(&self, graph: &WeightedGraph, split: &Trisection, labels: &[u8]) -> [i64; 3] {
        let mut weights = split.weights;
        for (vertex, &label) in self.vertices.iter().map(|&vertex| vertex as usize).zip(labels) {
            weights[usize::from(split.sides[vertex])] -= graph.weights.first(vertex);
            weights[usize::from(label)] += graph.weights.first(vertex);
        }
        weights
    }

    fn apply_cut(&self, graph: &WeightedGraph, split: &mut Trisection, labels: &[u8]) {
        split.separator.clear();
        for (&vertex, &label) in self.vertices.iter().zip(labels) {
            split.relabel(vertex as usize, graph.weights.first(vertex as usize), label);
            if label == SEPARATOR {
                split.separator.push(vertex);
            }
        }
    }
}
