//! Jet's own rebalancing, which reads its gains where the general one would count edges.
//!
//! In each round the overloaded parts choose side by side what to give up, each as if the room were its own. Their
//! offers are then taken, the cheapest first, while the room lasts.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use super::Jet;
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{GainQueue, Tally};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// How many parts a vertex tries once none that it has an edge to has room.
const TRIED_TAKERS: usize = 16;
/// Few offers are refused more often, and the general rebalancing sees to those.
const MOST_ROUNDS: usize = 4;
/// Away from the boundary, only a vertex with at most this share of the mean degree is cheap to give up.
const FEW_EDGES: f32 = 0.5;

/// A vertex that its part would give up.
#[derive(Clone, Copy)]
struct Offer {
    vertex: VertexId,
    priority: i32,
    /// The part with room that it has the most edge weight to, or [`NONE`].
    part: PartId,
}

/// An overloaded part, with its vertices by what they would lose for their weight.
struct Donor {
    part: usize,
    queue: GainQueue,
    offers: Array<Offer>,
}

impl Jet<'_> {
    /// For one weight: moves the vertices that lose least for their weight out of the overloaded parts.
    pub(super) fn shed(&mut self, state: &mut State) {
        let goal = self.instance.goal;
        let mut rooms: Array<i64> = goal.limits.iter().zip(&state.loads).map(|(limit, load)| limit - load).collect();
        let mut takers: Array<PartId> = (0..goal.parts as PartId).filter(|&part| rooms[part as usize] > 0).collect();
        takers.sort_unstable_by_key(|&part| (rooms[part as usize], part));
        let mut donors = self.donors(state, &rooms);
        for _ in 0..MOST_ROUNDS {
            parallel::for_each(&mut donors, |_, donor| self.tallies.with(|tally| self.choose(donor, &rooms, tally)));
            let mut offers: Array<Offer> = donors.iter().flat_map(|donor| &donor.offers).copied().collect();
            offers.sort_unstable_by_key(|offer| (Reverse(offer.priority), offer.vertex));
            let taken = offers.iter().filter(|&&offer| self.take(offer, state, &mut rooms, &mut takers));
            let moved: Array<VertexId> = taken.map(|offer| offer.vertex).collect();
            self.follow_all(state, &moved);
            donors.retain(|donor| rooms[donor.part] < 0 && !donor.offers.is_empty());
            if donors.is_empty() {
                break;
            }
        }
        state.cut = self.connections.cut;
    }

    /// What a vertex of the mean weight weighs, inverted.
    fn scale(&self) -> f32 {
        (self.instance.goal.scales[0] * self.instance.graph.vertex_count() as f64) as f32
    }

    #[inline]
    fn priority(&self, vertex: usize, gain: i32) -> i32 {
        let mass = self.instance.graph.weights.first(vertex) as f32 * self.scale();
        (8.0 * gain as f32 * select_unpredictable(gain >= 0, mass, 1.0 / mass.max(1e-3))) as i32
    }

    fn donors(&self, state: &State, rooms: &[i64]) -> Array<Donor> {
        let labels = &*self.connections.labels;
        let part_of = |&vertex: &VertexId| labels[vertex as usize] as usize;
        let (graph, frontier) = (&self.instance.graph.edges, state.frontier.view());
        let few = (graph.adjacency().len() as f32 * FEW_EDGES) as usize / labels.len();
        let overloaded = parallel::filter(labels.len(), |vertex| {
            (rooms[labels[vertex] as usize] < 0) & (frontier.holds(vertex) | (graph.degree(vertex) <= few))
        });
        let by_part = parallel::sort_by_bucket(&overloaded, rooms.len(), part_of);
        let mut rest = &*by_part;
        let parts = std::iter::from_fn(|| {
            let part = part_of(rest.first()?);
            rest.split_off(..rest.partition_point(|vertex| part_of(vertex) == part))
        });
        parallel::map_items(parts, |vertices| {
            let mut queue = GainQueue::default();
            for &vertex in vertices {
                queue.push(vertex, self.priority(vertex as usize, self.best_gain(vertex as usize)));
            }
            Donor { part: part_of(&vertices[0]), queue, offers: Array::new() }
        })
    }

    /// Offers the cheapest vertices that would rid `donor` of its excess.
    fn choose(&self, donor: &mut Donor, rooms: &[i64], tally: &mut Tally) {
        let Donor { part: own, queue, offers } = donor;
        // An offer that a neighbour refused is made again, to another.
        let refused = offers.iter().filter(|offer| self.connections.labels[offer.vertex as usize] as usize == *own);
        refused.filter(|offer| offer.part != NONE).for_each(|offer| queue.push(offer.vertex, offer.priority));
        offers.clear();
        let mut excess = -rooms[*own];
        while excess > 0
            && let Some((vertex, bucket)) = queue.pop()
        {
            let weight = self.instance.graph.weights.first(vertex as usize);
            if weight == 0 || !self.instance.is_free(vertex as usize) {
                continue;
            }
            let wish = self.connections.wish(vertex as usize, tally, |part| rooms[part as usize] >= weight);
            let priority = self.priority(vertex as usize, wish.gain());
            if bucket.is_above(priority) {
                queue.push(vertex, priority);
            } else {
                offers.push(Offer { vertex, priority, part: wish.part });
                excess -= weight;
            }
        }
    }

    /// Moves the vertex of `offer` in `state` alone, if there is still room for it. The `takers` end with the emptiest.
    fn take(&self, offer: Offer, state: &mut State, rooms: &mut [i64], takers: &mut Array<PartId>) -> bool {
        let (Instance { graph, .. }, vertex) = (self.instance, offer.vertex as usize);
        let (own, weight) = (state.labels.get(vertex) as usize, graph.weights.first(vertex));
        while takers.last().is_some_and(|&part| rooms[part as usize] as f32 * self.scale() < 0.99) {
            takers.pop();
        }
        let has_room = |&part: &PartId| rooms[part as usize] >= weight;
        let to = match offer.part {
            NONE => takers.iter().rev().take(TRIED_TAKERS).copied().find(has_room),
            part => Some(part).filter(has_room),
        };
        let Some(to) = to.filter(|_| rooms[own] < 0 && state.may_leave(self.instance, vertex)) else { return false };
        (rooms[own], rooms[to as usize]) = (rooms[own] + weight, rooms[to as usize] - weight);
        state.relabel(graph, vertex, to);
        true
    }
}
