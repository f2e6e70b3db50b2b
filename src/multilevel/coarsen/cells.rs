//! Dividing a graph into compact cells by one breadth-first search from many roots.
//!
//! A search from one root has thousands of layers, each too thin to share out. On a mesh this one has a few hundred. In each, a
//! cell bids for the vertices beside it, and the lowest bid wins whenever it comes.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::is_large;
use crate::Graph;
use crate::graph::{NONE, VertexId};
use crate::multilevel::sweeps::order_by_halving;
use crate::runtime::{Array, FETCHED_AHEAD, Random, checkpoint, parallel, prefetch, prefetch_to_write, sample};

/// The mean size of a cell. Smaller ones have fewer and thinner layers, but more edges between them.
const MEAN_SIZE: usize = 8192;
const MEAN_SIZE_IF_LARGE: usize = 2048;
/// A bid is a layer and then a cell, which has this many bits.
const CELL_BITS: u32 = 11;
/// The fewest vertices of a layer that are worth a task. Each of their rows misses the cache.
const LEAST_TASK: usize = 64;

/// Vertices by rising distance from a root, with a copy of their rows.
#[derive(Default)]
#[repr(align(128))] // Against false sharing.
pub(super) struct Cell {
    pub member_count: usize,
    pub entry_count: usize,
    /// Where each layer starts in the [`Store`], and how many members and entries it has.
    layers: Array<(usize, [u32; 2])>,
    /// What it has bid for in the last layer.
    wanted: Array<VertexId>,
}

/// The vertices of a cell at one distance from its root.
pub(super) struct Layer<'a> {
    members: &'a [AtomicU32],
    ends: &'a [AtomicU32],
    entries: &'a [AtomicU32],
}

impl<'a> Layer<'a> {
    pub fn members(self) -> impl Iterator<Item = VertexId> + 'a {
        values(self.members)
    }

    /// Where each member's row ends among the entries of the whole cell.
    pub fn ends(self) -> impl Iterator<Item = u32> + 'a {
        values(self.ends)
    }

    pub fn entries(self) -> impl Iterator<Item = VertexId> + 'a {
        values(self.entries)
    }
}

#[inline]
fn values(slots: &[AtomicU32]) -> impl Iterator<Item = u32> {
    slots.iter().map(|slot| slot.load(Relaxed))
}

/// The layers of all cells, wherever each found room. One large array gets huge pages, and one for each cell would not.
pub(super) struct Store {
    slots: Array<AtomicU32>,
    used: AtomicUsize,
}

impl Store {
    pub fn layers<'a>(&'a self, cell: &'a Cell) -> impl Iterator<Item = Layer<'a>> {
        cell.layers.iter().map(|&(start, lengths)| self.layer(start, lengths))
    }

    fn layer(&self, start: usize, [members, entries]: [u32; 2]) -> Layer<'_> {
        let (members, rest) = self.slots[start..].split_at(members as usize);
        let (ends, rest) = rest.split_at(members.len());
        Layer { members, ends, entries: &rest[..entries as usize] }
    }
}

/// Cells that hold each vertex once, in an order that keeps neighbours together. One has the components without a root.
pub(super) fn cells(graph: &Graph<u32>) -> (Array<Cell>, Store) {
    let n = graph.vertex_count();
    let (slots, mut bids) = parallel::join(
        || parallel::tabulate(2 * n + graph.adjacency().len(), |_| 0.into()),
        || parallel::tabulate(n, |_| AtomicU32::new(NONE)),
    );
    let store = Store { slots, used: 0.into() };
    let mut cells = search(graph, &store, &mut bids);
    let rows = parallel::map(cells.len(), |cell| {
        // Cells that share few edges need not know of each other.
        let sample = store.layers(&cells[cell]).flat_map(Layer::entries).step_by(31);
        let others = sample.map(|vertex| bids[vertex as usize].load(Relaxed) % (1 << CELL_BITS));
        let mut row: Array<u32> = others.filter(|&other| other as usize != cell).collect();
        row.sort_unstable();
        row.dedup();
        row
    });
    let mut offsets = Array::filled(1, 0);
    rows.iter().for_each(|row| offsets.push(offsets[offsets.len() - 1] + row.len() as u32));
    let quotient = Graph::from_parts(offsets, parallel::concatenate(rows), None);
    let mut order: Array<u32> = (0..cells.len() as u32).collect();
    let size = |cell: u32| cells[cell as usize].member_count;
    order_by_halving(&quotient, &mut order, size, cells.len().next_power_of_two(), &mut Random::new(0));
    (order.iter().map(|&cell| std::mem::take(&mut cells[cell as usize])).collect(), store)
}

/// The cells by their numbers. Each of the `bids`, at first [`NONE`], becomes the one that won its vertex.
fn search(graph: &Graph<u32>, store: &Store, bids: &mut [AtomicU32]) -> Array<Cell> {
    let n = graph.vertex_count();
    let mean_size = if is_large(graph) { MEAN_SIZE_IF_LARGE } else { MEAN_SIZE };
    let count = (n / mean_size).clamp(1, (1 << CELL_BITS) - 1);
    let mut cells: Array<Cell> = (0..=count).map(|_| Cell::default()).collect();
    let mut growing: Array<(u32, &mut Cell)> = (0..).zip(&mut cells[..count]).collect();
    for ((number, cell), root) in growing.iter_mut().zip(sample(count, n)) {
        bids[root].fetch_min(*number, Relaxed);
        cell.wanted.push(root as VertexId);
    }
    let mut layer = 0;
    while !growing.is_empty() {
        // Only a path of many millions runs out of layers, and the rest of it then goes to the last cell.
        let next = (layer + 1).min(NONE >> CELL_BITS);
        let wanted: usize = growing.iter().map(|(_, cell)| cell.wanted.len()).sum();
        let task = (LEAST_TASK * growing.len()).div_ceil(wanted).min(parallel::grain(growing.len(), 4));
        parallel::for_each_chunk(&mut growing, task, |_, cells| {
            for (number, cell) in cells {
                let entries = cell.take_winnings(graph, store, bids, layer << CELL_BITS | *number);
                if next < NONE >> CELL_BITS {
                    cell.bid(entries, bids, next << CELL_BITS | *number);
                }
            }
        });
        growing.retain(|(_, cell)| !cell.wanted.is_empty());
        layer = next;
    }
    let (rest, bid) = (&mut cells[count], count as u32);
    for root in parallel::filter(n, |vertex| bids[vertex].load(Relaxed) == NONE) {
        checkpoint();
        rest.wanted.extend(Some(root).filter(|&root| take_if_free(bids, root, bid)));
        while !rest.wanted.is_empty() {
            let entries = values(rest.take_winnings(graph, store, bids, bid));
            rest.wanted.extend(entries.filter(|&vertex| take_if_free(bids, vertex, bid)));
        }
    }
    cells
}

#[inline]
fn take_if_free(bids: &mut [AtomicU32], vertex: VertexId, bid: u32) -> bool {
    let standing = bids[vertex as usize].get_mut();
    (*standing == NONE).then(|| *standing = bid).is_some()
}

impl Cell {
    /// Adds the vertices for which its `bid` was the lowest, and returns their entries.
    fn take_winnings<'a>(
        &mut self,
        graph: &Graph<u32>,
        store: &'a Store,
        bids: &[AtomicU32],
        bid: u32,
    ) -> &'a [AtomicU32] {
        self.wanted.retain(|&vertex| bids[vertex as usize].load(Relaxed) == bid);
        let degree = |&vertex: &VertexId| {
            prefetch(graph.adjacency(), graph.row(vertex as usize).start);
            graph.degree(vertex as usize) as u32
        };
        let lengths = [self.wanted.len() as u32, self.wanted.iter().map(degree).sum()];
        let start = store.used.fetch_add(2 * self.wanted.len() + lengths[1] as usize, Relaxed);
        let Layer { members, ends, entries } = store.layer(start, lengths);
        let mut slots = entries.iter();
        for (index, &vertex) in self.wanted.iter().enumerate() {
            graph.prefetch_rows(&self.wanted, index);
            let row = graph.neighbors(vertex as usize);
            row.iter().zip(&mut slots).for_each(|(&neighbor, slot)| slot.store(neighbor, Relaxed));
            self.entry_count += row.len();
            members[index].store(vertex, Relaxed);
            ends[index].store(self.entry_count as u32, Relaxed);
        }
        self.layers.push((start, lengths));
        self.member_count += members.len();
        self.wanted.clear();
        entries
    }

    /// Bids for the vertices in `entries`. Whatever it will win, it lists at first sight.
    fn bid(&mut self, entries: &[AtomicU32], bids: &[AtomicU32], bid: u32) {
        self.wanted.resize(entries.len(), 0);
        let mut count = 0;
        for (index, vertex) in values(entries).enumerate() {
            entries.get(index + 32).inspect(|ahead| prefetch(bids, ahead.load(Relaxed) as usize));
            self.wanted[count] = vertex;
            count += usize::from(bids[vertex as usize].load(Relaxed) > bid);
        }
        let (open, mut kept) = (&mut self.wanted[..count], 0);
        for index in 0..count {
            open.get(index + FETCHED_AHEAD).inspect(|&&ahead| prefetch_to_write(bids, ahead as usize));
            let standing = &bids[open[index] as usize];
            open[kept] = open[index];
            kept += usize::from(standing.load(Relaxed) > bid && standing.fetch_min(bid, Relaxed) > bid);
        }
        self.wanted.truncate(kept);
    }
}
