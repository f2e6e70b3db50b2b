//! How parts are out of bounds.

use crate::partition::state::{Instance, State};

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
