//! Fetching what a loop over rows will look up for the neighbours, where the numbering has no locality.
//!
//! The end of a row is mispredicted, so the processor cannot look ahead by itself. It would wait once in each row,
//! and longest for entries that another core has written.

use super::{Graph, VertexId};
use crate::runtime::prefetch;

/// How many rows ahead to look.
const DISTANCE: usize = 3;
/// How many ahead to ask for a row, and for where it starts.
const ROW_DISTANCE: usize = 8;
const OFFSET_DISTANCE: usize = 12;
/// How many entries to look at. Reading on into later rows costs less than finding the end of one.
const ENTRIES: usize = 16;
/// A neighbour is far if its number differs by this many, and by one in so many of the vertices.
const FAR: usize = 1 << 14;
const FAR_SHARE: usize = 8;

impl<W: Copy> Graph<'_, W> {
    /// Yields `vertices`, and meanwhile asks for what `table` holds for the neighbours of those to come.
    ///
    /// On a mesh that would only cost time, so it is left out unless the first has far neighbours.
    #[inline(always)]
    pub(crate) fn looking_ahead<T>(&self, vertices: &[VertexId], table: &[T]) -> impl Iterator<Item = usize> {
        let entries = |vertex: VertexId| self.adjacency()[self.row(vertex as usize).start..].first_chunk::<ENTRIES>();
        let far = FAR.max(self.vertex_count() / FAR_SHARE) as u32;
        let is_scattered = vertices.first().is_some_and(|&first| {
            entries(first).is_some_and(|neighbors| neighbors.iter().any(|neighbor| neighbor.abs_diff(first) > far))
        });
        let mut ahead = vertices.get(DISTANCE..).filter(|_| is_scattered).unwrap_or_default().iter();
        vertices.iter().map(move |&vertex| {
            if let Some(neighbors) = ahead.next().copied().and_then(entries) {
                neighbors.iter().for_each(|&neighbor| prefetch(table, neighbor as usize));
            }
            vertex as usize
        })
    }

    /// The same for `vertices` in any order, so that their rows must be asked for too.
    #[inline(always)]
    pub(crate) fn fetching_rows<T>(&self, vertices: &[VertexId], table: &[T]) -> impl Iterator<Item = usize> {
        let mut ahead = vertices.windows(OFFSET_DISTANCE + 1);
        self.looking_ahead(vertices, table).inspect(move |_| {
            if let Some(ahead) = ahead.next() {
                prefetch(self.offsets(), ahead[OFFSET_DISTANCE] as usize);
                prefetch(self.adjacency(), self.row(ahead[ROW_DISTANCE] as usize).start);
            }
        })
    }
}
