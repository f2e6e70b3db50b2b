//! The vertices that may be on the boundary of a partition.

use crate::graph::VertexId;
use crate::runtime::{Shared, SharedView, prefetch_to_write};

/// A set that holds every vertex with a neighbour in another part, and perhaps others.
///
/// A member's entry is any number but zero. So a search may seat its members, and find their records without a table
/// of its own; it must check a seat against its record, since earlier searches leave theirs behind.
pub(crate) struct Frontier(Shared);

impl Frontier {
    pub fn empty(vertex_count: usize) -> Self {
        Self(Shared::filled(vertex_count, 0))
    }

    pub fn project(&self, parents: &[VertexId]) -> Self {
        Self(self.0.project(parents))
    }

    #[inline]
    pub fn view(&self) -> FrontierView<'_> {
        FrontierView(self.0.view())
    }

    #[inline]
    pub fn holds(&self, vertex: usize) -> bool {
        self.view().holds(vertex)
    }

    #[inline]
    pub fn set(&self, vertex: usize, is_member: bool) {
        self.view().set(vertex, is_member);
    }
}

/// A [`Frontier`] as a slice.
#[derive(Clone, Copy)]
pub(crate) struct FrontierView<'a>(SharedView<'a>);

impl FrontierView<'_> {
    #[inline]
    pub fn holds(self, vertex: usize) -> bool {
        self.0.get(vertex) != 0
    }

    #[inline]
    pub fn set(self, vertex: usize, is_member: bool) {
        self.0.set(vertex, is_member.into());
    }

    /// The last seat that `vertex` was given, or any number.
    #[inline]
    pub fn seat(self, vertex: usize) -> usize {
        self.0.get(vertex).wrapping_sub(1) as usize
    }

    /// For a `vertex` that will soon be given a seat.
    #[inline]
    pub fn prefetch_seat(self, vertex: usize) {
        prefetch_to_write(self.0.entries(), vertex);
    }

    /// Makes `vertex` a member.
    #[inline]
    pub fn set_seat(self, vertex: usize, seat: usize) {
        self.0.set(vertex, seat as u32 + 1);
    }
}
