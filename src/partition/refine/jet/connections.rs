//! Each vertex's edge weight to each part, for a refiner that asks again and again.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::Graph;
use crate::graph::{EdgeWeight, NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, Shared, SharedView, parallel};

/// A vertex's best move, whatever the balance.
#[derive(Clone, Copy)]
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

/// A vertex's change of part.
#[derive(Clone, Copy, Default)]
pub(super) struct Move {
    pub vertex: VertexId,
    pub from: PartId,
    pub to: PartId,
}

/// A partition with a row of sums, one for each part, for every vertex of the first frontier that has about as many
/// edges as there are parts. Those are read in less time than the edges. The other vertices are counted afresh.
///
/// Invariants: `cut` and the rows are what `labels` give, and the rows have at most twice the entries of the graph.
pub(super) struct Connections<'a> {
    graph: &'a Graph<'a, EdgeWeight>,
    parts: usize,
    pub labels: Shared,
    pub cut: i64,
    /// Each vertex's row, or [`NONE`].
    rows: Array<u32>,
    sums: Array<AtomicU32>,
}

impl<'a> Connections<'a> {
    pub fn new(instance: Instance<'a>, state: &State) -> Self {
        let (graph, parts, labels) = (&instance.graph.edges, instance.goal.parts, state.labels.view());
        let least_degree = parts.div_ceil(2).max(4);
        let owners = parallel::filter(graph.vertex_count(), |vertex| {
            state.frontier.holds(vertex) & (graph.degree(vertex) >= least_degree)
        });
        let rows = Shared::filled(graph.vertex_count(), NONE);
        parallel::map_blocks(owners.len(), 2 * parallel::task_size(), |range| {
            range.for_each(|row| rows.set(owners[row] as usize, row as u32))
        });
        let mut sums = parallel::tabulate(owners.len() * parts, |_| AtomicU32::new(0));
        let task = graph.task_length();
        parallel::for_each_chunk(&mut sums, task * parts, |start, sums| {
            let owners = graph.looking_ahead(&owners[start / parts..], labels.entries());
            for (row, owner) in sums.chunks_exact_mut(parts).zip(owners) {
                graph.for_each_edge(owner, |neighbor, weight| *row[labels.get(neighbor) as usize].get_mut() += weight);
            }
        });
        Self {
            graph,
            parts,
            labels: Shared::from(state.labels.to_array()),
            cut: state.cut,
            rows: rows.into_array(),
            sums,
        }
    }

    /// What there is to free.
    pub fn into_memory(self) -> impl Send + use<> {
        (self.labels, self.rows, self.sums)
    }

    /// Makes `moves` of different vertices, here and in a `copy` of the labels, and calls `touch` with each of them and
    /// of their neighbours.
    pub fn relocate(&mut self, moves: &[Move], copy: SharedView, touch: impl Fn(usize) + Sync) {
        relabel(moves, copy);
        let task = parallel::grain(moves.len(), self.graph.task_length() / 8);
        // Atomic sums cost more than a second thread saves.
        if moves.len() > task && (parallel::is_wide() || (self.sums.is_empty() && parallel::is_in_team())) {
            return self.relocate_side_by_side(moves, task, copy, touch);
        }
        let Self { graph, parts, labels, cut, rows, sums } = self;
        let mut follow =
            || *cut += moves.iter().map(|&change| relocate_one(graph, change, labels.view(), &touch)).sum::<i64>();
        let mut update_sums = || {
            for &Move { vertex, from, to } in moves.iter().take(if sums.is_empty() { 0 } else { usize::MAX }) {
                graph.for_each_edge(vertex as usize, |neighbor, weight| {
                    if rows[neighbor] != NONE {
                        let start = rows[neighbor] as usize * *parts;
                        *sums[start + from as usize].get_mut() -= weight;
                        *sums[start + to as usize].get_mut() += weight;
                    }
                });
            }
        };
        if moves.len() > task {
            parallel::join(follow, update_sums);
        } else {
            follow();
            update_sums();
        }
    }

    /// `after` has the labels that the moves lead to.
    fn relocate_side_by_side(&mut self, moves: &[Move], task: usize, after: SharedView, touch: impl Fn(usize) + Sync) {
        let twice_change = |Move { vertex, from, to }: Move, entries: Range<usize>| {
            touch(vertex as usize);
            let mut sum = 0;
            self.graph.for_each_entry(entries, |neighbor, weight| {
                // An edge between two that move is seen from both.
                let (old, new) = (self.labels.get(neighbor), after.get(neighbor));
                sum += (i64::from(weight) << u8::from(old == new)) * (i64::from(old == from) - i64::from(new == to));
                touch(neighbor);
                if self.rows[neighbor] != NONE {
                    let start = self.rows[neighbor] as usize * self.parts;
                    self.sums[start + from as usize].fetch_sub(weight, Relaxed);
                    self.sums[start + to as usize].fetch_add(weight, Relaxed);
                }
            });
            sum
        };
        let of_move = |&change: &Move| match self.graph.row(change.vertex as usize) {
            row if row.len() <= parallel::task_size() => twice_change(change, row),
            row => {
                let piece = |part: Range<usize>| twice_change(change, row.start + part.start..row.start + part.end);
                parallel::map_blocks(row.len(), parallel::task_size() / 2, piece).into_iter().sum()
            }
        };
        let changes = parallel::map_chunks(moves, task, |moves| moves.iter().map(of_move).sum::<i64>());
        self.cut += changes.into_iter().sum::<i64>() / 2;
        relabel(moves, self.labels.view());
    }

    /// The best move to a part that `is_open`. Among equally good parts, each vertex has a preference of its own.
    #[inline]
    pub fn wish(&self, vertex: usize, tally: &mut Tally, is_open: impl Fn(PartId) -> bool) -> Wish {
        self.best_by(vertex, tally, |is_other, part, _| is_other & is_open(part))
    }

    /// The same, for a test that takes so long that a branch to spare it pays.
    pub fn wish_sparingly(&self, vertex: usize, tally: &mut Tally, is_open: impl Fn(PartId) -> bool) -> Wish {
        self.best_by(vertex, tally, |is_other, part, is_better| is_other && is_better && is_open(part))
    }

    /// `counts` is told whether a part is another than the vertex's own, the part, and whether it is the best so far.
    #[inline(always)]
    fn best_by(&self, vertex: usize, tally: &mut Tally, counts: impl Fn(bool, PartId, bool) -> bool) -> Wish {
        let (own, mut best) = (self.labels.get(vertex), 0);
        let mut offer = |part: PartId, weight: EdgeWeight| {
            let merit = u64::from(weight) << 32 | u64::from(part ^ vertex as u32);
            best = best.max(u64::from(counts(part != own, part, (merit > best) & (weight > 0))) * merit);
        };
        let mut inside = 0;
        if self.rows[vertex] == NONE {
            tally.of_edges(
                self.graph,
                vertex,
                self.parts,
                |neighbor| self.labels.get(neighbor),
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

/// Makes one move in `labels`, and returns by how much the cut grows.
#[inline]
fn relocate_one(
    graph: &Graph<EdgeWeight>,
    Move { vertex, from, to }: Move,
    labels: SharedView,
    touch: impl Fn(usize),
) -> i64 {
    let mut change = 0;
    labels.set(vertex as usize, to);
    touch(vertex as usize);
    graph.for_each_edge(vertex as usize, |neighbor, weight| {
        let label = labels.get(neighbor);
        change += weight as i32 * (i32::from(label == from) - i32::from(label == to));
        touch(neighbor);
    });
    change.into()
}

fn relabel(moves: &[Move], labels: SharedView) {
    let relabel = |moves: &[Move]| moves.iter().for_each(|change| labels.set(change.vertex as usize, change.to));
    parallel::map_chunks(moves, parallel::task_size() / 2, relabel);
}
