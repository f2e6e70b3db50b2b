//! Improving a separator within a band around it, by maximum flow (Ashcraft and Liu, 1998; Sanders and Schulz, 2016).
//!
//! A flow is serial, and takes longer for each vertex the larger it is. So a large band is cut into patches that no edge
//! joins, and each gets a flow of its own.
//!
//! ```text
//!   source   0 0 0 0 0 0 0 0 0 0 0
//!            0 0 0 : 0 0 0 : 0 0 0      : keeps its label, and parts the patches
//!            S S S : S S S : S S S
//!            1 1 1 : 1 1 1 : 1 1 1
//!   sink     1 1 1 1 1 1 1 1 1 1 1
//! ```

use super::flow::VertexFlow;
use super::patch::{Cut, Patch};
use super::trisection::{Criterion, SEPARATOR, Trisection};
use crate::graph::{Groups, NONE, VertexWeights, WeightedGraph, gather};
use crate::multilevel::coarsen::{Clustering, contract_weighted};
use crate::partition::{Goal, parts_within_call};
use crate::runtime::{Array, Shared, SharedView, parallel, phase};
use crate::{Options, Preset};

/// Patches need be only roughly of one size.
const IMBALANCE: f64 = 0.2;

/// The search of one band.
pub(super) struct BandSearch<'a> {
    pub graph: &'a WeightedGraph<'a>,
    pub criterion: &'a Criterion,
    /// How far it reaches into each side, in multiples of the separator's weight.
    pub width: f32,
    pub patches: usize,
    pub flows: &'a parallel::ScratchPool<VertexFlow>,
}

impl BandSearch<'_> {
    /// Returns whether `split` improved.
    pub fn improve(&self, split: &mut Trisection, seed: u64) -> bool {
        let Self { graph, criterion, patches, .. } = *self;
        if patches > 1 {
            // Climbing has shuffled it, and in the graph's own order the band has the graph's locality.
            split.separator.sort_unstable();
        }
        let band = Band::around(graph, split, self.width);
        let whole = Patch { graph, split, criterion, count: patches, vertices: &band.vertices };
        let first = criterion.rank(split.weights);
        let cuts: Array<Cut> = if patches == 1 {
            let position = |vertex: usize| band.positions[vertex];
            [self.flows.with(|flow| whole.best_cut(position, flow))].into_iter().collect()
        } else {
            let (labels, groups) = phase("patches", || band.patches(graph, patches, seed));
            parallel::map(patches, |patch| {
                let position = |vertex: usize| match band.positions[vertex] as usize {
                    at if labels.get(at) == Some(&(patch as u32)) => groups.positions[at],
                    _ => NONE,
                };
                let vertices = gather(&band.vertices, &groups.members[patch]);
                self.flows.with(|flow| Patch { vertices: &vertices, ..whole }.best_cut(position, flow))
            })
        };
        for cut in &cuts {
            if criterion.rank(cut.applied_to(split.weights, 1)) < criterion.rank(split.weights) {
                for &(vertex, label) in &cut.changes {
                    split.relabel(vertex as usize, graph.weights.first(vertex as usize), label);
                }
            }
        }
        split.separator = band.vertices;
        split.separator.retain(|&vertex| split.sides[vertex as usize] == SEPARATOR);
        debug_assert!(split.is_consistent(graph));
        let last = criterion.rank(split.weights);
        (last.0, last.1) < (first.0, first.1)
    }
}

struct Band {
    /// The separator, then each side's vertices by rising distance from it.
    vertices: Array<u32>,
    /// For each of them, the position of the separator's vertex from which it was reached.
    roots: Array<u32>,
    /// Each vertex's position in the band, or [`NONE`].
    positions: Array<u32>,
}

impl Band {
    fn around(graph: &WeightedGraph, split: &Trisection, width: f32) -> Self {
        let positions = Shared::filled(graph.vertex_count(), NONE);
        let nearest = |side: u8| {
            let room = (split.weights[2] as f32 * width).min(split.weights[usize::from(side)] as f32 / 2.0);
            nearest_in(side, room as i64, graph, split, positions.view())
        };
        let (first, second) = parallel::join(|| nearest(0), || nearest(1));
        let (mut vertices, mut roots) = (Array::new(), (0..split.separator.len() as u32).collect());
        parallel::append(&mut vertices, [&*split.separator, &first[0], &second[0]]);
        parallel::append(&mut roots, [&*first[1], &second[1]]);
        parallel::map_blocks(vertices.len(), parallel::task_size(), |range| {
            range.for_each(|position| positions.set(vertices[position] as usize, position as u32));
        });
        Self { vertices, roots, positions: positions.into_array() }
    }

    /// The patch at each position, or [`NONE`] beside an earlier one, and the positions in each of the `count`.
    ///
    /// The vertices of one root are a column through the band. Whole columns are partitioned, of which there are few.
    fn patches(&self, graph: &WeightedGraph, count: usize, seed: u64) -> (Array<u32>, Groups) {
        let edges = graph.edges.pattern().induced(&self.vertices, |vertex| self.positions[vertex]);
        let (band, columns) =
            (WeightedGraph { edges, weights: VertexWeights::UNIT }, Clustering::from_labels(self.roots.clone()));
        let quotient = contract_weighted(&band, &columns);
        let goal = Goal::of_equal_parts(self.vertices.len() as i64, count, IMBALANCE);
        let options = Options { preset: Preset::Fast, seed, ..Options::default() };
        let weights = quotient
            .edges
            .edge_weights()
            .map(|weights| parallel::tabulate(weights.len(), |at| f64::from(weights[at])).into());
        let parts = gather(
            &parts_within_call(&quotient.edges.with_weights(weights), &quotient.weights, goal, &options),
            &columns.labels,
        );
        let labels = parallel::tabulate_in(band.edges.task_length(), parts.len(), |at| {
            let is_at_rim = band.edges.neighbors(at).iter().any(|&other| parts[other as usize] < parts[at]);
            if is_at_rim { NONE } else { parts[at] }
        });
        let groups = Groups::new(&labels, count);
        (labels, groups)
    }
}

/// The vertices of `side` nearest the separator, up to a weight of `room`, and the root of each. Their `marks` cease to
/// be [`NONE`].
fn nearest_in(
    side: u8,
    mut room: i64,
    graph: &WeightedGraph,
    split: &Trisection,
    marks: SharedView,
) -> [Array<u32>; 2] {
    let (mut found, mut roots, separator) = (Array::new(), Array::new(), &*split.separator);
    for next in 0.. {
        let vertex = separator.get(next).or_else(|| found.get(next - separator.len()));
        let Some(&vertex) = vertex.filter(|_| room > 0) else { break };
        let root = next.checked_sub(separator.len()).map_or(next as u32, |earlier| roots[earlier]);
        for &neighbor in graph.edges.neighbors(vertex as usize) {
            if split.sides[neighbor as usize] == side && marks.get(neighbor as usize) == NONE && room > 0 {
                // A vertex that is most of its side stays outside, or the flow might have no terminal there.
                let weight = graph.weights.first(neighbor as usize);
                if weight <= split.weights[usize::from(side)] / 2 {
                    room -= weight;
                    marks.set(neighbor as usize, 0);
                    found.push(neighbor);
                    roots.push(root);
                }
            }
        }
    }
    [found, roots]
}

#[cfg(test)]
mod tests {
    use super::{BandSearch, Criterion, Trisection};
    use crate::graph::{VertexWeights, WeightedGraph, grid_graph};

    #[test]
    fn patches_with_other_rims_straighten_a_rough_separator() {
        const SIDE: usize = 90;
        let (grid, _) = grid_graph(SIDE, SIDE, 0.0).unwrap();
        let graph = WeightedGraph::new(&grid, &VertexWeights::UNIT);
        // Every third row has three vertices of the separator, where one would do.
        let label = |vertex: usize| match (vertex % SIDE).abs_diff(SIDE / 2) <= usize::from(vertex / SIDE % 3 == 1) {
            true => super::SEPARATOR,
            false => u8::from(vertex % SIDE > SIDE / 2),
        };
        let mut split = Trisection::new(&graph, (0..SIDE * SIDE).map(label).collect());
        let criterion = &Criterion { limit: (SIDE * SIDE) as i64, penalty: 0.0 };
        for patches in [4, 5, 3] {
            BandSearch { graph: &graph, criterion, width: 2.0, patches, flows: &Default::default() }
                .improve(&mut split, 1);
            assert!(split.is_consistent(&graph));
        }
        assert_eq!(split.weights[2], SIDE as i64);
    }
}
