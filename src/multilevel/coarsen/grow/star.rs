//! A vertex with all its free neighbours, for the finest level of a plain mesh of triangles or tetrahedra.
//!
//! There such a star is as compact as any cluster, and takes a look at two rows where growing looks at every member's.

use super::{Cluster, Grower, Problem, View};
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
    fn list_free<const N: usize>(&mut self, graph: &Graph<u32>, mut is_taken: View<bool, N>, vertex: usize) -> usize {
        let row = graph.neighbors(vertex);
        if self.free.len() <= row.len() {
            self.free.resize(2 * row.len() + 1, 0);
        }
        let (free, mut count) = (&mut *self.free, 0);
        for &neighbor in row {
            free[count] = neighbor;
            count += usize::from(is_taken.get(neighbor as usize) == Some(&mut false));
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
    fn grow<const N: usize>(
        &mut self,
        problem: Problem,
        mut is_taken: View<bool, N>,
        seed: usize,
        cluster: &mut Cluster<N>,
    ) -> u32 {
        *is_taken.at(seed) = true;
        let mut count = self.list_free(problem.graph, is_taken.borrow(), seed);
        if (1..HUB_NEIGHBORS).contains(&count) {
            let hub = self.free[0];
            count = self.list_free(problem.graph, is_taken.borrow(), hub as usize) + 1;
            self.free[count - 1] = hub;
        }
        if 1 + count >= LEAST_SIZE {
            for &member in self.free[..count].iter().rev().take(cluster.room() as usize) {
                *is_taken.at(member as usize) = true;
                cluster.add(member as usize);
            }
        }
        1
    }
}
