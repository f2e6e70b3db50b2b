//! Fetching what a loop over the front will read.
//!
//! A front lies anywhere in a large graph, and each list leads to nodes anywhere else. The processor cannot look past
//! the end of a list by itself, and would wait for memory once or twice in each.

use super::Quotient;
use crate::runtime::prefetch;

/// With fewer nodes the graph stays in a core's own cache.
const MANY_NODES: usize = 1 << 14;
/// How many variables ahead to look, and at how many entries of a list.
const DISTANCE: usize = 3;
const ENTRIES: usize = 16;

impl Quotient {
    /// Asks for the lists of a new front's variables, and for their places in the queue.
    #[inline]
    pub(super) fn fetch_front(&self) {
        if self.nodes.len() >= MANY_NODES {
            for variable in self.front.iter().map(|&variable| variable as usize) {
                prefetch(&self.pool, self.nodes[variable].start);
                prefetch(&self.floors, variable);
                self.queue.fetch(variable);
            }
        }
    }

    /// For a loop over the front that is now at `position`: asks for what the lists and places to come lead to.
    #[inline(always)]
    pub(super) fn fetch_ahead_of(&self, position: usize) {
        if self.nodes.len() < MANY_NODES {
            return;
        }
        let first = if position == 0 { 0 } else { position + DISTANCE };
        for &variable in self.front.iter().take(position + DISTANCE + 1).skip(first) {
            let node = self.nodes[variable as usize];
            let list = &self.pool[node.start..][..ENTRIES.min(node.length as usize)];
            list.iter().for_each(|&entry| prefetch(&self.nodes, entry as usize));
            self.queue.fetch_neighbors(variable as usize);
        }
    }
}
