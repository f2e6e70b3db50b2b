//! How parts are out of bounds.

use crate::graph::PartId;
use crate::partition::Goal;
use crate::partition::state::{Instance, State};

/// The two ways in which a part can be out of bounds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    Overloaded,
    Starved,
}

impl Fault {
    pub const BOTH: [Self; 2] = [Self::Overloaded, Self::Starved];

    /// The bounds that a part with this fault has crossed.
    #[inline]
    pub fn bounds(self, goal: &Goal) -> &[i64] {
        if self == Self::Overloaded { &goal.limits } else { &goal.floors }
    }

    /// The sign of such a part's load less its bound.
    #[inline]
    pub fn side(self) -> i64 {
        if self == Self::Overloaded { 1 } else { -1 }
    }

    /// How far entry `at` of the loads has this fault, or how far it is from having it when negative.
    #[inline]
    pub fn amount(self, instance: Instance, state: &State, at: usize) -> i64 {
        self.side() * (state.loads[at] - self.bounds(instance.goal)[at])
    }

    /// The [strain](Goal::strain) by this fault alone, on a `part` whose `loads` are relieved of it by `weights`.
    pub fn strain(self, goal: &Goal, part: PartId, loads: &[i64], weights: &[i64]) -> f64 {
        let bounds = &self.bounds(goal)[goal.entries(part as usize)];
        let amounts = loads.iter().zip(bounds).map(|(load, bound)| self.side() * (load - bound));
        let squared = |amount: i64, scale: f64| (amount.max(0) as f64 * scale).powi(2);
        let constraints = amounts.zip(weights).zip(&goal.scales);
        constraints.map(|((amount, weight), &scale)| squared(amount - weight, scale) - squared(amount, scale)).sum()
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
