//! The immutable graph that every algorithm reads.

use std::borrow::Cow;
use std::ops::Range;

use super::{EdgeId, VertexId};
use crate::runtime::{Array, parallel};

/// The most vertices that a graph may have.
pub const MAX_VERTICES: usize = i32::MAX as usize;
/// The most entries that a matrix may store, and twice the most edges that its graph may have.
pub const MAX_ENTRIES: usize = u32::MAX as usize - 1;

/// A simple undirected graph in compressed sparse rows, with vertices counted from zero.
///
/// Each edge is stored from both ends, with the same weight, and no vertex is its own neighbour. A graph made by
/// [`Graph::from_csr`] has sorted rows, and borrows the caller's arrays when they are already in that form. `W` is
/// the type of the edge weights; only the library's own coarse graphs have another than `f64`.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph<'a, W: Clone = f64> {
    offsets: Cow<'a, [EdgeId]>,
    neighbors: Cow<'a, [VertexId]>,
    weights: Option<Cow<'a, [W]>>,
}

impl<'a, W: Copy> Graph<'a, W> {
    /// Trusts its arrays to describe a simple undirected graph.
    pub(crate) fn from_parts(
        offsets: impl Into<Cow<'a, [EdgeId]>>,
        neighbors: impl Into<Cow<'a, [VertexId]>>,
        weights: Option<Cow<'a, [W]>>,
    ) -> Self {
        let graph = Self { offsets: offsets.into(), neighbors: neighbors.into(), weights };
        assert_eq!(graph.offsets.last().map(|&end| end as usize), Some(graph.neighbors.len()));
        graph
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges, each counted once.
    pub fn edge_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    /// Vertices plus adjacency entries: the cost of one pass over the graph.
    pub(crate) fn size(&self) -> usize {
        self.vertex_count() + self.neighbors.len()
    }

    /// How many rows of the mean length are worth a task, for work whose result does not depend on that.
    pub(crate) fn task_length(&self) -> usize {
        parallel::items_in_task(parallel::task_size(), self.vertex_count(), self.size())
    }

    /// Where each vertex's row starts in [`adjacency`](Self::adjacency), and where the last ends.
    #[inline]
    pub fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// Every vertex's neighbours, row after row.
    #[inline]
    pub fn adjacency(&self) -> &[u32] {
        &self.neighbors
    }

    /// The weight of each entry of [`adjacency`](Self::adjacency), or `None` when every edge weighs one.
    #[inline]
    pub fn edge_weights(&self) -> Option<&[W]> {
        self.weights.as_deref()
    }

    /// The positions of `vertex`'s entries in [`adjacency`](Self::adjacency).
    #[inline]
    pub fn row(&self, vertex: usize) -> Range<usize> {
        self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize
    }

    /// The neighbours of `vertex`.
    #[inline]
    pub fn neighbors(&self, vertex: usize) -> &[u32] {
        &self.neighbors[self.row(vertex)]
    }

    /// The number of neighbours of `vertex`.
    #[inline]
    pub fn degree(&self, vertex: usize) -> usize {
        self.row(vertex).len()
    }

    /// Calls `visit` with each neighbour of `vertex` and the weight of the edge to it.
    #[inline(always)]
    pub fn for_each_edge(&self, vertex: usize, visit: impl FnMut(usize, W))
    where
        W: From<u8>,
    {
        self.for_each_entry(self.row(vertex), visit);
    }

    /// The same for a `row`, or a piece of one.
    #[inline(always)]
    pub(crate) fn for_each_entry(&self, row: Range<usize>, mut visit: impl FnMut(usize, W))
    where
        W: From<u8>,
    {
        let neighbors = &self.neighbors[row.clone()];
        match &self.weights {
            None => {
                for &neighbor in neighbors {
                    visit(neighbor as usize, W::from(1));
                }
            }
            Some(weights) => {
                for (&neighbor, &weight) in neighbors.iter().zip(&weights[row]) {
                    visit(neighbor as usize, weight);
                }
            }
        }
    }

    /// The same edges with other weights, borrowing the structure.
    pub(crate) fn with_weights<'b, V: Copy>(&'b self, weights: Option<Cow<'b, [V]>>) -> Graph<'b, V> {
        Graph::from_parts(self.offsets(), self.adjacency(), weights)
    }

    /// The same graph, borrowed.
    pub fn view(&self) -> Graph<'_, W> {
        self.with_weights(self.edge_weights().map(Cow::Borrowed))
    }

    /// The same edges, each of weight one, borrowed.
    pub fn pattern(&self) -> Graph<'_, W> {
        self.with_weights(None)
    }

    /// Copies whatever is borrowed.
    ///
    /// # Errors
    /// When memory runs out.
    pub fn into_owned(self) -> crate::Result<Graph<'static, W>> {
        fn own<T: Clone>(values: Cow<'_, [T]>) -> Cow<'static, [T]> {
            match values {
                Cow::Borrowed(values) => Array::from_slice(values).into(),
                Cow::Owned(values) => Cow::Owned(values),
            }
        }
        crate::runtime::catch(|| Ok(Graph::from_parts(own(self.offsets), own(self.neighbors), self.weights.map(own))))
    }
}
