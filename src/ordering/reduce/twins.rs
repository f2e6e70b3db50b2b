//! Vertices with the same closed neighbourhood, such as the unknowns of one node, go together (Ashcraft, 1995).

use super::{Reduced, Reduction, Removals, WORTHWHILE};
use crate::graph::{VertexWeights, WeightedGraph};
use crate::runtime::{Array, parallel, sample};

pub(super) fn merge(weighted: &WeightedGraph) -> Option<Reduced> {
    const SAMPLES: usize = 512;
    let (graph, n) = (&weighted.edges, weighted.vertex_count());
    // Twins are neighbours, and rows are sorted.
    let are_twins = |low: u32, high: u32| {
        let others = |vertex: u32, other: u32| {
            graph.neighbors(vertex as usize).iter().filter(move |&&neighbor| neighbor != other)
        };
        graph.degree(low as usize) == graph.degree(high as usize) && others(low, high).eq(others(high, low))
    };
    let lower_neighbors =
        |vertex: u32| graph.neighbors(vertex as usize).iter().copied().take_while(move |&other| other < vertex);
    let samples =
        sample(SAMPLES.min(n), n).zip(0..).map(|(drawn, index)| if n <= SAMPLES { index } else { drawn as u32 });
    if samples.filter(|&vertex| lower_neighbors(vertex).any(|low| are_twins(low, vertex))).count() * WORTHWHILE
        <= SAMPLES.min(n)
    {
        return None;
    }
    let scramble = |vertex: u32| (vertex ^ vertex >> 7).wrapping_mul(0x9e37_79b9).rotate_left(13);
    let hash = |vertex: usize| {
        graph.neighbors(vertex).iter().fold(scramble(vertex as u32), |sum, &other| sum.wrapping_add(scramble(other)))
    };
    let hashes = parallel::tabulate(n, hash);
    let leaders = parallel::tabulate(n, |vertex| {
        let is_twin = |&low: &u32| hashes[low as usize] == hashes[vertex] && are_twins(low, vertex as u32);
        lower_neighbors(vertex as u32).find(is_twin).unwrap_or(vertex as u32)
    });
    let followers = (0..).zip(&leaders).filter(|&(vertex, &leader)| vertex != leader);
    let mut removals = Removals::default();
    followers.for_each(|(vertex, &leader)| removals.push(vertex, &[leader]));
    let (reduction, numbers) = Reduction::new(n, removals);
    let labels: Array<u32> = leaders.iter().map(|&leader| numbers[leader as usize]).collect();
    let weights = VertexWeights::new(weighted.weights.loads(&labels, reduction.kept.len()), 1);
    let graph = graph.induced(&reduction.kept, |vertex| numbers[vertex]);
    Some((reduction, WeightedGraph { edges: graph, weights }))
}
