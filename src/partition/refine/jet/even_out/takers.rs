//! Where a vertex may go that has no edge to any part that would help.

use crate::graph::PartId;
use crate::kernels::sort_by_gain;
use crate::partition::state::{Instance, State};
use crate::runtime::Array;

pub(super) struct Takers {
    /// All parts, about the emptiest first, and the first that is not known to be full.
    parts: Array<PartId>,
    next: usize,
    /// How many a vertex tries. The emptiest are the only likely ones.
    tried: usize,
}

impl Takers {
    pub fn new(instance: Instance, state: &State) -> Self {
        let parts: Array<PartId> = (0..instance.goal.parts as PartId).collect();
        let parts = sort_by_gain(&parts, |&part| (8.0 * room(instance, state, part)) as i32);
        Self { parts, next: 0, tried: 2 * instance.goal.constraints.min(8) }
    }

    pub fn pass_full(&mut self, instance: Instance, state: &State) -> &Self {
        while self.next + 1 < self.parts.len() && room(instance, state, self.parts[self.next]) < 0.99 {
            self.next += 1;
        }
        self
    }

    pub fn find(&self, helps: impl Fn(PartId) -> bool) -> Option<PartId> {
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
