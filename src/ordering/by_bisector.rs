//! Nested dissection by any bisector, as in GraphLab.jl (Lechekhab et al.): split the components, bisect, cover the
//! cut with as few vertices as possible, order the two sides, and put that separator last.

use super::blocks::Forest;
use super::leaves::Leaves;
use super::minimum_degree::Score;
use super::separator::{SEPARATOR, cover_cut, share_components};
use crate::graph::{Groups, WeightedGraph, gather};
use crate::runtime::{Array, advance, mix, parallel};
use crate::{Bisector, Coordinates, Graph, Options, Result, Subproblem, Warning};

/// GraphLab.jl's `minsep`.
const DEFAULT_LEAF_SIZE: usize = 5;

/// Orders the `vertices` of `whole`, of which `graph` is the subgraph as a bisector takes it.
pub(super) fn order(
    whole: &WeightedGraph,
    graph: Graph,
    vertices: Array<u32>,
    coordinates: Option<&Coordinates>,
    bisector: &dyn Bisector,
    options: &Options,
) -> Result<Forest> {
    let leaf_size = if options.leaf_size == 0 { DEFAULT_LEAF_SIZE } else { options.leaf_size };
    // Balanced bisections never come near this depth. One that only chips at the graph is cut short by it.
    let most_depth = 16 + 3 * (vertices.len() + 1).ilog2();
    let recursion = Recursion {
        whole,
        coordinates,
        bisector,
        options,
        leaf_size,
        most_depth,
        leaves: Leaves::new(whole, &[Score::Degree]),
    };
    recursion.dissect(graph, vertices, 0, options.seed)
}

struct Recursion<'a> {
    whole: &'a WeightedGraph<'a>,
    coordinates: Option<&'a Coordinates<'a>>,
    bisector: &'a dyn Bisector,
    options: &'a Options<'a>,
    leaf_size: usize,
    most_depth: u32,
    leaves: Leaves<'a>,
}

impl Recursion<'_> {
    fn dissect(&self, graph: Graph, vertices: Array<u32>, depth: u32, seed: u64) -> Result<Forest> {
        let is_leaf = vertices.len() <= self.leaf_size || depth > self.most_depth || graph.edge_count() == 0;
        let split = if is_leaf { None } else { self.split(&graph, &vertices, seed)? };
        let Some((sides, warning)) = split else {
            advance(vertices.len() as f64 / self.whole.vertex_count().max(1) as f64);
            return Ok(Forest::leaf(self.leaves.order(&vertices)));
        };
        let groups = Groups::new(&sides, usize::from(SEPARATOR) + 1);
        let [first, second] = [0, 1].map(|side| {
            let (subgraph, vertices) =
                (graph.subgraph(&sides, &groups, side), gather(&vertices, &groups.members[side]));
            move || self.dissect(subgraph, vertices, depth + 1, mix(seed, side as u64))
        });
        let separator = gather(&vertices, &groups.members[usize::from(SEPARATOR)]);
        drop((graph, vertices, groups, sides));
        // A bisector that has failed is not called again.
        let (first, second) =
            if self.bisector.is_concurrent() { parallel::join(first, second) } else { (Ok(first()?), second()) };
        let mut forest = first?;
        forest.append(&second?);
        forest.push_block(&separator, 0);
        Ok(Forest { warning: forest.warning.max(warning), ..forest })
    }

    /// A side or the separator for each vertex, or `None` when the bisector leaves a side empty.
    fn split(&self, graph: &Graph, vertices: &[u32], seed: u64) -> Result<Option<(Array<u8>, Option<Warning>)>> {
        let weights = self.whole.weights.select(vertices);
        if let Some(sides) = share_components(graph, &weights, i64::MAX) {
            return Ok(Some((sides, None)));
        }
        let coordinates = self.coordinates.map(|coordinates| coordinates.select(vertices));
        let (options, imbalance) = (self.options, self.options.imbalance);
        let problem = Subproblem {
            graph,
            coordinates: coordinates.as_ref(),
            vertices,
            fraction: 0.5,
            imbalance,
            seed,
            options,
            weights: &weights,
        };
        let bisection = problem.solve(self.bisector)?;
        let mut sides = Array::from(bisection.sides);
        if sides.iter().all(|&side| side == sides[0]) {
            return Ok(None);
        }
        cover_cut(graph, &mut sides);
        Ok(Some((sides, bisection.warning.filter(|&warning| warning == Warning::NotConverged))))
    }
}
