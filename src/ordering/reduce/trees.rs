//! Trees and chains cause at most one fill edge for each vertex, and go first.

use super::{Reduced, Reduction, Removals, WORTHWHILE};
use crate::graph::{NONE, WeightedGraph};
use crate::runtime::{Array, parallel};
use crate::{Graph, Result};

/// A shallow ordering peels a tree from its leaves for this many levels. What is left of it counts as chains.
const SHALLOW_HEIGHT: u8 = 8;

pub(super) fn peel(weighted: &WeightedGraph, is_shallow: bool) -> Result<Option<Reduced>> {
    let (graph, n) = (&weighted.edges, weighted.vertex_count());
    if parallel::sum(n, |vertices| vertices.filter(|&vertex| graph.degree(vertex) <= 2).count()) * WORTHWHILE <= n {
        return Ok(None);
    }
    let degrees = (0..n).map(|vertex| graph.degree(vertex) as u32).collect();
    let mut peeling = Peeling { graph, degrees, removals: Removals::default() };
    peeling.remove_trees(if is_shallow { SHALLOW_HEIGHT } else { u8::MAX });
    // A light link between heavy ends can be the best separator, so chains go only where weights are equal.
    let shortcuts = if weighted.weights.is_unit() { peeling.remove_chains() } else { Array::new() };
    if !peeling.removals.is_worthwhile(n) {
        return Ok(None);
    }
    let (reduction, numbers) = Reduction::new(n, peeling.removals);
    let edges = reduction.kept.iter().flat_map(|&low| {
        graph.neighbors(low as usize).iter().filter(move |&&high| low < high).map(move |&high| [low, high])
    });
    let edges =
        edges.chain(shortcuts).map(|ends| ends.map(|end| numbers[end as usize])).filter(|ends| !ends.contains(&NONE));
    let smaller = Graph::from_edges(reduction.kept.len(), &edges.collect::<Array<_>>(), None)?;
    let edges = smaller.with_weights(None).into_owned()?;
    let weights = weighted.weights.select(&reduction.kept);
    Ok(Some((reduction, WeightedGraph { edges, weights })))
}

struct Peeling<'a> {
    graph: &'a Graph<'a, u32>,
    /// Degrees among the vertices left; [`NONE`] for a removed vertex.
    degrees: Array<u32>,
    removals: Removals,
}

impl Peeling<'_> {
    fn neighbor_other_than(&self, vertex: u32, not: u32) -> Option<u32> {
        let is_left = |&other: &u32| other != not && self.degrees[other as usize] != NONE;
        self.graph.neighbors(vertex as usize).iter().copied().find(is_left)
    }

    /// Removes leaves again and again, but none with more than `most_height` levels beneath it. Heights saturate.
    fn remove_trees(&mut self, most_height: u8) {
        let mut heights = Array::<u8>::zeroed(self.degrees.len());
        for mut vertex in 0..self.degrees.len() {
            while self.degrees[vertex] <= 1 && heights[vertex] <= most_height {
                let parent = self.neighbor_other_than(vertex as u32, NONE);
                self.removals.push(vertex as u32, parent.as_slice());
                self.degrees[vertex] = NONE;
                let Some(parent) = parent.map(|parent| parent as usize) else { break };
                self.degrees[parent] -= 1;
                heights[parent] = heights[parent].max(heights[vertex].saturating_add(1));
                vertex = parent;
            }
        }
    }

    /// Removes the runs of vertices with two neighbours, and returns the edges that stand for them.
    fn remove_chains(&mut self) -> Array<[u32; 2]> {
        let (mut shortcuts, mut chain) = (Array::new(), Array::new());
        for end in 0..self.degrees.len() as u32 {
            if matches!(self.degrees[end as usize], 2 | NONE) {
                continue;
            }
            for &first in self.graph.neighbors(end as usize) {
                chain.reset(1, end);
                let mut vertex = first;
                while self.degrees[vertex as usize] == 2 {
                    chain.push(vertex);
                    self.degrees[vertex as usize] = NONE;
                    vertex = self.neighbor_other_than(vertex, if vertex == first { end } else { NONE }).unwrap_or(end);
                }
                if vertex != first {
                    chain.push(vertex);
                    self.remove_inside(&chain);
                    shortcuts.push([end, vertex]);
                }
            }
        }
        shortcuts
    }

    /// Removes all but the ends of `chain`, every other one at a time: any order costs the same, and this is shallow.
    fn remove_inside(&mut self, chain: &[u32]) {
        let (last, mut stride) = (chain.len() - 1, 1);
        while stride < last {
            for at in (stride..last).step_by(2 * stride) {
                self.removals.push(chain[at], &[chain[at - stride], chain[last.min(at + stride)]]);
            }
            stride *= 2;
        }
    }
}
