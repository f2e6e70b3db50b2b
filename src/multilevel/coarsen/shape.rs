//! The kinds of graph that call for different clusters and different refinement.

use std::ops::Range;

use crate::graph::WeightedGraph;
use crate::runtime::{mix, parallel};

/// A smaller graph is not worth the sample, nor gains by being told apart.
const LEAST_SIMPLICIAL_VERTICES: usize = 2000;
/// Triangles and tetrahedra give a vertex 6 and about 15 neighbours. More come from several unknowns at each node.
const MOST_SIMPLICIAL_DEGREE: usize = 20;
/// How many edges are sampled, and how many of them may be in no triangle.
const SAMPLES: usize = 200;
const STRAY_EDGES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A few vertices hold many of the edges, as in social networks and circuits.
    Skewed,
    /// Degrees are low and nearly every edge is in a triangle, as in the nodal graph of a finite-element mesh.
    Simplicial,
    /// Grids, dual graphs, roads and the rest.
    Other,
}

impl Shape {
    pub fn of(weighted: &WeightedGraph) -> Self {
        let (graph, n) = (&weighted.edges, weighted.vertex_count());
        if weighted.has_skewed_degrees() {
            return Self::Skewed;
        }
        let is_stray = |sample: u64| {
            let row = graph.neighbors((mix(sample, 0) % n as u64) as usize);
            mix(sample, 1).checked_rem(row.len() as u64).is_none_or(|at| {
                let mut beyond = graph.neighbors(row[at as usize] as usize).iter().take(4 * MOST_SIMPLICIAL_DEGREE);
                !beyond.any(|other| row.contains(other))
            })
        };
        // Each sample misses the cache several times.
        let strays = |samples: Range<usize>| samples.filter(|&at| is_stray(at as u64)).take(STRAY_EDGES + 1).count();
        let task = parallel::share(SAMPLES, 20);
        let is_simplicial = n >= LEAST_SIMPLICIAL_VERTICES
            && graph.adjacency().len() <= MOST_SIMPLICIAL_DEGREE * n
            && parallel::map_blocks(SAMPLES, task, strays).iter().sum::<usize>() <= STRAY_EDGES;
        if is_simplicial { Self::Simplicial } else { Self::Other }
    }
}
