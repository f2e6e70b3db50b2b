//! Each vertex's edge weight to each part, for a refiner that asks again and again.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::Graph;
use crate::graph::{EdgeWeight, NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, Shared, SharedView, parallel};

/// A vertex's best move, whatever the balance.
#[derive(Clone, Copy, Default)]
pub(super) struct Wish {
    /// The other part that it has the most edge weight to, or [`NONE`].
    pub part: PartId,
    pub connection: EdgeWeight,
    /// Its edge weight to its own part.
    pub inside: EdgeWeight,
}

impl Wish {
    #[inline]
    pub fn gain(self) -> i32 {
        self.connection as i32 - self.inside as i32
    }
}

/// A partition with a row of sums, one for each part, for every vertex of the first frontier that has about as many
/// edges as there are parts. Those are read in less time than the edges. The other vertices are counted afresh.
///
/// Invariants: `cut` and the rows are what `labels` give, and the rows have at most twice the entries of the graph.
pub(super) struct Connections<'a> {
    graph: &'a Graph<'a, EdgeWeight>,
    parts: usize,
    pub labels: Array<PartId>,
    pub cut: i64,
    /// Each vertex's row, or [`NONE`].
    rows: Array<u32>,
    sums: Array<AtomicU32>,
}

impl<'a> Connections<'a> {
    pub fn new(instance: Instance<'a>, state: &State) -> Self {
        let (graph, parts, labels) = (&instance.graph.edges, instance.goal.parts, state.labels.to_array());
        let least_degree = parts.div_ceil(2).max(4);
        let owners = parallel::filter(labels.len(), |vertex| {
            state.frontier.holds(vertex) & (graph.degree(vertex) >= least_degree)
        });
        let rows = Shared::filled(labels.len(), NONE);
        parallel::map_blocks(owners.len(), 1 << 14, |range| {
            range.for_each(|row| rows.set(owners[row] as usize, row as u32))
        });
        let mut sums = parallel::tabulate(owners.len() * parts, |_| AtomicU32::new(0));
        let task = graph.task_length();
        parallel::for_each_chunk(&mut sums, task * parts, |start, sums| {
            for (&owner, row) in owners[start / parts..].iter().zip(sums.chunks_exact_mut(parts)) {
                graph.for_each_edge(owner as usize, |neighbor, weight| {
                    *row[labels[neighbor] as usize].get_mut() += weight
                });
            }
        });
        Self { graph, parts, labels, cut: state.cut, rows: rows.into_array(), sums }
    }

    /// Moves `vertex`, and calls `touch` with it and each of its neighbours.
    #[inline]
    pub fn relocate(&mut self, vertex: usize, to: PartId, mut touch: impl FnMut(usize)) {
        let (labels, rows, sums) = (&mut *self.labels, &*self.rows, &mut *self.sums);
        let (from, mut change) = (std::mem::replace(&mut labels[vertex], to), 0);
        touch(vertex);
        self.graph.for_each_edge(vertex, |neighbor, weight| {
            change += weight as i32 * (i32::from(labels[neighbor] == from) - i32::from(labels[neighbor] == to));
            touch(neighbor);
            if rows[neighbor] != NONE {
                let start = rows[neighbor] as usize * self.parts;
                *sums[start + from as usize].get_mut() -= weight;
                *sums[start + to as usize].get_mut() += weight;
            }
        });
        self.cut += i64::from(change);
    }

    /// Gives each of `vertices`, side by side, the label that it has in `after`, where all others have theirs.
    pub fn relocate_all(&mut self, vertices: &[VertexId], after: SharedView, touch: impl Fn(usize) + Sync) {
        let task = self.graph.task_length().div_ceil(2);
        let changes = parallel::map_items(vertices.chunks(task), |vertices| {
            let mut twice_change = 0;
            for vertex in vertices.iter().map(|&vertex| vertex as usize) {
                let (from, to) = (self.labels[vertex], after.get(vertex));
                touch(vertex);
                self.graph.for_each_edge(vertex, |neighbor, weight| {
                    // An edge between two that move is seen from both.
                    let (old, new) = (self.labels[neighbor], after.get(neighbor));
                    twice_change +=
                        (i64::from(weight) << u8::from(old == new)) * (i64::from(old == from) - i64::from(new == to));
                    touch(neighbor);
                    if self.rows[neighbor] != NONE {
                        let start = self.rows[neighbor] as usize * self.parts;
                        self.sums[start + from as usize].fetch_sub(weight, Relaxed);
                        self.sums[start + to as usize].fetch_add(weight, Relaxed);
                    }
                });
            }
            twice_change
        });
        self.cut += changes.into_iter().sum::<i64>() / 2;
        vertices.iter().for_each(|&vertex| self.labels[vertex as usize] = after.get(vertex as usize));
    }

    /// The best move to a part that `is_open`. Among equally good parts, each vertex has a preference of its own.
    #[inline]
    pub fn wish(&self, vertex: usize, tally: &mut Tally, is_open: impl Fn(PartId) -> bool) -> Wish {
        let (own, mut best) = (self.labels[vertex], 0);
        let mut offer = |part: PartId, weight: EdgeWeight| {
            best = best.max(
                u64::from((part != own) & is_open(part)) * (u64::from(weight) << 32 | u64::from(part ^ vertex as u32)),
            );
        };
        let mut inside = 0;
        if self.rows[vertex] == NONE {
            tally.of_edges(
                self.graph,
                vertex,
                self.parts,
                |neighbor| self.labels[neighbor],
                |part, weight| {
                    inside += weight * u32::from(part == own);
                    offer(part, weight);
                },
            );
        } else {
            let row = &self.sums[self.rows[vertex] as usize * self.parts..][..self.parts];
            inside = row[own as usize].load(Relaxed);
            row.iter().zip(0..).for_each(|(weight, part)| offer(part, weight.load(Relaxed)));
        }
        let connection = (best >> 32) as EdgeWeight;
        Wish { part: if connection == 0 { NONE } else { best as u32 ^ vertex as u32 }, connection, inside }
    }
}
