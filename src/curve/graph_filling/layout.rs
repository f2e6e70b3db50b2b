//! A curve under construction: a sequence of cells, each a set of vertices that are not yet in order.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::Graph;
use crate::runtime::{Array, parallel};

/// Parts are seldom smaller than this, so the cost of shorter edges grows about linearly.
const SMALLEST_PART: f64 = 64.0;

/// What an edge costs when its ends are `distance` average vertices apart along the curve.
///
/// Intervals of length L cut the edge with probability min(1, distance / L), and cut a planar mesh in about n / √L
/// edges. Averaging the edge's share of the cut over the scales of L gives a square root.
#[inline]
pub(super) fn stretch_cost(distance: f64) -> f64 {
    (distance.abs() + SMALLEST_PART).sqrt()
}

/// What the average vertex weighs.
pub(super) const UNIT: i64 = 1024;

/// A stretch of the curve.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub size: u32,
    pub weight: i64,
    /// Into how many children it is still to be cut on this level.
    pub shares: u8,
    /// Whether it is the first of the cells that come from one node of the level above.
    pub is_first_child: bool,
}

/// Where a vertex is.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub position: u32,
    pub cell: u32,
}

pub(super) struct Layout<'a> {
    pub graph: &'a Graph<'a, u32>,
    pub weights: &'a [i64],
    pub order: Array<u32>,
    pub cells: Array<Cell>,
    /// Each vertex's cell, above its position.
    places: Array<AtomicU64>,
    /// Each cell's first position, and the end.
    starts: Array<u32>,
    /// How far along the curve the middle of each cell is, in average vertices.
    pub centers: Array<f64>,
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Graph<'a, u32>, weights: &'a [i64]) -> Self {
        let places = parallel::tabulate(weights.len(), |_| AtomicU64::new(0));
        Self {
            graph,
            weights,
            order: Array::new(),
            cells: Array::new(),
            places,
            starts: Array::new(),
            centers: Array::new(),
        }
    }

    /// Adopts the cells of `pieces`, which cover the curve in order.
    pub fn replace(&mut self, pieces: impl IntoIterator<Item = Piece>) {
        let pieces: Array<Piece> = pieces.into_iter().collect();
        self.order.clear();
        self.cells.clear();
        parallel::append(&mut self.order, pieces.iter().map(|piece| &*piece.order));
        parallel::append(&mut self.cells, pieces.iter().map(|piece| &*piece.cells));
        self.starts.reset(1, 0);
        self.centers.clear();
        let (mut start, mut weight) = (0, 0);
        for cell in &self.cells {
            self.centers.push((weight as f64 + cell.weight as f64 / 2.0) / UNIT as f64);
            (start, weight) = (start + cell.size, weight + cell.weight);
            self.starts.push(start);
        }
        parallel::map_blocks(self.order.len(), 4 * parallel::task_size(), |positions| {
            let mut cell = self.starts.partition_point(|&start| start as usize <= positions.start) - 1;
            for position in positions {
                cell += self.starts[cell + 1..].iter().take_while(|&&start| start as usize <= position).count();
                self.places[self.order[position] as usize].store((cell as u64) << 32 | position as u64, Relaxed);
            }
        });
    }

    #[inline]
    pub fn place(&self, vertex: usize) -> Place {
        let packed = self.places[vertex].load(Relaxed);
        Place { position: packed as u32, cell: (packed >> 32) as u32 }
    }

    pub fn positions(&self, cells: Range<usize>) -> Range<usize> {
        self.starts[cells.start] as usize..self.starts[cells.end] as usize
    }

    pub fn members(&self, cell: usize) -> &[u32] {
        &self.order[self.positions(cell..cell + 1)]
    }

    /// Whether an edge joins `cell` to the one after it.
    pub fn touches_next(&self, cell: usize) -> bool {
        let mut neighbors = self.members(cell).iter().flat_map(|&vertex| self.graph.neighbors(vertex as usize));
        neighbors.any(|&neighbor| self.place(neighbor as usize).cell as usize == cell + 1)
    }

    /// Consecutive ranges of cells with about `size` vertices in each, starting only where `may_start` allows.
    pub fn batches(&self, size: u32, may_start: impl Fn(usize) -> bool) -> Array<Range<usize>> {
        let (mut batches, mut first) = (Array::new(), 0);
        for end in 1..=self.cells.len() {
            if end == self.cells.len() || self.starts[end] - self.starts[first] >= size && may_start(end) {
                batches.push(first..end);
                first = end;
            }
        }
        batches
    }
}

/// Consecutive cells and their vertices, written by one task.
#[derive(Default)]
pub(super) struct Piece {
    pub order: Array<u32>,
    pub cells: Array<Cell>,
}

impl Piece {
    pub fn push(&mut self, cell: Cell, members: &[u32]) {
        self.order.extend_from_slice(members);
        self.cells.push(cell);
    }

    /// Adds two cells like `halves`, and shares `members` out between them by their `sides`.
    pub fn push_halves(&mut self, halves: [Cell; 2], members: &[u32], sides: &[u8], weights: &[i64]) {
        for (side, half) in (0..).zip(halves) {
            let start = self.order.len();
            self.order.extend(members.iter().zip(sides).filter(|(_, own)| **own == side).map(|(vertex, _)| *vertex));
            let weight = self.order[start..].iter().map(|&vertex| weights[vertex as usize]).sum();
            self.cells.push(Cell { size: (self.order.len() - start) as u32, weight, ..half });
        }
    }
}
