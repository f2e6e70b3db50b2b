//! For one weight, where a few vertices outweigh the slack: those are placed first, as if the others weighed nothing.
//!
//! Such a vertex fits no part as the parts stand, so one that holds too many stays overloaded whatever else moves. Once
//! they are shared out, the light vertices can make up the differences.

use std::cmp::Reverse;

use super::moves::best_neighbor;
use super::rooms::Rooms;
use crate::kernels::Tally;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// Moves bulky vertices out of the parts that they alone overload.
pub(super) fn share_out(instance: Instance, state: &mut State) {
    let Instance { graph, goal, .. } = instance;
    let slack = goal.limits.iter().zip(&goal.targets).map(|(&limit, &target)| limit - target as i64).max().unwrap_or(0);
    let weight = |vertex: u32| graph.weights.first(vertex as usize);
    let mut bulky = parallel::filter(graph.vertex_count(), |vertex| weight(vertex as u32) / 2 > slack);
    let mut rooms = goal.limits.clone();
    bulky.iter().for_each(|&vertex| rooms[state.labels.get(vertex as usize) as usize] -= weight(vertex));
    // Without light vertices to give way, the other strategies have the same moves, and choose better among them.
    let light = rooms.iter().zip(&goal.limits).zip(&state.loads).map(|((room, limit), load)| load - (limit - room));
    let light: i64 = light.sum();
    bulky.retain(|&vertex| rooms[state.labels.get(vertex as usize) as usize] < 0 && weight(vertex) <= light);
    if bulky.is_empty() {
        return;
    }

    let (mut rooms, mut tally) = (Rooms::new(rooms), Tally::default());
    let mut best_move = |state: &State, rooms: &Rooms, vertex: u32| {
        let has_room = |part| rooms.of(part) >= weight(vertex);
        best_neighbor(instance, state, vertex as usize, &mut tally, has_room)
    };
    let mut offers: Array<_> =
        bulky.iter().map(|&vertex| (Reverse(best_move(state, &rooms, vertex).1), vertex)).collect();
    offers.sort_unstable();
    for (_, vertex) in offers {
        let own = state.labels.get(vertex as usize);
        if rooms.of(own) >= 0 || !state.may_leave(instance, vertex as usize) {
            continue;
        }
        let emptiest = Some(rooms.emptiest()).filter(|&part| rooms.of(part) >= weight(vertex));
        let Some(part) = best_move(state, &rooms, vertex).0.or(emptiest) else { continue };
        rooms.fill(own, -weight(vertex));
        rooms.fill(part, weight(vertex));
        state.relocate(graph, vertex as usize, part);
    }
}
