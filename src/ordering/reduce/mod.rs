//! Shrinking a graph before ordering it, by vertices whose place is clear (Ost, Schulz and Strash, 2021).

mod fringe;
mod trees;
mod twins;

use super::blocks::Forest;
use crate::Result;
use crate::graph::{NONE, WeightedGraph};
use crate::runtime::{Array, phase};

/// A reduction that removes less than one vertex in this many does not pay for copying the graph.
const WORTHWHILE: usize = 16;
/// Each removes a sixteenth or more, so few graphs have more reductions to offer.
const MOST_REDUCTIONS: usize = 8;

/// Reduces `graph` for as long as that is worth while, and calls `order` on what is left.
///
/// If `is_shallow`, the vertices removed add only a few levels to the elimination tree.
pub(super) fn order_reduced(
    graph: &WeightedGraph,
    is_shallow: bool,
    order: impl FnOnce(&WeightedGraph) -> Forest,
) -> Result<Forest> {
    let find = |graph: &WeightedGraph| {
        Ok(trees::peel(graph, is_shallow)?.or_else(|| twins::merge(graph)).or_else(|| fringe::eliminate(graph)))
    };
    let (mut reductions, mut reduced) = (Vec::new(), None);
    while reductions.len() < MOST_REDUCTIONS
        && let Some((reduction, smaller)) =
            phase("reduce", || -> Result<_> { find(reduced.as_ref().unwrap_or(graph)) })?
    {
        reductions.push(reduction);
        reduced = Some(smaller);
    }
    let forest = order(reduced.as_ref().unwrap_or(graph));
    Ok(phase("reduce", || reductions.iter().rev().fold(forest, |forest, reduction| reduction.restore(forest))))
}

type Reduced = (Reduction, WeightedGraph<'static>);

/// Vertices in the order of their removal, each with the vertices, kept or removed later, that it must come before.
#[derive(Default)]
struct Removals {
    /// Each vertex, and how many of `later` are its own.
    vertices: Array<(u32, u32)>,
    later: Array<u32>,
}

impl Removals {
    #[inline]
    fn push(&mut self, vertex: u32, later: &[u32]) {
        self.vertices.push((vertex, later.len() as u32));
        self.later.extend_from_slice(later);
    }

    fn is_worthwhile(&self, n: usize) -> bool {
        self.vertices.len() * WORTHWHILE > n
    }
}

/// The vertices taken out of a graph, and how to put them back.
struct Reduction {
    /// The vertex that each vertex of the smaller graph is.
    kept: Array<u32>,
    removals: Removals,
}

impl Reduction {
    /// The reduction of `n` vertices, and each vertex's new number or [`NONE`].
    fn new(n: usize, removals: Removals) -> (Self, Array<u32>) {
        let mut numbers = Array::<u32>::zeroed(n);
        removals.vertices.iter().for_each(|&(vertex, _)| numbers[vertex as usize] = NONE);
        let kept: Array<u32> = (0..n as u32).filter(|&vertex| numbers[vertex as usize] != NONE).collect();
        kept.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex as usize] = number);
        (Self { kept, removals }, numbers)
    }

    /// The order of the whole graph: each removed vertex goes just ahead of the first that it must come before.
    fn restore(&self, mut forest: Forest) -> Forest {
        let removed = || self.removals.vertices.iter().map(|&(vertex, _)| vertex);
        if self.kept.is_empty() {
            return Forest::leaf(removed().collect());
        }
        let mut slots = Array::<u32>::zeroed(self.kept.len() + self.removals.vertices.len());
        forest = forest.renamed(&self.kept);
        forest.order.iter().zip(0..).for_each(|(&vertex, slot)| slots[vertex as usize] = slot);
        let mut starts = Array::filled(self.kept.len() + 1, 1u32);
        starts[0] = 0;
        let mut end = self.removals.later.len();
        for &(vertex, count) in self.removals.vertices.iter().rev() {
            end -= count as usize;
            let later = &self.removals.later[end..][..count as usize];
            let slot = later.iter().map(|&other| slots[other as usize]).min().unwrap_or(0);
            slots[vertex as usize] = slot;
            starts[slot as usize + 1] += 1;
        }
        (0..self.kept.len()).for_each(|slot| starts[slot + 1] += starts[slot]);
        let mut first = 0;
        for block in forest.blocks.iter_mut() {
            let end = first + block.length as usize;
            (block.length, first) = (starts[end] - starts[first], end);
        }
        let mut order = Array::zeroed(slots.len());
        for vertex in removed().chain(forest.order.iter().copied()) {
            let next = &mut starts[slots[vertex as usize] as usize];
            order[*next as usize] = vertex;
            *next += 1;
        }
        Forest { order, ..forest }
    }
}
