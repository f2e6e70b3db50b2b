//! Searches of a whole graph in two parts.

use std::ops::Range;

use super::passes::Growth;
use super::{Scratch, TwoWay, edges_by_side};
use crate::kernels::{Pass, climb};
use crate::partition::refine::Scales;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

impl<S: Scales> TwoWay<'_, S> {
    /// Runs `body` on the search of a whole bisection, and books the gain and the weights that it returns.
    pub fn on_bisection(
        instance: Instance,
        state: &mut State,
        scratch: &mut Scratch,
        body: impl FnOnce(TwoWay<S>) -> (i64, S),
    ) {
        let (n, scales) = (instance.graph.vertex_count(), S::new(instance.goal, [0, 1], |at| state.loads[at]));
        let in_frontier = |vertices: Range<usize>| vertices.filter(|&vertex| state.frontier.holds(vertex));
        let block = instance.frontier_block(state.cut);
        let search = if n <= 2 * block {
            TwoWay::new(instance, state, [0, 1], scales, in_frontier(0..n).map(|vertex| vertex as u32), scratch)
        } else {
            // The search is serial, but the gains that it starts from need not be.
            let mut search = TwoWay::new(instance, state, [0, 1], scales, std::iter::empty(), scratch);
            let labels = state.labels.view();
            let blocks = parallel::map_blocks(n, block, |vertices| {
                let edges = |vertex: usize| {
                    edges_by_side(instance, |end| labels.get(end), vertex, [labels.get(vertex), 1 - labels.get(vertex)])
                };
                in_frontier(vertices).map(|vertex| (vertex as u32, edges(vertex))).collect::<Array<_>>()
            });
            for &(vertex, edges) in blocks.iter().flatten() {
                search.note(vertex as usize, edges);
            }
            search
        };
        let (gain, scales) = body(search);
        scales.store([0, 1], |at, load| state.loads[at] = load);
        state.cut -= gain;
    }

    /// Moves the best vertices off side 1 until side 0 is full, starting afresh at the next of `seeds` whenever no
    /// vertex of side 1 borders side 0. Keeps the best bisection on the way, since the limits may leave much room.
    pub fn grow(&mut self, seeds: impl Iterator<Item = usize>) {
        self.round += 1;
        self.scratch.starts.clear();
        self.scratch.starts.extend(0..self.scratch.reached.len() as u32);
        self.fill_queues(0..self.scratch.starts.len());
        self.keep();
        let mut growth = Growth { search: self, seeds };
        // An empty side is no bisection, so the first move is kept whatever it costs.
        if growth.step(growth.rank()) {
            growth.keep();
            climb(growth, usize::MAX);
        }
    }
}
