//! How many of a hub's closed neighbourhood each part holds. Counting them afresh for every pair of parts would take
//! far longer than the search for a small volume itself.

use crate::graph::{NONE, PartId};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, Shared};

/// Invariant: a count is true except while a pair with its part is being searched. Only that search writes it.
pub(super) struct LongNets {
    parts: usize,
    /// Each vertex's row of `counts`, or [`NONE`] if it has fewer neighbours than there are parts.
    rows: Array<u32>,
    counts: Shared,
    is_huge: Array<bool>,
}

impl LongNets {
    pub fn count(instance: Instance, state: &State) -> Self {
        let (graph, parts, n) = (&instance.graph.edges, instance.goal.parts, instance.graph.vertex_count());
        let (mut rows, mut counts, mut is_huge) = (Array::filled(n, NONE), Array::new(), Array::new());
        for vertex in (0..n).filter(|&vertex| graph.degree(vertex) >= parts.max(64)) {
            let start = counts.len();
            rows[vertex] = is_huge.len() as u32;
            is_huge.push(graph.degree(vertex) > (n / parts).max(1000));
            counts.resize(start + parts, 0);
            counts[start + state.labels.get(vertex) as usize] = 1;
            graph.for_each_edge(vertex, |neighbor, _| counts[start + state.labels.get(neighbor) as usize] += 1);
        }
        Self { parts, rows, counts: counts.into(), is_huge }
    }

    /// Whether `vertex` has more neighbours than a part has vertices. Where it is then matters little.
    pub fn is_huge(&self, vertex: usize) -> bool {
        self.is_huge.get(self.rows[vertex] as usize) == Some(&true)
    }

    pub fn get(&self, net: usize, parts: [PartId; 2]) -> Option<[u32; 2]> {
        Some(self.entries(net, parts)?.map(|at| self.counts.get(at)))
    }

    pub fn store(&self, net: usize, parts: [PartId; 2], counts: [u32; 2]) {
        self.entries(net, parts).into_iter().flatten().zip(counts).for_each(|(at, count)| self.counts.set(at, count));
    }

    fn entries(&self, net: usize, parts: [PartId; 2]) -> Option<[usize; 2]> {
        (self.rows[net] != NONE).then(|| parts.map(|part| self.rows[net] as usize * self.parts + part as usize))
    }
}
