//! The best cut through one patch of a band.

use super::flow::VertexFlow;
use super::trisection::{Criterion, SEPARATOR, Trisection};
use crate::Graph;
use crate::graph::{NONE, VertexId, WeightedGraph};
use crate::multilevel::contest::best;
use crate::runtime::Array;

/// How many minimum cuts are tried, each better balanced than the last.
const MOST_CUTS: usize = 3;
/// A cut that its balance penalises by less than this factor ends the search.
const BALANCED_ENOUGH: f32 = 1.02;

/// Vertices whose labels may change, while all others keep theirs.
pub(super) struct Patch<'a> {
    pub graph: &'a WeightedGraph<'a>,
    pub split: &'a Trisection,
    pub criterion: &'a Criterion,
    /// How many patches the band has. Each judges a cut as if all the others changed the weights alike.
    pub count: usize,
    /// Those of the separator, then each side's by rising distance from it.
    pub vertices: &'a [VertexId],
}

/// Other labels for a patch.
#[derive(Default)]
pub(super) struct Cut {
    pub changes: Array<(VertexId, u8)>,
    /// What they add to the weights of the two sides and the separator.
    shift: [i64; 3],
}

impl Cut {
    /// `weights` after so many `times` this change.
    pub fn applied_to(&self, weights: [i64; 3], times: usize) -> [i64; 3] {
        std::array::from_fn(|label| weights[label] + times as i64 * self.shift[label])
    }
}

impl Patch<'_> {
    /// The best cut found, which may change nothing. `position` gives a vertex's place in the patch, or [`NONE`].
    pub fn best_cut(&self, position: impl Fn(usize) -> u32 + Sync, flow: &mut VertexFlow) -> Cut {
        let Self { graph, split, criterion, count, vertices } = *self;
        let end_of = |labels: &[u8]| vertices.partition_point(|&vertex| labels.contains(&split.sides[vertex as usize]));
        let ends = [end_of(&[SEPARATOR]), end_of(&[SEPARATOR, 0])];
        let mut unpierced = [ends[0]..ends[1], ends[1]..vertices.len()];
        let own: i64 = vertices[..ends[0]].iter().map(|&vertex| graph.weights.first(vertex as usize)).sum();
        let weights = |cut: &Cut| cut.applied_to(split.weights, count);
        let rank = |cut: &Cut| criterion.rank(weights(cut));

        let (edges, mut kept) = (self.start_flow(position, flow), Cut::default());
        let (excess, cost, _) = rank(&kept);
        let penalty = f32::from_bits(cost) as i64 - split.weights[2];
        let bound = if excess > 0 { i64::MAX } else { own + penalty.max(0) / count as i64 };
        for _ in 0..MOST_CUTS {
            if flow.maximize(&edges, bound).is_none() {
                break;
            }
            let cut = best(flow.cuts(&edges).map(|labels| self.cut_by(&labels)), rank);
            let [first, second, least] = weights(&cut);
            kept = best([kept, cut], rank);
            // Any further cut weighs at least as much, so only a better balance could make it win.
            let (excess, cost, _) = rank(&kept);
            if excess == 0 && f32::from_bits(cost) <= least as f32 * BALANCED_ENOUGH {
                break;
            }
            let lighter = usize::from(second < first);
            let layers = &mut unpierced[lighter];
            let middle = layers.start + layers.len() / 2;
            (middle..std::mem::replace(&mut layers.end, middle)).for_each(|position| flow.tie(position, lighter));
        }
        kept
    }

    /// Ties the vertices to the sides that they touch outside the patch, and returns its own graph.
    fn start_flow(&self, position: impl Fn(usize) -> u32 + Sync, flow: &mut VertexFlow) -> Graph<'static, u32> {
        let Self { graph, split, vertices, .. } = *self;
        flow.start(vertices.iter().map(|&vertex| graph.weights.first(vertex as usize) as u32));
        let edges = graph.edges.pattern().induced(vertices, &position);
        for (at, vertex) in vertices.iter().map(|&vertex| vertex as usize).enumerate() {
            if edges.degree(at) < graph.edges.degree(vertex) {
                let outside = graph.edges.neighbors(vertex).iter().filter(|&&other| position(other as usize) == NONE);
                let touched = outside.fold(0, |sides, &other| sides | 1 << split.sides[other as usize]);
                (0..2).filter(|side| touched >> side & 1 == 1).for_each(|side| flow.tie(at, side));
            }
        }
        edges
    }

    fn cut_by(&self, labels: &[u8]) -> Cut {
        let mut cut = Cut::default();
        for (&vertex, &label) in self.vertices.iter().zip(labels) {
            let (old, weight) = (self.split.sides[vertex as usize], self.graph.weights.first(vertex as usize));
            if label != old {
                cut.shift[usize::from(old)] -= weight;
                cut.shift[usize::from(label)] += weight;
                cut.changes.push((vertex, label));
            }
        }
        cut
    }
}
