//! How parts are out of bounds, and which way weight should flow between them.

use crate::graph::{NONE, PartId};
use crate::partition::boundary::Boundary;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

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

/// Which parts touched which, when it was made.
pub(super) struct PartMap {
    /// Each pair of neighbours from both ends, sorted, and where those of each part start.
    arcs: Array<[PartId; 2]>,
    starts: Array<usize>,
}

impl PartMap {
    pub fn of(instance: Instance, state: &State) -> Self {
        let parts = instance.goal.parts;
        let mut arcs = Array::new();
        if parts > 2 {
            let boundary = Boundary::of(instance, state);
            let pairs = boundary.pairs();
            arcs = parallel::tabulate_in(parallel::task_size() / 4, 2 * pairs.len(), |arc| {
                let ends = boundary.contacts[pairs[arc / 2].start].parts;
                [ends[arc % 2], ends[1 - arc % 2]]
            });
        }
        let arcs = parallel::sort_by_bucket(&arcs, parts, |arc| arc[0] as usize);
        let start = |part: usize| arcs.partition_point(|arc| (arc[0] as usize) < part);
        Self { starts: parallel::tabulate_in(parallel::task_size() / 16, parts + 1, start), arcs }
    }

    /// For each part, the fewest steps through neighbouring parts to one that is a mean vertex away from `fault`.
    pub fn distances_to_relief(&self, instance: Instance, state: &State, fault: Fault) -> Array<u32> {
        let (parts, mean_weight) = (instance.goal.parts, 1.0 / instance.vertices_per_weight(0));
        let gives_relief = |part: usize| -fault.amount(instance, state, part) as f64 >= 0.99 * mean_weight;
        let mut distances: Array<u32> = (0..parts).map(|part| if gives_relief(part) { 0 } else { NONE }).collect();
        let mut order: Array<usize> = (0..parts).filter(|&part| gives_relief(part)).collect();
        let mut next = 0;
        while let Some(&part) = order.get(next).filter(|_| order.len() < parts) {
            for neighbor in self.arcs[self.starts[part]..self.starts[part + 1]].iter().map(|arc| arc[1] as usize) {
                if distances[neighbor] == NONE {
                    distances[neighbor] = distances[part] + 1;
                    order.push(neighbor);
                }
            }
            next += 1;
        }
        distances
    }
}
