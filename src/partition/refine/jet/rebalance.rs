//! Jet's own rebalancing for one weight, which reads its gains where the general one would count edges.
//!
//! In each round the overloaded parts choose side by side what to give up, each as if the room were its own, or the
//! starved ones what to take, each as if no other wanted any. Their offers are then taken, the cheapest first, while
//! the bounds allow.

use std::collections::BinaryHeap;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::candidate::{Candidate, most_inner_degree};
use super::{Jet, Move};
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{Tally, sort_by_gain};
use crate::partition::state::State;
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, parallel, sample};

/// How many parts a vertex tries once none that it has an edge to has room.
const TRIED_TAKERS: usize = 16;
/// How many vertices are looked at to tell what it costs to fetch one from afar.
const SAMPLES: usize = 32;

/// What is done for the parts that are out of bounds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cure {
    /// An overloaded part gives vertices to parts with room that they have an edge to.
    ShedNearby,
    /// The same, to any part with room.
    Shed,
    /// A starved part takes vertices that it has an edge to, from parts that can spare them, down to this priority.
    Feed(i32),
}

impl Cure {
    /// Few offers are refused more often, and the general rebalancing sees to those.
    fn most_rounds(self) -> usize {
        match self {
            Self::ShedNearby => 8,
            Self::Shed | Self::Feed(_) => 4,
        }
    }

    #[inline]
    fn feeds(self) -> bool {
        matches!(self, Self::Feed(_))
    }
}

/// A move that a patient would like.
#[derive(Clone, Copy)]
struct Offer {
    candidate: Candidate,
    weight: i64,
    from: PartId,
    /// [`NONE`] stands for any part with room.
    to: PartId,
}

/// A part that is out of bounds.
#[repr(align(128))] // Against false sharing.
struct Patient {
    part: PartId,
    /// It never outgrows the array that it is made of.
    candidates: BinaryHeap<Candidate>,
    offers: Array<Offer>,
}

impl Jet<'_> {
    /// For one weight: feeds the starved parts, but not at a greater loss than a vertex from afar would cause. Beside a
    /// part there may be only hubs, where any leaf would do.
    pub(super) fn feed(&mut self, state: &mut State) {
        let (graph, goal) = (&self.instance.graph.edges, self.instance.goal);
        if state.loads.iter().zip(&goal.floors).any(|(load, floor)| load < floor) {
            let samples = sample(SAMPLES, graph.vertex_count());
            let from_afar = |vertex| self.candidate(vertex, -(graph.weighted_degree(vertex) as i32)).priority();
            self.cure(state, Cure::Feed(samples.map(from_afar).max().unwrap_or(0)));
        }
    }

    /// For one weight: makes the moves of `cure` that lose least for their weight.
    pub(super) fn cure(&mut self, state: &mut State, cure: Cure) {
        let parts = parallel::sift(0..self.instance.goal.parts, |part| self.need(state, part as PartId, cure) > 0);
        if parts.is_empty() {
            return;
        }
        if cure.feeds() {
            // The vertices that a part has just lost are the likeliest to come back.
            self.refresh_wishes();
        }
        let takers = || if cure == Cure::Shed { self.takers(state) } else { Array::new() };
        let (mut patients, mut takers) = parallel::join(|| self.patients(state, &parts, cure), takers);
        let mut waiting: Array<&mut Patient> = patients.iter_mut().collect();
        for round in 1.. {
            let mut offers = Array::new();
            parallel::append(&mut offers, waiting.iter().map(|patient| &*patient.offers));
            let offers = sort_by_gain(&offers, |offer| offer.candidate.priority());
            let moves = self.take(&offers, state, cure, &mut takers);
            self.follow(state, moves);
            waiting.retain(|patient| self.need(state, patient.part, cure) > 0 && !patient.offers.is_empty());
            if waiting.is_empty() || round == cure.most_rounds() {
                break;
            }
            let task = parallel::grain(waiting.len(), 1);
            parallel::for_each_chunk(&mut waiting, task, |_, patients| {
                self.tallies
                    .with(|tally| patients.iter_mut().for_each(|patient| self.choose(patient, state, cure, tally)));
            });
        }
        parallel::discard(patients);
    }

    /// Those `parts`, with their first offers.
    fn patients(&self, state: &State, parts: &[PartId], cure: Cure) -> Array<Patient> {
        let candidates = self.candidates(state, parts, cure);
        let patients = parallel::tabulate_in(parallel::grain(parts.len(), 1), parts.len(), |number| {
            let candidates = candidates.get(number).into_vec().into();
            let mut patient = Patient { part: parts[number], candidates, offers: Array::new() };
            self.tallies.with(|tally| self.choose(&mut patient, state, cure, tally));
            patient
        });
        parallel::discard(candidates);
        patients
    }

    #[inline]
    fn room(&self, state: &State, part: PartId) -> i64 {
        self.instance.goal.limits[part as usize] - state.loads[part as usize]
    }

    #[inline]
    fn spare(&self, state: &State, part: PartId) -> i64 {
        state.loads[part as usize] - self.instance.goal.floors[part as usize]
    }

    /// How much weight `cure` has yet to move for `part`.
    #[inline]
    fn need(&self, state: &State, part: PartId, cure: Cure) -> i64 {
        if cure.feeds() { -self.spare(state, part) } else { -self.room(state, part) }
    }

    /// The parts with room, about the emptiest last.
    fn takers(&self, state: &State) -> Array<PartId> {
        let takers = parallel::sift(0..self.instance.goal.parts, |part| self.room(state, part as PartId) > 0);
        // Room is counted in eighths of a mean vertex, and negated since the greatest gain goes first.
        let scale = -8.0 * self.scale();
        sort_by_gain(&takers, |&part| (scale * self.room(state, part) as f32) as i32)
    }

    /// What a vertex of the mean weight weighs, inverted.
    #[inline]
    fn scale(&self) -> f32 {
        (self.instance.goal.scales[0] * self.instance.graph.vertex_count() as f64) as f32
    }

    #[inline]
    fn candidate(&self, vertex: usize, gain: i32) -> Candidate {
        Candidate::new(vertex, gain, self.instance.graph.weights.first(vertex) as f32 * self.scale())
    }

    /// What each of the `patients` might give up or take, by its last known gain.
    fn candidates(&self, state: &State, patients: &[PartId], cure: Cure) -> Buckets<Candidate> {
        let (graph, frontier) = (&self.instance.graph.edges, state.frontier.view());
        // More buckets would mean fewer and longer tasks, so the other parts get none. The last entry is for no part.
        let mut numbers = Array::filled(self.instance.goal.parts + 1, NONE);
        patients.iter().zip(0..).for_each(|(&part, number)| numbers[part as usize] = number);
        let (labels, numbers) = (self.connections.labels.view(), &*numbers);
        if cure.feeds() {
            let patient_of = |vertex: usize| numbers[(self.wishes[vertex].part as usize).min(numbers.len() - 1)];
            return self.by_patient(patients.len(), patient_of, |vertex| self.spare(state, labels.get(vertex)) > 0);
        }
        let few = most_inner_degree(graph);
        let patient_of = |vertex: usize| numbers[labels.get(vertex) as usize];
        self.by_patient(patients.len(), patient_of, |vertex| frontier.holds(vertex) | (graph.degree(vertex) <= few))
    }

    /// The vertices that are `likely`, by the number of their patient, of so many. Those with [`NONE`] are left out.
    fn by_patient(
        &self,
        count: usize,
        patient_of: impl Fn(usize) -> u32 + Sync,
        is_likely: impl Fn(usize) -> bool + Sync,
    ) -> Buckets<Candidate> {
        let among = |vertices: Range<usize>| -> Array<Candidate> {
            let vertices = parallel::sift(vertices, |vertex| (patient_of(vertex) != NONE) & is_likely(vertex));
            vertices
                .into_iter()
                .map(|vertex| self.candidate(vertex as usize, self.best_gain(vertex as usize)))
                .collect()
        };
        Buckets::new(self.wishes.len(), among, count, |candidate| patient_of(candidate.item()) as usize)
    }

    /// Offers the cheapest moves that would cure `patient`.
    fn choose(&self, patient: &mut Patient, state: &State, cure: Cure, tally: &mut Tally) {
        let (Patient { part: own, candidates, offers }, labels) = (patient, self.connections.labels.view());
        // An offer that a neighbour refused is made again, to another.
        let refused = offers.iter().filter(|offer| labels.get(offer.candidate.item()) == offer.from);
        refused.filter(|offer| offer.to != NONE).for_each(|offer| candidates.push(offer.candidate));
        offers.clear();
        let mut need = self.need(state, *own, cure);
        while need > 0
            && let Some(vertex) = candidates.pop().map(Candidate::item)
        {
            let (from, weight) = (labels.get(vertex), self.instance.graph.weights.first(vertex));
            if weight == 0 || !self.instance.is_free(vertex) || (cure.feeds() && self.spare(state, from) < weight) {
                continue;
            }
            let is_open = |part| (self.room(state, part) >= weight) & (!cure.feeds() | (part == *own));
            let wish = self.connections.wish(vertex, tally, is_open);
            if wish.part == NONE && cure != Cure::Shed {
                continue;
            }
            let candidate = self.candidate(vertex, wish.gain());
            if candidates.peek().is_some_and(|next| next.priority() > candidate.priority()) {
                candidates.push(candidate);
            } else if matches!(cure, Cure::Feed(least) if candidate.priority() < least) {
                break;
            } else {
                offers.push(Offer { candidate, weight, from, to: wish.part });
                need -= weight;
            }
        }
    }

    /// The moves that `offers` ask for, in turn and while the bounds allow. It books them in the state's loads.
    fn take(&self, offers: &[Offer], state: &mut State, cure: Cure, takers: &mut Array<PartId>) -> Array<Move> {
        let (limits, floors) = (&*self.instance.goal.limits, &*self.instance.goal.floors);
        let (loads, scale) = (&mut *state.loads, self.scale());
        let (mut moves, mut count) = (Array::filled(offers.len(), Move::default()), 0);
        for &Offer { candidate, weight, from, mut to } in offers {
            let room = |part: PartId| limits[part as usize] - loads[part as usize];
            if to == NONE {
                while takers.last().is_some_and(|&part| room(part) as f32 * scale < 0.99) {
                    takers.pop();
                }
                let mut tried = takers.iter().rev().take(TRIED_TAKERS);
                let Some(&taker) = tried.find(|&&part| room(part) >= weight) else { continue };
                to = taker;
            }
            let spare = |part: PartId| loads[part as usize] - floors[part as usize];
            let helps = if cure.feeds() { (spare(to) < 0) & (spare(from) >= weight) } else { room(from) < 0 };
            // One offer in five is refused. Each is written, and kept by moving past it: no branch to mispredict.
            let is_taken = (room(to) >= weight) & helps & (loads[from as usize] > weight);
            let moved = select_unpredictable(is_taken, weight, 0);
            loads[from as usize] -= moved;
            loads[to as usize] += moved;
            moves[count] = Move { vertex: candidate.item() as VertexId, from, to };
            count += usize::from(is_taken);
        }
        moves.truncate(count);
        moves
    }
}

#[cfg(test)]
mod tests {
    use super::Jet;
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::partition::Goal;
    use crate::partition::state::{Instance, State};

    /// The loads after feeding parts of these `sizes`, along a path, up to a floor of nine.
    fn fed(sizes: [usize; 5]) -> Vec<i64> {
        let n: usize = sizes.iter().sum();
        let edges: Vec<[u32; 2]> = (1..n as u32).map(|vertex| [vertex - 1, vertex]).collect();
        let path = Graph::from_edges(n, &edges, None).unwrap();
        let (graph, mut goal) =
            (WeightedGraph::new(&path, &VertexWeights::UNIT), Goal::of_equal_parts(n as i64, 5, 0.5));
        goal.floors.fill(9);
        let instance = Instance { graph: &graph, fixed: None, goal: &goal };
        let labels = (0..5).flat_map(|part| std::iter::repeat_n(part, sizes[part as usize])).collect();
        let mut state = State::new(&graph, labels, 5);
        Jet::new(instance, &state).feed(&mut state);
        assert!(state.is_consistent(instance) && state.cut == 4);
        state.loads.to_vec()
    }

    #[test]
    fn starved_parts_take_what_they_lack_as_far_as_a_neighbour_can_spare_it() {
        assert_eq!(fed([9, 8, 12, 8, 9]), [9, 9, 10, 9, 9]);
        assert_eq!(fed([11, 7, 10, 9, 8]), [10, 9, 9, 9, 8]);
        // Both ask for the one vertex that the middle part can spare.
        assert!([[9, 9, 9, 8, 9], [9, 8, 9, 9, 9]].iter().any(|expected| fed([9, 8, 10, 8, 9]) == expected));
    }
}
