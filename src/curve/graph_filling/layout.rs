//! A curve under construction: a sequence of cells, each a set of vertices that are not yet in order.

use std::ops::Range;

use crate::Graph;
use crate::runtime::Array;

/// What an edge costs when its ends are `distance` average vertices apart along the curve.
///
/// Intervals of length L cut the edge with probability min(1, distance / L), and cut a planar mesh in about n / √L
/// edges. Averaging the edge's share of the cut over the scales of L gives a square root.
#[inline]
pub(super) fn stretch_cost(distance: f64) -> f64 {
    (distance.abs() + crate::knob!("D0", 64.0)).sqrt()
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
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub position: u32,
    pub cell: u32,
}

pub(super) struct Layout<'a> {
    pub graph: &'a Graph<'a, u32>,
    pub weights: &'a [i64],
    pub order: Array<u32>,
    pub cells: Array<Cell>,
    pub places: Array<Place>,
    /// Each cell's first position, and the end.
    starts: Array<u32>,
    /// How far along the curve the middle of each cell is, in average vertices.
    pub centers: Array<f64>,
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Graph<'a, u32>, weights: &'a [i64]) -> Self {
        let places = Array::filled(weights.len(), Place::default());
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
        self.order.clear();
        self.cells.clear();
        for piece in pieces {
            self.order.extend_from_slice(&piece.order);
            self.cells.extend_from_slice(&piece.cells);
        }
        self.starts.reset(1, 0);
        self.centers.clear();
        let (mut start, mut weight) = (0, 0);
        for (index, cell) in (0..).zip(&self.cells) {
            for position in start..start + cell.size {
                self.places[self.order[position as usize] as usize] = Place { position, cell: index };
            }
            self.centers.push((weight as f64 + cell.weight as f64 / 2.0) / UNIT as f64);
            (start, weight) = (start + cell.size, weight + cell.weight);
            self.starts.push(start);
        }
    }

    pub fn positions(&self, cell: usize) -> Range<usize> {
        self.starts[cell] as usize..self.starts[cell + 1] as usize
    }

    pub fn members(&self, cell: usize) -> &[u32] {
        &self.order[self.positions(cell)]
    }

    /// Consecutive ranges of cells with about `size` vertices in each, starting only where `may_start` allows.
    pub fn batches(&self, size: u32, may_start: impl Fn(&Cell) -> bool) -> Array<Range<usize>> {
        let (mut batches, mut first) = (Array::new(), 0);
        for end in 1..=self.cells.len() {
            if self.cells.get(end).is_none_or(|next| self.starts[end] - self.starts[first] >= size && may_start(next)) {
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
}
