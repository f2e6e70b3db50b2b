//! How parts are out of bounds, and which way weight should flow between them.

use crate::graph::{NONE, PartId};
use crate::partition::boundary::Boundary;
use crate::partition::state::{Instance, State};
use crate::runtime::Array;
use crate::runtime::parallel::Buckets;

/// The two ways in which a part can be out of bounds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    Overloaded,
    Starved,
}

impl Fault {
    pub const BOTH: [Self; 2] = [Self::Overloaded, Self::Starved];

    /// How far entry `at` of the loads has this fault, or how far it is from having it when negative.
    #[inline]
    pub fn amount(self, instance: Instance, state: &State, at: usize) -> i64 {
        match self {
            Self::Overloaded => state.loads[at] - instance.goal.limits[at],
            Self::Starved => instance.goal.floors[at] - state.loads[at],
        }
    }

    pub fn afflicts(self, instance: Instance, state: &State, part: usize) -> bool {
        instance.goal.entries(part).any(|at| self.amount(instance, state, at) > 0)
    }

    /// Its sum over the parts, as a fraction of the total weight.
    pub fn total(self, instance: Instance, state: &State) -> f64 {
        let entries = (0..state.loads.len()).zip(instance.goal.scales.iter().cycle());
        entries.map(|(at, scale)| self.amount(instance, state, at).max(0) as f64 * scale).sum()
    }
}

/// For each part, the fewest steps through neighbouring parts to one that is a mean vertex away from `fault`.
pub(super) fn distances_to_relief(instance: Instance, state: &State, fault: Fault) -> Array<u32> {
    let goal = instance.goal;
    let mean_weight = 1.0 / instance.vertices_per_weight(0);
    let gives_relief = |part: usize| -fault.amount(instance, state, part) as f64 >= 0.99 * mean_weight;
    let mut distances: Array<u32> = (0..goal.parts).map(|part| if gives_relief(part) { 0 } else { NONE }).collect();
    if goal.parts == 2 {
        return distances;
    }
    let boundary = Boundary::of(instance, state);
    let pairs: Array<[PartId; 2]> =
        boundary.pairs().into_iter().map(|pair| boundary.contacts[pair.start].parts).collect();
    let arcs: Array<[PartId; 2]> = pairs.iter().flat_map(|&[low, high]| [[low, high], [high, low]]).collect();
    let neighbors = Buckets::new(arcs.len(), |range| &arcs[range], goal.parts, |arc| arc[0] as usize);
    let mut order: Array<usize> = (0..goal.parts).filter(|&part| gives_relief(part)).collect();
    let mut next = 0;
    while let Some(&part) = order.get(next).filter(|_| order.len() < goal.parts) {
        for neighbor in neighbors.stretches(part).flatten().map(|arc| arc[1] as usize) {
            if distances[neighbor] == NONE {
                distances[neighbor] = distances[part] + 1;
                order.push(neighbor);
            }
        }
        next += 1;
    }
    distances
}
