//! Summing a vertex's edge weights by the cluster or part at their far ends.

use super::sums::{HashedSums, Sums, prefers_hashing};
use crate::Graph;
use crate::runtime::Array;

/// Scratch space for one vertex at a time. Its sums are all zero between uses.
#[derive(Default)]
pub(crate) struct Tally {
    sums: Array<u32>,
    hashed: HashedSums<u32>,
    found: Array<u32>,
}

impl Tally {
    /// Calls `visit` with each label, below `label_count`, among `vertex`'s neighbours, and the edge weight to it.
    #[inline(always)]
    pub fn of_edges(
        &mut self,
        graph: &Graph<u32>,
        vertex: usize,
        label_count: usize,
        label_of: impl Fn(usize) -> u32,
        visit: impl FnMut(u32, u32),
    ) {
        if self.sums.len() < label_count {
            if prefers_hashing(label_count) {
                return self.by_hashing(graph, vertex, label_of, visit);
            }
            self.sums = Array::filled(label_count, 0);
            self.found = Array::zeroed(self.found.len().max(label_count + 1));
        }
        count(&mut *self.sums, &mut self.found, graph, vertex, label_of, visit);
    }

    #[inline(never)]
    fn by_hashing(
        &mut self,
        graph: &Graph<u32>,
        vertex: usize,
        label_of: impl Fn(usize) -> u32,
        visit: impl FnMut(u32, u32),
    ) {
        self.hashed.prepare(|| graph.degree(vertex));
        self.found.resize(self.found.len().max(graph.degree(vertex)), 0);
        count(&mut self.hashed, &mut self.found, graph, vertex, label_of, visit);
    }
}

#[inline(always)]
fn count(
    sums: &mut (impl Sums<u32> + ?Sized),
    found: &mut [u32],
    graph: &Graph<u32>,
    vertex: usize,
    label_of: impl Fn(usize) -> u32,
    mut visit: impl FnMut(u32, u32),
) {
    let mut count = 0;
    graph.for_each_edge(vertex, |neighbor, weight| {
        let label = label_of(neighbor);
        found[count] = label;
        let sum = sums.entry(label);
        count += usize::from(*sum == 0);
        *sum += weight;
    });
    for &label in &found[..count] {
        visit(label, sums.take(label));
    }
}
