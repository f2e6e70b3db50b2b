//! Refining every pair of neighbouring parts, disjoint pairs in parallel (Holtgrewe, Sanders and Schulz, 2010).
//!
//! What a pair does depends only on which vertices are in its two parts, and no pair that runs beside it changes
//! that. So the result is that of running the pairs one at a time.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32, Ordering::Relaxed};

use super::Scales;
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::sort_by_gain;
use crate::partition::Goal;
use crate::partition::boundary::Boundary;
use crate::partition::state::State;
use crate::runtime::{Array, Shared, parallel};

/// A mesh in three dimensions has about this many pairs for each part. Any beyond, the shortest, are passed over.
const PAIRS_PER_PART: usize = 6;

/// Pairs of parts in the order of a sweep: the longest borders as early as their parts allow.
///
/// Invariant: each turn has a stretch of `borders` to itself, which holds vertices and then, in any room left, [`NONE`].
pub(crate) struct Schedule {
    turns: Array<Turn>,
    borders: Shared,
}

#[derive(Clone, Copy)]
struct Turn {
    parts: [PartId; 2],
    start: u32,
    room: u32,
}

impl Turn {
    fn is_active(&self, active: &[bool]) -> bool {
        self.parts.iter().any(|&part| active[part as usize])
    }
}

/// Two parts that touch.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    /// The lower first.
    pub parts: [PartId; 2],
    /// Its place in the schedule.
    pub number: usize,
    border: &'a [AtomicU32],
}

impl Pair<'_> {
    /// How many vertices the border had when the schedule was made.
    pub fn length(self) -> usize {
        self.border.len()
    }

    /// Where the parts were last seen to touch. Other pairs may since have moved some of these vertices.
    pub fn border(self) -> impl Iterator<Item = VertexId> + Clone {
        self.border.iter().map(|vertex| vertex.load(Relaxed)).take_while(|&vertex| vertex != NONE)
    }

    /// Makes `vertices` the border for the next sweep, as far as the first had room.
    pub fn set_border(self, vertices: impl Iterator<Item = VertexId>) {
        self.border.iter().zip(vertices.chain([NONE])).for_each(|(slot, vertex)| slot.store(vertex, Relaxed));
    }
}

impl Schedule {
    /// For the pairs of `boundary` that have an `active` part.
    pub fn new(boundary: &Boundary, active: &[bool]) -> Self {
        let (contacts, ranges) = (&*boundary.contacts, boundary.pairs());
        let turns = || {
            let mut turns = parallel::tabulate_in(parallel::task_size() / 8, ranges.len(), |at| {
                let Range { start, end } = ranges[at];
                Turn { parts: contacts[start].parts, start: start as u32, room: (end - start) as u32 }
            });
            turns.retain(|turn| turn.is_active(active));
            let mut turns = sort_by_gain(&turns, |turn| turn.room.min(i32::MAX as u32) as i32);
            turns.truncate(PAIRS_PER_PART * active.len());
            // A pair takes about as long as its border is.
            parallel::in_rounds_by_length(&turns, active.len(), |turn| turn.parts, |turn| turn.room)
        };
        let (turns, borders) = parallel::join(turns, || parallel::tabulate(contacts.len(), |at| contacts[at].vertex));
        Self { turns, borders: borders.into() }
    }

    /// How many vertices the borders had in all.
    pub fn length(&self) -> usize {
        self.borders.view().entries().len()
    }

    fn pair(&self, number: usize) -> Pair<'_> {
        let Turn { parts, start, room } = self.turns[number];
        Pair { parts, number, border: &self.borders.view().entries()[start as usize..][..room as usize] }
    }

    /// The results of `body` on all pairs at once, by their numbers.
    pub fn map<T: Send>(&self, body: impl Fn(Pair) -> T + Sync) -> Array<T> {
        parallel::map(self.turns.len(), |number| body(self.pair(number)))
    }

    /// The same, but pairs that share one of the `parts` take turns.
    pub fn map_in_turn<T: Send + Sync>(&self, parts: usize, body: impl Fn(Pair) -> T + Sync) -> Array<T> {
        let needs: Array<[u32; 2]> = self.turns.iter().map(|turn| turn.parts).collect();
        let results: Array<OnceLock<T>> = needs.iter().map(|_| OnceLock::new()).collect();
        parallel::in_turn(&needs, parts, |number| _ = results[number].set(body(self.pair(number))));
        results.into_iter().filter_map(OnceLock::into_inner).collect()
    }

    /// Calls `improve` with each pair that has an `active` part, and with its weights. It returns its gain and the new
    /// weights, and must not read those in the state, which are stale until the sweep ends.
    ///
    /// Returns the sum of the gains, and leaves active the parts that had one.
    pub fn sweep<S: Scales>(
        &self,
        goal: &Goal,
        state: &mut State,
        active: &mut [bool],
        improve: impl Fn(&State, Pair, S) -> (i64, S) + Sync,
    ) -> i64 {
        let numbers = parallel::sift(0..self.turns.len(), |number| self.turns[number].is_active(active));
        let needs: Array<[u32; 2]> = numbers.iter().map(|&number| self.turns[number as usize].parts).collect();
        let loads: Array<AtomicI64> = state.loads.iter().map(|&load| load.into()).collect();
        let (total, has_gained) = (AtomicI64::new(0), Array::<AtomicBool>::zeroed(goal.parts));
        parallel::in_turn(&needs, goal.parts, |task| {
            let pair @ Pair { parts, .. } = self.pair(numbers[task] as usize);
            let (gain, scales) = improve(state, pair, S::new(goal, parts, |at| loads[at].load(Relaxed)));
            scales.store(parts, |at, load| loads[at].store(load, Relaxed));
            if gain != 0 {
                total.fetch_add(gain, Relaxed);
                parts.iter().for_each(|&part| has_gained[part as usize].store(true, Relaxed));
            }
        });
        state.loads = loads.into_iter().map(AtomicI64::into_inner).collect();
        active.iter_mut().zip(has_gained).for_each(|(is_active, has_gained)| *is_active = has_gained.into_inner());
        total.into_inner()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::Schedule;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::metrics::Balance;
    use crate::partition::Goal;
    use crate::partition::boundary::Boundary;
    use crate::partition::refine::{Effort, Scratch, Single, TwoWay};
    use crate::partition::state::{Instance, State};
    use crate::{Graph, Options};

    #[test]
    fn a_sweep_starts_where_the_last_has_left_the_borders() {
        const WIDTH: u32 = 10;
        const N: u32 = 30 * WIDTH;
        let along = (WIDTH..N).map(|vertex| [vertex - WIDTH, vertex]);
        let across = (0..N).filter(|vertex| vertex % WIDTH > 0).map(|vertex| [vertex - 1, vertex]);
        let graph = Graph::from_edges(N as usize, &along.chain(across).collect::<Vec<_>>(), None).unwrap();
        let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
        let goal = Goal::of(&Balance::new(&Options::default(), N as usize, 3).unwrap());
        let instance = Instance { graph: &graph, fixed: None, goal: &goal };
        // Three slabs of a strip, with teeth where they meet.
        let label = |vertex: u32| ((vertex + vertex % 2 * 2 * WIDTH).saturating_sub(WIDTH) / 100).min(2);
        let mut state = State::new(&graph, (0..N).map(label).collect(), 3);
        let schedule = Schedule::new(&Boundary::of(instance, &state), &[true; 3]);
        let effort = Effort { passes: 3, patience: 1.0, local_rounds: 1, daring: 1.0 };
        state.cut -= schedule.sweep(&goal, &mut state, &mut [true; 3], |state, pair, scales: Single| {
            let mut scratch = Scratch::default();
            let outcome =
                TwoWay::new(instance, state, pair.parts, scales, pair.border(), &mut scratch).improve(&effort, 1);
            pair.set_border(scratch.border());
            outcome
        });
        assert!(state.is_consistent(instance) && state.cut == i64::from(2 * WIDTH));

        let found = Mutex::new(Vec::new());
        schedule.sweep(&goal, &mut state, &mut [true; 3], |_, pair, scales: Single| {
            found.lock().unwrap().extend(pair.border().map(|vertex| (pair.parts, vertex)));
            // What exceeds the room must not spill into the next border.
            pair.set_border(0..N);
            assert!(pair.border().eq(0..pair.length() as u32));
            (0, scales)
        });
        let mut found = found.into_inner().unwrap();
        found.sort_unstable();
        let rows = (90..110).map(|vertex| ([0, 1], vertex)).chain((190..210).map(|vertex| ([1, 2], vertex)));
        assert_eq!(found, rows.collect::<Vec<_>>());
    }
}
