//! Jet's own rebalancing for several weights.
//!
//! A part seldom has room in every weight, so a vertex also goes where it strains the bounds less than it did. That
//! leaves about a third of the excess, spread over other parts and other weights, for the next round. In each round the
//! overloaded parts choose side by side what to give up, and their offers are then taken, the cheapest first, where
//! they still help.

use std::collections::BinaryHeap;

use super::candidate::{Candidate, most_inner_degree};
use super::{Jet, Move};
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{Tally, sort_by_gain};
use crate::partition::goal::is_relief;
use crate::partition::state::{Instance, State};
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, FETCHED_AHEAD, parallel};

/// A round is fruitful if it leaves less than this share of the least excess so far.
const PROGRESS: f64 = 0.9;
/// How many fruitless rounds in a row are the last, and how many rounds there are at most.
const PATIENCE: usize = 3;
const MOST_ROUNDS: usize = 24;
/// A part makes no more offers in a round once this many of its vertices have found nowhere to go.
const MOST_REFUSALS: usize = 10;

/// A move that an overloaded part would like. One to [`NONE`] is to any part that it helps.
#[derive(Clone, Copy)]
struct Offer {
    priority: i32,
    change: Move,
}

/// A part that may come to be overloaded.
#[repr(align(128))] // Against false sharing.
struct Donor {
    part: PartId,
    /// The vertices that it might give up, each with its last known gain. They are listed when first needed.
    members: Array<(VertexId, i32)>,
    offers: Array<Offer>,
}

impl Jet<'_> {
    /// Relieves the overloaded parts by the moves that lose least for their weight. No vertex moves twice.
    pub(super) fn even_out(&mut self, state: &mut State) {
        let (goal, members) = (self.instance.goal, self.likely_members(state));
        let donor = |part: usize| Donor { part: part as PartId, members: Array::new(), offers: Array::new() };
        let mut donors = parallel::tabulate(goal.parts, donor);
        let (mut least, mut fruitless) = (f64::MAX, 0);
        for _ in 0..MOST_ROUNDS {
            let excess = goal.excess(&state.loads);
            (least, fruitless) = if excess < PROGRESS * least { (excess, 0) } else { (least, fruitless + 1) };
            let mut overloaded: Array<&mut Donor> =
                donors.iter_mut().filter(|donor| state.is_overloaded(goal, donor.part as usize)).collect();
            if overloaded.is_empty() || fruitless == PATIENCE {
                break;
            }
            let (mut takers, task) = (Takers::new(self.instance, state), parallel::grain(overloaded.len(), 1));
            parallel::for_each_chunk(&mut overloaded, task, |_, donors| {
                for donor in donors {
                    self.list(donor, &members);
                    self.tallies.with(|tally| self.offer(donor, &takers, state, tally));
                }
            });
            let mut offers = Array::new();
            parallel::append(&mut offers, overloaded.iter().map(|donor| &*donor.offers));
            let moves = take(self.instance, &sort_by_gain(&offers, |offer| offer.priority), &mut takers, state);
            if moves.is_empty() {
                break;
            }
            self.follow(state, moves);
        }
        parallel::discard((members, donors));
    }

    /// For each part, the vertices that it might give up.
    fn likely_members(&self, state: &State) -> Buckets<VertexId> {
        let (graph, labels, frontier) = (&self.instance.graph.edges, state.labels.view(), state.frontier.view());
        let few = most_inner_degree(graph);
        let is_likely =
            |vertex| (frontier.holds(vertex) | (graph.degree(vertex) <= few)) & self.instance.is_free(vertex);
        let part_of = |&vertex: &VertexId| labels.get(vertex as usize) as usize;
        Buckets::new(graph.vertex_count(), |among| parallel::sift(among, is_likely), self.instance.goal.parts, part_of)
    }

    /// Gives `donor` its own of the `members`, unless it has them.
    fn list(&self, donor: &mut Donor, members: &Buckets<VertexId>) {
        if donor.members.is_empty() {
            let with_gain = |vertex: VertexId| (vertex, self.best_gain(vertex as usize));
            donor.members.extend(members.get(donor.part as usize).into_iter().map(with_gain));
        }
    }

    /// Offers the cheapest moves that would bring `donor` within its limits, if no other part gave anything up.
    fn offer(&self, donor: &mut Donor, takers: &Takers, state: &State, tally: &mut Tally) {
        let (Instance { graph, goal, .. }, from) = (self.instance, donor.part);
        let entries = goal.entries(from as usize);
        let (mut loads, limits) = (Array::from_slice(&state.loads[entries.clone()]), &goal.limits[entries]);
        // Only the weights that the part has too much of count.
        let mass = |vertex: usize, loads: &[i64]| {
            let constraints = graph.weights.of(vertex).iter().zip(&goal.scales).zip(loads.iter().zip(limits));
            let shares =
                constraints.map(|((&weight, scale), (load, limit))| (weight * i64::from(load > limit)) as f64 * scale);
            (shares.sum::<f64>() * graph.vertex_count() as f64) as f32
        };
        let mut candidates = Array::with_capacity(donor.members.len());
        for (at, &(vertex, gain)) in donor.members.iter().enumerate() {
            let mass = mass(vertex as usize, &loads);
            if mass > 0.0 {
                candidates.push(Candidate::new(at, gain, mass));
            }
        }
        // It never outgrows the array that it is made of.
        let (mut candidates, mut refusals) = (BinaryHeap::from(candidates.into_vec()), 0);
        donor.offers.clear();
        while refusals < MOST_REFUSALS
            && loads.iter().zip(limits).any(|(load, limit)| load > limit)
            && let Some(at) = candidates.pop().map(Candidate::item)
        {
            let vertex = donor.members[at].0 as usize;
            let (mass, weights) = (mass(vertex, &loads), graph.weights.of(vertex));
            if mass == 0.0 || state.labels.get(vertex) != from {
                continue;
            }
            let leaving = goal.strain(from, &loads, weights, -1);
            let helps = |part| part != from && is_relief(leaving, state.strain(goal, part, weights, 1));
            let wish = self.connections.wish_sparingly(vertex, tally, helps);
            let candidate = Candidate::new(at, wish.gain(), mass);
            donor.members[at].1 = wish.gain();
            if candidates.peek().is_some_and(|next| next.priority() > candidate.priority()) {
                candidates.push(candidate);
            } else if wish.part == NONE && takers.find(helps).is_none() {
                refusals += 1;
            } else {
                let change = Move { vertex: vertex as VertexId, from, to: wish.part };
                donor.offers.push(Offer { priority: candidate.priority(), change });
                loads.iter_mut().zip(weights).for_each(|(load, weight)| *load -= weight);
            }
        }
    }
}

/// The moves that `offers` ask for, in turn and where they still help. It books them in the state's loads and labels.
fn take(instance: Instance, offers: &[Offer], takers: &mut Takers, state: &mut State) -> Array<Move> {
    let (Instance { graph, goal, .. }, mut moves) = (instance, Array::with_capacity(offers.len()));
    for (at, &Offer { change: Move { vertex, from, to }, .. }) in offers.iter().enumerate() {
        offers.get(at + FETCHED_AHEAD).inspect(|ahead| state.prefetch(graph, ahead.change.vertex as usize));
        let weights = graph.weights.of(vertex as usize);
        let leaving = state.strain(goal, from, weights, -1);
        if leaving >= 0.0 || !state.may_leave(instance, vertex as usize) {
            continue;
        }
        let helps = |part| part != from && is_relief(leaving, state.strain(goal, part, weights, 1));
        let taker = if to == NONE { takers.pass_full(instance, state).find(helps) } else { helps(to).then_some(to) };
        if let Some(to) = taker {
            state.relabel(graph, vertex as usize, to);
            moves.push(Move { vertex, from, to });
        }
    }
    moves
}

/// The parts for a vertex that has no edge to any that would help.
struct Takers {
    /// All parts, about the emptiest first, and the first that is not known to be full.
    parts: Array<PartId>,
    next: usize,
    /// How many a vertex tries. The emptiest are the only likely ones.
    tried: usize,
}

impl Takers {
    fn new(instance: Instance, state: &State) -> Self {
        let parts: Array<PartId> = (0..instance.goal.parts as PartId).collect();
        let parts = sort_by_gain(&parts, |&part| (8.0 * room(instance, state, part)) as i32);
        Self { parts, next: 0, tried: 2 * instance.goal.constraints.min(8) }
    }

    fn pass_full(&mut self, instance: Instance, state: &State) -> &Self {
        while self.next + 1 < self.parts.len() && room(instance, state, self.parts[self.next]) < 0.99 {
            self.next += 1;
        }
        self
    }

    fn find(&self, helps: impl Fn(PartId) -> bool) -> Option<PartId> {
        let (passed, rest) = self.parts.split_at(self.next);
        rest.iter().chain(passed).copied().take(self.tried).find(|&part| helps(part))
    }
}

/// How many mean vertices `part` has room for.
fn room(Instance { graph, goal, .. }: Instance, state: &State, part: PartId) -> f64 {
    let rooms = goal.entries(part as usize).zip(&goal.scales);
    let least = rooms.map(|(at, scale)| (goal.limits[at] - state.loads[at]) as f64 * scale).fold(f64::MAX, f64::min);
    least * graph.vertex_count() as f64
}

#[cfg(test)]
mod tests {
    use super::{Instance, Jet, NONE, State};
    use crate::graph::WeightedGraph;
    use crate::metrics::Balance;
    use crate::partition::Goal;
    use crate::{Graph, Options};

    /// Evens out a path of vertices of the kinds `a` and `b`, in parts between spaces. Each part may have just its share
    /// of each kind, and a capital is fixed. Returns the labels.
    fn evened_out(path: &str) -> String {
        let vertices =
            || path.split(' ').zip(0..).flat_map(|(kinds, part)| kinds.chars().map(move |kind| (kind, part)));
        let (n, parts) = (vertices().count(), path.split(' ').count());
        let of_kind = |kind: char| ['a', 'b'].map(|other| f64::from(kind.eq_ignore_ascii_case(&other)));
        let weights: Vec<f64> = vertices().flat_map(|(kind, _)| of_kind(kind)).collect();
        let fixed: Vec<u32> = vertices().map(|(kind, part)| if kind.is_uppercase() { part } else { NONE }).collect();
        let options = Options { constraints: 2, vertex_weights: Some(&weights), ..Options::default() };
        let balance = Balance::new(&options, n, parts).unwrap();
        let edges: Vec<[u32; 2]> = (1..n as u32).map(|vertex| [vertex - 1, vertex]).collect();
        let path = Graph::from_edges(n, &edges, None).unwrap();
        let (graph, goal) = (WeightedGraph::new(&path, &balance.weights), Goal::of(&balance));
        let instance = Instance { graph: &graph, fixed: Some(&fixed), goal: &goal };
        let mut state = State::new(&graph, vertices().map(|(_, part)| part).collect(), parts);
        Jet::new(instance, &state).even_out(&mut state);
        assert!(state.is_consistent(instance));
        state.labels.to_array().iter().map(u32::to_string).collect()
    }

    #[test]
    fn parts_trade_the_weights_that_each_has_too_much_of() {
        assert_eq!(evened_out("aaba babb"), "00010111");
        assert_eq!(evened_out("aabA babb"), "00000111");
        // The vertices at the border are of the kinds that their parts lack.
        assert_eq!(evened_out("aaab abbb"), "00001111");
    }

    #[test]
    fn a_vertex_goes_afar_only_where_no_neighbour_would_be_strained_less() {
        assert_eq!(evened_out("bbaaa aabb bba"), "000021111222");
        assert_eq!(evened_out("bbaaa abb bbaa"), "000011112222");
    }
}
