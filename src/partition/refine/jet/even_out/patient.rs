//! What a part that is out of bounds would like to give up or take.

use std::collections::BinaryHeap;

use super::takers::Takers;
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::Goal;
use crate::partition::balance::Fault;
use crate::partition::goal::is_relief;
use crate::partition::refine::jet::candidate::Candidate;
use crate::partition::refine::jet::{Jet, Move, Wish};
use crate::partition::state::{Instance, State};
use crate::runtime::Array;
use crate::runtime::parallel::Buckets;

/// A part makes no more offers in a round once this many of its vertices have found nowhere to go.
const MOST_REFUSALS: usize = 10;
/// A vertex starts a swap only if it has this many times as much of the faulty weights as of all, on average.
const LEAST_LEANING: f32 = 1.1;

/// A move that a patient would like. One to [`NONE`] is to any part that it helps.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub priority: i32,
    pub change: Move,
    /// The patient's fault, if it is ready to incur the other for this move.
    pub sole_concern: Option<Fault>,
}

/// The [strain](Goal::strain) of a move on `part`, which is by the `sole_concern` alone if the move relieves it of that.
#[inline]
pub(super) fn strain(
    goal: &Goal,
    sole_concern: Option<Fault>,
    part: PartId,
    loads: &[i64],
    weights: &[i64],
    sign: i64,
) -> f64 {
    match sole_concern.filter(|fault| fault.side() == -sign) {
        Some(fault) => fault.strain(goal, part, loads, weights),
        None => goal.strain(part, loads, weights, sign),
    }
}

/// A part, and a fault that it may come to have.
#[repr(align(128))] // Against false sharing.
pub(super) struct Patient {
    pub part: PartId,
    pub fault: Fault,
    /// The vertices that it might give up or take, each with its last known gain. They are listed when first needed.
    vertices: Array<(VertexId, i32)>,
    pub offers: Array<Offer>,
}

impl Patient {
    pub fn new(part: PartId, fault: Fault) -> Self {
        Self { part, fault, vertices: Array::new(), offers: Array::new() }
    }

    /// Offers the cheapest moves of its own `likely` vertices that would cure it, if no others moved.
    ///
    /// Caught between the limit of one weight and the floor of another, a part may gain by no single move. It then
    /// offers half of a swap, and leaves the other half to the opposite fault in the next round.
    pub fn choose(&mut self, jet: &Jet, state: &State, likely: &Buckets<VertexId>, takers: &Takers, tally: &mut Tally) {
        self.offers.clear();
        for swaps in [false, true] {
            if swaps || self.vertices.is_empty() {
                let with_gain = |vertex: VertexId| (vertex, jet.best_gain(vertex as usize));
                self.vertices = likely.get(self.part as usize).into_iter().map(with_gain).collect();
            }
            self.offer(jet, state, swaps, takers, tally);
            if !self.offers.is_empty() {
                return;
            }
        }
    }

    fn offer(&mut self, jet: &Jet, state: &State, swaps: bool, takers: &Takers, tally: &mut Tally) {
        let (Instance { graph, goal, .. }, part, fault) = (jet.instance, self.part, self.fault);
        let mut ledger = Ledger::of(jet.instance, state, part, fault);
        let (mut candidates, mut refusals) = (self.candidates(&ledger), 0);
        while refusals < MOST_REFUSALS
            && ledger.faulty().any(|is_faulty| is_faulty)
            && let Some(at) = candidates.pop().map(Candidate::item)
        {
            let vertex = self.vertices[at].0 as usize;
            let (weights, from) = (graph.weights.of(vertex), state.labels.get(vertex));
            let mass = ledger.mass(weights, ledger.faulty());
            if mass == 0.0 {
                continue;
            }
            let sole_concern = (swaps && ledger.suits_a_swap(weights)).then_some(fault);
            let own = strain(goal, sole_concern, part, &ledger.loads, weights, -fault.side());
            let helps = |other| other != part && is_relief(own, state.strain(goal, other, weights, fault.side()));
            let wish = match fault {
                Fault::Overloaded if from == part => jet.connections.wish_sparingly(vertex, tally, helps),
                Fault::Starved if helps(from) => Wish { part, ..jet.connections.wish(vertex, tally, |to| to == part) },
                _ => continue,
            };
            let candidate = Candidate::new(at, wish.gain(), mass);
            self.vertices[at].1 = wish.gain();
            if candidates.peek().is_some_and(|next| next.priority() > candidate.priority()) {
                candidates.push(candidate);
            } else if wish.part == NONE && takers.find(helps).is_none() {
                refusals += 1;
            } else {
                let change = Move { vertex: vertex as VertexId, from, to: wish.part };
                self.offers.push(Offer { priority: candidate.priority(), change, sole_concern });
                ledger.loads.iter_mut().zip(weights).for_each(|(load, weight)| *load -= fault.side() * weight);
            }
        }
    }

    /// The places of the vertices that have some of a faulty weight. The heap never outgrows the array that it is made of.
    fn candidates(&self, ledger: &Ledger) -> BinaryHeap<Candidate> {
        let mut candidates = Array::with_capacity(self.vertices.len());
        for (at, &(vertex, gain)) in self.vertices.iter().enumerate() {
            let mass = ledger.mass(ledger.instance.graph.weights.of(vertex as usize), ledger.faulty());
            if mass > 0.0 {
                candidates.push(Candidate::new(at, gain, mass));
            }
        }
        candidates.into_vec().into()
    }
}

/// A patient's loads as they would be if all its offers so far were taken, and the bounds that it has crossed.
struct Ledger<'a> {
    instance: Instance<'a>,
    loads: Array<i64>,
    bounds: &'a [i64],
    side: i64,
}

impl<'a> Ledger<'a> {
    fn of(instance: Instance<'a>, state: &State, part: PartId, fault: Fault) -> Self {
        let entries = instance.goal.entries(part as usize);
        let (loads, bounds) = (Array::from_slice(&state.loads[entries.clone()]), &fault.bounds(instance.goal)[entries]);
        Self { instance, loads, bounds, side: fault.side() }
    }

    /// Whether each weight has the fault.
    #[inline]
    fn faulty(&self) -> impl Iterator<Item = bool> {
        self.loads.iter().zip(self.bounds).map(|(load, bound)| self.side * (load - bound) > 0)
    }

    /// The sum of the `weights` that are `counted`, each against that of a mean vertex.
    #[inline]
    fn mass(&self, weights: &[i64], counted: impl Iterator<Item = bool>) -> f32 {
        let constraints = weights.iter().zip(&self.instance.goal.scales).zip(counted);
        let shares = constraints.map(|((&weight, scale), is_counted)| (weight * i64::from(is_counted)) as f64 * scale);
        (shares.sum::<f64>() * self.instance.graph.vertex_count() as f64) as f32
    }

    /// Whether a vertex has more of the faulty weights than of the others.
    fn suits_a_swap(&self, weights: &[i64]) -> bool {
        let of_faulty = self.mass(weights, self.faulty()) / self.faulty().filter(|&is_faulty| is_faulty).count() as f32;
        of_faulty > LEAST_LEANING * self.mass(weights, std::iter::repeat(true)) / weights.len() as f32
    }
}
