//! Jet's own rebalancing for several weights.
//!
//! A part seldom has room in every weight, so a vertex also goes where it strains the bounds less than it did. That
//! leaves about a third of the excess, spread over other parts and other weights, for the next round. In each round the
//! overloaded parts choose side by side what to give up, and the starved ones what to take from their neighbours. Their
//! offers are then taken, the cheapest first, where they still help.

mod patient;
mod takers;

use patient::{Offer, Patient, strain};
use takers::Takers;

use super::candidate::most_inner_degree;
use super::{Jet, Move};
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::sort_by_gain;
use crate::partition::balance::Fault;
use crate::partition::goal::is_relief;
use crate::partition::state::{Instance, State};
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, FETCHED_AHEAD, parallel};

/// A round is fruitful if it leaves less than this share of the least excess so far.
const PROGRESS: f64 = 0.9;
/// How many fruitless rounds in a row are the last, and how many rounds there are at most.
const PATIENCE: usize = 4;
const MOST_ROUNDS: usize = 32;

impl Jet<'_> {
    /// Brings the parts toward their bounds by the moves that lose least for their weight.
    pub(super) fn even_out(&mut self, state: &mut State) {
        let instance @ Instance { goal, .. } = self.instance;
        let patient = |at: usize| Patient::new((at / 2) as PartId, Fault::BOTH[at % 2]);
        let mut patients = parallel::tabulate(2 * goal.parts, patient);
        let (mut least, mut fruitless, mut likely) = (f64::MAX, 0, [None, None]);
        for _ in 0..MOST_ROUNDS {
            let excess = goal.excess(&state.loads);
            (least, fruitless) = if excess < PROGRESS * least { (excess, 0) } else { (least, fruitless + 1) };
            if excess == 0.0 || fruitless == PATIENCE {
                break;
            }
            let is_afflicted = |patient: &&mut Patient| patient.fault.afflicts(instance, state, patient.part as usize);
            let mut afflicted: Array<&mut Patient> = patients.iter_mut().filter(is_afflicted).collect();
            for fault in afflicted.iter().map(|patient| patient.fault) {
                likely[fault as usize].get_or_insert_with(|| self.likely_vertices(state, fault));
            }
            let (mut takers, task) = (Takers::new(instance, state), parallel::grain(afflicted.len(), 1));
            parallel::for_each_chunk(&mut afflicted, task, |_, patients| {
                for patient in patients {
                    let likely = likely[patient.fault as usize].as_ref().expect("they were found for each fault");
                    self.tallies.with(|tally| patient.choose(self, state, likely, &takers, tally));
                }
            });
            let mut offers = Array::new();
            parallel::append(&mut offers, afflicted.iter().map(|patient| &*patient.offers));
            let moves = take(instance, &sort_by_gain(&offers, |offer| offer.priority), &mut takers, state);
            if moves.is_empty() {
                break;
            }
            self.follow(state, moves);
        }
        parallel::discard((likely, patients));
    }

    /// For each part, the vertices that it might give up or, if it is starved, those that like it best of all others.
    fn likely_vertices(&mut self, state: &State, fault: Fault) -> Buckets<VertexId> {
        let (graph, frontier) = (&self.instance.graph.edges, state.frontier.view());
        if fault == Fault::Starved {
            self.refresh_wishes();
            let wished = |vertex: usize| self.wishes[vertex].part;
            return by_part(self.instance, |vertex| wished(vertex) != NONE, wished);
        }
        let few = most_inner_degree(graph);
        let is_cheap = |vertex: usize| frontier.holds(vertex) | (graph.degree(vertex) <= few);
        by_part(self.instance, is_cheap, |vertex| state.labels.get(vertex))
    }
}

/// The free vertices that are `wanted`, by the `part` that each concerns.
fn by_part(
    instance: Instance,
    is_wanted: impl Fn(usize) -> bool + Sync,
    part: impl Fn(usize) -> PartId + Sync,
) -> Buckets<VertexId> {
    let among = |vertices| parallel::sift(vertices, |vertex| is_wanted(vertex) & instance.is_free(vertex));
    Buckets::new(instance.graph.vertex_count(), among, instance.goal.parts, |&vertex| part(vertex as usize) as usize)
}

/// The moves that `offers` ask for, in turn and where they still help. It books them in the state's loads and labels.
fn take(instance: Instance, offers: &[Offer], takers: &mut Takers, state: &mut State) -> Array<Move> {
    let (Instance { graph, goal, .. }, mut moves) = (instance, Array::with_capacity(offers.len()));
    for (at, &Offer { change: Move { vertex, from, to }, sole_concern, .. }) in offers.iter().enumerate() {
        offers.get(at + FETCHED_AHEAD).inspect(|ahead| state.prefetch(graph, ahead.change.vertex as usize));
        // Two patients may have asked for it.
        if state.labels.get(vertex as usize) != from || !state.may_leave(instance, vertex as usize) {
            continue;
        }
        let weights = graph.weights.of(vertex as usize);
        let strain_on = |part: PartId, sign: i64| {
            strain(goal, sole_concern, part, &state.loads[goal.entries(part as usize)], weights, sign)
        };
        let leaving = strain_on(from, -1);
        let helps = |part| part != from && is_relief(leaving, strain_on(part, 1));
        let taker = if to == NONE { takers.pass_full(instance, state).find(helps) } else { helps(to).then_some(to) };
        if let Some(to) = taker {
            state.relabel(graph, vertex as usize, to);
            moves.push(Move { vertex, from, to });
        }
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::{Instance, Jet, NONE, State};
    use crate::graph::WeightedGraph;
    use crate::metrics::Balance;
    use crate::partition::Goal;
    use crate::{Graph, Options};

    /// Evens out a path whose parts lie between spaces, and returns the labels. A vertex `a` has one of the first weight,
    /// and `b` of the second. A capital is fixed. No part may have more than its share, nor less than `min_fraction` of it.
    fn evened_out(path: &str, min_fraction: f64) -> String {
        let vertices =
            || path.split(' ').zip(0..).flat_map(|(kinds, part)| kinds.chars().map(move |kind| (kind, part)));
        let (n, parts) = (vertices().count(), path.split(' ').count());
        let of_kind = |kind: char| ['a', 'b'].map(|other| f64::from(kind.eq_ignore_ascii_case(&other)));
        let weights: Vec<f64> = vertices().flat_map(|(kind, _)| of_kind(kind)).collect();
        let fixed: Vec<u32> = vertices().map(|(kind, part)| if kind.is_uppercase() { part } else { NONE }).collect();
        let options = Options { constraints: 2, vertex_weights: Some(&weights), min_fraction, ..Options::default() };
        let balance = Balance::new(&options, n, parts).unwrap().with_floors(&options).unwrap();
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
        assert_eq!(evened_out("aaba babb", 0.0), "00010111");
        assert_eq!(evened_out("aabA babb", 0.0), "00000111");
        // The vertices at the border are of the kinds that their parts lack.
        assert_eq!(evened_out("aaab abbb", 0.0), "00001111");
    }

    #[test]
    fn a_vertex_goes_afar_only_where_no_neighbour_would_be_strained_less() {
        assert_eq!(evened_out("bbaaa aabb bba", 0.0), "000021111222");
        assert_eq!(evened_out("bbaaa abb bbaa", 0.0), "000011112222");
    }

    #[test]
    fn a_starved_part_takes_from_a_neighbour_that_can_spare_it() {
        // Of seven, each part may have three and must have two.
        assert_eq!(evened_out("bbaaa abb aaabb", 0.0), "0000011122222");
        assert_eq!(evened_out("bbaaA abb aaabb", 1.0), "0000011112222");
    }
}
