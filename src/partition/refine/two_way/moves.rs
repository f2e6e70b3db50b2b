//! Making moves, and taking them back.
//!
//! Most moves are taken back. So each change of a gain is written down, and undoing it needs no look at the graph.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Scratch, Slate, TwoWay};
use crate::graph::{EdgeWeight, PartId};
use crate::partition::refine::Scales;
use crate::runtime::Array;

/// A move looks at this many neighbours at a time, with a bit for each.
const BATCH: usize = u32::BITS as usize;

/// What has happened since the state that is kept.
#[derive(Default)]
pub(super) struct Journal {
    /// The positions of the vertices that have moved.
    moves: Array<u32>,
    /// The first `length` are positions, each with what was added to its gain. The rest is room.
    changes: Array<(u32, i32)>,
    length: usize,
    /// The kept state's gain, and how many reached vertices and newcomers it has.
    gain: i64,
    reached: usize,
    newcomers: usize,
    /// Room for the seats of a batch of neighbours.
    seats: [u32; BATCH],
}

impl Journal {
    pub fn moves(&self) -> &[u32] {
        &self.moves
    }
}

impl<S: Scales, L: Slate> TwoWay<'_, S, L> {
    /// Makes the present state the one that [`roll_back`](Self::roll_back) returns to.
    #[inline]
    pub(super) fn keep(&mut self) {
        self.list_run();
        let Scratch { reached, newcomers, journal, .. } = self.scratch;
        journal.moves.clear();
        (journal.length, journal.gain, journal.reached, journal.newcomers) =
            (0, self.gain, reached.len(), newcomers.len());
    }

    /// Moves a vertex to the other side, and queues the neighbours that it leaves.
    #[inline]
    pub(super) fn try_move(&mut self, position: usize) {
        let (Scratch { reached, journal, .. }, graph) = (&mut *self.scratch, self.instance.graph);
        let (vertex, gain) = (reached[position].vertex as usize, reached[position].gain);
        let row = graph.edges.row(vertex);
        if journal.changes.len() <= journal.length + row.len() {
            journal.changes.resize(2 * (journal.length + row.len()) + BATCH, (0, 0));
        }
        let side = usize::from(self.slate.label_in_seat(vertex, position) == self.parts[1]);
        journal.moves.push(position as u32);
        journal.changes[journal.length] = (position as u32, gain.wrapping_mul(-2));
        journal.length += 1;
        (reached[position].gain, reached[position].round) = (-gain, self.round);
        self.gain += i64::from(gain);
        self.slate.set_label(vertex, position, self.parts[1 - side]);
        self.scales.shift(&graph.weights, vertex, side);
        for start in row.clone().step_by(BATCH) {
            self.tell(start..row.end.min(start + BATCH), side);
        }
    }

    /// Tells the neighbours at some `entries` of the adjacency that a vertex has left `side`.
    #[inline(always)]
    fn tell(&mut self, entries: Range<usize>, side: usize) {
        let (Scratch { reached, journal, .. }, graph) = (&mut *self.scratch, self.instance.graph);
        let (place_of, round, reached, from) = (self.slate.places(), self.round, &mut **reached, self.parts[side]);
        let neighbors = &graph.edges.adjacency()[entries.clone()];
        let weights = graph.edges.edge_weights().map(|weights| &weights[entries]);
        let weight = |index: usize| weights.map_or(1, |weights| weights[index]);
        let (mut are_reached, mut are_left, mut are_locked, seats) = (0u32, 0u32, 0u32, &mut journal.seats);
        // Sorting the neighbours into sets first leaves no branch to mispredict.
        for (&neighbor, slot) in neighbors.iter().zip(seats.iter_mut()).rev() {
            let (label, seat) = place_of(neighbor as usize);
            let seat = seat.min(reached.len() - 1);
            are_left = 2 * are_left + u32::from(label == from);
            are_reached = 2 * are_reached + u32::from(reached[seat].vertex == neighbor);
            are_locked = 2 * are_locked + u32::from(reached[seat].round >= round);
            *slot = seat as u32;
        }
        drop(place_of);
        for (index, slot) in bits(are_reached).zip(&mut journal.changes[journal.length..]) {
            let change = select_unpredictable(are_left >> index & 1 == 1, 2, -2) * weight(index) as i32;
            reached[seats[index] as usize].gain += change;
            *slot = (seats[index], change);
            journal.length += 1;
        }
        // An unreached neighbour on the other side has lost gain, and can be counted should that rise again.
        for index in bits(are_left & !(are_reached & are_locked)) {
            let (neighbor, seat) = (neighbors[index] as usize, self.scratch.journal.seats[index] as usize);
            let position =
                if are_reached >> index & 1 == 1 { Some(seat) } else { self.discover(neighbor, weight(index), from) };
            if let Some(position) = position {
                let (gain, class) = (self.scratch.reached[position].gain, self.scales.class(&graph.weights, neighbor));
                self.scratch.queues[class][side].push(position as u32, gain);
            }
        }
    }

    /// Reaches a vertex of `part`, whose neighbour by an edge of `weight` has just left that, unless it is a hub or
    /// outside the territory.
    #[inline]
    fn discover(&mut self, vertex: usize, weight: EdgeWeight, part: PartId) -> Option<usize> {
        let graph = &self.instance.graph.edges;
        if graph.degree(vertex) > self.followed_degree || self.territory.is_some_and(|own| !own.holds(graph, vertex)) {
            // A draft leaves no trace.
            if self.steps.is_none() {
                self.slate.set_in_frontier(vertex, true);
            }
            return None;
        }
        if self.slate.is_in_frontier(vertex) {
            return Some(self.reach(vertex, part));
        }
        self.scratch.newcomers.push(self.scratch.reached.len() as u32);
        Some(self.note(vertex, [(graph.weighted_degree(vertex) - weight) as i32, weight as i32]))
    }

    /// Returns to the kept state. The vertices reached since then are forgotten, for the journal lacks their past.
    #[inline]
    pub(super) fn roll_back(&mut self) {
        let Scratch { reached, newcomers, journal, .. } = &mut *self.scratch;
        for &(position, change) in &journal.changes[..journal.length] {
            let gain = &mut reached[position as usize].gain;
            *gain = gain.wrapping_sub(change);
        }
        for position in journal.moves.iter().map(|&position| position as usize) {
            let vertex = reached[position].vertex as usize;
            let side = usize::from(self.slate.label_in_seat(vertex, position) == self.parts[1]);
            self.slate.set_label(vertex, position, self.parts[1 - side]);
            self.scales.shift(&self.instance.graph.weights, vertex, side);
        }
        for &position in &newcomers[journal.newcomers..] {
            self.slate.set_in_frontier(reached[position as usize].vertex as usize, false);
        }
        journal.moves.clear();
        self.slate.vacate_seats(journal.reached);
        reached.truncate(journal.reached);
        newcomers.truncate(journal.newcomers);
        self.gain = journal.gain;
    }
}

/// The places of the bits in `set`, rising.
#[inline(always)]
fn bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize % BATCH)?;
        set &= set - 1;
        Some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use super::{Scratch, TwoWay};
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::partition::Goal;
    use crate::partition::refine::{Effort, Single};
    use crate::partition::state::{Instance, State};

    #[test]
    fn searches_from_single_vertices_do_not_move_an_interior_hub() {
        const PATHS: u32 = 1000;
        // Paths of three edges join the hubs 0 and 1, and are cut in the middle.
        let path = |path: u32| [[0, 2 * path], [2 * path, 2 * path + 1], [2 * path + 1, 1]];
        let (n, edges) = (2 + 2 * PATHS, (1..=PATHS).flat_map(path).collect::<Vec<_>>());
        let graph = Graph::from_edges(n as usize, &edges, None).unwrap();
        let (graph, goal) = (WeightedGraph::new(&graph, &VertexWeights::UNIT), Goal::of_bisection(n.into(), 0.5, 0.03));
        let mut state = State::new(&graph, (0..n).map(|vertex| vertex % 2).collect(), 2);
        let (instance, mut scratch) = (Instance { graph: &graph, fixed: None, goal: &goal }, Scratch::default());
        let effort = Effort { passes: 0, patience: 0.0, local_rounds: 1, daring: 1.0 };
        TwoWay::<Single>::on_bisection(instance, &mut state, &mut scratch, |search| search.improve(&effort, 1));
        assert!(state.is_consistent(instance) && state.cut == i64::from(PATHS));
        // The journal has grown to hold the changes of the longest search.
        assert!((1..PATHS as usize).contains(&scratch.journal.changes.len()));
    }
}
