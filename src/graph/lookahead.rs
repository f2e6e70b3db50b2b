//! Fetching the rows that a loop will read, and what it will look up for the neighbours, where the numbering has no locality.
//!
//! The end of a row is mispredicted, so the processor cannot look ahead by itself. It would wait once in each row,
//! and longest for entries that another core has written.

use super::{Graph, VertexId};
use crate::runtime::prefetch;

/// How many rows ahead to look.
const DISTANCE: usize = 3;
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

    /// For a loop over the rows of `vertices` that is now at `index`: asks for those to come, first where they start
    /// and then their entries.
    #[inline(always)]
    pub(crate) fn prefetch_rows(&self, vertices: &[VertexId], index: usize) {
        if let Some(ahead) = vertices.get(index..index + 17) {
            prefetch(self.offsets(), ahead[16] as usize);
            let start = self.offsets()[ahead[8] as usize] as usize;
            for entry in [start, start + 12] {
                prefetch(self.adjacency(), entry);
                self.edge_weights().inspect(|weights| prefetch(weights, entry));
            }
        }
    }
}
