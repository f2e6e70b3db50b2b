//! A vertex with all its free neighbours, for the finest level of a plain mesh of triangles or tetrahedra.
//!
//! There such a star is as compact as any cluster, and takes a look at two rows where growing looks at every member's.

use super::{Block, Cluster, Grower};
use crate::Graph;
use crate::runtime::Array;

/// A seed with fewer free neighbours is at the edge of what is free, and one of them makes a better hub.
const HUB_NEIGHBORS: usize = 5;
/// A star of fewer vertices is not formed: they join the clusters beside them.
const LEAST_SIZE: usize = 3;

#[derive(Default)]
pub(super) struct Star {
    free: Array<u32>,
}

impl Star {
    /// Lists the free neighbours of `vertex`, with room for one more, and returns how many there are.
    #[inline(always)]
    fn list_free(&mut self, block: &Block, is_taken: &[bool], vertex: usize) -> usize {
        let row = block.graph.neighbors(block.start + vertex);
        if self.free.len() <= row.len() {
            self.free.resize(2 * row.len() + 1, 0);
        }
        let (free, mut count) = (&mut *self.free, 0);
        for neighbor in row.iter().map(|&neighbor| block.local(neighbor as usize)) {
            free[count] = neighbor as u32;
            count += usize::from(is_taken.get(neighbor) == Some(&false));
        }
        count
    }
}

impl Grower for Star {
    type Mark = bool;

    fn mark(_: &Graph<u32>, _: usize) -> bool {
        false
    }

    #[inline]
    fn is_taken(mark: bool) -> bool {
        mark
    }

    #[inline(always)]
    fn grow(&mut self, block: &Block, is_taken: &mut [bool], seed: usize, cluster: &mut Cluster) -> u32 {
        is_taken[seed] = true;
        let mut count = self.list_free(block, is_taken, seed);
        if (1..HUB_NEIGHBORS).contains(&count) {
            let hub = self.free[0];
            count = self.list_free(block, is_taken, hub as usize) + 1;
            self.free[count - 1] = hub;
        }
        if 1 + count >= LEAST_SIZE {
            for &member in self.free[..count].iter().rev().take(cluster.room() as usize) {
                is_taken[member as usize] = true;
                cluster.add(member as usize);
            }
        }
        1
    }
}
