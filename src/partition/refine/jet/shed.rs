//! Jet's own rebalancing, which reads its gains where the general one would count edges.
//!
//! In each round the overloaded parts choose side by side what to give up, each as if the room were its own. Their
//! offers are then taken, the cheapest first, while the room lasts.

use std::collections::BinaryHeap;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Jet, Move};
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{Tally, sort_by_gain};
use crate::partition::state::State;
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, parallel};

/// How many parts a vertex tries once none that it has an edge to has room.
const TRIED_TAKERS: usize = 16;
/// Away from the boundary, only a vertex with at most this share of the mean degree is cheap to give up.
const FEW_EDGES: f32 = 0.5;

/// Where a vertex may go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// To a part with room that it has an edge to.
    Neighbors,
    /// To any part with room.
    Anywhere,
}

impl Reach {
    /// Few offers are refused more often, and the general rebalancing sees to those.
    fn most_rounds(self) -> usize {
        match self {
            Self::Neighbors => 8,
            Self::Anywhere => 4,
        }
    }
}

/// A vertex after what it would gain for its weight, in one number that orders them so.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate(i64);

impl Candidate {
    #[inline]
    fn vertex(self) -> usize {
        self.0 as VertexId as usize
    }

    #[inline]
    fn priority(self) -> i32 {
        (self.0 >> 32) as i32
    }
}

/// A vertex that its part would give up.
#[derive(Clone, Copy)]
struct Offer {
    candidate: Candidate,
    weight: i64,
    from: PartId,
    /// The part with room that it has the most edge weight to, or [`NONE`].
    to: PartId,
}

/// An overloaded part.
#[repr(align(128))] // Against false sharing.
struct Donor {
    part: PartId,
    /// It never outgrows the array that it is made of.
    candidates: BinaryHeap<Candidate>,
    offers: Array<Offer>,
}

impl Jet<'_> {
    /// For one weight: moves the vertices that lose least for their weight out of the overloaded parts.
    pub(super) fn shed(&mut self, state: &mut State, reach: Reach) {
        let (mut donors, mut takers) = parallel::join(|| self.donors(state, reach), || self.takers(state));
        let mut waiting: Array<&mut Donor> = donors.iter_mut().collect();
        for round in 1.. {
            let mut offers = Array::new();
            parallel::append(&mut offers, waiting.iter().map(|donor| &*donor.offers));
            let moves = self.take(&sort_by_gain(&offers, |offer| offer.candidate.priority()), state, &mut takers);
            self.follow(state, moves);
            waiting.retain(|donor| self.room(state, donor.part) < 0 && !donor.offers.is_empty());
            if waiting.is_empty() || round == reach.most_rounds() {
                break;
            }
            // Each now makes only an offer or two.
            let task = parallel::grain(waiting.len(), self.instance.graph.edges.task_length() / 32);
            parallel::for_each_chunk(&mut waiting, task, |_, donors| {
                self.tallies.with(|tally| donors.iter_mut().for_each(|donor| self.choose(donor, state, reach, tally)));
            });
        }
        parallel::discard(donors);
    }

    /// The overloaded parts, with their first offers.
    fn donors(&self, state: &State, reach: Reach) -> Array<Donor> {
        let parts = parallel::sift(0..self.instance.goal.parts, |part| self.room(state, part as PartId) < 0);
        let candidates = self.candidates(state, &parts);
        let donors = parallel::tabulate_in(parallel::grain(parts.len(), 1), parts.len(), |number| {
            let candidates = candidates.get(number).into_vec().into();
            let mut donor = Donor { part: parts[number], candidates, offers: Array::new() };
            self.tallies.with(|tally| self.choose(&mut donor, state, reach, tally));
            donor
        });
        parallel::discard(candidates);
        donors
    }

    #[inline]
    fn room(&self, state: &State, part: PartId) -> i64 {
        self.instance.goal.limits[part as usize] - state.loads[part as usize]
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
        let mass = self.instance.graph.weights.first(vertex) as f32 * self.scale();
        let priority = (8.0 * gain as f32 * select_unpredictable(gain >= 0, mass, 1.0 / mass.max(1e-3))) as i32;
        Candidate(i64::from(priority) << 32 | vertex as i64)
    }

    /// What each of the `overloaded` parts might give up, by its last known gain.
    fn candidates(&self, state: &State, overloaded: &[PartId]) -> Buckets<Candidate> {
        let (graph, frontier) = (&self.instance.graph.edges, state.frontier.view());
        // More buckets would mean fewer and longer tasks, so the other parts get none.
        let mut numbers = Array::filled(self.instance.goal.parts, NONE);
        overloaded.iter().zip(0..).for_each(|(&part, number)| numbers[part as usize] = number);
        let (labels, numbers) = (self.connections.labels.view(), &*numbers);
        let donor_of = |vertex: usize| numbers[labels.get(vertex) as usize];
        let few = (graph.adjacency().len() as f32 * FEW_EDGES) as usize / graph.vertex_count();
        let is_candidate =
            |vertex: usize| (donor_of(vertex) != NONE) & (frontier.holds(vertex) | (graph.degree(vertex) <= few));
        let among = |vertices: Range<usize>| -> Array<Candidate> {
            let vertices = parallel::sift(vertices, is_candidate).into_iter().map(|vertex| vertex as usize);
            vertices.map(|vertex| self.candidate(vertex, self.best_gain(vertex))).collect()
        };
        Buckets::new(graph.vertex_count(), among, overloaded.len(), |candidate| donor_of(candidate.vertex()) as usize)
    }

    /// Offers the cheapest vertices that would rid `donor` of its excess.
    fn choose(&self, donor: &mut Donor, state: &State, reach: Reach, tally: &mut Tally) {
        let Donor { part: from, candidates, offers } = donor;
        // An offer that a neighbour refused is made again, to another.
        let refused = offers.iter().filter(|offer| self.connections.labels.get(offer.candidate.vertex()) == *from);
        refused.filter(|offer| offer.to != NONE).for_each(|offer| candidates.push(offer.candidate));
        offers.clear();
        let mut excess = -self.room(state, *from);
        while excess > 0
            && let Some(vertex) = candidates.pop().map(Candidate::vertex)
        {
            let weight = self.instance.graph.weights.first(vertex);
            if weight == 0 || !self.instance.is_free(vertex) {
                continue;
            }
            let wish = self.connections.wish(vertex, tally, |part| self.room(state, part) >= weight);
            if wish.part == NONE && reach == Reach::Neighbors {
                continue;
            }
            let candidate = self.candidate(vertex, wish.gain());
            if candidates.peek().is_some_and(|next| next.priority() > candidate.priority()) {
                candidates.push(candidate);
            } else {
                offers.push(Offer { candidate, weight, from: *from, to: wish.part });
                excess -= weight;
            }
        }
    }

    /// The moves that `offers` ask for, in turn and while there is room. It books them in the state's loads.
    fn take(&self, offers: &[Offer], state: &mut State, takers: &mut Array<PartId>) -> Array<Move> {
        let (limits, loads, scale) = (&*self.instance.goal.limits, &mut *state.loads, self.scale());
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
            // One offer in five is refused. Each is written, and kept by moving past it: no branch to mispredict.
            let is_taken = (room(to) >= weight) & (room(from) < 0) & (loads[from as usize] > weight);
            let moved = select_unpredictable(is_taken, weight, 0);
            loads[from as usize] -= moved;
            loads[to as usize] += moved;
            moves[count] = Move { vertex: candidate.vertex() as VertexId, from, to };
            count += usize::from(is_taken);
        }
        moves.truncate(count);
        moves
    }
}
