//! The balance of one weight as bin packing, the heaviest vertex first.

use std::cmp::Reverse;

use super::rooms::Rooms;
use crate::partition::Goal;
use crate::partition::state::{Instance, State};
use crate::runtime::Array;

/// Which part a vertex is packed into.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Packing {
    /// Its own if that has room, else the emptiest.
    KeepParts,
    Emptiest,
    /// The one with the least room that is enough.
    Tightest,
}

impl Packing {
    /// Packing from scratch forgets the edges, which only parts of a few vertices can afford.
    pub(super) fn suits(self, instance: Instance) -> bool {
        self == Self::KeepParts || instance.graph.vertex_count() <= 32 * instance.goal.parts
    }

    /// Whether `packed` is worth what it has lost in cut.
    pub(super) fn prefers(self, goal: &Goal, packed: &State, before: &State) -> bool {
        let worst =
            |state: &State| state.loads.iter().zip(&goal.limits).map(|(load, limit)| (load - limit).max(0)).max();
        packed.is_balanced(goal) || (self == Self::KeepParts && worst(packed) < worst(before))
    }

    pub(super) fn pack(self, instance: Instance, state: &State) -> State {
        let weights = &instance.graph.weights;
        let mut labels = state.labels.to_array();
        let mut order: Array<usize> = (0..labels.len()).collect();
        order.sort_unstable_by_key(|&vertex| {
            (instance.is_free(vertex), Reverse(weights.first(vertex)), state.frontier.holds(vertex), vertex)
        });
        let mut rooms = Rooms::new(instance.goal.limits.clone());
        for vertex in order {
            let (weight, own) = (weights.first(vertex), labels[vertex]);
            let stays = !instance.is_free(vertex) || (self == Self::KeepParts && weight <= rooms.of(own).max(0));
            let tightest = rooms.tightest(weight).filter(|_| self == Self::Tightest);
            let part = if stays { own } else { tightest.unwrap_or(rooms.emptiest()) };
            rooms.fill(part, weight);
            labels[vertex] = part;
        }
        State::new(instance.graph, labels, instance.goal.parts)
    }
}
