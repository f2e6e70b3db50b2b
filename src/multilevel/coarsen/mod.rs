//! Coarsening: the one hierarchy of ever smaller graphs behind partitions, separators and the eigensolver.
//!
//! Each step clusters the vertices, by [`pendants`] where there are many leaves, else by [`grow`] on meshes and by
//! [`propagate`] where degrees are skewed, or in haste by [`nearest`], and then [`contract`]s each cluster to a vertex.
//! For a partition, the small levels of a large mesh are paired by [`suitors`], which more threads can share.

mod cells;
mod clustering;
mod contract;
mod grow;
mod hierarchy;
mod nearest;
mod pendants;
mod propagate;
mod renumber;
mod shape;
mod suitors;

pub(crate) use clustering::Clustering;
pub(crate) use contract::{contract, contract_weighted};
pub(crate) use hierarchy::{Clusters, Coarsening, Hierarchy, is_large};
pub(crate) use renumber::Renumbered;
pub(crate) use shape::Shape;

use crate::Graph;
use crate::graph::{VertexWeights, WeightedGraph};
use crate::runtime::{Array, parallel};
use clustering::Rules;

/// Aggregates of about four vertices along heavy edges, for algebraic multigrid.
pub(crate) fn aggregate(graph: &Graph, seed: u64) -> Clustering {
    let strengths = graph.edge_weights().map(|weights| relative_strengths(graph, weights).into());
    let rules = Rules::of_one_step(None, None, (4, f32::MAX), seed);
    grow::cluster(&graph.with_weights(strengths), &rules, false)
}

/// One step's clusters of `size` vertices and at most `max_mass`, for a stretch of a mesh that is spread over ranks.
pub(crate) fn grow_clusters(
    graph: &Graph<u32>,
    masses: Option<&[f32]>,
    groups: Option<&[u32]>,
    (size, max_mass): (usize, f32),
    seed: u64,
) -> Clustering {
    let rules = Rules::of_one_step(masses, groups, (size, max_mass), seed);
    let is_simplicial = masses.is_none()
        && Shape::of(&WeightedGraph { edges: graph.view(), weights: VertexWeights::UNIT }) == Shape::Simplicial;
    grow::cluster(graph, &rules, is_simplicial)
}

/// Each weight relative to the heaviest in its row, which keeps local contrasts however widely the weights range.
fn relative_strengths(graph: &Graph, weights: &[f64]) -> Array<u32> {
    const BLOCK: usize = 8192;
    let n = graph.vertex_count();
    let rows = |start: usize| start..n.min(start + BLOCK);
    let length = |start: usize| (graph.offsets()[rows(start).end] - graph.offsets()[start]) as usize;
    let mut strengths = Array::zeroed(weights.len());
    let blocks = parallel::split_lengths(&mut strengths, (0..n).step_by(BLOCK).map(length));
    parallel::map_items(blocks.into_iter().zip((0..n).step_by(BLOCK)), |(block, start)| {
        let mut slots = block.iter_mut();
        for row in rows(start).map(|vertex| &weights[graph.row(vertex)]) {
            let heaviest = row.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            // A row must sum to a `u32`, even that of a hub with millions of neighbours.
            let scale = (f64::from(i32::MAX) / row.len() as f64).min(4096.0);
            row.iter().zip(&mut slots).for_each(|(weight, slot)| *slot = 1 + (weight / heaviest * scale) as u32);
        }
    });
    strengths
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_strengths_of_a_hub_do_not_overflow() {
        let edges: Vec<[u32; 2]> = (1..1_100_000).map(|leaf| [0, leaf]).collect();
        let star = crate::Graph::from_edges(1_100_000, &edges, Some(&vec![1.0; edges.len()])).unwrap();
        let strengths = super::relative_strengths(&star, star.edge_weights().unwrap());
        assert!(strengths[star.row(0)].iter().map(|&strength| u64::from(strength)).sum::<u64>() <= u32::MAX.into());
    }
}
