//! The way back for a level whose refiners may leave the bounds.

use super::Level;
use crate::graph::PartId;
use crate::partition::balance::{BY_MOVES, balance};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// A partition to go back to.
pub(super) struct Fallback {
    rank: (u64, i64),
    labels: Array<PartId>,
}

impl Level<'_> {
    /// Notes `state` as the worst that the level may end with, unless an earlier one was.
    pub(super) fn keep_fallback(&mut self, state: &State) {
        let rank = state.rank(self.instance.goal);
        self.fallback.get_or_insert_with(|| Fallback { rank, labels: state.labels.to_array() });
    }

    /// Goes back to any fallback that is better than `state`.
    pub(super) fn finish(mut self, state: &mut State) {
        let (instance @ Instance { graph, goal, .. }, Some(fallback)) = (self.instance, self.fallback.take()) else {
            return;
        };
        let has_strayed = state.rank(goal).0 > fallback.rank.0;
        if has_strayed {
            balance(instance, state, BY_MOVES);
        }
        if state.rank(goal) <= fallback.rank {
            return parallel::discard(fallback);
        }
        (*state, self.schedule) = (State::new(graph, fallback.labels, goal.parts), None);
        // It has won by its balance alone, and is still as rough as when the level began.
        if has_strayed {
            self.climb(goal, state, 2, self.settings.effort);
        }
    }
}
